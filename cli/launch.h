/* What `run` and `resume` share: the gate before a run, and the pictures after it. */
#ifndef TJ_CLI_LAUNCH_H
#define TJ_CLI_LAUNCH_H

#include "run/run.h"

/* Sets `options->verified`. A production problem needs a pass of the gate unless `unverified`; rank
 * 0 runs it if none is on record, while the others sleep. */
tj_status tj_launch_gate(const tj_setup *setup, bool unverified, tj_run_options *options,
                         tj_error *error);

/* After a run has finished: draws a production run that has reached time.end, and says where the
 * results are. */
void tj_launch_conclude(const tj_setup *setup, const tj_run_options *options);

#endif
