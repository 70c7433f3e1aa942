/* What a run says of a star: when the jet leaves it, and whether its gravity is weak. */
#ifndef TJ_RUN_STAR_REPORT_H
#define TJ_RUN_STAR_REPORT_H

#include "run/state.h"

/* After each real step, and with the state that the process starts from. Every rank calls it. */
void tj_star_watch(tj_run_state *run);

/* Says on standard error when the jet broke out, and what jet and cocoon hold. Every rank calls
 * it. */
void tj_star_report(const tj_run_state *run);

#endif
