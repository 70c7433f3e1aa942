/* The torus with a toroidal field and uniform l = -u_phi / u_t around a Kerr black hole of unit
 * mass (Komissarov 2006), in Boyer-Lindquist r and theta, which Kerr-Schild coordinates share. With
 * w = rho h, L = g_t_phi^2 - g_tt g_phi_phi and b the comoving field,
 *
 *     P = K w^(4/3),   b^2 / 2 = M L^(1/3) w^(4/3),   ln(-u_t) + 4 (P + b^2 / 2) / w = surface.
 *
 * The cusp and the centre are where a circular geodesic has that l. At the centre w = 1, and
 * P = beta b^2 / 2. */
#ifndef REF_MAGNETIC_TORUS_H
#define REF_MAGNETIC_TORUS_H

#include <stdbool.h>

typedef struct {
    double spin, l, surface, beta;
    double gamma; /* of the ideal gas, which only tells rho from w */
} ref_magnetic_torus_config;

typedef struct {
    ref_magnetic_torus_config config;
    double r_cusp, r_centre, r_inner, r_outer; /* on the equator */
    double gas, field;                         /* K and M */
} ref_magnetic_torus;

typedef struct {
    double rho, pressure, b; /* 0 beyond the surface */
    double omega;            /* dphi / dt */
} ref_magnetic_torus_state;

/* False if these values give no closed torus. */
bool ref_magnetic_torus_init(ref_magnetic_torus *torus, ref_magnetic_torus_config config);

ref_magnetic_torus_state ref_magnetic_torus_at(const ref_magnetic_torus *torus, double r,
                                               double theta);

#endif
