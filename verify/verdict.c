#include "verify/verdict.h"

#include <math.h>
#include <stdio.h>

static bool has_limit(const tj_check *check) {
    return check->kind == TJ_CHECK_AT_MOST || check->kind == TJ_CHECK_AT_LEAST;
}

/* Whether the value lies on the wrong side of `bound`. */
static bool beyond(const tj_check *check, double bound) {
    return check->kind == TJ_CHECK_AT_LEAST ? check->value < bound : check->value > bound;
}

static double worst_allowed(const tj_check *check) {
    const double slack = has_limit(check) ? TJ_BASELINE_SLACK * fabs(check->limit) : 0;
    const double room = check->margin * fabs(check->baseline) + slack + 4 * check->noise;
    return check->kind == TJ_CHECK_AT_LEAST ? check->baseline - room : check->baseline + room;
}

tj_verdict tj_check_verdict(const tj_check *check) {
    if (!isfinite(check->value) || (has_limit(check) && isnan(check->limit))) {
        return TJ_VERDICT_FAIL;
    }
    const bool missed = has_limit(check) && beyond(check, check->limit);
    if (missed && (check->shortfall == NULL || check->in_gate)) {
        return TJ_VERDICT_FAIL;
    }
    if (!isnan(check->baseline) && beyond(check, worst_allowed(check))) {
        return TJ_VERDICT_WORSE;
    }
    if (missed) {
        return TJ_VERDICT_SHORTFALL;
    }
    return has_limit(check) ? TJ_VERDICT_PASS : TJ_VERDICT_NOTED;
}

bool tj_check_is_held(const tj_check *check) {
    if (check->kind == TJ_CHECK_VALUE || check->detail != NULL) {
        return false;
    }
    return check->kind != TJ_CHECK_AT_MOST || fabs(check->limit) > TJ_ROUND_OFF_LIMIT ||
           check->shortfall != NULL;
}

const char *tj_verdict_name(tj_verdict verdict) {
    static const char *const names[TJ_VERDICTS] = {"", "pass", "SHORTFALL", "WORSE", "FAIL"};
    return names[verdict];
}

tj_sentence tj_check_limit_text(const tj_check *check) {
    tj_sentence sentence = {""};
    if (has_limit(check)) {
        (void)snprintf(sentence.text, sizeof sentence.text, "%s %.4g",
                       check->kind == TJ_CHECK_AT_MOST ? "<=" : ">=", check->limit);
    }
    return sentence;
}

tj_sentence tj_check_baseline_text(const tj_check *check) {
    tj_sentence sentence;
    (void)snprintf(sentence.text, sizeof sentence.text,
                   "baseline %.5g, now %.5g; the margin allows %.5g", check->baseline, check->value,
                   worst_allowed(check));
    return sentence;
}

const char *tj_check_explanation(const tj_check *check) {
    if (check->detail != NULL) {
        return check->detail;
    }
    return tj_check_verdict(check) == TJ_VERDICT_SHORTFALL ? check->shortfall : "";
}
