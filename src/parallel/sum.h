/* Sums over all ranks that have the same bits however their terms are spread. */
#ifndef TJ_PARALLEL_SUM_H
#define TJ_PARALLEL_SUM_H

#include "parallel/comm.h"

enum { TJ_MOST_SUMS = 800 };

/* This rank's `rows` of a table that has `all_rows`, each with `width` terms. */
typedef struct {
    const double *terms;
    int rows, all_rows, width;
} tj_terms;

/* Gives every rank the sum of each column, to better than the last bit of its largest term. */
void tj_sum_columns(tj_comm comm, tj_terms table, double *sums);

#endif
