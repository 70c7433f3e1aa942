/* The ejecta's thermal light as an observer sees it, and its sum with the afterglow. Times and
 * frequencies are the observer's. The ejecta are too small to resolve, and lie at the explosion. */
#ifndef TJ_RADIATION_OBSERVER_THERMAL_H
#define TJ_RADIATION_OBSERVER_THERMAL_H

#include "radiation/observer/coverage.h"
#include "radiation/thermal/seeing.h"

enum { TJ_THERMAL_SOURCES = 16 };

/* The tables of one run, or of those around a place in a bank, whose weights add up to 1. */
typedef struct tj_thermal_mix {
    int count;
    const tj_thermal_table *table[TJ_THERMAL_SOURCES];
    double weight[TJ_THERMAL_SOURCES];
} tj_thermal_mix;

/* For one direction. Threads may share it. */
typedef struct {
    const tj_thermal_mix *mix;
    const tj_radiation_config *config;
    tj_thermal_curve curve[TJ_THERMAL_SOURCES];
} tj_thermal_viewer;

void tj_thermal_viewer_init(tj_thermal_viewer *viewer, const tj_thermal_mix *mix,
                            const tj_radiation_config *config, double theta_obs);

/* What set out for the observer's time. Luminosities and temperatures are mixed in their
 * logarithms, so that the mix is a black body too. */
tj_thermal_light tj_thermal_viewer_source(const tj_thermal_viewer *viewer, double time);

/* The thermal light alone. */
tj_light tj_thermal_viewer_see(const tj_thermal_viewer *viewer, double time, double frequency);

/* Whether an afterglow that has no estimate might be covered beside this thermal light, if only
 * there were a bound on it. */
bool tj_thermal_wants_bound(const tj_light *afterglow, const tj_light *thermal,
                            const tj_coverage *coverage, double begin);

typedef struct {
    const tj_coverage *coverage; /* of the afterglow */
    double begin, end;           /* of the time over which the light is the mean */
    /* If it is wanted: the afterglow's first later estimate, to which it is taken to rise. INFINITY
     * if there is none. */
    double bound;
} tj_afterglow_limits;

/* Makes the afterglow the sum of both, which is covered if the doubts of both are small beside it.
 */
void tj_light_add_thermal(tj_light *light, const tj_light *thermal, tj_afterglow_limits limits);

#endif
