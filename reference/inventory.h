/* What a region of RC gas holds, by quadrature, in flat space or around a black hole in isotropic
 * coordinates. With psi = 1 + M / 2r and dV = psi^6 r^2 dr dOmega, the integrands are
 *
 *   D = rho W,   S = psi^2 rho h W u (times r for theta, and r sin theta for phi),
 *   tau = rho h W^2 - P - D,   P,   X D,   tau W. */
#ifndef REF_INVENTORY_H
#define REF_INVENTORY_H

typedef struct {
    double rho, pressure;
    double u_r, u_theta, u_phi; /* W v, along the normal observer's orthonormal axes */
    double tracer;
} ref_fluid;

typedef struct {
    ref_fluid (*at)(const void *context, double r, double theta);
    const void *context;
    double hole; /* its mass; 0 for flat space */
    /* The points are spread in the logarithm of the distance from this radius, which is outside
     * any region asked for: 0 suits a power law, and the light front suits a blast wave. */
    double origin;
} ref_body;

typedef struct {
    double inner, outer, theta_lower, theta_upper;
} ref_region;

typedef enum {
    REF_MASS,
    REF_MOMENTUM_R,
    REF_MOMENTUM_THETA,
    REF_ANGULAR_MOMENTUM,
    REF_ENERGY,
    REF_PRESSURE,
    REF_TRACER_MASS,
    REF_ENERGY_LORENTZ,
    REF_CONTENTS
} ref_content;

typedef struct {
    double of[REF_CONTENTS];
} ref_inventory;

/* Through 2 pi. To 1e-10 for smooth gas, and to 1e-3 across the surface of a torus. */
ref_inventory ref_inventory_of(const ref_body *body, ref_region region);

#endif
