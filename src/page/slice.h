/* A snapshot as the pictures show it: a few quantities, in the units of the page. Of a 3D one
 * it is the plane y = 0: the half at phi = 0, followed by the half at phi = pi. */
#ifndef TJ_PAGE_SLICE_H
#define TJ_PAGE_SLICE_H

#include "io/snapshot.h"
#include "plots/raster.h"

typedef enum {
    TJ_SHOW_DENSITY,
    TJ_SHOW_TEMPERATURE, /* Theta = P / rho */
    TJ_SHOW_VELOCITY,    /* W v^r */
    TJ_SHOW_RESOLUTION,  /* r dtheta / dr, the inverse aspect ratio */
    TJ_SHOW_PRESSURE,
    TJ_SHOW_FIELD, /* |B|; this and the next only in a run that has a field */
    TJ_SHOW_SIGMA,
    TJ_SHOWN
} tj_shown;

typedef struct {
    tj_snapshot snapshot;     /* with the cells of that plane alone */
    tj_plot_mesh mesh;        /* in code units, as is `radius` */
    double *radius;           /* of each cell's centroid */
    double *values[TJ_SHOWN]; /* NULL for what the run lacks */
    tj_plot_mesh opposite;    /* the second half's tracks; the same as `mesh` in axisymmetry */
} tj_slice;

/* A snapshot without its cells, and then the cells of some of its tracks, from any thread. The
 * second fails if a run has replaced the file in between. A failure leaves nothing to free. */
tj_status tj_read_outline(tj_snapshot *outline, const char *path, tj_error *error);
tj_status tj_read_part_of(const tj_snapshot *outline, tj_snapshot *part, const char *path,
                          int first, int last, tj_error *error);

/* With `physical`, density, pressure and field are in cgs. A failure leaves nothing to free. */
tj_status tj_slice_read(tj_slice *slice, const char *path, bool physical, tj_error *error);
void tj_slice_free(tj_slice *slice);

/* The quantity's symbol and unit, in gnuplot's enhanced text. */
const char *tj_shown_label(tj_shown shown, bool physical);

typedef struct {
    char text[256];
} tj_caption;

/* A scalar's name, in gnuplot's enhanced text. */
tj_caption tj_scalar_label(const tj_variable *scalar);

/* "10 ms" or "2.5 d"; in code units, the bare number. */
tj_caption tj_time_caption(double time, bool physical);

/* A unit of length in which `length` is a number of a few digits. */
typedef struct {
    double size;     /* in code units */
    tj_caption name; /* such as " [km]"; empty for the code unit */
} tj_ruler;

tj_ruler tj_ruler_for(double length, bool physical);

#endif
