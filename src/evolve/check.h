/* Whether a run fits in memory, with what it keeps besides its cells. */
#ifndef TJ_EVOLVE_CHECK_H
#define TJ_EVOLVE_CHECK_H

#include "evolve/sim.h"

/* As tj_sim_check_cells, when rank 0 also holds a record of light of so many bytes. */
tj_status tj_sim_check_record(const tj_mesh_config *mesh, double cells, double record,
                              tj_error *error);

#endif
