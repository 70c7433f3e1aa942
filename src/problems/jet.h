/* The torus and cloud of the jet problem, for the problems that build on it. */
#ifndef TJ_PROBLEMS_JET_H
#define TJ_PROBLEMS_JET_H

#include "problems/fishbone.h"
#include "problems/problem.h"

typedef struct {
    double torus_r_in, torus_r_peak; /* in black hole masses */
    double cloud_mass, cloud_radius, cloud_slope, cloud_kappa, cloud_gamma;
    double ambient_rho, ambient_theta;
    tj_fishbone_config shape;
    tj_fishbone torus;
} tj_jet;

/* As in tj_problem, for any `self` that begins with a tj_jet. */
tj_status tj_jet_configure(void *self, tj_sim_config *config, tj_error *error);
tj_status tj_jet_prepare(void *self, const tj_sim *sim, tj_error *error);

double tj_jet_cloud_density(const tj_jet *jet, double r);

/* The torus where it is denser than the gas `around` it, and that gas elsewhere. */
tj_prim tj_jet_add_torus(const tj_jet *jet, double r, double theta, tj_prim around);

#endif
