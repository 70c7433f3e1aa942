#include "radiation/thermal/vgrid.h"

#include <gsl/gsl_interp.h>
#include <stdlib.h>

enum { BINS = 16384, FEWEST_SECTORS = 4, MOST_SECTORS = 24 };

/* The share of the mass that is left outside the grid. It is transparent long before the rest. */
static const double neglected = 1e-7;

static const double degree = TJ_PI / 180;

/* The mass in bins of speed, which are even in its logarithm. The first reaches down to rest. */
typedef struct {
    double lowest, step; /* logarithms */
    double mass[BINS];
} histogram;

static double bin_edge(const histogram *bins, int k) {
    return k == 0 ? 0 : exp(bins->lowest + k * bins->step);
}

static int bin_of(const histogram *bins, double speed) {
    return (int)tj_within((tj_range){0, BINS - 1},
                          (log(speed + 1e-300) - bins->lowest) / bins->step);
}

static void find_fastest(void *context, const tj_velocity_box *box) {
    double *fastest = context;
    *fastest = fmax(*fastest, box->speed.highest);
}

static void add_to_bins(void *context, const tj_velocity_box *box) {
    histogram *bins = context;
    const int first = bin_of(bins, box->speed.lowest);
    const int last = bin_of(bins, box->speed.highest);
    for (int k = first; k <= last; k++) {
        bins->mass[k] += box->mass / (last - first + 1);
    }
}

/* A shell is at most 5% of the rapidity wide, or of its median. Light leaves from ever deeper
 * layers, and so the shells also follow the logarithm of the mass outside them. That resolves a
 * sharp edge and a steep tail alike. */
static void place_shells(tj_vgrid *grid, const histogram *bins) {
    double total = 0;
    for (int k = 0; k < BINS; k++) {
        total += bins->mass[k];
    }
    int top = BINS;
    for (double beyond = bins->mass[top - 1]; top > 1 && beyond < neglected * total;) {
        beyond += bins->mass[--top - 1];
    }
    int median = 0;
    for (double within = 0; within < 0.5 * total;) {
        within += bins->mass[median++];
    }
    const double typical = atanh(bin_edge(bins, median));
    int count = 0;
    double filled = 0; /* of the shell in hand */
    double within = 0;
    for (int k = 0; k < top; k++) {
        const double chi = atanh(bin_edge(bins, k + 1));
        const double share = bins->mass[k] / total;
        const double by_width = (chi - atanh(bin_edge(bins, k))) / (0.05 * hypot(chi, typical));
        const double by_mass = 3 * log1p(share / (fmax(1 - within - share, 0) + 1e-4)) +
                               log1p(share / (within + 0.01)) + 8 * share;
        within += share;
        filled += hypot(by_width, by_mass);
        if ((filled >= 1 && count < TJ_VGRID_MOST - 1) || k == top - 1) {
            grid->face[TJ_R][++count] = chi;
            filled = 0;
        }
    }
    grid->count[TJ_R] = count;
}

/* The tracks' own faces, less those that would make a ring narrower than light can tell. */
static void place_rings(tj_vgrid *grid, const tj_homology *homology) {
    const tj_flow_cells *flow = homology->flow;
    const double end = grid->mirrored ? 0.5 * TJ_PI : TJ_PI;
    const double narrowest = (homology->three_d ? 2.5 : 1) * degree;
    double *face = grid->face[TJ_THETA];
    int count = 0;
    while (face[count] < end) {
        const double least = narrowest + 0.04 * fmin(face[count], TJ_PI - face[count]);
        double next = end;
        for (int j = 0; j < 2 * flow->n_tracks; j++) {
            const tj_wedge *wedge = &flow->tracks[j / 2].wedge;
            const double side = j % 2 ? wedge->upper : wedge->lower;
            if (side > face[count] + least && side < fmin(next, end - 0.5 * least)) {
                next = side;
            }
        }
        face[++count] = next;
    }
    if (grid->mirrored && count == 1) {
        face[1] = TJ_PI;
    } else if (grid->mirrored) {
        for (int k = 0; k < count; k++) {
            face[2 * count - k] = TJ_PI - face[k];
        }
        count *= 2;
    }
    grid->count[TJ_THETA] = count;
}

static void place_sectors(tj_vgrid *grid, const tj_homology *homology) {
    const tj_flow_cells *flow = homology->flow;
    double most = FEWEST_SECTORS;
    for (int j = 0; j < flow->n_tracks; j++) {
        most = fmax(most, round(2 * TJ_PI / flow->tracks[j].wedge.breadth));
    }
    const int count = homology->three_d ? (int)fmin(most, MOST_SECTORS) : 1;
    for (int k = 0; k <= count; k++) {
        grid->face[TJ_PHI][k] = 2 * TJ_PI * k / count;
    }
    grid->count[TJ_PHI] = count;
}

bool tj_vgrid_make(tj_vgrid *grid, const tj_homology *homology) {
    histogram *bins = calloc(1, sizeof *bins);
    if (!bins) {
        return false;
    }
    const double decades = 4;
    double fastest = 0;
    tj_visit_boxes(homology, find_fastest, &fastest);
    bins->step = decades * log(10) / BINS;
    bins->lowest = log(fastest) - BINS * bins->step;
    tj_visit_boxes(homology, add_to_bins, bins);
    grid->mirrored = homology->mirrored;
    grid->face[TJ_R][0] = grid->face[TJ_THETA][0] = 0;
    place_shells(grid, bins);
    place_rings(grid, homology);
    place_sectors(grid, homology);
    free(bins);
    for (int k = 0; k <= grid->count[TJ_R]; k++) {
        grid->speed[k] = tanh(grid->face[TJ_R][k]);
    }
    for (int axis = TJ_THETA; axis <= TJ_PHI; axis++) {
        for (int k = 0; k <= grid->count[axis]; k++) {
            const double angle = grid->face[axis][k];
            grid->angle[axis - TJ_THETA][k] = (tj_angle){sin(angle), cos(angle)};
        }
    }
    return true;
}

tj_vgrid_place tj_vgrid_place_of(const tj_vgrid *grid, int index) {
    const int column = index / grid->count[TJ_R];
    return (tj_vgrid_place){{index % grid->count[TJ_R], column % grid->count[TJ_THETA],
                             column / grid->count[TJ_THETA]}};
}

int tj_vgrid_find(const tj_vgrid *grid, int axis, double coordinate) {
    return (int)gsl_interp_bsearch(grid->face[axis], coordinate, 0, (size_t)grid->count[axis]);
}

tj_vgrid_geometry tj_vgrid_shape(const tj_vgrid *grid, tj_vgrid_place place) {
    const double *chi = &grid->face[TJ_R][place.at[TJ_R]];
    const double *theta = &grid->face[TJ_THETA][place.at[TJ_THETA]];
    const double depth = chi[1] - chi[0];
    const double height = theta[1] - theta[0];
    const double breadth = grid->face[TJ_PHI][1];
    const double solid_angle = breadth * (cos(theta[0]) - cos(theta[1]));
    const double arm[] = {sinh(chi[0]), sinh(chi[1])};
    const double middle = sinh(0.5 * (chi[0] + chi[1]));
    /* Simpson's rule, since the closed forms cancel in slow gas. */
    const double side = depth * (arm[0] + 4 * middle + arm[1]) / 6;
    tj_vgrid_geometry shape = {
        .volume = solid_angle * depth *
                  (tj_square(arm[0]) + 4 * tj_square(middle) + tj_square(arm[1])) / 6,
        .half_width = {0.5 * depth, 0.5 * middle * height,
                       0.5 * middle * sin(0.5 * (theta[0] + theta[1])) * breadth}};
    for (int k = 0; k < 2; k++) {
        const int ring_face = place.at[TJ_THETA] + k;
        const bool pole = ring_face == 0 || ring_face == grid->count[TJ_THETA];
        shape.area[TJ_R][k] = solid_angle * tj_square(arm[k]);
        shape.area[TJ_THETA][k] = pole ? 0 : side * breadth * sin(theta[k]);
        shape.area[TJ_PHI][k] = grid->count[TJ_PHI] == 1 ? 0 : side * height;
    }
    return shape;
}
