/* What is refused before a simulation is made. */
#ifndef TJ_EVOLVE_CHECK_H
#define TJ_EVOLVE_CHECK_H

#include "evolve/state.h"

/* Reports every combination of values that cannot work. It is quick, and allocates nothing. */
tj_status tj_sim_check(const tj_sim_config *config, tj_error *error);

/* Refuses so many cells as pass the limit, or whose share on this machine passes its memory. */
tj_status tj_sim_check_cells(const tj_sim_config *config, double cells, tj_error *error);

/* The same, when the ranks also share a record of light of so many bytes. */
tj_status tj_sim_check_record(const tj_sim_config *config, double cells, double record,
                              tj_error *error);

#endif
