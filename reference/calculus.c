#include "reference/calculus.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_roots.h>

enum { MAX_ITERATIONS = 200, MAX_PANELS = 100000 };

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
