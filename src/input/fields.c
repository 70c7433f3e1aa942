#include "input/fields.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "input/dimension.h"
#include "input/spelling.h"
#include "input/text.h"

static bool is_opening(char c) {
    return c == '[' || c == '(';
}

static bool is_closing(char c) {
    return c == ']' || c == ')';
}

static bool is_quote(char c) {
    return c == '"' || c == '\'';
}

/* Blanks, but not a tab that separates fields. */
static const char *skip_padding(const char *at, char delimiter) {
    const char *end = tj_skip_blanks(at);
    const char *tab = delimiter == '\t' ? memchr(at, '\t', (size_t)(end - at)) : NULL;
    return tab ? tab : end;
}

/* Past the quoted text that begins at `at`, in which a doubled quote stands for itself. */
static const char *skip_quoted(const char *at) {
    const char *close = strchr(at + 1, *at);
    while (close && close[1] == *at) {
        close = strchr(close + 2, *at);
    }
    return close ? close + 1 : at + 1;
}

/* Past one character, or past brackets that close before the field does. */
static const char *skip_item(const char *at, char delimiter) {
    if (!is_opening(*at)) {
        return at + 1;
    }
    const char stops[] = {*at == '[' ? ']' : ')', *at, (char)(delimiter == ' ' ? 0 : delimiter), 0};
    const char *stop = at + 1 + strcspn(at + 1, stops);
    return is_closing(*stop) ? stop + 1 : at + 1;
}

/* Returns where the next field, or its delimiter, begins. */
static const char *scan_field(const char *at, char delimiter, tj_span *field) {
    *field = (tj_span){at, at};
    if (is_quote(*at)) {
        field->end = skip_quoted(at);
    }
    for (;; field->end = skip_item(at, delimiter)) {
        at = skip_padding(field->end, delimiter);
        const bool spaced = at > field->end;
        if (!*at || *at == delimiter || (*at == '#' && (spaced || delimiter == ' '))) {
            break;
        }
        const bool gap = delimiter == TJ_WIDE_GAP ? at - field->end > 1 || *field->end == '\t'
                                                  : delimiter == ' ' && spaced;
        if (gap && (!is_opening(*at) || is_closing(field->end[-1]))) {
            break;
        }
    }
    if (field->end - field->start >= 2 && is_quote(*field->start) &&
        field->end[-1] == *field->start) {
        field->end--;
        field->start = tj_skip_blanks(field->start + 1);
        while (field->end > field->start && field->end[-1] == ' ') {
            field->end--;
        }
    }
    return at;
}

void tj_fields_split(tj_fields *fields, const char *line, char delimiter) {
    fields->count = 0;
    fields->filled = 0;
    for (const char *at = line; fields->count <= TJ_MAX_FIELDS; at += *at == delimiter) {
        tj_span *field = &fields->field[fields->count++];
        at = scan_field(skip_padding(at, delimiter), delimiter, field);
        if (field->end > field->start) {
            fields->filled = fields->count;
        }
        if (!*at || *at == '#') {
            break;
        }
    }
}

void tj_span_copy(tj_span span, char text[TJ_HEADING_SIZE]) {
    const size_t size = (size_t)(span.end - span.start);
    const size_t kept = size < TJ_HEADING_SIZE ? size : TJ_HEADING_SIZE - 1;
    memcpy(text, span.start, kept);
    text[kept] = '\0';
}

void tj_heading_unit(tj_span text, char unit[TJ_HEADING_SIZE]) {
    if (text.end - text.start >= 2 && is_opening(*text.start) && is_closing(text.end[-1])) {
        text = (tj_span){text.start + 1, text.end - 1};
    }
    char copy[TJ_HEADING_SIZE];
    tj_span_copy(text, copy);
    (void)snprintf(unit, TJ_HEADING_SIZE, "%s", tj_trim(copy));
}

/* For a header that is all in capitals. A lone M is left: it may be a mass, not a metre. */
static bool uncapitalise(const char *unit, char lower[TJ_HEADING_SIZE]) {
    size_t size = 0;
    for (; unit[size] && size + 1 < TJ_HEADING_SIZE; size++) {
        const char c = unit[size];
        if (c >= 'a' && c <= 'z') {
            return false;
        }
        lower[size] = (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
    }
    lower[size] = '\0';
    return strcmp(unit, "M") != 0;
}

tj_status tj_heading_factor(const char *unit, const tj_table_column *column, double *factor,
                            tj_error *error) {
    *factor = 1;
    if (!*unit || strcmp(unit, "-") == 0 || strcmp(unit, "1") == 0) {
        return column->unit ? tj_unit_factor(column->unit, column->dimension, factor, error)
                            : TJ_OK;
    }
    /* A name has no room for a slash, as in v_kms. */
    if (column->dimension == TJ_DIM_SPEED && tj_is_among(unit, strlen(unit), "kms kmps cms cmps")) {
        unit = strncasecmp(unit, "k", 1) == 0 ? "km/s" : "cm/s";
    }
    char lower[TJ_HEADING_SIZE];
    tj_error unused = {0};
    if (uncapitalise(unit, lower) &&
        tj_unit_factor(lower, column->dimension, factor, &unused) == TJ_OK) {
        return TJ_OK;
    }
    return tj_unit_factor(unit, column->dimension, factor, error);
}

bool tj_unit_suits(const char *unit, const tj_table_column *column) {
    tj_error unused = {0};
    double factor;
    if (column->suits) {
        return unit[0] && strcmp(unit, "-") != 0 && strcmp(unit, "1") != 0 && column->suits(unit);
    }
    return unit[0] && strcmp(unit, "1") != 0 &&
           tj_heading_factor(unit, column, &factor, &unused) == TJ_OK;
}

/* What follows `name`, which ends at a space, at the start of `text`; NULL if it is not there. */
static const char *after_name(const char *text, const char *name) {
    for (; *name && *name != ' '; name++) {
        if (*name == '_') {
            text += *text == '_' || *text == '-' || *text == ' ';
        } else if (strncasecmp(text++, name, 1) != 0) {
            return NULL;
        }
    }
    return text;
}

static bool is_named(const char *heading, const char *name, const tj_table_column *column,
                     char unit[TJ_HEADING_SIZE]) {
    const char *rest = after_name(heading, name);
    if (!rest) {
        return false;
    }
    const char *start = tj_skip_blanks(rest);
    const char *end = start + strlen(start);
    if (start == end || (is_opening(*start) && is_closing(end[-1]))) {
        tj_heading_unit((tj_span){start, end}, unit);
        return true;
    }
    const bool marked = *start == '/' || *start == '_';
    if (!marked && start == rest) {
        return false;
    }
    tj_heading_unit((tj_span){tj_skip_blanks(start + marked), end}, unit);
    return tj_unit_suits(unit, column);
}

static tj_match match_names(const char *text, const tj_table_column *column, tj_match best,
                            char unit[TJ_HEADING_SIZE]) {
    if (is_named(text, column->name, column, unit)) {
        return best;
    }
    for (const char *alias = column->aliases; alias; alias = strchr(alias, ' ')) {
        alias += *alias == ' ';
        best--;
        if (is_named(text, alias, column, unit)) {
            return best;
        }
    }
    unit[0] = '\0';
    return TJ_MATCH_NONE;
}

tj_match tj_heading_match(tj_span heading, const tj_table_column *column,
                          char unit[TJ_HEADING_SIZE]) {
    char text[TJ_HEADING_SIZE];
    tj_span_copy(heading, text);
    const tj_match match = match_names(text, column, TJ_MATCH_NAME, unit);
    if (match != TJ_MATCH_NONE || !column->logarithm) {
        return match;
    }
    const char *rest = after_name(text, "log10_");
    rest = rest ? rest : after_name(text, "log_");
    return rest ? match_names(rest, column, TJ_MATCH_LOGARITHM, unit) : TJ_MATCH_NONE;
}
