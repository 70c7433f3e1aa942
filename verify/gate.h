/* The gate: no production run unless this very binary has passed the parts of the gate tier that
 * the run needs. A `run` of NULL, for work that evolves no gas, needs the common part alone. */
#ifndef TJ_VERIFY_GATE_H
#define TJ_VERIFY_GATE_H

#include "verify/suite.h"

/* Whether a pass by this binary of each of those parts is on record. It runs nothing. */
bool tj_gate_on_record(const tj_sim_config *run);

/* TJ_OK if they are. Otherwise it runs the missing parts in this process alone, with a line for
 * each case on standard error (a single line if `quiet`), and records each pass. A failure is
 * TJ_FAILED, with the failed checks of the first case that fails named in `error`. */
tj_status tj_gate_require(const tj_sim_config *run, bool quiet, tj_error *error);

/* The same for interpolating between the runs of a bank, which has a part of its own. */
extern const tj_gate_part tj_bank_part;
tj_status tj_gate_require_for_bank(bool quiet, tj_error *error);

/* And for thermal light, which is worked out after the gas has been evolved. */
extern const tj_gate_part tj_thermal_part;
tj_status tj_gate_require_for_thermal(bool quiet, tj_error *error);
bool tj_gate_on_record_for_thermal(void);

/* Draws the consequence of a suite that has run. A pass of every case of a part, at the gate's
 * sizes, is recorded. A failure of any one of them revokes an earlier pass of that part. */
void tj_gate_conclude(const tj_suite *suite);

#endif
