#include "base/escape.h"

#include <stdbool.h>
#include <string.h>

static const char replacement[] = "\xEF\xBF\xBD";
static const char enhanced_markup[] = "\\^_@&~{}";

/* One character, as UTF-8. */
typedef struct {
    const char *bytes;
    size_t length;
} character;

/* The length of the well-formed sequence that `text` starts with, or 0. */
static size_t sequence_length(const unsigned char *text) {
    static const unsigned long smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    if (text[0] < 0x80) {
        return 1;
    }
    if (text[0] < 0xC0 || text[0] > 0xF4) {
        return 0;
    }
    const size_t length = 2 + (size_t)(text[0] >= 0xE0) + (size_t)(text[0] >= 0xF0);
    unsigned long code = text[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0U) != 0x80) {
            return 0;
        }
        code = code << 6U | (text[i] & 0x3FU);
    }
    const bool excluded = (code >= 0xD800 && code < 0xE000) || code == 0xFFFE || code == 0xFFFF;
    return code < smallest[length] || code > 0x10FFFF || excluded ? 0 : length;
}

static character take(const char **text) {
    const size_t length = sequence_length((const unsigned char *)*text);
    const character taken =
        length > 0 ? (character){*text, length} : (character){replacement, sizeof replacement - 1};
    *text += length > 0 ? length : 1;
    return taken;
}

void tj_escape_markup(FILE *out, const char *text) {
    while (*text != '\0') {
        const character next = take(&text);
        const unsigned char byte = (unsigned char)next.bytes[0];
        if (strchr("&<>\"'\t\n\r", byte) != NULL) {
            fprintf(out, "&#%d;", byte);
        } else if (byte < ' ') {
            fputs(replacement, out);
        } else {
            fwrite(next.bytes, 1, next.length, out);
        }
    }
}

void tj_escape_json(FILE *out, const char *text) {
    fputc('"', out);
    while (*text != '\0') {
        const character next = take(&text);
        const unsigned char byte = (unsigned char)next.bytes[0];
        if (byte == '"' || byte == '\\') {
            fprintf(out, "\\%c", byte);
        } else if (byte < ' ') {
            fprintf(out, "\\u%04x", byte);
        } else {
            fwrite(next.bytes, 1, next.length, out);
        }
    }
    fputc('"', out);
}

/* gnuplot expands commands and macros before it reads octal escapes, so an escaped byte is inert.
 * It would read a digit that follows an escape as part of it, so that digit is escaped too. */
static void put_gnuplot_byte(FILE *out, char byte, bool *escaping) {
    const bool letter = (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
    const bool digit = byte >= '0' && byte <= '9';
    *escaping = digit ? *escaping : !letter && strchr(" ./-+_,:=", byte) == NULL;
    if (*escaping) {
        fprintf(out, "\\%03o", (unsigned char)byte);
    } else {
        fputc(byte, out);
    }
}

static void put_gnuplot_text(FILE *out, const char *text, const char *markup) {
    bool escaping = false;
    fputc('"', out);
    while (*text != '\0') {
        const character next = take(&text);
        if (strchr(markup, next.bytes[0]) != NULL) {
            put_gnuplot_byte(out, '\\', &escaping);
        }
        for (size_t i = 0; i < next.length; i++) {
            put_gnuplot_byte(out, next.bytes[i], &escaping);
        }
    }
    fputc('"', out);
}

void tj_escape_json_lines(FILE *out, const char *text) {
    fputc('[', out);
    for (const char *rest = text; *rest;) {
        char line[2048];
        const size_t length = strcspn(rest, "\n");
        (void)snprintf(line, sizeof line, "%.*s", (int)length, rest);
        fputs(rest == text ? "\n    " : ",\n    ", out);
        tj_escape_json(out, line);
        rest += length + (rest[length] == '\n');
    }
    fputs("\n  ]", out);
}

void tj_escape_gnuplot(FILE *out, const char *text) {
    put_gnuplot_text(out, text, "");
}

void tj_escape_gnuplot_label(FILE *out, const char *text) {
    put_gnuplot_text(out, text, enhanced_markup);
}

void tj_escape_enhanced(char *copy, size_t size, const char *text) {
    size_t length = 0;
    while (*text != '\0') {
        const character next = take(&text);
        const bool marked = strchr(enhanced_markup, next.bytes[0]) != NULL;
        if (length + marked + next.length >= size) {
            break;
        }
        if (marked) {
            copy[length++] = '\\';
        }
        memcpy(copy + length, next.bytes, next.length);
        length += next.length;
    }
    copy[length] = '\0';
}

void tj_escape_gnuplot_path(FILE *out, const char *path) {
    bool escaping = false;
    fputs(path[0] == '/' ? "\"" : "\"./", out);
    for (; *path != '\0'; path++) {
        put_gnuplot_byte(out, *path, &escaping);
    }
    fputc('"', out);
}
