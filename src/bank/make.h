/* Makes the runs that a bank lacks. Any number of processes may do so at once, on any machines that
 * see the folder: each claims a run by a lock, and does as many side by side as it has threads. */
#ifndef TJ_BANK_MAKE_H
#define TJ_BANK_MAKE_H

#include "bank/recipe.h"
#include "run/options.h"

/* Makes the folder, and waits until no other process is changing the bank's own files. */
tj_status tj_bank_lock(const char *folder, tj_lock *lock, tj_error *error);

/* With that lock: records the recipe and lists its runs, of which the failed ones get another try.
 */
tj_status tj_bank_open(const tj_bank_recipe *recipe, const char *folder, tj_error *error);

/* Does this process's share of the runs of the bank in `options->directory`. Every rank calls it. A
 * run's failure is left in its folder, and is no failure here. TJ_STOPPED after a signal or
 * output.wall_limit. */
tj_status tj_bank_make(const tj_run_options *options, tj_error *error);

#endif
