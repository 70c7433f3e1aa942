#include "input/velocities.h"

#include <math.h>
#include <string.h>

#include "input/fields.h"
#include "input/spelling.h"

enum { AXES = 3 };

/* Columns that give the motion in one way. */
typedef struct {
    int first, count;
    enum { SPEED, FOUR_SPEED, LORENTZ_FACTOR } holds;
} family;

/* In order of preference. A Lorentz factor alone is taken for an outflow. */
static const family families[] = {
    {TJ_GAS_U_R, AXES, SPEED},           {TJ_MOTION_WV, AXES, FOUR_SPEED},
    {TJ_MOTION_U, AXES, FOUR_SPEED},     {TJ_MOTION_BETA, AXES, SPEED},
    {TJ_GAS_LORENTZ, 1, LORENTZ_FACTOR}, {TJ_MOTION_GAMMA, 1, LORENTZ_FACTOR},
};
enum { FAMILIES = sizeof families / sizeof *families };

/* Beyond this, a bare four-velocity is more likely a speed in cm/s. */
static const double highest_lorentz = 1e4;
/* No adiabatic index is higher. */
static const double highest_index = 2;
/* Between two Lorentz factors of one row, as rounding in a file may leave them. */
static const double agreement = 0.01;

void tj_velocities_declare(tj_table_column columns[TJ_MOTION_END]) {
    static const struct {
        int column;
        const char *name, *aliases;
        tj_dimension dimension;
    } list[] = {
        {TJ_GAS_U_R, "v_r", "v velocity vel", TJ_DIM_SPEED},
        {TJ_GAS_U_THETA, "v_theta", "v_th v_θ", TJ_DIM_SPEED},
        {TJ_GAS_U_PHI, "v_phi", "v_ph v_φ", TJ_DIM_SPEED},
        {TJ_GAS_OMEGA, "omega", "angular_velocity Ω", TJ_DIM_ANGULAR_SPEED},
        {TJ_GAS_LORENTZ, "lorentz", "lorentz_factor lfac", TJ_DIM_NONE},
        {TJ_MOTION_BETA, "beta_r", "beta β", TJ_DIM_SPEED},
        {TJ_MOTION_BETA + 1, "beta_theta", NULL, TJ_DIM_SPEED},
        {TJ_MOTION_BETA + 2, "beta_phi", NULL, TJ_DIM_SPEED},
        {TJ_MOTION_U, "u_r", "gamma_beta beta_gamma four_velocity", TJ_DIM_SPEED},
        {TJ_MOTION_U + 1, "u_theta", "u_th", TJ_DIM_SPEED},
        {TJ_MOTION_U + 2, "u_phi", "u_ph", TJ_DIM_SPEED},
        {TJ_MOTION_WV, "wv_r", NULL, TJ_DIM_SPEED},
        {TJ_MOTION_WV + 1, "wv_theta", NULL, TJ_DIM_SPEED},
        {TJ_MOTION_WV + 2, "wv_phi", NULL, TJ_DIM_SPEED},
        {TJ_MOTION_GAMMA, "gamma", "Γ γ", TJ_DIM_NONE},
    };
    for (size_t i = 0; i < sizeof list / sizeof *list; i++) {
        /* Files may use the later names for something else, and must not be refused for that. */
        columns[list[i].column] =
            (tj_table_column){list[i].name, list[i].aliases, list[i].dimension,
                              .dispensable = list[i].column > TJ_GAS_U_PHI};
    }
}

static bool is_given(const tj_table *rows, family of) {
    bool given = false;
    for (int c = of.first; c < of.first + of.count; c++) {
        given = given || rows->column[c];
    }
    return given;
}

static double squared(const tj_table *rows, family of, size_t row) {
    double sum = 0;
    for (int c = of.first; c < of.first + of.count; c++) {
        sum += rows->column[c] ? rows->column[c][row] * rows->column[c][row] : 0;
    }
    return sum;
}

/* Not finite, or below 1, if the row has no such thing. */
static double lorentz_in(const tj_table *rows, family of, size_t row) {
    const double size2 = squared(rows, of, row);
    return of.holds == SPEED        ? 1 / sqrt(1 - size2)
           : of.holds == FOUR_SPEED ? sqrt(1 + size2)
                                    : rows->column[of.first][row];
}

/* Why the family cannot be the gas's motion; NULL if it can. */
static const char *objection(const tj_table *rows, family of) {
    double fastest = 1;
    for (size_t row = 0; row < rows->rows; row++) {
        const double lorentz = lorentz_in(rows, of, row);
        if (!(lorentz > 1 - 1e-6 && lorentz <= highest_lorentz)) {
            return of.holds == LORENTZ_FACTOR
                       ? "a Lorentz factor is from 1 to 1e4"
                       : "it is too fast in units of c; if it is a velocity, write v_r [cm/s]";
        }
        fastest = fmax(fastest, lorentz);
    }
    return of.first == TJ_MOTION_GAMMA && fastest <= highest_index
               ? "it may be an adiabatic index; if it is the Lorentz factor, name it lorentz"
               : NULL;
}

static bool agree(const tj_table *rows, family one, family other) {
    for (size_t row = 0; row < rows->rows; row++) {
        if (!(fabs(lorentz_in(rows, one, row) / lorentz_in(rows, other, row) - 1) < agreement)) {
            return false;
        }
    }
    return true;
}

static void ignore(tj_table *rows, family of, const char *why) {
    for (int c = of.first; c < of.first + of.count; c++) {
        tj_table_ignore(rows, c, why);
    }
}

/* Whether `other` has a component that the chosen family lacks, which would be lost. */
static bool adds_to(const tj_table *rows, family chosen, family other) {
    bool adds = false;
    for (int i = 0; other.count == AXES && i < AXES; i++) {
        adds = adds || (rows->column[other.first + i] && !rows->column[chosen.first + i]);
    }
    return adds;
}

static const char *objection_to_rotation(const tj_table *rows, const family *chosen,
                                         tj_gas_axis along) {
    if (along == TJ_GAS_IN_TIME) {
        return "an inflow's rotation is given as v_phi";
    }
    if (chosen && chosen->count == AXES && rows->column[chosen->first + AXES - 1]) {
        return "another column gives the motion in phi";
    }
    for (size_t row = 0; row < rows->rows; row++) {
        const double speed = rows->column[TJ_GAS_OMEGA][row] * rows->column[TJ_GAS_ALONG][row];
        if (!(fabs(speed) * (chosen ? lorentz_in(rows, *chosen, row) : 1) < 1)) {
            return "the gas would outrun light; for cgs write omega [rad/s]";
        }
    }
    return NULL;
}

void tj_velocities_choose(tj_table *rows, tj_gas_axis along) {
    const family *chosen = NULL;
    for (const family *of = families; of < families + FAMILIES; of++) {
        if (!is_given(rows, *of)) {
            continue;
        }
        const char *why = of == families ? NULL : objection(rows, *of);
        /* wv depends on the metric, which is not known here. The Lorentz factor will check it. */
        const bool checks = chosen && chosen->first == TJ_MOTION_WV && of->first == TJ_GAS_LORENTZ;
        if (!why && !chosen) {
            chosen = of;
        } else if (chosen && !checks && agree(rows, *chosen, *of) && !adds_to(rows, *chosen, *of)) {
            ignore(rows, *of, NULL);
        } else if (why || !checks) {
            ignore(rows, *of,
                   why ? why
                       : "other columns give another velocity; give it in one way, such as "
                         "v_r, v_theta and v_phi");
        }
    }
    const char *why =
        rows->column[TJ_GAS_OMEGA] ? objection_to_rotation(rows, chosen, along) : NULL;
    if (why) {
        tj_table_ignore(rows, TJ_GAS_OMEGA, why);
    }
}

static tj_status convert_row(const tj_gas_reading *reading, const tj_table *rows, family of,
                             size_t row) {
    const double size2 = squared(rows, of, row);
    if (of.holds == LORENTZ_FACTOR) {
        rows->column[of.first][row] = sqrt(fmax(size2 - 1, 0));
    } else if (of.holds == SPEED && !(size2 < 1)) {
        return tj_error_add(reading->error, TJ_BAD_INPUT,
                            "%s: line %d, columns v_r, v_theta, v_phi: the speed is %.9g c, and "
                            "must be below that of light (for other units write, say, v_r [cm/s])",
                            reading->source.path, rows->line[row], sqrt(size2));
    }
    for (int c = of.first; of.holds == SPEED && c < of.first + AXES; c++) {
        if (rows->column[c]) {
            rows->column[c][row] /= sqrt(1 - size2);
        }
    }
    return TJ_OK;
}

tj_status tj_velocities_convert(const tj_gas_reading *reading, tj_table *rows) {
    const family *of = families;
    while (of < families + FAMILIES && !is_given(rows, *of)) {
        of++;
    }
    if (of == families + FAMILIES) {
        return TJ_OK;
    }
    for (size_t row = 0; row < rows->rows; row++) {
        if (convert_row(reading, rows, *of, row) != TJ_OK) {
            return TJ_BAD_INPUT;
        }
    }
    for (int i = 0; i < of->count; i++) {
        double *values = rows->column[of->first + i];
        rows->column[of->first + i] = NULL;
        rows->column[TJ_GAS_U_R + i] = values;
    }
    reading->table->in_background = of->first == TJ_MOTION_WV;
    return TJ_OK;
}
