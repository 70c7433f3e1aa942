#include "plots/raster.h"

#include <math.h>
#include <stdbool.h>

#include "base/units.h"

/* Samples on a rotated grid, in pixels: a shell thinner than a pixel shows at any inclination. */
enum { SAMPLES = 4 };
static const double sample_offsets[SAMPLES][2] = {
    {0.125, 0.625}, {0.375, 0.125}, {0.625, 0.875}, {0.875, 0.375}};

/* The first index in [first, last) whose face is above `value`, or `last`. */
static int64_t first_above(const double *faces, int64_t first, int64_t last, double value) {
    while (first < last) {
        const int64_t middle = first + (last - first) / 2;
        if (faces[middle] > value) {
            last = middle;
        } else {
            first = middle + 1;
        }
    }
    return first;
}

int64_t tj_plot_mesh_locate(const tj_plot_mesh *mesh, double r, double theta) {
    const int64_t track = first_above(mesh->theta_faces, 0, mesh->tracks + 1, theta) - 1;
    if (track < 0 || track >= mesh->tracks) {
        return -1;
    }
    const int64_t end = mesh->track_start[track + 1];
    const int64_t cell = first_above(mesh->r_outer, mesh->track_start[track], end, r);
    return cell < end && r >= mesh->r_inner[cell] ? cell : -1;
}

double tj_plot_mesh_radius(const tj_plot_mesh *mesh) {
    double radius = 0;
    for (int track = 0; track < mesh->tracks; track++) {
        radius = fmax(radius, mesh->r_outer[mesh->track_start[track + 1] - 1]);
    }
    return radius;
}

tj_viewport tj_plot_mesh_window(const tj_plot_mesh *mesh, double radius) {
    const double first = mesh->theta_faces[0];
    const double last = mesh->theta_faces[mesh->tracks];
    const double widest = fmin(fmax(0.5 * TJ_PI, first), last);
    const double inner = mesh->r_inner[0];
    return (tj_viewport){.x_min = inner * fmin(sin(first), sin(last)),
                         .x_max = radius * sin(widest),
                         .z_min = fmin(radius * cos(last), inner * cos(last)),
                         .z_max = fmax(radius * cos(first), inner * cos(first))};
}

float tj_raster_pixel(const tj_plot_mesh *mesh, const double *values, const tj_canvas *canvas,
                      int column, int row) {
    const tj_viewport window = canvas->window;
    const double dx = (window.x_max - window.x_min) / canvas->columns;
    const double dz = (window.z_max - window.z_min) / canvas->rows;
    double sum = 0;
    int count = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
        const double x = window.x_min + (column + sample_offsets[sample][0]) * dx;
        const double z = window.z_min + (row + sample_offsets[sample][1]) * dz;
        const int64_t cell = tj_plot_mesh_locate(mesh, sqrt(x * x + z * z), atan2(fabs(x), z));
        if (cell >= 0) {
            sum += values[cell];
            count++;
        }
    }
    return 2 * count >= SAMPLES ? (float)(sum / count) : NAN;
}

static bool holds(const tj_plot_sphere *sphere, int64_t track, double theta, double phi) {
    return theta >= sphere->theta[2 * track] && theta < sphere->theta[2 * track + 1] &&
           phi >= sphere->phi[2 * track] && phi < sphere->phi[2 * track + 1];
}

void tj_raster_sphere(const tj_plot_sphere *sphere, double reach, int side, int *tracks) {
    int last = 0;
    for (int pixel = 0; pixel < side * side; pixel++) {
        const int row = pixel / side;
        const double x = reach * ((2 * (pixel % side) + 1.0) / side - 1);
        const double y = reach * ((2 * row + 1.0) / side - 1);
        const double theta = hypot(x, y);
        const double phi = TJ_PI + atan2(-y, -x);
        tracks[pixel] = -1;
        /* Neighbouring tracks have nearby numbers, so the search spreads from the last one found.
         */
        for (int k = 0; theta < reach && tracks[pixel] < 0 && k < sphere->tracks; k++) {
            const int track =
                (last + sphere->tracks + (k % 2 ? (k + 1) / 2 : -k / 2)) % sphere->tracks;
            if (holds(sphere, track, theta, phi)) {
                tracks[pixel] = last = track;
            }
        }
    }
}
