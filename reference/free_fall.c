#include "reference/free_fall.h"

#include <math.h>

#include "reference/calculus.h"
#include "reference/reference.h"

double ref_free_fall_time(double size) {
    return (acos(sqrt(size)) + sqrt(size * (1 - size))) / M_SQRT2;
}

static double lateness(double size, void *time) {
    return ref_free_fall_time(size) - *(double *)time;
}

double ref_free_fall_size(double time) {
    return ref_bracketed_root((gsl_function){lateness, &time}, 0, 1);
}

enum { MASS, RADIUS, POINTS };

static const ref_argument arguments[] = {
    [MASS] = {"mass", 1, REF_POSITIVE, "the ball's mass"},
    [RADIUS] = {"radius", 1e5, REF_POSITIVE, "its radius at rest"},
    [POINTS] = {"points", 200, REF_COUNT, "rows, evenly spaced in radius"},
    {0},
};

static const char *print(const double *values, FILE *out) {
    const double unit = sqrt(gsl_pow_3(values[RADIUS]) / values[MASS]);
    (void)fputs("time,radius\n", out);
    for (int i = 0; i < (int)values[POINTS]; i++) {
        const double size = 1 - i / values[POINTS];
        ref_print_row(out, 2,
                      (const double[]){unit * ref_free_fall_time(size), values[RADIUS] * size});
    }
    return NULL;
}

const ref_solution ref_free_fall_solution = {
    .name = "free_fall",
    .summary = "the radius of a uniform ball of dust that collapses from rest",
    .arguments = arguments,
    .print = print,
};
