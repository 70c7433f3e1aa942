#include "input/grid.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/units.h"

/* The coordinates of one grid line may differ by this much, as round-off leaves them. */
static const double same_node = 1e-12;

typedef struct {
    tj_grid *grid;
    const char *path;
    const tj_table_column *columns;
    size_t *source; /* the row of the file that each node takes */
    tj_error *error;
    int around; /* the column of the sheets' azimuths, if there are sheets */
} arrangement;

static int ascending(const void *a, const void *b) {
    const double x = *(const double *)a;
    const double y = *(const double *)b;
    return (x > y) - (x < y);
}

size_t tj_sort_distinct(double *values, size_t count, double tolerance) {
    qsort(values, count, sizeof *values, ascending);
    size_t kept = 1;
    for (size_t i = 1; i < count; i++) {
        if (values[i] - values[kept - 1] > tolerance * fabs(values[i])) {
            values[kept++] = values[i];
        }
    }
    return kept;
}

static void collect_nodes(tj_grid *grid, int axis) {
    const size_t rows = grid->table.rows;
    memcpy(grid->axis[axis], grid->table.column[axis], rows * sizeof(double));
    grid->count[axis] = tj_sort_distinct(grid->axis[axis], rows, same_node);
}

static tj_status arrange_line(const arrangement *work) {
    const tj_table *table = &work->grid->table;
    const double *x = table->column[0];
    const size_t rows = table->rows;
    const bool rising = x[rows - 1] > x[0];
    for (size_t row = 1; row < rows; row++) {
        if (rising ? x[row] <= x[row - 1] : x[row] >= x[row - 1]) {
            return tj_error_add(work->error, TJ_BAD_INPUT,
                                "%s: line %d, column %s: %s line %d; it must rise or fall steadily",
                                work->path, table->line[row], work->columns[0].name,
                                x[row] == x[row - 1] ? "repeats the value of"
                                                     : "is out of order with",
                                table->line[row - 1]);
        }
    }
    for (size_t node = 0; node < rows; node++) {
        work->source[node] = rising ? node : rows - 1 - node;
        work->grid->axis[0][node] = x[work->source[node]];
    }
    work->grid->count[0] = rows;
    return TJ_OK;
}

static size_t node_along(const tj_grid *grid, int axis, size_t row) {
    const double *column = grid->table.column[axis];
    return column != NULL ? tj_grid_locate(grid, axis, column[row]).lower : 0;
}

/* Names a row on the grid line that has the fewest, which is where the fault usually lies. */
static tj_status report_gaps(const arrangement *work) {
    const tj_grid *grid = work->grid;
    const tj_table *table = &grid->table;
    size_t *members = work->source;
    double lowest = INFINITY;
    size_t suspect = 0;
    int direction = 0;
    for (int axis = 0; axis < 2; axis++) {
        memset(members, 0, table->rows * sizeof *members);
        for (size_t row = 0; row < table->rows; row++) {
            members[node_along(grid, axis, row)]++;
        }
        for (size_t row = 0; row < table->rows; row++) {
            const double filled =
                (double)members[node_along(grid, axis, row)] / (double)grid->count[1 - axis];
            if (filled < lowest) {
                lowest = filled;
                suspect = row;
                direction = axis;
            }
        }
    }
    return tj_error_add(work->error, TJ_BAD_INPUT,
                        "%s: line %d, column %s: rows with this value are missing; a full grid of "
                        "%zu values of %s by %zu of %s needs more than these %zu rows",
                        work->path, table->line[suspect], work->columns[direction].name,
                        grid->count[0], work->columns[0].name, grid->count[1],
                        work->columns[1].name, table->rows);
}

static tj_status arrange_plane(const arrangement *work) {
    tj_grid *grid = work->grid;
    const tj_table *table = &grid->table;
    collect_nodes(grid, 0);
    if (grid->sheets > 0 && grid->count[0] > table->rows / grid->count[1] / grid->sheets) {
        return tj_error_add(work->error, TJ_BAD_INPUT,
                            "%s: rows are missing; a full grid of %zu values of %s by %zu of %s by "
                            "%zu of %s needs more than these %zu rows",
                            work->path, grid->count[0], work->columns[0].name, grid->count[1],
                            work->columns[1].name, grid->sheets, work->columns[work->around].name,
                            table->rows);
    }
    if (grid->count[0] > table->rows / grid->count[1]) {
        return report_gaps(work);
    }
    for (size_t node = 0; node < table->rows; node++) {
        work->source[node] = SIZE_MAX;
    }
    for (size_t row = 0; row < table->rows; row++) {
        const size_t sheet = grid->sheets > 0 ? tj_find_interval(grid->azimuth, grid->sheets,
                                                                 table->column[work->around][row])
                                              : 0;
        const size_t line = sheet * grid->count[1] + node_along(grid, 1, row);
        const size_t node = line * grid->count[0] + node_along(grid, 0, row);
        if (work->source[node] != SIZE_MAX) {
            return tj_error_add(work->error, TJ_BAD_INPUT,
                                "%s: line %d: repeats the %s and %s of line %d", work->path,
                                table->line[row], work->columns[0].name, work->columns[1].name,
                                table->line[work->source[node]]);
        }
        work->source[node] = row;
    }
    return TJ_OK;
}

static tj_status arrange(const arrangement *work, int axes) {
    tj_grid *grid = work->grid;
    tj_table *table = &grid->table;
    grid->count[1] = 1;
    if (axes == 2 && table->column[1]) {
        collect_nodes(grid, 1);
    }
    const tj_status status =
        grid->count[1] > 1 || grid->sheets > 0 ? arrange_plane(work) : arrange_line(work);
    if (status == TJ_OK && !tj_table_reorder(table, work->source)) {
        return tj_error_add(work->error, TJ_FAILED, "%s: out of memory", work->path);
    }
    return status;
}

tj_status tj_grid_read(tj_grid *grid, const char *path, const tj_table_column *columns, int axes,
                       tj_error *error) {
    *grid = (tj_grid){0};
    const tj_status status = tj_table_read(&grid->table, path, columns, error);
    return status == TJ_OK ? tj_grid_arrange(grid, path, columns, axes, error) : status;
}

static tj_status arrange_rows(tj_grid *grid, const char *path, const tj_table_column *columns,
                              int axes, int around, tj_error *error) {
    const size_t rows = grid->table.rows;
    const arrangement work = {grid, path, columns, calloc(rows, sizeof(size_t)), error, around};
    grid->axis[0] = calloc(rows, sizeof(double));
    grid->axis[1] = calloc(rows, sizeof(double));
    const tj_status status = work.source && grid->axis[0] && grid->axis[1]
                                 ? arrange(&work, axes)
                                 : tj_error_add(error, TJ_FAILED, "%s: out of memory", path);
    free(work.source);
    if (status != TJ_OK) {
        tj_grid_free(grid);
    }
    return status;
}

tj_status tj_grid_arrange(tj_grid *grid, const char *path, const tj_table_column *columns, int axes,
                          tj_error *error) {
    return arrange_rows(grid, path, columns, axes, 0, error);
}

/* The sorted distinct values of a column, for the caller to free. NULL for lack of memory. */
static double *distinct_values(const tj_table *table, int column, size_t *count) {
    double *values = calloc(table->rows, sizeof *values);
    *count = 1;
    if (values && table->column[column]) {
        memcpy(values, table->column[column], table->rows * sizeof *values);
        *count = tj_sort_distinct(values, table->rows, same_node);
    }
    return values;
}

bool tj_grid_is_repeated(const tj_table *table) {
    size_t count[2];
    for (int axis = 0; axis < 2; axis++) {
        free(distinct_values(table, axis, &count[axis]));
    }
    return (double)table->rows > (double)count[0] * (double)count[1];
}

/* The step from the last sheet round to the first must be like the others. */
static tj_status check_turn(const tj_grid *grid, const char *path, const char *name,
                            tj_error *error) {
    /* A turn that was printed with three decimals may be this much too long. */
    const double slack = 2e-3;
    const double *azimuth = grid->azimuth;
    const double span = azimuth[grid->sheets - 1] - azimuth[0];
    if (span >= 2 * TJ_PI + slack) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s: column %s spans %.6g, which is more than a turn (for degrees "
                            "write %s [deg])",
                            path, name, span, name);
    }
    double widest = 0;
    for (size_t sheet = 1; sheet < grid->sheets; sheet++) {
        widest = fmax(widest, azimuth[sheet] - azimuth[sheet - 1]);
    }
    if (grid->sheets > 1 && 2 * TJ_PI - span > 1.5 * widest) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s: %s runs from %.6g to %.6g, which does not cover a turn; repeat "
                            "the rows of a symmetric model all the way round",
                            path, name, azimuth[0], azimuth[grid->sheets - 1]);
    }
    return TJ_OK;
}

tj_status tj_grid_arrange_sheets(tj_grid *grid, const char *path, const tj_table_column *columns,
                                 int around, tj_error *error) {
    grid->azimuth = distinct_values(&grid->table, around, &grid->sheets);
    const tj_status status = grid->azimuth
                                 ? check_turn(grid, path, columns[around].name, error)
                                 : tj_error_add(error, TJ_FAILED, "%s: out of memory", path);
    if (status == TJ_OK) {
        return arrange_rows(grid, path, columns, 2, around, error);
    }
    tj_grid_free(grid);
    return status;
}

tj_bracket tj_grid_locate_sheets(const tj_grid *grid, double phi) {
    if (grid->sheets == 0) {
        return (tj_bracket){0};
    }
    const double *azimuth = grid->azimuth;
    phi -= 2 * TJ_PI * floor((phi - azimuth[0]) / (2 * TJ_PI));
    const size_t lower = tj_find_interval(azimuth, grid->sheets, phi);
    const size_t upper = (lower + 1) % grid->sheets;
    const double gap = azimuth[upper] - azimuth[lower] + (upper == 0 ? 2 * TJ_PI : 0);
    return (tj_bracket){lower, upper, gap > 0 ? (phi - azimuth[lower]) / gap : 0};
}

bool tj_grid_make(tj_grid *grid, size_t first, size_t second, uint64_t columns) {
    *grid = (tj_grid){.table.rows = first * second,
                      .count = {first, second},
                      .axis = {calloc(first, sizeof(double)), calloc(second, sizeof(double))}};
    bool enough = grid->axis[0] && grid->axis[1];
    for (int c = 0; c < TJ_TABLE_COLUMNS; c++) {
        if (columns >> c & 1) {
            grid->table.column[c] = calloc(grid->table.rows, sizeof(double));
            enough = enough && grid->table.column[c];
        }
    }
    if (!enough) {
        tj_grid_free(grid);
    }
    return enough;
}

void tj_grid_free(tj_grid *grid) {
    tj_table_free(&grid->table);
    free(grid->axis[0]);
    free(grid->axis[1]);
    free(grid->azimuth);
    *grid = (tj_grid){0};
}

double tj_grid_last(const tj_grid *grid, int axis) {
    return grid->axis[axis][grid->count[axis] - 1];
}

size_t tj_find_interval(const double *nodes, size_t count, double x) {
    size_t lower = 0;
    size_t upper = count;
    while (upper - lower > 1) {
        const size_t middle = lower + (upper - lower) / 2;
        if (nodes[middle] <= x) {
            lower = middle;
        } else {
            upper = middle;
        }
    }
    return lower;
}

tj_bracket tj_grid_locate(const tj_grid *grid, int axis, double x) {
    const double *nodes = grid->axis[axis];
    const size_t lower = tj_find_interval(nodes, grid->count[axis], x);
    if (lower + 1 == grid->count[axis] || !(x > nodes[lower])) {
        return (tj_bracket){lower, lower, 0};
    }
    return (tj_bracket){lower, lower + 1, (x - nodes[lower]) / (nodes[lower + 1] - nodes[lower])};
}

static double blend(double lower, double upper, double weight) {
    return lower + weight * (upper - lower);
}

double tj_grid_value(const tj_grid *grid, int column, tj_bracket first, tj_bracket second) {
    const double *values = grid->table.column[column];
    if (!values) {
        return 0;
    }
    const double *below = values + second.lower * grid->count[0];
    const double *above = values + second.upper * grid->count[0];
    return blend(blend(below[first.lower], below[first.upper], first.weight),
                 blend(above[first.lower], above[first.upper], first.weight), second.weight);
}
