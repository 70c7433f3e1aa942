/* What a figure holds, for the code that writes and draws it. */
#ifndef TJ_VERIFY_FIGURE_DATA_H
#define TJ_VERIFY_FIGURE_DATA_H

#include "plots/raster.h"
#include "verify/case.h"
#include "verify/figure_axes.h"

typedef enum { TJ_SERIES_DATA, TJ_SERIES_FIT, TJ_SERIES_MARK } tj_series_role;

/* A fit belongs to the series before it. A mark is the single point (x, 0). */
typedef struct tj_series {
    tj_series_role role;
    tj_draw draw;
    const char *label;
    int count;
    double *x, *y;
    struct tj_series *next;
} tj_series;

typedef struct {
    tj_map_axes axes;
    tj_plot_mesh mesh;
    const double *values;
} tj_map;

struct tj_figure {
    tj_trial *trial;
    tj_axes axes; /* of a map, only the name and title */
    tj_series *series;
    bool convergence;
    const tj_map *map; /* NULL for a plot */
    tj_figure *next;
};

/* The figure's numbers as CSV. */
tj_status tj_figure_write(const tj_figure *figure, const char *path, tj_error *error);

/* The figure as a PNG file, through gnuplot. */
tj_status tj_figure_draw(const tj_figure *figure, const char *path, tj_error *error);

#endif
