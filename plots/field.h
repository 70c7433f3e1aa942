/* Colour maps of a field on the true mesh. */
#ifndef TJ_PLOTS_FIELD_H
#define TJ_PLOTS_FIELD_H

#include "plots/gnuplot.h"
#include "plots/raster.h"

typedef enum { TJ_VIRIDIS, TJ_INFERNO, TJ_MAGMA, TJ_CIVIDIS } tj_palette;

/* The texts are gnuplot's enhanced text. */
typedef struct {
    const double *values; /* one a cell */
    const char *label;    /* of the colour bar */
    bool log;             /* colour by log10 of the values; the label should say so */
    double low, high;     /* the colour range, after the logarithm; equal for the data's own */
    tj_palette palette;
} tj_shading;

/* Draws `count` fields side by side into a PNG file, each over its own mesh, in the mesh's own
 * unit of length. `radius` is how far out to look; 0 shows all of the first mesh. */
tj_status tj_draw_fields(const char *path, const char *title, int count, const tj_plot_mesh *meshes,
                         const tj_shading *fields, double radius, tj_error *error);

typedef struct {
    const char *title;
    tj_viewport window;
    double unit;           /* of the axes, in the mesh's unit */
    const char *unit_name; /* follows "x" and "z" */
} tj_field_sheet;

/* The same, with a window and a unit of one's choice. */
tj_status tj_draw_field_sheet(const char *path, tj_field_sheet sheet, int count,
                              const tj_plot_mesh *meshes, const tj_shading *fields,
                              tj_error *error);

/* Draws `count` fields, each with a value a track, as maps about the pole out to the angle `reach`.
 */
tj_status tj_draw_polar_maps(const char *path, const char *title, const tj_plot_sphere *sphere,
                             double reach, int count, const tj_shading *fields, tj_error *error);

/* For a layout of one's own: hands a field to the script. That sets `image` (the arguments of a
 * plot command, for use as @image, with lengths over `unit`), `window_*` and `colour_*`. */
tj_status tj_shading_send(const tj_gnuplot *plot, const tj_plot_mesh *mesh, const tj_shading *field,
                          tj_canvas canvas, double unit, tj_error *error);

#endif
