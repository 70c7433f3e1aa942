/* A table whose rows are the nodes of a line, or of a full rectangular grid, for interpolation. */
#ifndef TJ_INPUT_GRID_H
#define TJ_INPUT_GRID_H

#include "input/table.h"

typedef struct {
    tj_table table;  /* node (i, j) is row j * count[0] + i */
    size_t count[2]; /* of nodes along each axis */
    double *axis[2]; /* ascending; a missing second axis has one node, at 0 */
    /* A grid may be repeated at several azimuths, in sheets of count[0] * count[1] rows. */
    size_t sheets;   /* 0 if it is not */
    double *azimuth; /* ascending, and within one turn */
} tj_grid;

/* A place on an axis: `weight` of the way from node `lower` to node `upper`. */
typedef struct {
    size_t lower, upper;
    double weight;
} tj_bracket;

/* The first `axes` (1 or 2) of `columns` are the axes; the second may be optional. The rows of a
 * line must rise or fall steadily. Those of a grid come in any order, one for each node. On
 * failure `grid` is empty. */
tj_status tj_grid_read(tj_grid *grid, const char *path, const tj_table_column *columns, int axes,
                       tj_error *error);

/* The same, of a `grid->table` that has been read, in a grid that is otherwise empty. */
tj_status tj_grid_arrange(tj_grid *grid, const char *path, const tj_table_column *columns, int axes,
                          tj_error *error);

/* The same for two axes, in a sheet for each value of the column `around`. Those must go round a
 * whole turn. */
tj_status tj_grid_arrange_sheets(tj_grid *grid, const char *path, const tj_table_column *columns,
                                 int around, tj_error *error);

/* Whether a table has more rows than its first two columns have combinations. */
bool tj_grid_is_repeated(const tj_table *table);

static inline size_t tj_grid_sheets(const tj_grid *grid) {
    return grid->sheets > 0 ? grid->sheets : 1;
}

static inline double tj_grid_azimuth(const tj_grid *grid, size_t sheet) {
    return grid->sheets > 0 ? grid->azimuth[sheet] : 0;
}

/* The two sheets beside any azimuth. The last is followed by the first. */
tj_bracket tj_grid_locate_sheets(const tj_grid *grid, double phi);

/* A grid of zeros, with the columns whose bits are set. False for lack of memory. */
bool tj_grid_make(tj_grid *grid, size_t first, size_t second, uint64_t columns);

void tj_grid_free(tj_grid *grid);

double tj_grid_last(const tj_grid *grid, int axis);

/* Sorts at least one value, drops those within the fraction `tolerance` above another, and returns
 * how many are left. */
size_t tj_sort_distinct(double *values, size_t count, double tolerance);

/* The last of `count` ascending nodes that is at or below x; 0 if none is. */
size_t tj_find_interval(const double *nodes, size_t count, double x);

/* Beyond either end of the axis, the end node itself. */
tj_bracket tj_grid_locate(const tj_grid *grid, int axis, double x);

/* Bilinear interpolation in a column; 0 if the table lacks it. */
double tj_grid_value(const tj_grid *grid, int column, tj_bracket first, tj_bracket second);

#endif
