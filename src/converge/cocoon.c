#include "converge/cocoon.h"

#include <math.h>

/* The fine run's value; NaN if it has none. */
static double figure_of(const tj_comparison *comparison, tj_jet_figure figure) {
    for (size_t k = 0; k < comparison->count; k++) {
        const tj_series *series = &comparison->series[k];
        if ((int)series->subject.quantity == TJ_FIRST_FIGURE + (int)figure && series->count > 0) {
            return series->value[TJ_FINE][0];
        }
    }
    return NAN;
}

/* The least relative error of a point. `inside` says that any angle which it has is in the jet. */
static double least_error(tj_quantity quantity, bool inside, double share) {
    switch ((int)quantity) {
    case TJ_FIRST_FIGURE + TJ_FIGURE_BREAKOUT:
    case TJ_FIRST_FIGURE + TJ_FIGURE_COCOON:
        return 1;
    case TJ_ENERGY_ISO:
    case TJ_LORENTZ_TERMINAL:
        return inside ? share : 1;
    case TJ_FIRST_FIGURE + TJ_FIGURE_JET:
    case TJ_FIRST_FIGURE + TJ_FIGURE_BURST:
    case TJ_ENERGY_ABOVE:
    case TJ_FLUX:
        return share;
    default:
        return 0;
    }
}

void tj_doubt_cocoon(const tj_comparison *comparison) {
    if (isnan(figure_of(comparison, TJ_FIGURE_BREAKOUT))) {
        return;
    }
    const double cocoon = fmax(figure_of(comparison, TJ_FIGURE_COCOON), 0);
    const double jet = fmax(figure_of(comparison, TJ_FIGURE_JET), 0);
    const double share = jet > 0 ? cocoon / (cocoon + jet) : 1;
    const double edge = sin(figure_of(comparison, TJ_FIGURE_ANGLE));
    for (size_t k = 0; k < comparison->count; k++) {
        const tj_series *series = &comparison->series[k];
        const double rest = series->subject.quantity == TJ_LORENTZ_TERMINAL ? 1 : 0;
        for (size_t i = 0; i < series->count; i++) {
            const double value = series->value[TJ_FINE][i];
            const double least =
                least_error(series->subject.quantity, sin(series->x[i]) < edge, share);
            series->error[i] = fmax(series->error[i], least * fabs(value - rest));
            series->converged[i] =
                tj_series_converged(series, i) &&
                tj_is_converged(value, (tj_estimate){series->error[i], series->order[i]});
        }
    }
}
