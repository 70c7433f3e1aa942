/* The second step of thermal light: packets of light cross the ejecta, once, and leave a table from
 * which any direction, time, heating and scale can be seen. */
#ifndef TJ_RADIATION_THERMAL_TRANSPORT_H
#define TJ_RADIATION_THERMAL_TRANSPORT_H

#include "radiation/thermal/table.h"

/* Of `config` it takes the packets and the seed. It uses OpenMP's threads, and gives the same bits
 * on any number of them. The table does not need the ejecta afterwards. */
tj_status tj_thermal_transport(const tj_ejecta *ejecta, const tj_thermal_config *config,
                               tj_thermal_table **table, tj_error *error);
void tj_thermal_table_free(tj_thermal_table *table);

/* It is one block from malloc, of this many bytes and with no pointers. */
size_t tj_thermal_table_size(const tj_thermal_table *table);

#endif
