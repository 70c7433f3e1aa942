#include "mesh/polar_spacing.h"

#include <math.h>

#include "base/bisect.h"
#include "mesh/wedge.h"

static const double greatest_focus = 100;

/* The k for which sinh(k) / k is the focus, by Newton's method from above. */
static double growth_for(double focus) {
    double k = sqrt(6 * (focus - 1));
    for (int iteration = 0; iteration < 32; iteration++) {
        k -= (sinh(k) - focus * k) / (cosh(k) - focus);
    }
    return k;
}

/* Of a range `width`, the part before the share x of its rings. */
static double stretch(const tj_polar_spacing *spacing, double width, double x) {
    const double linear = 1 / spacing->focus;
    if (spacing->law == TJ_FOCUS_CUBIC || spacing->focus < 1 + 1e-6) {
        return width * x * (linear + (1 - linear) * x * x);
    }
    const double k = growth_for(spacing->focus);
    return width * sinh(k * x) / sinh(k);
}

double tj_polar_face(const tj_polar_spacing *spacing, int index, int rings) {
    const double lowest = spacing->theta_min;
    const double highest = spacing->theta_max;
    if (index == rings) {
        return highest;
    }
    if (!(spacing->south && spacing->focus > 1 && tj_on_axis(lowest) && tj_on_axis(highest))) {
        return lowest + stretch(spacing, highest - lowest, (double)index / rings);
    }
    const double half = 0.5 * (highest - lowest);
    return 2 * index <= rings ? lowest + stretch(spacing, half, 2.0 * index / rings)
                              : highest - stretch(spacing, half, 2.0 * (rings - index) / rings);
}

typedef struct {
    tj_polar_spacing spacing;
    int rings;
    double face;
} first_ring;

/* How far short of that ring's face this focus would put it. */
static double shortfall(const void *context, double focus) {
    const first_ring *ring = context;
    tj_polar_spacing spacing = ring->spacing;
    spacing.focus = focus;
    return ring->face - tj_polar_face(&spacing, 1, ring->rings);
}

/* Gives it the focus of the first ring, and returns how far the other faces then miss. */
static double fit_focus(tj_polar_spacing *spacing, const double *face, int rings) {
    const first_ring ring = {*spacing, rings, face[1]};
    spacing->focus = round(1e9 * tj_bisect(shortfall, &ring, 1, greatest_focus)) / 1e9;
    double miss = 0;
    for (int index = 1; index < rings; index++) {
        miss = fmax(miss, fabs(tj_polar_face(spacing, index, rings) - face[index]));
    }
    return miss;
}

void tj_polar_spacing_fit(tj_polar_spacing *best, const double *face, int rings) {
    double least = INFINITY;
    for (tj_focus_law law = TJ_FOCUS_CUBIC; law <= TJ_FOCUS_SINH; law++) {
        for (int south = 1; south >= 0; south--) {
            tj_polar_spacing spacing = {best->theta_min, best->theta_max, .law = law,
                                        .south = south};
            const double miss = fit_focus(&spacing, face, rings);
            /* One that does as well, to the digits that a file may have, does not replace it. */
            if (miss < least - 1e-5) {
                *best = spacing;
                least = miss;
            }
        }
    }
}
