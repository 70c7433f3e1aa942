/* Turns values on tracks, each with its own radial faces, into an image of the meridional plane. */
#ifndef TJ_PLOTS_RASTER_H
#define TJ_PLOTS_RASTER_H

#include <stdint.h>

/* A mesh, laid out as in a snapshot. Cells run outwards along each track. */
typedef struct {
    int tracks;
    const double *theta_faces;  /* tracks + 1 */
    const int64_t *track_start; /* tracks + 1: the index of each track's first cell */
    const double *r_inner, *r_outer;
} tj_plot_mesh;

/* A rectangle in x = r sin(theta) and z = r cos(theta). At x < 0 lies the mirror image. */
typedef struct {
    double x_min, x_max, z_min, z_max;
} tj_viewport;

/* A window cut into pixels. */
typedef struct {
    tj_viewport window;
    int columns, rows;
} tj_canvas;

/* The cell at a point, or -1. */
int64_t tj_plot_mesh_locate(const tj_plot_mesh *mesh, double r, double theta);

/* The outermost face of any track. */
double tj_plot_mesh_radius(const tj_plot_mesh *mesh);

/* The smallest window that holds the mesh's wedge, out to `radius`. */
tj_viewport tj_plot_mesh_window(const tj_plot_mesh *mesh, double radius);

/* The mean of the cells' values over a pixel; NaN off the mesh. Row 0 is at z_min. */
float tj_raster_pixel(const tj_plot_mesh *mesh, const double *values, const tj_canvas *canvas,
                      int column, int row);

/* Tracks on the sphere, each with its lower and upper face in theta and in phi. */
typedef struct {
    int tracks;
    const double *theta, *phi;
} tj_plot_sphere;

/* Sets the track of each pixel, or -1, on a square about the pole. The distance from its middle is
 * theta, up to `reach`, and phi = 0 is to the right. */
void tj_raster_sphere(const tj_plot_sphere *sphere, double reach, int side, int *tracks);

#endif
