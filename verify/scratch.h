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

#endif
