#include "fit/words.h"

#include <math.h>
#include <string.h>

#include "base/units.h"

static const double strong_correlation = 0.95;
/* In a coordinate: 30% of a scale, or 2 degrees of an angle near 30. */
static const double small_error = 0.3;

tj_fit_text tj_fit_value_text(const tj_fit_key *key, double value) {
    tj_fit_text words;
    if (key->dimension == TJ_DIM_ANGLE) {
        (void)snprintf(words.text, sizeof words.text, "%.4g deg", value * 180 / TJ_PI);
    } else if (key->dimension == TJ_DIM_LENGTH) {
        (void)snprintf(words.text, sizeof words.text, "%.4g Mpc",
                       value * TJ_UNIT_LENGTH / (1e6 * TJ_CGS_PARSEC));
    } else {
        (void)snprintf(words.text, sizeof words.text, "%.*g", key->origin > 0 ? 4 : 3, value);
    }
    return words;
}

tj_fit_text tj_fit_score(const tj_fit *fit) {
    const int *count = fit->task.data->of_kind;
    tj_fit_text words;
    (void)snprintf(words.text, sizeof words.text, "χ² = %.4g on %d detection%s",
                   fit->chi2[TJ_DETECTION], count[TJ_DETECTION],
                   count[TJ_DETECTION] > 1 ? "s" : "");
    const size_t used = strlen(words.text);
    if (count[TJ_OFFSET] > 0) {
        (void)snprintf(words.text + used, sizeof words.text - used, ", and %.3g on %d centroid%s",
                       fit->chi2[TJ_OFFSET], count[TJ_OFFSET], count[TJ_OFFSET] > 1 ? "s" : "");
    }
    return words;
}

tj_fit_text tj_fit_remark(const tj_fit *fit, int key) {
    static const char *const bounds[] = {"", "on its lower bound", "on its upper bound"};
    const tj_fit_bound bound = fit->fitted[key].bound;
    const bool degenerate = tj_fit_is_degenerate(&fit->uncertainty, key);
    const bool measured = sqrt(fit->uncertainty.covariance[key][key]) < small_error;
    const char *part = measured ? "shifts a little with a degeneracy" : "degenerate";
    tj_fit_text words;
    (void)snprintf(words.text, sizeof words.text, "%s%s%s", degenerate ? part : "",
                   degenerate && bound != TJ_WITHIN_BOUNDS ? ", " : "", bounds[bound]);
    return words;
}

/* The name of value - origin, which a degeneracy multiplies. */
static tj_fit_text factor_name(const tj_fit_key *key) {
    tj_fit_text words;
    if (key->origin == 0) {
        (void)snprintf(words.text, sizeof words.text, "%s", key->name);
    } else {
        (void)snprintf(words.text, sizeof words.text, "(%s %c %g)", key->name,
                       key->origin > 0 ? '-' : '+', fabs(key->origin));
    }
    return words;
}

static void describe_degeneracy(const tj_fit_space *space, const tj_degeneracy *way,
                                tj_notes *notes) {
    char others[TJ_FIT_KEYS * sizeof(tj_fit_text)] = "";
    for (int k = 0; k < space->count; k++) {
        const size_t used = strlen(others);
        if (k != way->leader && way->slope[k] != 0) {
            (void)snprintf(others + used, sizeof others - used, "%s%s by %.2f", used ? ", " : "",
                           factor_name(&space->key[k]).text, pow(2, way->slope[k]));
        }
    }
    if (others[0]) {
        tj_note(notes, "Degenerate: the data hardly notice if you double %s and multiply %s.",
                factor_name(&space->key[way->leader]).text, others);
    } else {
        tj_note(notes, "Degenerate: the data hardly depend on %s.", space->key[way->leader].name);
    }
}

static void describe_pair(const tj_fit *fit, int a, int b, tj_notes *notes) {
    const tj_fit_key *keys = fit->task.space->key;
    const double correlation = tj_fit_correlation(&fit->uncertainty, a, b);
    if (fabs(correlation) < strong_correlation) {
        return;
    }
    const double(*covariance)[TJ_FIT_KEYS] = fit->uncertainty.covariance;
    const double power = covariance[a][b] / covariance[b][b] * keys[b].weight / keys[a].weight;
    const double rest = sqrt(covariance[a][a] * (1 - correlation * correlation)) / keys[a].weight;
    tj_note(notes, "%s and %s %s (correlation %.3f); %s %c %s^%.2f is known to a factor of %.2f.",
            keys[a].name, keys[b].name, correlation > 0 ? "rise together" : "trade off",
            correlation, factor_name(&keys[a]).text, power > 0 ? '/' : '*',
            factor_name(&keys[b]).text, fabs(power), exp(rest));
}

static void describe_dependences(const tj_fit *fit, tj_notes *notes) {
    const tj_uncertainty *uncertainty = &fit->uncertainty;
    if (uncertainty->degeneracies == 0) {
        tj_note(notes, "No combination of the free keys is degenerate.");
    }
    for (int d = 0; d < uncertainty->degeneracies; d++) {
        describe_degeneracy(fit->task.space, &uncertainty->degeneracy[d], notes);
    }
    for (int a = 0; a < fit->task.space->count; a++) {
        for (int b = a + 1; b < fit->task.space->count; b++) {
            describe_pair(fit, a, b, notes);
        }
    }
}

static void warn_of_gap(const tj_fit *fit, tj_gap gap, tj_notes *notes) {
    static const char *const reasons[TJ_GAPS] = {
        [TJ_GAP_EARLY] = "light from before the run's start is lacking. Run again from an earlier "
                         "start",
        [TJ_GAP_BLURRED] = "the run is too coarse to tell when the light arrives. Run again with "
                           "more tracks, or a smaller radiation.sample_interval",
        [TJ_GAP_LATE] = "the run ends too soon. Resume it with a later time.end"};
    const tj_fit_data *data = fit->task.data;
    int count = 0;
    double first = HUGE_VAL;
    double last = 0;
    for (int i = 0; i < data->count; i++) {
        if (fit->predictions[i].gap == gap) {
            count++;
            first = fmin(first, data->datum[i].time);
            last = fmax(last, data->datum[i].time);
        }
    }
    if (count > 0) {
        tj_warn(notes, "For %d of them, from %.3g to %.3g d, %s; or leave those rows out.", count,
                first / TJ_CGS_DAY, last / TJ_CGS_DAY, reasons[gap]);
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

void tj_fit_describe(const tj_fit *fit, tj_notes *notes) {
    describe_dependences(fit, notes);
    warn_of_gaps(fit, notes);
    for (int k = 0; k < fit->task.space->count; k++) {
        const tj_fit_key *key = &fit->task.space->key[k];
        const tj_fit_bound bound = fit->fitted[k].bound;
        if (bound != TJ_WITHIN_BOUNDS) {
            const bool lower = bound == TJ_ON_LOWER_BOUND;
            tj_warn(notes, "%s is on its %s bound, %s, so its error is only a guide.", key->name,
                    lower ? "lower" : "upper",
                    tj_fit_value_text(key, lower ? key->low : key->high).text);
        }
    }
    if (fit->limits_violated > 0) {
        tj_warn(notes, "The model is above %d of the %d upper limits.", fit->limits_violated,
                fit->task.data->of_kind[TJ_LIMIT]);
    }
    if (!fit->settled) {
        tj_warn(notes, "The search was still gaining when it ran out of steps. Fit again, with "
                       "these values as the start.");
    }
}
