/* The torus and cloud of the jet problem, for the problems that build on it. */
#ifndef TJ_PROBLEMS_JET_H
#define TJ_PROBLEMS_JET_H

#include "problems/fishbone.h"
#include "problems/problem.h"

/* The sampling, black hole and cut that the jet and the merger share. */
#define TJ_REMNANT_PRESET                                                                          \
    "[mesh]\n"                                                                                     \
    "samples = 4\n"                                                                                \
    "[spacetime]\n"                                                                                \
    "metric = isotropic\n"                                                                         \
    "mass = 3\n"                                                                                   \
    "[boundary]\n"                                                                                 \
    "cut_time = 30 ms\n"                                                                           \
    "cut_radius = 300\n"                                                                           \
    "inner_speed = 0.1\n"

typedef struct {
    double torus_r_in, torus_r_peak; /* in black hole masses */
    double cloud_mass, cloud_radius, cloud_slope, cloud_kappa, cloud_gamma;
    double ambient_rho, ambient_theta;
    tj_medium medium;
    tj_fishbone_config shape;
    tj_fishbone torus;
} tj_jet;

/* The torus's and cloud's entries in the parameters of any struct that begins with a tj_jet. */
#define TJ_JET_AT(field) offsetof(tj_jet, field)
/* clang-format off */
#define TJ_JET_SOURCE_PARAMS                                                                       \
    {"problem.torus_mass", TJ_JET_AT(shape.rest_mass), "0.2",                                      \
     "The torus's rest mass, over the whole sphere; 0 for no torus.", TJ_PARAM_REAL, TJ_DIM_MASS,  \
     .range = "[0, inf)"},                                                                         \
    {"problem.torus_r_in", TJ_JET_AT(torus_r_in), "6",                                             \
     "The areal radius, in black hole masses, whose potential the torus's surface has.",           \
     TJ_PARAM_REAL, .range = "(0, inf)"},                                                          \
    {"problem.torus_r_peak", TJ_JET_AT(torus_r_peak), "16",                                        \
     "The areal radius of its pressure maximum, in black hole masses.", TJ_PARAM_REAL,             \
     .range = "(0, inf)"},                                                                         \
    {"problem.cloud_mass", TJ_JET_AT(cloud_mass), "0.02",                                          \
     "The cloud's mass outside cloud_radius, over the whole sphere.", TJ_PARAM_REAL, TJ_DIM_MASS,  \
     .range = "[0, inf)"},                                                                         \
    {"problem.cloud_radius", TJ_JET_AT(cloud_radius), "6", "The cloud's reference radius.",        \
     TJ_PARAM_REAL, TJ_DIM_LENGTH, .range = "(0, inf)"},                                           \
    {"problem.cloud_slope", TJ_JET_AT(cloud_slope), "3.5",                                         \
     "Its density falls as r to minus this power.", TJ_PARAM_REAL, .range = "(3, 20]"},            \
    {"problem.cloud_kappa", TJ_JET_AT(cloud_kappa), "0.54", "Its P / rho^cloud_gamma.",            \
     TJ_PARAM_REAL, .range = "[0, inf)"},                                                          \
    {"problem.cloud_gamma", TJ_JET_AT(cloud_gamma), "4/3", "Its polytropic exponent.",             \
     TJ_PARAM_REAL, .range = "[1, 3]"}
/* clang-format on */

/* As in tj_problem, for any `self` that begins with a tj_jet. */
tj_medium *tj_jet_medium(void *self);
tj_status tj_jet_configure(void *self, tj_sim_config *config, tj_error *error);
tj_status tj_jet_prepare(void *self, const tj_sim *sim, tj_error *error);

double tj_jet_cloud_density(const tj_jet *jet, double r);

/* The torus where it is denser than the gas `around` it, and that gas elsewhere. */
tj_prim tj_jet_add_torus(const tj_jet *jet, double r, double theta, tj_prim around);

#endif
