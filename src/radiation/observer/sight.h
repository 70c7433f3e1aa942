/* The gas whose light reaches one observer at one time, as many small emitters.
 *
 * An emitter is a patch of one layer, at the time when its light set out. Its luminosity is
 *
 *   L = (volume) (dt / dT) D^2 P'(nu / D),
 *
 * with T the arrival time, D the Doppler factor and P' the comoving power in a volume. Code units
 * of the run as it was made, except for P', which is in cgs. */
#ifndef TJ_RADIATION_OBSERVER_SIGHT_H
#define TJ_RADIATION_OBSERVER_SIGHT_H

#include "radiation/observer/light.h"
#include "radiation/observer/rings.h"
#include "radiation/record/emitter_history.h"
#include "radiation/synchrotron/synchrotron.h"

/* What a code unit is to the observer, with the rescaling and the redshift. */
typedef struct {
    double time;   /* s */
    double length; /* cm, at the source */
    double angle;  /* mas for a length */
    double flux;   /* mJy for a luminosity */
} tj_observer_units;

tj_observer_units tj_observer_units_of(const tj_radiation_config *config);

/* A block of emitters behind one shock. */
typedef struct {
    tj_layer_block layers;
    TJ_ALIGNED double frequency[TJ_BLOCK]; /* the logarithm of the comoving one */
    double luminosity[TJ_BLOCK];           /* with nothing absorbed */
    double offset[TJ_BLOCK];               /* on the sky, along the projected axis */
    double own[TJ_BLOCK];                  /* the share that was emitted after the run's start */
    double lacking[TJ_BLOCK];              /* the medium that its shock has missed, over the rest */
    double blurred[TJ_BLOCK];              /* 1 if its cells are deeper than the arrival time */
    double path[TJ_BLOCK];    /* times the absorption, it is the optical depth face on; in cm */
    double opacity[TJ_BLOCK]; /* an estimate of that optical depth */
    tj_patch *patch[TJ_BLOCK];
    int layer[TJ_BLOCK];
    int count;
    tj_shock_kind shock;
} tj_emitters;

typedef struct {
    const tj_emitter_history *history;
    tj_observer_units units;
    double stretch; /* 1 + z */
    double theta_obs, phi_obs;
    int sides, sectors, shocks;
    bool missed_medium;
    tj_rings *rings; /* by track, then side, then sector; empty where there is none */
    tj_rings *tiles; /* the same for a map of the sky, once one is wanted */
    int *guesses;    /* of the sample that is seen, for each of those and each shock */
    tj_synchrotron physics[TJ_SHOCKS];
} tj_sight;

/* NULL if memory runs out. One thread may use it at a time. */
tj_sight *tj_sight_alloc(const tj_emitter_history *history, const tj_radiation_config *config,
                         double theta_obs);
void tj_sight_free(tj_sight *sight);

/* Prepares for tiled emitters. Only the first call's `ratio`, as in tj_rings_init, counts. False if
 * memory runs out. */
bool tj_sight_tile(tj_sight *sight, double ratio);

typedef void (*tj_emitter_sink)(void *context, const tj_emitters *emitters);

/* Passes on all the emitters of a point. Those that are `tiled` fit together on a map. */
void tj_sight_gather(tj_sight *sight, const tj_light *point, bool tiled, tj_emitter_sink sink,
                     void *context);

#endif
