/* The regression baseline: the solver's own figures as of the last accepted change. It says nothing
 * of what is right (the limits do), only that nothing has become worse.
 *
 * The file is text. After its heading, a line is: tier, case, figure, value, between tabs. */
#ifndef TJ_VERIFY_BASELINE_H
#define TJ_VERIFY_BASELINE_H

#include "verify/trial.h"

typedef struct tj_baseline tj_baseline;

/* NULL on bad input. With `may_be_absent`, a missing file gives an empty baseline. */
tj_baseline *tj_baseline_read(const char *path, bool may_be_absent, tj_error *error);
void tj_baseline_free(tj_baseline *baseline);

/* Gives each held check its baseline value. A figure that only one of the two has fails the trial,
 * so that renaming or dropping a check is no way around the baseline. */
void tj_baseline_compare(const tj_baseline *baseline, tj_trial *trial);

/* Writes the figures of `trials`, and keeps those of `old` for the other cases in the table. */
tj_status tj_baseline_write(const char *path, const tj_baseline *old, int count,
                            const tj_trial *trials, tj_error *error);

#endif
