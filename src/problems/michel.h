/* Michel's steady, transonic accretion onto a black hole without spin, for any perfect gas
 * and in any of the hole's metrics. */
#ifndef TJ_PROBLEMS_MICHEL_H
#define TJ_PROBLEMS_MICHEL_H

#include "evolve/sim.h"

typedef struct {
    double r_sonic; /* areal */
    double mdot;    /* through the whole sphere */
    /* From tj_michel_solve: */
    const tj_spacetime *spacetime;
    tj_eos eos;
    double sonic_temperature; /* P / rho there */
    double density_scale;     /* rho over tj_eos_isentrope */
    double energy;            /* -h u_t, which is uniform */
} tj_michel;

/* The declarations of `r_sonic` and `mdot`, for a problem's struct with a member `flow`. */
/* clang-format off */
#define TJ_MICHEL_PARAMS(problem)                                                                  \
    {"problem.r_sonic", offsetof(problem, flow.r_sonic), "10",                                     \
     "Areal radius at which the inflow turns supersonic.",                                         \
     .dimension = TJ_DIM_LENGTH, .range = "(0, inf)"},                                             \
    {"problem.mdot", offsetof(problem, flow.mdot), "1e-4",                                         \
     "Accretion rate through the whole sphere.",                                                   \
     .dimension = TJ_DIM_MASS_RATE, .range = "(0, inf)"}
/* clang-format on */

/* Whether the flow exists in this spacetime, for this gas. */
tj_status tj_michel_check(const tj_michel *flow, const tj_sim_config *config, tj_error *error);

/* For a flow that passed the check. `sim` must outlive it. */
void tj_michel_solve(tj_michel *flow, const tj_sim *sim);

/* At the coordinate radius r. */
tj_prim tj_michel_state(const tj_michel *flow, double r);

#endif
