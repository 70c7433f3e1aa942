/* What `resume` needs of `converge`. */
#ifndef TJ_CLI_CONVERGE_H
#define TJ_CLI_CONVERGE_H

#include "run/run.h"

/* Continues the study in `options->directory`, through to its table and page. */
tj_status tj_converge_resume(const char *const *overrides, bool unverified, tj_run_options *options,
                             tj_error *error);

#endif
