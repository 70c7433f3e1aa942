/* Which runs have a mirror image in the equator. */
#ifndef TJ_RADIATION_HEMISPHERE_H
#define TJ_RADIATION_HEMISPHERE_H

#include <stdbool.h>

#include "base/units.h"

/* The margin lets an equator that was written to a few digits count as the equator. */
static inline bool tj_is_northern(double theta) {
    return theta < 0.5 * TJ_PI + 1e-3;
}

#endif
