/* The core of a jet: a flat top with a Gaussian edge, fitted to its energy against angle.
 *
 * With x = 1 - cos(theta), the model's isotropic-equivalent energy is
 *
 *     E = E_0                                  for x < (1 - g) x_c
 *     E = E_0 exp((1 - g - x / x_c) / (2 g))   beyond.
 *
 * So g = 0 is a top hat and g = 1 a Gaussian, and either has its usual angle at x_c. The angle
 * that is given is at x_c (1 + g) / (1 + 3 g^2 - 2 g^3): the same for those two, but it stays put
 * when either is slightly deformed. The fit is by least squares over the solid angle, with the
 * model averaged over each ring, so it holds on a coarse mesh, and faint wings hardly move it. */
#ifndef TJ_DIAGNOSTICS_CORE_H
#define TJ_DIAGNOSTICS_CORE_H

/* A ring about the jet's axis, or a part of one. */
typedef struct {
    double lower, upper; /* angles from the axis */
    double solid_angle;
    double energy_iso;
} tj_jet_ring;

typedef struct {
    double energy_iso; /* E_0 */
    double angle;      /* at most pi / 2 */
} tj_jet_core;

/* NaN if the rings hold no energy or are too wide to show the core, or if memory runs out. A
 * faint spike on the axis is left out, and then the rings are overwritten. */
tj_jet_core tj_jet_core_fit(tj_jet_ring *rings, int count);

#endif
