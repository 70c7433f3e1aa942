/* time.observer_end: a run that ends when its light curves reach a time. */
#ifndef TJ_RUN_OBSERVER_END_H
#define TJ_RUN_OBSERVER_END_H

#include <stdio.h>

#include "radiation/record/record.h"
#include "run/parameters.h"
#include "run/schedule.h"

/* Lifts a time.end that the user did not choose, and checks the two against the radiation's keys.
 */
tj_status tj_observer_end_resolve(tj_schedule_config *schedule,
                                  const tj_radiation_config *radiation,
                                  const tj_parameters *parameters, tj_error *error);

/* How much later the light must be complete, in the flow's own time. It is at most 0 once the run
 * may end, and INFINITY without the key. The same on every rank. */
double tj_observer_end_wait(const tj_schedule_config *schedule,
                            const tj_radiation_config *radiation, const tj_record *light);

/* The observer's time up to which the record holds all the light, in code units. */
double tj_observer_time(const tj_radiation_config *radiation, const tj_record *light);

/* Says whether the light curves have reached time.observer_end, and if not, why. */
void tj_observer_end_report(const tj_schedule_config *schedule,
                            const tj_radiation_config *radiation, const tj_record *light,
                            bool quiet, FILE *out);

#endif
