/* The synchrotron spectrum of shocked electrons as they cool, for an isotropic field.
 *
 * They begin as a power law gamma^-p above gamma_m. With `cooling` = gamma_m / gamma_max, where
 * gamma_max is what an infinite energy has fallen to, 1 / gamma has since grown by cooling /
 * gamma_m (Granot & Sari 2002). The table holds integrals over `cooling` from 0, so that the mean
 * over any range of ages is a difference of two entries. All logarithms are to base 2. */
#ifndef TJ_RADIATION_ELECTRONS_H
#define TJ_RADIATION_ELECTRONS_H

#include "base/simd.h"

/* With R the power of one electron over sqrt(3) q^3 B / m c^2, these are the means over the
 * electrons of R, and of (gamma_m / gamma^2) d(gamma^2 R) / d gamma. */
typedef enum { TJ_EMISSION, TJ_ABSORPTION, TJ_PROCESSES } tj_process;

/* Rows are half an octave of `cooling` apart, and reach this many octaves to each side of 1.
 * Columns are an octave of frequency apart, and reach a margin beyond both breaks. */
enum {
    TJ_COOLING_REACH = 14,
    TJ_FREQUENCY_REACH = 2 * TJ_COOLING_REACH + 12,
    TJ_COOLING_ROWS = 4 * TJ_COOLING_REACH + 2,
    TJ_FREQUENCY_COLUMNS = 2 * TJ_FREQUENCY_REACH + 2,
};

typedef struct {
    float log_value[TJ_COOLING_ROWS * TJ_FREQUENCY_COLUMNS];
    double slow_slope, fast_slope, high_slope; /* between the breaks, and above both */
} tj_electron_table;

void tj_electron_table_fill(tj_electron_table *table, tj_process process, double p);

/* The logarithm of the integral, at those of nu / nu_m and of `cooling`. Beyond the table the two
 * breaks no longer touch, and a power law is put in between them. */
TJ_INLINE double tj_electrons_at(const tj_electron_table *table, double frequency, double cooling) {
    const double reach = TJ_COOLING_REACH;
    const double slower = tj_max(-reach - cooling, 0);
    const double faster = tj_max(cooling - reach, 0);
    const double slow_gap = tj_min(tj_max(frequency - reach, 0), 2 * slower);
    const double fast_gap = tj_min(tj_max(-reach - frequency, 0), 2 * faster);
    const double moved = frequency - slow_gap + fast_gap;
    const double above = tj_max(moved - TJ_FREQUENCY_REACH, 0);
    const double below = tj_min(moved + TJ_FREQUENCY_REACH, 0);
    const double x = tj_min(tj_max(moved + TJ_FREQUENCY_REACH, 0), 2 * TJ_FREQUENCY_REACH);
    const double y = 2 * tj_min(tj_max(cooling + reach, 0), 2 * reach);
    const int column = (int)x;
    const int row = (int)y;
    const int k = row * TJ_FREQUENCY_COLUMNS + column;
    const float *value = table->log_value;
    const float right = (float)(x - column);
    const float low = value[k] + right * (value[k + 1] - value[k]);
    const float high =
        value[k + TJ_FREQUENCY_COLUMNS] +
        right * (value[k + TJ_FREQUENCY_COLUMNS + 1] - value[k + TJ_FREQUENCY_COLUMNS]);
    return (double)low + (y - row) * (double)(high - low) - slower + table->slow_slope * slow_gap -
           table->fast_slope * fast_gap + table->high_slope * above + below * (1.0 / 3);
}

#endif
