/* Which of an observer's times a run covers. Times are the observer's, in seconds. */
#ifndef TJ_RADIATION_OBSERVER_COVERAGE_H
#define TJ_RADIATION_OBSERVER_COVERAGE_H

#include "radiation/observer/light.h"
#include "radiation/record/emitter_history.h"

typedef struct {
    double from, until;
    double dark_from;    /* before this, no light at all means that the run began too late */
    double binned_until; /* before this, the light is only in the bins of the run's own curves */
    double most_missed;
} tj_coverage;

/* The latest observer time, in seconds, that the run can cover. */
double tj_observe_horizon(const tj_emitter_history *history, const tj_radiation_config *config);

/* If the early light is only in the bins of the run's own curves, the cause and the remedy of its
 * early gaps, as a clause; else NULL. */
const char *tj_binned_gap_cause(const tj_emitter_history *history);

tj_coverage tj_coverage_of(const tj_emitter_history *history, const tj_radiation_config *config,
                           double theta_obs);

/* Whether `missed` tells what the light from this time on lacks. Before then the run has no idea.
 */
bool tj_has_estimate(const tj_coverage *coverage, double begin, const tj_light *light);

/* For the mean light between two times. */
bool tj_is_covered(const tj_coverage *coverage, double begin, double end, const tj_light *light);

#endif
