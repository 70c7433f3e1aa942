#include "input/table_layout.h"

#include <string.h>

#include "input/number.h"

/* In the order in which they are tried. */
static const char delimiters[] = ";,\t| ";

static tj_text_line next_line(tj_text_line line) {
    return (tj_text_line){line.text + strlen(line.text) + 1, line.number + 1};
}

/* What a spreadsheet leaves in a cell that it could not compute. Such a row is not a comment. */
static bool is_failed_cell(const char *text) {
    static const char *const marks[] = {"#DIV/0!", "#N/A",  "#NAME?", "#NULL!",
                                        "#NUM!",   "#REF!", "#VALUE!"};
    for (size_t i = 0; *text == '#' && i < sizeof marks / sizeof *marks; i++) {
        if (strncmp(text, marks[i], strlen(marks[i])) == 0) {
            return true;
        }
    }
    return false;
}

/* The text of a comment, or NULL if the line is not one. */
static const char *comment_in(tj_text_line line) {
    const char *start = tj_skip_blanks(line.text);
    start += *start == '"' && start[1] == '#';
    const size_t marks = strncmp(start, "//", 2) == 0 ? 2 : strspn(start, "#%!");
    return marks > 0 && !is_failed_cell(start) ? start + marks : NULL;
}

static const char *content_of(tj_text_line line) {
    const char *comment = comment_in(line);
    return comment ? tj_skip_blanks(comment) : line.text;
}

/* Blank, a row of empty cells, or a rule under the header. */
static bool is_empty(tj_text_line line) {
    const char *start = tj_skip_blanks(line.text);
    return !start[strspn(start, ",;|\t \"-=+:")];
}

static bool is_row(tj_text_line line) {
    return !comment_in(line) && !is_empty(line);
}

static void name_fields(const tj_table_layout *layout, tj_table_header *header) {
    for (int c = 0; layout->columns[c].name; c++) {
        tj_match best = TJ_MATCH_NONE;
        header->field[c] = -1;
        header->rival[c] = -1;
        for (int f = 0; f < header->width; f++) {
            char unit[TJ_HEADING_SIZE];
            const tj_match match =
                tj_heading_match(layout->fields.field[f], &layout->columns[c], unit);
            if (match > best) {
                best = match;
                header->field[c] = f;
                header->rival[c] = -1;
                memcpy(header->unit[c], unit, sizeof unit);
            } else if (match == best && match != TJ_MATCH_NONE) {
                header->rival[c] = f;
            }
        }
        header->named += best != TJ_MATCH_NONE;
        header->lacking += best == TJ_MATCH_NONE && layout->columns[c].required;
    }
}

/* The line as a header, with the delimiter that finds the most names in it. */
static tj_table_header read_header(tj_table_layout *layout, tj_text_line line) {
    tj_table_header best = {0};
    for (const char *delimiter = delimiters; *delimiter; delimiter++) {
        tj_fields_split(&layout->fields, content_of(line), *delimiter);
        tj_table_header header = {line, *delimiter, .width = layout->fields.filled};
        name_fields(layout, &header);
        if (header.named > best.named) {
            best = header;
        }
    }
    return best;
}

static bool split_to_width(tj_fields *fields, const char *text, char delimiter, int width) {
    tj_fields_split(fields, text, delimiter);
    return fields->count >= width && fields->filled <= width;
}

/* Whether the line has the header's number of fields. Tabs may stand for spaces, and a header
 * that is a comment need not be punctuated as the rows are. */
static bool split_row(tj_table_layout *layout, const tj_table_header *header, const char *text) {
    if (split_to_width(&layout->fields, text, header->delimiter, header->width)) {
        return true;
    }
    const bool comment = comment_in(header->line);
    const char other = comment && strchr(text, ',') ? ',' : ' ';
    if ((comment || header->delimiter == '\t') &&
        split_to_width(&layout->fields, text, other, header->width)) {
        return true;
    }
    tj_fields_split(&layout->fields, text, header->delimiter);
    return false;
}

/* Whether at least half of the line's words begin as numbers do, and at least two. */
static bool is_numeric(tj_text_line line) {
    static const char breaks[] = ";,\t| \"";
    int words = 0;
    int numbers = 0;
    for (const char *at = line.text; *(at += strspn(at, breaks)); at += strcspn(at, breaks)) {
        double unused;
        words++;
        numbers += tj_number_scan(at, &unused) != NULL;
    }
    return numbers >= 2 && 2 * numbers >= words;
}

tj_text_line tj_table_row_after(const tj_table_layout *layout, tj_text_line line) {
    do {
        line = next_line(line);
    } while (line.text < layout->end && !is_row(line));
    return line;
}

/* A title or a comment may mention every column too, so candidates are ranked: a line that is not
 * a comment above one that is, and then one as wide as the rows. */
static int rank_of(tj_table_layout *layout, const tj_table_header *header) {
    const tj_text_line row = tj_table_row_after(layout, header->line);
    const bool fits = row.text < layout->end && split_row(layout, header, row.text);
    return 1 + fits + (fits && !comment_in(header->line));
}

static void report_no_header(const tj_table_layout *layout, const tj_table_header *nearest) {
    if (nearest->named == 0) {
        tj_error_add(layout->error, TJ_BAD_INPUT, "%s: no line names the columns", layout->path);
    }
    for (int c = 0; layout->columns[c].name; c++) {
        const char *name = layout->columns[c].name;
        if (layout->columns[c].required && nearest->named == 0) {
            tj_error_add(layout->error, TJ_BAD_INPUT, "%s: a column '%s' is needed", layout->path,
                         name);
        } else if (layout->columns[c].required && nearest->field[c] < 0) {
            tj_error_add(layout->error, TJ_BAD_INPUT, "%s: line %d: the header has no column '%s'",
                         layout->path, nearest->line.number, name);
        }
    }
}

static bool find_header(tj_table_layout *layout, const char *text) {
    enum { LONGEST_PREAMBLE = 10000 };
    tj_table_header nearest = {0};
    int best = 0;
    for (tj_text_line line = {text, 1}; line.text < layout->end && line.number <= LONGEST_PREAMBLE;
         line = next_line(line)) {
        if (best > 0 && is_row(line) && is_numeric(line)) {
            break;
        }
        const tj_table_header header = read_header(layout, line);
        const int rank = header.named > 0 && header.lacking == 0 ? rank_of(layout, &header) : 0;
        if (rank > 0 && rank >= best) {
            best = rank;
            layout->header = header;
        }
        if (header.named > 0 && header.named >= nearest.named) {
            nearest = header;
        }
    }
    if (best == 0) {
        report_no_header(layout, &nearest);
    }
    return best > 0;
}

/* Takes the line as a row of units, if it gives each wanted column one that suits it. */
static bool read_units(tj_table_layout *layout, tj_text_line line) {
    tj_table_header header = layout->header;
    if (line.text >= layout->end || is_empty(line) || is_numeric(line) ||
        !split_row(layout, &header, content_of(line))) {
        return false;
    }
    int units = 0;
    for (int c = 0; layout->columns[c].name; c++) {
        if (header.field[c] >= 0 && !header.unit[c][0]) {
            tj_error unused = {0};
            double factor;
            tj_heading_unit(layout->fields.field[header.field[c]], header.unit[c]);
            units +=
                header.unit[c][0] && strcmp(header.unit[c], "1") != 0 &&
                tj_heading_factor(header.unit[c], &layout->columns[c], &factor, &unused) == TJ_OK;
        }
    }
    if (units > 0) {
        layout->header = header;
        layout->header.line.number = line.number;
    }
    return units > 0;
}

static tj_status check_header(tj_table_layout *layout) {
    const tj_table_header *header = &layout->header;
    if (header->width > TJ_MAX_FIELDS) {
        return tj_error_add(layout->error, TJ_BAD_INPUT, "%s: line %d: more than %d columns",
                            layout->path, header->line.number, TJ_MAX_FIELDS);
    }
    tj_status status = TJ_OK;
    for (int c = 0; layout->columns[c].name; c++) {
        const tj_table_column *column = &layout->columns[c];
        tj_error cause = {0};
        if (header->rival[c] >= 0) {
            tj_error_add(&cause, TJ_BAD_INPUT, "column %d has the same name", header->rival[c] + 1);
        }
        if (tj_heading_factor(header->unit[c], column, &layout->factor[c], &cause) != TJ_OK ||
            cause.count > 0) {
            status = tj_error_add(layout->error, TJ_BAD_INPUT, "%s: line %d, column %d (%s): %s",
                                  layout->path, header->line.number, header->field[c] + 1,
                                  column->name, cause.text);
        }
    }
    return status;
}

tj_status tj_table_find_layout(tj_table_layout *layout, const tj_text *text) {
    layout->end = text->data + text->size;
    for (char *at = text->data; (at = strchr(at, '\n')) != NULL;) {
        *at++ = '\0';
    }
    if (!find_header(layout, text->data) || !layout->header.line.text) {
        return TJ_BAD_INPUT;
    }
    tj_text_line last = layout->header.line;
    if (read_units(layout, next_line(last))) {
        last = next_line(last);
    }
    layout->first = tj_table_row_after(layout, last);
    return check_header(layout);
}

bool tj_table_split_row(tj_table_layout *layout, tj_text_line line) {
    return split_row(layout, &layout->header, line.text);
}
