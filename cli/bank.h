/* What `resume` needs of `bank`. */
#ifndef TJ_CLI_BANK_H
#define TJ_CLI_BANK_H

#include "run/options.h"

/* Continues every run of the bank in `options->directory`. */
tj_status tj_bank_resume(const char *const *overrides, bool unverified, tj_run_options *options,
                         tj_error *error);

#endif
