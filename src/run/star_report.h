/* What a run says of a star: what becomes of the jet in it, and whether its gravity is weak. Every
 * rank calls these. */
#ifndef TJ_RUN_STAR_REPORT_H
#define TJ_RUN_STAR_REPORT_H

#include "run/state.h"

/* After each real step, and with the state that the process starts from. */
void tj_star_watch(tj_run_state *run);

/* Gives the jet's fate and figures on standard error, and warns of a jet far slower than its
 * engine.
 */
void tj_star_report(const tj_run_state *run);

#endif
