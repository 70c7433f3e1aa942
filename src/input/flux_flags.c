/* The columns that say which rows are limits, and which cells are masked. */
#include <math.h>
#include <string.h>

#include "input/flux_table.h"
#include "input/spelling.h"

static void read_flag(tj_flux_table *t, int column, double of_limit) {
    tj_table *table = &t->table;
    for (size_t row = 0; row < table->rows; row++) {
        const double flag = tj_flux_number(t, column, row);
        if (flag != 0 && flag != 1 && !isnan(flag)) {
            tj_table_ignore(table, column, "a flag is 0 or 1, true or false, or yes or no");
        }
    }
    for (size_t row = 0; row < table->rows; row++) {
        if (tj_flux_number(t, column, row) == of_limit) {
            t->row[row].point.is_limit = true;
            t->row[row].mark =
                tj_limit_mark(tj_table_cell(table, tj_table_heading(table, column), row));
        }
    }
}

/* Whatever its name, a column is read if its words are those of limits and detections alone. */
static void read_words(tj_flux_table *t, tj_heading *heading) {
    const tj_table *table = &t->table;
    size_t count[TJ_WORD_LIMIT + 1] = {0};
    for (size_t row = 0; row < table->rows; row++) {
        count[tj_limit_word_of(tj_table_cell(table, heading, row))]++;
    }
    if (count[TJ_WORD_LIMIT] == 0) {
        return;
    }
    /* A mark such as l_Time belongs to another column. */
    if (count[TJ_WORD_OTHER] > 0 || tj_find_word(heading->text, "time t freq frequency z")) {
        (void)snprintf(heading->fault, sizeof heading->fault,
                       "it seems to mark limits; if so, give it the name upper_limit and the "
                       "values 1 and 0");
        return;
    }
    heading->column = TJ_FLUX_BY_CONTENT;
    for (size_t row = 0; row < table->rows; row++) {
        const tj_span cell = tj_table_cell(table, heading, row);
        if (tj_limit_word_of(cell) == TJ_WORD_LIMIT) {
            t->row[row].point.is_limit = true;
            t->row[row].mark = tj_limit_mark(cell);
        }
    }
}

/* Astropy may write a masked column as NAME and NAME.mask. A masked cell becomes a gap. */
static void read_mask(tj_table *table, tj_heading *mask) {
    for (const tj_heading *data = table->headings; data < table->headings + table->width; data++) {
        const size_t size = strlen(data->text);
        if (strncmp(mask->text, data->text, size) != 0 || strcmp(mask->text + size, ".mask") != 0) {
            continue;
        }
        mask->column = TJ_FLUX_BY_CONTENT;
        for (size_t row = 0; row < table->rows; row++) {
            const tj_span cell = tj_table_cell(table, mask, row);
            if (tj_is_among(cell.start, (size_t)(cell.end - cell.start), "true 1")) {
                tj_table_blank(table, data, row);
            }
        }
    }
}

void tj_flux_read_flags(tj_flux_table *t) {
    tj_table *table = &t->table;
    for (int f = 0; f < table->width; f++) {
        read_mask(table, &table->headings[f]);
    }
    read_flag(t, TJ_FLUX_LIMIT, 1);
    read_flag(t, TJ_FLUX_DETECTED, 0);
    for (int f = 0; f < table->width; f++) {
        tj_heading *heading = &table->headings[f];
        const bool left_out =
            table->listed > 0 && (!heading->text[0] || !strcmp(heading->text, "-"));
        if (heading->column < 0 && !heading->fault[0] && !left_out) {
            read_words(t, heading);
        }
    }
}
