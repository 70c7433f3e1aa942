/* A density that is a power of the radius. */
#ifndef TJ_PROBLEMS_POWER_LAW_H
#define TJ_PROBLEMS_POWER_LAW_H

#include <math.h>

#include "base/units.h"

/* The range of problem.medium_slope, and the steepest law that may reach the centre. */
#define TJ_LEAST_SLOPE (-2.0)
#define TJ_MOST_SLOPE 6.0
#define TJ_MOST_CENTRAL_SLOPE 2.9

/* rho (r / radius)^-slope */
typedef struct {
    double rho, radius, slope;
} tj_power_law;

static inline double tj_power_law_rho(tj_power_law law, double r) {
    return law.rho * pow(r / law.radius, -law.slope);
}

/* Within r, over the whole sphere, for slope < 3. */
static inline double tj_power_law_mass(tj_power_law law, double r) {
    return 4 * TJ_PI * law.rho * pow(law.radius, law.slope) * pow(r, 3 - law.slope) /
           (3 - law.slope);
}

#endif
