/* How a figure is to be drawn. */
#ifndef TJ_VERIFY_FIGURE_AXES_H
#define TJ_VERIFY_FIGURE_AXES_H

#include <stdbool.h>

typedef struct tj_figure tj_figure;

typedef struct {
    const char *name, *title, *x_label, *y_label;
    bool log_x, log_y;
    double x_min, x_max; /* equal: the whole of the data */
} tj_axes;

typedef enum {
    TJ_DRAW_POINTS, /* computed values */
    TJ_DRAW_LINE,   /* a computed history or spectrum */
    TJ_DRAW_EXACT,  /* a thin black line */
} tj_draw;

typedef struct {
    const char *name, *title, *label; /* the last is for the colour bar */
    bool log;
    double min, max; /* of the colour scale; equal: the whole of the data */
    double r_max;    /* cells outside it are left out; 0 for none */
} tj_map_axes;

#endif
