#include "input/cell_file.h"

#include <math.h>
#include <stdlib.h>

#include "base/units.h"

static const tj_table_column columns[TJ_CELL_COLUMNS + 1] = {
    [TJ_GAS_ALONG] = TJ_NO_COLUMN,
    [TJ_GAS_THETA] = TJ_NO_COLUMN,
    [TJ_GAS_RHO] = TJ_GAS_RHO_COLUMN,
    [TJ_GAS_PRESSURE] = TJ_GAS_PRESSURE_COLUMN,
    [TJ_GAS_U_R] = {"wv_r", NULL, TJ_DIM_SPEED, .required = true},
    [TJ_GAS_U_THETA] = {"wv_theta", .dimension = TJ_DIM_SPEED},
    [TJ_GAS_U_PHI] = {"wv_phi", .dimension = TJ_DIM_SPEED},
    [TJ_GAS_TRACER] = {.name = "tracer"},
    [TJ_GAS_OMEGA] = TJ_NO_COLUMN,
    [TJ_GAS_LORENTZ] = {"lorentz", .sign = TJ_SIGN_POSITIVE},
    [TJ_GAS_INNER] = {"r_inner", NULL, TJ_DIM_LENGTH, NULL, TJ_SIGN_NOT_NEGATIVE, .required = true},
    [TJ_GAS_OUTER] = {"r_outer", NULL, TJ_DIM_LENGTH, NULL, TJ_SIGN_POSITIVE, .required = true},
    [TJ_GAS_MASS] = {"mass", NULL, TJ_DIM_MASS, .dispensable = true},
    [TJ_GAS_ENERGY] = {"energy", NULL, TJ_DIM_ENERGY, .dispensable = true},
    [TJ_CELL_LOWER] = {"theta_lower", NULL, TJ_DIM_ANGLE, NULL, TJ_SIGN_NOT_NEGATIVE,
                       .required = true},
    [TJ_CELL_UPPER] = {"theta_upper", NULL, TJ_DIM_ANGLE, NULL, TJ_SIGN_POSITIVE, .required = true},
    [TJ_CELL_TIME] = {"time", NULL, TJ_DIM_TIME, .dispensable = true},
    [TJ_CELL_PHI] = {"phi_lower", NULL, TJ_DIM_ANGLE, .dispensable = true},
};

/* Faces that should coincide may be this far apart, after a spreadsheet has rounded them. */
static const double same_face = 1e-5;
static const double round_off_mach = 1e-6;

typedef struct {
    double theta, r;
    size_t row;
} place;

static int by_place(const void *a, const void *b) {
    const place *x = a;
    const place *y = b;
    return x->theta != y->theta ? (x->theta > y->theta) - (x->theta < y->theta)
           : x->r != y->r       ? (x->r > y->r) - (x->r < y->r)
                                : (x->row > y->row) - (x->row < y->row);
}

static bool sort_rows(tj_table *rows) {
    place *places = calloc(rows->rows, sizeof *places);
    size_t *source = calloc(rows->rows, sizeof *source);
    bool sorted = places && source;
    if (sorted) {
        for (size_t row = 0; row < rows->rows; row++) {
            places[row] =
                (place){rows->column[TJ_CELL_LOWER][row], rows->column[TJ_GAS_INNER][row], row};
        }
        qsort(places, rows->rows, sizeof *places, by_place);
        for (size_t row = 0; row < rows->rows; row++) {
            source[row] = places[row].row;
        }
        sorted = tj_table_reorder(rows, source);
    }
    free(places);
    free(source);
    return sorted;
}

static bool begins_band(const tj_table *rows, size_t row) {
    return row == 0 || rows->column[TJ_CELL_LOWER][row] != rows->column[TJ_CELL_LOWER][row - 1];
}

static bool find_bands(tj_gas_table *table) {
    tj_grid *grid = &table->grid;
    const tj_table *rows = &grid->table;
    size_t bands = 0;
    for (size_t row = 0; row < rows->rows; row++) {
        bands += begins_band(rows, row);
    }
    table->band_face = calloc(bands + 1, sizeof(double));
    table->band_start = calloc(bands + 1, sizeof(size_t));
    grid->axis[0] = calloc(2, sizeof(double));
    grid->axis[1] = calloc(bands + 1, sizeof(double));
    if (!table->band_face || !table->band_start || !grid->axis[0] || !grid->axis[1]) {
        return false;
    }
    grid->count[0] = 2;
    grid->axis[0][0] = INFINITY;
    for (size_t row = 0; row < rows->rows; row++) {
        if (begins_band(rows, row)) {
            const size_t band = grid->count[1]++;
            table->band_start[band] = row;
            table->band_face[band] = rows->column[TJ_CELL_LOWER][row];
            table->band_face[band + 1] = rows->column[TJ_CELL_UPPER][row];
            grid->axis[1][band] = 0.5 * (table->band_face[band] + table->band_face[band + 1]);
        }
        grid->axis[0][0] = fmin(grid->axis[0][0], rows->column[TJ_GAS_INNER][row]);
        grid->axis[0][1] = fmax(grid->axis[0][1], rows->column[TJ_GAS_OUTER][row]);
    }
    table->band_start[bands] = rows->rows;
    return true;
}

/* Whether the cell is apart from, or overlaps, the one that should come before it or the edge. */
static bool is_out_of_place(const tj_grid *grid, size_t row) {
    const tj_table *rows = &grid->table;
    double *const *column = rows->column;
    const bool first = begins_band(rows, row);
    const bool last = row + 1 == rows->rows || begins_band(rows, row + 1);
    const double inner = column[TJ_GAS_INNER][row];
    const double outer = column[TJ_GAS_OUTER][row];
    return fabs(inner - (first ? grid->axis[0][0] : column[TJ_GAS_OUTER][row - 1])) >
               same_face * inner ||
           (last && grid->axis[0][1] - outer > same_face * outer) ||
           (first && row > 0 &&
            fabs(column[TJ_CELL_LOWER][row] - column[TJ_CELL_UPPER][row - 1]) > same_face);
}

static void summarise(const tj_gas_reading *reading) {
    tj_gas_table *table = reading->table;
    const tj_table *rows = &table->grid.table;
    for (size_t row = 0; row < rows->rows; row++) {
        if (is_out_of_place(&table->grid, row)) {
            tj_warn(&table->notes,
                    "%s: the cells leave a gap or overlap at r = %.6g cm, theta = %.4g; are rows "
                    "missing? Each cell reaches to the next",
                    reading->source.path, rows->column[TJ_GAS_INNER][row] * TJ_UNIT_LENGTH,
                    rows->column[TJ_CELL_LOWER][row]);
            break;
        }
    }
    double mass = 0;
    for (size_t row = 0; rows->column[TJ_GAS_MASS] && row < rows->rows; row++) {
        mass += rows->column[TJ_GAS_MASS][row];
    }
    if (rows->column[TJ_GAS_MASS] && rows->column[TJ_CELL_TIME]) {
        tj_note(&table->notes,
                "  its cells hold %.5g M_sun, at t = %.6g s; only time.start sets the run's clock",
                mass, rows->column[TJ_CELL_TIME][0] * TJ_UNIT_TIME);
    }
}

/* A run widens its domain for any outflow at the edge, even one that is only round-off. */
static void still_the_edge(const tj_gas_table *table) {
    double *const *column = table->grid.table.column;
    for (size_t band = 0; band < table->grid.count[1]; band++) {
        const size_t last = table->band_start[band + 1] - 1;
        const double sound = sqrt(column[TJ_GAS_PRESSURE][last] / column[TJ_GAS_RHO][last]);
        if (fabs(column[TJ_GAS_U_R][last]) < round_off_mach * sound) {
            column[TJ_GAS_U_R][last] = 0;
        }
    }
}

tj_status tj_cells_arrange(const tj_gas_reading *reading) {
    tj_gas_table *table = reading->table;
    if (!sort_rows(&table->grid.table) || !find_bands(table)) {
        return tj_gas_out_of_memory(reading);
    }
    table->form = TJ_GAS_CELLS;
    table->in_background = true;
    const double first = table->grid.axis[0][0];
    table->inner = first > 0 ? first : table->grid.table.column[TJ_GAS_OUTER][0];
    summarise(reading);
    still_the_edge(table);
    return tj_gas_finish_rows(reading);
}

tj_status tj_cells_refuse_3d(const tj_gas_reading *reading) {
    return tj_error_add(reading->error, TJ_BAD_INPUT,
                        "%s is an export of a 3D run, which cannot be read as initial data; start "
                        "from its snapshot, or give a table of points in r, theta and phi",
                        reading->source.path);
}

static bool recognise(const tj_gas_reading *reading) {
    return tj_gas_has(reading, columns);
}

static tj_status read_cells(const tj_gas_reading *reading) {
    tj_table *rows = &reading->table->grid.table;
    const tj_status status = tj_gas_parse(reading, columns, (tj_table_options){0}, rows);
    if (status != TJ_OK) {
        return status;
    }
    if (rows->column[TJ_CELL_PHI]) {
        return tj_cells_refuse_3d(reading);
    }
    tj_gas_adopt(reading, rows, columns, "an export of cells", "as an export does");
    /* An export has no units only if it is in code units, however large its numbers. */
    if (!tj_table_heading(rows, TJ_GAS_RHO)->unit[0] && rows->listed == 0 &&
        rows->column[TJ_GAS_MASS] && rows->column[TJ_GAS_ENERGY]) {
        reading->table->notes.warnings = (tj_error){0};
    }
    return tj_cells_arrange(reading);
}

static bool uses_name(const char *name) {
    return tj_gas_scalar_is_among(name, columns);
}

const tj_gas_format tj_cells_format = {recognise, read_cells, uses_name};
