/* What the cases of passive scalars share. */
#ifndef TJ_VERIFY_SCALARS_H
#define TJ_VERIFY_SCALARS_H

#include "verify/case.h"

extern const tj_gate_part tj_scalars_part;

/* The scalars of the rough gas, and the two values that each has in it at random. */
typedef struct {
    const char *name;
    tj_range values;
} tj_rough_scalar;

enum { TJ_ROUGH_UNIFORM = 3, TJ_ROUGH_SCALARS };
extern const tj_rough_scalar tj_rough_scalars[TJ_ROUGH_SCALARS];

/* An uneven blast; or cold, fast streams that empty some cells in a step, so that second-order
 * fluxes would take a scalar out of its bounds. */
typedef enum { TJ_ROUGH_BLAST, TJ_ROUGH_STREAMS } tj_rough_flow;

/* The overrides for the table preset to start from such a flow between r = 1 and 2. Its table
 * has those scalars, and more that are named x5 to x16. NULL fails the case. */
const char *tj_trial_rough_gas(tj_trial *trial, tj_rough_flow flow);

#endif
