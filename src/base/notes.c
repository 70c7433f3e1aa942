#include "base/notes.h"

#include <string.h>

static void print_lines(const char *prefix, const char *text, FILE *out) {
    while (*text) {
        const size_t length = strcspn(text, "\n");
        fprintf(out, "%s%.*s\n", prefix, (int)length, text);
        text += length + (text[length] == '\n');
    }
}

static void append(tj_error *lines, const tj_error *more) {
    for (const char *text = more->text; *text;) {
        const size_t length = strcspn(text, "\n");
        tj_error_add(lines, TJ_OK, "%.*s", (int)length, text);
        text += length + (text[length] == '\n');
    }
}

void tj_notes_append(tj_notes *notes, const tj_notes *more) {
    append(&notes->facts, &more->facts);
    append(&notes->warnings, &more->warnings);
}

void tj_notes_print(const tj_notes *notes, bool quiet, FILE *out) {
    print_lines("", quiet ? "" : notes->facts.text, out);
    print_lines("tetrajet: warning: ", notes->warnings.text, out);
}
