#include "physics/spacetime.h"

#include <math.h>
#include <stdlib.h>

#define METRICS(X) X(minkowski) X(isotropic) X(trumpet) X(kerr_schild) X(tov)

#define DECLARE(name) extern const tj_metric tj_metric_##name;
#define ENTRY(name) &tj_metric_##name,
METRICS(DECLARE)
static const tj_metric *const metrics[] = {METRICS(ENTRY)};

const tj_metric *tj_metric_at(int index) {
    return index >= 0 && (size_t)index < sizeof metrics / sizeof(void *) ? metrics[index] : NULL;
}

static const char *metric_name(int index) {
    const tj_metric *metric = tj_metric_at(index);
    return metric != NULL ? metric->name : NULL;
}

#define AT(field) offsetof(tj_spacetime_config, field)

static bool has_black_hole(const void *config) {
    const tj_metric *metric = tj_metric_at(((const tj_spacetime_config *)config)->metric);
    return metric->kind != TJ_FLAT && metric != &tj_metric_tov;
}

const tj_param tj_spacetime_params[] = {
    {"spacetime.metric", AT(metric), "minkowski", "The fixed background spacetime.",
     TJ_PARAM_CHOICE, .choice = metric_name},
    {"spacetime.mass", AT(mass), "1", "The black hole's mass.", TJ_PARAM_REAL, TJ_DIM_MASS,
     .range = "(0, inf)", .needs = "a black hole's metric", .acts = has_black_hole},
    {"spacetime.spin", AT(spin), "0", "The black hole's a / M, in the kerr_schild metric.",
     TJ_PARAM_REAL, .range = "(-1, 1)"},
    {"spacetime.self_gravity", AT(self_gravity), "false",
     "Whether the gas has gravity of its own: the weak-field monopole of its mass, and of what "
     "lies inside mesh.r_min.",
     .type = TJ_PARAM_BOOL},
    {"spacetime.star_rho_c", AT(star_rho_c), "1.28e-3",
     "The central density of the tov metric's polytropic star.", TJ_PARAM_REAL, TJ_DIM_DENSITY,
     .range = "(0, inf)", .needs = "spacetime.metric = tov"},
    {"spacetime.star_kappa", AT(star_kappa), "100", "That star's P / rho^gamma.", TJ_PARAM_REAL,
     .range = "(0, inf)", .needs = "spacetime.metric = tov"},
    {"spacetime.star_gamma", AT(star_gamma), "2", "That star's polytropic exponent.", TJ_PARAM_REAL,
     .range = "(1.25, 3]", .needs = "spacetime.metric = tov"},
    {0},
};

tj_status tj_spacetime_init(tj_spacetime *spacetime, const tj_spacetime_config *config,
                            tj_error *error) {
    *spacetime = (tj_spacetime){*config, tj_metric_at(config->metric), config->mass, NULL, 0};
    if (spacetime->metric == NULL) {
        return tj_error_add(error, TJ_BAD_INPUT, "spacetime.metric: there is no such metric");
    }
    return spacetime->metric->prepare ? spacetime->metric->prepare(spacetime, error) : TJ_OK;
}

void tj_spacetime_free(tj_spacetime *spacetime) {
    free(spacetime->data);
    spacetime->data = NULL;
}

void tj_spacetime_sample(const tj_spacetime *spacetime, int count, const double *r, tj_angle theta,
                         tj_metric_block *out) {
    if (spacetime->metric->kind != TJ_FLAT) {
        spacetime->metric->sample(spacetime, count, r, theta, out);
    }
}

void tj_spacetime_sample_one(const tj_spacetime *spacetime, double r, tj_angle theta,
                             tj_metric_block *out) {
    TJ_ALIGNED double radii[TJ_LANES];
    for (int i = 0; i < TJ_LANES; i++) {
        radii[i] = r;
    }
    tj_spacetime_sample(spacetime, TJ_LANES, radii, theta, out);
}

tj_metric_point tj_spacetime_at(const tj_spacetime *spacetime, double r, double theta) {
    tj_metric_block block;
    tj_spacetime_sample_one(spacetime, r, (tj_angle){sin(theta), cos(theta)}, &block);
    const tj_metric_kind kind = spacetime->metric->kind;
    const bool flat = kind == TJ_FLAT;
    tj_metric_point point = {flat ? 1 : block.lapse[0], .shift = {flat ? 0 : block.shift[TJ_R][0]}};
    if (kind != TJ_GENERAL) {
        point.gamma[TJ_RR] = point.gamma[TJ_TT] = point.gamma[TJ_PP] =
            flat ? 1 : tj_square(block.psi2[0]);
        return point;
    }
    for (int axis = 0; axis < TJ_DIMENSIONS; axis++) {
        point.shift[axis] = block.shift[axis][0];
    }
    for (int pair = 0; pair < TJ_SYMMETRIC; pair++) {
        point.gamma[pair] = block.gamma[pair][0];
    }
    return point;
}

double tj_metric_volume(const tj_metric_point *metric) {
    const double *g = metric->gamma;
    return sqrt(g[TJ_RR] * (g[TJ_TT] * g[TJ_PP] - g[TJ_TP] * g[TJ_TP]) -
                g[TJ_RT] * (g[TJ_RT] * g[TJ_PP] - g[TJ_TP] * g[TJ_RP]) +
                g[TJ_RP] * (g[TJ_RT] * g[TJ_TP] - g[TJ_TT] * g[TJ_RP]));
}

double tj_metric_lorentz(const tj_metric_point *metric, const double u[TJ_DIMENSIONS]) {
    const double *g = metric->gamma;
    const double r = u[TJ_R];
    const double t = u[TJ_THETA];
    const double p = u[TJ_PHI];
    return sqrt(1 + g[TJ_RR] * r * r + g[TJ_TT] * t * t + g[TJ_PP] * p * p +
                2 * (g[TJ_RT] * r * t + g[TJ_RP] * r * p + g[TJ_TP] * t * p));
}
