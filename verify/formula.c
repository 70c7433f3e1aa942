#include "verify/formula.h"

#include <math.h>

static const double day = 86400;
static const double horizon = TJ_FORMULA_DAYS * 86400.0;

double tj_formula_flux(double energy, double p, double days, double gigahertz) {
    return energy / days * pow(gigahertz, -0.5 * (p - 1));
}

static double speed_at(double days) {
    return 1 - 1e-4 * days;
}

double tj_formula_offset(double theta, double days) {
    return 0.01 * days * speed_at(days) * sin(theta) / (1 - speed_at(days) * cos(theta));
}

double tj_formula_offset_slope(double theta, double days) {
    const double speed = speed_at(days);
    return 0.01 * days * speed * (cos(theta) - speed) / pow(1 - speed * cos(theta), 2);
}

static tj_status shine(const tj_model *runs, const tj_view *view, int count, tj_light *points,
                       tj_error *error) {
    const tj_radiation_config *config = &view->radiation;
    const double theta_obs = config->theta_obs.value[0];
    (void)runs;
    (void)error;
    const double energy = config->energy_scale * sqrt(config->density_scale);
    for (tj_light *at = points; at < points + count; at++) {
        at->flux = tj_formula_flux(energy, config->physics[TJ_FORWARD].p, at->time / day,
                                   at->frequency / 1e9);
        at->centroid = tj_formula_offset(theta_obs, at->time / day);
        at->covered = at->time <= horizon;
    }
    return TJ_OK;
}

static double last_time(const tj_model *runs, const tj_view *view) {
    (void)runs;
    (void)view;
    return horizon;
}

tj_trial_request tj_formula_request(const char *free, const char *fluxes, const char *centroids) {
    const tj_radiation_config start = {
        .theta_obs = {1, {0.08}},
        .physics = {{0.1, 0.01, 2.8, 1, INFINITY}, {0.1, 0.01, 2.8, 1, INFINITY}},
        .energy_scale = 1,
        .density_scale = 1,
        .distance = 1e22};
    return (tj_trial_request){{NULL, shine, last_time},
                              {.radiation = start},
                              {.tables.own[0].path = fluxes, .centroids = centroids, .free = free}};
}
