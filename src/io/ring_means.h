/* A 3D run's table of angles, seen as that of an axisymmetric one. */
#ifndef TJ_IO_RING_MEANS_H
#define TJ_IO_RING_MEANS_H

#include "input/table.h"

/* Leaves one row for each run of rows whose first column, theta, is the same. A column gets the
 * mean of those rows, or the largest if its bit is set in `peaks`. A ring's tracks are all of one
 * size. */
void tj_ring_means(tj_table *angles, uint64_t peaks);

#endif
