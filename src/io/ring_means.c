#include "io/ring_means.h"

#include <gsl/gsl_statistics_double.h>

void tj_ring_means(tj_table *angles, uint64_t peaks) {
    size_t rings = 0;
    for (size_t first = 0, end = 0; first < angles->rows; first = end, rings++) {
        while (end < angles->rows && angles->column[0][end] == angles->column[0][first]) {
            end++;
        }
        for (int c = 0; c < TJ_TABLE_COLUMNS; c++) {
            double *values = angles->column[c];
            if (values != NULL) {
                values[rings] = peaks >> c & 1 ? gsl_stats_max(values + first, 1, end - first)
                                               : gsl_stats_mean(values + first, 1, end - first);
            }
        }
    }
    angles->rows = rings;
}
