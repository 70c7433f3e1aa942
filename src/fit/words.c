#include "fit/words.h"

#include <math.h>
#include <string.h>

#include "base/units.h"
#include "input/value.h"

static const double strong_correlation = 0.95;
/* In a coordinate: 30% of a scale, or 2 degrees of an angle near 30. */
static const double small_error = 0.3;
static const double flat_slope = 0.02;

tj_fit_text tj_fit_value_text(const tj_fit_key *key, double value) {
    tj_fit_text words;
    if (key->dimension == TJ_DIM_ANGLE) {
        (void)snprintf(words.text, sizeof words.text, "%.4g deg", value * 180 / TJ_PI);
    } else if (key->dimension == TJ_DIM_FLUX_DENSITY) {
        (void)snprintf(words.text, sizeof words.text, "%.3g uJy", 1e3 * value);
    } else if (key->dimension != TJ_DIM_NONE) {
        (void)snprintf(words.text, sizeof words.text, "%s",
                       tj_value_words(key->dimension, value).text);
    } else {
        (void)snprintf(words.text, sizeof words.text, "%.*g", key->weight > 1 ? 4 : 3, value);
    }
    return words;
}

static tj_fit_text physical_text(tj_physical which, double value) {
    if (which == TJ_PHYSICAL_ANGLE) {
        return tj_fit_value_text(&(tj_fit_key){.dimension = TJ_DIM_ANGLE}, value);
    }
    tj_fit_text words;
    (void)snprintf(words.text, sizeof words.text, "%.3g %s", value, tj_physicals[which].unit);
    return words;
}

static tj_fit_row physical_row(const tj_fit *fit, tj_physical which) {
    const tj_measured *figure = &fit->physical[which];
    tj_fit_row row = {.value = physical_text(which, figure->value),
                      physical_text(which, figure->low),
                      physical_text(which, figure->high)};
    (void)snprintf(row.name.text, sizeof row.name.text, "%s", tj_physicals[which].label);
    if (figure->high < (1 + 1e-9) * figure->low) {
        (void)snprintf(row.remark.text, sizeof row.remark.text, "not fitted");
    } else if (which == TJ_PHYSICAL_DENSITY && fabs(fit->slope) > flat_slope) {
        (void)snprintf(row.remark.text, sizeof row.remark.text, "at %g cm, and as r^%.2f there",
                       TJ_MEDIUM_RADIUS, -fit->slope);
    }
    return row;
}

bool tj_fit_row_at(const tj_fit *fit, int index, tj_fit_row *row) {
    const tj_fit_space *space = fit->task.space;
    if (index < space->count) {
        const tj_fit_key *key = &space->key[index];
        const tj_fitted *fitted = &fit->fitted[index];
        *row = (tj_fit_row){.value = tj_fit_value_text(key, fitted->value),
                            tj_fit_value_text(key, fitted->low),
                            tj_fit_value_text(key, fitted->high),
                            tj_fit_remark(fit, index)};
        (void)snprintf(row->name.text, sizeof row->name.text, "%s", tj_fit_key_name(key));
        return true;
    }
    index -= space->count;
    for (tj_physical which = 0; which < TJ_PHYSICALS; which++) {
        if (isfinite(fit->physical[which].value) && index-- == 0) {
            *row = physical_row(fit, which);
            return true;
        }
    }
    return false;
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

tj_table_text tj_fit_table_text(const tj_fit *fit, int table) {
    const tj_table_score score = tj_fit_table_score(fit, table);
    const tj_error_floor floor = fit->task.data->table[table].floor;
    tj_fit_text parts[3] = {0};
    if (isfinite(score.rms_magnitudes)) {
        (void)snprintf(parts[0].text, sizeof parts[0].text, ", or %.2f mag rms",
                       score.rms_magnitudes);
    }
    if (score.limits > 0) {
        (void)snprintf(parts[1].text, sizeof parts[1].text, "; %d of %d limits exceeded",
                       score.limits_violated, score.limits);
    }
    if (floor.part + floor.magnitudes > 0) {
        (void)snprintf(parts[2].text, sizeof parts[2].text, "; error floor %g%s",
                       100 * floor.part + floor.magnitudes, floor.part > 0 ? "%" : " mag");
    }
    tj_table_text words;
    (void)snprintf(words.text, sizeof words.text, "χ² = %.4g on %d detection%s%.40s%.40s%.40s",
                   score.chi2, score.detections, score.detections == 1 ? "" : "s", parts[0].text,
                   parts[1].text, parts[2].text);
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
        (void)snprintf(words.text, sizeof words.text, "%s", tj_fit_key_name(key));
    } else {
        (void)snprintf(words.text, sizeof words.text, "(%s %c %g)", tj_fit_key_name(key),
                       key->origin > 0 ? '-' : '+', fabs(key->origin));
    }
    return words;
}

static void describe_degeneracy(const tj_fit *fit, const tj_degeneracy *way, tj_notes *notes) {
    const tj_fit_space *space = fit->task.space;
    const tj_fit_key *leader = &space->key[way->leader];
    const tj_fitted *fitted = &fit->fitted[way->leader];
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
                factor_name(leader).text, others);
    } else {
        const bool everywhere = fitted->low == leader->low && fitted->high == leader->high;
        tj_note(notes,
                everywhere ? "Degenerate: the data hardly depend on %s."
                           : "Degenerate: the data only bound %s, within its interval.",
                tj_fit_key_name(leader));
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
            tj_fit_key_name(&keys[a]), tj_fit_key_name(&keys[b]),
            correlation > 0 ? "rise together" : "trade off", correlation,
            factor_name(&keys[a]).text, power > 0 ? '/' : '*', factor_name(&keys[b]).text,
            fabs(power), exp(rest));
}

void tj_fit_describe_dependences(const tj_fit *fit, tj_notes *notes) {
    const tj_uncertainty *uncertainty = &fit->uncertainty;
    if (uncertainty->degeneracies == 0) {
        tj_note(notes, "No combination of the free keys is degenerate.");
    }
    for (int d = 0; d < uncertainty->degeneracies; d++) {
        describe_degeneracy(fit, &uncertainty->degeneracy[d], notes);
    }
    for (int a = 0; a < fit->task.space->count; a++) {
        for (int b = a + 1; b < fit->task.space->count; b++) {
            describe_pair(fit, a, b, notes);
        }
    }
}
