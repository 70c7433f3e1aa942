/* The gate: no production run without a pass of the gate tier by this very binary. */
#ifndef TJ_VERIFY_GATE_H
#define TJ_VERIFY_GATE_H

#include <stdbool.h>

#include "base/error.h"

/* Whether a pass by this binary is on record. It runs nothing. */
bool tj_gate_on_record(void);

/* TJ_OK if a pass is on record. Otherwise it runs the gate in this process alone, with its checks
 * on standard error (a single line if `quiet`), and records a pass. A failure is TJ_FAILED, with
 * each failed check named in `error`. */
tj_status tj_gate_require(bool quiet, tj_error *error);

#endif
