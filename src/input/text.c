#include "input/text.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MEBIBYTE = 1 << 20, FIRST_CAPACITY = 1 << 16 };

static tj_status out_of_memory(const char *name, tj_error *error) {
    return tj_error_add(error, TJ_FAILED, "%s: not enough memory to read it", name);
}

static bool starts_with(const tj_text *text, const char *mark, size_t size) {
    return text->size >= size && memcmp(text->data, mark, size) == 0;
}

/* NULL for an encoding in which ASCII is itself. Unmarked UTF-16 shows by its zero bytes. */
static const char *wide_encoding(const tj_text *text) {
    if (starts_with(text, "\xff\xfe\0\0", 4)) {
        return "UTF-32LE";
    }
    if (starts_with(text, "\0\0\xfe\xff", 4)) {
        return "UTF-32BE";
    }
    const char *data = text->data;
    const bool even = text->size >= 2 && text->size % 2 == 0;
    if (starts_with(text, "\xff\xfe", 2) || (even && data[0] && !data[1])) {
        return "UTF-16LE";
    }
    if (starts_with(text, "\xfe\xff", 2) || (even && !data[0] && data[1])) {
        return "UTF-16BE";
    }
    return NULL;
}

static tj_status convert(tj_text *text, const char *encoding, const char *name, tj_error *error) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s: this system cannot read %s; save it as UTF-8",
                            name, encoding);
    }
    size_t room = text->size / 2 * 3; /* two bytes become at most three */
    char *const utf8 = malloc(room + 1);
    char *from = text->data;
    char *to = utf8;
    size_t left = text->size;
    const bool converted = utf8 && iconv(converter, &from, &left, &to, &room) != (size_t)-1;
    iconv_close(converter);
    if (!utf8) {
        return out_of_memory(name, error);
    }
    free(text->data);
    *text = (tj_text){utf8, (size_t)(to - utf8)};
    return converted ? TJ_OK
                     : tj_error_add(error, TJ_BAD_INPUT, "%s: damaged %s, or not a text file", name,
                                    encoding);
}

/* Drops byte-order marks, which joined files also have inside, and turns CRLF and CR into LF. */
static void tidy(tj_text *text) {
    static const char end_of_file = 0x1a; /* as DOS marks it */
    char *data = text->data;
    const size_t size = text->size - (text->size > 0 && data[text->size - 1] == end_of_file);
    data[size] = '\0';
    size_t kept = 0;
    for (size_t i = 0; i < size; i++) {
        if (data[i] == '\xef' && data[i + 1] == '\xbb' && data[i + 2] == '\xbf') {
            i += 2;
        } else if (data[i] != '\r') {
            data[kept++] = data[i];
        } else if (data[i + 1] != '\n') {
            data[kept++] = '\n';
        }
    }
    data[kept] = '\0';
    text->size = kept;
}

/* `text` holds raw bytes, with room for one more. */
static tj_status decode(tj_text *text, const char *name, tj_error *error) {
    const char *encoding = wide_encoding(text);
    tj_status status = encoding ? convert(text, encoding, name, error) : TJ_OK;
    if (status == TJ_OK && memchr(text->data, '\0', text->size)) {
        status = tj_error_add(error, TJ_BAD_INPUT, "%s: not a text file: it has zero bytes", name);
    }
    if (status == TJ_OK) {
        tidy(text);
    } else {
        tj_text_free(text);
    }
    return status;
}

tj_status tj_text_decode(tj_text *text, const void *bytes, size_t size, const char *name,
                         tj_error *error) {
    *text = (tj_text){malloc(size + 1), 0};
    if (!text->data) {
        return out_of_memory(name, error);
    }
    memcpy(text->data, bytes, size);
    text->size = size;
    return decode(text, name, error);
}

static tj_status too_large(const char *path, size_t limit, tj_error *error) {
    return tj_error_add(error, TJ_BAD_INPUT, "%s: the file is larger than the limit of %g MiB",
                        path, (double)limit / MEBIBYTE);
}

/* A pipe has no size to ask for, so the buffer grows until a read falls short. */
static tj_status read_bytes(tj_text *text, FILE *file, const char *path, size_t limit,
                            tj_error *error) {
    size_t capacity = FIRST_CAPACITY;
    struct stat about;
    if (fstat(fileno(file), &about) == 0 && S_ISREG(about.st_mode)) {
        if ((size_t)about.st_size > limit) {
            return too_large(path, limit, error);
        }
        capacity = (size_t)about.st_size + 1;
    }
    for (;; capacity *= 2) {
        char *grown = realloc(text->data, capacity);
        if (!grown) {
            return out_of_memory(path, error);
        }
        text->data = grown;
        text->size += fread(grown + text->size, 1, capacity - text->size, file);
        if (ferror(file)) {
            return tj_error_add(error, TJ_BAD_INPUT, "%s: cannot read it: %s", path,
                                strerror(errno));
        }
        if (text->size > limit) {
            return too_large(path, limit, error);
        }
        if (text->size < capacity) {
            return TJ_OK;
        }
    }
}

tj_status tj_text_read(tj_text *text, const char *path, size_t limit, tj_error *error) {
    *text = (tj_text){0};
    FILE *file = fopen(path, "rb");
    if (!file) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s: cannot open it: %s", path, strerror(errno));
    }
    const tj_status status = read_bytes(text, file, path, limit, error);
    fclose(file);
    if (status != TJ_OK) {
        tj_text_free(text);
        return status;
    }
    return decode(text, path, error);
}

void tj_text_free(tj_text *text) {
    free(text->data);
    *text = (tj_text){0};
}

/* The bytes of the blank at `text`; 0 if there is none. */
static size_t blank_size(const char *text) {
    static const char *const wide[] = {"\u00a0", "\u2009", "\u200b", "\u202f", "\u3000"};
    if ((unsigned char)*text < 0x80) {
        return *text == ' ' || *text == '\t' || *text == '\f' || *text == '\v';
    }
    for (size_t i = 0; i < sizeof wide / sizeof *wide; i++) {
        if (strncmp(text, wide[i], strlen(wide[i])) == 0) {
            return strlen(wide[i]);
        }
    }
    return 0;
}

const char *tj_skip_blanks(const char *text) {
    for (size_t size; (size = blank_size(text)) > 0;) {
        text += size;
    }
    return text;
}

char *tj_trim(char *text) {
    text += tj_skip_blanks(text) - text;
    size_t end = 0;
    for (const char *at = text; *at; at = tj_skip_blanks(at + 1)) {
        end = (size_t)(at - text) + 1;
    }
    text[end] = '\0';
    return text;
}

bool tj_is_printable(const char *text) {
    static const uint32_t smallest[] = {0, 0xa0, 0x800, 0x10000};
    for (const unsigned char *at = (const unsigned char *)text; *at;) {
        const unsigned lead = *at++;
        if ((lead < ' ' && lead != '\t') || (lead >= 0x7f && lead < 0xc2) || lead > 0xf4) {
            return false;
        }
        const int more = (lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0);
        uint32_t code = lead & (0x3fU >> more);
        for (int i = 0; i < more; i++, at++) {
            if ((*at & 0xc0) != 0x80) {
                return false;
            }
            code = code << 6 | (*at & 0x3fU);
        }
        const bool reserved = (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff;
        if (code < smallest[more] || code > 0x10ffff || reserved) {
            return false;
        }
    }
    return true;
}
