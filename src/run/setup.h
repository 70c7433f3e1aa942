/* Every value of a run: declared defaults, under the preset, the file and the overrides. */
#ifndef TJ_RUN_SETUP_H
#define TJ_RUN_SETUP_H

#include "problems/problem.h"
#include "run/schedule.h"

typedef struct tj_parameters tj_parameters;

typedef struct {
    const tj_problem *problem;
    void *problem_self;
    tj_sim_config sim;
    tj_schedule_config schedule; /* when to stop, and when to write */
    tj_parameters *parameters;   /* the parser's record of each value */
} tj_setup;

/* `source` is a preset's name or an INI file's path; `overrides` are "section.key=value" and end
 * with NULL. Returns NULL, with every error found, on bad input. */
tj_setup *tj_setup_load(const char *source, const char *const *overrides, tj_error *error);

/* From the text that tj_setup_print gave. Only resumable keys may be overridden. */
tj_setup *tj_setup_resume(const char *text, const char *const *overrides, tj_error *error);

/* The resolved, commented INI, which loads back to the same bits. The caller frees it. */
char *tj_setup_print(const tj_setup *setup);

void tj_setup_free(tj_setup *setup);

#endif
