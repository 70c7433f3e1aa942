#include "page/band_curve.h"

#include <gsl/gsl_sf_exp.h>
#include <math.h>

#include "io/lightcurve.h"

static const double margin = 1.25;

tj_curve tj_model_curve(const tj_table *model, double angle, double frequency, int column) {
    double *const *data = model->column;
    tj_curve curve = {0};
    for (size_t row = 0; row < model->rows; row++) {
        const bool wanted =
            data[TJ_LIGHT_ANGLE][row] == angle && data[TJ_LIGHT_FREQUENCY][row] == frequency;
        if (wanted && curve.count == 0) {
            curve.x = data[TJ_LIGHT_TIME] + row;
            curve.y = data[column] + row;
        } else if (!wanted && curve.count > 0) {
            break;
        }
        curve.count += wanted;
    }
    return curve;
}

tj_list tj_band_curve_frequencies(const tj_table *model, tj_band band) {
    tj_list list = {0};
    for (double floor = band.low / margin; list.count < TJ_LIST_MAX;) {
        double next = INFINITY;
        for (size_t row = 0; row < model->rows; row++) {
            const double frequency = model->column[TJ_LIGHT_FREQUENCY][row];
            next = frequency > floor ? fmin(next, frequency) : next;
        }
        if (next > band.high * margin) {
            break;
        }
        list.value[list.count++] = floor = next;
    }
    return list;
}

/* The integral from `low` to `high` of the power law through two points. */
static double integral(const double frequency[2], const double flux[2], double low, double high) {
    if (!(flux[0] > 0 && flux[1] > 0 && high > low)) {
        return isnan(flux[0] + flux[1]) ? (double)NAN : 0;
    }
    const double slope = (log(flux[1]) - log(flux[0])) / log(frequency[1] / frequency[0]);
    const double width = log(high / low);
    const double growth = fmin((slope + 1) * width, 700);
    return flux[0] * pow(low / frequency[0], slope) * low * width * gsl_sf_exprel(growth);
}

/* NaN if the curve has no point at this time. */
static double value_at(tj_curve curve, double time) {
    for (size_t i = 0; i < curve.count; i++) {
        if (curve.x[i] == time) {
            return curve.y[i];
        }
    }
    return NAN;
}

tj_curve tj_band_curve(const tj_table *model, double angle, tj_band band, double *flux) {
    const tj_list at = tj_band_curve_frequencies(model, band);
    if (at.count < 2) {
        return (tj_curve){0};
    }
    tj_curve below = tj_model_curve(model, angle, at.value[0], TJ_LIGHT_FLUX);
    const tj_curve curve = {.count = below.count, .x = below.x, .y = flux};
    for (int k = 0; k + 1 < at.count; k++) {
        const tj_curve above = tj_model_curve(model, angle, at.value[k + 1], TJ_LIGHT_FLUX);
        const double low = k == 0 ? band.low : fmax(band.low, at.value[k]);
        const double high = k + 2 == at.count ? band.high : fmin(band.high, at.value[k + 1]);
        for (size_t i = 0; i < curve.count; i++) {
            const double ends[] = {value_at(below, curve.x[i]), value_at(above, curve.x[i])};
            const double part = integral(&at.value[k], ends, low, high);
            flux[i] = (k == 0 ? 0 : flux[i]) + part / (band.high - band.low);
        }
        below = above;
    }
    return curve;
}
