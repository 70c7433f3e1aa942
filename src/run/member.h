/* A run that is one of several, in a study or a bank, and whose setup comes from there. */
#ifndef TJ_RUN_MEMBER_H
#define TJ_RUN_MEMBER_H

#include "run/run.h"

/* The time at which the run in `folder` finished with these parameters, apart from those that
 * `may_differ`; NAN if it has not. */
double tj_member_finishing_time(const char *folder, const tj_setup *setup,
                                bool (*may_differ)(const tj_param *));

/* Starts the run in `options.directory`, or continues the one that is there, whose setup may differ
 * in resumable keys only. */
tj_status tj_member_run(tj_setup *setup, tj_run_options options, tj_error *error);

#endif
