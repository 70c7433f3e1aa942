#include "evolve/stage.h"

#include "evolve/update.h"
#include "evolve/workspace.h"
#include "mesh/halo.h"

enum { MOST_REDOS = 3 };

/* Tracks share their faces, so a troubled one's neighbours are done again with it. That keeps the
 * stage conservative. */
static bool is_disturbed(const tj_stage *stage, int index) {
    const tj_mesh *mesh = &stage->sim->mesh;
    const tj_neighbours around = tj_tiling_neighbours(&mesh->tiling, index);
    bool disturbed = mesh->tracks[index].troubled;
    for (int k = 0; stage->sideways > 0 && k < around.count; k++) {
        const int next = around.at[k].track;
        disturbed |= next < mesh->n_tracks && mesh->tracks[next].troubled;
    }
    return disturbed;
}

static void update_task(void *context, tj_cache *cache, int index) {
    const tj_stage *stage = context;
    if (!stage->redoing || is_disturbed(stage, index)) {
        stage->sim->workspace->outcomes[index] = tj_update_track(stage, cache, index);
    }
}

static void keep_worse(void *earlier, const void *later) {
    tj_stage_verdict *worst = earlier;
    const tj_stage_verdict *other = later;
    *worst = other->outcome.result > worst->outcome.result ? *other : *worst;
}

tj_stage_verdict tj_stage_worst(const tj_sim *sim) {
    const tj_mesh *mesh = &sim->mesh;
    tj_stage_verdict worst = {{TJ_STAGE_DONE, 0}, 0};
    for (int j = mesh->first; j < mesh->last; j++) {
        keep_worse(&worst, &(tj_stage_verdict){sim->workspace->outcomes[j], j});
    }
    tj_comm_combine(mesh->comm, &worst, sizeof worst, keep_worse);
    return worst;
}

/* Puts the unphysical cells' faces at first order. */
static void lower_order(tj_sim *sim) {
    for (int j = sim->mesh.first; j < sim->mesh.last; j++) {
        tj_track *track = &sim->mesh.tracks[j];
        track->troubled = sim->workspace->outcomes[j].result == TJ_STAGE_UNPHYSICAL;
        track->any_first_order |= track->troubled;
        for (int i = 0; track->troubled && i < track->count; i++) {
            track->first_order[i] |= track->health[i] == TJ_CELL_UNPHYSICAL;
        }
    }
}

static void restore_order(const tj_mesh *mesh, int stage) {
    for (int j = mesh->first; j < mesh->last; j++) {
        tj_track *track = &mesh->tracks[j];
        for (int i = 0; track->any_first_order && i < track->count; i++) {
            track->stage_ledger[stage].events[TJ_EVENT_FIRST_ORDER] += track->first_order[i];
            track->first_order[i] = 0;
        }
        track->any_first_order = track->troubled = false;
    }
}

static void update_tracks(tj_stage *stage) {
    const tj_mesh *mesh = &stage->sim->mesh;
    tj_workspace *workspace = stage->sim->workspace;
    if (stage->sideways > 0) {
        tj_halo_exchange(mesh, stage->index);
    }
    if (tj_workspace_prepare(workspace, mesh)) {
        tj_workspace_sweep(workspace, mesh, update_task, stage);
    } else {
        workspace->outcomes[mesh->first] = (tj_outcome){TJ_STAGE_NO_MEMORY, 0};
    }
}

tj_stage_verdict tj_stage_run(tj_stage stage) {
    for (int redo = 0;; redo++) {
        update_tracks(&stage);
        const tj_stage_verdict worst = tj_stage_worst(stage.sim);
        if (worst.outcome.result != TJ_STAGE_UNPHYSICAL || redo == MOST_REDOS) {
            restore_order(&stage.sim->mesh, stage.index);
            return worst;
        }
        lower_order(stage.sim);
        stage.redoing = true;
    }
}
