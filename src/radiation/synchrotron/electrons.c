#include "radiation/synchrotron/electrons.h"

#include <math.h>

#include "base/power.h"

/* The electrons are counted in bins of gamma, from the coldest that any row has to well past those
 * that radiate at the last column. Their own frequencies are then STEPS / 2 to an octave. */
enum {
    STEPS = 8,
    COLDEST = -(TJ_COOLING_REACH + 1) * STEPS,
    BINS = (TJ_FREQUENCY_REACH / 2 + 6) * STEPS - COLDEST,
    BINS_A_COLUMN = STEPS / 2,
    PADDED_COLUMNS = (TJ_FREQUENCY_COLUMNS + TJ_LANES - 1) & -TJ_LANES,
    KERNEL = BINS + BINS_A_COLUMN * PADDED_COLUMNS,
    /* A power law that ends at gamma = 1 is wanted near that frequency alone, so few bins count. */
    END_OCTAVES = 7,
};

/* One electron's light falls no further beyond this nu / nu_critical. */
static const double faintest = 200;

/* Whether the power law begins at gamma = 1, or ends there. */
typedef enum { BEGINS, ENDS } edge;

/* One electron's spectrum at y = nu / nu_critical, averaged over pitch angles: the fit of
 * Aharonian, Kelner & Prosekin (2010), good to 0.2%. */
TJ_INLINE double one_electron(double log_y) {
    const double y = tj_exp2(log_y);
    const double root = tj_exp2(log_y / 3);
    const double s = root * root;
    return 1.808 * root / sqrt(1 + 3.4 * s) * (1 + s * (2.21 + 0.347 * s)) /
           (1 + s * (1.353 + 0.217 * s)) * tj_exp2(-tj_min(y, faintest) * M_LOG2E);
}

/* Entry `bin` + BINS_A_COLUMN (TJ_FREQUENCY_COLUMNS - 1 - column) is for that bin and column. */
static void fill_kernel(tj_process process, double kernel[KERNEL]) {
    const double step = 0.01;
#pragma omp simd
    for (int k = 0; k < KERNEL; k++) {
        const double log_y =
            TJ_FREQUENCY_COLUMNS - 1 - TJ_FREQUENCY_REACH - (k + COLDEST + 0.5) * 2 / STEPS;
        const double power = one_electron(log_y);
        const double slope =
            (one_electron(log_y + step) - one_electron(log_y - step)) * M_LOG2E / (2 * step);
        kernel[k] = process == TJ_EMISSION ? power : 2 * (power - slope);
    }
}

/* The share of new electrons with 1 / gamma below w is min(w, 1)^(p - 1), or max(w, 1)^(p - 1) - 1
 * below an end. This is its integral. */
TJ_INLINE double injected(edge kind, double w, double p) {
    if (kind == ENDS) {
        const double above = tj_max(w, 1);
        return (tj_power(above, p) - 1) / p - (above - 1);
    }
    const double below = tj_min(tj_max(w, 1e-300), 1);
    return tj_power(below, p) / p + tj_max(w - 1, 0);
}

/* At the lower edge of each bin, 1 / gamma and what was injected; and what an electron counts for.
 */
typedef struct {
    TJ_ALIGNED double w[BINS + TJ_LANES];
    double injected[BINS + TJ_LANES], weight[BINS + TJ_LANES];
} bins;

TJ_INLINE void fill_bins(edge kind, tj_process process, double p, bins *each) {
#pragma omp simd
    for (int k = 0; k < BINS + TJ_LANES; k++) {
        each->w[k] = tj_exp2(-(double)(k + COLDEST) / STEPS);
        each->injected[k] = injected(kind, each->w[k], p);
        each->weight[k] = process == TJ_EMISSION ? 1 : each->w[k] * exp2(-0.5 / STEPS);
    }
}

/* How many electrons each bin has, integrated over cooling. Returns the first that has any. */
TJ_INLINE int count_electrons(edge kind, const bins *each, double p, double cooling,
                              double count[BINS]) {
    TJ_ALIGNED double above[BINS + TJ_LANES];
#pragma omp simd
    for (int k = 0; k < BINS + TJ_LANES; k++) {
        above[k] = each->injected[k] - injected(kind, each->w[k] - cooling, p);
    }
#pragma omp simd
    for (int k = 0; k < BINS; k++) {
        count[k] = tj_max(above[k] - above[k + 1], 0) * each->weight[k];
    }
    return (kind == ENDS ? -END_OCTAVES * STEPS : (int)floor(-STEPS * log2(1 + cooling))) - COLDEST;
}

/* A straight line between two entries of a curved function misses it on one side throughout. This
 * moves the entries so that the miss averages out. */
static void centre_errors(tj_electron_table *table) {
    const tj_electron_table exact = *table;
    for (int row = 0; row < TJ_COOLING_ROWS; row++) {
        const int stride = row > 0 && row + 1 < TJ_COOLING_ROWS ? TJ_FREQUENCY_COLUMNS : 0;
        for (int column = 1; column + 1 < TJ_FREQUENCY_COLUMNS; column++) {
            const int k = row * TJ_FREQUENCY_COLUMNS + column;
            const double *value = exact.log_value + k;
            table->log_value[k] -=
                (value[-1] + value[1] + value[-stride] + value[stride] - 4 * value[0]) / 12;
        }
    }
}

/* Adds the spectra of `steps` bins, a column apart. */
static void convolve(const double *count, int steps, const double *kernel,
                     double sum[restrict PADDED_COLUMNS]) {
    for (int step = 0; step < steps; step++) {
        const double electrons = count[step * BINS_A_COLUMN];
#pragma omp simd
        for (int k = 0; k < PADDED_COLUMNS; k++) {
            sum[k] += electrons * kernel[step + k];
        }
    }
}

TJ_INLINE void fill(tj_electron_table *table, edge kind, tj_process process, double p) {
    const double steeper = process == TJ_EMISSION ? 0 : 0.5;
    table->slow_slope = 0.5 * (1 - p) - steeper;
    table->fast_slope = -0.5 - steeper;
    table->high_slope = -0.5 * p - steeper;
    table->slow_from = table->cooling_reach = TJ_COOLING_REACH;
    table->frequency_reach = TJ_FREQUENCY_REACH;
    double kernel[KERNEL];
    fill_kernel(process, kernel);
    /* The same by the bin's place within a column, so that the sums below run along memory. */
    double phases[BINS_A_COLUMN][KERNEL / BINS_A_COLUMN];
    for (int k = 0; k < KERNEL; k++) {
        phases[k % BINS_A_COLUMN][k / BINS_A_COLUMN] = kernel[k];
    }
    bins each;
    fill_bins(kind, process, p, &each);
    for (int row = 0; row < TJ_COOLING_ROWS; row++) {
        double count[BINS];
        double sum[PADDED_COLUMNS] = {0};
        const double cooling = exp2(0.5 * row - TJ_COOLING_REACH);
        const int end = kind == ENDS ? -COLDEST : BINS;
        const int first = count_electrons(kind, &each, p, cooling, count);
        for (int bin = first; bin < first + BINS_A_COLUMN; bin++) {
            convolve(count + bin, (end - bin + BINS_A_COLUMN - 1) / BINS_A_COLUMN,
                     &phases[bin % BINS_A_COLUMN][bin / BINS_A_COLUMN], sum);
        }
        for (int column = 0; column < TJ_FREQUENCY_COLUMNS; column++) {
            const double fall =
                kind == ENDS ? tj_min(tj_exp2(column - TJ_FREQUENCY_REACH), faintest) * M_LOG2E : 0;
            table->log_value[row * TJ_FREQUENCY_COLUMNS + column] =
                tj_log2(sum[TJ_FREQUENCY_COLUMNS - 1 - column]) + fall;
        }
    }
    centre_errors(table);
}

void tj_electron_table_fill(tj_electron_table *table, tj_process process, double p) {
    fill(table, BEGINS, process, p);
}

/* With p near 1 the cooling break is felt far below its frequency, so slower cooling is put in as
 * soon as the break at nu_m is past. At the handover, an end takes away about half of the light. */
void tj_electron_end_fill(tj_electron_table *table, tj_electron_end *end, tj_process process,
                          double p) {
    tj_electron_table_fill(table, process, p);
    table->slow_from = 5;
    fill(&end->table, ENDS, process, p);
    end->steepness = process == TJ_EMISSION ? p : p + 1;
    end->handover = log2(p / 4);
}

/* A place in the table, and what to add to the value there. */
typedef struct {
    double column, row, beyond;
} place;

/* Beyond the table the two breaks no longer touch, and a power law is put in between them. */
TJ_INLINE place place_of(const tj_electron_table *table, double frequency, double cooling) {
    const double reach = table->cooling_reach;
    const double width = table->frequency_reach;
    const double from = tj_min(frequency, table->slow_from);
    const double slow = tj_max(cooling, -reach);
    const double fast = tj_min(cooling, reach);
    const double slow_gap = tj_min(frequency - from, 2 * (slow - cooling));
    const double fast_gap = tj_min(tj_max(frequency, -reach) - frequency, 2 * (cooling - fast));
    const double moved = frequency - slow_gap + fast_gap;
    const double low = tj_max(moved, -width);
    const double listed = tj_min(low, width);
    return (place){listed + width, 2 * (tj_min(slow, reach) + reach),
                   table->slow_slope * slow_gap - table->fast_slope * fast_gap - (slow - cooling) +
                       table->high_slope * (low - listed) + (moved - low) * (1.0 / 3)};
}

/* Neighbours in a row are fetched together, which is quicker than a vector's gather. */
void tj_electrons_at_each(const tj_electron_table *table, int count, const double *frequency,
                          const double *cooling, double *value) {
    TJ_ALIGNED double column[TJ_BLOCK];
    TJ_ALIGNED double row[TJ_BLOCK];
    TJ_ALIGNED int entry[TJ_BLOCK];
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const place at = place_of(table, frequency[i], cooling[i]);
        column[i] = at.column - (int)at.column;
        row[i] = at.row - (int)at.row;
        entry[i] = (int)at.row * TJ_FREQUENCY_COLUMNS + (int)at.column;
        value[i] = at.beyond;
    }
    TJ_ALIGNED double low[TJ_BLOCK][2];
    TJ_ALIGNED double high[TJ_BLOCK][2];
    for (int i = 0; i < count; i++) {
        memcpy(low[i], table->log_value + entry[i], sizeof low[i]);
        memcpy(high[i], table->log_value + entry[i] + TJ_FREQUENCY_COLUMNS, sizeof high[i]);
    }
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double below = low[i][0] + column[i] * (low[i][1] - low[i][0]);
        const double above = high[i][0] + column[i] * (high[i][1] - high[i][0]);
        value[i] += below + row[i] * (above - below);
    }
}

/* The logarithm of 2^larger - 2^smaller. */
TJ_INLINE double log_difference(double larger, double smaller) {
    return larger + tj_log2(tj_max(1 - tj_exp2(smaller - larger), 1e-6));
}

/* The entries for an edge at gamma_m, and for one at gamma_max in the same units. */
typedef struct {
    TJ_ALIGNED double low[TJ_BLOCK];
    TJ_ALIGNED double high[TJ_BLOCK];
} edges;

static void look_up_edges(const tj_electron_table *table, double steepness, int count,
                          const double *frequency, const double *cooling, const double *span,
                          edges *found) {
    TJ_ALIGNED double high_frequency[TJ_BLOCK] = {0};
    TJ_ALIGNED double high_cooling[TJ_BLOCK] = {0};
#pragma omp simd
    for (int i = 0; i < count; i++) {
        high_frequency[i] = frequency[i] - 2 * span[i];
        high_cooling[i] = cooling[i] + span[i];
    }
    tj_electrons_at_each(table, count, frequency, cooling, found->low);
    tj_electrons_at_each(table, count, high_frequency, high_cooling, found->high);
#pragma omp simd
    for (int i = 0; i < count; i++) {
        found->high[i] -= steepness * span[i];
    }
}

void tj_electrons_within(const tj_electron_table *table, const tj_electron_end *end, int count,
                         const double *frequency, const double *cooling, const double *span,
                         double *value) {
    edges found;
    look_up_edges(table, end->steepness, count, frequency, cooling, span, &found);
    double highest = -INFINITY;
#pragma omp simd reduction(max : highest)
    for (int i = 0; i < count; i++) {
        value[i] = log_difference(found.low[i], found.high[i]);
        highest = tj_max(highest, frequency[i] - 2 * span[i]);
    }
    if (highest <= end->handover - 1) {
        return;
    }
    look_up_edges(&end->table, end->steepness, count, frequency, cooling, span, &found);
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double past = frequency[i] - 2 * span[i];
        const double ending = log_difference(found.high[i] - tj_exp2(past) * M_LOG2E,
                                             found.low[i] - tj_exp2(frequency[i]) * M_LOG2E);
        const double along = tj_min(tj_max(0.5 * (past - end->handover + 1), 0), 1);
        value[i] += along * along * (3 - 2 * along) * (ending - value[i]);
    }
}
