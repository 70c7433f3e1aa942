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
