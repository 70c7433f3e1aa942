/* What surrounds the black hole of a merger, in isotropic coordinates, as bodies for
 * reference/inventory.h: the torus and cloud of Xie & Lam, section VI B, and that cloud set in
 * motion. Masses are for the whole sphere. */
#ifndef REF_REMNANT_H
#define REF_REMNANT_H

#include "reference/inventory.h"
#include "reference/torus.h"

/* A Fishbone-Moncrief torus on an isentrope of the RC gas. */
typedef struct {
    ref_torus shape;
    double hole;
    double scale;      /* of its density */
    ref_region extent; /* a box around its northern half */
} ref_rc_torus;

/* The radii are areal, in masses of the hole. False if they give no closed torus. */
bool ref_rc_torus_init(ref_rc_torus *torus, double hole, double r_in, double r_peak,
                       double rest_mass);
ref_body ref_rc_torus_body(const ref_rc_torus *torus);

/* A density that falls as r^-slope and, in flat space, would have `mass` outside `radius`. With an
 * `age`, the cloud has the coordinate velocity W v^r = r / age, tracer 1, and a density cut off by
 * exp(-(W v^r / edge_speed)^4). */
typedef struct {
    double hole;
    double mass, radius, slope;
    double kappa, gamma; /* P = kappa rho^gamma */
    double age, edge_speed;
    double ambient_rho, ambient_theta; /* of uniform gas at rest, which is added */
} ref_cloud;

ref_body ref_cloud_body(const ref_cloud *cloud);

/* The radius beyond which an expanding cloud's gas would reach infinity on a geodesic. */
double ref_cloud_escape_radius(const ref_cloud *cloud);

#endif
