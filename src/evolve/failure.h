/* Naming the cell at which a simulation has failed, and its state. Every rank calls these. */
#ifndef TJ_EVOLVE_FAILURE_H
#define TJ_EVOLVE_FAILURE_H

#include "evolve/stage.h"

/* Fails, with the cause that a verdict gives. */
tj_status tj_report_verdict(const tj_sim *sim, tj_stage_verdict worst, tj_error *error);

/* Fails, and names the cell, if any conserved variable is not finite. */
tj_status tj_sim_audit(const tj_sim *sim, tj_error *error);

/* Fails, and names the cell that sets the time step, with its state. */
tj_status tj_sim_report_collapse(const tj_sim *sim, tj_error *error);

#endif
