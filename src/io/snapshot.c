#include "io/snapshot.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/units.h"
#include "io/file.h"
#include "io/layout.h"

static double **column_of(tj_snapshot *snapshot, int column) {
    if (column >= TJ_COLUMN_CONS)
        return &snapshot->cons[column - TJ_COLUMN_CONS];
    if (column >= TJ_COLUMN_PRIM)
        return &snapshot->prim[column - TJ_COLUMN_PRIM];
    if (column == TJ_COLUMN_LORENTZ)
        return &snapshot->lorentz;
    return column == TJ_COLUMN_R_INNER ? &snapshot->r_inner : &snapshot->r_outer;
}

bool tj_snapshot_alloc(tj_snapshot *snapshot, int n_tracks, int64_t n_cells) {
    *snapshot = (tj_snapshot){.n_tracks = n_tracks, .n_cells = n_cells};
    snapshot->theta_faces = calloc((size_t)n_tracks + 1, sizeof(double));
    snapshot->track_start = calloc((size_t)n_tracks + 1, sizeof(int64_t));
    bool complete = snapshot->theta_faces && snapshot->track_start;
    for (int column = 0; complete && column < TJ_COLUMNS; column++) {
        double *values = calloc((size_t)n_cells, sizeof(double));
        *column_of(snapshot, column) = values;
        complete = values != NULL;
    }
    if (!complete)
        tj_snapshot_free(snapshot);
    return complete;
}

void tj_snapshot_free(tj_snapshot *snapshot) {
    for (int column = 0; column < TJ_COLUMNS; column++)
        free(*column_of(snapshot, column));
    free(snapshot->theta_faces);
    free(snapshot->track_start);
    free(snapshot->texts);
    *snapshot = (tj_snapshot){0};
}

static void read_contents(tj_snapshot *snapshot, tj_h5 *file) {
    const int64_t n_tracks = tj_h5_length(file, "/mesh/theta_faces") - 1;
    const int64_t n_cells = tj_h5_length(file, tj_column_names[TJ_COLUMN_R_INNER]);
    if (!tj_h5_require(file, n_tracks > 0 && n_tracks < INT_MAX && n_cells > 0, "/mesh"))
        return;
    if (!tj_snapshot_alloc(snapshot, (int)n_tracks, n_cells)) {
        tj_h5_require(file, false, "so many cells into memory");
        return;
    }
    snapshot->texts = tj_provenance_read(file, &snapshot->provenance);
    snapshot->time = tj_h5_real(file, "time");
    snapshot->step = tj_h5_integer(file, "step");
    tj_ledgers_read(file, &snapshot->ledger, 1);
    tj_h5_read(file, "/mesh/theta_faces", TJ_H5_REAL, n_tracks + 1, snapshot->theta_faces);
    tj_track_start_read(file, snapshot->n_tracks, snapshot->track_start);
    tj_h5_require(file, snapshot->track_start[n_tracks] == n_cells, "/mesh/track_start");
    for (int column = 0; column < TJ_COLUMNS; column++)
        tj_h5_read(file, tj_column_names[column], TJ_H5_REAL, n_cells,
                   *column_of(snapshot, column));
}

tj_status tj_snapshot_read(tj_snapshot *snapshot, const char *path, tj_error *error) {
    *snapshot = (tj_snapshot){0};
    if (access(path, R_OK) != 0)
        return tj_error_add(error, TJ_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
    tj_h5 file = tj_h5_open(path);
    const tj_status status = tj_refuse_newer(&file, path, TJ_SNAPSHOT_VERSION, error);
    if (status == TJ_OK)
        read_contents(snapshot, &file);
    if (tj_h5_close(&file))
        return status;
    tj_snapshot_free(snapshot);
    return tj_error_add(error, TJ_BAD_INPUT, "%s is damaged or is not a snapshot: cannot read %s",
                        path, file.culprit);
}

static void write_outline(const tj_snapshot *snapshot, tj_h5 *file) {
    tj_h5_set_integer(file, "format_version", TJ_SNAPSHOT_VERSION);
    tj_h5_set_real(file, "time", snapshot->time);
    tj_h5_set_integer(file, "step", snapshot->step);
    tj_provenance_write(file, &snapshot->provenance);
    tj_h5_set_real(file, "unit_length_cm", TJ_UNIT_LENGTH);
    tj_h5_set_real(file, "unit_time_s", TJ_UNIT_TIME);
    tj_h5_set_real(file, "unit_mass_g", TJ_UNIT_MASS);
    tj_ledgers_write(file, &snapshot->ledger, 1);
    const int faces = snapshot->n_tracks + 1;
    tj_h5_write(file, "/mesh/theta_faces", TJ_H5_REAL, faces, snapshot->theta_faces);
    tj_h5_write(file, "/mesh/track_start", TJ_H5_INTEGER, faces, snapshot->track_start);
}

tj_status tj_snapshot_stream(const tj_snapshot *outline, tj_column_source source,
                             const void *context, const char *path, tj_error *error) {
    tj_h5 file = tj_h5_create(tj_path_temporary(path).text, 0);
    write_outline(outline, &file);
    for (int column = 0; column < TJ_COLUMNS; column++)
        tj_h5_write(&file, tj_column_names[column], TJ_H5_REAL, outline->n_cells,
                    source(context, (tj_snapshot_column)column));
    if (!tj_h5_close(&file))
        return tj_file_abandon(path, file.cause, error);
    return tj_file_commit(path, NULL, error);
}

static const double *stored_column(const void *context, tj_snapshot_column column) {
    tj_snapshot view = *(const tj_snapshot *)context;
    return *column_of(&view, (int)column);
}

tj_status tj_snapshot_write(const tj_snapshot *snapshot, const char *path, tj_error *error) {
    return tj_snapshot_stream(snapshot, stored_column, snapshot, path, error);
}
