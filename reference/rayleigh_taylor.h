/* The linear Rayleigh-Taylor instability of two isentropic layers of ideal gas, at rest between two
 * spherical walls outside a Schwarzschild black hole of unit mass. Compressibility, the inertia of
 * heat, curvature and the walls are all kept; only the metric is fixed.
 *
 * Each layer has lapse h = constant, and the pressure is continuous. Within a layer the motion is a
 * potential flow. For a ripple that grows as exp(sigma t), with an angular shape whose Laplacian
 * on the unit sphere is -L times itself, the Eulerian change f of ln h and the radial displacement
 * xi obey the linearised Euler and continuity equations, with R the areal radius:
 *
 *     f' = -sigma^2 xi / lapse^4,
 *     (rho R^2 xi / lapse)' = -(rho R^2 / lapse) f (1 / c_s^2 + lapse^2 L / (sigma R)^2).
 *
 * xi vanishes on the walls. At the interface, xi and the Lagrangian change of pressure,
 * rho h (f - xi (ln lapse)'), are continuous. Thin cold layers give Rayleigh's
 * sigma^2 = g k (rho_above - rho_below) / (rho_above + rho_below). */
#ifndef REF_RAYLEIGH_TAYLOR_H
#define REF_RAYLEIGH_TAYLOR_H

typedef struct {
    double r_inner, r_interface, r_outer; /* areal */
    double gamma;
    double temperature;   /* P / rho just above the interface */
    double density_ratio; /* above over below, at the interface */
    double eigenvalue;    /* L: l (l + 1) for a spherical harmonic */
} ref_layers;

/* sigma, per unit of the distant observer's time. NaN if the layers are stable or impossible. */
double ref_layers_growth_rate(const ref_layers *layers);

#endif
