#include <string.h>

#include "cli/command.h"
#include "io/folder.h"
#include "plots/gnuplot.h"
#include "verify/gate.h"
#include "verify/report.h"

typedef struct {
    const char *tier, *folder, *baseline, *new_baseline;
    bool list, fail_fast, accept_shortfalls;
} request;

static void list_cases(void) {
    printf("%-20s %6s %6s %6s  (expected CPU seconds)\n", "case", "gate", "full", "paper");
    for (int i = 0; tj_case_at(i) != NULL; i++) {
        const tj_case *subject = tj_case_at(i);
        printf("%-20s", subject->name);
        for (tj_tier tier = TJ_TIER_GATE; tier < TJ_TIERS; tier++) {
            const tj_tier version = tj_case_version(subject, tier);
            if (version != TJ_TIERS) {
                printf(" %6g", subject->cost[version]);
            } else {
                printf(" %6s", "-");
            }
        }
        printf("  %s", subject->summary);
        if (subject->part != NULL) {
            printf(" (in the gate's part %s)", subject->part->name);
        }
        putchar('\n');
    }
}

static tj_status choose(tj_suite *suite, const char *const *names, const char *tier_name,
                        tj_error *error) {
    tj_tier tier = TJ_TIER_GATE;
    while (tier_name != NULL && strcmp(tier_name, tj_tier_name(tier)) != 0) {
        if (++tier == TJ_TIERS) {
            return tj_error_add(error, TJ_BAD_INPUT, "--tier is gate, full or paper, not '%s'",
                                tier_name);
        }
    }
    if (names[0] != NULL) {
        return tj_suite_of_names(suite, names, tier, tier_name != NULL, error);
    }
    tj_suite_of_tier(suite, tier);
    return TJ_OK;
}

static void announce(const tj_suite *suite) {
    for (int i = 0; suite->tier == TJ_TIER_PAPER && i < suite->count; i++) {
        const tj_trial *trial = &suite->trials[i];
        fprintf(stderr, "%-20s about %.1f CPU minutes\n", trial->subject->name,
                tj_trial_cost(trial) / 60);
    }
    fprintf(stderr, "Expected cost of %d %s: about %.0f CPU seconds.\n", suite->count,
            suite->count == 1 ? "case" : "cases", tj_suite_cost(suite));
}

static tj_status write_reports(const tj_suite *suite, const char *folder, tj_error *error) {
    if (folder == NULL) {
        /* Nobody asked for this file, so a folder that will not take it is no failure. */
        tj_error warning = {0};
        if (tj_report_json(suite, "report.json", &warning) != TJ_OK) {
            fprintf(stderr, "tetrajet: %s; --out chooses another folder\n", warning.text);
        }
        return TJ_OK;
    }
    const bool draw = tj_gnuplot_available();
    if (!draw) {
        fputs("tetrajet: gnuplot was not found, so the report has data but no pictures\n", stderr);
    }
    if (tj_report_json(suite, tj_path_in(folder, "report.json").text, error) != TJ_OK ||
        tj_report_junit(suite, tj_path_in(folder, "junit.xml").text, error) != TJ_OK ||
        tj_report_page(suite, folder, draw, error) != TJ_OK) {
        return TJ_FAILED;
    }
    fprintf(stderr, "The report is %s\n", tj_path_in(folder, "index.html").text);
    return TJ_OK;
}

static tj_status conduct(tj_suite *suite, const request *asked, const tj_baseline *baseline,
                         tj_error *error) {
    announce(suite);
    const tj_suite_options options = {.out = stdout,
                                      .baseline = asked->baseline != NULL ? baseline : NULL,
                                      .fail_fast = asked->fail_fast};
    tj_suite_run(suite, &options);
    printf("%s: %s\n", tj_tier_name(suite->tier), tj_report_tally(suite).text);
    (void)fflush(stdout);
    tj_gate_conclude(suite);
    const tj_verdict fatal = asked->accept_shortfalls ? TJ_VERDICT_WORSE : TJ_VERDICT_SHORTFALL;
    tj_status status = tj_suite_complain(suite, fatal, error);
    if (asked->new_baseline != NULL) {
        status = status == TJ_OK ? tj_baseline_write(asked->new_baseline, baseline, suite->count,
                                                     suite->trials, error)
                                 : tj_error_add(error, status, "the baseline is left as it was");
    }
    return write_reports(suite, asked->folder, error) == TJ_OK ? status : TJ_FAILED;
}

static tj_status verify(const char **arguments, tj_error *error) {
    request asked = {0};
    const tj_option options[] = {{"--tier", NULL, &asked.tier},
                                 {"--out", NULL, &asked.folder},
                                 {"--list", &asked.list, NULL},
                                 {"--fail-fast", &asked.fail_fast, NULL},
                                 {"--baseline", NULL, &asked.baseline},
                                 {"--write-baseline", NULL, &asked.new_baseline},
                                 {"--accept-shortfalls", &asked.accept_shortfalls, NULL},
                                 {NULL, NULL, NULL}};
    tj_suite suite = {0};
    if (tj_take_options(arguments, options, error) != TJ_OK ||
        choose(&suite, arguments, asked.tier, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (asked.list) {
        list_cases();
        return TJ_OK;
    }
    if (asked.baseline != NULL && asked.new_baseline != NULL) {
        return tj_usage_error(&tj_verify_command, "give --baseline or --write-baseline, not both",
                              error);
    }
    const char *path = asked.baseline != NULL ? asked.baseline : asked.new_baseline;
    tj_baseline *baseline = NULL;
    if (path != NULL) {
        baseline = tj_baseline_read(path, asked.baseline == NULL, error);
        if (baseline == NULL) {
            return TJ_BAD_INPUT;
        }
    }
    tj_status status = asked.folder != NULL ? tj_folder_make(asked.folder, error) : TJ_OK;
    if (status == TJ_OK) {
        status = conduct(&suite, &asked, baseline, error);
    }
    tj_suite_free(&suite);
    tj_baseline_free(baseline);
    return status;
}

const tj_command tj_verify_command = {
    .name = "verify",
    .usage = "[CASE ...] [--tier gate|full|paper] [--out DIR] [OPTION ...]",
    .summary = "check this binary against exact solutions",
    .help =
        "Without a case, it runs the whole tier. A pass of the gate is recorded, and lets this\n"
        "binary run production problems. Physics that is off by default has a part of the gate to\n"
        "itself, which only runs that use it need. Without --out, only ./report.json is "
        "written.\n\n"
        "  --tier TIER            gate (the default), full, or the paper's own sizes\n"
        "  --out DIR              write index.html, report.json, junit.xml and the figures\n"
        "  --list                 list the cases and their costs, and run nothing\n"
        "  --fail-fast            run the cheapest cases first, and stop at a failure\n"
        "  --baseline FILE        also fail a figure that is worse than in FILE\n"
        "  --write-baseline FILE  replace these cases' figures in FILE\n"
        "  --accept-shortfalls    exit with 0 if the only misses are known shortfalls\n",
    .run = verify,
};
