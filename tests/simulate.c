#include "tests/simulate.h"

#include <check.h>
#include <stdarg.h>
#include <string.h>

enum { MOST_OVERRIDES = 40 };

typedef struct {
    outcome result;
    tj_observer observer;
    void *context;
} watch;

static void look(void *context, const tj_sim *sim, bool last) {
    watch *state = context;
    if (sim->clock.step == 0) {
        state->result.first = tj_sim_totals(sim);
    }
    if (last) {
        state->result.last = tj_sim_totals(sim);
        state->result.stats = sim->stats;
        state->result.time = sim->clock.time;
    }
    if (state->observer) {
        state->observer(state->context, sim, last);
    }
}

outcome simulate(const char *preset, tj_observer observer, void *context, const char *overrides,
                 ...) {
    char text[2048];
    va_list arguments;
    va_start(arguments, overrides);
    (void)vsnprintf(text, sizeof text, overrides, arguments);
    va_end(arguments);
    const char *items[MOST_OVERRIDES + 1] = {0};
    char *rest = NULL;
    for (int i = 0; i < MOST_OVERRIDES; i++) {
        items[i] = strtok_r(i == 0 ? text : NULL, ";", &rest);
    }
    tj_error error = {0};
    tj_setup *setup = tj_setup_load(preset, items, &error);
    ck_assert_msg(setup != NULL, "%s", error.text);
    watch state = {.observer = observer, .context = context};
    const tj_run_options options = {.observer = look, .context = &state};
    ck_assert_msg(tj_run(setup, &options, &error) == TJ_OK, "%s", error.text);
    tj_setup_free(setup);
    return state.result;
}
