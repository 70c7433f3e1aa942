#include "problems/problem.h"

#include <string.h>

#define PROBLEM(name) extern const tj_problem tj_##name##_problem;
#include "problems/problems.def"
#undef PROBLEM

static const tj_problem *const problems[] = {
#define PROBLEM(name) &tj_##name##_problem,
#include "problems/problems.def"
#undef PROBLEM
    NULL,
};

const tj_problem *tj_problem_at(int index) {
    const int count = (int)(sizeof problems / sizeof(const tj_problem *));
    return index >= 0 && index < count ? problems[index] : NULL;
}

const tj_problem *tj_problem_find(const char *name) {
    const tj_problem *const *problem = problems;
    while (*problem && strcmp((*problem)->name, name) != 0) {
        problem++;
    }
    return *problem;
}

void tj_medium_imply(const tj_medium *medium, const tj_draft *draft) {
    const bool own = medium->kind == TJ_MEDIUM_OWN;
    const char *kind = NULL;
    if (tj_is_set(medium->file)) {
        kind = "table";
    } else if (draft->is_given(draft->context, "problem.medium_slope")) {
        kind = "power_law";
    } else if (own && draft->is_given(draft->context, "problem.wind_density")) {
        kind = "wind";
    } else if (own && draft->is_given(draft->context, "problem.n_ambient")) {
        kind = "uniform";
    }
    if (kind) {
        (void)draft->offer(draft->context, "problem.medium", kind);
    }
    /* A slow blast in a medium steeper than a wind leaves a true vacuum, whose density would fall
     * until it underflowed. */
    if (medium->kind == TJ_MEDIUM_POWER_LAW || medium->kind == TJ_MEDIUM_TABLE) {
        (void)draft->offer(draft->context, "hydro.rho_floor", "1e-90");
    }
}
