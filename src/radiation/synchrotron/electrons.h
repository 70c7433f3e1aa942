/* The synchrotron spectrum of shocked electrons as they cool, for an isotropic field.
 *
 * They begin as a power law gamma^-p above gamma_m. With `cooling` = gamma_m / gamma_c, where
 * gamma_c is what an infinite energy has fallen to, 1 / gamma has since grown by cooling /
 * gamma_m (Granot & Sari 2002). The table holds integrals over `cooling` from 0, so that the mean
 * over any range of ages is a difference of two entries. All logarithms are to base 2. */
#ifndef TJ_RADIATION_SYNCHROTRON_ELECTRONS_H
#define TJ_RADIATION_SYNCHROTRON_ELECTRONS_H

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
    double log_value[TJ_COOLING_ROWS * TJ_FREQUENCY_COLUMNS];
    double slow_slope, fast_slope, high_slope; /* between the breaks, and above both */
    double slow_from; /* the frequency at which a power law is put in, for slower cooling than any
                         row's */
    /* The constants above. As variables they make each limit one instruction, where gcc would
     * otherwise branch on them. */
    double cooling_reach, frequency_reach;
} tj_electron_table;

void tj_electron_table_fill(tj_electron_table *table, tj_process process, double p);

/* The logarithm of the integral, at those of nu / nu_m and of `cooling`, for up to TJ_BLOCK points.
 */
void tj_electrons_at_each(const tj_electron_table *table, int count, const double *frequency,
                          const double *cooling, double *value);

/* A power law that ends at gamma_max is one that begins at gamma_m less one that begins at
 * gamma_max. Near the frequency of gamma_max those two cancel, so there it is taken as one that
 * ends at gamma_max less one that ends at gamma_m. This is the table of such an end. */
typedef struct {
    tj_electron_table table; /* without the factor exp(-nu / nu_max) */
    double steepness;        /* an entry goes as gamma^-steepness */
    double handover;         /* the logarithm of nu / nu_max halfway between the two forms */
} tj_electron_end;

/* Fills both tables for such a power law. */
void tj_electron_end_fill(tj_electron_table *table, tj_electron_end *end, tj_process process,
                          double p);

/* As tj_electrons_at_each, without the electrons that began over `span` octaves above gamma_m. */
void tj_electrons_within(const tj_electron_table *table, const tj_electron_end *end, int count,
                         const double *frequency, const double *cooling, const double *span,
                         double *value);

#endif
