#include "io/gather.h"

#include <stdlib.h>
#include <string.h>

#include "mesh/ranks.h"
#include "mesh/track_buffer.h"

static void outline_mesh(const tj_gather *gather) {
    const tj_mesh *mesh = &gather->sim->mesh;
    gather->theta_faces[0] = mesh->tracks[0].wedge.lower;
    for (int j = 0; j < mesh->n_tracks; j++) {
        gather->theta_faces[j + 1] = mesh->tracks[j].wedge.upper;
        gather->track_start[j + 1] = gather->track_start[j] + gather->sim->surveys[j].cells;
        gather->ledgers[j] = mesh->tracks[j].ledger;
    }
    for (int rank = 0; rank <= tj_comm_size(mesh->comm); rank++)
        gather->rank_start[rank] = (int)gather->track_start[tj_ranks_first(mesh, rank)];
}

tj_status tj_gather_begin(tj_gather *gather, const tj_sim *sim, tj_error *error) {
    const tj_mesh *mesh = &sim->mesh;
    const size_t tracks = (size_t)mesh->n_tracks;
    *gather = (tj_gather){.sim = sim,
                          .n_cells = sim->survey.cells,
                          .theta_faces = calloc(tracks + 1, sizeof(double)),
                          .track_start = calloc(tracks + 1, sizeof(int64_t)),
                          .ledgers = calloc(tracks, sizeof(tj_ledger)),
                          .rank_start = calloc((size_t)tj_comm_size(mesh->comm) + 1, sizeof(int)),
                          .values = calloc((size_t)sim->survey.cells, sizeof(double))};
    tj_status status = TJ_OK;
    if (gather->theta_faces && gather->track_start && gather->ledgers && gather->rank_start &&
        gather->values)
        outline_mesh(gather);
    else
        status = tj_error_add(error, TJ_FAILED, "no memory left to write the mesh");
    status = tj_comm_agree(mesh->comm, status, error);
    if (status == TJ_OK)
        tj_ranks_share(mesh, gather->ledgers, sizeof(tj_ledger));
    return status;
}

void tj_gather_end(tj_gather *gather) {
    free(gather->theta_faces);
    free(gather->track_start);
    free(gather->ledgers);
    free(gather->rank_start);
    free(gather->values);
    *gather = (tj_gather){0};
}

static const double *collected(const tj_gather *gather) {
    tj_comm_gather(gather->sim->mesh.comm, gather->values, sizeof(double), gather->rank_start);
    return gather->values;
}

const double *tj_gather_array(const tj_gather *gather, int array) {
    const tj_mesh *mesh = &gather->sim->mesh;
    for (int j = mesh->first; j < mesh->last; j++)
        memcpy(gather->values + gather->track_start[j], tj_track_array(&mesh->tracks[j], array),
               (size_t)mesh->tracks[j].count * sizeof(double));
    return collected(gather);
}

static const double *gather_lorentz(const tj_gather *gather) {
    const tj_sim *sim = gather->sim;
    for (int j = sim->mesh.first; j < sim->mesh.last; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        for (int i = 0; i < track->count; i++) {
            const double r = tj_centroid(track->now.face[i], track->now.face[i + 1]);
            const tj_metric_point metric = tj_spacetime_at(&sim->spacetime, r, track->wedge.centre);
            const tj_prim prim = tj_state_prim(&track->now, i);
            gather->values[gather->track_start[j] + i] = tj_metric_lorentz(&metric, prim.u);
        }
    }
    return collected(gather);
}

static const double *gather_column(const void *context, tj_snapshot_column column) {
    if (column == TJ_COLUMN_LORENTZ)
        return gather_lorentz(context);
    if (column >= TJ_COLUMN_PRIM)
        return tj_gather_array(context, TJ_ARRAY_PRIM + (int)column - TJ_COLUMN_PRIM);
    return tj_gather_array(context, column == TJ_COLUMN_R_INNER ? TJ_ARRAY_INNER : TJ_ARRAY_OUTER);
}

static tj_status write_gathered(const tj_gather *gather, const tj_provenance *provenance,
                                const char *path, tj_error *error) {
    const tj_mesh *mesh = &gather->sim->mesh;
    const tj_snapshot outline = {.provenance = *provenance,
                                 .time = gather->sim->clock.time,
                                 .step = gather->sim->clock.step,
                                 .ledger = tj_sim_totals(gather->sim).ledger,
                                 .n_tracks = mesh->n_tracks,
                                 .n_cells = gather->n_cells,
                                 .theta_faces = gather->theta_faces,
                                 .track_start = gather->track_start};
    if (tj_comm_leads(mesh->comm))
        return tj_snapshot_stream(&outline, gather_column, gather, path, error);
    for (int column = 0; column < TJ_COLUMNS; column++)
        gather_column(gather, (tj_snapshot_column)column);
    return TJ_OK;
}

tj_status tj_snapshot_save(const tj_sim *sim, const tj_provenance *provenance, const char *path,
                           tj_error *error) {
    tj_gather gather;
    tj_status status = tj_gather_begin(&gather, sim, error);
    if (status == TJ_OK)
        status = write_gathered(&gather, provenance, path, error);
    tj_gather_end(&gather);
    return tj_comm_agree(sim->mesh.comm, status, error);
}
