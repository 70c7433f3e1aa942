#include "input/table_notes.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "input/fields.h"
#include "input/plausible.h"

/* A MESA profile has hundreds of columns. */
enum { MOST_NAMED = 12, LIST_SIZE = 2048 };

/* No gas has this P / rho in code units, and even cold gas has more in cgs. */
static const double hottest = 1e7;
/* In Hz. No telescope on the ground sees below this. */
static const double lowest_frequency = 1e6;

typedef struct {
    char text[LIST_SIZE];
} word_list;

static void append(word_list *list, const char *item) {
    const size_t used = strlen(list->text);
    (void)snprintf(list->text + used, LIST_SIZE - used, "%s%s", used > 0 ? ", " : "", item);
}

/* A heading without its brackets, and what they hold. */
typedef struct {
    char name[TJ_HEADING_SIZE], unit[TJ_HEADING_SIZE];
} label;

static label label_of(const tj_heading *heading, int field) {
    const char *text = heading->text;
    const char *bracket = text + strcspn(text, "[(");
    label parts;
    tj_heading_unit((tj_span){text, bracket}, parts.name);
    tj_heading_unit((tj_span){bracket, bracket + strlen(bracket)}, parts.unit);
    if (!parts.name[0] || strcmp(parts.name, "-") == 0 || !tj_is_printable(parts.name)) {
        (void)snprintf(parts.name, sizeof parts.name, "column %d", field + 1);
    }
    return parts;
}

static const char *unit_of(const tj_heading *heading, const tj_table_column *column) {
    if (heading->unit[0] || column->unit) {
        return heading->unit[0] ? heading->unit : column->unit;
    }
    return tj_cgs_unit(column->dimension)      ? "code units"
           : column->dimension == TJ_DIM_SPEED ? "c"
           : column->dimension == TJ_DIM_ANGLE ? "rad"
                                               : "";
}

static void list_columns(tj_table_account account, tj_notes *notes) {
    word_list used = {""};
    word_list ignored = {""};
    int passed = 0;
    for (int f = 0; f < account.table->width; f++) {
        const tj_heading *heading = &account.table->headings[f];
        const label parts = label_of(heading, f);
        if (heading->column >= 0) {
            const char *unit = unit_of(heading, &account.columns[heading->column]);
            char item[3 * TJ_HEADING_SIZE];
            (void)snprintf(item, sizeof item, *unit ? "%s [%s%s]" : "%s%s%s", parts.name,
                           heading->logarithm ? "log10 of " : "", unit);
            append(&used, item);
        } else if (passed++ < MOST_NAMED) {
            append(&ignored, parts.name);
        }
    }
    tj_note(notes, "%s is %s, of %zu rows", account.path, account.kind, account.table->rows);
    tj_note(notes, "  read: %s", used.text);
    if (passed > MOST_NAMED) {
        tj_note(notes, "  ignored: %s and %d more", ignored.text, passed - MOST_NAMED);
    } else if (passed > 0) {
        tj_note(notes, "  ignored: %s", ignored.text);
    }
}

static bool is_missed(tj_table_account account, label parts) {
    for (char *at = parts.name; *at; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    return account.is_missed && account.is_missed(parts.name, parts.unit);
}

static void doubt_ignored(tj_table_account account, tj_notes *notes) {
    const tj_table *table = account.table;
    for (int f = 0; f < table->width; f++) {
        const tj_heading *heading = &table->headings[f];
        if (heading->column >= 0 || heading->redundant) {
            continue;
        }
        const label parts = label_of(heading, f);
        if (heading->fault[0]) {
            tj_warn(notes, "%s: column %s is ignored: %s", account.path, parts.name,
                    heading->fault);
        } else if (is_missed(account, parts) && (table->listed == 0 || f < table->listed)) {
            tj_warn(notes, "%s: column %s is ignored, but %s", account.path, parts.name,
                    account.if_missed);
        } else if (f < table->listed && heading->text[0] && strcmp(heading->text, "-") != 0) {
            tj_warn(notes, "%s: the list of columns has %s, which is not used; - skips a column",
                    account.path, parts.name);
        }
    }
    if (table->listed > 0 && table->listed < table->width) {
        tj_warn(notes, "%s has %d columns, but the list has only the first %d", account.path,
                table->width, table->listed);
    }
}

static double largest(const tj_table *table, int column) {
    double most = 0;
    for (size_t row = 0; row < table->rows; row++) {
        most = fmax(most, fabs(table->column[column][row]));
    }
    return most;
}

/* The dimension of a column that is read in code units because nothing says otherwise. */
static tj_dimension bare_dimension(tj_table_account account, const tj_heading *heading) {
    const tj_table_column *column = heading->column >= 0 ? &account.columns[heading->column] : NULL;
    return column && !column->unit && !heading->unit[0] && tj_cgs_unit(column->dimension)
               ? column->dimension
               : TJ_DIM_NONE;
}

/* One column that is absurd, or that has a physical unit, puts the other bare ones in doubt. A
 * problem with no scale may have a density near 1, so the pressures of the gas and of the field go
 * by their ratio to it. */
static bool looks_like_cgs(tj_table_account account) {
    double rho = INFINITY;
    double pressure = 0;
    for (int f = 0; f < account.table->width; f++) {
        const tj_heading *heading = &account.table->headings[f];
        const tj_dimension bare = bare_dimension(account, heading);
        const double value = bare ? largest(account.table, heading->column) : 0;
        const bool labelled = heading->column >= 0 && heading->unit[0] &&
                              strcmp(heading->unit, "code") != 0 &&
                              tj_cgs_unit(account.columns[heading->column].dimension);
        if (bare == TJ_DIM_DENSITY) {
            rho = value;
        } else if (bare == TJ_DIM_PRESSURE || bare == TJ_DIM_FIELD) {
            pressure = fmax(pressure, bare == TJ_DIM_FIELD ? 0.5 * value * value : value);
        } else if (labelled || tj_is_mistaken(bare, value)) {
            return true;
        }
    }
    return pressure > hottest * rho;
}

static void doubt_bare(tj_table_account account, tj_notes *notes) {
    for (int f = 0; f < account.table->width; f++) {
        const tj_heading *heading = &account.table->headings[f];
        const tj_dimension bare = bare_dimension(account, heading);
        const double value = bare ? largest(account.table, heading->column) : 0;
        if (tj_is_ordinary(bare, value)) {
            const label parts = label_of(heading, f);
            tj_warn(notes,
                    "%s: column %s has no unit, so its %.3g is in G = c = M_sun = 1, which is %.3g "
                    "%s; for cgs write %s [%s], and to confirm it %s [code]",
                    account.path, parts.name, value, tj_in_cgs(bare, value), tj_cgs_unit(bare),
                    parts.name, tj_cgs_unit(bare), parts.name);
        }
    }
}

static void doubt_frequencies(tj_table_account account, tj_notes *notes) {
    const tj_table *table = account.table;
    for (int f = 0; f < table->width; f++) {
        const tj_heading *heading = &table->headings[f];
        if (heading->column < 0 || heading->unit[0] ||
            account.columns[heading->column].dimension != TJ_DIM_FREQUENCY) {
            continue;
        }
        double lowest = INFINITY;
        for (size_t row = 0; row < table->rows; row++) {
            lowest = fmin(lowest, table->column[heading->column][row]);
        }
        if (lowest < lowest_frequency) {
            const label parts = label_of(heading, f);
            tj_warn(notes,
                    "%s: column %s has no unit, so its %.3g is in Hz; give it one, as in %s [GHz] "
                    "or %s [keV]",
                    account.path, parts.name, lowest, parts.name, parts.name);
        }
    }
}

void tj_table_describe(tj_table_account account, tj_notes *notes) {
    list_columns(account, notes);
    doubt_ignored(account, notes);
    doubt_frequencies(account, notes);
    if (looks_like_cgs(account)) {
        doubt_bare(account, notes);
    }
}
