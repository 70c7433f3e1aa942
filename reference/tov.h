/* A static polytropic star (Tolman 1939, Phys. Rev. 55, 364; Oppenheimer & Volkoff 1939, Phys.
 * Rev. 55, 374), and its radial modes in a fixed metric (the Cowling approximation). With R the
 * areal radius, e the energy density, H = ln h and A = (1 - 2m/R)^(-1/2),
 *
 *     m' = 4 pi R^2 e,    H' = -A^2 (m + 4 pi R^3 P) / R^2,    lapse h = constant,
 *
 * and the isotropic radius follows from (ln r)' = A / R. A mode of angular frequency omega with
 * displacement xi has the Eulerian change f of H and the displaced mass Y = rho R^2 A xi:
 *
 *     Y' = -rho R^2 A f / c_s^2,    f' = omega^2 A Y / (lapse^2 rho R^2),
 *
 * with Y = 0 at the centre and on the surface. */
#ifndef REF_TOV_H
#define REF_TOV_H

#include <stdbool.h>

typedef struct {
    double kappa, gamma;
    double central_log_enthalpy;
    double mass, baryon_mass;
    double areal_radius, isotropic_radius;
    double central_lapse;
    double central_stretch; /* R / r there */
} ref_tov;

typedef struct {
    double areal, mass, lapse, rho, pressure;
} ref_tov_state;

/* False if the star has no surface. */
bool ref_tov_init(ref_tov *star, double rho_c, double kappa, double gamma);

/* At an isotropic radius, inside the star or outside it. */
ref_tov_state ref_tov_at(const ref_tov *star, double r);

/* In cycles per unit of coordinate time; overtone 0 is the fundamental. */
double ref_tov_frequency(const ref_tov *star, int overtone);

/* kHz in one cycle per G M_sun / c^3. */
#define REF_KILOHERTZ (1e-3 / 4.925490947641267e-6)

#endif
