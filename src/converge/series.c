#include "converge/series.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>

#include "input/grid.h"

const char *tj_quantity_name(tj_quantity quantity) {
    static const char *const names[TJ_FIRST_FIGURE] = {
        "energy_above", "energy_iso", "shock_radius", "lorentz_terminal", "lorentz_max",
        "lorentz_peak", "flux_mjy",   "centroid_mas", "luminosity_erg_s"};
    return quantity < TJ_FIRST_FIGURE ? names[quantity]
                                      : tj_jet_figures[quantity - TJ_FIRST_FIGURE].key;
}

tj_series *tj_comparison_add(tj_comparison *comparison, tj_subject subject, size_t room) {
    enum { COLUMNS = 5 + TJ_LEVELS };
    tj_series *all = realloc(comparison->series, (comparison->count + 1) * sizeof *all);
    comparison->series = all ? all : comparison->series;
    double *block = all ? calloc(COLUMNS * room + 1, sizeof *block) : NULL;
    if (!block) {
        return NULL;
    }
    tj_series *series = &all[comparison->count++];
    *series = (tj_series){subject,
                          .x = block,
                          .error = block + room,
                          .order = block + 2 * room,
                          .alone = block + 3 * room,
                          .converged = block + 4 * room};
    for (size_t level = 0; level < TJ_LEVELS; level++) {
        series->value[level] = block + (5 + level) * room;
    }
    return series;
}

void tj_comparison_free(tj_comparison *comparison) {
    for (size_t k = 0; k < comparison->count; k++) {
        free(comparison->series[k].x);
    }
    free(comparison->series);
    *comparison = (tj_comparison){0};
}

void tj_series_append(tj_series *series, double x, const double value[TJ_LEVELS]) {
    series->x[series->count] = x;
    for (tj_level level = 0; level < TJ_LEVELS; level++) {
        series->value[level][series->count] = value[level];
    }
    series->count++;
}

static void estimate_series(tj_series *series, const double width[TJ_LEVELS]) {
    for (size_t i = 0; i < series->count; i++) {
        double value[TJ_LEVELS];
        for (tj_level level = 0; level < TJ_LEVELS; level++) {
            value[level] = series->value[level][i];
        }
        const tj_estimate estimate = tj_estimate_error(value, width);
        series->alone[i] = estimate.error;
        series->order[i] = estimate.order;
    }
    tj_errors_bridge(series->count, series->value[TJ_FINE], series->alone);
}

static double time_of(const tj_series *series, size_t point) {
    return series->subject.along == TJ_ALONG_TIME ? series->x[point] : series->subject.seconds;
}

/* Writes the point's relative error, if it has one and is remembered at `now`. Returns 1 if so. */
static size_t remember(const tj_series *series, size_t point, double now, double *relative) {
    const double then = time_of(series, point);
    const double size = fabs(series->value[TJ_FINE][point]);
    if (!(size > 0 && then <= now && then >= (1 - 1e-9) * TJ_ERROR_MEMORY * now)) {
        return 0;
    }
    *relative = series->alone[point] / size;
    return 1;
}

/* A curve in time holds its own past. That of a profile is in the other snapshots' profiles. */
static size_t list_past(const tj_comparison *comparison, const tj_series *series, size_t point,
                        double *relative) {
    const double now = time_of(series, point);
    size_t count = 0;
    if (series->subject.along == TJ_ALONG_TIME) {
        for (size_t i = 0; i <= point; i++) {
            count += remember(series, i, now, relative + count);
        }
        return count;
    }
    for (const tj_series *other = comparison->series; other <= series; other++) {
        if (other->subject.quantity == series->subject.quantity && other->count > 0) {
            const size_t i = tj_find_interval(other->x, other->count, series->x[point]);
            count +=
                other->x[i] == series->x[point] ? remember(other, i, now, relative + count) : 0;
        }
    }
    return count;
}

static bool judge_series(const tj_comparison *comparison, tj_series *series) {
    double *relative = calloc(comparison->count + series->count, sizeof *relative);
    if (!relative) {
        return false;
    }
    for (size_t i = 0; i < series->count; i++) {
        const double value = series->value[TJ_FINE][i];
        const size_t count = list_past(comparison, series, i, relative);
        tj_estimate estimate = {series->alone[i], series->order[i]};
        estimate = count > 0 ? tj_estimate_recall(value, estimate, count, relative) : estimate;
        series->error[i] = estimate.error;
        series->converged[i] = tj_is_converged(value, estimate);
    }
    free(relative);
    return true;
}

bool tj_comparison_estimate(tj_comparison *comparison) {
    double width[TJ_LEVELS];
    for (tj_level level = 0; level < TJ_LEVELS; level++) {
        width[level] = (double)comparison->resolution[TJ_FINE] / comparison->resolution[level];
    }
    bool done = true;
    for (size_t k = 0; k < comparison->count && done; k++) {
        estimate_series(&comparison->series[k], width);
        done = judge_series(comparison, &comparison->series[k]);
    }
    return done;
}

bool tj_series_converged(const tj_series *series, size_t point) {
    return series->converged[point] != 0;
}

tj_tally tj_comparison_tally(const tj_comparison *comparison, tj_quantity quantity) {
    size_t room = 1;
    for (size_t k = 0; k < comparison->count; k++) {
        room += comparison->series[k].count;
    }
    double *relative = calloc(room, sizeof *relative);
    tj_tally tally = {.median_error = NAN};
    for (size_t k = 0; relative && k < comparison->count; k++) {
        const tj_series *series = &comparison->series[k];
        for (size_t i = 0; series->subject.quantity == quantity && i < series->count; i++) {
            if (series->value[TJ_FINE][i] != 0) {
                relative[tally.points++] = series->error[i] / fabs(series->value[TJ_FINE][i]);
                tally.converged += tj_series_converged(series, i);
            }
        }
    }
    if (tally.points > 0) {
        tally.median_error = gsl_stats_median(relative, 1, tally.points);
    }
    free(relative);
    return tally;
}
