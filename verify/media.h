/* What the cases of general media and slow shells share. */
#ifndef TJ_VERIFY_MEDIA_H
#define TJ_VERIFY_MEDIA_H

#include "reference/explosion.h"
#include "verify/case.h"

extern const tj_gate_part tj_media_part;

/* The overrides that make `afterglow` a sphere on one track. */
#define TJ_ONE_TRACK                                                                               \
    "mesh.n_theta=1 mesh.n_r=100 problem.theta_jet=pi/2 radiation.theta_obs=0 output.times= "

/* In code units, from erg, and protons per cm^3 at 1e17 cm. */
ref_explosion tj_explosion_in(double energy, double density, double slope);

/* A tj_observer that keeps the shock's path. */
enum { TJ_PATH_POINTS = 2000 };
typedef struct {
    int count;
    double time[TJ_PATH_POINTS], radius[TJ_PATH_POINTS];
} tj_shock_path;

void tj_shock_path_follow(void *path, const tj_sim *sim, bool last);

/* The largest error of the shock's Lorentz factor, from its lag behind light, while Blandford and
 * McKee's falls from `from` to `to`. NaN if the path has no such point. */
double tj_shock_path_fast_error(const tj_shock_path *path, ref_explosion explosion, double from,
                                double to);

/* The error of its last radius, against Sedov's. */
double tj_shock_path_slow_error(const tj_shock_path *path, ref_explosion explosion);

#endif
