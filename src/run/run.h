/* A run from start to end. The jet and the verification cases take this same path. */
#ifndef TJ_RUN_RUN_H
#define TJ_RUN_RUN_H

#include "diagnostics/totals.h"
#include "run/options.h"
#include "run/resume.h"
#include "run/setup.h"

/* TJ_STOPPED if a signal or the wall-clock limit ended it early, with a checkpoint. */
tj_status tj_run(tj_setup *setup, const tj_run_options *options, tj_error *error);

/* Finds what tj_run would refuse before it fills a cell, such as a bad table. It uses `setup` up.
 */
tj_status tj_run_check(tj_setup *setup, tj_error *error);

/* Continues the run that tj_resume_open found in `options->directory`. */
tj_status tj_run_resumed(const tj_resume *resume, const tj_run_options *options, tj_error *error);

#endif
