#include "evolve/subcycle.h"

#include "evolve/regrid.h"
#include "evolve/substeps.h"
#include "evolve/work/workspace.h"
#include "sources/gravity.h"

typedef struct {
    tj_sim *sim;
    double end;
    double r_min; /* at the end */
} goal;

/* Tries a substep, and shorter ones until one will do. `dt` is left as the last. */
static tj_outcome attempt(tj_sim *sim, tj_cache *cache, int index, double time, double *dt,
                          tj_retries *retries) {
    tj_track *track = &sim->mesh.tracks[index];
    tj_boundary_fill(&sim->boundary, track, &track->now, time);
    for (;; *dt *= 0.5) {
        tj_stage stage = tj_stage_first(sim, time, *dt, 0);
        stage.predicts = true;
        const tj_outcome outcome = tj_stage_run_alone(&stage, cache, index);
        if (!tj_stage_retry(&stage, outcome.result, retries)) {
            return outcome;
        }
    }
}

static tj_outcome pace(const goal *to, tj_cache *cache, int index) {
    tj_sim *sim = to->sim;
    tj_track *track = &sim->mesh.tracks[index];
    tj_mesh_stats *stats = &sim->track_stats[index];
    int64_t zone_steps = 0;
    int halvings = 0;
    for (double time = sim->clock.time; time < to->end && stats->status == TJ_OK;) {
        const double allowed = sim->config.hydro.cfl / stats->rate;
        if (tj_step_collapses(allowed, time)) {
            return (tj_outcome){TJ_STAGE_TOO_LONG, stats->rate_cell};
        }
        const double left = to->end - time;
        double dt = left / tj_substeps_needed(left, allowed);
        tj_retries retries = {0};
        const tj_outcome outcome = attempt(sim, cache, index, time, &dt, &retries);
        if (outcome.result >= TJ_STAGE_TOO_LONG) {
            return outcome;
        }
        const bool last = dt == left;
        time = last ? to->end : time + dt;
        if (last) {
            track->mid.face[0] = to->r_min; /* or it would differ between tracks by round-off */
        }
        tj_regrid_track(sim, track, time, last);
        stats->zone_steps = zone_steps += stats->zone_steps;
        stats->retries = halvings += retries.halvings;
        tj_cache_charge(cache, TJ_PHASE_REGRID);
    }
    return (tj_outcome){TJ_STAGE_DONE, 0};
}

static void pace_task(void *context, tj_cache *cache, int index) {
    const goal *to = context;
    to->sim->workspace->outcomes[index] = pace(to, cache, index);
}

tj_stage_verdict tj_subcycle_tracks(tj_sim *sim, double end) {
    const double span = end - sim->clock.time;
    tj_gravity_predict(sim, 0.5 * span);
    goal to = {sim, end, sim->stats.r_min + span * sim->boundary.inner_speed};
    tj_workspace_deal(sim->workspace, &sim->mesh, pace_task, &to);
    return tj_stage_worst(sim);
}
