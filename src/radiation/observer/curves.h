/* Light curves: the mean light in bins of observer time, at a configuration's angles and
 * frequencies. */
#ifndef TJ_RADIATION_OBSERVER_CURVES_H
#define TJ_RADIATION_OBSERVER_CURVES_H

#include "radiation/observer/observe.h"
#include "radiation/record/record.h"

typedef struct {
    tj_radiation_config config;
    int bins;
    bool has_thermal;
    tj_coverage coverage[TJ_LIST_MAX]; /* of the afterglow, by angle */
    tj_light light[]; /* by angle, then frequency, then bin; a time is its bin's geometric centre */
} tj_curves;

/* The caller frees them, with `free`. NULL on failure. */
tj_curves *tj_curves_make(const tj_emitter_history *history, const tj_radiation_config *config,
                          tj_error *error);

/* Whether there is such light, with as many bins as the configuration's curves have. */
bool tj_binned_light_fits(const tj_binned_light *binned, const tj_radiation_config *config);

/* A run's own curves, which include the binned light of its record if that fits them. Every
 * rank that shares the record calls it, and all fail together. Only rank 0's curves have light. */
tj_curves *tj_curves_of_record(const tj_record *record, const tj_radiation_config *config,
                               tj_error *error);

/* Adds the thermal light to the afterglow's curves; see radiation/observer/thermal.h. */
struct tj_thermal_mix;
void tj_curves_add_thermal(tj_curves *curves, const struct tj_thermal_mix *mix);

/* The time at which a bin begins, in seconds. */
double tj_curves_edge(const tj_radiation_config *config, double bin);

/* By index into the configuration's lists and its bins. */
tj_light tj_curves_light(const tj_curves *curves, int angle, int frequency, int bin);

#endif
