#include "evolve/subcycle.h"

#include "evolve/attempt.h"
#include "evolve/regrid.h"
#include "evolve/substeps.h"

typedef struct {
    tj_sim *sim;
    double end;
    double r_min; /* at the end */
} goal;

static tj_outcome subcycle(const goal *to, tj_cache *cache, int index) {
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
        tj_boundary_fill(&sim->boundary, track, &track->now, time);
        const tj_stage_verdict verdict =
            tj_attempt_substep((tj_scope){sim, cache, index}, time, &dt, 0, &halvings);
        if (tj_stage_failed(verdict)) {
            return verdict.outcome;
        }
        const bool last = dt == left;
        time = last ? to->end : time + dt;
        if (last) {
            track->mid.face[0] = to->r_min; /* or it would differ between tracks by round-off */
        }
        tj_regrid_track(sim, cache, index, time, last);
        stats->zone_steps = zone_steps += stats->zone_steps;
        stats->retries = halvings;
    }
    return (tj_outcome){TJ_STAGE_DONE, 0};
}

static void subcycle_task(void *context, int thread, int index) {
    const goal *to = context;
    tj_workspace *workspace = to->sim->workspace;
    workspace->outcomes[index] = subcycle(to, tj_workspace_cache(workspace, thread), index);
}

tj_stage_verdict tj_subcycle_tracks(tj_sim *sim, double end) {
    const double span = end - sim->clock.time;
    tj_sources_prepare(&sim->sources, 0, 0.5 * span);
    goal to = {sim, end, sim->stats.r_min + span * sim->boundary.inner_speed};
    tj_deal(sim->sweeper, subcycle_task, &to);
    return tj_worst_outcome(sim);
}
