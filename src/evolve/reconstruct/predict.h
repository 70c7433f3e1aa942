/* The predictor over a whole track. */
#ifndef TJ_EVOLVE_RECONSTRUCT_PREDICT_H
#define TJ_EVOLVE_RECONSTRUCT_PREDICT_H

#include "evolve/work/cache.h"

/* Over half of the step, for a real track with all of its slopes, and for its first ghost cell at
 * each end. */
void tj_predict_track(const tj_stage *stage, const tj_slopes *slopes,
                      const tj_track_prediction *prediction);

#endif
