/* The Fishbone-Moncrief torus: isentropic gas in equilibrium around a black hole, with uniform
 * l = u^t u_phi (Fishbone & Moncrief 1976, ApJ 207, 962). */
#ifndef TJ_PROBLEMS_FISHBONE_H
#define TJ_PROBLEMS_FISHBONE_H

#include <stdbool.h>

#include "physics/eos.h"
#include "physics/spacetime.h"

/* Radii are areal (Boyer-Lindquist with spin), in code units, not in units of the hole's mass. */
typedef struct {
    double r_in;      /* the surface has this point's potential; it may lie inside the cusp */
    double r_peak;    /* of the pressure */
    double kappa;     /* P / rho^eos.gamma at the peak; used if `rest_mass` is 0 */
    double rest_mass; /* over the whole sphere */
} tj_fishbone_config;

/* It owns no memory. */
typedef struct {
    const tj_spacetime *spacetime;
    tj_isentrope isentrope;
    double mass, a;          /* of the hole */
    double l;                /* u^t u_phi */
    double surface;          /* the potential there */
    double r_inner, r_outer; /* areal radii between which there is matter */
    double rho_peak;
} tj_fishbone;

/* The keys that gave the radii, and the length that they count in. */
typedef struct {
    const char *r_in, *r_peak;
    double unit;
} tj_fishbone_keys;

/* Whether these radii give a closed torus around this black hole. If not, the error has a value
 * that does. Quick; for `configure`. */
tj_status tj_fishbone_check(const tj_fishbone_config *config, const tj_spacetime_config *hole,
                            tj_fishbone_keys keys, tj_error *error);

/* Checks, and solves for the torus. `spacetime` must outlive it. */
tj_status tj_fishbone_init(tj_fishbone *torus, const tj_fishbone_config *config,
                           const tj_spacetime *spacetime, tj_eos eos, tj_error *error);

/* Whether the point, in the spacetime's own coordinates, is inside. If so, sets `prim`, with
 * tracer 0. The density falls to zero at the surface: compare it with the ambient gas's. */
bool tj_fishbone_state(const tj_fishbone *torus, double r, double theta, tj_prim *prim);

#endif
