/* The error of a value, from the same quantity at two coarser resolutions. */
#ifndef TJ_CONVERGE_ESTIMATE_H
#define TJ_CONVERGE_ESTIMATE_H

#include "converge/levels.h"

typedef struct {
    double error; /* of the fine value, absolute */
    double order; /* observed; NAN unless the three values are monotone */
} tj_estimate;

/* `width` is each level's cell width over the fine level's. A coarser value may be NAN, if its run
 * has none. If both are, nothing is known, and the error is the value itself. */
tj_estimate tj_estimate_error(const double value[TJ_LEVELS], const double width[TJ_LEVELS]);

/* Where the curves of two resolutions cross, they agree by chance. This raises each error along a
 * curve to what its neighbours' errors suggest. */
void tj_errors_bridge(size_t count, const double *value, double *error);

/* Runs that have been far apart do not become right by meeting again. An error is therefore held
 * against those of the same quantity in the same place, back to this fraction of its time. */
#define TJ_ERROR_MEMORY 0.01

/* The estimate of `value`, raised to the median of those `count` relative errors, which include its
 * own and are reordered. If that more than doubles it, its order was chance, and is dropped. */
tj_estimate tj_estimate_recall(double value, tj_estimate estimate, size_t count, double *relative);

/* Whether the value has settled to 1%, or else approaches a limit and has an error below half of
 * itself. */
bool tj_is_converged(double value, tj_estimate estimate);

#endif
