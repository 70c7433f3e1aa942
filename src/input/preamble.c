#include "input/preamble.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "input/spelling.h"

/* The value of a key such as "name: " in a line of YAML, in either of its styles. */
static bool yaml_value(const char *line, const char *key, char value[TJ_HEADING_SIZE]) {
    const char *at = strstr(line, key);
    if (!at || !strchr(" {,", at[-1])) {
        return false;
    }
    at = tj_skip_blanks(at + strlen(key));
    const bool quoted = *at == '\'' || *at == '"';
    const char *stops = !quoted ? ",}" : *at == '"' ? "\"" : "'";
    at += quoted;
    char copy[TJ_HEADING_SIZE];
    tj_span_copy((tj_span){at, at + strcspn(at, stops)}, copy);
    const char *trimmed = tj_trim(copy);
    memcpy(value, trimmed, strlen(trimmed) + 1);
    return true;
}

/* The entry of a Time or a TimeDelta, among the serialised columns of the metadata. */
static bool time_format(tj_preamble preamble, tj_text_line line, const char *heading,
                        char unit[TJ_HEADING_SIZE]) {
    char type[TJ_HEADING_SIZE] = "";
    char format[TJ_HEADING_SIZE] = "";
    char scale[TJ_HEADING_SIZE] = "utc";
    size_t depth = 0;
    for (; line.text < preamble.end && tj_line_comment(line); line = tj_line_after(line)) {
        const char *comment = tj_line_comment(line);
        const size_t indent = strspn(comment, " ");
        const size_t size = strlen(heading);
        if (depth > 0 && indent > depth) {
            (void)(yaml_value(comment, "__class__: ", type) ||
                   yaml_value(comment, "format: ", format) ||
                   yaml_value(comment, "scale: ", scale));
        } else if (depth > 0) {
            break;
        } else if (!strncmp(comment + indent, heading, size) &&
                   !strcmp(comment + indent + size, ":")) {
            depth = indent;
        }
    }
    if (!strstr(type, ".Time")) {
        return false;
    }
    const bool span = strstr(type, ".TimeDelta");
    const bool utc = span || strcmp(scale, "utc") == 0;
    (void)snprintf(unit, TJ_HEADING_SIZE, "%.40s%s%.40s",
                   span && strcmp(format, "jd") == 0 ? "d" : format, utc ? "" : " in ",
                   utc ? "" : scale);
    return true;
}

bool tj_ecsv_unit(tj_preamble preamble, const char *heading, char unit[TJ_HEADING_SIZE]) {
    bool ecsv = false;
    bool wanted = false;
    for (tj_text_line line = preamble.first; line.text < preamble.end; line = tj_line_after(line)) {
        const char *comment = tj_line_comment(line);
        if (!comment) {
            continue;
        }
        ecsv = ecsv || strstr(comment, "%ECSV");
        if (ecsv && strncmp(comment, " meta:", 6) == 0) {
            return time_format(preamble, line, heading, unit);
        }
        char name[TJ_HEADING_SIZE];
        if (yaml_value(comment, "name: ", name)) {
            wanted = strcmp(name, heading) == 0;
        } else if (strncmp(comment, "  ", 2) != 0) {
            wanted = false; /* a column's entry goes on only in lines that are indented */
        }
        if (ecsv && wanted && yaml_value(comment, "unit: ", unit)) {
            return true;
        }
    }
    return false;
}

/* Whether the text begins with the word, which ends at a space, or with its plural. */
static bool begins_with(const char *text, const char *word) {
    const size_t size = strcspn(word, " ");
    if (size == 0 || strncasecmp(text, word, size) != 0) {
        return false;
    }
    text += size;
    const bool long_enough = size > 2;
    text += long_enough && strncasecmp(text, "es", 2) == 0
                ? 2
                : long_enough && strncasecmp(text, "s", 1) == 0;
    return !isalnum((unsigned char)*text) && *text != '_';
}

/* Past numbering and small words. */
static const char *subject_of(const char *clause) {
    static const char *const fillers[] = {"all", "and", "the", "column", "col", "unit"};
    for (;;) {
        clause += strspn(clause, " \t()[]0123456789.:*-");
        size_t i = 0;
        while (i < sizeof fillers / sizeof *fillers && !begins_with(clause, fillers[i])) {
            i++;
        }
        if (i == sizeof fillers / sizeof *fillers) {
            return clause;
        }
        clause += strcspn(clause, " \t:.");
    }
}

/* Prose writes "micro Jansky", and ends with a full stop. */
static bool take_unit(tj_span words, const tj_table_column *column, char unit[TJ_HEADING_SIZE]) {
    words.end -= words.end > words.start && words.end[-1] == '.';
    char text[TJ_HEADING_SIZE];
    tj_heading_unit(words, text);
    char *gap = strpbrk(text, " -");
    if (gap && !tj_unit_suits(text, column)) {
        memmove(gap, gap + 1, strlen(gap));
    }
    if (!tj_unit_suits(text, column) || strcmp(text, "-") == 0) {
        return false;
    }
    memcpy(unit, text, sizeof text);
    return true;
}

static bool unit_in(tj_span clause, const tj_table_column *column, char unit[TJ_HEADING_SIZE]) {
    for (const char *at = clause.start; at < clause.end; at++) {
        const char *close = *at == '(' || *at == '[' ? strpbrk(at, ")]") : NULL;
        if (close && take_unit((tj_span){at + 1, close}, column, unit)) {
            return true;
        }
        if (strncasecmp(at, " in ", 4) == 0 && at + 4 < clause.end) {
            const char *start = at + (strncasecmp(at, " in units of ", 13) == 0 ? 13 : 4);
            const char *word_end = start + strcspn(start, " ,;");
            if (take_unit((tj_span){start, start + strcspn(start, ",;(")}, column, unit) ||
                take_unit((tj_span){start, word_end}, column, unit)) {
                return true;
            }
        }
    }
    return false;
}

bool tj_listed_unit(tj_preamble preamble, int field, const tj_table_column *column,
                    char unit[TJ_HEADING_SIZE]) {
    for (tj_text_line line = preamble.first; line.text < preamble.end; line = tj_line_after(line)) {
        const char *text = tj_line_content(line);
        const char *list = strpbrk(text, ":=");
        if (list && begins_with(text, "unit")) {
            tj_fields units;
            tj_fields_split(&units, list + 1,
                            strchr(list, ',')   ? ','
                            : strchr(list, ';') ? ';'
                                                : ' ');
            if (units.filled == preamble.headings->filled &&
                take_unit(units.field[field], column, unit)) {
                return true;
            }
        }
    }
    return false;
}

/* As "time resolution in s" is. */
static bool is_about_another(const char *after) {
    after += strspn(after, " s");
    return tj_is_among(after, strcspn(after, " "), "resolution bin bins exposure offset");
}

static bool search(tj_preamble preamble, const char *subject, const tj_table_column *column,
                   char unit[TJ_HEADING_SIZE]) {
    for (tj_text_line line = preamble.first; line.text < preamble.end; line = tj_line_after(line)) {
        for (const char *at = tj_line_content(line); *at && line.text != preamble.header;
             at += *at != '\0') {
            const tj_span clause = {subject_of(at), at + strcspn(at, ",;")};
            if (begins_with(clause.start, subject) &&
                !is_about_another(clause.start + strcspn(subject, " ")) &&
                unit_in(clause, column, unit)) {
                return true;
            }
            at = clause.end;
        }
    }
    return false;
}

static bool is_a_heading(const tj_fields *headings, const char *name) {
    for (int f = 0; f < headings->filled; f++) {
        char heading[TJ_HEADING_SIZE];
        tj_span_copy(headings->field[f], heading);
        if (begins_with(heading, name) && !strchr(heading, ' ')) {
            return true;
        }
    }
    return false;
}

void tj_commented_unit(tj_preamble preamble, const char *heading, const tj_table_column *column,
                       char unit[TJ_HEADING_SIZE]) {
    bool found = search(preamble, heading, column, unit);
    for (const char *alias = column->aliases; alias && !found; alias = strchr(alias, ' ')) {
        alias += *alias == ' ';
        found = !is_a_heading(preamble.headings, alias) && search(preamble, alias, column, unit);
    }
}

bool tj_preamble_mentions(tj_preamble preamble, const char *words) {
    static const char breaks[] = " \t#%!,;:=.()[]\"'-";
    for (tj_text_line line = preamble.first; line.text < preamble.end; line = tj_line_after(line)) {
        for (const char *at = line.text; *(at += strspn(at, breaks)); at += strcspn(at, breaks)) {
            if (tj_is_among(at, strcspn(at, breaks), words)) {
                return true;
            }
        }
    }
    return false;
}
