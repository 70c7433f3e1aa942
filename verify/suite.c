#include "verify/suite.h"

#include <string.h>

#include "verify/verdict.h"

const tj_case *tj_case_find(const char *name) {
    const tj_case *found = NULL;
    for (int i = 0; (found = tj_case_at(i)) != NULL; i++) {
        if (strcmp(found->name, name) == 0) {
            break;
        }
    }
    return found;
}

tj_tier tj_case_version(const tj_case *subject, tj_tier tier) {
    if (subject->cost[tier] > 0) {
        return tier;
    }
    return tier == TJ_TIER_FULL && subject->cost[TJ_TIER_GATE] > 0 ? TJ_TIER_GATE : TJ_TIERS;
}

static void add(tj_suite *suite, const tj_case *subject, tj_tier version) {
    for (int i = 0; i < suite->count; i++) {
        if (suite->trials[i].subject == subject) {
            return;
        }
    }
    suite->trials[suite->count++] = (tj_trial){.subject = subject, .tier = version};
    suite->tier = version > suite->tier ? version : suite->tier;
}

void tj_suite_of_tier(tj_suite *suite, tj_tier tier) {
    *suite = (tj_suite){.tier = tier};
    for (int i = 0; tj_case_at(i) != NULL; i++) {
        const tj_tier version = tj_case_version(tj_case_at(i), tier);
        if (version != TJ_TIERS) {
            add(suite, tj_case_at(i), version);
        }
    }
}

tj_status tj_suite_of_names(tj_suite *suite, const char *const *names, tj_tier tier, bool strict,
                            tj_error *error) {
    *suite = (tj_suite){.tier = tier};
    tj_status status = TJ_OK;
    for (; *names != NULL; names++) {
        const tj_case *subject = tj_case_find(*names);
        tj_tier version = subject != NULL ? tj_case_version(subject, tier) : TJ_TIERS;
        for (tj_tier other = TJ_TIER_GATE;
             subject != NULL && !strict && version == TJ_TIERS && other < TJ_TIERS; other++) {
            version = tj_case_version(subject, other);
        }
        if (version != TJ_TIERS) {
            add(suite, subject, version);
        } else if (subject != NULL) {
            status = tj_error_add(error, TJ_BAD_INPUT,
                                  "the %s tier has no case '%s'; see `tetrajet verify --list`",
                                  tj_tier_name(tier), *names);
        } else {
            status = tj_error_add(error, TJ_BAD_INPUT,
                                  "unknown case '%s'; see `tetrajet verify --list`", *names);
        }
    }
    return status;
}

double tj_suite_cost(const tj_suite *suite) {
    double cost = 0;
    for (int i = 0; i < suite->count; i++) {
        cost += tj_trial_cost(&suite->trials[i]);
    }
    return cost;
}

void tj_suite_free(tj_suite *suite) {
    for (int i = 0; i < suite->count; i++) {
        tj_trial_free(&suite->trials[i]);
    }
    suite->count = 0;
}

int tj_suite_count(const tj_suite *suite, tj_verdict verdict) {
    int count = 0;
    for (int i = 0; i < suite->count; i++) {
        count += tj_trial_count(&suite->trials[i], verdict);
    }
    return count;
}

bool tj_suite_passed(const tj_suite *suite) {
    for (int i = 0; i < suite->count; i++) {
        if (tj_trial_verdict(&suite->trials[i]) != TJ_VERDICT_PASS) {
            return false;
        }
    }
    return suite->count > 0;
}

static tj_status complain(const char *subject, const tj_check *check, tj_error *error) {
    const tj_verdict verdict = tj_check_verdict(check);
    if (check->detail != NULL) {
        return tj_error_add(error, TJ_FAILED, "%s: broke down: %s", subject, check->detail);
    }
    if (verdict == TJ_VERDICT_WORSE) {
        return tj_error_add(error, TJ_FAILED, "%s: '%s' has worsened: %s", subject, check->name,
                            tj_check_baseline_text(check).text);
    }
    const tj_sentence limit = tj_check_limit_text(check);
    return tj_error_add(error, TJ_FAILED, "%s: '%s' is %.5g, and must be %s%s", subject,
                        check->name, check->value, limit.text[0] != '\0' ? limit.text : "a number",
                        verdict == TJ_VERDICT_SHORTFALL ? " (a known shortfall)" : "");
}

tj_status tj_suite_complain(const tj_suite *suite, tj_verdict least, tj_error *error) {
    tj_status status = TJ_OK;
    for (int i = 0; i < suite->count; i++) {
        const tj_trial *trial = &suite->trials[i];
        for (const tj_check *check = trial->checks; check != NULL; check = check->next) {
            if (tj_check_verdict(check) >= least) {
                status = complain(trial->subject->name, check, error);
            }
        }
    }
    return status;
}
