/* Passive scalars: numbers that the rest mass carries, and that nothing else feels. A cell holds
 * its mass times the scalar. */
#ifndef TJ_PHYSICS_SCALARS_H
#define TJ_PHYSICS_SCALARS_H

#include "physics/fluid.h"

/* Makes a cell's total agree with its value again, once a floor has changed that or the mass, and
 * books the change. */
TJ_INLINE void tj_scalar_restore(double *total, double mass, double value, double *added) {
    *added += mass * value - *total;
    *total = mass * value;
}

#endif
