#include "verify/gate.h"

#include "verify/record.h"

static const char *name_of(const tj_gate_part *part) {
    return part != NULL ? part->name : NULL;
}

/* The cases that the run needs or that are `asked` for, and of which no pass is on record. */
static void find_missing(tj_suite *suite, const tj_sim_config *run, const tj_gate_part *asked) {
    const tj_build_id build = tj_build_id_read();
    tj_suite_of_tier(suite, TJ_TIER_GATE);
    int missing = 0;
    for (int i = 0; i < suite->count; i++) {
        const tj_gate_part *part = suite->trials[i].subject->part;
        const bool needed = part == NULL || part == asked || (run != NULL && part->needed_by(run));
        if (needed && !tj_pass_on_record(build, name_of(part))) {
            suite->trials[missing++] = suite->trials[i];
        }
    }
    suite->count = missing;
}

bool tj_gate_on_record(const tj_sim_config *run) {
    tj_suite suite;
    find_missing(&suite, run, NULL);
    return suite.count == 0;
}

static int size_of(const tj_gate_part *part) {
    int size = 0;
    for (int i = 0; tj_case_at(i) != NULL; i++) {
        size += tj_case_at(i)->part == part && tj_case_at(i)->cost[TJ_TIER_GATE] > 0;
    }
    return size;
}

static int count_in(const tj_suite *suite, const tj_gate_part *part, tj_verdict verdict) {
    int count = 0;
    for (int i = 0; i < suite->count; i++) {
        const tj_trial *trial = &suite->trials[i];
        count += trial->subject->part == part && trial->tier == TJ_TIER_GATE &&
                 tj_trial_verdict(trial) == verdict;
    }
    return count;
}

void tj_gate_conclude(const tj_suite *suite) {
    const tj_build_id build = tj_build_id_read();
    bool recorded = true;
    for (int i = 0; i < suite->count; i++) {
        const tj_gate_part *part = suite->trials[i].subject->part;
        const int passed = count_in(suite, part, TJ_VERDICT_PASS);
        if (count_in(suite, part, TJ_VERDICT_FAIL) > 0) {
            tj_pass_revoke(build, name_of(part));
        } else if (passed > 0 && passed == size_of(part)) {
            recorded = tj_pass_record(build, name_of(part)) && recorded;
        }
    }
    if (!recorded) {
        fputs("tetrajet: the pass cannot be recorded, so the gate will run again next time; set "
              "XDG_CACHE_HOME to a folder that you can write to\n",
              stderr);
    }
}

static tj_status require(const tj_sim_config *run, const tj_gate_part *asked, bool quiet,
                         tj_error *error) {
    tj_suite suite;
    find_missing(&suite, run, asked);
    if (suite.count == 0) {
        return TJ_OK;
    }
    fprintf(stderr,
            "This binary has no pass on record%s: running the gate first (about %.0f CPU s).\n",
            !tj_gate_on_record(NULL)    ? ""
            : asked == &tj_thermal_part ? " for thermal light"
            : asked == &tj_bank_part    ? " for banks"
                                        : " for this run's physics",
            tj_suite_cost(&suite));
    tj_suite_run(&suite, &(tj_suite_options){
                             .out = quiet ? NULL : stderr, .fail_fast = true, .brief = true});
    tj_gate_conclude(&suite);
    tj_status status = TJ_OK;
    if (!tj_suite_passed(&suite)) {
        status = tj_error_add(error, TJ_FAILED,
                              "this binary failed the gate, so the run is refused (--unverified "
                              "overrides this, and marks the output)");
        tj_suite_complain(&suite, TJ_VERDICT_SHORTFALL, error);
    } else if (!quiet) {
        fputs("The gate is passed.\n", stderr);
    }
    tj_suite_free(&suite);
    return status;
}

tj_status tj_gate_require(const tj_sim_config *run, bool quiet, tj_error *error) {
    return require(run, NULL, quiet, error);
}

static bool needed_by_no_run(const tj_sim_config *run) {
    (void)run;
    return false;
}

const tj_gate_part tj_bank_part = {"bank", needed_by_no_run};

tj_status tj_gate_require_for_bank(bool quiet, tj_error *error) {
    return require(NULL, &tj_bank_part, quiet, error);
}

const tj_gate_part tj_thermal_part = {"thermal", needed_by_no_run};

tj_status tj_gate_require_for_thermal(bool quiet, tj_error *error) {
    return require(NULL, &tj_thermal_part, quiet, error);
}

bool tj_gate_on_record_for_thermal(void) {
    tj_suite suite;
    find_missing(&suite, NULL, &tj_thermal_part);
    return suite.count == 0;
}
