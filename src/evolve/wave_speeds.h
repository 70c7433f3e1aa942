/* The signal speeds that set the time step.
 *
 * Both integrators are stable while the Courant numbers of all directions add up to less than 1. A
 * cell's rate is half of that sum, for unit time. For RK2 it is the larger of those in r and theta,
 * which is never less. In 3D the speed that is kept for theta stands for phi too: it is their sum,
 * or for RK2 the largest of the two and half the sum of all three. */
#ifndef TJ_EVOLVE_WAVE_SPEEDS_H
#define TJ_EVOLVE_WAVE_SPEEDS_H

#include "evolve/flux/transverse_sum.h"

/* Stores the speeds of a block of a track's cells, in the directions that the stage has. `weight`
 * is each cell's in a kick, else NULL. Returns the first for which the step was too long, or -1. */
int tj_wave_speeds_record(const tj_stage *stage, const tj_radial_faces *faces,
                          const tj_transverse_block *transverse, const double *weight,
                          const tj_track *track, int start, int count);

/* The local steps that `count` cells need in unit time, for one kind of term alone. Each function
 * writes the padding too. */
void tj_wave_speeds_radial_rates(const tj_sim *sim, const tj_track *track, int start, int count,
                                 double *rate);
void tj_wave_speeds_transverse_rates(const tj_sim *sim, const tj_track *track, int start, int count,
                                     double *rate);

/* Such a rate times a factor, as far as that stays below `enough`. */
TJ_INLINE double tj_hastened(double rate, double factor, double enough) {
    return tj_max(rate, tj_min(factor * rate, enough));
}

/* The cell of a track with the largest rate: the next step is time.cfl over that. */
typedef struct {
    int cell;
    double rate;
} tj_fastest_cell;

tj_fastest_cell tj_wave_speeds_fastest(const tj_sim *sim, const tj_track *track);

#endif
