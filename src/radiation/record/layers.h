/* Compresses a track's shocked cells into the layers of the record.
 *
 * The gas is measured from its shock, half by rest mass and half by heat. The layers are the points
 * of the Gauss-Radau quadrature in that measure, so that a few of them integrate a smooth shell
 * well, and the first lies at the shock, where the hardest light is made. */
#ifndef TJ_RADIATION_RECORD_LAYERS_H
#define TJ_RADIATION_RECORD_LAYERS_H

#include "evolve/sim.h"
#include "radiation/record/record.h"

/* Each layer has `weight` of the whole, and takes its state from between `from` and `to`. */
typedef struct {
    int count;
    struct {
        double from, to, weight;
    } layer[TJ_MOST_LAYERS];
} tj_layering;

/* False if memory runs out. */
bool tj_layering_init(tj_layering *layering, int count);

/* With `scale` below 1 it is the estimate for that fraction of the present time. */
void tj_column_fill(const tj_layering *layering, const tj_recording *recording, const tj_sim *sim,
                    const tj_track *track, double scale, tj_column *column);

#endif
