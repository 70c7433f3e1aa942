/* What a run with a field reports of it: the field as users know it, and the forms of the energy.
 */
#ifndef TJ_DIAGNOSTICS_MAGNETISATION_H
#define TJ_DIAGNOSTICS_MAGNETISATION_H

#include "evolve/state.h"

/* The normal observer's B along phi. */
double tj_cell_field(const tj_sim *sim, const tj_track *track, int cell);

/* b^2 / (rho h). In flat space and without rotation, it is the flux of the field's energy over that
 * of the gas's, with its rest mass. */
double tj_cell_sigma(const tj_sim *sim, const tj_track *track, int cell);

/* The parts of tau. Their densities are rho W (W - 1), rho (h - 1) W^2 - P, and B^2 - b^2 / 2. */
typedef enum { TJ_KINETIC, TJ_THERMAL, TJ_MAGNETIC, TJ_ENERGY_FORMS } tj_energy_form;

/* As files have them. */
extern const char *const tj_energy_form_names[TJ_ENERGY_FORMS];

typedef struct {
    double of[TJ_ENERGY_FORMS];
} tj_energy_split;

/* A cell's shares, which add up to 1. */
tj_energy_split tj_cell_energy_shares(const tj_sim *sim, const tj_track *track, int cell);

typedef struct {
    tj_energy_split energy;
    double unsigned_flux; /* the sum of the size of each cell's */
} tj_field_totals;

/* Every rank calls it. */
tj_field_totals tj_sim_field_totals(const tj_sim *sim);

#endif
