/* What the cases of hydro.field = toroidal share. */
#ifndef TJ_VERIFY_MAGNETIC_H
#define TJ_VERIFY_MAGNETIC_H

#include "verify/case.h"

extern const tj_gate_part tj_magnetic_part;

#endif
