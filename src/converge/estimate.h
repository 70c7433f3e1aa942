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

/* Whether the value has settled to 1%, or else approaches a limit and has an error below half of
 * itself. */
bool tj_is_converged(double value, tj_estimate estimate);

#endif
