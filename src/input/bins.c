#include "input/bins.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "input/grid.h"

/* One bin's upper edge and the next one's lower edge may have been rounded apart by this much. */
static const double same_value = 1e-6;

typedef struct {
    double (*to)(double x);
    double (*from)(double y);
} scale;

static double unchanged(double x) {
    return x;
}

static double angle_of(double cosine) {
    return acos(fmin(fmax(cosine, -1), 1));
}

/* NaN if a centre has no place on the scale. */
static double unevenness(const double *centre, size_t count, scale on) {
    const double mean = (on.to(centre[count - 1]) - on.to(centre[0])) / (double)(count - 1);
    double sum = 0;
    for (size_t i = 1; i < count; i++) {
        sum += fabs((on.to(centre[i]) - on.to(centre[i - 1])) / mean - 1);
    }
    return sum;
}

static void place_edges(const double *centre, size_t count, tj_bin_kind kind, double *edge) {
    const scale linear = {unchanged, unchanged};
    const scale other = kind == TJ_BINS_OF_SPEED ? (scale){log, exp} : (scale){cos, angle_of};
    const bool evener = unevenness(centre, count, other) < 0.5 * unevenness(centre, count, linear);
    const scale on = evener || kind == TJ_BINS_OF_COSINE ? other : linear;
    /* A hollow that only rounding leaves would set a mesh's inner radius, and so its time step. */
    const double lowest = on.from(1.5 * on.to(centre[0]) - 0.5 * on.to(centre[1]));
    edge[0] = lowest > 1e-3 * centre[0] ? lowest : 0;
    for (size_t i = 1; i < count; i++) {
        edge[i] = on.from(0.5 * (on.to(centre[i - 1]) + on.to(centre[i])));
    }
    edge[count] = on.from(1.5 * on.to(centre[count - 1]) - 0.5 * on.to(centre[count - 2]));
}

bool tj_bins_find(tj_bins *bins, tj_bin_columns given, tj_bin_kind kind) {
    const size_t size = given.rows * sizeof(double);
    double *values = calloc(2 * given.rows + 1, sizeof(double));
    *bins = (tj_bins){0, values};
    if (!values) {
        return false;
    }
    if (!given.centre) {
        memcpy(values, given.lower, size);
        memcpy(values + given.rows, given.upper, size);
        bins->count = tj_sort_distinct(values, 2 * given.rows, same_value) - 1;
        return true;
    }
    double *centre = memcpy(values + given.rows + 1, given.centre, size);
    const size_t count = tj_sort_distinct(centre, given.rows, same_value);
    if (count > 1) {
        place_edges(centre, count, kind, bins->edge);
        bins->count = count;
    }
    return true;
}

tj_bin_range tj_bins_of_row(const tj_bins *bins, tj_bin_columns given, size_t row) {
    if (given.centre) {
        const size_t bin = tj_find_interval(bins->edge, bins->count, given.centre[row]);
        return (tj_bin_range){bin, bin + 1};
    }
    return (tj_bin_range){tj_find_interval(bins->edge, bins->count + 1, given.lower[row]),
                          tj_find_interval(bins->edge, bins->count + 1, given.upper[row])};
}
