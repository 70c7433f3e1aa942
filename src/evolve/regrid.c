#include "evolve/regrid.h"

#include "evolve/local/plan.h"
#include "evolve/statistics.h"
#include "evolve/work/workspace.h"
#include "mesh/domain.h"

/* False if memory runs out. */
static bool refine(const tj_sim *sim, tj_cache *cache, tj_track *track, double time) {
    if (sim->mesh.config.motion != TJ_MOTION_MOVING || !sim->config.refine.enabled) {
        return true;
    }
    const int64_t substeps =
        sim->clock.substeps + (int64_t)((time - sim->clock.time) / tj_sim_allowed_dt(sim));
    const tj_refine_config rules =
        tj_refine_zoom(&sim->config.refine, substeps * sim->integrator->stride);
    return tj_refine_track(&rules, &sim->gas, &sim->mesh, sim->stats.shock_radius, time, track,
                           &cache->scratch);
}

void tj_regrid_piece(const tj_sim *sim, tj_cache *cache, int index, double time) {
    tj_track *track = &sim->mesh.tracks[index];
    tj_domain_tend(&sim->boundary, &sim->gas, time, track);
    if (!refine(sim, cache, track, time)) {
        sim->workspace->progress[index].failure = (tj_outcome){TJ_STAGE_NO_MEMORY, 0, true};
    }
    tj_cache_charge(cache, TJ_PHASE_REGRID);
}

void tj_regrid_track(const tj_sim *sim, tj_cache *cache, int index) {
    tj_track *track = &sim->mesh.tracks[index];
    tj_progress_of_track *progress = &sim->workspace->progress[index];
    const double time = sim->clock.time;
    tj_error error; /* too large to clear for every track */
    error.length = 0;
    error.count = 0;
    tj_status status =
        tj_domain_adjust(&sim->boundary, &sim->gas, sim->stats.shock_radius, time, track, &error);
    status = status == TJ_OK && !refine(sim, cache, track, time) ? TJ_FAILED : status;
    tj_mesh_stats *stats = &sim->track_stats[index];
    *stats = tj_stats_of_track(sim, track);
    stats->status = status;
    stats->zone_steps = progress->zone_steps;
    stats->retries = progress->retries;
    *progress = (tj_progress_of_track){.cost = progress->cost};
    tj_cache_charge(cache, TJ_PHASE_REGRID);
}
