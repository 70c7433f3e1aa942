/* The files of stellar models: MESA's profiles, KEPLER's models, and any other table of zones. */
#include <math.h>
#include <string.h>

#include "input/lines.h"
#include "input/star.h"

/* A code may write several columns of velocity, and fill with zeros those that it did not use. */
enum { FIRST_RIVAL = TJ_STAR_COLUMNS, COLUMNS = FIRST_RIVAL + 4 };

/* Of the largest speed: what a face's velocity and a cell's may differ by. */
static const double rivals_agree = 0.25;

/* How one code writes a star. */
typedef struct {
    const char *kind, *renaming;
    tj_table_column columns[COLUMNS + 1];
    tj_table_options options;
    bool omega_at_faces;
} dialect;

static const dialect mesa = {
    "a MESA profile",
    "velocity, or vel_km_per_s, in the header",
    {
        {"radius", "r", TJ_DIM_LENGTH, "Rsun", TJ_SIGN_POSITIVE, true, .logarithm = true},
        {"rho", "density", TJ_DIM_DENSITY, "g/cm3", TJ_SIGN_POSITIVE, true, .logarithm = true},
        {"pressure", "p", TJ_DIM_PRESSURE, "dyn/cm2", TJ_SIGN_POSITIVE, true, .logarithm = true},
        {"velocity", NULL, TJ_DIM_SPEED, .unit = "cm/s"},
        {"omega", NULL, TJ_DIM_ANGULAR_SPEED, "rad/s", .logarithm = true},
        {"mass", NULL, TJ_DIM_MASS, "Msun", TJ_SIGN_POSITIVE, .dispensable = true},
        TJ_NO_COLUMN,
        {"u_face", NULL, TJ_DIM_SPEED, "cm/s", .dispensable = true},
        {"u", NULL, TJ_DIM_SPEED, "cm/s", .dispensable = true},
        {"vel", NULL, TJ_DIM_SPEED, "cm/s", .dispensable = true},
        {"v", "v_r", TJ_DIM_SPEED, "cm/s", .dispensable = true},
    },
    {.synonyms = true},
    .omega_at_faces = true,
};

/* Zone 0 is the inner boundary, and the wind is what the star has lost. Neither has a density. */
static bool is_kepler_aside(const char *line) {
    line = tj_skip_blanks(line);
    return strncmp(line, "wind", 4) == 0 || (line[0] == '0' && (line[1] == ':' || line[1] == ' '));
}

static const dialect kepler = {
    "a KEPLER model",
    "cell outer velocity, in the header",
    {
        {"radius", "cell_outer_radius", TJ_DIM_LENGTH, "cm", TJ_SIGN_POSITIVE, .required = true},
        {"rho", "cell_density", TJ_DIM_DENSITY, "g/cm3", TJ_SIGN_POSITIVE, .required = true},
        {"pressure", "cell_pressure", TJ_DIM_PRESSURE, "dyn/cm2", TJ_SIGN_POSITIVE,
         .required = true},
        {"velocity", "cell_outer_velocity", TJ_DIM_SPEED, .unit = "cm/s"},
        {"omega", "cell_angular_velocity", TJ_DIM_ANGULAR_SPEED, "rad/s", .dispensable = true},
        {"mass", "cell_outer_total_mass", TJ_DIM_MASS, "g", TJ_SIGN_POSITIVE, .dispensable = true},
    },
    .options = {.is_aside = is_kepler_aside},
};

static const dialect plain = {
    .kind = "a table of zones",
    .renaming = TJ_GAS_RENAME("v_r or omega"),
    /* A row at the centre may hold zeros. */
    .columns =
        {
            {"r_outer", NULL, TJ_DIM_LENGTH, NULL, TJ_SIGN_NOT_NEGATIVE, true, .logarithm = true},
            TJ_GAS_RHO_THAT_IS(TJ_SIGN_NOT_NEGATIVE),
            TJ_GAS_PRESSURE_THAT_IS(TJ_SIGN_NOT_NEGATIVE),
            {"v_r", "v velocity vel", .dimension = TJ_DIM_SPEED},
            {"omega", "angular_velocity", .dimension = TJ_DIM_ANGULAR_SPEED},
            {"enclosed_mass", NULL, TJ_DIM_MASS, .sign = TJ_SIGN_NOT_NEGATIVE},
            {.name = "tracer"},
        },
};

/* The line near the top that has both phrases; its text is NULL if there is none. */
static tj_text_line line_with(const tj_text *text, const char *one, const char *other) {
    enum { LONGEST_PREAMBLE = 100 };
    for (tj_text_line line = tj_lines_cut(text);
         line.text < text->data + text->size && line.number <= LONGEST_PREAMBLE;
         line = tj_line_after(line)) {
        if (strstr(line.text, one) && strstr(line.text, other)) {
            return line;
        }
    }
    return (tj_text_line){0};
}

/* The largest difference between two columns. With no `other`, it is from 0. */
static double distance(const tj_table *rows, const double *one, const double *other) {
    double most = 0;
    for (size_t row = 0; one && row < rows->rows; row++) {
        most = fmax(most, fabs(one[row] - (other ? other[row] : 0)));
    }
    return most;
}

/* Leaves in the column VELOCITY the first of the rivals that is not all zeros, or else the first.
 */
static void choose_velocity(tj_table *rows) {
    double **chosen = &rows->column[TJ_STAR_VELOCITY];
    for (int c = FIRST_RIVAL; c < COLUMNS; c++) {
        if (!rows->column[c]) {
            continue;
        }
        const double fastest = distance(rows, *chosen, NULL);
        const bool moves = distance(rows, rows->column[c], NULL) > 0;
        if (!*chosen || (fastest == 0 && moves)) {
            tj_table_ignore(rows, TJ_STAR_VELOCITY, NULL);
            tj_table_heading(rows, c)->column = TJ_STAR_VELOCITY;
            *chosen = rows->column[c];
            rows->column[c] = NULL;
            rows->digest = tj_table_digest(rows);
        } else {
            const bool differs =
                moves && distance(rows, *chosen, rows->column[c]) > rivals_agree * fastest;
            tj_table_ignore(rows, c,
                            differs ? "another column gives another velocity; rename the wrong one"
                                    : NULL);
        }
    }
}

/* A row at the centre, or at the radius of the next row inwards, closes a zone of no volume. */
static bool has_no_volume(const tj_table *rows, size_t row) {
    const double *radius = rows->column[TJ_STAR_RADIUS];
    const bool rising = radius[rows->rows - 1] >= radius[0];
    const size_t inner = rising ? row - 1 : row + 1;
    return radius[row] == 0 || (inner < rows->rows && radius[inner] == radius[row]);
}

static tj_status keep_zones(const tj_gas_reading *reading, const dialect *code, tj_table *rows) {
    const size_t dropped = tj_gas_drop_rows(rows, has_no_volume);
    if (rows->rows == 0) {
        return tj_error_add(reading->error, TJ_BAD_INPUT, "%s: every radius is 0",
                            reading->source.path);
    }
    if (dropped > 0) {
        tj_note(&reading->table->notes,
                "  left out: %zu row%s at the centre, or at the same radius as the one inside",
                dropped, dropped == 1 ? "" : "s");
    }
    static const int positive[] = {TJ_STAR_RHO, TJ_STAR_PRESSURE, TJ_STAR_MASS};
    for (size_t row = 0; row < rows->rows; row++) {
        for (size_t k = 0; k < sizeof positive / sizeof *positive; k++) {
            const int c = positive[k];
            if (rows->column[c] && rows->column[c][row] == 0) {
                return tj_error_add(reading->error, TJ_BAD_INPUT,
                                    "%s: line %d, column %s: it must be positive, except at r = 0",
                                    reading->source.path, rows->line[row], code->columns[c].name);
            }
        }
    }
    return TJ_OK;
}

static tj_status read_star(const tj_gas_reading *reading, const dialect *code, size_t *rows) {
    const char *path = reading->source.path;
    if (code != &plain && tj_is_set(reading->source.names)) {
        return tj_error_add(reading->error, TJ_BAD_INPUT,
                            "%s is %s, which names its own columns: leave problem.columns empty",
                            path, code->kind);
    }
    tj_grid zones = {0};
    tj_status status = tj_gas_parse(reading, code->columns, code->options, &zones.table);
    if (status == TJ_OK) {
        *rows = zones.table.rows;
        choose_velocity(&zones.table);
        tj_gas_adopt(reading, &zones.table, code->columns, code->kind, code->renaming);
        status = keep_zones(reading, code, &zones.table);
    }
    if (status == TJ_OK) {
        status = tj_grid_arrange(&zones, path, code->columns, 1, reading->error);
    }
    if (status == TJ_OK) {
        status = tj_star_lay_out(reading, &zones.table, code->omega_at_faces);
    }
    tj_grid_free(&zones);
    return status;
}

static tj_text_line mesa_summary(const tj_text *text) {
    const tj_text_line line = line_with(text, "model_number", "num_zones");
    return line.text && !tj_line_comment(line) ? line : (tj_text_line){0};
}

static bool is_mesa(const tj_gas_reading *reading) {
    return mesa_summary(reading->text).text != NULL;
}

/* The number of zones that the summary states; 0 if it cannot be read. */
static double mesa_zones(const tj_text *text) {
    static const tj_table_column columns[] = {{"num_zones", .required = true}, {0}};
    const tj_text_line names = mesa_summary(text);
    const tj_text_line values = tj_line_after(names);
    if (values.text >= text->data + text->size) {
        return 0;
    }
    const tj_text both = {text->data + (names.text - text->data),
                          (size_t)(values.text - names.text) + strlen(values.text)};
    tj_table summary;
    tj_error unused = {0};
    if (tj_table_parse(&summary, &both, "", columns, (tj_table_options){0}, &unused) != TJ_OK) {
        return 0;
    }
    const double zones = summary.column[0][0];
    tj_table_free(&summary);
    return zones;
}

/* The centre comes last, so a profile that was cut short would pass for a star with a flat core. */
static tj_status read_mesa(const tj_gas_reading *reading) {
    size_t rows = 0;
    const tj_status status = read_star(reading, &mesa, &rows);
    const double zones = mesa_zones(reading->text);
    if (status == TJ_OK && zones > (double)rows) {
        tj_warn(&reading->table->notes,
                "%s has %zu rows, but its num_zones is %g; was it cut short?", reading->source.path,
                rows, zones);
    }
    return status;
}

static bool is_kepler(const tj_gas_reading *reading) {
    return line_with(reading->text, "cell outer radius", "cell density").text != NULL;
}

/* A rotating model's B_r and B_phi are estimates for its dynamo, far too weak to move the gas. The
 * user did not put them there, so they are no reason to warn, or to refuse a magnetised jet. */
static tj_status read_kepler(const tj_gas_reading *reading) {
    tj_gas_reading gas_alone = *reading;
    gas_alone.source.field = false;
    const tj_status status = read_star(&gas_alone, &kepler, &(size_t){0});
    if (reading->table->field_left_out) {
        reading->table->field_left_out = false;
        tj_note(&reading->table->notes, "  its dynamo's field is left out");
    }
    return status;
}

static bool is_zones(const tj_gas_reading *reading) {
    return tj_gas_has(reading, plain.columns);
}

static tj_status read_zones(const tj_gas_reading *reading) {
    return read_star(reading, &plain, &(size_t){0});
}

static bool uses_name(const char *name) {
    return tj_gas_scalar_is_among(name, mesa.columns) ||
           tj_gas_scalar_is_among(name, kepler.columns) ||
           tj_gas_scalar_is_among(name, plain.columns);
}

const tj_gas_format tj_mesa_format = {is_mesa, read_mesa, uses_name};
const tj_gas_format tj_kepler_format = {is_kepler, read_kepler, uses_name};
const tj_gas_format tj_zones_format = {is_zones, read_zones, uses_name};
