/* Afterglow light curves, gathered while a simulation runs. It only reads the simulation.
 *
 * The flow is sampled between steps. Each track's light is summed on its own, and the tracks are
 * then added in order, so the result does not depend on threads or ranks. */
#ifndef TJ_RADIATION_RADIATION_H
#define TJ_RADIATION_RADIATION_H

#include "evolve/sim.h"
#include "radiation/config.h"

typedef struct tj_radiation tj_radiation;

/* The mean over one bin of observer time. */
typedef struct {
    double time;     /* at the bin's geometric centre, in seconds */
    double flux;     /* mJy */
    double centroid; /* the image's offset from the explosion along the projected axis, in mas */
    bool covered;    /* the run holds the light that arrives in this bin, and resolves it */
} tj_light;

/* `config` must be wanted, and checked. `mesh` needs its tracks but no cells. NULL on failure. */
tj_radiation *tj_radiation_alloc(const tj_radiation_config *config, const tj_mesh *mesh,
                                 tj_error *error);
void tj_radiation_free(tj_radiation *radiation);

/* To be called on every rank with the initial state and after each step. Most calls return at
 * once, and so does a second call with the same state. */
void tj_radiation_observe(tj_radiation *radiation, const tj_sim *sim);

/* All that a checkpoint must keep and put back: `*count` numbers, the same on every rank. */
double *tj_radiation_state(const tj_radiation *radiation, int64_t *count);

const tj_radiation_config *tj_radiation_configuration(const tj_radiation *radiation);

/* The light so far, by index into the configuration's lists and its bins. */
tj_light tj_radiation_light(const tj_radiation *radiation, int angle, int frequency, int bin);

#endif
