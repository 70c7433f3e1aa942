/* The bins of a histogram along one axis, from the centres or the edges that its rows give. */
#ifndef TJ_INPUT_BINS_H
#define TJ_INPUT_BINS_H

#include <stdbool.h>
#include <stddef.h>

/* What the rows give: `centre`, or else `lower` and `upper`. */
typedef struct {
    size_t rows;
    const double *centre, *lower, *upper;
} tj_bin_columns;

typedef struct {
    size_t count;
    double *edge; /* ascending, and one more than the bins; the caller frees it */
} tj_bins;

/* Besides linearly, speeds may be spaced evenly in their logarithm, and angles in their cosine.
 * Angles that were given as cosines always are. */
typedef enum { TJ_BINS_OF_SPEED, TJ_BINS_OF_ANGLE, TJ_BINS_OF_COSINE } tj_bin_kind;

/* Edges lie midway between centres, on the scale on which those are spaced most evenly. One centre
 * alone gives no bins. False for lack of memory. */
bool tj_bins_find(tj_bins *bins, tj_bin_columns given, tj_bin_kind kind);

/* The bins from `first` to `end` - 1. */
typedef struct {
    size_t first, end;
} tj_bin_range;

tj_bin_range tj_bins_of_row(const tj_bins *bins, tj_bin_columns given, size_t row);

#endif
