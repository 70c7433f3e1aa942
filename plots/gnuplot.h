/* Draws one PNG picture with gnuplot, which is started without a shell.
 *
 *     tj_gnuplot plot;
 *     if (tj_gnuplot_begin(&plot, path, 800, 500, error) != TJ_OK) ...
 *     tj_gnuplot_label(&plot, "heading", title);
 *     tj_gnuplot_table(&plot, "data", rows, 2, (const double *[]){x, y});
 *     return tj_gnuplot_finish(&plot, "set title heading; plot $data with lines", error);
 *
 * Every picture starts with plots/style.gp, which sets the line colours and names the palettes. */
#ifndef TJ_PLOTS_GNUPLOT_H
#define TJ_PLOTS_GNUPLOT_H

#include <stdbool.h>
#include <stdio.h>

#include "base/error.h"
#include "io/temporary.h"

typedef struct {
    const char *path;
    int width, height; /* in pixels */
    FILE *script;      /* what gnuplot will read; commands may be written to it directly */
    FILE *binary;      /* bulk data, which a script reads from the file named by `binary_file` */
    tj_temporary script_file, binary_file; /* behind those two streams */
} tj_gnuplot;

/* False if gnuplot cannot be started or cannot write PNG files. It takes some milliseconds. Trouble
 * with temporary files is not held against gnuplot: the first picture will report it. */
bool tj_gnuplot_available(void);

/* After a success, finish or cancel must follow, and `path` must last until then. */
tj_status tj_gnuplot_begin(tj_gnuplot *plot, const char *path, int width, int height,
                           tj_error *error);

/* Each sets a variable of the script. A label shows as it is, whatever it holds; markup is read as
 * enhanced text. Neither can run a command. */
void tj_gnuplot_number(const tj_gnuplot *plot, const char *name, double value);
void tj_gnuplot_label(const tj_gnuplot *plot, const char *name, const char *text);
void tj_gnuplot_markup(const tj_gnuplot *plot, const char *name, const char *text);

/* Defines the data block $name. A value that is not finite leaves a gap. */
void tj_gnuplot_table(const tj_gnuplot *plot, const char *name, size_t rows, int count,
                      const double *const *columns);

/* Adds `script`, runs gnuplot and releases `plot`. The file appears whole or not at all. On failure
 * the error holds gnuplot's message. */
tj_status tj_gnuplot_finish(tj_gnuplot *plot, const char *script, tj_error *error);

/* Releases `plot` without drawing it. */
void tj_gnuplot_cancel(tj_gnuplot *plot);

/* Writes an <img> element that holds the PNG file itself, so that a page is self-contained. */
tj_status tj_html_embed_png(FILE *page, const char *path, const char *description, tj_error *error);

#endif
