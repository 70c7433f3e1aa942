/* Files that a case needs while it runs. They are in a private folder in $TMPDIR, or failing that
 * in /tmp or the working folder, which is removed when the case returns. */
#ifndef TJ_VERIFY_SCRATCH_H
#define TJ_VERIFY_SCRATCH_H

#include "verify/case.h"

/* The path for a file of that name. NULL fails the case. */
const char *tj_trial_path(tj_trial *trial, const char *name);

/* Writes a CSV file, in place of any of that name, and returns its path. `heading` names the
 * columns, between commas, and `values` holds one row after another. NULL fails the case. */
const char *tj_trial_table(tj_trial *trial, const char *name, const char *heading, int rows,
                           const double *values);

/* Whether the next runs of tj_trial_run write their files into that folder. */
void tj_trial_save_runs(tj_trial *trial, bool saving);

/* Goes on with the run in the options' directory, with one override. */
tj_status tj_resume_saved(const tj_run_options *options, const char *override, tj_error *error);

#endif
