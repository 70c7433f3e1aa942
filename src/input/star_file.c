/* The files of stellar models: MESA's profiles, KEPLER's models, and any other table of zones. */
#include <string.h>

#include "input/lines.h"
#include "input/star.h"

/* How one code writes a star. */
typedef struct {
    const char *kind;
    tj_table_column columns[TJ_STAR_COLUMNS + 1];
    tj_table_options options;
    bool omega_at_faces;
} dialect;

static const dialect mesa = {
    "a MESA profile",
    {
        {"radius", "r", TJ_DIM_LENGTH, "Rsun", TJ_SIGN_POSITIVE, true, .logarithm = true},
        {"rho", "density", TJ_DIM_DENSITY, "g/cm3", TJ_SIGN_POSITIVE, true, .logarithm = true},
        {"pressure", "p", TJ_DIM_PRESSURE, "dyn/cm2", TJ_SIGN_POSITIVE, true, .logarithm = true},
        {"velocity", "u_face u vel", TJ_DIM_SPEED, .unit = "cm/s"},
        {"omega", NULL, TJ_DIM_ANGULAR_SPEED, "rad/s", .logarithm = true},
        {"mass", NULL, TJ_DIM_MASS, "Msun", TJ_SIGN_POSITIVE, .dispensable = true},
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
    .columns =
        {
            {"r_outer", NULL, TJ_DIM_LENGTH, NULL, TJ_SIGN_POSITIVE, true, .logarithm = true},
            TJ_GAS_RHO_COLUMN,
            TJ_GAS_PRESSURE_COLUMN,
            {"v_r", "v velocity vel", .dimension = TJ_DIM_SPEED},
            {"omega", "angular_velocity", .dimension = TJ_DIM_ANGULAR_SPEED},
            {"enclosed_mass", NULL, TJ_DIM_MASS, .sign = TJ_SIGN_POSITIVE},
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
        status = tj_grid_arrange(&zones, path, code->columns, 1, reading->error);
    }
    if (status == TJ_OK) {
        *rows = zones.table.rows;
        tj_gas_adopt(reading, &zones.table, code->columns, code->kind);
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

static tj_status read_kepler(const tj_gas_reading *reading) {
    return read_star(reading, &kepler, &(size_t){0});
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
