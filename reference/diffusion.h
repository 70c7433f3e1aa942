/* The light of a uniform, opaque sphere that expands homologously, far slower than light.
 *
 * Its radiation obeys D(u t^4)/Dt = t^4 [div(c grad u / (3 kappa rho)) + rho q], with u = 0 at the
 * edge. The modes are sin(n pi x) / x in x = r / (v t), and with tau^2 = 9 kappa M / (4 pi^3 c v)
 *
 *   L / Q = 1 - (6 / pi^2) Sum exp(-n^2 t^2 / 2 tau^2) / n^2   for a steady power Q from t = 0,
 *   L = (6 / pi^2) (E0 t0 / tau^2) Sum exp(-n^2 (t^2 - t0^2) / 2 tau^2)   for even heat E0 at t0.
 *
 * The true light differs by terms of order v / c, which grow as (t / tau)^4 in the second. */
#ifndef REF_DIFFUSION_H
#define REF_DIFFUSION_H

/* tau in seconds, for a mass in g, an opacity in cm^2/g and the edge's speed over that of light. */
double ref_diffusion_time(double mass, double opacity, double speed);

/* L / Q at `time` = t / tau, above 0. */
double ref_heated_sphere(double time);

/* L tau^2 / (E0 t0) at `time` = sqrt(t^2 - t0^2) / tau, above 0. */
double ref_cooling_sphere(double time);

#endif
