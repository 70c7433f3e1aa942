/* Which of a track's cells shine, and with what spectrum.
 *
 * Only the external medium (tracer 0) shines, and only once a shock has heated it and set it
 * moving. What it was like before is read from the medium just beyond the outer boundary. */
#ifndef TJ_RADIATION_SHINE_H
#define TJ_RADIATION_SHINE_H

#include "evolve/sim.h"
#include "radiation/config.h"
#include "radiation/detector.h"

typedef struct {
    double temperature; /* P / rho */
    double slope;       /* the density falls as r^-slope */
} tj_ambient;

/* The interval that the present state stands for. With `scale` below 1 it is an earlier one, at
 * that fraction of the present time, to which the flow is scaled back as a blast wave would be. */
typedef struct {
    double duration;
    double scale;
} tj_epoch;

tj_ambient tj_ambient_of(const tj_sim *sim, const tj_track *track);

bool tj_cell_shines(const tj_radiation_config *config, tj_ambient ambient, tj_prim gas);

/* For a cell that shines. */
tj_emitter tj_cell_emitter(const tj_radiation_config *config, const tj_sim *sim,
                           const tj_track *track, int cell, tj_ambient ambient, tj_epoch epoch);

#endif
