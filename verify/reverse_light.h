/* What the cases of the reverse shock's light share: a cold shell that meets its medium, and its
 * spectra against transfer through the exact Riemann solution. */
#ifndef TJ_VERIFY_REVERSE_LIGHT_H
#define TJ_VERIFY_REVERSE_LIGHT_H

#include "reference/collision.h"
#include "verify/case.h"

#define TJ_COLLISION_GAMMA (4.0 / 3)

enum { TJ_COLLISION_TIMES = 2 };

typedef struct {
    double
        seen_at[TJ_COLLISION_TIMES]; /* over the time for which the forward shock's light is seen */
    ref_collision exact;             /* the caller solves its flow */
    ref_kernel kernel;
    tj_radiation_config config;
} tj_collision;

/* Runs the two states ahead of the exact flow's waves, on `cells` cells that reach to so many times
 * the radius at which they meet. The shell has the toroidal `field` B, in units in which B^2 / 2 is
 * a pressure like its own. False fails the case. */
bool tj_collision_run(tj_trial *trial, tj_collision *collision, double field, int cells,
                      double reach);

/* Lets the reverse shock alone shine, with these microphysics in the run and the exact solution. */
void tj_collision_light(tj_collision *collision, tj_microphysics physics);

/* The worst relative error of the flux, over 16 decades of frequency at two times. */
double tj_collision_error(tj_trial *trial, const tj_collision *collision, const char *figure,
                          const char *title);

/* The largest share that the latest run shows of the exact flux, at the first of those times. */
double tj_collision_share(tj_trial *trial, const tj_collision *collision);

#endif
