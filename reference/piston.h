/* The flow ahead of a sphere that has grown at a constant speed since r = t = 0, in cold RC gas. It
 * depends on xi = r / t alone. With m = (xi - v) / (1 - xi v), the isentropic gas between the
 * piston (where v = xi) and the shock obeys
 *
 *   dxi / dv = xi W^2 (1 - xi v) (m^2 / c_s^2 - 1) / (2 v),
 *   d ln rho / dv = W^2 m / c_s^2,   dP / dv = rho h W^2 m.
 *
 * Just behind the shock, the energy for each unit of rest mass is the gas's own W. The shock
 * holds all the mass that the sphere of its radius once held. */
#ifndef REF_PISTON_H
#define REF_PISTON_H

#include <stdbool.h>

#include "reference/shell.h"

/* Densities and pressures are in units of the medium's density. */
typedef struct {
    double v, rho, pressure;
} ref_piston_gas;

typedef struct {
    double speed, shock_speed;
    ref_piston_gas behind; /* the shock */
} ref_piston;

/* To 1e-12. False unless `speed` is from 0.001 to 0.9999. */
bool ref_piston_solve(double speed, ref_piston *piston);

/* The gas at xi = r / t: the cold medium beyond the shock, and NaN inside the piston. */
ref_piston_gas ref_piston_at(const ref_piston *piston, double xi);

/* A piston in a medium of `density` protons per cm^3, of which a cone about the axis shines. */
typedef struct {
    ref_piston piston;
    double density;
    double cone; /* its half-angle; pi for the whole sphere */
    ref_emission emission;
} ref_piston_source;

/* The light of the shocked medium, as ref_shell_image gives it. A whole sphere is quickest from
 * theta_obs = 0. */
ref_image ref_piston_image(const ref_piston_source *source, double theta_obs, double frequency,
                           double time);

#endif
