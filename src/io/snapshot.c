#include "io/snapshot.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/units.h"
#include "io/file.h"
#include "io/layout.h"
#include "io/old_formats.h"

static int count_columns(const tj_snapshot *snapshot) {
    return tj_column_of_prim(snapshot->variables.count);
}

static double **column_of(tj_snapshot *snapshot, int column) {
    const int v = (column - TJ_COLUMN_VARIABLES) / 2;
    if (column >= TJ_COLUMN_VARIABLES)
        return column == tj_column_of_prim(v) ? &snapshot->prim[v] : &snapshot->cons[v];
    double **const fixed[TJ_COLUMN_VARIABLES] = {[TJ_COLUMN_R_INNER] = &snapshot->r_inner,
                                                 [TJ_COLUMN_R_OUTER] = &snapshot->r_outer,
                                                 [TJ_COLUMN_LORENTZ] = &snapshot->lorentz,
                                                 [TJ_COLUMN_B_PHI] = &snapshot->b_phi,
                                                 [TJ_COLUMN_SIGMA] = &snapshot->sigma};
    return fixed[column];
}

bool tj_snapshot_outline(tj_snapshot *snapshot, const tj_variables *variables, int n_rings,
                         int n_tracks) {
    *snapshot = (tj_snapshot){.variables = *variables, .n_rings = n_rings, .n_tracks = n_tracks};
    snapshot->theta_faces = calloc((size_t)n_rings + 1, sizeof(double));
    snapshot->track_start = calloc((size_t)n_tracks + 1, sizeof(int64_t));
    if (n_tracks > n_rings) {
        snapshot->track_theta = calloc((size_t)n_tracks, 2 * sizeof(double));
        snapshot->track_phi = calloc((size_t)n_tracks, 2 * sizeof(double));
    }
    return snapshot->theta_faces && snapshot->track_start &&
           (n_tracks == n_rings || (snapshot->track_theta && snapshot->track_phi));
}

static bool alloc_cells(tj_snapshot *snapshot, int64_t n_cells) {
    bool complete = true;
    snapshot->n_cells = n_cells;
    for (int column = 0; complete && column < count_columns(snapshot); column++) {
        if (!tj_has_column(&snapshot->variables, column))
            continue;
        double *values = calloc((size_t)n_cells + 1, sizeof(double));
        *column_of(snapshot, column) = values;
        complete = values != NULL;
    }
    return complete;
}

bool tj_snapshot_alloc(tj_snapshot *snapshot, const tj_variables *variables, int n_tracks,
                       int64_t n_cells) {
    const bool complete = tj_snapshot_outline(snapshot, variables, n_tracks, n_tracks) &&
                          alloc_cells(snapshot, n_cells);
    if (!complete)
        tj_snapshot_free(snapshot);
    return complete;
}

void tj_snapshot_tile(const tj_snapshot *snapshot, const tj_tiling *tiling) {
    for (int j = 0; j < tiling->n_rings; j++) {
        snapshot->theta_faces[j] = tiling->rings[j].wedge.lower;
        snapshot->theta_faces[j + 1] = tiling->rings[j].wedge.upper;
    }
    for (int k = 0; snapshot->track_theta && k < 2 * tiling->n_tracks; k++) {
        snapshot->track_theta[k] = snapshot->theta_faces[tiling->indices[k / 2].ring + k % 2];
        snapshot->track_phi[k] = tj_tiling_phi_face(tiling, k / 2, k % 2);
    }
}

tj_wedge tj_snapshot_wedge(const tj_snapshot *snapshot, int track) {
    if (!snapshot->track_theta)
        return tj_wedge_make(snapshot->theta_faces[track], snapshot->theta_faces[track + 1]);
    const double *theta = snapshot->track_theta + 2 * (ptrdiff_t)track;
    const double *phi = snapshot->track_phi + 2 * (ptrdiff_t)track;
    return tj_wedge_sector(tj_wedge_make(theta[0], theta[1]), 0.5 * (phi[0] + phi[1]),
                           phi[1] - phi[0]);
}

void tj_snapshot_free(tj_snapshot *snapshot) {
    for (int column = 0; column < count_columns(snapshot); column++)
        free(*column_of(snapshot, column));
    free(snapshot->theta_faces);
    free(snapshot->track_theta);
    free(snapshot->track_phi);
    free(snapshot->track_start);
    free(snapshot->texts);
    *snapshot = (tj_snapshot){0};
}

static void read_faces(const tj_snapshot *snapshot, tj_h5 *file) {
    const int64_t faces = 2 * (int64_t)snapshot->n_tracks;
    tj_h5_read(file, "/mesh/theta_faces", TJ_H5_REAL, snapshot->n_rings + 1, snapshot->theta_faces);
    if (!snapshot->track_theta)
        return;
    tj_h5_read(file, "/mesh/track_theta", TJ_H5_REAL, faces, snapshot->track_theta);
    tj_h5_read(file, "/mesh/track_phi", TJ_H5_REAL, faces, snapshot->track_phi);
    for (int64_t k = 0; k < faces; k += 2) {
        const double *theta = snapshot->track_theta + k;
        const double *phi = snapshot->track_phi + k;
        tj_h5_require(file, theta[0] >= 0 && theta[0] < theta[1] && theta[1] < 4,
                      "/mesh/track_theta");
        tj_h5_require(file, phi[0] >= 0 && phi[0] < phi[1] && phi[1] < 7, "/mesh/track_phi");
    }
}

static void read_contents(tj_snapshot *snapshot, tj_h5 *file, int first, int last) {
    const int64_t n_rings = tj_h5_length(file, "/mesh/theta_faces") - 1;
    const int64_t faces = tj_h5_length(file, "/mesh/track_phi");
    const int64_t n_tracks = faces < 0 ? n_rings : faces / 2;
    const tj_variables variables = tj_variables_read(file);
    const int64_t n_cells = tj_h5_length(file, tj_column_name(&variables, TJ_COLUMN_R_INNER).text);
    if (!tj_h5_require(file,
                       n_rings > 0 && n_tracks >= n_rings && n_tracks < INT_MAX && n_cells > 0,
                       "/mesh") ||
        !tj_h5_require(file, tj_snapshot_outline(snapshot, &variables, (int)n_rings, (int)n_tracks),
                       "so many tracks into memory"))
        return;
    snapshot->texts = tj_provenance_read(file, &snapshot->provenance);
    tj_complete_mesh_parameters(file, &snapshot->provenance, &snapshot->texts);
    snapshot->time = tj_h5_real(file, "time");
    snapshot->step = tj_h5_integer(file, "step");
    tj_ledgers_read(file, &variables, &snapshot->ledger, 1);
    read_faces(snapshot, file);
    tj_track_start_read(file, snapshot->n_tracks, snapshot->track_start);
    if (!tj_h5_require(file, snapshot->track_start[n_tracks] == n_cells, "/mesh/track_start"))
        return;
    const int64_t start = snapshot->track_start[first < n_tracks ? first : n_tracks];
    const int64_t count = snapshot->track_start[last < n_tracks ? last : n_tracks] - start;
    tj_h5_require(file, alloc_cells(snapshot, count), "so many cells into memory");
    for (int j = 0; j <= n_tracks; j++)
        snapshot->track_start[j] -= start;
    for (int column = 0; column < count_columns(snapshot); column++)
        if (tj_has_column(&variables, column))
            tj_h5_read_part(file, tj_column_name(&variables, column).text, n_cells, start, count,
                            *column_of(snapshot, column));
}

tj_status tj_snapshot_read(tj_snapshot *snapshot, const char *path, tj_error *error) {
    return tj_snapshot_read_tracks(snapshot, path, 0, INT_MAX, error);
}

tj_status tj_snapshot_read_tracks(tj_snapshot *snapshot, const char *path, int first, int last,
                                  tj_error *error) {
    *snapshot = (tj_snapshot){0};
    if (access(path, R_OK) != 0)
        return tj_error_add(error, TJ_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
    tj_h5 file = tj_h5_open(path);
    const tj_status status = tj_refuse_newer(&file, path, TJ_SNAPSHOT_VERSION, error);
    if (status == TJ_OK)
        read_contents(snapshot, &file, first, last);
    if (tj_h5_close(&file))
        return status;
    tj_snapshot_free(snapshot);
    return tj_error_add(error, TJ_BAD_INPUT, "%s is damaged or is not a snapshot: cannot read %s",
                        path, file.culprit);
}

int tj_snapshot_version(const tj_snapshot *outline) {
    if (tj_has_field(&outline->variables))
        return 4;
    return tj_has_scalars(&outline->variables) ? 3 : outline->track_phi ? 2 : 1;
}

static void write_outline(const tj_snapshot *snapshot, tj_h5 *file) {
    tj_h5_set_integer(file, "format_version", tj_snapshot_version(snapshot));
    tj_h5_set_real(file, "time", snapshot->time);
    tj_h5_set_integer(file, "step", snapshot->step);
    tj_provenance_write(file, &snapshot->provenance);
    tj_h5_set_real(file, "unit_length_cm", TJ_UNIT_LENGTH);
    tj_h5_set_real(file, "unit_time_s", TJ_UNIT_TIME);
    tj_h5_set_real(file, "unit_mass_g", TJ_UNIT_MASS);
    tj_variables_write(file, &snapshot->variables);
    tj_ledgers_write(file, &snapshot->variables, &snapshot->ledger, 1);
    tj_snapshot_write_tracks(snapshot, file);
}

void tj_snapshot_write_tracks(const tj_snapshot *outline, tj_h5 *file) {
    tj_h5_write(file, "/mesh/theta_faces", TJ_H5_REAL, outline->n_rings + 1, outline->theta_faces);
    tj_h5_write(file, "/mesh/track_start", TJ_H5_INTEGER, outline->n_tracks + 1,
                outline->track_start);
    if (outline->track_phi) {
        tj_h5_write_pairs(file, "/mesh/track_theta", outline->n_tracks, outline->track_theta);
        tj_h5_write_pairs(file, "/mesh/track_phi", outline->n_tracks, outline->track_phi);
    }
}

tj_h5 tj_snapshot_begin(const tj_snapshot *outline, const char *path) {
    tj_h5 file = tj_h5_create(tj_path_temporary(path).text, 0);
    write_outline(outline, &file);
    return file;
}

tj_status tj_snapshot_finish(tj_h5 *file, const char *path, tj_error *error) {
    return tj_h5_close(file) ? tj_file_commit(path, NULL, error)
                             : tj_file_abandon(path, file->cause, error);
}

tj_status tj_snapshot_write(const tj_snapshot *snapshot, const char *path, tj_error *error) {
    tj_snapshot copy = *snapshot;
    tj_h5 file = tj_snapshot_begin(snapshot, path);
    for (int column = 0; column < count_columns(snapshot); column++)
        if (tj_has_column(&snapshot->variables, column))
            tj_h5_write(&file, tj_column_name(&snapshot->variables, column).text, TJ_H5_REAL,
                        snapshot->n_cells, *column_of(&copy, column));
    return tj_snapshot_finish(&file, path, error);
}
