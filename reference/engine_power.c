#include "reference/engine_power.h"

#include <gsl/gsl_interp.h>
#include <math.h>

double ref_engine_energy(const ref_engine_power *table, double from, double to) {
    const double begin = fmax(from, table->time[0]);
    const double end = fmin(to, table->time[table->rows - 1]);
    if (!(begin < end)) {
        return 0;
    }
    gsl_interp *lines = gsl_interp_alloc(gsl_interp_linear, table->rows);
    if (lines == NULL) {
        return NAN;
    }
    gsl_interp_init(lines, table->time, table->power, table->rows);
    const double energy = gsl_interp_eval_integ(lines, table->time, table->power, begin, end, NULL);
    gsl_interp_free(lines);
    return energy;
}
