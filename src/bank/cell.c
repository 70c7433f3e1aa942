#include "bank/cell.h"

#include <math.h>

#include "base/units.h"
#include "input/value.h"

/* Runs of one energy agree once they are slow, but a narrower one has its jet break sooner. It is
 * given more energy by this power of the ratio of angles, which shares the error between the two.
 */
static const double narrowness_power = 0.5;

/* Media of different slopes are given one density where the jet breaks: at the radius within which
 * the medium's rest mass is this part of the true energy. */
static const double swept_share = 0.3;

/* In a steeper medium no rescaling can set the density at a radius. */
static const double steepest = 2.5;

bool tj_axis_is_logarithmic(const tj_bank_axis *axis) {
    return axis->values.value[0] > 0;
}

double tj_axis_coordinate(const tj_bank_axis *axis, double value) {
    return tj_axis_is_logarithmic(axis) ? log(value) : value;
}

int tj_axis_interval(const tj_bank_axis *axis, double value) {
    int low = 0;
    while (low + 2 < axis->values.count && value >= axis->values.value[low + 1]) {
        low++;
    }
    return low;
}

/* The two values between which one key is interpolated, and the second's weight. */
typedef struct {
    int index[2];
    double share;
} span;

static span span_of(const tj_bank_axis *axis, double value, int left_out) {
    if (axis->values.count == 1) {
        return (span){{0, 0}, 0};
    }
    int low = tj_axis_interval(axis, value);
    int high = low + 1;
    low -= left_out > 0 && low == left_out;
    high += left_out > 0 && high == left_out;
    const double from = tj_axis_coordinate(axis, axis->values.value[low]);
    const double to = tj_axis_coordinate(axis, axis->values.value[high]);
    return (span){{low, high}, (tj_axis_coordinate(axis, value) - from) / (to - from)};
}

static tj_status refuse_unset(const tj_bank_axis *axis, tj_error *error) {
    const tj_param *param = axis->param;
    const tj_list *values = &axis->values;
    return tj_error_add(error, TJ_BAD_INPUT, "the bank varies %s; give it a value, from %s to %s",
                        param->key, tj_value_words(param->dimension, values->value[0]).text,
                        tj_value_words(param->dimension, values->value[values->count - 1]).text);
}

/* Each figure is the weighted geometric mean of the corners', and NaN if any of them lacks it. */
static tj_explosion mean_explosion(const tj_grid_cell *cell) {
    tj_explosion mean = {1, 1, 1, 1, 0};
    for (const tj_corner *corner = cell->corner; corner < cell->corner + cell->count; corner++) {
        const tj_explosion *own = &corner->run->explosion;
        mean.energy_iso *= pow(own->energy_iso, corner->weight);
        mean.energy *= pow(own->energy, corner->weight);
        mean.opening_angle *= pow(own->opening_angle, corner->weight);
        mean.density *= pow(own->density, corner->weight);
        mean.slope += corner->weight * own->slope;
    }
    return mean;
}

/* 1 for a figure that a run cannot tell. */
static double ratio(double wanted, double own) {
    return isnormal(wanted / own) ? wanted / own : 1;
}

/* Over TJ_MEDIUM_RADIUS. */
static double break_radius(const tj_explosion *explosion) {
    const double power = 3 - fmin(explosion->slope, steepest);
    const double rest_energy = 4 * TJ_PI / power * explosion->density * TJ_CGS_PROTON_MASS *
                               pow(TJ_CGS_LIGHT_SPEED, 2) * pow(TJ_MEDIUM_RADIUS, 3);
    return pow(ratio(swept_share * explosion->energy, rest_energy), 1 / power);
}

static void align(tj_corner *corner, const tj_explosion *wanted) {
    const tj_explosion *own = &corner->run->explosion;
    const bool has_edge = wanted->opening_angle < TJ_PI / 2 && own->opening_angle < TJ_PI / 2;
    const double slope = isfinite(own->slope) ? fmin(own->slope, steepest) : 0;
    corner->edge_from = has_edge ? wanted->opening_angle : 0;
    corner->edge_to = has_edge ? own->opening_angle : 0;
    corner->energy = ratio(wanted->energy, own->energy) *
                     pow(ratio(corner->edge_from, corner->edge_to), narrowness_power);
    const double denser = ratio(
        wanted->density * pow(break_radius(wanted), own->slope - wanted->slope), own->density);
    corner->density = pow(denser * pow(corner->energy, -slope / 3), 3 / (3 - slope));
}

tj_status tj_grid_cell_find(tj_grid_cell *cell, const tj_model *model, const tj_view *view,
                            tj_error *error) {
    const tj_bank_grid *grid = &model->grid;
    span spans[TJ_BANK_AXES];
    for (int a = 0; a < grid->count; a++) {
        if (isnan(view->varied[a])) {
            return refuse_unset(&grid->axis[a], error);
        }
        spans[a] = span_of(&grid->axis[a], view->varied[a], view->left_out[a]);
    }
    cell->count = 0;
    for (int bits = 0; bits < 1 << grid->count; bits++) {
        int index[TJ_BANK_AXES] = {0};
        double weight = 1;
        for (int a = 0; a < grid->count; a++) {
            const int side = bits >> a & 1;
            index[a] = spans[a].index[side];
            weight *= side ? spans[a].share : 1 - spans[a].share;
        }
        const tj_observation *run = &model->runs[tj_bank_run_at(grid, index)];
        if (weight > 0 && !run->history) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "that needs the bank's run with %s, which has not finished",
                                tj_bank_run_label(grid, tj_bank_run_at(grid, index)).text);
        }
        if (weight > 0) {
            cell->corner[cell->count++] = (tj_corner){run, weight, .energy = 1, .density = 1};
        }
    }
    const tj_explosion wanted = mean_explosion(cell);
    for (int k = 0; cell->count > 1 && k < cell->count; k++) {
        align(&cell->corner[k], &wanted);
    }
    return TJ_OK;
}

/* The axis and the equator stay, and the wanted jet's edge goes to the run's. */
static double turned(const tj_corner *corner, double theta) {
    const double from = corner->edge_from;
    const double north = fmin(theta, TJ_PI - theta);
    const double part = north < from ? north / from : (TJ_PI / 2 - north) / (TJ_PI / 2 - from);
    return theta + (north < theta ? -1 : 1) * part * (corner->edge_to - from);
}

tj_radiation_config tj_corner_config(const tj_corner *corner, const tj_radiation_config *wanted) {
    tj_radiation_config config = *wanted;
    config.energy_scale *= corner->energy;
    config.density_scale *= corner->density;
    for (int k = 0; k < config.theta_obs.count; k++) {
        config.theta_obs.value[k] = turned(corner, wanted->theta_obs.value[k]);
    }
    return config;
}

tj_explosion tj_grid_cell_explosion(const tj_grid_cell *cell, const tj_radiation_config *config) {
    tj_explosion explosion = mean_explosion(cell);
    explosion.energy_iso *= config->energy_scale;
    explosion.energy *= config->energy_scale;
    explosion.density *= config->density_scale *
                         pow(config->energy_scale / config->density_scale, explosion.slope / 3);
    return explosion;
}
