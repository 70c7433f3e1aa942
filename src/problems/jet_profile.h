/* A jet's isotropic-equivalent energy and Lorentz factor against the angle from its axis.
 *
 *   top hat     E = E_0                                       for theta < theta_c
 *   Gaussian    E = E_0 exp(-theta^2 / (2 theta_c^2))         for theta < theta_w
 *   power law   E = E_0 (1 + theta^2 / (b theta_c^2))^(-b/2)  for theta < theta_w
 *   table       linear between rows, level before the first, and 0 after the last
 *
 * The middle two are those of Ryan et al. (2020), ApJ 896, 166. Unless a table gives it, the
 * Lorentz factor has W - 1 = (W_0 - 1) (E / E_0)^s, where E_0 is the largest energy. */
#ifndef TJ_PROBLEMS_JET_PROFILE_H
#define TJ_PROBLEMS_JET_PROFILE_H

#include "base/notes.h"
#include "input/grid.h"
#include "mesh/track.h"

typedef enum {
    TJ_PROFILE_TOP_HAT,
    TJ_PROFILE_GAUSSIAN,
    TJ_PROFILE_POWER_LAW,
    TJ_PROFILE_TABLE
} tj_profile_shape;

/* What a jet has in one direction. */
typedef struct {
    double energy, lorentz;
} tj_beam;

typedef struct {
    tj_profile_shape shape;
    tj_beam axis;         /* E_0 and W_0 */
    double core, wing;    /* theta_c and theta_w */
    double index;         /* b */
    double lorentz_power; /* s */
    const char *file;

    /* Set by tj_profile_load. */
    tj_beam peak; /* the largest energy and the largest Lorentz factor */
    tj_grid grid;
    tj_notes notes;
} tj_jet_profile;

/* Reads and checks any table. It may be called again. */
tj_status tj_profile_load(tj_jet_profile *profile, tj_error *error);
void tj_profile_free(tj_jet_profile *profile);

/* Whether a table gives the Lorentz factor. */
bool tj_profile_lists_lorentz(const tj_jet_profile *profile);

/* The energy averaged over the wedge's solid angle, and the Lorentz factor averaged over that
 * energy. A wedge outside the jet has 0 and 1. */
tj_beam tj_profile_mean(const tj_jet_profile *profile, const tj_wedge *wedge);

#endif
