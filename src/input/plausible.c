#include "input/plausible.h"

#include <math.h>

#include "input/dimension.h"

typedef struct {
    const char *unit;
    double least, most;
} range;

/* Generous: from a kilometre to a small galaxy, and up to a neutron star's density and pressure,
 * and the field that has that pressure. */
static range range_of(tj_dimension dimension) {
    static const range ranges[] = {
        [TJ_DIM_LENGTH] = {"cm", 1e4, 1e21},        [TJ_DIM_TIME] = {"s", 1e-4, 1e17},
        [TJ_DIM_MASS] = {"g", 1e20, 1e45},          [TJ_DIM_DENSITY] = {"g/cm3", 0, 1e16},
        [TJ_DIM_PRESSURE] = {"dyn/cm2", 0, 1e37},   [TJ_DIM_ENERGY] = {"erg", 1e30, 1e58},
        [TJ_DIM_POWER] = {"erg/s", 1e30, 1e60},     [TJ_DIM_MASS_RATE] = {"g/s", 1e10, 1e38},
        [TJ_DIM_ANGULAR_SPEED] = {"rad/s", 0, 2e4}, [TJ_DIM_FIELD] = {"G", 0, 1e18},
    };
    return (size_t)dimension < sizeof ranges / sizeof *ranges ? ranges[dimension] : (range){0};
}

const char *tj_cgs_unit(tj_dimension dimension) {
    return range_of(dimension).unit;
}

double tj_in_cgs(tj_dimension dimension, double bare) {
    tj_error unused = {0};
    double factor = 1;
    (void)tj_unit_factor(tj_cgs_unit(dimension), dimension, &factor, &unused);
    return bare / factor;
}

bool tj_is_ordinary(tj_dimension dimension, double cgs) {
    const range usual = range_of(dimension);
    return fabs(cgs) > usual.least && fabs(cgs) <= usual.most;
}

bool tj_is_mistaken(tj_dimension dimension, double bare) {
    return tj_is_ordinary(dimension, bare) &&
           !tj_is_ordinary(dimension, tj_in_cgs(dimension, bare));
}
