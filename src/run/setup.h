/* Every value of a run: declared defaults, under the preset, the file and the overrides. */
#ifndef TJ_RUN_SETUP_H
#define TJ_RUN_SETUP_H

#include "problems/problem.h"
#include "radiation/config.h"
#include "run/schedule.h"
#include "run/start.h"

#include <stdio.h>

typedef struct tj_parameters tj_parameters;

typedef struct {
    const tj_problem *problem;
    int problem_index; /* in the table of problems */
    void *problem_self;
    tj_sim_config sim;
    tj_schedule_config schedule; /* when to stop, and when to write */
    tj_radiation_config radiation;
    tj_start_config start;
    tj_parameters *parameters; /* the parser's record of each value */
} tj_setup;

/* `source` is a preset's name, an INI file's path, or that of a snapshot to start from; `overrides`
 * are "section.key=value" and end with NULL. Returns NULL, with every error found, on bad input. */
tj_setup *tj_setup_load(const char *source, const char *const *overrides, tj_error *error);

/* What tj_setup_load takes `source` for. If it is nothing, `error` says so. */
typedef enum {
    TJ_SETUP_NOTHING,
    TJ_SETUP_PRESET,
    TJ_SETUP_SNAPSHOT,
    TJ_SETUP_FILE
} tj_setup_source;
tj_setup_source tj_setup_source_of(const char *source, tj_error *error);

/* The problem of a preset's name, or of a parameter file's text; NULL if there is none. */
const tj_problem *tj_setup_problem_named(const char *source);
const tj_problem *tj_setup_problem_in(const char *text);

/* As tj_setup_load, from a file's text (see input/text.h). `file` is for messages and relative
 * paths. */
tj_setup *tj_setup_parse(const char *text, const char *file, const char *const *overrides,
                         tj_error *error);

/* The declared defaults alone, with no preset and no check. `problem` may be NULL. */
tj_setup *tj_setup_defaults(const tj_problem *problem, tj_error *error);

/* From the text that tj_setup_print gave. Only resumable keys may be overridden. */
tj_setup *tj_setup_resume(const char *text, const char *const *overrides, tj_error *error);

/* The resolved, commented INI, which loads back to the same bits. The caller frees it. NULL
 * for lack of memory. */
char *tj_setup_print(const tj_setup *setup);

/* Whether two setups agree in every key but those that `may_differ`. Each difference is added to
 * `error`. */
bool tj_setup_same(const tj_setup *old, const tj_setup *new, bool (*may_differ)(const tj_param *),
                   tj_error *error);

/* tj_start_fill, for a setup that may have been resumed. */
tj_status tj_setup_fill_from_snapshot(tj_setup *setup, tj_sim *sim, tj_error *error);

/* The problem's medium; NULL if it has none. A table's is empty until tj_medium_load. */
tj_medium *tj_setup_medium(const tj_setup *setup);

/* Whether a mesh's resolved n_r is the one that mesh.n_r = 0 gives. */
bool tj_has_square_cells(tj_mesh_config mesh);

/* Every key of every problem, as Markdown tables. */
tj_status tj_setup_print_manual(FILE *out, tj_error *error);

/* Also releases what the problem's `prepare` allocated. */
void tj_setup_free(tj_setup *setup);

#endif
