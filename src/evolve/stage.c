#include "evolve/stage.h"

#include <float.h>

#include "evolve/update.h"
#include "evolve/work/workspace.h"
#include "mesh/halo.h"

enum { MOST_REDOS = 3, MOST_HALVINGS = 60, MOST_HALVINGS_FOR_BROKEN = 4 };

/* The shortest step, as a fraction of the time so far. */
static const double collapsed_step = 1e-12;

tj_stage tj_stage_first(tj_sim *sim, double time, double dt, double transverse) {
    return (tj_stage){.sim = sim,
                      .dt = dt,
                      .advance = dt,
                      .transverse = transverse,
                      .input_time = time,
                      .engine_power = tj_engine_power(&sim->engine, time, dt),
                      .engine_axis = tj_nozzle_axis(&sim->engine.config, time + 0.5 * dt)};
}

bool tj_step_collapses(double dt, double time) {
    return !(dt > collapsed_step * fabs(time) && dt <= DBL_MAX);
}

bool tj_stage_retry(const tj_stage *stage, tj_stage_result result, tj_retries *retries) {
    retries->broken += result == TJ_STAGE_BROKEN;
    const bool worth_it = (result == TJ_STAGE_TOO_LONG || result == TJ_STAGE_BROKEN) &&
                          retries->broken <= MOST_HALVINGS_FOR_BROKEN &&
                          retries->halvings < MOST_HALVINGS &&
                          !tj_step_collapses(stage->dt, stage->input_time);
    retries->halvings += worth_it;
    return worth_it;
}

/* Tracks share their faces, so a troubled one's neighbours are done again with it. That keeps the
 * stage conservative. */
static bool is_disturbed(const tj_stage *stage, int index) {
    const tj_mesh *mesh = &stage->sim->mesh;
    const tj_neighbours around = tj_tiling_neighbours(&mesh->tiling, index);
    bool disturbed = mesh->tracks[index].troubled;
    for (int k = 0; stage->transverse > 0 && k < around.count; k++) {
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
static void lower_order(tj_track *track, tj_outcome outcome) {
    track->troubled = outcome.result == TJ_STAGE_UNPHYSICAL;
    track->any_first_order |= track->troubled;
    for (int i = 0; track->troubled && i < track->count; i++) {
        track->first_order[i] |= track->health[i] == TJ_CELL_UNPHYSICAL;
    }
}

static void restore_order(tj_track *track, int stage) {
    for (int i = 0; track->any_first_order && i < track->count; i++) {
        track->stage_ledger[stage].events[TJ_EVENT_FIRST_ORDER] += track->first_order[i];
        track->first_order[i] = 0;
    }
    track->any_first_order = track->troubled = false;
}

static void update_tracks(tj_stage *stage) {
    const tj_mesh *mesh = &stage->sim->mesh;
    tj_workspace *workspace = stage->sim->workspace;
    if (stage->transverse > 0) {
        tj_halo_exchange(mesh, stage->index);
    }
    if (tj_workspace_prepare(workspace, mesh)) {
        tj_workspace_sweep(workspace, mesh, update_task, stage);
    } else {
        workspace->outcomes[mesh->first] = (tj_outcome){TJ_STAGE_NO_MEMORY, 0};
    }
}

tj_stage_verdict tj_stage_run(tj_stage stage) {
    const tj_mesh *mesh = &stage.sim->mesh;
    for (int redo = 0;; redo++) {
        update_tracks(&stage);
        const tj_stage_verdict worst = tj_stage_worst(stage.sim);
        if (worst.outcome.result != TJ_STAGE_UNPHYSICAL || redo == MOST_REDOS) {
            for (int j = mesh->first; j < mesh->last; j++) {
                restore_order(&mesh->tracks[j], stage.index);
            }
            return worst;
        }
        for (int j = mesh->first; j < mesh->last; j++) {
            lower_order(&mesh->tracks[j], stage.sim->workspace->outcomes[j]);
        }
        stage.redoing = true;
    }
}

tj_outcome tj_stage_run_alone(const tj_stage *stage, tj_cache *cache, int index) {
    const tj_mesh *mesh = &stage->sim->mesh;
    tj_track *track = &mesh->tracks[index];
    for (int redo = 0;; redo++) {
        const tj_outcome outcome = tj_cache_prepare(cache, &mesh->tiling, track->count)
                                       ? tj_update_track(stage, cache, index)
                                       : (tj_outcome){TJ_STAGE_NO_MEMORY, 0};
        if (outcome.result != TJ_STAGE_UNPHYSICAL || redo == MOST_REDOS) {
            restore_order(track, stage->index);
            return outcome;
        }
        lower_order(track, outcome);
    }
}
