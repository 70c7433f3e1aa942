/* Richardson's estimate for value = limit + C width^p, with the safety factor of Roache's grid
 * convergence index. Shocks and turbulence often break that model, so the order is believed only
 * within the range that the scheme can have, and each coarser level gives an estimate. */
#include "converge/estimate.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

static const double safety = 1.25;
static const double least_order = 2.0 / 3; /* that of a smeared contact */
static const double scheme_order = 2;
/* Above this, the two finer values agree by chance, or the coarsest has not resolved the flow. */
static const double most_credible_order = 3;
/* That of a captured shock, for sequences that show none of their own. */
static const double assumed_order = 1;

static const double round_off = 1e-12;
/* Three runs can agree by construction, as when a face sits on a jump of the initial data. */
static const double least_error = 1e-4;

static const double most_raised = 2;
static const double least_converging_order = 0.5;
static const double settled = 0.01;
static const double largest_converged_error = 0.5;

/* The change from medium to coarse over that from fine to medium, at this order. It rises. */
static double change_ratio(double order, const double width[TJ_LEVELS]) {
    const double medium = expm1(order * log(width[TJ_MEDIUM]));
    return expm1(order * log(width[TJ_COARSE])) / medium - 1;
}

static double observed_order(const double value[TJ_LEVELS], const double width[TJ_LEVELS]) {
    const double nearer = value[TJ_MEDIUM] - value[TJ_FINE];
    const double ratio = (value[TJ_COARSE] - value[TJ_MEDIUM]) / nearer;
    if (!(ratio > 0) || fabs(nearer) <= round_off * fabs(value[TJ_FINE])) {
        return NAN;
    }
    /* The bracket is lopsided so that no midpoint is 0, where the ratio is 0 / 0. */
    double low = -20;
    double high = 21;
    while (high - low > 1e-9) {
        const double middle = 0.5 * (low + high);
        *(change_ratio(middle, width) < ratio ? &low : &high) = middle;
    }
    return 0.5 * (low + high);
}

tj_estimate tj_estimate_error(const double value[TJ_LEVELS], const double width[TJ_LEVELS]) {
    const double size = fabs(value[TJ_FINE]);
    if (isnan(value[TJ_MEDIUM]) && isnan(value[TJ_COARSE])) {
        return (tj_estimate){size, NAN};
    }
    tj_estimate estimate = {least_error * size, observed_order(value, width)};
    const double order = estimate.order <= most_credible_order
                             ? fmin(fmax(estimate.order, least_order), scheme_order)
                             : assumed_order;
    for (tj_level level = TJ_MEDIUM; level < TJ_LEVELS; level++) {
        const double change = fabs(value[level] - value[TJ_FINE]);
        estimate.error = fmax(estimate.error, safety * change / (pow(width[level], order) - 1));
    }
    return estimate;
}

/* A neighbour's error, scaled down if this value is the smaller. */
static double lent(double error, double neighbour, double value) {
    return fabs(value) < fabs(neighbour) ? error * fabs(value / neighbour) : error;
}

/* The lesser of the two neighbours' errors fills a dip, and leaves a slope or a peak as it is. */
void tj_errors_bridge(size_t count, const double *value, double *error) {
    for (size_t i = 1; i + 1 < count; i++) {
        error[i] = fmax(error[i], fmin(lent(error[i - 1], value[i - 1], value[i]),
                                       lent(error[i + 1], value[i + 1], value[i])));
    }
}

/* The median passes over a brief disagreement, such as that on when a shock arrives. */
tj_estimate tj_estimate_recall(double value, tj_estimate estimate, size_t count, double *relative) {
    const double usual = fmin(gsl_stats_median(relative, 1, count), 1) * fabs(value);
    return (tj_estimate){fmax(estimate.error, usual),
                         usual > most_raised * estimate.error ? (double)NAN : estimate.order};
}

bool tj_is_converged(double value, tj_estimate estimate) {
    return estimate.error <=
           fabs(value) *
               (estimate.order >= least_converging_order ? largest_converged_error : settled);
}
