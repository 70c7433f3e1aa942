#include "run/snapshot_flow.h"

#include <stdlib.h>

#include "run/kept_keys.h"

void tj_snapshot_flow_close(tj_snapshot_flow *file) {
    tj_snapshot_free(&file->snapshot);
    tj_spacetime_free(&file->spacetime);
    free(file->tracks);
}

static void list_tracks(const tj_snapshot *snapshot, tj_flow_track *tracks) {
    const int ye = tj_variables_find(&snapshot->variables, "ye");
    for (int j = 0; j < snapshot->n_tracks; j++) {
        const int64_t first = snapshot->track_start[j];
        tracks[j] = (tj_flow_track){.wedge = tj_snapshot_wedge(snapshot, j),
                                    .count = (int)(snapshot->track_start[j + 1] - first),
                                    .r_inner = snapshot->r_inner + first,
                                    .r_outer = snapshot->r_outer + first,
                                    .mass = snapshot->cons[TJ_MASS] + first,
                                    .ye = ye < 0 ? NULL : snapshot->prim[ye] + first};
        for (int v = 0; v < TJ_VARIABLES; v++) {
            tracks[j].prim[v] = snapshot->prim[v] + first;
        }
    }
}

tj_status tj_snapshot_flow_open(tj_snapshot_flow *file, const char *path, bool mirror,
                                tj_error *error) {
    *file = (tj_snapshot_flow){0};
    if (tj_snapshot_read(&file->snapshot, path, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    const tj_snapshot *snapshot = &file->snapshot;
    const char *keys = snapshot->provenance.parameters;
    tj_spacetime_config spacetime;
    if (tj_kept_keys_read(tj_hydro_params, &file->hydro, keys, error) != TJ_OK ||
        tj_kept_keys_read(tj_spacetime_params, &spacetime, keys, error) != TJ_OK ||
        tj_spacetime_init(&file->spacetime, &spacetime, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    file->tracks = calloc((size_t)snapshot->n_tracks, sizeof *file->tracks);
    if (!file->tracks) {
        return tj_error_add(error, TJ_FAILED, "not enough memory for %s", path);
    }
    list_tracks(snapshot, file->tracks);
    file->flow =
        (tj_flow_cells){snapshot->n_tracks, file->tracks,
                        tj_hydro_eos(&file->hydro, snapshot->time), &file->spacetime, mirror};
    return TJ_OK;
}
