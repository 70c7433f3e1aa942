/* The gas whose light reaches one observer at one time, as many small emitters.
 *
 * An emitter is a patch of one layer, at the time when its light set out. Its luminosity is
 *
 *   L = (volume) (dt / dT) D^2 P'(nu / D),
 *
 * with T the arrival time, D the Doppler factor and P' the comoving power in a volume. Code units
 * of the run as it was made, except for P', which is in cgs. */
#ifndef TJ_RADIATION_OBSERVER_EMITTERS_H
#define TJ_RADIATION_OBSERVER_EMITTERS_H

#include "radiation/observer/sight.h"

/* A block of emitters in one layer behind one shock. Those that pad it are dark, and finite. */
typedef struct {
    tj_layer_block layers;
    tj_plasma gas;
    double luminosity[TJ_BLOCK]; /* with nothing absorbed */
    double offset[TJ_BLOCK];     /* on the sky, along the projected axis */
    double own[TJ_BLOCK];        /* the share that was emitted after the run's start */
    double lacking[TJ_BLOCK];    /* the medium that its shock has missed, over the rest */
    double blurred[TJ_BLOCK];    /* 1 if its cells are deeper than the arrival time */
    double path[TJ_BLOCK];       /* times the absorption, it is the optical depth face on; in cm */
    double opacity[TJ_BLOCK];    /* an estimate of that optical depth */
    tj_patch *const *patch;
    int count, layer;
    tj_shock_kind shock;
} tj_emitters;

typedef void (*tj_emitter_sink)(void *context, const tj_emitters *emitters);

/* Passes on all the emitters of a point. Those that are `tiled` fit together on a map. */
void tj_emitters_gather(tj_sight *sight, const tj_light *point, bool tiled, tj_emitter_sink sink,
                        void *context);

#endif
