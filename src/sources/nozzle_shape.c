#include "sources/nozzle_shape.h"

#include <math.h>

#include "base/draw.h"
#include "base/units.h"

enum { DRAW_SIZE = 16, DRAW_BEARING };

/* One of the directions that a wobble passes through, as a normal deviate on each of two axes. */
static void add_knot(int seed, double knot, double weight, double lean[2]) {
    const double size = sqrt(-log1p(-tj_draw(seed, DRAW_SIZE, knot, 0)));
    const double bearing = 2 * TJ_PI * tj_draw(seed, DRAW_BEARING, knot, 0);
    lean[0] += weight * size * cos(bearing);
    lean[1] += weight * size * sin(bearing);
}

tj_direction tj_nozzle_axis(const tj_engine_config *config, double time) {
    if (config->tilt == 0 && config->wobble == 0) {
        return (tj_direction){0, 0, 1};
    }
    const double phase = 2 * TJ_PI * time / config->precession_period;
    double lean[] = {config->tilt * cos(phase), config->tilt * sin(phase)};
    if (config->wobble > 0) {
        /* The squares of the two weights add up to 1, and each starts and ends level. */
        const double knot = floor(time / config->wobble_time);
        const double x = time / config->wobble_time - knot;
        const double blend = 0.5 * TJ_PI * x * x * (3 - 2 * x);
        add_knot(config->seed, knot, config->wobble * cos(blend), lean);
        add_knot(config->seed, knot + 1, config->wobble * sin(blend), lean);
    }
    const double angle = hypot(lean[0], lean[1]);
    const double scale = angle > 0 ? sin(angle) / angle : 0;
    return (tj_direction){scale * lean[0], scale * lean[1], cos(angle)};
}

double tj_cosine_from(tj_direction axis, const tj_wedge *wedge) {
    return wedge->angle.sin * (axis.x * cos(wedge->phi) + axis.y * sin(wedge->phi)) +
           axis.z * wedge->angle.cos;
}

/* The share of one hemisphere's nozzle between two cosines, both positive. */
static double share_between(const tj_engine_config *config, double near, double far) {
    if (near == far) {
        return 0;
    }
    const double sharpness = 1 / (config->angle * config->angle);
    if (isinf(config->wing_index)) {
        return exp((near - 1) * sharpness) * expm1((far - near) * sharpness) / expm1(-sharpness);
    }
    const double power = 1 - 0.5 * config->wing_index;
    const double scale = 2 * sharpness / config->wing_index;
    const double base = (1 - near) * scale;
    return exp(power * log1p(base)) * expm1(power * log1p((near - far) * scale / (1 + base))) /
           expm1(power * log1p(scale));
}

static double upright_share(const tj_engine_config *config, const tj_wedge *wedge) {
    const double top = cos(wedge->lower);
    const double bottom = cos(wedge->upper);
    return (share_between(config, fmax(top, 0), fmax(bottom, 0)) +
            share_between(config, fmax(-bottom, 0), fmax(-top, 0))) *
           (wedge->breadth / (2 * TJ_PI));
}

/* The nozzle at a cosine from its axis, over its value there. */
static double shape_at(const tj_engine_config *config, double cosine) {
    const double x = (1 - fabs(cosine)) / (config->angle * config->angle);
    return isinf(config->wing_index)
               ? exp(-x)
               : pow(1 + 2 * x / config->wing_index, -0.5 * config->wing_index);
}

/* Its integral over a hemisphere. */
static double shape_total(const tj_engine_config *config) {
    const double width2 = config->angle * config->angle;
    const double b = config->wing_index;
    return -2 * TJ_PI * width2 *
           (isinf(b) ? expm1(-1 / width2)
                     : expm1((1 - 0.5 * b) * log1p(2 / (b * width2))) * b / (b - 2));
}

enum { NODES = TJ_GAUSS_NODES, MOST_PANELS = 32 };

int tj_gauss_angles(double from, double width, int panels, tj_angle *angle, double *weight) {
    static const double nodes[NODES] = {0.069431844202973712, 0.33000947820757187,
                                        0.66999052179242813, 0.93056815579702629};
    static const double weights[NODES] = {0.17392742256872693, 0.32607257743127307,
                                          0.32607257743127307, 0.17392742256872693};
    for (int k = 0; k < panels * NODES; k++) {
        const int panel = k / NODES;
        const double x = from + width * (panel + nodes[k % NODES]) / panels;
        angle[k] = (tj_angle){sin(x), cos(x)};
        weight[k] = weights[k % NODES] * width / panels;
    }
    return panels * NODES;
}

static double leaning_share(const tj_engine_config *config, tj_direction axis,
                            const tj_wedge *wedge) {
    const double height = wedge->upper - wedge->lower;
    const double length = wedge->breadth * fmin(wedge->angle.sin + height, 1);
    const double cosine = tj_cosine_from(axis, wedge);
    const double nearest = fmax(acos(fmin(fabs(cosine), 1)) - height - length, 0);
    if (shape_at(config, cos(nearest)) < exp(-TJ_NOZZLE_CUTOFF)) {
        return 0;
    }
    const double panel = 0.7 * fmax(config->angle, 0.25 * nearest);
    tj_angle theta[NODES * MOST_PANELS];
    tj_angle phi[NODES * MOST_PANELS];
    double d_theta[NODES * MOST_PANELS];
    double d_phi[NODES * MOST_PANELS];
    const int rows = tj_gauss_angles(wedge->lower, height,
                                     (int)fmin(1 + height / panel, MOST_PANELS), theta, d_theta);
    const int columns = tj_gauss_angles(wedge->phi - 0.5 * wedge->breadth, wedge->breadth,
                                        (int)fmin(1 + length / panel, MOST_PANELS), phi, d_phi);
    double sum = 0;
    for (int k = 0; k < columns; k++) {
        const double outward = axis.x * phi[k].cos + axis.y * phi[k].sin;
        for (int j = 0; j < rows; j++) {
            sum += d_phi[k] * d_theta[j] * theta[j].sin *
                   shape_at(config, outward * theta[j].sin + axis.z * theta[j].cos);
        }
    }
    return sum / shape_total(config);
}

double tj_nozzle_share(const tj_engine_config *config, tj_direction axis, const tj_wedge *wedge) {
    const double share = axis.x == 0 && axis.y == 0 ? upright_share(config, wedge)
                                                    : leaning_share(config, axis, wedge);
    return share < exp(-TJ_NOZZLE_CUTOFF) ? 0 : share;
}
