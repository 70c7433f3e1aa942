/* Text files as people save them. Every reader of a user's file starts here. */
#ifndef TJ_INPUT_TEXT_H
#define TJ_INPUT_TEXT_H

#include "base/error.h"

#include <stdbool.h>

/* Has no byte-order mark, ends its lines with '\n' alone, and holds one NUL, at data[size].
 * UTF-16 and UTF-32 have become UTF-8. Other bytes are as they were, so that a comment in a legacy
 * code page does no harm. */
typedef struct {
    char *data;
    size_t size;
} tj_text;

/* Reads a file or a pipe of at most `limit` bytes. On failure `text` is empty. */
tj_status tj_text_read(tj_text *text, const char *path, size_t limit, tj_error *error);

/* The same from memory; `name` is for messages. */
tj_status tj_text_decode(tj_text *text, const void *bytes, size_t size, const char *name,
                         tj_error *error);

void tj_text_free(tj_text *text);

/* Skips spaces, tabs, and the no-break and thin spaces of word processors, but not '\n'. */
const char *tj_skip_blanks(const char *text);

/* Cuts the blanks from both ends, in place, and returns the new start. */
char *tj_trim(char *text);

/* Whether `text` is well-formed UTF-8 with no control character but the tab. */
bool tj_is_printable(const char *text);

#endif
