/* The polytropic torus with uniform l = u^t u_phi around a Kerr black hole of unit mass (Fishbone &
 * Moncrief 1976, ApJ 207, 962), in Boyer-Lindquist r and theta, which Kerr-Schild coordinates
 * share. With Delta = r^2 - 2r + a^2, Sigma = r^2 + a^2 cos^2, A = (r^2 + a^2)^2 - Delta a^2 sin^2
 * and X = sqrt(1 + 4 l^2 Sigma^2 Delta / (A sin)^2),
 *
 *     ln h = ln[(1 + X) A / (Sigma Delta)] / 2 - X / 2 - 2 a r l / A - (the same at r_in),
 *
 * and l is that of the circular geodesic at r_peak. Matter lies outside the cusp, where h > 1. */
#ifndef REF_TORUS_H
#define REF_TORUS_H

#include <stdbool.h>

typedef struct {
    double spin, r_in, r_peak, kappa, gamma;
} ref_torus_config;

typedef struct {
    ref_torus_config config;
    double l;
    double offset;                   /* the last term of ln h */
    double r_cusp, r_inner, r_outer; /* on the equator */
} ref_torus;

typedef struct {
    double log_enthalpy;  /* negative beyond the surface */
    double rho, pressure; /* 0 there */
    double omega;         /* dphi / dt */
} ref_torus_state;

/* False if these values give no closed torus. */
bool ref_torus_init(ref_torus *torus, ref_torus_config config);

ref_torus_state ref_torus_at(const ref_torus *torus, double r, double theta);

#endif
