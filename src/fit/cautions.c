#include "fit/cautions.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <string.h>

#include "base/units.h"
#include "fit/words.h"

/* A fit is poor if chance would make it as bad less often than this, and its errors are then too
 * small by more than a fifth. */
static const double poor_chance = 1e-3, poor_ratio = 1.44;

/* A bank's error matters if it moves a key by this many of its errors. */
static const double telling_shift = 0.5;

/* Doubtful light matters to a datum if it is this many of its errors. */
static const double telling_light = 0.5;

/* Between two runs this far apart, an error that is not measured may be large. */
static const double wide_spacing = 1.5;

static void warn_of_misfit(const tj_fit *fit, tj_notes *notes) {
    const double chi2 = fit->chi2[TJ_DETECTION] + fit->chi2[TJ_OFFSET];
    const double freedom = tj_fit_freedom(fit);
    if (chi2 > poor_ratio * freedom && gsl_cdf_chisq_Q(chi2, freedom) < poor_chance) {
        tj_warn(notes,
                "A poor fit: χ² is %.3g for each degree of freedom. The model lacks something, or "
                "the data's errors are too small, and so the fit's are too, by a factor of %.2g or "
                "more. Look at the residuals; --error-floor, --host or dust may help.",
                chi2 / freedom, sqrt(chi2 / freedom));
    }
}

/* It names the keys that lie outside the best fit's intervals. */
static void warn_of_minimum(const tj_fit *fit, const tj_candidate *other, tj_notes *notes) {
    const tj_fit_space *space = fit->task.space;
    char keys[TJ_FIT_KEYS * 2 * sizeof(tj_fit_text)] = "";
    for (int k = 0; k < space->count; k++) {
        const double value = tj_fit_value(&space->key[k], other->place.x[k]);
        const size_t used = strlen(keys);
        if (value < fit->fitted[k].low || value > fit->fitted[k].high) {
            (void)snprintf(keys + used, sizeof keys - used, "%s%s = %s", used ? ", " : "",
                           tj_fit_key_name(&space->key[k]),
                           tj_fit_value_text(&space->key[k], value).text);
        }
    }
    tj_warn(notes, "There is a %s minimum, whose χ² is higher by %.3g: %s.",
            other == fit->minima.candidate + 1 ? "second" : "further",
            fmax(0, other->misfit - fit->minima.candidate->misfit), keys);
}

typedef struct {
    int count;
    double first, last; /* in days */
} data_span;

static void extend(data_span *span, const tj_datum *datum) {
    const double days = datum->time / TJ_CGS_DAY;
    span->first = span->count++ > 0 ? fmin(span->first, days) : days;
    span->last = fmax(span->last, days);
}

static void warn_of_gap(const tj_fit *fit, tj_gap gap, tj_notes *notes) {
    static const char *const reasons[TJ_GAPS] = {
        [TJ_GAP_EARLY] = "light from before the run's start is lacking. Run again from an earlier "
                         "start",
        [TJ_GAP_BLURRED] = "the run is too coarse to tell when the light arrives. Run again with "
                           "more tracks, or a smaller radiation.sample_interval",
        [TJ_GAP_THERMAL] = "the thermal light is from before the first time of its transport, and "
                           "is only a guess. Raise radiation.most_missed to accept it",
        [TJ_GAP_LATE] = "the run ends too soon. Resume it with a later time.end"};
    data_span span = {0};
    for (int i = 0; i < fit->task.data->count; i++) {
        if (fit->predictions[i].gap == gap) {
            extend(&span, &fit->task.data->datum[i]);
        }
    }
    if (span.count > 0) {
        tj_warn(notes, "For %d of them, from %.3g to %.3g d, %s; or leave those rows out.",
                span.count, span.first, span.last, reasons[gap]);
    }
}

static void warn_of_thin_ejecta(const tj_fit *fit, tj_notes *notes) {
    data_span span = {0};
    for (int i = 0; i < fit->task.data->count; i++) {
        const tj_datum *datum = &fit->task.data->datum[i];
        if (fit->predictions[i].thermal_thin > telling_light * datum->lower) {
            extend(&span, datum);
        }
    }
    if (span.count > 0) {
        tj_warn(notes,
                "For %d of the data, from %.3g to %.3g d, thermal light matters though the ejecta "
                "are transparent, and a black body is then a poor guide. See the column thermal of "
                "fit.csv; --between leaves rows out.",
                span.count, span.first, span.last);
    }
}

static void warn_of_gaps(const tj_fit *fit, tj_notes *notes) {
    const int *count = fit->uncovered;
    const int all = count[TJ_DETECTION] + count[TJ_LIMIT] + count[TJ_OFFSET];
    if (all == 0) {
        return;
    }
    tj_warn(notes,
            "THE RUN DOES NOT COVER %d OF THE DATA at the best fit (detections: %d, upper limits: "
            "%d, centroids: %d). The model is only a guide there, so they were charged %.3g more "
            "than their χ²; above about 1, that biases the fit.",
            all, count[TJ_DETECTION], count[TJ_LIMIT], count[TJ_OFFSET], fit->surcharge);
    for (tj_gap gap = TJ_GAP_EARLY; gap < TJ_GAPS; gap++) {
        warn_of_gap(fit, gap, notes);
    }
}

static void doubt_unmeasured(const tj_bank_axis *axis, tj_notes *notes) {
    const tj_list *values = &axis->values;
    const bool close = values->count == 2 && values->value[1] <= wide_spacing * values->value[0];
    tj_error_add(
        close ? &notes->facts : &notes->warnings, TJ_OK,
        "The bank's error in %s is not measured; that takes three runs in a row that cover "
        "the data.",
        axis->param->key);
}

static void warn_of_drift(const tj_fit *fit, const tj_bank_grid *grid, tj_notes *notes) {
    int worst = -1;
    for (int a = 0; a < grid->count; a++) {
        if (fit->drift.measured[a]) {
            worst = worst < 0 || fit->drift.error[a] > fit->drift.error[worst] ? a : worst;
        } else if (grid->axis[a].values.count > 1) {
            doubt_unmeasured(&grid->axis[a], notes);
        }
    }
    if (worst < 0) {
        return;
    }
    const double *shift = fit->uncertainty.shift;
    int moved = 0;
    bool loose = false; /* along a degeneracy, the error itself may choose the best place */
    for (int k = 0; k < fit->task.space->count; k++) {
        loose = loose || (tj_fit_key_is_varied(&fit->task.space->key[k]) &&
                          tj_fit_is_degenerate(&fit->uncertainty, k));
        moved = fabs(shift[k]) > fabs(shift[moved]) ? k : moved;
    }
    const bool matters =
        fabs(shift[moved]) > telling_shift || fit->drift.chi2 > (loose ? 1 : fit->task.data->count);
    tj_error_add(
        matters ? &notes->warnings : &notes->facts, TJ_OK,
        "The bank's interpolation in %s has an error of about %.2g%% here, from leaving a "
        "run out. That is %.3g in χ², and can move %s by %.2g sigma%s.",
        grid->axis[worst].param->key, 100 * fit->drift.error[worst], fit->drift.chi2,
        tj_fit_key_name(&fit->task.space->key[moved]), fabs(shift[moved]),
        matters ? ". So the intervals may be too narrow; add values near the best fit, or tracks"
                : "");
}

static void warn_of_bounds(const tj_fit *fit, tj_notes *notes) {
    for (int k = 0; k < fit->task.space->count; k++) {
        const tj_fit_key *key = &fit->task.space->key[k];
        const tj_fit_bound bound = fit->fitted[k].bound;
        if (bound != TJ_WITHIN_BOUNDS) {
            const bool lower = bound == TJ_ON_LOWER_BOUND;
            tj_warn(notes, "%s is on its %s bound, %s, so its error is only a guide.%s",
                    tj_fit_key_name(key), lower ? "lower" : "upper",
                    tj_fit_value_text(key, lower ? key->low : key->high).text,
                    tj_fit_key_is_varied(key) ? " Extend the bank." : "");
        }
    }
}

void tj_fit_describe(const tj_fit *fit, tj_notes *notes) {
    tj_fit_describe_dependences(fit, notes);
    warn_of_misfit(fit, notes);
    for (int i = 1; i < fit->minima.count; i++) {
        warn_of_minimum(fit, &fit->minima.candidate[i], notes);
    }
    warn_of_gaps(fit, notes);
    warn_of_thin_ejecta(fit, notes);
    if (fit->task.model.runs) {
        warn_of_drift(fit, &fit->task.model.runs->grid, notes);
    }
    warn_of_bounds(fit, notes);
    if (fit->limits_violated > 0) {
        tj_warn(notes, "The model is above %d of the %d upper limits.", fit->limits_violated,
                fit->task.data->of_kind[TJ_LIMIT]);
    }
    if (!fit->minima.candidate->settled) {
        tj_warn(notes, "The search was still gaining when it ran out of steps. Fit again, with "
                       "these values as the start.");
    }
}
