/* Some of the keys that a run's file keeps. The others are not read, and so the run's tables need
 * not be where they were. */
#ifndef TJ_RUN_KEPT_KEYS_H
#define TJ_RUN_KEPT_KEYS_H

#include "base/error.h"
#include "base/param.h"

/* Fills the struct at `base` from the text of tj_setup_print. A key that the text lacks has its
 * default. `params` must hold no text. */
tj_status tj_kept_keys_read(const tj_param *params, void *base, const char *text, tj_error *error);

#endif
