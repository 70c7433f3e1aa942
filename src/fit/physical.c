#include "fit/physical.h"

#include <math.h>

#include "bank/light.h"

const tj_physical_info tj_physicals[TJ_PHYSICALS] = {
    [TJ_PHYSICAL_ENERGY_ISO] = {"energy_iso", "erg", "E_iso"},
    [TJ_PHYSICAL_ENERGY] = {"energy", "erg", "true energy"},
    [TJ_PHYSICAL_ANGLE] = {"opening_angle", "rad", "opening angle"},
    [TJ_PHYSICAL_DENSITY] = {"density", "cm-3", "density"},
};

static const double half_step = 0.01;

void tj_physical_list(const tj_explosion *explosion, double figures[TJ_PHYSICALS]) {
    figures[TJ_PHYSICAL_ENERGY_ISO] = explosion->energy_iso;
    figures[TJ_PHYSICAL_ENERGY] = explosion->energy;
    figures[TJ_PHYSICAL_ANGLE] = explosion->opening_angle;
    figures[TJ_PHYSICAL_DENSITY] = explosion->density;
}

tj_explosion tj_fit_explosion(const tj_fit_task *task, const tj_fit_place *place) {
    const tj_fit_setting setting = tj_fit_setting_at(task->space, place);
    return task->model.runs ? tj_model_explosion(task->model.runs, &setting.view)
                            : (tj_explosion){NAN, NAN, NAN, NAN, NAN};
}

static double figure_at(const tj_fit_task *task, const tj_fit_place *place, tj_physical which) {
    const tj_explosion explosion = tj_fit_explosion(task, place);
    double figures[TJ_PHYSICALS];
    tj_physical_list(&explosion, figures);
    return figures[which];
}

/* Of the figure's logarithm, along one coordinate. */
static double slope_of(const tj_fit_task *task, const tj_fit_place *place, tj_physical which,
                       int k) {
    tj_fit_place low = *place;
    tj_fit_place high = *place;
    low.x[k] = tj_fit_confine(&task->space->key[k], place->x[k] - half_step);
    high.x[k] = tj_fit_confine(&task->space->key[k], place->x[k] + half_step);
    return log(figure_at(task, &high, which) / figure_at(task, &low, which)) /
           (high.x[k] - low.x[k]);
}

/* The interval takes in the error from the keys that are measured, and the ends of the valley. */
static tj_measured measure(const tj_fit_task *task, const tj_fit_place *best,
                           const tj_uncertainty *uncertainty, const tj_valley *valley,
                           tj_physical which) {
    const int keys = task->space->count;
    double slope[TJ_FIT_KEYS];
    double variance = 0;
    double measured = 0;
    for (int a = 0; a < keys; a++) {
        slope[a] = slope_of(task, best, which, a);
        for (int b = 0; b <= a; b++) {
            const double part =
                (a == b ? 1 : 2) * slope[a] * slope[b] * uncertainty->covariance[a][b];
            variance += part;
            measured += tj_fit_is_degenerate(uncertainty, a) || tj_fit_is_degenerate(uncertainty, b)
                            ? 0
                            : part;
        }
    }
    const double value = figure_at(task, best, which);
    const double reach = exp(sqrt(fabs(measured)));
    tj_measured figure = {value, value * sqrt(fabs(variance)), value / reach, value * reach};
    for (int end = 0; end < 2 * keys; end++) {
        const double there = figure_at(task, &valley->end[end / 2][end % 2], which);
        figure.low = fmin(figure.low, there);
        figure.high = fmax(figure.high, there);
    }
    return figure;
}

void tj_fit_measure(const tj_fit_task *task, const tj_fit_place *best,
                    const tj_uncertainty *uncertainty, const tj_valley *valley,
                    tj_measured measured[TJ_PHYSICALS]) {
    for (tj_physical which = 0; which < TJ_PHYSICALS; which++) {
        measured[which] = measure(task, best, uncertainty, valley, which);
    }
}
