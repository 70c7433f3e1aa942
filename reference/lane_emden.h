/* A Newtonian polytrope of index n, and its radial pulsation. With rho = rho_c theta^n,
 * P = P_c theta^(n + 1) and x proportional to r, it obeys the Lane-Emden equation
 *
 *     theta'' + 2 theta' / x + theta^n = 0,    theta(0) = 1.
 *
 * In a gas of adiabatic index gamma, a mode that moves each shell by eta r has
 *
 *     theta (eta'' + 4 eta' / x) + (n + 1) [theta' eta' + (s / gamma + a theta' / x) eta] = 0,
 *
 * with s = omega^2 / 4 pi rho_c and a = 3 - 4 / gamma. The bracket vanishes on the surface. */
#ifndef REF_LANE_EMDEN_H
#define REF_LANE_EMDEN_H

#include <stdbool.h>

typedef struct {
    double index, mass, radius;
    double surface; /* x there */
    double rho_c, pressure_c;
} ref_polytrope;

typedef struct {
    double rho, pressure, mass; /* the last is inside r */
} ref_polytrope_state;

/* False unless the index is from 0 to 4.5. */
bool ref_polytrope_init(ref_polytrope *star, double index, double mass, double radius);

ref_polytrope_state ref_polytrope_at(const ref_polytrope *star, double r);

/* The angular frequency of the fundamental mode, for gamma above 4/3. */
double ref_polytrope_frequency(const ref_polytrope *star, double gamma);

#endif
