#include "run/observer_end.h"

#include <math.h>

#include "base/units.h"
#include "radiation/observer/curves.h"
#include "radiation/observer/sight.h"

/* The first bin of the light curves whose centre is not before time.observer_end. */
static double last_bin(const tj_schedule_config *schedule, const tj_radiation_config *radiation) {
    const double decades = log10(schedule->observer_end / radiation->time_min);
    return fmax(ceil(radiation->bins_per_decade * decades - 0.5), 0);
}

/* When that bin ends, in the flow's own time. */
static double needed_horizon(const tj_schedule_config *schedule,
                             const tj_radiation_config *radiation) {
    return tj_curves_edge(radiation, last_bin(schedule, radiation) + 1) /
           tj_observer_units_of(radiation).time;
}

tj_status tj_observer_end_resolve(tj_schedule_config *schedule,
                                  const tj_radiation_config *radiation,
                                  const tj_parameters *parameters, tj_error *error) {
    const tj_origin asked = tj_parameters_find(parameters, "time.observer_end")->origin;
    const tj_origin limited = tj_parameters_find(parameters, "time.end")->origin;
    const bool shines = tj_radiation_wanted(radiation);
    if (asked <= TJ_FROM_PRESET && !shines)
        schedule->observer_end = 0;
    if (schedule->observer_end == 0)
        return isfinite(schedule->end)
                   ? TJ_OK
                   : tj_error_add(error, TJ_BAD_INPUT,
                                  "time.end must be finite without time.observer_end and "
                                  "radiation.frequencies, or the run would never end");
    if (!shines)
        return tj_error_add(error, TJ_BAD_INPUT,
                            "time.observer_end needs radiation.frequencies: without light curves "
                            "there is no observer");
    const bool printed = tj_parameters_were_printed(parameters);
    if (asked > TJ_FROM_PRESET && asked > limited && (limited <= TJ_FROM_PRESET || printed))
        schedule->end = INFINITY;
    if (last_bin(schedule, radiation) >= tj_radiation_bins(radiation))
        return tj_error_add(error, TJ_BAD_INPUT,
                            "time.observer_end is %.3g s, beyond the last row that "
                            "radiation.time_max allows",
                            schedule->observer_end * TJ_UNIT_TIME);
    return TJ_OK;
}

/* Light that has left the mesh is not waited for, since it never comes. */
double tj_observer_end_wait(const tj_schedule_config *schedule,
                            const tj_radiation_config *radiation, const tj_record *light) {
    return schedule->observer_end > 0
               ? needed_horizon(schedule, radiation) - tj_record_settled(light)
               : HUGE_VAL;
}

double tj_observer_time(const tj_radiation_config *radiation, const tj_record *light) {
    return tj_record_horizon(light) * tj_observer_units_of(radiation).time / TJ_UNIT_TIME;
}

void tj_observer_end_report(const tj_schedule_config *schedule,
                            const tj_radiation_config *radiation, const tj_record *light,
                            bool quiet, FILE *out) {
    if (schedule->observer_end == 0)
        return;
    const double seconds = tj_observer_time(radiation, light) * TJ_UNIT_TIME;
    const bool reached = tj_observer_end_wait(schedule, radiation, light) <= 0;
    if (reached && tj_record_horizon(light) < needed_horizon(schedule, radiation))
        fprintf(out,
                "tetrajet: warning: the light curves end at %.3g s, short of time.observer_end, "
                "because shining gas has left the mesh; see boundary.grow and mesh.r_max\n",
                seconds);
    else if (!quiet && seconds > 0)
        fprintf(out, "the light is complete to %.3g s of the observer's time, which %s\n", seconds,
                reached ? "meets time.observer_end" : "is short of time.observer_end");
}
