/* Writes any text into a document so that it stays text. Bytes that are not UTF-8 become U+FFFD. */
#ifndef TJ_BASE_ESCAPE_H
#define TJ_BASE_ESCAPE_H

#include <stdio.h>

/* For HTML and XML content or attribute values; adds no quotes. Control characters that XML
 * forbids become U+FFFD. */
void tj_escape_markup(FILE *out, const char *text);

/* A JSON string, with its quotes. */
void tj_escape_json(FILE *out, const char *text);

/* A JSON list of the lines of a text, each of at most 2047 bytes. */
void tj_escape_json_lines(FILE *out, const char *text);

/* A gnuplot string, with its quotes, in which no `command` or @macro is expanded. A title or label
 * that shows it still reads enhanced-text markup such as 10^{3}. */
void tj_escape_gnuplot(FILE *out, const char *text);

/* The same, but a title or label shows it exactly as it is. */
void tj_escape_gnuplot_label(FILE *out, const char *text);

/* Copies as many whole characters as fit in `size` bytes, as enhanced text that shows them as they
 * are. The copy may be joined to other markup, and still needs tj_escape_gnuplot. */
void tj_escape_enhanced(char *copy, size_t size, const char *text);

/* A gnuplot string that names this very file, byte for byte, even if the path starts with one of
 * the characters that gnuplot takes for a pipe, a data block or the home folder. */
void tj_escape_gnuplot_path(FILE *out, const char *path);

#endif
