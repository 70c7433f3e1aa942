/* The .vtu file that `tetrajet export` writes. This is no reader of VTK files in general. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/base64.h"
#include "base/units.h"
#include "input/cell_file.h"
#include "input/fields.h"
#include "input/gas_field.h"
#include "input/lines.h"
#include "input/number.h"
#include "input/spelling.h"

/* Of doubles or of 64-bit integers. */
typedef struct {
    void *values;
    size_t count;
} array;

static const struct {
    const char *name;
    int column;
    double cgs;
} quantities[] = {
    {"rho", TJ_GAS_RHO, TJ_UNIT_DENSITY},
    {"pressure", TJ_GAS_PRESSURE, TJ_UNIT_PRESSURE},
    {"lorentz", TJ_GAS_LORENTZ, 1},
    {"wv_r", TJ_GAS_U_R, 1},
    {"wv_theta", TJ_GAS_U_THETA, 1},
    {"wv_phi", TJ_GAS_U_PHI, 1},
    {"tracer", TJ_GAS_TRACER, 1},
    {"mass", TJ_GAS_MASS, TJ_UNIT_MASS},
    {"energy", TJ_GAS_ENERGY, TJ_UNIT_ENERGY},
};

/* The line that begins so; its text is NULL if there is none. */
static tj_text_line find_tag(const tj_text *text, const char *start, const char *name) {
    char tag[TJ_HEADING_SIZE];
    (void)snprintf(tag, sizeof tag, name ? "%s Name=\"%s\"" : "%s", start, name);
    for (tj_text_line line = tj_lines_cut(text); line.text < text->data + text->size;
         line = tj_line_after(line)) {
        if (strncmp(line.text, tag, strlen(tag)) == 0) {
            return line;
        }
    }
    return (tj_text_line){0};
}

/* NaN if it is missing. */
static double read_constant(const tj_text *text, const char *name) {
    const tj_text_line line = find_tag(text, "<DataArray", name);
    const char *close = line.text ? strchr(line.text, '>') : NULL;
    double value;
    return close && tj_number_scan(close + 1, &value) ? value : (double)NAN;
}

/* Empty if it is missing or damaged. It is on the line after its tag, and begins with its size. */
static array read_array(const tj_text *text, const char *name) {
    const tj_text_line tag = find_tag(text, "<DataArray", name);
    if (!tag.text || tj_line_after(tag).text >= text->data + text->size) {
        return (array){0};
    }
    const char *encoded = tj_line_after(tag).text;
    uint64_t *words = calloc(strlen(encoded) / sizeof *words + 1, sizeof *words);
    const size_t size = words ? tj_base64_read(encoded, words) : 0;
    if (size < sizeof *words || words[0] != size - sizeof *words) {
        free(words);
        return (array){0};
    }
    const size_t count = size / sizeof *words - 1;
    return (array){memmove(words, words + 1, count * sizeof *words), count};
}

static bool read_column(const tj_text *text, const char *name, double unit, int column,
                        tj_table *rows) {
    const array found = read_array(text, name);
    double *values = rows->column[column] = found.values;
    bool sound = found.count == rows->rows;
    for (size_t row = 0; sound && row < rows->rows; row++) {
        values[row] /= unit;
        sound = isfinite(values[row]) && (column > TJ_GAS_PRESSURE || values[row] > 0);
    }
    return sound;
}

static bool read_quantities(const tj_text *text, bool cgs, tj_table *rows) {
    bool sound = true;
    for (size_t q = 0; sound && q < sizeof quantities / sizeof *quantities; q++) {
        sound = read_column(text, quantities[q].name, cgs ? quantities[q].cgs : 1,
                            quantities[q].column, rows);
    }
    return sound;
}

/* The names of the cells' arrays become the table's headings. */
static bool read_headings(const tj_text *text, tj_table *rows) {
    static const char tag[] = "<DataArray Name=\"";
    rows->headings = calloc(TJ_TABLE_COLUMNS, sizeof *rows->headings);
    for (tj_text_line line = find_tag(text, "<CellData", NULL);
         rows->headings && line.text && line.text < text->data + text->size &&
         rows->width < TJ_TABLE_COLUMNS;
         line = tj_line_after(line)) {
        if (strncmp(line.text, tag, strlen(tag)) == 0) {
            const char *name = line.text + strlen(tag);
            tj_heading *heading = &rows->headings[rows->width++];
            heading->column = -1;
            tj_span_copy((tj_span){name, name + strcspn(name, "\"")}, heading->text);
        }
    }
    return rows->headings != NULL;
}

/* Leaves out those that the file lacks. */
static bool read_scalars(const tj_gas_reading *reading, tj_table *rows) {
    bool sound = read_headings(reading->text, rows);
    for (int k = 0; k < reading->source.scalars; k++) {
        const int column = TJ_GAS_SCALARS + k;
        for (int f = 0; sound && f < rows->width && !rows->column[column]; f++) {
            const char *name = rows->headings[f].text;
            if (tj_gas_scalars_clash(name, reading->source.scalar_names[k])) {
                sound = read_column(reading->text, name, 1, column, rows);
            }
        }
    }
    return sound;
}

/* As a table's would be. The headings must have been read. */
static bool read_field(const tj_gas_reading *reading, bool cgs, tj_table *rows) {
    const char *name = tj_gas_field_column(&reading->source).name;
    for (tj_heading *at = rows->headings; at < rows->headings + rows->width; at++) {
        if (strcmp(at->text, name) == 0) {
            at->column = TJ_GAS_B;
            return read_column(reading->text, name, cgs ? TJ_UNIT_FIELD : 1, TJ_GAS_B, rows) &&
                   tj_gas_field_select(reading, true, rows) == TJ_OK;
        }
    }
    return true;
}

/* A cell's corners are the first and last points of two arcs, which follow each other. */
static bool read_faces(array points, array corners, array offsets, double length, tj_table *rows) {
    const int64_t *corner = corners.values;
    const int64_t *offset = offsets.values;
    double *const *column = rows->column;
    for (size_t row = 0; row < rows->rows; row++) {
        const int64_t start = row > 0 ? offset[row - 1] : 0;
        if (offset[row] < start + 4 || (size_t)offset[row] > corners.count) {
            return false;
        }
        const size_t arc = (size_t)(offset[row] - start) / 2;
        const size_t first = (size_t)corner[start];
        if (first >= points.count || 3 * (first + 2 * arc) > points.count) {
            return false;
        }
        const double *inner = (const double *)points.values + 3 * first;
        const double *lower = inner + 3 * arc;
        const double *upper = lower + 3 * (arc - 1);
        column[TJ_GAS_INNER][row] = hypot(inner[0], inner[2]) / length;
        column[TJ_GAS_OUTER][row] = hypot(lower[0], lower[2]) / length;
        column[TJ_CELL_LOWER][row] = atan2(fabs(lower[0]), lower[2]);
        column[TJ_CELL_UPPER][row] = atan2(fabs(upper[0]), upper[2]);
        /* Round-off must not part the cells of one track. */
        if (row > 0 && fabs(column[TJ_CELL_LOWER][row] - column[TJ_CELL_LOWER][row - 1]) < 1e-12) {
            column[TJ_CELL_LOWER][row] = column[TJ_CELL_LOWER][row - 1];
        }
        if (!isnormal(column[TJ_GAS_OUTER][row] * column[TJ_CELL_UPPER][row]) ||
            !isfinite(column[TJ_GAS_INNER][row])) {
            return false;
        }
    }
    return true;
}

static bool read_cells(const tj_text *text, bool cgs, tj_table *rows) {
    static const int derived[] = {TJ_GAS_INNER, TJ_GAS_OUTER, TJ_CELL_LOWER, TJ_CELL_UPPER,
                                  TJ_CELL_TIME};
    const array points = read_array(text, "points");
    const array corners = read_array(text, "connectivity");
    const array offsets = read_array(text, "offsets");
    rows->rows = offsets.count;
    rows->line = calloc(rows->rows + 1, sizeof *rows->line);
    bool sound = rows->line && rows->rows > 0;
    for (size_t i = 0; sound && i < sizeof derived / sizeof *derived; i++) {
        rows->column[derived[i]] = calloc(rows->rows, sizeof(double));
        sound = rows->column[derived[i]] != NULL;
    }
    sound = sound && read_faces(points, corners, offsets, cgs ? TJ_UNIT_LENGTH : 1, rows) &&
            read_quantities(text, cgs, rows);
    const double time = read_constant(text, "TimeValue") / (cgs ? TJ_UNIT_TIME : 1);
    for (size_t row = 0; sound && row < rows->rows; row++) {
        rows->column[TJ_CELL_TIME][row] = time;
    }
    free(points.values);
    free(corners.values);
    free(offsets.values);
    return sound;
}

static bool recognise(const tj_gas_reading *reading) {
    const char *start = reading->text->data;
    return strncmp(start, "<?xml", 5) == 0 || strncmp(start, "<VTKFile", 8) == 0;
}

static tj_status read_vtu(const tj_gas_reading *reading) {
    tj_gas_table *table = reading->table;
    const double cgs = read_constant(reading->text, "cgs");
    if (find_tag(reading->text, "<DataArray", "HigherOrderDegrees").text) {
        return tj_cells_refuse_3d(reading);
    }
    if (isnan(cgs) || !read_cells(reading->text, cgs != 0, &table->grid.table) ||
        !read_scalars(reading, &table->grid.table) ||
        !read_field(reading, cgs != 0, &table->grid.table)) {
        return tj_error_add(reading->error, TJ_BAD_INPUT,
                            "%s: this XML is not a whole .vtu file as `tetrajet export` wrote it; "
                            "one that another program has saved cannot be read",
                            reading->source.path);
    }
    if (tj_gas_scalars_require(&reading->source, &table->grid.table, reading->error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    table->digest = tj_table_digest(&table->grid.table);
    tj_note(&table->notes, "%s is an export of %zu cells, in %s", reading->source.path,
            table->grid.table.rows, cgs != 0 ? "cgs" : "code units");
    return tj_cells_arrange(reading);
}

/* Its quantities are those of an exported table. */
static bool uses_name(const char *name) {
    return tj_is_among(name, strlen(name),
                       "points connectivity offsets types wv HigherOrderDegrees TimeValue cgs");
}

const tj_gas_format tj_vtu_format = {recognise, read_vtu, uses_name};
