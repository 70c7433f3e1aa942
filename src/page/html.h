/* The parts that every page is made of. */
#ifndef TJ_PAGE_HTML_H
#define TJ_PAGE_HTML_H

#include "io/file.h"

/* Checks that gnuplot can draw, and makes folder/plots. */
tj_status tj_plots_prepare(const char *folder, tj_error *error);

/* Opens folder/index.html, and writes it up to its heading. NULL on failure. */
FILE *tj_html_begin(const char *folder, const char *title, tj_error *error);

/* An entry of a <dl>. */
void tj_html_fact(FILE *page, const char *name, const char *value);

/* A section that holds one picture; nothing if there is no such file. */
tj_status tj_html_section(FILE *page, const char *anchor, const char *heading, const char *picture,
                          tj_error *error);

void tj_html_parameters(FILE *page, const char *parameters);

/* Ends the page and puts it in place, or discards it if `status` is a failure. */
tj_status tj_html_finish(FILE *page, const char *folder, tj_status status, tj_error *error);

#endif
