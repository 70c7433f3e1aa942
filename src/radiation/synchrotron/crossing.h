/* What rays make of a block of layers, in the full model.
 *
 * Once a layer's electrons have cooled, its young ones shine and its old ones absorb, so it comes
 * in parts by their age. */
#ifndef TJ_RADIATION_SYNCHROTRON_CROSSING_H
#define TJ_RADIATION_SYNCHROTRON_CROSSING_H

#include "radiation/synchrotron/synchrotron.h"

enum { TJ_MOST_PARTS = 3 };

/* One part of each layer. */
typedef struct {
    /* Its place in the layer's depth: 0 on the side of the shock, and 1 behind. Both are 0 if the
     * layer has no such part. */
    TJ_ALIGNED double from[TJ_BLOCK];
    double to[TJ_BLOCK];
    double young[TJ_BLOCK], old[TJ_BLOCK]; /* the logarithms of the cooling there */
    /* The caller gives these two. The first is the layer's volume over its area on the sky, face on
     * and in cm. The second is positive if the ray leaves on the side of the shock. */
    double path[TJ_BLOCK], shockward[TJ_BLOCK];
    double optical_depth[TJ_BLOCK];
    double escaping[TJ_BLOCK]; /* the share of the whole layer's light that it makes and lets out */
} tj_crossings;

/* Places the parts of this `number`, counted from the oldest. False if no layer has one. */
bool tj_crossings_divide(tj_crossings *parts, const tj_layer_block *layers, const tj_plasma *gas,
                         int count, int number);

/* Fills in the rest. */
void tj_crossings_trace(tj_crossings *parts, tj_synchrotron *physics, const tj_layer_block *layers,
                        const tj_plasma *gas, int count);

#endif
