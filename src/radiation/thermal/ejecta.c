#include "radiation/thermal/ejecta.h"

#include <stdlib.h>
#include <string.h>

#include "radiation/thermal/matter.h"

static tj_ejecta_figures figures_of(const tj_homology *homology) {
    const tj_flow_cells *flow = homology->flow;
    tj_ejecta_figures figures = {.age = homology->age};
    double speed2 = 0;
    double stray2 = 0;
    double thermal = 0;
    double kinetic = 0;
    for (const tj_flow_track *track = flow->tracks; track < flow->tracks + flow->n_tracks;
         track++) {
        const tj_triad triad = tj_track_triad(track);
        for (int cell = 0; cell < track->count; cell++) {
            const tj_parcel parcel = tj_parcel_at(homology, track, &triad, cell);
            const tj_xyz stray = tj_xyz_sum(parcel.velocity, parcel.expected, -1);
            const double v2 = tj_xyz_dot(parcel.velocity, parcel.velocity);
            figures.mass += parcel.mass;
            figures.heat += parcel.radiation;
            speed2 += parcel.mass * v2;
            stray2 += parcel.mass * tj_xyz_dot(stray, stray);
            thermal += parcel.thermal;
            kinetic += parcel.mass * v2 / (1 - v2 + sqrt(1 - v2));
        }
    }
    if (!(kinetic > 0)) {
        return (tj_ejecta_figures){0};
    }
    figures.speed = sqrt(speed2 / figures.mass);
    figures.push = thermal / kinetic;
    figures.disorder = sqrt(stray2 / speed2);
    figures.mass *= homology->mirrored ? 2 : 1;
    figures.heat *= homology->mirrored ? 2 : 1;
    return figures;
}

tj_ejecta_figures tj_ejecta_measure(const tj_flow_cells *flow) {
    const tj_homology homology = tj_homology_of(flow);
    return figures_of(&homology);
}

/* How a box is shared among a run of cells along one axis. */
typedef struct {
    int first, count;
    double share[TJ_VGRID_MOST + 2];
} overlap;

/* What is even in a box: the cube of the speed, -cos(theta), and phi. */
static double measure_of(int axis, double coordinate) {
    return axis == TJ_R       ? coordinate * coordinate * coordinate
           : axis == TJ_THETA ? -cos(coordinate)
                              : coordinate;
}

static double face_of(const tj_vgrid *grid, int axis, int k) {
    return axis == TJ_R       ? grid->speed[k]
           : axis == TJ_THETA ? grid->face[axis][k]
                              : k * grid->face[axis][1];
}

/* Sectors are counted on, without wrapping round. */
static int cell_of(const tj_vgrid *grid, int axis, double coordinate) {
    return axis == TJ_PHI
               ? (int)floor(coordinate / grid->face[axis][1])
               : tj_vgrid_find(grid, axis, axis == TJ_R ? atanh(coordinate) : coordinate);
}

static void overlap_of(const tj_vgrid *grid, int axis, tj_range side, overlap *out) {
    out->first = cell_of(grid, axis, side.lowest);
    out->count = cell_of(grid, axis, side.highest) - out->first + 1;
    const tj_range ends = {measure_of(axis, side.lowest), measure_of(axis, side.highest)};
    if (grid->count[axis] == 1 || !(ends.highest > ends.lowest)) {
        out->count = 1;
        out->share[0] = axis != TJ_R || side.lowest <= grid->speed[grid->count[axis]];
        return;
    }
    double below = ends.lowest;
    for (int k = 0; k < out->count; k++) {
        const double above =
            tj_within(ends, measure_of(axis, face_of(grid, axis, out->first + k + 1)));
        out->share[k] = (above - below) / (ends.highest - ends.lowest);
        below = above;
    }
}

/* For now a cell's extinction holds its opacity times its mass. */
static void deposit(void *context, const tj_velocity_box *box) {
    tj_ejecta *ejecta = context;
    const tj_vgrid *grid = &ejecta->grid;
    overlap along[3];
    overlap_of(grid, TJ_R, box->speed, &along[TJ_R]);
    overlap_of(grid, TJ_THETA, box->theta, &along[TJ_THETA]);
    overlap_of(grid, TJ_PHI, box->phi, &along[TJ_PHI]);
    const double opacity =
        ejecta->opacity == TJ_OPACITY_OF_YE ? tj_opacity_of_ye(box->ye) : ejecta->opacity;
    const int sectors = grid->count[TJ_PHI];
    const int images = grid->mirrored ? 2 : 1;
    for (int column = 0; column < images * along[TJ_THETA].count * along[TJ_PHI].count; column++) {
        const int j = column / images % along[TJ_THETA].count;
        const int k = column / images / along[TJ_THETA].count;
        const int ring = along[TJ_THETA].first + j;
        const tj_vgrid_place place = {{along[TJ_R].first,
                                       column % images ? grid->count[TJ_THETA] - 1 - ring : ring,
                                       (along[TJ_PHI].first + k + 2 * sectors) % sectors}};
        tj_ejecta_cell *cell = &ejecta->cell[tj_vgrid_index(grid, place)];
        for (int i = 0; i < along[TJ_R].count; i++) {
            const double share =
                along[TJ_R].share[i] * along[TJ_THETA].share[j] * along[TJ_PHI].share[k];
            cell[i].mass += share * box->mass * TJ_UNIT_MASS;
            cell[i].heat += share * box->heat * (TJ_UNIT_ENERGY * TJ_UNIT_TIME);
            cell[i].extinction += share * box->mass * TJ_UNIT_MASS * opacity;
        }
    }
}

static size_t size_for(const tj_vgrid *grid) {
    return sizeof(tj_ejecta) + (size_t)tj_vgrid_cells(grid) * sizeof(tj_ejecta_cell);
}

static tj_ejecta *fill(const tj_homology *homology, double opacity) {
    tj_vgrid grid;
    memset(&grid, 0, sizeof grid); /* its padding too, since a table is named by its checksum */
    tj_ejecta *ejecta = tj_vgrid_make(&grid, homology) ? calloc(1, size_for(&grid)) : NULL;
    if (!ejecta) {
        return NULL;
    }
    memcpy(&ejecta->grid, &grid, sizeof grid);
    ejecta->opacity = opacity;
    tj_visit_boxes(homology, deposit, ejecta);
    for (int c = 0; c < tj_vgrid_cells(&grid); c++) {
        const double volume = tj_vgrid_shape(&grid, tj_vgrid_place_of(&grid, c)).volume;
        ejecta->cell[c].extinction /= volume * tj_square(TJ_CGS_LIGHT_SPEED);
    }
    return ejecta;
}

tj_status tj_ejecta_make(const tj_flow_cells *flow, const tj_thermal_config *config,
                         tj_ejecta **ejecta, tj_error *error) {
    *ejecta = NULL;
    const tj_homology homology = tj_homology_of(flow);
    const tj_ejecta_figures figures = figures_of(&homology);
    if (!(figures.mass > 0)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "the flow has no ejecta: no gas is unbound and on its way out");
    }
    if (config->opacity == TJ_OPACITY_OF_YE && !flow->tracks[0].ye) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "thermal.opacity = ye needs the electron fraction Ye, and the run has "
                            "no scalar named ye; give an opacity in cm^2/g, such as "
                            "thermal.opacity=10 for lanthanide-rich gas, 1 for gas without them "
                            "or 0.1 for a supernova, or run again with scalars.names = ye");
    }
    *ejecta = fill(&homology, config->opacity);
    if (!*ejecta) {
        return tj_error_add(error, TJ_FAILED, "not enough memory for the ejecta");
    }
    (*ejecta)->figures = figures;
    return TJ_OK;
}

void tj_ejecta_free(tj_ejecta *ejecta) {
    free(ejecta);
}
