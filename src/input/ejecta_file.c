/* Ejecta as the rest mass in bins of velocity, or of velocity and angle. */
#include <math.h>
#include <string.h>

#include "base/units.h"
#include "input/ejecta.h"

/* One more column, by which a table shows that it is not of ejecta. */
enum { RHO = TJ_BIN_COLUMNS, COLUMNS };

#define LOWER_OF(x) x "_lower", x "_min " x "_lo " x "_low " x "_inner " x "_left"
#define UPPER_OF(x) x "_upper", x "_max " x "_hi " x "_high " x "_outer " x "_right"
static const tj_table_column columns[COLUMNS + 1] = {
    {"mass", "dm m_ej ejecta_mass m", TJ_DIM_MASS, NULL, TJ_SIGN_NOT_NEGATIVE, .required = true},
    {"v", "v_r velocity vel v_inf v_ej beta β", TJ_DIM_SPEED, .sign = TJ_SIGN_NOT_NEGATIVE},
    {LOWER_OF("v") " beta_min velocity_min", TJ_DIM_SPEED, .sign = TJ_SIGN_NOT_NEGATIVE},
    {UPPER_OF("v") " beta_max velocity_max", TJ_DIM_SPEED, .sign = TJ_SIGN_POSITIVE},
    {"u", "u_r wv wv_r gamma_beta beta_gamma", TJ_DIM_SPEED, .sign = TJ_SIGN_NOT_NEGATIVE},
    {LOWER_OF("u"), TJ_DIM_SPEED, .sign = TJ_SIGN_NOT_NEGATIVE},
    {UPPER_OF("u"), TJ_DIM_SPEED, .sign = TJ_SIGN_POSITIVE},
    {"theta", "th θ angle polar_angle", TJ_DIM_ANGLE, .sign = TJ_SIGN_NOT_NEGATIVE},
    {LOWER_OF("theta"), TJ_DIM_ANGLE, .sign = TJ_SIGN_NOT_NEGATIVE},
    {UPPER_OF("theta"), TJ_DIM_ANGLE, .sign = TJ_SIGN_POSITIVE},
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

/* Also turns cosines into angles. */
static tj_status check_rows(const tj_gas_reading *reading, const tj_table *rows) {
    double *const *column = rows->column;
    for (size_t row = 0; row < rows->rows; row++) {
        for (int k = 0; k <= TJ_BIN_UPPER; k++) {
            if (column[TJ_BIN_V + k] && !(column[TJ_BIN_V + k][row] < 1 ||
                                          (k == TJ_BIN_UPPER && column[TJ_BIN_V + k][row] == 1))) {
                return tj_gas_refuse_line(
                    reading, rows->line[row],
                    "the speed must be below that of light (for other units write, "
                    "say, v [km/s]; name W v as u)");
            }
            if (column[TJ_BIN_THETA + k] &&
                column[TJ_BIN_THETA + k][row] > TJ_PI + TJ_ANGLE_SLACK) {
                return tj_gas_refuse_line(reading, rows->line[row],
                                          "theta is above pi (for degrees write theta [deg])");
            }
            if (column[TJ_BIN_COSINE + k] &&
                isnan(column[TJ_BIN_COSINE + k][row] = acos(column[TJ_BIN_COSINE + k][row]))) {
                return tj_gas_refuse_line(reading, rows->line[row],
                                          "cos_theta is not between -1 and 1");
            }
        }
    }
    return TJ_OK;
}

static tj_status convert(const tj_gas_reading *reading, tj_table *rows) {
    const int speed_axis = choose_axis(rows, TJ_BIN_V, TJ_BIN_U);
    const int angle_axis = choose_axis(rows, TJ_BIN_THETA, TJ_BIN_COSINE);
    double *const *column = rows->column;
    for (int c = TJ_BIN_V; c < RHO; c++) {
        const int axis = c < TJ_BIN_THETA ? speed_axis : angle_axis;
        if (column[c] && axis < 0) {
            return tj_error_add(reading->error, TJ_BAD_INPUT,
                                "%s: column %s is one edge of the bins; give the other too",
                                reading->source.path, tj_table_heading(rows, c)->text);
        }
    }
    if (!(reading->source.age > 0)) {
        return tj_error_add(reading->error, TJ_BAD_INPUT,
                            "%s holds ejecta in bins of velocity, which the table preset lays out "
                            "at r = v t: give that time, as in \"time.start=1 s\"",
                            reading->source.path);
    }
    tj_gas_adopt(reading, rows, columns, "a table of ejecta in bins");
    const tj_status status = check_rows(reading, rows);
    return status == TJ_OK ? tj_ejecta_lay_out(reading, rows, speed_axis, angle_axis) : status;
}

typedef struct {
    tj_table_column column[COLUMNS + 1];
} column_list;

static column_list requiring(int slot, tj_table_column column) {
    column_list list;
    memcpy(list.column, columns, sizeof list.column);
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
    while (c < TJ_BIN_THETA && !has_also(reading, c, columns[c])) {
        c++;
    }
    return c;
}

/* A star's table may have a mass and a velocity too, but it also has a density. */
static bool recognise(const tj_gas_reading *reading) {
    return find_speed(reading) < TJ_BIN_THETA &&
           !has_also(reading, RHO, (tj_table_column)TJ_GAS_RHO_COLUMN);
}

/* Requiring the speed keeps a comment that mentions a mass from passing for the header. */
static tj_status read_ejecta(const tj_gas_reading *reading) {
    const int speed = find_speed(reading);
    const column_list wanted = requiring(speed, columns[speed]);
    tj_table rows;
    tj_status status = tj_gas_parse(reading, wanted.column, (tj_table_options){0}, &rows);
    status = status == TJ_OK ? convert(reading, &rows) : status;
    tj_table_free(&rows);
    return status;
}

static bool uses_name(const char *name) {
    return tj_gas_scalar_is_among(name, columns);
}

const tj_gas_format tj_ejecta_format = {recognise, read_ejecta, uses_name};
