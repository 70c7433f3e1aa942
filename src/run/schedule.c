#include "run/schedule.h"

#include <math.h>

#include "base/units.h"

#define FIELD(name) offsetof(tj_schedule_config, name)

static const char *const cadence_names[] = {"linear", "log", NULL};

const tj_param tj_schedule_params[] = {
    {"time.start", FIELD(start), "0", "The time of the initial state; 0 leaves it to the problem.",
     TJ_PARAM_REAL, TJ_DIM_TIME, .range = "[0, inf)"},
    {"time.end", FIELD(end), "1", "The time at which the run ends.", TJ_PARAM_REAL, TJ_DIM_TIME,
     .range = "[0, inf]", .resumable = true},
    {"time.observer_end", FIELD(observer_end), "0",
     "The run also ends once its light curves reach this time of the observer's; 0 for no such "
     "end. "
     "Given without time.end, it makes that inf.",
     TJ_PARAM_REAL, TJ_DIM_TIME, .range = "[0, inf)", .resumable = true},
    {"time.max_steps", FIELD(max_steps), "1000000000000",
     "The step at which the run ends, if that comes first.", TJ_PARAM_LONG, .range = "[0, inf)",
     .resumable = true},
    {"time.min_dt", FIELD(min_dt), "0",
     "The run fails if the time step falls below this, or below 1e-12 of the time.", TJ_PARAM_REAL,
     TJ_DIM_TIME, .range = "[0, inf)", .resumable = true},
    {"output.title", FIELD(title), "", "A name for the run, shown on its plots.", TJ_PARAM_TEXT,
     .resumable = true},
    {"output.snapshots", FIELD(snapshots), "10",
     "Snapshots in the regular series after the initial one; the last is final.h5.", TJ_PARAM_INT,
     .range = "[0, 10000]", .resumable = true},
    {"output.spacing", FIELD(spacing), "linear",
     "How the regular series is spread in time. If time.end is inf, it is log, over 30 years.",
     TJ_PARAM_CHOICE, .choices = cadence_names, .resumable = true},
    {"output.first", FIELD(first), "0",
     "Time from the start to the first snapshot of a log series; 0 is 1e-4 of the run. If time.end "
     "is inf, 0 is a tenth of the starting time, and at least 1 s.",
     TJ_PARAM_REAL, TJ_DIM_TIME, .range = "[0, inf)", .resumable = true},
    {"output.times", FIELD(times), "", "Times of further snapshots.", TJ_PARAM_LIST, TJ_DIM_TIME,
     .range = "[0, inf)", .resumable = true},
    {"output.history_every", FIELD(history_every), "128",
     "The most steps between rows of history.csv; early rows are closer.", TJ_PARAM_INT,
     .range = "[1, inf)", .resumable = true},
    {"output.plot", FIELD(plot), "true",
     "Whether a production run that reaches its end in time is plotted.", .type = TJ_PARAM_BOOL,
     .resumable = true},
    {"output.checkpoint_every", FIELD(checkpoint_every), "300",
     "Wall-clock seconds between checkpoints.", TJ_PARAM_REAL, TJ_DIM_WALL_TIME,
     .range = "[0, inf)", .resumable = true},
    {"output.wall_limit", FIELD(wall_limit), "0",
     "Wall-clock seconds after which a run or a resume checkpoints and stops; 0 for no limit.",
     TJ_PARAM_REAL, TJ_DIM_WALL_TIME, .range = "[0, inf)", .resumable = true},
    {0},
};

/* Two times this close, relatively, differ by rounding alone and share one snapshot. */
static const double same_time = 1e-12;
static const double default_first_fraction = 1e-4;
/* Without time.end, the series is laid out over this span. */
static const double open_span = 30 * 3.15576e7 / TJ_UNIT_TIME;

/* The stride between history rows doubles with the substeps so far, and leaves this many rows a
 * doubling. */
enum { ROWS_PER_DOUBLING = 256 };

tj_status tj_schedule_check(const tj_schedule_config *schedule, tj_error *error) {
    if (schedule->end < schedule->start)
        return tj_error_add(error, TJ_BAD_INPUT, "time.end (%g) is before time.start (%g)",
                            schedule->end, schedule->start);
    return TJ_OK;
}

double tj_schedule_nominal_end(const tj_schedule_config *schedule) {
    return isfinite(schedule->end) ? schedule->end : schedule->start + open_span;
}

/* The time of snapshot `index` of the regular series, which runs from 1 to `snapshots`. */
static double regular_time(const tj_schedule_config *schedule, int index) {
    const double span = tj_schedule_nominal_end(schedule) - schedule->start;
    const bool open = isinf(schedule->end);
    if (schedule->spacing == TJ_CADENCE_LINEAR && !open)
        return schedule->start + span * index / schedule->snapshots;
    const double usual =
        open ? fmax(0.1 * schedule->start, 1 / TJ_UNIT_TIME) : default_first_fraction * span;
    const double first = schedule->first > 0 ? schedule->first : usual;
    return schedule->start + first * pow(span / first, (index - 1.0) / (schedule->snapshots - 1));
}

double tj_schedule_next_snapshot(const tj_schedule_config *schedule, double time) {
    const double after = time * (1 + same_time);
    double next = INFINITY;
    for (int k = 1; k < schedule->snapshots && isinf(next); k++)
        if (regular_time(schedule, k) > after)
            next = regular_time(schedule, k);
    for (int k = 0; k < schedule->times.count; k++)
        if (schedule->times.value[k] > after)
            next = fmin(next, schedule->times.value[k]);
    if (schedule->ejecta_time > after)
        next = fmin(next, schedule->ejecta_time);
    return next * (1 + same_time) < schedule->end ? next : (double)INFINITY;
}

bool tj_schedule_history_due(const tj_schedule_config *schedule, const tj_clock *clock,
                             int substeps) {
    int64_t stride = 1;
    while (2 * stride * substeps * ROWS_PER_DOUBLING <= clock->substeps)
        stride *= 2;
    return clock->step % (stride < schedule->history_every ? stride : schedule->history_every) == 0;
}
