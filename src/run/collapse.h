/* The diagnosis of a time step that has collapsed. */
#ifndef TJ_RUN_COLLAPSE_H
#define TJ_RUN_COLLAPSE_H

#include "evolve/sim.h"

/* Names the cell that sets the step `dt`, which is not above `least`, and gives its state. Every
 * rank calls it, and gets TJ_FAILED with the same message. */
tj_status tj_report_collapse(const tj_sim *sim, double dt, double least, tj_error *error);

#endif
