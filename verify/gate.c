#include "verify/gate.h"

#include "verify/record.h"

bool tj_gate_on_record(void) {
    return tj_pass_on_record(tj_build_id_read());
}

static int gate_size(void) {
    int size = 0;
    for (int i = 0; tj_case_at(i) != NULL; i++) {
        size += tj_case_at(i)->cost[TJ_TIER_GATE] > 0;
    }
    return size;
}

void tj_gate_conclude(const tj_suite *suite) {
    int passed = 0;
    for (int i = 0; i < suite->count; i++) {
        const tj_trial *trial = &suite->trials[i];
        if (trial->tier == TJ_TIER_GATE && tj_trial_verdict(trial) == TJ_VERDICT_FAIL) {
            tj_pass_revoke(tj_build_id_read());
            return;
        }
        passed += trial->tier == TJ_TIER_GATE && tj_trial_verdict(trial) == TJ_VERDICT_PASS;
    }
    if (passed > 0 && passed == gate_size() && !tj_pass_record(tj_build_id_read())) {
        fputs("tetrajet: the pass cannot be recorded, so the gate will run again next time; set "
              "XDG_CACHE_HOME to a folder that you can write to\n",
              stderr);
    }
}

tj_status tj_gate_require(bool quiet, tj_error *error) {
    if (tj_gate_on_record()) {
        return TJ_OK;
    }
    tj_suite suite;
    tj_suite_of_tier(&suite, TJ_TIER_GATE);
    fprintf(stderr,
            "This binary has no pass on record: running the gate first (about %.0f CPU s).\n",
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
