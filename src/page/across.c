/* What only a 3D run has: the flow across the jet, and its energy on the sky. Each is a map about
 * the pole, on which the distance from the middle is the angle from the axis. */
#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "io/structure.h"
#include "page/pictures.h"
#include "plots/field.h"

enum { DENSITY, VELOCITY, ENERGY, PANELS };

/* A snapshot is read in parts of about this many cells, which take 7 MB. */
enum { CELLS_A_PART = 1 << 16 };

/* The slice is on the sphere at this fraction of the outermost shock's radius. */
static const double slice_depth = 0.7;

/* The maps reach this far from the axis, in degrees, and span this many decades. */
static const double widest_view = 45;
static const double decades = 4;

static const tj_table_column columns[] = {{.name = "track", .required = true},
                                          {.name = "energy_iso_outflow", .required = true},
                                          {.name = "shock_radius", .required = true},
                                          {0}};
enum { TRACK, OUTFLOW, SHOCK };

/* Returns the largest shock radius. */
static double fill_energy(const tj_catalog *catalog, int tracks, const tj_table *angles,
                          double *energy) {
    double shock = 0;
    for (size_t row = 0; row < angles->rows; row++) {
        const double track = angles->column[TRACK][row];
        if (track >= 0 && track < tracks) {
            energy[(int)track] =
                angles->column[OUTFLOW][row] * (catalog->physical ? TJ_UNIT_ENERGY : 1);
        }
        shock = fmax(shock, angles->column[SHOCK][row]);
    }
    return shock;
}

/* Every track spans the same radii. */
static double slice_radius(const tj_snapshot *part, double shock) {
    const double inner = part->r_inner[0];
    const double outer = part->r_outer[part->n_cells - 1];
    return slice_depth * shock > inner ? slice_depth * shock : 0.5 * (inner + outer);
}

/* Reads the gas a part at a time, and gives the slice's radius. */
static tj_status fill_gas(tj_picture picture, const tj_snapshot *outline, double shock,
                          double *values[PANELS], double *radius, tj_error *error) {
    const tj_path path = tj_catalog_path(picture.catalog, picture.epoch);
    const int64_t *start = outline->track_start;
    for (int first = 0, last = 0; first < outline->n_tracks; first = last) {
        do {
            last++;
        } while (last < outline->n_tracks && start[last] - start[first] < CELLS_A_PART);
        tj_snapshot part;
        const tj_status status = tj_read_part_of(outline, &part, path.text, first, last, error);
        if (status != TJ_OK) {
            return status;
        }
        *radius = first == 0 ? slice_radius(&part, shock) : *radius;
        for (int j = first; j < last; j++) {
            int64_t cell = part.track_start[j];
            while (cell + 1 < part.track_start[j + 1] && part.r_outer[cell] < *radius) {
                cell++;
            }
            values[DENSITY][j] =
                part.prim[TJ_RHO][cell] * (picture.catalog->physical ? TJ_UNIT_DENSITY : 1);
            values[VELOCITY][j] = part.prim[TJ_U_R][cell];
        }
        tj_snapshot_free(&part);
    }
    return TJ_OK;
}

static tj_shading shading_of(const tj_snapshot *snapshot, const double *values, double reach,
                             tj_shading shading) {
    double least = INFINITY;
    double most = -INFINITY;
    for (int j = 0; j < snapshot->n_tracks; j++) {
        if (snapshot->track_theta[2 * (ptrdiff_t)j] < reach) {
            least = fmin(least, values[j]);
            most = fmax(most, values[j]);
        }
    }
    shading.values = values;
    shading.low = shading.log ? log10(fmax(least, most * pow(10, -decades))) : least;
    shading.high = shading.log ? log10(most) : most;
    if (!isfinite(shading.low + shading.high)) {
        shading.low = -decades;
        shading.high = 0;
    }
    return shading;
}

static tj_status draw(tj_picture picture, const tj_snapshot *snapshot, double *values[PANELS],
                      double radius, tj_error *error) {
    const tj_catalog *catalog = picture.catalog;
    const double last = snapshot->theta_faces[snapshot->n_rings];
    const double wanted = snapshot->theta_faces[0] + widest_view * TJ_PI / 180;
    const double reach = catalog->production ? fmin(wanted, last) : last;
    tj_caption density;
    snprintf(density.text, sizeof density.text, "log_{10} %s",
             tj_shown_label(TJ_SHOW_DENSITY, catalog->physical));
    const tj_shading kinds[PANELS] = {
        {.label = density.text, .log = true, .palette = TJ_VIRIDIS},
        {.label = tj_shown_label(TJ_SHOW_VELOCITY, catalog->physical), .palette = TJ_MAGMA},
        {.label = catalog->physical ? "log_{10} E_{iso} of the outflow [erg]"
                                    : "log_{10} E_{iso} of the outflow",
         .log = true,
         .palette = TJ_INFERNO}};
    tj_shading shadings[PANELS];
    for (int k = 0; k < PANELS; k++) {
        shadings[k] = shading_of(snapshot, values[k], reach, kinds[k]);
    }
    tj_caption detail;
    snprintf(detail.text, sizeof detail.text, "%.40s: the gas at r = %.3g%s, and the sky",
             tj_time_caption(snapshot->time, catalog->physical).text,
             radius * (catalog->physical ? TJ_UNIT_LENGTH : 1), catalog->physical ? " cm" : "");
    const tj_plot_sphere sphere = {snapshot->n_tracks, snapshot->track_theta, snapshot->track_phi};
    return tj_draw_polar_maps(
        picture.path, tj_picture_heading(catalog, "Across the axis at t = ", detail.text).text,
        &sphere, reach, PANELS, shadings, error);
}

tj_status tj_draw_across(tj_picture picture, tj_error *error) {
    const tj_path path = tj_catalog_path(picture.catalog, picture.epoch);
    const tj_path table = tj_structure_path(path.text, TJ_STRUCTURE_ANGLES);
    if (picture.catalog->first.track_phi == NULL || !tj_file_exists(table.text)) {
        return TJ_OK;
    }
    tj_snapshot snapshot;
    tj_table angles = {0};
    tj_status status = tj_read_outline(&snapshot, path.text, error);
    if (status == TJ_OK && snapshot.track_phi != NULL) {
        status = tj_table_read(&angles, table.text, columns, error);
    }
    const ptrdiff_t tracks = snapshot.n_tracks;
    double *rows = calloc((size_t)tracks + 1, PANELS * sizeof *rows);
    if (rows == NULL) {
        status = tj_error_add(error, TJ_FAILED, "out of memory for a picture");
    } else if (status == TJ_OK && angles.rows > 0) {
        double *values[PANELS] = {rows, rows + tracks, rows + 2 * tracks};
        const double shock =
            fill_energy(picture.catalog, snapshot.n_tracks, &angles, values[ENERGY]);
        double radius = 0;
        status = fill_gas(picture, &snapshot, shock, values, &radius, error);
        status = status == TJ_OK ? draw(picture, &snapshot, values, radius, error) : status;
    }
    free(rows);
    tj_table_free(&angles);
    tj_snapshot_free(&snapshot);
    return status;
}
