/* inih's limits are compiled in: short lines, indented lines as continuations, no quotes, and only
 * the first error. So it is fed each line trimmed and without its value, and finds the sections and
 * names, while the values and the faults are read here. */
#include "input/ini_file.h"

#include "input/text.h"

#include <ini.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NAME = 48 }; /* inih cuts a longer section short */

typedef struct {
    char *rest; /* the lines still to come; NULL after the last */
    int line;
    char *value; /* of the line that inih has in hand */
    tj_ini_visitor visit;
    void *context;
} parser;

static bool is_comment(const char *text) {
    return *text == '#' || *text == ';';
}

static bool is_empty(const char *text) {
    text = tj_skip_blanks(text);
    return !*text || is_comment(text);
}

/* tolower depends on the locale. */
static void lower_case(char *text) {
    for (; *text; text++) {
        if (*text >= 'A' && *text <= 'Z') {
            *text = (char)(*text - 'A' + 'a');
        }
    }
}

/* A quote inside quotes is written twice. A backslash is an ordinary character. */
static void read_quoted(char *text, tj_ini_entry *entry) {
    const char quote = *text;
    char *to = text;
    const char *from = text + 1;
    while (*from && (*from != quote || from[1] == quote)) {
        from += *from == quote;
        *to++ = *from++;
    }
    if (!*from) {
        entry->fault = "the closing quote is missing";
    } else if (!is_empty(from + 1)) {
        entry->fault = "there is text after the closing quote";
    }
    *to = '\0';
    entry->value = text;
}

/* A comment begins after a blank, so that a name such as run#3 needs no quotes. */
static void read_value(char *text, tj_ini_entry *entry) {
    text = tj_trim(text);
    if (*text == '"' || *text == '\'') {
        read_quoted(text, entry);
        return;
    }
    char *end = text;
    while (*end) {
        const size_t blanks = (size_t)(tj_skip_blanks(end) - end);
        if ((blanks > 0 || end == text) && is_comment(end + blanks)) {
            break;
        }
        end += blanks > 0 ? blanks : 1;
    }
    *end = '\0';
    entry->value = text;
}

static int take_entry(void *context, const char *section, const char *name, const char *empty) {
    (void)empty;
    const parser *state = context;
    tj_ini_entry entry = {.line = state->line};
    if (strchr(name, '.') || !*section) {
        snprintf(entry.key, sizeof entry.key, "%s", name);
    } else {
        snprintf(entry.key, sizeof entry.key, "%s.%s", section, name);
    }
    lower_case(entry.key);
    read_value(state->value, &entry);
    state->visit(state->context, &entry);
    return 1;
}

/* Writes what inih is to see of a trimmed line, or returns what is wrong with it. */
static const char *line_head(parser *state, char *line, char *head, size_t size) {
    const bool section = *line == '[';
    char *end = line + strcspn(line, section ? "]#;" : "=:#;");
    if (!*end || is_comment(end)) {
        return section ? "a section's name needs a closing ]" : "expected `key = value`";
    }
    *end = '\0';
    state->value = end + 1;
    const char *name = tj_trim(line + section);
    if (!*name || strlen(name) > LONGEST_NAME) {
        return *name ? "this name is too long to be a section or a key" : "a name is missing";
    }
    snprintf(head, size, section ? "[%s]" : "%s=", name);
    return section && !is_empty(end + 1) ? "there is text after the section's name" : NULL;
}

static char *next_line(char *head, int size, void *context) {
    parser *state = context;
    char *line = state->rest;
    if (!line) {
        return NULL;
    }
    const size_t length = strcspn(line, "\n");
    state->rest = line[length] ? line + length + 1 : NULL;
    state->line++;
    line[length] = '\0';
    *head = '\0';
    tj_ini_entry entry = {.line = state->line, .value = ""};
    if (length > TJ_INI_LINE_LIMIT) {
        entry.fault = "the line is longer than the limit of 64 KiB";
    } else if (!is_empty(line)) {
        entry.fault = line_head(state, tj_trim(line), head, (size_t)size);
    }
    if (entry.fault) {
        state->visit(state->context, &entry);
    }
    return head;
}

tj_status tj_ini_parse(const char *text, tj_ini_visitor visit, void *context, tj_error *error) {
    char *copy = strdup(text);
    parser state = {.rest = copy, .visit = visit, .context = context};
    const bool parsed = copy && ini_parse_stream(next_line, &state, take_entry, &state) >= 0;
    free(copy);
    return parsed ? TJ_OK : tj_error_add(error, TJ_FAILED, "not enough memory for the parameters");
}

void tj_ini_parse_override(char *override, tj_ini_visitor visit, void *context) {
    tj_ini_entry entry = {.value = "", .fault = "expected section.key=value"};
    char *equals = strchr(override, '=');
    if (equals) {
        *equals = '\0';
        entry = (tj_ini_entry){.value = tj_trim(equals + 1)};
    }
    snprintf(entry.key, sizeof entry.key, "%s", tj_trim(override));
    lower_case(entry.key);
    visit(context, &entry);
}
