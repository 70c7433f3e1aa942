/* The users' tables that drive a simulation in time: the engine's power, and the inflow. */
#ifndef TJ_EVOLVE_TABLES_H
#define TJ_EVOLVE_TABLES_H

#include "evolve/state.h"

/* Reads those that the parameters name, and keeps the inner boundary in place until they end. */
tj_status tj_tables_read(tj_sim *sim, tj_error *error);
void tj_tables_free(tj_sim *sim);

/* The parameter that names a table. */
const char *tj_table_key(tj_input input);

#endif
