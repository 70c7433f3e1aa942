/* Ejecta as the rest mass in bins of velocity, or of velocity and angle. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/units.h"
#include "input/ejecta.h"

/* One more column, by which a table shows that it is not of ejecta. */
enum { RHO = TJ_BIN_COLUMNS, COLUMNS };

#define LOWER_OF(x) x "_lower", x "_min " x "_lo " x "_low " x "_inner " x "_left"
#define UPPER_OF(x) x "_upper", x "_max " x "_hi " x "_high " x "_outer " x "_right"
const tj_table_column tj_ejecta_columns[COLUMNS + 1] = {
    {"mass", "dm m_ej ejecta_mass m", TJ_DIM_MASS, NULL, TJ_SIGN_NOT_NEGATIVE, .required = true},
    {"v", "v_r velocity vel v_inf v_ej beta β", .dimension = TJ_DIM_SPEED},
    {LOWER_OF("v") " beta_min velocity_min velocity_inner vel_inner vel_r_min",
     .dimension = TJ_DIM_SPEED},
    {UPPER_OF("v") " beta_max velocity_max velocity_outer vel_outer vel_r_max",
     .dimension = TJ_DIM_SPEED},
    {"u", "u_r wv wv_r gamma_beta beta_gamma", .dimension = TJ_DIM_SPEED},
    {LOWER_OF("u"), .dimension = TJ_DIM_SPEED},
    {UPPER_OF("u"), .dimension = TJ_DIM_SPEED},
    {"theta", "th θ angle polar_angle", .dimension = TJ_DIM_ANGLE},
    {LOWER_OF("theta"), .dimension = TJ_DIM_ANGLE},
    {UPPER_OF("theta"), .dimension = TJ_DIM_ANGLE},
    {"cos_theta", "cos_th", .dimension = TJ_DIM_NONE},
    {UPPER_OF("cos_theta"), .dimension = TJ_DIM_NONE}, /* the lower edge in theta */
    {LOWER_OF("cos_theta"), .dimension = TJ_DIM_NONE},
    TJ_NO_COLUMN,
};

/* Keeps the edges of the first of two axes that has both, or else its centres. -1 if neither is
 * given. */
static int choose_axis(tj_table *rows, int first, int second) {
    double *const *column = rows->column;
    const int candidates[] = {first + TJ_BIN_LOWER, second + TJ_BIN_LOWER, first, second};
    for (int k = 0; k < 4; k++) {
        const int c = candidates[k];
        const bool edges = k < 2;
        if (column[c] && (!edges || column[c + 1])) {
            for (int other = first; other <= second + TJ_BIN_UPPER; other++) {
                if (other != c && !(edges && other == c + 1)) {
                    tj_table_ignore(rows, other, NULL);
                }
            }
            return c - edges;
        }
    }
    return -1;
}

/* Why no gas can lie in a row's bin; NULL if some can. */
static const char *objection(const tj_table *rows, size_t row) {
    for (int c = TJ_BIN_V; c < TJ_BIN_COLUMNS; c++) {
        const double x = rows->column[c] ? rows->column[c][row] : 0.5;
        const bool upper = (c - TJ_BIN_V) % TJ_BIN_AXIS == TJ_BIN_UPPER;
        if (c >= TJ_BIN_COSINE) {
            if (fabs(x) > 1) {
                return "cos_theta is not between -1 and 1";
            }
        } else if (x < 0 || (upper && x == 0)) {
            return c < TJ_BIN_THETA ? "the speed must not be negative, nor an upper edge 0"
                                    : "theta must not be negative, nor an upper edge 0";
        } else if (c < TJ_BIN_U && (upper ? x > 1 : x >= 1)) {
            return "the speed must be below that of light (for other units write, say, v [km/s]; "
                   "name W v as u)";
        } else if (c >= TJ_BIN_THETA && x > TJ_PI + TJ_ANGLE_SLACK) {
            return "theta is above pi (for degrees write theta [deg])";
        }
    }
    return NULL;
}

/* A histogram often has an empty bin beyond each end of its range. Shells may begin at the centre.
 */
static bool is_ghost(const tj_table *rows, size_t row) {
    const double *upper = rows->column[TJ_BIN_V + TJ_BIN_UPPER];
    const bool centre = upper && upper[row] == 0 && !rows->column[TJ_BIN_V + TJ_BIN_LOWER];
    return centre || (rows->column[TJ_BIN_MASS][row] == 0 && objection(rows, row));
}

/* Also turns cosines into angles. */
static tj_status check_rows(const tj_gas_reading *reading, tj_table *rows) {
    const size_t ghosts = tj_gas_drop_rows(rows, is_ghost);
    if (rows->rows == 0) {
        return tj_error_add(reading->error, TJ_BAD_INPUT, "%s: every bin is empty",
                            reading->source.path);
    }
    if (ghosts > 0) {
        tj_note(&reading->table->notes, "  left out: %zu empty bin%s in which no gas could lie",
                ghosts, ghosts == 1 ? "" : "s");
    }
    for (size_t row = 0; row < rows->rows; row++) {
        if (objection(rows, row)) {
            return tj_gas_refuse_line(reading, rows->line[row], objection(rows, row));
        }
        for (int c = TJ_BIN_COSINE; c < TJ_BIN_COLUMNS; c++) {
            if (rows->column[c]) {
                rows->column[c][row] = acos(rows->column[c][row]);
            }
        }
    }
    return TJ_OK;
}

/* Gives each shell the next lower of the upper edges, or 0. False for lack of memory. */
static bool add_lower_edges(tj_table *rows) {
    const double *upper = rows->column[TJ_BIN_V + TJ_BIN_UPPER];
    double *lower = rows->column[TJ_BIN_V + TJ_BIN_LOWER] = calloc(rows->rows, sizeof *lower);
    double *edges = calloc(rows->rows + 1, sizeof *edges);
    if (lower && edges) {
        memcpy(edges + 1, upper, rows->rows * sizeof *edges);
        const size_t count = tj_sort_distinct(edges, rows->rows + 1, 0);
        for (size_t row = 0; row < rows->rows; row++) {
            lower[row] = edges[tj_find_interval(edges, count, upper[row]) - 1];
        }
    }
    const bool enough = lower && edges;
    free(edges);
    return enough;
}

tj_status tj_ejecta_convert(const tj_gas_reading *reading, tj_table *rows,
                            const tj_table_column *columns, const char *kind, double density_age) {
    double *const *column = rows->column;
    const bool shells =
        density_age > 0 && column[TJ_BIN_V + TJ_BIN_UPPER] && !column[TJ_BIN_V + TJ_BIN_LOWER];
    for (int c = TJ_BIN_V; shells && c < TJ_BIN_THETA; c++) {
        if (c != TJ_BIN_V + TJ_BIN_UPPER) {
            tj_table_ignore(rows, c, NULL);
        }
    }
    const tj_ejecta_bins bins = {rows, shells ? TJ_BIN_V : choose_axis(rows, TJ_BIN_V, TJ_BIN_U),
                                 choose_axis(rows, TJ_BIN_THETA, TJ_BIN_COSINE), density_age};
    for (int c = TJ_BIN_V; c < RHO; c++) {
        if (column[c] && (c < TJ_BIN_THETA ? bins.speed_axis : bins.angle_axis) < 0) {
            return tj_error_add(reading->error, TJ_BAD_INPUT,
                                "%s: column %s is one edge of the bins; give the other too",
                                reading->source.path, tj_table_heading(rows, c)->text);
        }
    }
    /* Only the table preset gives ejecta a temperature. */
    if (!(reading->source.age > 0 && reading->source.warmth > 0)) {
        return tj_error_add(reading->error, TJ_BAD_INPUT,
                            "%s holds ejecta in bins of velocity, which the table preset lays out "
                            "at r = v t: give that time, as in \"time.start=1 s\"",
                            reading->source.path);
    }
    tj_gas_adopt(reading, rows, columns, kind, TJ_GAS_RENAME("v, v_lower or v_upper"));
    const tj_status status = check_rows(reading, rows);
    if (status == TJ_OK && shells && !add_lower_edges(rows)) {
        return tj_gas_out_of_memory(reading);
    }
    return status == TJ_OK ? tj_ejecta_lay_out(reading, bins) : status;
}

typedef struct {
    tj_table_column column[COLUMNS + 1];
} column_list;

static column_list requiring(int slot, tj_table_column column) {
    column_list list;
    memcpy(list.column, tj_ejecta_columns, sizeof list.column);
    list.column[slot] = column;
    list.column[slot].required = true;
    return list;
}

static bool has_also(const tj_gas_reading *reading, int slot, tj_table_column column) {
    const column_list wanted = requiring(slot, column);
    return tj_gas_has(reading, wanted.column);
}

/* The first column of speeds that stands beside the mass; that of theta if none does. */
static int find_speed(const tj_gas_reading *reading) {
    int c = TJ_BIN_V;
    while (c < TJ_BIN_THETA && !has_also(reading, c, tj_ejecta_columns[c])) {
        c++;
    }
    return c;
}

/* A star's table may have a mass and a velocity too, but it also has a density. */
static bool recognise(const tj_gas_reading *reading) {
    return find_speed(reading) < TJ_BIN_THETA &&
           !has_also(reading, RHO, (tj_table_column)TJ_GAS_RHO_COLUMN);
}

static void doubt_meaning(const tj_gas_reading *reading, const tj_table *rows) {
    if (tj_gas_mentions(reading, rows,
                        "cumulative enclosed differential isotropic dm/dv dm/dbeta dm/du "
                        "dm/domega dm/dlogv")) {
        tj_warn(&reading->table->notes,
                "%s speaks of a cumulative, differential or isotropic-equivalent mass, but each "
                "row is read as the mass in its own bin",
                reading->source.path);
    }
}

/* Requiring the speed keeps a comment that mentions a mass from passing for the header. */
static tj_status read_ejecta(const tj_gas_reading *reading) {
    const int speed = find_speed(reading);
    const column_list wanted = requiring(speed, tj_ejecta_columns[speed]);
    tj_table rows;
    tj_status status = tj_gas_parse(reading, wanted.column, (tj_table_options){0}, &rows);
    if (status == TJ_OK) {
        doubt_meaning(reading, &rows);
        status = tj_ejecta_convert(reading, &rows, wanted.column, "a table of ejecta in bins", 0);
    }
    tj_table_free(&rows);
    return status;
}

static bool uses_name(const char *name) {
    return tj_gas_scalar_is_among(name, tj_ejecta_columns);
}

const tj_gas_format tj_ejecta_format = {recognise, read_ejecta, uses_name};
