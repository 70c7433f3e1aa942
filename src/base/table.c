#include "base/table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/checksum.h"
#include "base/fields.h"
#include "base/number.h"
#include "base/text.h"

enum { LARGEST_FILE = 1 << 30, MOST_BAD_ROWS = 10, LONGEST_QUOTE = 40 };

/* In the order in which they are tried. */
static const char delimiters[] = ";,\t| ";

/* A line of the text, whose line ends have become NULs. */
typedef struct {
    const char *text;
    int number;
} text_line;

typedef struct {
    text_line line;
    char delimiter;
    int width;                   /* fields */
    int named;                   /* wanted columns that it names */
    int lacking;                 /* required columns that it does not */
    int field[TJ_TABLE_COLUMNS]; /* of each wanted column, or -1 */
    int rival[TJ_TABLE_COLUMNS]; /* another field with as good a name, or -1 */
    char unit[TJ_TABLE_COLUMNS][TJ_HEADING_SIZE];
} table_header;

typedef struct {
    const char *path;
    const tj_table_column *columns;
    const char *end; /* of the text */
    tj_error *error;
    table_header header;
    double factor[TJ_TABLE_COLUMNS];
    tj_fields fields;
} table_reader;

static text_line next_line(text_line line) {
    return (text_line){line.text + strlen(line.text) + 1, line.number + 1};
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
static const char *comment_in(text_line line) {
    const char *start = tj_skip_blanks(line.text);
    start += *start == '"' && start[1] == '#';
    const size_t marks = strncmp(start, "//", 2) == 0 ? 2 : strspn(start, "#%!");
    return marks > 0 && !is_failed_cell(start) ? start + marks : NULL;
}

static const char *content_of(text_line line) {
    const char *comment = comment_in(line);
    return comment ? tj_skip_blanks(comment) : line.text;
}

/* Blank, a row of empty cells, or a rule under the header. */
static bool is_empty(text_line line) {
    const char *start = tj_skip_blanks(line.text);
    return !start[strspn(start, ",;|\t \"-=+:")];
}

static bool is_row(text_line line) {
    return !comment_in(line) && !is_empty(line);
}

static void name_fields(const table_reader *reader, table_header *header) {
    for (int c = 0; reader->columns[c].name; c++) {
        tj_match best = TJ_MATCH_NONE;
        header->field[c] = -1;
        header->rival[c] = -1;
        for (int f = 0; f < header->width; f++) {
            char unit[TJ_HEADING_SIZE];
            const tj_match match =
                tj_heading_match(reader->fields.field[f], &reader->columns[c], unit);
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
        header->lacking += best == TJ_MATCH_NONE && reader->columns[c].required;
    }
}

/* The line as a header, with the delimiter that finds the most names in it. */
static table_header read_header(table_reader *reader, text_line line) {
    table_header best = {0};
    for (const char *delimiter = delimiters; *delimiter; delimiter++) {
        tj_fields_split(&reader->fields, content_of(line), *delimiter);
        table_header header = {line, *delimiter, .width = reader->fields.filled};
        name_fields(reader, &header);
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
static bool split_row(table_reader *reader, const table_header *header, const char *text) {
    if (split_to_width(&reader->fields, text, header->delimiter, header->width)) {
        return true;
    }
    const bool comment = comment_in(header->line);
    const char other = comment && strchr(text, ',') ? ',' : ' ';
    if ((comment || header->delimiter == '\t') &&
        split_to_width(&reader->fields, text, other, header->width)) {
        return true;
    }
    tj_fields_split(&reader->fields, text, header->delimiter);
    return false;
}

/* Whether at least half of the line's words begin as numbers do, and at least two. */
static bool is_numeric(text_line line) {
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

/* The first line after `line` that is not a comment; past the end if there is none. */
static text_line row_after(const table_reader *reader, text_line line) {
    do {
        line = next_line(line);
    } while (line.text < reader->end && !is_row(line));
    return line;
}

/* A title or a comment may mention every column too, so candidates are ranked: a line that is not
 * a comment above one that is, and then one as wide as the rows. */
static int rank_of(table_reader *reader, const table_header *header) {
    const text_line row = row_after(reader, header->line);
    const bool fits = row.text < reader->end && split_row(reader, header, row.text);
    return 1 + fits + (fits && !comment_in(header->line));
}

static void report_no_header(const table_reader *reader, const table_header *nearest) {
    if (nearest->named == 0) {
        tj_error_add(reader->error, TJ_BAD_INPUT, "%s: no line names the columns", reader->path);
    }
    for (int c = 0; reader->columns[c].name; c++) {
        const char *name = reader->columns[c].name;
        if (reader->columns[c].required && nearest->named == 0) {
            tj_error_add(reader->error, TJ_BAD_INPUT, "%s: a column '%s' is needed", reader->path,
                         name);
        } else if (reader->columns[c].required && nearest->field[c] < 0) {
            tj_error_add(reader->error, TJ_BAD_INPUT, "%s: line %d: the header has no column '%s'",
                         reader->path, nearest->line.number, name);
        }
    }
}

static bool find_header(table_reader *reader, const char *text) {
    enum { LONGEST_PREAMBLE = 10000 };
    table_header nearest = {0};
    int best = 0;
    for (text_line line = {text, 1}; line.text < reader->end && line.number <= LONGEST_PREAMBLE;
         line = next_line(line)) {
        if (best > 0 && is_row(line) && is_numeric(line)) {
            break;
        }
        const table_header header = read_header(reader, line);
        const int rank = header.named > 0 && header.lacking == 0 ? rank_of(reader, &header) : 0;
        if (rank > 0 && rank >= best) {
            best = rank;
            reader->header = header;
        }
        if (header.named > 0 && header.named >= nearest.named) {
            nearest = header;
        }
    }
    if (best == 0) {
        report_no_header(reader, &nearest);
    }
    return best > 0;
}

/* Takes the line as a row of units, if it gives each wanted column one that suits it. */
static bool read_units(table_reader *reader, text_line line) {
    table_header header = reader->header;
    if (line.text >= reader->end || is_empty(line) || is_numeric(line) ||
        !split_row(reader, &header, content_of(line))) {
        return false;
    }
    int units = 0;
    for (int c = 0; reader->columns[c].name; c++) {
        if (header.field[c] >= 0 && !header.unit[c][0]) {
            tj_error unused = {0};
            double factor;
            tj_heading_unit(reader->fields.field[header.field[c]], header.unit[c]);
            units +=
                header.unit[c][0] && strcmp(header.unit[c], "1") != 0 &&
                tj_heading_factor(header.unit[c], &reader->columns[c], &factor, &unused) == TJ_OK;
        }
    }
    if (units > 0) {
        reader->header = header;
        reader->header.line.number = line.number;
    }
    return units > 0;
}

static tj_status check_header(table_reader *reader) {
    const table_header *header = &reader->header;
    if (header->width > TJ_MAX_FIELDS) {
        return tj_error_add(reader->error, TJ_BAD_INPUT, "%s: line %d: more than %d columns",
                            reader->path, header->line.number, TJ_MAX_FIELDS);
    }
    tj_status status = TJ_OK;
    for (int c = 0; reader->columns[c].name; c++) {
        const tj_table_column *column = &reader->columns[c];
        tj_error cause = {0};
        if (header->rival[c] >= 0) {
            tj_error_add(&cause, TJ_BAD_INPUT, "column %d has the same name", header->rival[c] + 1);
        }
        if (tj_heading_factor(header->unit[c], column, &reader->factor[c], &cause) != TJ_OK ||
            cause.count > 0) {
            status = tj_error_add(reader->error, TJ_BAD_INPUT, "%s: line %d, column %d (%s): %s",
                                  reader->path, header->line.number, header->field[c] + 1,
                                  column->name, cause.text);
        }
    }
    return status;
}

/* NULL, or what is wrong with the field. */
static const char *read_value(tj_span field, tj_sign sign, double factor, double *value) {
    const char *end = field.end > field.start ? tj_number_scan(field.start, value) : NULL;
    if (field.end == field.start) {
        return "is empty";
    }
    if (end != field.end) {
        return memchr(field.start, ',', (size_t)(field.end - field.start))
                   ? "has a decimal comma, or a comma between thousands; write 1.5 and 1500"
                   : "is not a number";
    }
    *value = *value * factor + 0.0; /* no -0 */
    if (!isfinite(*value)) {
        return "is too large";
    }
    if (sign == TJ_SIGN_POSITIVE && !(*value > 0)) {
        return "must be positive";
    }
    return sign == TJ_SIGN_NOT_NEGATIVE && *value < 0 ? "must not be negative" : NULL;
}

static void report_width(const table_reader *reader, text_line line) {
    const table_header *header = &reader->header;
    const int filled = reader->fields.filled;
    const bool too_many = filled > header->width;
    tj_error_add(reader->error, TJ_BAD_INPUT,
                 "%s: line %d, column %d: the row has %d field%s, but the header has %d%s",
                 reader->path, line.number, (too_many ? header->width : filled) + 1, filled,
                 filled == 1 ? "" : "s", header->width,
                 too_many && header->delimiter == ',' ? " (a decimal comma?)" : "");
}

static bool read_row(table_reader *reader, text_line line, tj_table *table) {
    if (!split_row(reader, &reader->header, line.text)) {
        report_width(reader, line);
        return false;
    }
    for (int c = 0; reader->columns[c].name; c++) {
        if (!table->column[c]) {
            continue;
        }
        const int f = reader->header.field[c];
        const tj_span field = reader->fields.field[f];
        double *value = &table->column[c][table->rows];
        const char *fault = read_value(field, reader->columns[c].sign, reader->factor[c], value);
        if (fault) {
            const long size = field.end - field.start;
            tj_error_add(reader->error, TJ_BAD_INPUT, "%s: line %d, column %d (%s): '%.*s' %s",
                         reader->path, line.number, f + 1, reader->columns[c].name,
                         (int)(size < LONGEST_QUOTE ? size : LONGEST_QUOTE), field.start, fault);
            return false;
        }
        table->digest = tj_checksum(table->digest + (uint64_t)c, value, sizeof *value);
    }
    table->line[table->rows++] = line.number;
    return true;
}

static bool reserve(const table_reader *reader, tj_table *table, size_t rows) {
    table->line = calloc(rows, sizeof *table->line);
    bool enough = table->line != NULL;
    for (int c = 0; reader->columns[c].name; c++) {
        if (reader->header.field[c] >= 0) {
            table->column[c] = calloc(rows, sizeof(double));
            enough = enough && table->column[c];
        }
    }
    return enough;
}

static tj_status read_rows(table_reader *reader, text_line before, tj_table *table) {
    size_t rows = 0;
    const text_line first = row_after(reader, before);
    for (text_line line = first; line.text < reader->end; line = row_after(reader, line)) {
        rows++;
    }
    if (rows == 0) {
        return tj_error_add(reader->error, TJ_BAD_INPUT, "%s: no rows follow the header on line %d",
                            reader->path, reader->header.line.number);
    }
    if (!reserve(reader, table, rows)) {
        return tj_error_add(reader->error, TJ_FAILED, "%s: not enough memory for %zu rows",
                            reader->path, rows);
    }
    table->digest = TJ_CHECKSUM_START;
    int bad = 0;
    for (text_line line = first; line.text < reader->end; line = row_after(reader, line)) {
        if (!read_row(reader, line, table) && ++bad == MOST_BAD_ROWS) {
            return tj_error_add(reader->error, TJ_BAD_INPUT, "%s: stopped after %d bad rows",
                                reader->path, bad);
        }
    }
    return bad > 0 ? TJ_BAD_INPUT : TJ_OK;
}

static tj_status parse(table_reader *reader, const tj_text *text, tj_table *table) {
    reader->end = text->data + text->size;
    for (char *at = text->data; (at = strchr(at, '\n')) != NULL;) {
        *at++ = '\0';
    }
    if (!find_header(reader, text->data) || !reader->header.line.text) {
        return TJ_BAD_INPUT;
    }
    text_line last = reader->header.line;
    if (read_units(reader, next_line(last))) {
        last = next_line(last);
    }
    return check_header(reader) == TJ_OK ? read_rows(reader, last, table) : TJ_BAD_INPUT;
}

static tj_status read_table(tj_table *table, const char *path, const tj_table_column *columns,
                            bool growing, tj_error *error) {
    *table = (tj_table){0};
    tj_text text;
    tj_status status = tj_text_read(&text, path, LARGEST_FILE, error);
    if (status != TJ_OK) {
        return status;
    }
    while (growing && text.size > 0 && text.data[text.size - 1] != '\n') {
        text.data[--text.size] = '\0';
    }
    table_reader reader = {.path = path, .columns = columns, .error = error};
    if (!growing || strchr(text.data, '\n') != strrchr(text.data, '\n')) {
        status = parse(&reader, &text, table);
    }
    tj_text_free(&text);
    if (status != TJ_OK) {
        tj_table_free(table);
    }
    return status;
}

tj_status tj_table_read(tj_table *table, const char *path, const tj_table_column *columns,
                        tj_error *error) {
    return read_table(table, path, columns, false, error);
}

tj_status tj_table_read_growing(tj_table *table, const char *path, const tj_table_column *columns,
                                tj_error *error) {
    return read_table(table, path, columns, true, error);
}

void tj_table_free(tj_table *table) {
    for (int c = 0; c < TJ_TABLE_COLUMNS; c++) {
        free(table->column[c]);
    }
    free(table->line);
    *table = (tj_table){0};
}
