/* One gas of each kind, for cases that try them all. */
#ifndef TJ_VERIFY_GASES_H
#define TJ_VERIFY_GASES_H

#include "reference/matter.h"
#include "verify/case.h"

/* That gas for the solver, for the references, and as the overrides that choose it with a field. */
tj_eos tj_trial_eos(tj_eos_kind kind);
ref_matter tj_matter_of(tj_eos_kind kind);
const char *tj_magnetic_gas_keys(tj_trial *trial, tj_eos_kind kind);

#endif
