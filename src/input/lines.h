/* The lines of a table's text, and what kind each is. */
#ifndef TJ_INPUT_LINES_H
#define TJ_INPUT_LINES_H

#include "input/text.h"

typedef struct {
    const char *text;
    int number;
} tj_text_line;

/* Turns the line ends of `text` into NULs, if they are not yet, and gives the first line. */
tj_text_line tj_lines_cut(const tj_text *text);

/* The caller checks that it begins before the end of the text. */
tj_text_line tj_line_after(tj_text_line line);

/* The text of a comment, or NULL if the line is not one. */
const char *tj_line_comment(tj_text_line line);

/* The line without any mark of a comment. */
const char *tj_line_content(tj_text_line line);

/* Blank, a row of empty cells, or a rule under the header. */
bool tj_line_is_empty(tj_text_line line);

/* Neither a comment nor empty. */
bool tj_line_is_row(tj_text_line line);

/* Whether at least half of the line's words begin as numbers do, and at least two. */
bool tj_line_is_numeric(tj_text_line line);

#endif
