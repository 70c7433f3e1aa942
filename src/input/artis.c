#include "input/artis.h"

#include <math.h>

#include "base/units.h"
#include "input/fields.h"
#include "input/lines.h"
#include "input/number.h"

/* The numbers on the next line that is not a comment: how many, and the first. */
static int next_numbers(const tj_text *text, tj_text_line *line, double *first) {
    while (line->text < text->data + text->size && !tj_line_is_row(*line)) {
        *line = tj_line_after(*line);
    }
    if (line->text >= text->data + text->size) {
        return 0;
    }
    tj_fields fields;
    tj_fields_split(&fields, line->text, ' ');
    *line = tj_line_after(*line);
    return tj_number_scan(fields.field[0].start, first) == fields.field[0].end ? fields.filled : 0;
}

tj_artis_head tj_artis_head_read(const tj_text *text) {
    enum { FEWEST_COLUMNS = 3 };
    tj_text_line line = tj_lines_cut(text);
    double shells = 0;
    double days = 0;
    double index = 0;
    if (next_numbers(text, &line, &shells) != 1 || next_numbers(text, &line, &days) != 1 ||
        shells < 1 || shells != floor(shells) || !(days > 0)) {
        return (tj_artis_head){0};
    }
    const int width = next_numbers(text, &line, &index);
    return width >= FEWEST_COLUMNS && (index == 0 || index == 1)
               ? (tj_artis_head){shells, days * TJ_CGS_DAY / TJ_UNIT_TIME, width}
               : (tj_artis_head){0};
}
