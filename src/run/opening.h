/* The lines with which a run begins: what it has read and what it holds, in physical units. */
#ifndef TJ_RUN_OPENING_H
#define TJ_RUN_OPENING_H

#include "run/state.h"

/* On standard error. A quiet run shows only the warnings. Every rank calls it. */
void tj_run_introduce(const tj_run_state *run);

#endif
