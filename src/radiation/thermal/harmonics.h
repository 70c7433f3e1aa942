/* Real spherical harmonics, in which the light's dependence on direction is kept. A sum of them is
 * smooth, has no bins, and is as good on the axis as anywhere. */
#ifndef TJ_RADIATION_THERMAL_HARMONICS_H
#define TJ_RADIATION_THERMAL_HARMONICS_H

#include <stdbool.h>

#include "radiation/thermal/space.h"

enum {
    TJ_MOST_DEGREE = 12,
    TJ_MOST_HARMONICS = (TJ_MOST_DEGREE + 1) * (TJ_MOST_DEGREE + 1),
};

/* Those up to a degree that the ejecta's symmetries allow. */
typedef struct {
    int degree, order; /* the highest l and m */
    bool mirrored;
    int count;
    unsigned char degree_of[TJ_MOST_HARMONICS];
    double rise[TJ_MOST_DEGREE + 1][TJ_MOST_DEGREE + 2]; /* of their recurrence, by m and l */
    double fall[TJ_MOST_DEGREE + 1][TJ_MOST_DEGREE + 2];
    double first[TJ_MOST_DEGREE + 1];
} tj_harmonics;

void tj_harmonics_init(tj_harmonics *set, int degree, bool axisymmetric, bool mirrored);

/* The first is 1, and the mean square of each over the sphere is 1. */
void tj_harmonics_at(const tj_harmonics *set, tj_xyz direction, double *values);

#endif
