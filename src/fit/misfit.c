#include "fit/misfit.h"

#include <gsl/gsl_sf_erf.h>
#include <math.h>

/* These keep the sums finite for a model that is dark, or absurdly bright. */
static const double faintest = 1e-30;
static const double largest_residual = 1e30;

/* Beyond the horizon nothing bounds the light that is lacking. The doubt grows from nothing to the
 * datum's whole value at this lateness, and on from there. The model itself may by then have lost a
 * factor of e, which must not help one that is too bright. */
static const double wholly_late = 0.5;

static double mean_error(const tj_datum *datum) {
    return 0.5 * (datum->lower + datum->upper);
}

double tj_fit_leverage(const tj_datum *datum) {
    return datum->log_error > 0 ? 1 / datum->log_error : fmax(1, datum->value / mean_error(datum));
}

double tj_fit_log_ratio(const tj_datum *datum, double model) {
    return log(fmax(model / datum->value, faintest));
}

static double rough_residual(const tj_datum *datum, double model) {
    const double leverage = tj_fit_leverage(datum);
    const double excess = log(fmax(model / (leverage * mean_error(datum)), faintest));
    const bool bounds_only = datum->kind == TJ_LIMIT || leverage == 1;
    return leverage * (bounds_only ? fmax(0, excess) : excess);
}

double tj_fit_residual(const tj_datum *datum, double model, tj_misfit misfit) {
    if (datum->log_error > 0) {
        return tj_fit_log_ratio(datum, model) / datum->log_error;
    }
    if (misfit == TJ_MISFIT_ROUGH && datum->kind != TJ_OFFSET) {
        return rough_residual(datum, model);
    }
    const double error = model > datum->value ? datum->upper : datum->lower;
    const double sigmas = fmin((model - datum->value) / error, largest_residual);
    if (datum->kind == TJ_LIMIT) {
        return sqrt(fmax(0, 2 * (log(2) - gsl_sf_log_erfc(sigmas / sqrt(2)))));
    }
    return misfit == TJ_MISFIT_ROUGH ? TJ_LIMIT_SIGMAS * asinh(sigmas / TJ_LIMIT_SIGMAS) : sigmas;
}

double tj_fit_surcharge(const tj_datum *datum, const tj_modelled *prediction, tj_misfit misfit) {
    const double model = prediction->value;
    const double own = fabs(tj_fit_residual(datum, model, misfit));
    double worst = own;
    if (prediction->gap != TJ_GAP_NONE) {
        worst = fmax(worst, fabs(tj_fit_residual(datum, model - prediction->below, misfit)));
        worst = fmax(worst, fabs(tj_fit_residual(datum, model + prediction->above, misfit)));
    }
    const double whole = fmax(fabs(datum->value) / mean_error(datum), TJ_LIMIT_SIGMAS);
    worst += whole * prediction->lateness / wholly_late;
    if (prediction->lateness > 0) {
        const double restored = model * exp(fmin(prediction->lateness, wholly_late) / wholly_late);
        worst = fmax(worst, fabs(tj_fit_residual(datum, restored, misfit)));
    }
    return sqrt((worst - own) * (worst + own));
}

double tj_fit_misfit(const tj_fit_data *data, const tj_modelled *predictions, tj_misfit misfit) {
    double sum = 0;
    for (int i = 0; i < data->count; i++) {
        sum += pow(tj_fit_residual(&data->datum[i], predictions[i].value, misfit), 2) +
               pow(tj_fit_surcharge(&data->datum[i], &predictions[i], misfit), 2);
    }
    return sum;
}
