/* The light curves in a checkpoint of format 1, which has no record. They are sums of the simple
 * model's light in the bins of its run's settings, up to the time at which the record begins. */
#ifndef TJ_RADIATION_OBSERVER_OLD_SUMS_H
#define TJ_RADIATION_OBSERVER_OLD_SUMS_H

#include "radiation/observer/curves.h"
#include "radiation/record/record.h"

/* How many numbers such a checkpoint holds. */
int64_t tj_old_sums_count(const tj_radiation_config *config);

/* The time up to which they were summed. */
double tj_old_sums_end(const double *sums);

/* The arrival time up to which they hold all the light; 0 if a record has none. */
double tj_old_sums_horizon(const tj_record *record);

/* Adds them to curves of the same settings, and judges anew which bins are covered. */
void tj_old_sums_add(const tj_record *record, tj_curves *curves);

#endif
