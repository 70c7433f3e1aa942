/* A block of patches, and the states of their layers when the light of one time set out.
 *
 * The layers are taken in turn. Each is located well before it is read, so that its samples come
 * from memory while the one before is worked on. Only those samples are in single precision: the
 * light must be smooth in the time and the angle, for an optimiser. */
#ifndef TJ_RADIATION_OBSERVER_BATCH_H
#define TJ_RADIATION_OBSERVER_BATCH_H

#include "radiation/observer/sight.h"

/* The rows are as in tj_patch, with `transverse` reversed in a mirror image. */
typedef struct {
    TJ_ALIGNED double delay[TJ_BLOCK];
    double delay_from[TJ_BLOCK], delay_to[TJ_BLOCK], solid_angle[TJ_BLOCK], offset[TJ_BLOCK];
    double transverse[TJ_BLOCK], transverse_variance[TJ_BLOCK];
    tj_patch *patch[TJ_BLOCK];
    const tj_track_view *view[TJ_BLOCK];
    const tj_worldline *lines[TJ_BLOCK];
    double time; /* of arrival, in the source's frame */
    int count;
} tj_batch;

TJ_INLINE void tj_batch_set(tj_batch *batch, int i, const tj_track_view *view, tj_patch *patch) {
    batch->delay[i] = patch->delay;
    batch->delay_from[i] = patch->delay_from;
    batch->delay_to[i] = patch->delay_to;
    batch->solid_angle[i] = patch->solid_angle;
    batch->offset[i] = patch->offset;
    batch->transverse[i] = view->mirror * patch->transverse;
    batch->transverse_variance[i] = patch->transverse_variance;
    batch->patch[i] = patch;
    batch->view[i] = view;
    batch->lines[i] = view->shell->lines;
}

/* Where the light of one layer set out from each patch. */
typedef struct {
    TJ_ALIGNED double lit[TJ_BLOCK];       /* the share of the patch that light has arrived from */
    double delay[TJ_BLOCK];                /* of that part */
    const tj_layer_state *early[TJ_BLOCK]; /* the last sample before then */
    double along[TJ_BLOCK];                /* from that sample to the next, once it is read */
    int layer;
} tj_departures;

/* Finds the samples, and asks the memory for them. */
void tj_batch_locate(const tj_batch *batch, int layer, tj_departures *from);

/* Interpolates the states. A patch whose record has ended becomes unlit, and the batch, which must
 * not be empty, is padded with unlit ones. */
void tj_batch_read(tj_batch *batch, tj_departures *from, tj_layer_block *states);

#endif
