#include "tests/random.h"

#include <check.h>
#include <gsl/gsl_randist.h>
#include <string.h>

const tj_eos test_gases[TEST_GASES] = {{.kind = TJ_EOS_IDEAL, .gamma = 4.0 / 3},
                                       {.kind = TJ_EOS_IDEAL, .gamma = 5.0 / 3},
                                       {.kind = TJ_EOS_IDEAL, .gamma = 2},
                                       {.kind = TJ_EOS_TM},
                                       {.kind = TJ_EOS_RC},
                                       {.kind = TJ_EOS_GAS_RADIATION, .mu = 0.5},
                                       {.kind = TJ_EOS_GAS_RADIATION, .mu = 100}};

/* Component k is base + size sin(k + r (1 + k / 10) + theta (2 - k / 7)). */
static void set_wave(int k, double base, double r, double theta, double *value, double *d_r,
                     double *d_theta) {
    const double size = 0.15;
    const double along_r = 1 + k / 10.0;
    const double along_theta = 2 - k / 7.0;
    const double phase = k + r * along_r + theta * along_theta;
    *value = base + size * sin(phase);
    *d_r = size * along_r * cos(phase);
    *d_theta = size * along_theta * cos(phase);
}

static void twisted_gradient(const tj_spacetime *spacetime, int count, const double *r,
                             tj_angle angle, tj_metric_gradient *g) {
    (void)spacetime;
    const double theta = atan2(angle.sin, angle.cos);
    for (int i = 0; i < count; i++) {
        set_wave(0, 0.8, r[i], theta, &g->value.lapse[i], &g->d_r.lapse[i], &g->d_theta.lapse[i]);
        for (int k = 0; k < TJ_DIMENSIONS; k++) {
            set_wave(1 + k, 0, r[i], theta, &g->value.shift[k][i], &g->d_r.shift[k][i],
                     &g->d_theta.shift[k][i]);
        }
        for (int k = 0; k < TJ_SYMMETRIC; k++) {
            const double base = k == TJ_RR || k == TJ_TT || k == TJ_PP ? 1.3 : 0.1;
            set_wave(4 + k, base, r[i], theta, &g->value.gamma[k][i], &g->d_r.gamma[k][i],
                     &g->d_theta.gamma[k][i]);
        }
    }
}

static void twisted_sample(const tj_spacetime *spacetime, int count, const double *r,
                           tj_angle angle, tj_metric_block *out) {
    tj_metric_gradient gradient = {0};
    twisted_gradient(spacetime, count, r, angle, &gradient);
    *out = gradient.value;
}

static const tj_metric twisted = {
    .name = "twisted", .kind = TJ_GENERAL, .sample = twisted_sample, .gradient = twisted_gradient};
const tj_spacetime twisted_spacetime = {.metric = &twisted};

gsl_rng *seeded(void) {
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(rng, 170817);
    return rng;
}

double between(gsl_rng *rng, double low, double high) {
    return gsl_ran_flat(rng, low, high);
}

double log_between(gsl_rng *rng, double low, double high) {
    return exp(between(rng, log(low), log(high)));
}

tj_prim random_gas(gsl_rng *rng, double rho, double theta, double u) {
    tj_prim prim = {.rho = rho, .pressure = rho * theta, .tracer = between(rng, 0, 1)};
    gsl_ran_dir_3d(rng, &prim.u[0], &prim.u[1], &prim.u[2]);
    for (int axis = 0; axis < TJ_DIMENSIONS; axis++) {
        prim.u[axis] *= u;
    }
    return prim;
}

tj_spacetime named_spacetime(const char *name, double spin) {
    tj_spacetime_config config = {.mass = 1, .spin = spin};
    while (strcmp(tj_metric_at(config.metric)->name, name) != 0) {
        config.metric++;
    }
    tj_spacetime spacetime;
    tj_error error = {0};
    ck_assert_msg(tj_spacetime_init(&spacetime, &config, &error) == TJ_OK, "%s", error.text);
    return spacetime;
}
