#include "reference/calculus.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_roots.h>

enum { MAX_ITERATIONS = 200, MAX_PANELS = 100000, MAX_STEPS = 100000 };

double ref_bracketed_root(gsl_function function, double from, double to) {
    const double product = GSL_FN_EVAL(&function, from) * GSL_FN_EVAL(&function, to);
    if (!isfinite(product) || product > 0) {
        return NAN;
    }
    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    if (solver == NULL) {
        return NAN;
    }
    double root = NAN;
    int status = gsl_root_fsolver_set(solver, &function, fmin(from, to), fmax(from, to));
    for (int i = 0; i < MAX_ITERATIONS && status == GSL_SUCCESS && isnan(root); i++) {
        status = gsl_root_fsolver_iterate(solver);
        if (gsl_root_test_interval(gsl_root_fsolver_x_lower(solver),
                                   gsl_root_fsolver_x_upper(solver), 1e-15, 1e-15) == GSL_SUCCESS) {
            root = gsl_root_fsolver_root(solver);
        }
    }
    gsl_root_fsolver_free(solver);
    return root;
}

/* A function of the ratio to `unit`, so that a small root keeps its digits. */
typedef struct {
    gsl_function function;
    double unit;
} rescaled;

static double at_ratio(double ratio, void *context) {
    const rescaled *of = context;
    return GSL_FN_EVAL(&of->function, ratio * of->unit);
}

double ref_next_root(gsl_function function, double start, double factor) {
    const bool positive = GSL_FN_EVAL(&function, start) > 0;
    double x = start;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        const double value = GSL_FN_EVAL(&function, x * factor);
        if (isnan(value)) {
            break;
        }
        if ((value > 0) != positive) {
            rescaled near = {function, x};
            return x * ref_bracketed_root((gsl_function){at_ratio, &near}, 1, factor);
        }
        x *= factor;
    }
    return NAN;
}

bool ref_evolve(const gsl_odeiv2_system *system, double from, double to, double floor, double *y) {
    if (from == to) {
        return true;
    }
    const double tolerance = 1e-14;
    gsl_odeiv2_driver *driver = gsl_odeiv2_driver_alloc_standard_new(
        system, gsl_odeiv2_step_rk8pd, 1e-4 * (to - from), tolerance * floor, tolerance, 1, 1);
    if (driver == NULL) {
        return false;
    }
    gsl_odeiv2_driver_set_nmax(driver, MAX_STEPS);
    const int status = gsl_odeiv2_driver_apply(driver, &from, to, y);
    gsl_odeiv2_driver_free(driver);
    return status == GSL_SUCCESS;
}

double ref_panel_integral(gsl_function function, double from, double to, double panel) {
    const double needed = ceil(fabs(to - from) / panel);
    if (!(needed <= MAX_PANELS)) {
        return NAN;
    }
    const int panels = (int)needed;
    double sum = 0;
    for (int i = 0; i < panels; i++) {
        double part = 0;
        double unused[3];
        gsl_integration_qk21(&function, from + (to - from) * i / panels,
                             from + (to - from) * (i + 1) / panels, &part, &unused[0], &unused[1],
                             &unused[2]);
        sum += part;
    }
    return sum;
}
