/* Each term is cut into a high and a low part, which are whole multiples of two quanta. These are
 * so coarse that no sum of the parts is ever rounded, and then their order does not matter. */
#include "parallel/sum.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* Adding this and taking it off again rounds to a quantum that suits sums up to `most`. */
static double rounder_for(double most) {
    int exponent = 0;
    (void)frexp(most, &exponent);
    return most > 0 ? ldexp(3, exponent) : 0;
}

void tj_sum_columns(tj_comm comm, tj_terms table, double *sums) {
    const ptrdiff_t width = table.width;
    double largest[TJ_MOST_SUMS];
    memset(largest, 0, (size_t)width * sizeof *largest);
    for (ptrdiff_t row = 0; row < table.rows; row++) {
        for (ptrdiff_t k = 0; k < width; k++) {
            const double size = fabs(table.terms[row * width + k]);
            largest[k] = size > largest[k] ? size : largest[k];
        }
    }
    tj_comm_largest(comm, largest, table.width);
    double parts[2 * TJ_MOST_SUMS];
    memset(parts, 0, 2 * (size_t)width * sizeof *parts);
    for (ptrdiff_t k = 0; k < width; k++) {
        const double coarse = rounder_for(largest[k] * table.all_rows);
        const double fine = rounder_for(coarse * DBL_EPSILON * table.all_rows);
        for (ptrdiff_t row = 0; row < table.rows; row++) {
            const double term = table.terms[row * width + k];
            const double high = (term + coarse) - coarse;
            parts[k] += high;
            parts[width + k] += (term - high + fine) - fine;
        }
    }
    tj_comm_sum(comm, parts, 2 * table.width);
    for (ptrdiff_t k = 0; k < width; k++) {
        sums[k] = parts[k] + parts[width + k];
    }
}
