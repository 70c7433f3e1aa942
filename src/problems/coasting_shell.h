/* A cold shell that left the origin at a steady rate and speed, from t = 0 for a `duration`, and
 * has yet to feel the medium. It is initial data in flat space.
 *
 * A thin tail with v = r / (t - duration) stands for the vacuum behind it. Both have tracer 1. */
#ifndef TJ_PROBLEMS_COASTING_SHELL_H
#define TJ_PROBLEMS_COASTING_SHELL_H

#include "problems/jet_profile.h"
#include "problems/medium.h"

typedef struct {
    double lorentz, speed;
    double mass; /* isotropic-equivalent, without a field */
    double inner, outer;
} tj_coasting_shell;

/* For a Lorentz factor above 1, and an age above the duration. */
tj_coasting_shell tj_coasting_shell_make(tj_beam beam, double duration, double age);

/* The mass of the medium within the shell's radius, over the M / W that would slow it. */
double tj_coasting_shell_load(const tj_coasting_shell *shell, const tj_medium *medium);

/* The age at which that reaches `load`. A medium that ends steeper than r^-2.9 may never slow the
 * shell, so the age is no more than that at which it has crossed `load` of the mass before there.
 */
double tj_coasting_age(tj_beam beam, const tj_medium *medium, double load);

/* The gas at r <= shell->outer, with P / rho = `temperature`. The shell, but not its tail, has a
 * toroidal field with b^2 / rho = `sigma`, and so much less mass that its energy is the same. */
tj_prim tj_coasting_shell_state(const tj_coasting_shell *shell, double temperature, double sigma,
                                double r);

/* For tj_initial_state.next_face: a face on each side of the shell, and between them cells no wider
 * than `fineness` times a quarter of it. */
double tj_coasting_shell_next_face(const tj_coasting_shell *shell, double fineness, double r,
                                   double regular);

#endif
