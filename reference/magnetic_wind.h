/* A steady, adiabatic wind with rotation and a toroidal field, on the equator of a Kerr black hole
 * of unit mass or of flat space, and faster than its fast waves. In Boyer-Lindquist coordinates,
 * with b the comoving field, these do not change with the radius R:
 *
 *     R^2 rho u^R,   h u_phi,   k = b / (rho sqrt(g_phi_phi + u_phi^2)),
 *     h u_t + k^2 rho (g_phi_phi u_t - g_t_phi u_phi).
 *
 * They are the fluxes of mass, and of angular momentum, field and energy for each unit of it. */
#ifndef REF_MAGNETIC_WIND_H
#define REF_MAGNETIC_WIND_H

#include <stdbool.h>

#include "reference/matter.h"
#include "reference/slicing.h"

typedef struct {
    double rho, pressure, b;
    double u_r, u_phi;
} ref_magnetic_wind_state;

typedef struct {
    ref_matter matter;
    bool flat;
    ref_slicing slicing; /* otherwise; only Kerr-Schild's may have spin */
    double spin;
    double areal;                 /* R at the base, outside the horizon */
    ref_magnetic_wind_state base; /* with u^R and the covariant u_phi */
} ref_magnetic_wind;

/* The gas at the slicing's radius r, with the normal observer's W v^r and r W v^phi. NaN where the
 * wind does not reach. */
ref_magnetic_wind_state ref_magnetic_wind_at(const ref_magnetic_wind *wind, double r);

#endif
