#include "input/table_layout.h"

#include <stdlib.h>
#include <string.h>

const char tj_table_delimiters[] = {';', ',', '\t', '|', ' ', TJ_WIDE_GAP, 0};

int tj_table_provider(const tj_table_column *columns, const tj_table_header *header, int c) {
    for (int other = 0; header->field[c] < 0 && columns[other].name; other++) {
        if (columns[other].stands_for == &columns[c] && header->field[other] >= 0) {
            return other;
        }
    }
    return header->field[c] >= 0 ? c : -1;
}

bool tj_table_is_dispensable(const tj_table_layout *layout, int c) {
    const tj_table_column *column = &layout->columns[c];
    return column->dispensable ||
           (column->stands_for && layout->header.field[column->stands_for - layout->columns] >= 0);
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
            /* Of "time" and "time (days)", the first holds dates. */
            const bool outranked = match == best && match != TJ_MATCH_NONE &&
                                   layout->columns[c].suits && !unit[0] != !header->unit[c][0];
            if (match > best || (outranked && unit[0])) {
                best = match;
                header->field[c] = f;
                header->rival[c] = -1;
                header->match[c] = match;
                memcpy(header->unit[c], unit, sizeof unit);
            } else if (match == best && match != TJ_MATCH_NONE && !outranked &&
                       !layout->options.synonyms) {
                header->rival[c] = f;
            }
        }
        header->named += best != TJ_MATCH_NONE;
    }
    for (int c = 0; layout->columns[c].name; c++) {
        header->lacking +=
            layout->columns[c].required && tj_table_provider(layout->columns, header, c) < 0;
    }
}

/* The line as a header, with the delimiter that finds the most names in it. */
static tj_table_header read_header(tj_table_layout *layout, tj_text_line line) {
    tj_table_header best = {0};
    for (const char *delimiter = tj_table_delimiters; *delimiter; delimiter++) {
        tj_fields_split(&layout->fields, tj_line_content(line), *delimiter);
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
    const bool comment = tj_line_comment(header->line);
    const char other = comment && strchr(text, ',') ? ',' : ' ';
    if ((comment || header->delimiter == '\t' || header->delimiter == TJ_WIDE_GAP) &&
        split_to_width(&layout->fields, text, other, header->width)) {
        return true;
    }
    tj_fields_split(&layout->fields, text, header->delimiter);
    return false;
}

tj_text_line tj_table_row_after(const tj_table_layout *layout, tj_text_line line) {
    bool (*const is_aside)(const char *) = layout->options.is_aside;
    do {
        line = tj_line_after(line);
    } while (line.text < layout->end &&
             (!tj_line_is_row(line) || (is_aside && is_aside(line.text))));
    return line;
}

/* A title or a comment may mention every column too, so candidates are ranked: a line that is not
 * a comment above one that is, and then one as wide as the rows. */
static int rank_of(tj_table_layout *layout, const tj_table_header *header) {
    const tj_text_line row = tj_table_row_after(layout, header->line);
    const bool fits = row.text < layout->end && split_row(layout, header, row.text);
    return 1 + fits + (fits && !tj_line_comment(header->line));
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
        } else if (layout->columns[c].required &&
                   tj_table_provider(layout->columns, nearest, c) < 0) {
            tj_error_add(layout->error, TJ_BAD_INPUT, "%s: line %d: the header has no column '%s'",
                         layout->path, nearest->line.number, name);
        }
    }
}

static bool find_header(tj_table_layout *layout) {
    enum { LONGEST_PREAMBLE = 10000 };
    tj_table_header nearest = {0};
    int best = 0;
    for (tj_text_line line = layout->top;
         line.text < layout->end && line.number <= LONGEST_PREAMBLE; line = tj_line_after(line)) {
        if (best > 0 && tj_line_is_row(line) && tj_line_is_numeric(line)) {
            break;
        }
        if (!line.text[strspn(line.text, "0123456789+-.eE,; \t")]) {
            continue; /* quickly, since a long table may have no header */
        }
        const tj_table_header header = read_header(layout, line);
        const int rank = header.named > 0 && header.lacking == 0 ? rank_of(layout, &header) : 0;
        /* Below a header, a row of units or of data may have such words as MJD and mag. */
        const bool below = best == 3 && header.named < layout->header.named;
        if (rank > 0 && rank >= best && !below) {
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

static bool read_list(tj_table_layout *layout) {
    layout->header = read_header(layout, (tj_text_line){layout->options.names, 0});
    layout->listed = layout->header.width;
    bool complete = true;
    for (int c = 0; layout->columns[c].name; c++) {
        if (layout->columns[c].required &&
            (layout->header.named == 0 ||
             tj_table_provider(layout->columns, &layout->header, c) < 0)) {
            tj_error_add(layout->error, TJ_BAD_INPUT, "%s: the list of its columns has no '%s'",
                         layout->path, layout->columns[c].name);
            complete = false;
        }
    }
    return complete;
}

bool tj_table_find_header(tj_table_layout *layout, const tj_text *text) {
    layout->top = tj_lines_cut(text);
    layout->end = text->data + text->size;
    const bool found = tj_is_set(layout->options.names) ? read_list(layout) : find_header(layout);
    layout->names_delimiter = layout->header.delimiter;
    return found && layout->header.line.text;
}

tj_status tj_table_find_layout(tj_table_layout *layout, const tj_text *text) {
    if (!tj_table_find_header(layout, text) ||
        (layout->listed > 0 && tj_table_find_listed_rows(layout) != TJ_OK)) {
        return TJ_BAD_INPUT;
    }
    if (layout->header.width > TJ_MAX_FIELDS) {
        return tj_error_add(layout->error, TJ_BAD_INPUT, "%s: line %d: more than %d columns",
                            layout->path, layout->header.line.number, TJ_MAX_FIELDS);
    }
    if (layout->listed == 0) {
        layout->first = tj_table_row_after(layout, tj_table_read_unit_row(layout));
    }
    return tj_table_resolve_units(layout);
}

bool tj_table_split_row(tj_table_layout *layout, tj_text_line line) {
    const tj_table_header *header = &layout->header;
    tj_fields *fields = &layout->fields;
    if (split_row(layout, header, line.text)) {
        return true;
    }
    /* Between blanks there is no telling which cell lacks, unless a limit explains it. */
    const bool delimited = fields->count > 1 && strchr(";,\t|", header->delimiter);
    const char *quote = strchr(line.text, '"');
    const bool broken = quote && quote == strrchr(line.text, '"'); /* by a line end in a cell */
    if (!layout->options.short_rows || broken || fields->count > header->width ||
        !(delimited || strpbrk(line.text, "<>"))) {
        return false;
    }
    while (fields->count < header->width) {
        fields->field[fields->count++] = (tj_span){line.text, line.text};
    }
    return true;
}

tj_heading *tj_table_list_headings(tj_table_layout *layout) {
    const tj_table_header *header = &layout->header;
    tj_heading *headings = calloc((size_t)header->width, sizeof *headings);
    if (!headings) {
        return NULL;
    }
    tj_fields_split(&layout->fields, tj_line_content(header->line), layout->names_delimiter);
    for (int f = 0; f < header->width; f++) {
        headings[f].column = -1;
        if (f < layout->fields.count) {
            tj_span_copy(layout->fields.field[f], headings[f].text);
        }
    }
    for (int c = 0; layout->columns[c].name; c++) {
        tj_heading *heading = header->field[c] >= 0 ? &headings[header->field[c]] : NULL;
        if (heading && heading->column < 0) {
            heading->column = c;
            heading->logarithm = header->match[c] <= TJ_MATCH_LOGARITHM;
            memcpy(heading->unit, header->unit[c], sizeof heading->unit);
        }
    }
    return headings;
}
