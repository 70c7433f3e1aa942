/* Keys that a user has changed, but that the run's other choices leave with nothing to act on. */
#ifndef TJ_RUN_IDLE_KEYS_H
#define TJ_RUN_IDLE_KEYS_H

#include "run/setup.h"

/* Prints one line for each. */
void tj_warn_of_idle_keys(const tj_setup *setup, FILE *out);

#endif
