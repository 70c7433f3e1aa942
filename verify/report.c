/* The reports that programs read. */
#include "verify/report.h"

#include <math.h>
#include <string.h>

#include "base/build_id.h"
#include "base/escape.h"
#include "io/file.h"

enum { REPORT_FORMAT = 1 };

tj_sentence tj_report_tally(const tj_suite *suite) {
    static const char *const words[TJ_VERDICTS] = {[TJ_VERDICT_SHORTFALL] =
                                                       "short of a limit, as known",
                                                   [TJ_VERDICT_WORSE] = "worse than the baseline",
                                                   [TJ_VERDICT_FAIL] = "failed"};
    tj_sentence tally;
    (void)snprintf(tally.text, sizeof tally.text, "%d passed",
                   tj_suite_count(suite, TJ_VERDICT_PASS));
    for (tj_verdict verdict = TJ_VERDICT_SHORTFALL; verdict < TJ_VERDICTS; verdict++) {
        const size_t length = strlen(tally.text);
        const int count = tj_suite_count(suite, verdict);
        if (count > 0) {
            (void)snprintf(tally.text + length, sizeof tally.text - length, ", %d %s", count,
                           words[verdict]);
        }
    }
    return tally;
}

static void json_text(FILE *out, const char *key, const char *text) {
    fprintf(out, ", \"%s\": ", key);
    tj_escape_json(out, text);
}

/* JSON has no NaN. */
static void json_number(FILE *out, const char *key, double value) {
    if (isfinite(value)) {
        fprintf(out, ", \"%s\": %.15g", key, value);
    } else {
        fprintf(out, ", \"%s\": null", key);
    }
}

static void json_check(FILE *out, const tj_trial *trial, const tj_check *check) {
    static const char *const verdicts[TJ_VERDICTS] = {"noted", "pass", "known_shortfall",
                                                      "worse_than_baseline", "fail"};
    const tj_verdict verdict = tj_check_verdict(check);
    fputs("    {\"case\": ", out);
    tj_escape_json(out, trial->subject->name);
    json_text(out, "name", check->name);
    json_number(out, "value", check->value);
    if (verdict != TJ_VERDICT_NOTED) {
        json_number(out, "limit", check->limit);
        fprintf(out, ", \"passed\": %s", verdict == TJ_VERDICT_PASS ? "true" : "false");
        json_text(out, "direction", check->kind == TJ_CHECK_AT_LEAST ? "at_least" : "at_most");
        json_text(out, "verdict", verdicts[verdict]);
    }
    if (!isnan(check->baseline)) {
        json_number(out, "baseline", check->baseline);
    }
    if (*tj_check_explanation(check) != '\0') {
        json_text(out, "explanation", tj_check_explanation(check));
    }
    fputc('}', out);
}

/* Either the figures that have a verdict, or those that have none. */
static void json_list(FILE *out, const tj_suite *suite, bool judged) {
    const char *separator = "\n";
    for (const tj_trial *trial = suite->trials; trial < suite->trials + suite->count; trial++) {
        for (const tj_check *check = trial->checks; check != NULL; check = check->next) {
            if ((tj_check_verdict(check) != TJ_VERDICT_NOTED) == judged) {
                fputs(separator, out);
                json_check(out, trial, check);
                separator = ",\n";
            }
        }
    }
}

tj_status tj_report_json(const tj_suite *suite, const char *path, tj_error *error) {
    FILE *out = tj_file_begin(path, error);
    if (out == NULL) {
        return TJ_FAILED;
    }
    fprintf(out, "{\n  \"passed\": %s, \"format_version\": %d",
            tj_suite_passed(suite) ? "true" : "false", REPORT_FORMAT);
    json_text(out, "tier", tj_tier_name(suite->tier));
    json_text(out, "build_id", tj_build_id_read().text);
    fputs(",\n  \"checks\": [", out);
    json_list(out, suite, true);
    fputs("\n  ],\n  \"measurements\": [", out);
    json_list(out, suite, false);
    fputs("\n  ],\n  \"cases\": [", out);
    for (int i = 0; i < suite->count; i++) {
        const tj_trial *trial = &suite->trials[i];
        fprintf(out, "%s\n    {\"case\": ", i > 0 ? "," : "");
        tj_escape_json(out, trial->subject->name);
        json_text(out, "tier", tj_tier_name(trial->tier));
        fprintf(out, ", \"wall_seconds\": %.3f, \"cpu_seconds\": %.3f}", trial->wall_seconds,
                trial->cpu_seconds);
    }
    fputs("\n  ]\n}\n", out);
    return tj_file_finish(out, path, error);
}

static void xml_attribute(FILE *out, const char *key, const char *text) {
    fprintf(out, " %s=\"", key);
    tj_escape_markup(out, text);
    fputc('"', out);
}

/* A known shortfall is a failure here too, of a type of its own. */
static void junit_check(FILE *out, const tj_trial *trial, const tj_check *check) {
    const tj_verdict verdict = tj_check_verdict(check);
    const bool passed = verdict == TJ_VERDICT_PASS;
    fputs("    <testcase", out);
    xml_attribute(out, "classname", trial->subject->name);
    xml_attribute(out, "name", check->name);
    fputs(passed ? "><system-out" : "><failure", out);
    if (!passed) {
        xml_attribute(out, "type", tj_verdict_name(verdict));
        xml_attribute(out, "message",
                      verdict == TJ_VERDICT_WORSE ? tj_check_baseline_text(check).text
                                                  : tj_check_explanation(check));
    }
    fprintf(out, ">%.6g ", check->value);
    tj_escape_markup(out, tj_check_limit_text(check).text);
    fprintf(out, "</%s></testcase>\n", passed ? "system-out" : "failure");
}

tj_status tj_report_junit(const tj_suite *suite, const char *path, tj_error *error) {
    FILE *out = tj_file_begin(path, error);
    if (out == NULL) {
        return TJ_FAILED;
    }
    fprintf(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"tetrajet %s\">\n",
            tj_tier_name(suite->tier));
    for (const tj_trial *trial = suite->trials; trial < suite->trials + suite->count; trial++) {
        int failures = 0;
        for (tj_verdict verdict = TJ_VERDICT_SHORTFALL; verdict < TJ_VERDICTS; verdict++) {
            failures += tj_trial_count(trial, verdict);
        }
        fputs("  <testsuite", out);
        xml_attribute(out, "name", trial->subject->name);
        fprintf(out, " tests=\"%d\" failures=\"%d\" errors=\"0\" time=\"%.3f\">\n",
                failures + tj_trial_count(trial, TJ_VERDICT_PASS), failures, trial->wall_seconds);
        for (const tj_check *check = trial->checks; check != NULL; check = check->next) {
            if (tj_check_verdict(check) != TJ_VERDICT_NOTED) {
                junit_check(out, trial, check);
            }
        }
        fputs("  </testsuite>\n", out);
    }
    fputs("</testsuites>\n", out);
    return tj_file_finish(out, path, error);
}
