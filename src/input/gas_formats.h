/* The forms of a gas file. Each is one tj_gas_format, and one line in gas_reader.c. */
#ifndef TJ_INPUT_GAS_FORMATS_H
#define TJ_INPUT_GAS_FORMATS_H

#include "input/gas_scalars.h"

typedef struct {
    bool (*recognise)(const tj_gas_reading *reading);
    /* Fills the table, which the caller frees on failure. */
    tj_status (*read)(const tj_gas_reading *reading);
    /* Whether a scalar of this name would be confused with one of its own columns. */
    bool (*uses_name)(const char *name);
} tj_gas_format;

extern const tj_gas_format tj_points_format, tj_cells_format, tj_vtu_format;
extern const tj_gas_format tj_ejecta_format, tj_shells_format;
extern const tj_gas_format tj_mesa_format, tj_kepler_format, tj_zones_format;

/* The rest is what they share. */
/* clang-format off */
#define TJ_GAS_RHO_THAT_IS(sign) \
    {"rho", "density dens ρ", TJ_DIM_DENSITY, NULL, sign, true, .logarithm = true}
#define TJ_GAS_PRESSURE_THAT_IS(sign) \
    {"pressure", "p press pres", TJ_DIM_PRESSURE, NULL, sign, true, .logarithm = true}
#define TJ_GAS_RHO_COLUMN TJ_GAS_RHO_THAT_IS(TJ_SIGN_POSITIVE)
#define TJ_GAS_PRESSURE_COLUMN TJ_GAS_PRESSURE_THAT_IS(TJ_SIGN_POSITIVE)
/* clang-format on */

/* Whether the header, or the list of columns, names all that are required. */
bool tj_gas_has(const tj_gas_reading *reading, const tj_table_column *columns);

/* Reads those columns, the field and the scalars. The source's list of columns is added to the
 * `options`. */
tj_status tj_gas_parse(const tj_gas_reading *reading, const tj_table_column *columns,
                       tj_table_options options, tj_table *rows);

/* Takes the digest of the rows, notes which columns they came from, and warns of what was passed
 * over but may matter. `kind` is a noun. `renaming` says what to call a velocity in such a file. */
void tj_gas_adopt(const tj_gas_reading *reading, const tj_table *rows,
                  const tj_table_column *columns, const char *kind, const char *renaming);

#define TJ_GAS_RENAME(names) names ", with its unit, in the header or in problem.columns"

/* Whether the lines above the rows have one of the `words`, which lie between spaces. */
bool tj_gas_mentions(const tj_gas_reading *reading, const tj_table *rows, const char *words);

/* Takes out the rows for which `is_void` holds, and returns how many. There may be none left. */
size_t tj_gas_drop_rows(tj_table *rows, bool (*is_void)(const tj_table *rows, size_t row));

/* Checks the angles and tracers of the grid's rows, and takes the logarithms that it holds. */
tj_status tj_gas_finish_rows(const tj_gas_reading *reading);

/* Whether the value is from 0 to 1 but for round-off, which it then loses. */
bool tj_gas_fraction(double *value);

tj_status tj_gas_refuse_line(const tj_gas_reading *reading, int line, const char *why);
tj_status tj_gas_refuse_tracer(const tj_gas_reading *reading, int line, double value);
tj_status tj_gas_out_of_memory(const tj_gas_reading *reading);

#endif
