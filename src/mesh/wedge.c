#include "mesh/wedge.h"

#include <math.h>

#include "base/units.h"

/* x - sin(x), without the cancellation in a narrow wedge. */
static double sine_deficit(double x) {
    if (x > 0.1) {
        return x - sin(x);
    }
    const double x2 = x * x;
    return x * x2 / 6 * (1 - x2 / 20 * (1 - x2 / 42 * (1 - x2 / 72 * (1 - x2 / 110))));
}

/* A face's area, times the fall of b^2 from the wedge to there. The axis has no area. */
static double hoop_term(double mean_sin, double theta) {
    return tj_on_axis(theta) ? 0 : sin(theta) - mean_sin * mean_sin / sin(theta);
}

tj_wedge tj_wedge_make(double lower, double upper) {
    const double middle = 0.5 * (lower + upper);
    const double half = 0.5 * (upper - lower);
    const double cot = cos(middle) / sin(middle);
    const double sine_integral = 2 * sin(middle) * sin(half);
    const double offset = (2 * half * tj_square(sin(0.5 * half)) - sine_deficit(half)) / sin(half);
    const double centre = middle + cot * offset;
    const double sine2_integral =
        0.5 * sine_deficit(2 * half) + tj_square(sin(middle)) * sin(2 * half);
    const double mean_sin = sine2_integral / sine_integral;
    return (tj_wedge){.lower = lower,
                      .upper = upper,
                      .centre = centre,
                      .angle = {sin(centre), cos(centre)},
                      .solid_angle = 2 * TJ_PI * sine_integral,
                      .mean_sin = mean_sin,
                      .mean_cot = cot,
                      .hoop = 0.5 * (hoop_term(mean_sin, upper) - hoop_term(mean_sin, lower)) /
                              sine_integral,
                      .breadth = 2 * TJ_PI};
}

tj_wedge tj_wedge_sector(tj_wedge wedge, double phi, double breadth) {
    wedge.solid_angle *= breadth / wedge.breadth;
    wedge.phi = phi;
    wedge.breadth = breadth;
    return wedge;
}

bool tj_wedge_is_ring(const tj_wedge *wedge) {
    return wedge->breadth == 2 * TJ_PI;
}

double tj_wedge_side_sin(const tj_wedge *wedge) {
    return wedge->solid_angle / (wedge->breadth * (wedge->upper - wedge->lower));
}

bool tj_on_axis(double theta) {
    return theta < 1e-12 || theta > TJ_PI - 1e-12;
}

double tj_wedge_middle(const tj_wedge *wedge) {
    return 0.5 * (wedge->lower + wedge->upper);
}

void tj_wedge_direction(const tj_wedge *wedge, double n[TJ_DIMENSIONS]) {
    const double theta = tj_wedge_middle(wedge);
    n[0] = sin(theta) * cos(wedge->phi);
    n[1] = sin(theta) * sin(wedge->phi);
    n[2] = cos(theta);
}
