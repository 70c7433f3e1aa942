/* A snapshot: the flow at one time, as flat arrays in code units, and its HDF5 file. */
#ifndef TJ_IO_SNAPSHOT_H
#define TJ_IO_SNAPSHOT_H

#include "base/error.h"
#include "io/layout.h"
#include "mesh/tiling.h"
#include "mesh/track.h"

/* A file has the oldest version that can hold it: 1 in axisymmetry, 2 in 3D, 3 with scalars, and 4
 * with a field. */
enum { TJ_SNAPSHOT_VERSION = 4 };

/* The cells of track j are track_start[j] to track_start[j + 1] - 1, and run outwards. */
typedef struct {
    tj_provenance provenance;
    double time;
    int64_t step;
    tj_variables variables;
    tj_ledger ledger; /* of the whole mesh */

    int n_rings, n_tracks; /* they are equal in axisymmetry */
    int64_t n_cells;
    double *theta_faces;             /* n_rings + 1 */
    double *track_theta, *track_phi; /* each track's lower and upper face; NULL in axisymmetry */
    int64_t *track_start;            /* n_tracks + 1 */

    double *r_inner, *r_outer;
    double *lorentz;
    double *b_phi, *sigma;           /* as in diagnostics/magnetisation.h; NULL without a field */
    double *prim[TJ_MOST_VARIABLES]; /* at the centroid */
    /* Integrals over the cell, as in tj_state: cons[TJ_TAU] adds up to the history's
     * `energy`, and cons[TJ_MASS] to its `mass`. */
    double *cons[TJ_MOST_VARIABLES];

    char *texts; /* what the provenance of a snapshot that was read points into */
} tj_snapshot;

/* With every array zeroed: the tracks alone, or an axisymmetric mesh with its cells. False if
 * memory runs out. */
bool tj_snapshot_outline(tj_snapshot *snapshot, const tj_variables *variables, int n_rings,
                         int n_tracks);
bool tj_snapshot_alloc(tj_snapshot *snapshot, const tj_variables *variables, int n_tracks,
                       int64_t n_cells);
void tj_snapshot_free(tj_snapshot *snapshot);

/* Sets the tracks' faces. */
void tj_snapshot_tile(const tj_snapshot *snapshot, const tj_tiling *tiling);

tj_wedge tj_snapshot_wedge(const tj_snapshot *snapshot, int track);

/* A missing, damaged or newer file is TJ_BAD_INPUT, and leaves nothing to free. */
tj_status tj_snapshot_read(tj_snapshot *snapshot, const char *path, tj_error *error);

/* The same, with the cells of the tracks from `first` to `last` - 1 alone. These are the `n_cells`,
 * and `track_start` counts from them. */
tj_status tj_snapshot_read_tracks(tj_snapshot *snapshot, const char *path, int first, int last,
                                  tj_error *error);

/* The file appears whole or not at all. */
tj_status tj_snapshot_write(const tj_snapshot *snapshot, const char *path, tj_error *error);

/* The same in two parts, between which the caller writes each column. */
tj_h5 tj_snapshot_begin(const tj_snapshot *outline, const char *path);
tj_status tj_snapshot_finish(tj_h5 *file, const char *path, tj_error *error);

/* The oldest format that can hold it. */
int tj_snapshot_version(const tj_snapshot *outline);

/* The datasets that describe the tracks. */
void tj_snapshot_write_tracks(const tj_snapshot *outline, tj_h5 *file);

#endif
