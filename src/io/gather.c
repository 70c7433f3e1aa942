#include "io/gather.h"

#include <stdlib.h>
#include <string.h>

#include "diagnostics/totals.h"
#include "io/layout.h"
#include "mesh/ranks.h"
#include "mesh/track_buffer.h"

static void outline_tracks(tj_gather *gather) {
    const tj_mesh *mesh = &gather->sim->mesh;
    int64_t *start = gather->outline.track_start;
    for (int j = mesh->first; j < mesh->last; j++) {
        start[j + 1] = mesh->tracks[j].count;
        gather->ledgers[j] = mesh->tracks[j].ledger;
    }
    tj_ranks_gather(mesh, start + 1, sizeof *start);
    tj_ranks_gather(mesh, gather->ledgers, sizeof *gather->ledgers);
    if (tj_comm_leads(mesh->comm)) {
        tj_snapshot_tile(&gather->outline, &mesh->tiling);
        for (int j = 0; j < mesh->n_tracks; j++)
            start[j + 1] += start[j];
    }
    gather->outline.n_cells = gather->sim->stats.cells;
}

tj_status tj_gather_begin(tj_gather *gather, const tj_sim *sim, tj_error *error) {
    const tj_mesh *mesh = &sim->mesh;
    *gather = (tj_gather){.sim = sim};
    for (int j = mesh->first; j < mesh->last; j++)
        gather->own_count += mesh->tracks[j].count;
    gather->ledgers = calloc((size_t)mesh->n_tracks, sizeof(tj_ledger));
    gather->own = calloc((size_t)gather->own_count + 1, sizeof(double));
    const bool ready = gather->ledgers && gather->own &&
                       tj_snapshot_outline(&gather->outline, &sim->variables, mesh->tiling.n_rings,
                                           mesh->n_tracks);
    const tj_status status = tj_comm_agree(
        mesh->comm,
        ready ? TJ_OK : tj_error_add(error, TJ_FAILED, "no memory left to write the mesh"), error);
    if (ready && status == TJ_OK)
        outline_tracks(gather);
    return status;
}

void tj_gather_end(tj_gather *gather) {
    tj_snapshot_free(&gather->outline);
    tj_message_free(&gather->message);
    free(gather->ledgers);
    free(gather->own);
    *gather = (tj_gather){0};
}

static void next_values(void *context, int64_t count, void *piece) {
    tj_gather *gather = context;
    double *values = piece;
    while (count > 0) {
        if (gather->left == 0) {
            tj_message_receive(&gather->message, ++gather->from);
            gather->next = (const void *)gather->message.data;
            gather->left = (int64_t)(gather->message.size / sizeof *values);
        }
        const int64_t taken = count < gather->left ? count : gather->left;
        memcpy(values, gather->next, (size_t)taken * sizeof *values);
        gather->next += taken;
        gather->left -= taken;
        values += taken;
        count -= taken;
    }
}

static void write_own(tj_gather *gather, tj_h5 *file, const char *name) {
    if (tj_comm_leads(gather->sim->mesh.comm)) {
        gather->next = gather->own;
        gather->left = gather->own_count;
        gather->from = 0;
        tj_h5_stream(file, name, TJ_H5_REAL, gather->outline.n_cells, next_values, gather);
    } else {
        tj_request request = {0};
        tj_comm_send(&request, 0, gather->own, (size_t)gather->own_count * sizeof(double));
        tj_comm_complete(&request);
    }
}

void tj_gather_write(tj_gather *gather, tj_h5 *file, const char *name, int array) {
    const tj_mesh *mesh = &gather->sim->mesh;
    double *next = gather->own;
    for (int j = mesh->first; j < mesh->last; next += mesh->tracks[j++].count)
        memcpy(next, tj_track_array(&mesh->tracks[j], array),
               (size_t)mesh->tracks[j].count * sizeof *next);
    write_own(gather, file, name);
}

static void write_column(tj_gather *gather, tj_h5 *file, int column, int array) {
    tj_gather_write(gather, file, tj_column_name(&gather->sim->variables, column).text, array);
}

static double lorentz_of(const tj_sim *sim, const tj_track *track, int cell) {
    const tj_metric_point metric =
        tj_spacetime_at(&sim->spacetime, tj_state_centroid(&track->now, cell), track->wedge.centre);
    const tj_fluid prim = tj_state_fluid(&track->now, cell);
    return tj_metric_lorentz(&metric, prim.u);
}

static void write_derived(tj_gather *gather, tj_h5 *file, int column,
                          double (*value_of)(const tj_sim *, const tj_track *, int)) {
    const tj_sim *sim = gather->sim;
    double *next = gather->own;
    for (int j = sim->mesh.first; j < sim->mesh.last; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        for (int i = 0; i < track->count; i++)
            *next++ = value_of(sim, track, i);
    }
    write_own(gather, file, tj_column_name(&sim->variables, column).text);
}

static tj_status write_gathered(tj_gather *gather, const tj_provenance *provenance,
                                const char *path, tj_error *error) {
    const tj_sim *sim = gather->sim;
    const bool leads = tj_comm_leads(sim->mesh.comm);
    gather->outline.provenance = *provenance;
    gather->outline.time = sim->clock.time;
    gather->outline.step = sim->clock.step;
    gather->outline.ledger = tj_sim_totals(sim).ledger;
    tj_h5 file = leads ? tj_snapshot_begin(&gather->outline, path) : tj_h5_none();
    write_column(gather, &file, TJ_COLUMN_R_INNER, TJ_ARRAY_INNER);
    write_column(gather, &file, TJ_COLUMN_R_OUTER, TJ_ARRAY_OUTER);
    write_derived(gather, &file, TJ_COLUMN_LORENTZ, lorentz_of);
    if (tj_has_field(&sim->variables)) {
        write_derived(gather, &file, TJ_COLUMN_B_PHI, tj_cell_field);
        write_derived(gather, &file, TJ_COLUMN_SIGMA, tj_cell_sigma);
    }
    for (int v = 0; v < sim->variables.count; v++) {
        write_column(gather, &file, tj_column_of_prim(v), tj_array_of_prim(v));
        write_column(gather, &file, tj_column_of_cons(v), tj_array_of_cons(v));
    }
    return leads ? tj_snapshot_finish(&file, path, error) : TJ_OK;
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
