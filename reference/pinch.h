/* A steady cylinder in flat space, in which the hoop stress of a toroidal field and the centrifugal
 * force balance the pressure. With x the distance from the axis, b the comoving field and u = W v,
 *
 *     d (P + b^2 / 2) / dx = (rho h u_phi^2 - b^2) / x,
 *
 * whatever the density and the flow along the axis are. Here, with q = 1 / (1 + x^2 / radius^2),
 * the field is Bennett's, and the rest is
 *
 *     b = field q x / radius,   P = pressure + (field^2 / 2 - spin) q^2,
 *     rho h u_phi^2 = 4 spin q^3 x^2 / radius^2,   rho = 1 + excess q,   u_z = stream q. */
#ifndef REF_PINCH_H
#define REF_PINCH_H

#include "reference/matter.h"

typedef struct {
    ref_matter matter;
    double radius, field, pressure;
    double spin; /* the pressure that rotation takes off the axis */
    double excess, stream;
} ref_pinch;

/* In the orthonormal spherical basis. */
typedef struct {
    double rho, pressure, b, u_r, u_theta, u_phi;
} ref_pinch_state;

ref_pinch_state ref_pinch_at(const ref_pinch *pinch, double r, double theta);

#endif
