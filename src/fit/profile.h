/* The misfit along one key, with the others at their best. It follows a curved valley where the
 * slopes at one place cannot. */
#ifndef TJ_FIT_PROFILE_H
#define TJ_FIT_PROFILE_H

#include "fit/search.h"
#include "fit/uncertainty.h"

/* For each key and direction, the farthest place found whose misfit is within 1 of the best's. */
typedef struct {
    tj_fit_place end[TJ_FIT_KEYS][2];
    int calls; /* of the model */
} tj_valley;

/* It follows the keys that take part in a degeneracy. The others end at `best`. */
tj_status tj_fit_follow_valley(const tj_fit_task *task, const tj_candidate *best,
                               const tj_uncertainty *uncertainty, tj_valley *valley,
                               tj_error *error);

/* Keeps, after the first of `finds`, those that a ridge parts from every better one, and whose
 * misfit is at most `ceiling`. */
tj_status tj_fit_keep_minima(const tj_fit_task *task, const tj_uncertainty *uncertainty,
                             double ceiling, tj_finds *finds, tj_error *error);

#endif
