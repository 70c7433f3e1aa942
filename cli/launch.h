/* What the commands that run a simulation share: their options, the gate before a run, and the
 * pictures after it. */
#ifndef TJ_CLI_LAUNCH_H
#define TJ_CLI_LAUNCH_H

#include "bank/model.h"
#include "cli/command.h"
#include "run/run.h"

#define TJ_LAUNCH_USAGE                                                                            \
    "PRESET|FILE.ini [section.key=value ...] [--out DIR] [--unverified] [--quiet]"
#define TJ_LAUNCH_HELP                                                                             \
    "  --out DIR      where to write; by default the first free of PROBLEM-001, PROBLEM-002, "     \
    "...\n"                                                                                        \
    "  --unverified   do not ask for a pass of the gate; every output records this\n"              \
    "  --quiet        show no progress\n\n"

/* Takes those options out of `arguments`, and requires that a preset or a file is left. */
tj_status tj_launch_options(const tj_command *command, const char **arguments,
                            tj_run_options *options, bool *unverified, tj_error *error);

/* Makes the default folder, and points `options->directory` at its name in `folder`. */
tj_status tj_launch_fresh_folder(const tj_setup *setup, tj_run_options *options, tj_path *folder,
                                 tj_error *error);

/* Sets `options->verified`. A production problem needs a pass of the gate unless `unverified`; rank
 * 0 runs the parts of it that the run needs and that are not on record, while the others sleep. */
tj_status tj_launch_gate(const tj_setup *setup, bool unverified, tj_run_options *options,
                         tj_error *error);

/* Sets `verified` for what is made from records: the runs must be verified, and so must this
 * build. For verified runs it therefore asks for a pass of the gate, unless `unverified`. */
tj_status tj_launch_stamp(const tj_model *model, bool unverified, bool *verified, tj_error *error);

/* For thermal light. On entry `verified` says that the run is verified, and that --unverified was
 * not given. Only then is a pass of the gate asked for, with its part for thermal light. */
tj_status tj_launch_thermal_stamp(bool *verified, bool quiet, tj_error *error);

/* Before a model is observed: sets `verified` as tj_launch_stamp does, and if the view has thermal
 * light, asks for that part of the gate too, and gives the model that light. */
tj_status tj_launch_observer(tj_model *model, const char *folder, const tj_view *view,
                             bool unverified, bool *verified, tj_error *error);

/* After a run has finished: draws a production run that has reached time.end, and says where the
 * results are. */
void tj_launch_conclude(const tj_setup *setup, const tj_run_options *options);

#endif
