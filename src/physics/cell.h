/* Between a cell's primitive variables and its conserved integrals. */
#ifndef TJ_PHYSICS_CELL_H
#define TJ_PHYSICS_CELL_H

#include <stdbool.h>

#include "physics/gas.h"
#include "physics/tetrad.h"

/* The conserved integrals of cell i of a block. */
tj_cons tj_cell_conserve(const tj_gas *gas, const tj_cell_block *cells, int i, tj_prim prim);

/* What a cell holds for unit rest mass, in the normal observer's frame. */
typedef struct {
    double per_mass, density; /* the second is D */
    tj_vector s;
    double energy;
} tj_specific_totals;

TJ_INLINE tj_specific_totals tj_cell_specific(tj_metric_kind kind, tj_tetrad e,
                                              const tj_cell_block *cells, tj_rows cons,
                                              double per_mean_sin, int i) {
    const double mass = cons.q[TJ_MASS][i];
    const double per_arm = 1 / (mass * cells->radius[i]);
    const double per_mass = per_arm * cells->radius[i];
    const tj_vector covariant = {cons.q[TJ_S_R][i] * per_mass, cons.q[TJ_S_THETA][i] * per_arm,
                                 cons.q[TJ_S_PHI][i] * per_arm * per_mean_sin};
    return (tj_specific_totals){per_mass, mass / (cells->volume[i] * tj_tetrad_volume(e)),
                                tj_covector_to_frame(kind, e, covariant),
                                cons.q[TJ_TAU][i] * per_mass};
}

/* Sets the variables of variables.def that a cell's mass carries, and returns their sum. */
TJ_INLINE double tj_cell_carry(tj_rows cons, tj_rows prim, double per_mass, int i) {
    double sum = 0;
    TJ_UNROLLED for (int v = TJ_FIRST_CARRIED; v < TJ_VARIABLES; v++) {
        sum += prim.q[v][i] = cons.q[v][i] * per_mass;
    }
    return sum;
}

/* The integral of W tj_eos_adiabat over a cell of this rest mass. */
TJ_INLINE double tj_cell_adiabat(tj_eos eos, double mass, double rho, double pressure) {
    return mass * tj_eos_adiabat(eos, rho, pressure, tj_eos_enthalpy(eos, rho, pressure).beta) /
           rho;
}

/* The same for each of `count` cells, a multiple of TJ_LANES. */
void tj_cell_adiabats(tj_eos eos, int count, const double *mass, const double *rho,
                      const double *pressure, double *adiabat);

/* Whether all of some cells are too warm for their next recovery to read their adiabats. */
bool tj_cells_are_warm(int count, const double *rho, const double *pressure);

/* Recovers `prim` from `cons` in `count` cells, starting from the temperatures in `old`. Floors
 * change `cons` too. `health` is written only for the cells that are not sound. */
void tj_cell_recover(const tj_gas *gas, const tj_cell_block *cells, const tj_cold_block *cold,
                     int count, tj_rows old, tj_rows cons, tj_rows prim, unsigned char *health,
                     tj_recovery *recovery);

#endif
