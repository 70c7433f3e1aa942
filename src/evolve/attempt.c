#include "evolve/attempt.h"

#include <float.h>

#include "evolve/phases.h"
#include "evolve/work/cost.h"
#include "mesh/halo.h"

enum { MOST_REDOS = 3, MOST_HALVINGS = 60, MOST_HALVINGS_FOR_BROKEN = 4 };

/* The shortest step, as a fraction of the time so far. */
static const double collapsed_step = 1e-12;

static void keep_worse(void *earlier, const void *later) {
    tj_stage_verdict *worst = earlier;
    const tj_stage_verdict *other = later;
    const bool worse = other->outcome.given_up == worst->outcome.given_up
                           ? other->outcome.result > worst->outcome.result
                           : other->outcome.given_up;
    *worst = worse ? *other : *worst;
}

tj_stage_verdict tj_worst_outcome(const tj_sim *sim) {
    const tj_mesh *mesh = &sim->mesh;
    tj_stage_verdict worst = {0};
    for (int j = mesh->first; j < mesh->last; j++) {
        keep_worse(&worst, &(tj_stage_verdict){sim->workspace->outcomes[j], j});
    }
    tj_comm_combine(mesh->comm, &worst, sizeof worst, keep_worse);
    return worst;
}

tj_stage_verdict tj_worst_failure(const tj_sim *sim) {
    for (int j = sim->mesh.first; j < sim->mesh.last; j++) {
        sim->workspace->outcomes[j] = sim->workspace->progress[j].failure;
    }
    return tj_worst_outcome(sim);
}

/* Tracks share their faces, so a troubled one's neighbours are done again with it. That keeps the
 * stage conservative. */
static bool is_disturbed(const tj_mesh *mesh, int index) {
    const tj_neighbours around = tj_tiling_neighbours(&mesh->tiling, index);
    bool disturbed = mesh->tracks[index].troubled;
    for (int k = 0; k < around.count; k++) {
        const int next = around.at[k].track;
        disturbed |= next < mesh->n_tracks && mesh->tracks[next].troubled;
    }
    return disturbed;
}

typedef struct {
    const tj_stage *stage;
    bool redoing;
} pass;

static tj_outcome advance(const tj_stage *stage, tj_cache *cache, int index) {
    const tj_sim *sim = stage->sim;
    sim->workspace->progress[index].cost +=
        (int64_t)(sim->mesh.tracks[index].count + TJ_TRACK_COST) *
        tj_cell_cost(sim, stage->radial, stage->transverse);
    return tj_advance_track(stage, cache, index);
}

static void update_task(void *context, int thread, int index) {
    const pass *job = context;
    const tj_sim *sim = job->stage->sim;
    const tj_outcome earlier = sim->workspace->progress[index].failure;
    if (earlier.given_up) {
        sim->workspace->outcomes[index] = earlier;
    } else if (!job->redoing || is_disturbed(&sim->mesh, index)) {
        sim->workspace->outcomes[index] =
            advance(job->stage, tj_workspace_cache(sim->workspace, thread), index);
    }
}

/* The tracks that read no halo are done while it is on its way. The sweep goes towards the others,
 * and so finds their neighbours in its cache. False if memory runs out. */
static bool update_own_tracks(const tj_sim *sim, pass *job) {
    const tj_mesh *mesh = &sim->mesh;
    const tj_track_run inside = tj_halo_interior(mesh);
    const bool downwards = inside.first > mesh->first && inside.last == mesh->last;
    tj_halo_send(mesh, job->stage->index);
    bool enough = tj_workspace_prepare(sim->workspace, mesh);
    if (enough) {
        tj_sweep_run(sim->sweeper, inside, downwards, update_task, job);
    }
    tj_halo_receive(mesh, job->stage->index);
    enough = enough && tj_workspace_admit_halo(sim->workspace, mesh);
    if (enough) {
        tj_sweep_run(sim->sweeper, (tj_track_run){inside.last, mesh->last}, false, update_task,
                     job);
        tj_sweep_run(sim->sweeper, (tj_track_run){mesh->first, inside.first}, true, update_task,
                     job);
    }
    return enough;
}

static tj_stage_verdict update_tracks(tj_scope scope, pass job) {
    const tj_sim *sim = scope.sim;
    const tj_mesh *mesh = &sim->mesh;
    tj_outcome *outcomes = sim->workspace->outcomes;
    const tj_outcome no_memory = {.result = TJ_STAGE_NO_MEMORY};
    if (scope.cache != NULL) {
        const int j = scope.track;
        outcomes[j] = tj_cache_prepare(scope.cache, mesh, mesh->tracks[j].count)
                          ? advance(job.stage, scope.cache, j)
                          : no_memory;
        return (tj_stage_verdict){outcomes[j], j};
    }
    if (!update_own_tracks(sim, &job)) {
        outcomes[mesh->first] = no_memory;
    }
    return tj_worst_outcome(sim);
}

/* An unphysical cell gets first-order fluxes of everything. A scalar that has left its bounds gets
 * them by itself, since the flow must not feel it. */
static void lower_order(tj_track *track, tj_outcome outcome) {
    track->troubled = outcome.result == TJ_STAGE_UNPHYSICAL;
    track->any_first_order |= track->troubled;
    for (int i = 0; track->troubled && i < track->count; i++) {
        track->first_order[i] |= tj_track_faults(track, i);
    }
}

static void restore_order(tj_track *track, int stage) {
    for (int i = 0; track->any_first_order && i < track->count; i++) {
        track->stage_ledger[stage].events[TJ_EVENT_FIRST_ORDER] +=
            tj_set_has(track->first_order[i], TJ_RHO);
        track->first_order[i] = 0;
    }
    track->any_first_order = track->troubled = false;
}

tj_stage_verdict tj_attempt_stage(tj_scope scope, const tj_stage *stage) {
    const tj_mesh *mesh = &scope.sim->mesh;
    const int first = scope.cache != NULL ? scope.track : mesh->first;
    const int last = scope.cache != NULL ? scope.track + 1 : mesh->last;
    tj_stage_verdict worst = update_tracks(scope, (pass){stage, false});
    for (int redo = 0; worst.outcome.result == TJ_STAGE_UNPHYSICAL && redo < MOST_REDOS; redo++) {
        for (int j = first; j < last; j++) {
            lower_order(&mesh->tracks[j], scope.sim->workspace->outcomes[j]);
        }
        worst = update_tracks(scope, (pass){stage, true});
    }
    for (int j = first; j < last; j++) {
        restore_order(&mesh->tracks[j], stage->index);
    }
    return worst;
}

static tj_stage_verdict attempt_stages(tj_sim *sim, double dt) {
    const tj_integrator *integrator = sim->integrator;
    const double time = sim->clock.time;
    tj_stage_verdict worst = {0};
    for (int k = 0; k < integrator->stages && !tj_stage_failed(worst); k++) {
        const tj_stage_rule *rule = &integrator->stage[k];
        tj_sources_prepare(&sim->sources, k, rule->predicts ? 0.5 * dt : 0);
        worst = tj_attempt_stage((tj_scope){.sim = sim},
                                 &(tj_stage){.sim = sim,
                                             .index = k,
                                             .dt = dt,
                                             .advance = rule->advance * dt,
                                             .radial = true,
                                             .transverse = true,
                                             .start_time = time,
                                             .input_time = time + rule->input_time * dt,
                                             .predicts = rule->predicts});
    }
    return worst;
}

bool tj_step_collapses(double dt, double time) {
    return !(dt > collapsed_step * fabs(time) && dt <= DBL_MAX);
}

bool tj_may_halve(tj_setbacks *setbacks, tj_outcome outcome, double dt, double time) {
    setbacks->broken += outcome.result == TJ_STAGE_BROKEN;
    return outcome.result != TJ_STAGE_NO_MEMORY && !outcome.given_up &&
           setbacks->tries++ < MOST_HALVINGS && setbacks->broken <= MOST_HALVINGS_FOR_BROKEN &&
           !tj_step_collapses(dt, time);
}

tj_stage_verdict tj_attempt_step(tj_sim *sim, double *dt) {
    for (tj_setbacks setbacks = {0};; sim->clock.retries++, *dt *= 0.5) {
        const tj_stage_verdict worst = attempt_stages(sim, *dt);
        if (!tj_stage_failed(worst) ||
            !tj_may_halve(&setbacks, worst.outcome, *dt, sim->clock.time)) {
            return worst;
        }
    }
}

void tj_accept_step(const tj_sim *sim, tj_track *track) {
    const int last = sim->integrator->stages - 1;
    tj_state *result = last == 0 ? &track->mid : &track->next;
    const tj_state before = track->now;
    track->now = *result;
    *result = before;
    if (last > 0) {
        /* Half of a stage's input survives into its output. */
        tj_ledger_add(&track->stage_ledger[1], &track->stage_ledger[0], 0.5, before.variables);
    }
    tj_ledger_add(&track->ledger, &track->stage_ledger[last], 1, before.variables);
}
