#include "problems/medium_table.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "input/plausible.h"
#include "input/table_notes.h"

enum { RADIUS, DENSITY, FORMS = 2 };

#define RADIUS_COLUMN                                                                              \
    { "r", "radius distance", TJ_DIM_LENGTH, NULL, TJ_SIGN_POSITIVE, true, .logarithm = true }

/* A column called `density` is of whichever kind its unit is. */
static const tj_table_column forms[FORMS][3] = {
    {RADIUS_COLUMN,
     {"rho", "density dens ρ", TJ_DIM_DENSITY, NULL, TJ_SIGN_POSITIVE, true, .logarithm = true}},
    {RADIUS_COLUMN,
     {"n", "n_ambient number_density n_h nh n_e ne density dens", TJ_DIM_NUMBER_DENSITY, NULL,
      TJ_SIGN_POSITIVE, true, .logarithm = true}},
};

/* Of the forms whose columns the text names, the first that can be read. */
static tj_status parse(tj_table *table, const tj_table_column **columns, const tj_text *text,
                       const char *path, tj_error *error) {
    tj_error faults[FORMS] = {0};
    int blamed = -1;
    for (int form = 0; form < FORMS; form++) {
        *columns = forms[form];
        if (tj_table_parse(table, text, path, *columns, (tj_table_options){0}, &faults[form]) ==
            TJ_OK) {
            return TJ_OK;
        }
        if (tj_table_has(text, *columns, (tj_table_options){0}) &&
            (blamed < 0 || strstr(faults[blamed].text, "unit"))) {
            blamed = form;
        }
    }
    return blamed >= 0 ? tj_error_add(error, TJ_BAD_INPUT, "%s", faults[blamed].text)
                       : tj_error_add(error, TJ_BAD_INPUT,
                                      "%s: a medium needs a header that names its radius and its "
                                      "density, such as: r [cm], n [cm-3] or r [pc], rho [g/cm3]",
                                      path);
}

/* A medium may have nearly any radius and density, so a lost unit would not show. */
static tj_status check_units(const tj_table *table, const tj_table_column *columns,
                             const char *path, tj_error *error) {
    for (int k = RADIUS; k <= DENSITY; k++) {
        const char *usual = tj_cgs_unit(columns[k].dimension);
        if (usual && !tj_table_heading(table, k)->unit[0]) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "%s: column %s has no unit; write %s [%s], or %s [code] for G = c "
                                "= M_sun = 1%s",
                                path, tj_table_heading(table, k)->text, columns[k].name, usual,
                                columns[k].name, k == DENSITY ? ", or n [cm-3] for protons" : "");
        }
    }
    return TJ_OK;
}

static tj_status check_order(const tj_table *table, const char *path, tj_error *error) {
    const double *r = table->column[RADIUS];
    const double span = r[table->rows - 1] - r[0];
    for (size_t row = 1; row < table->rows; row++) {
        if ((r[row] - r[row - 1]) * span < 0 || (row > 1 && r[row] == r[row - 2])) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "%s: line %d, column r: it must rise or fall steadily, and only a "
                                "jump's two rows may share a radius",
                                path, table->line[row]);
        }
    }
    return span != 0
               ? TJ_OK
               : tj_error_add(error, TJ_BAD_INPUT, "%s: a medium needs at least two radii", path);
}

static double slope_between(tj_power_law from, tj_power_law to) {
    return to.radius > from.radius ? log(from.rho / to.rho) / log(to.radius / from.radius) : 0;
}

static double end_slope(double slope, double most, const char *path, const char *end,
                        tj_notes *notes) {
    const double rounding = 0.01;
    if (slope >= TJ_LEAST_SLOPE - rounding && slope <= most + rounding) {
        return slope;
    }
    tj_warn(notes,
            "%s: its %s two rows go as r^%.3g, which is too steep to continue, so the density is "
            "level beyond them; add a row to say how it goes on",
            path, end, -slope);
    return 0;
}

static tj_status join_rows(tj_medium_table *medium, const tj_table_account *account,
                           tj_notes *notes, tj_error *error) {
    const tj_table *table = account->table;
    const size_t last = table->rows - 1;
    const double *r = table->column[RADIUS];
    const double unit =
        account->columns[DENSITY].dimension == TJ_DIM_DENSITY ? 1 : TJ_UNIT_NUMBER_DENSITY;
    tj_power_law *laws = medium->laws = calloc(table->rows, sizeof *laws);
    if (laws == NULL) {
        return tj_error_add(error, TJ_FAILED, "not enough memory for the medium");
    }
    for (size_t i = 0; i <= last; i++) {
        const size_t row = r[last] > r[0] ? i : last - i;
        laws[i] = (tj_power_law){table->column[DENSITY][row] / unit, r[row], 0};
    }
    for (size_t i = 0; i < last; i++) {
        laws[i].slope = slope_between(laws[i], laws[i + 1]);
    }
    medium->count = table->rows;
    medium->digest = table->digest + (unit != 1 ? 2 : 0);
    medium->inner_slope =
        end_slope(laws->slope, TJ_MOST_CENTRAL_SLOPE, account->path, "innermost", notes);
    laws[last].slope =
        end_slope(laws[last - 1].slope, TJ_MOST_SLOPE, account->path, "outermost", notes);
    tj_note(notes,
            "  it has %.4g protons per cm^3 at %.4g cm, and goes as r^%.3g inside that; and %.4g "
            "at %.4g cm, and r^%.3g beyond",
            laws->rho * TJ_UNIT_NUMBER_DENSITY, laws->radius * TJ_UNIT_LENGTH,
            0 - medium->inner_slope, laws[last].rho * TJ_UNIT_NUMBER_DENSITY,
            laws[last].radius * TJ_UNIT_LENGTH, 0 - laws[last].slope);
    return TJ_OK;
}

static bool is_missed(const char *name, const char *unit) {
    (void)unit;
    return strncasecmp(name, "v", 1) == 0 || strcasecmp(name, "theta") == 0 ||
           strcasecmp(name, "pressure") == 0;
}

tj_status tj_medium_table_read(tj_medium_table *medium, const char *path, tj_notes *notes,
                               tj_error *error) {
    *medium = (tj_medium_table){0};
    tj_text text;
    tj_status status = tj_text_read(&text, path, TJ_TABLE_FILE_LIMIT, error);
    if (status != TJ_OK) {
        return status;
    }
    tj_table table = {0};
    tj_table_account account = {&table,     NULL,      path,
                                "a medium", is_missed, "a medium is spherical, cold and at rest"};
    status = parse(&table, &account.columns, &text, path, error);
    tj_text_free(&text);
    status = status == TJ_OK ? check_units(&table, account.columns, path, error) : status;
    status = status == TJ_OK ? check_order(&table, path, error) : status;
    if (status == TJ_OK) {
        tj_table_describe(account, notes);
        status = join_rows(medium, &account, notes, error);
    }
    tj_table_free(&table);
    return status;
}
