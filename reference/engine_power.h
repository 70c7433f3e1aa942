/* The energy of an engine whose power is linear between the rows of a table, and zero outside them.
 * It is GSL's integral of its own linear interpolation. */
#ifndef REF_ENGINE_POWER_H
#define REF_ENGINE_POWER_H

#include <stddef.h>

typedef struct {
    size_t rows;
    const double *time, *power; /* the times rise */
} ref_engine_power;

/* Between two times. NaN if memory runs out. */
double ref_engine_energy(const ref_engine_power *table, double from, double to);

#endif
