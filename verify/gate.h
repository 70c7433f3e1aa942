/* The gate: no production run without a pass of the gate tier by this very binary. */
#ifndef TJ_VERIFY_GATE_H
#define TJ_VERIFY_GATE_H

#include "verify/suite.h"

/* Whether a pass by this binary is on record. It runs nothing. */
bool tj_gate_on_record(void);

/* TJ_OK if a pass is on record. Otherwise it runs the gate in this process alone, with a line for
 * each case on standard error (a single line if `quiet`), and records a pass. A failure is
 * TJ_FAILED, with the failed checks of the first case that fails named in `error`. */
tj_status tj_gate_require(bool quiet, tj_error *error);

/* Draws the consequence of a suite that has run. A pass of every case of the gate, at the gate's
 * sizes, is recorded. A failure of any one of them revokes an earlier pass. */
void tj_gate_conclude(const tj_suite *suite);

#endif
