#include "evolve/local/bands.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>

#include "base/simd.h"

/* A ramp spans half an octave, whatever the cells, so that its error is of second order. */
enum { RAMP_NODES = TJ_NODES_AN_OCTAVE / 2 };

/* Whether kicks may grow from `kick` to twice that, over the ramp that begins at a node. They do so
 * evenly in volume, which is later than evenly in r. */
static bool can_rise(const tj_kick_limits *limits, int first, double kick) {
    const double *r = limits->radius + first;
    for (int k = 0; k < RAMP_NODES; k++) {
        const double risen = (r[k + 1] - r[0]) / (r[RAMP_NODES] - r[0]);
        if (kick * (1 + risen) > limits->longest[first + k]) {
            return false;
        }
    }
    return true;
}

tj_bands tj_bands_make(const tj_kick_limits *limits, double length) {
    tj_bands bands = {.ramp = {INFINITY}, .edge = {INFINITY}};
    double kick = length;
    for (; kick > limits->longest[0] && bands.levels < TJ_MOST_LEVELS; kick *= 0.5) {
        bands.levels++;
    }
    for (int level = bands.levels, node = 0; level > 0; level--, kick *= 2, node += RAMP_NODES) {
        while (node + RAMP_NODES < TJ_RADIAL_NODES && !can_rise(limits, node, kick)) {
            node++;
        }
        const bool found = node + RAMP_NODES < TJ_RADIAL_NODES;
        bands.ramp[level] = found ? limits->radius[node] : (double)INFINITY;
        bands.edge[level] = found ? limits->radius[node + RAMP_NODES] : (double)INFINITY;
    }
    return bands;
}

TJ_INLINE double cube(double r) {
    return r * r * r;
}

/* From a to b, of the function that rises evenly from 0 at 0 to 1 at 1. */
TJ_INLINE double mean_of_ramp(double a, double b) {
    const double lower = tj_min(tj_max(a, 0), 1);
    const double upper = tj_min(tj_max(b, 0), 1);
    const double integral = 0.5 * (upper - lower) * (upper + lower) + (tj_max(b, 1) - tj_max(a, 1));
    return integral / tj_max(b - a, DBL_MIN);
}

void tj_bands_weigh(const tj_bands *bands, int level, int count, const double *r, double *weight) {
    const int padded = tj_padded(count);
    double level_part = 1.0 / (1 << (bands->levels - level));
    int passed = bands->levels; /* the finest level that reaches any of the shells */
    for (; passed > level && bands->edge[passed] <= r[0]; passed--) {
        level_part *= 2;
    }
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        weight[i] = level_part;
    }
    for (int k = passed; k >= level && bands->ramp[k] < r[count]; k--, level_part *= 2) {
        const double from = cube(bands->ramp[k]);
        const double per_width = 1 / (cube(bands->edge[k]) - from);
        const double change = k > level ? level_part : -1;
#pragma omp simd
        for (int i = 0; i < padded; i++) {
            weight[i] += change * mean_of_ramp((cube(r[i]) - from) * per_width,
                                               (cube(r[i + 1]) - from) * per_width);
        }
    }
}
