#include "evolve/regrid.h"

#include "evolve/attempt.h"
#include "evolve/statistics.h"
#include "mesh/domain.h"

static tj_status regrid(const tj_sim *sim, tj_cache *cache, tj_track *track, double time,
                        bool together) {
    const double shock_radius = sim->stats.shock_radius;
    if (together) {
        tj_error error; /* too large to clear for every track */
        error.length = 0;
        error.count = 0;
        const tj_status status =
            tj_domain_adjust(&sim->boundary, &sim->gas, shock_radius, time, track, &error);
        if (status != TJ_OK) {
            return status;
        }
    } else {
        tj_domain_tend(&sim->boundary, &sim->gas, time, track);
    }
    if (sim->mesh.config.motion != TJ_MOTION_MOVING || !sim->config.refine.enabled) {
        return TJ_OK;
    }
    const tj_refine_config refine =
        tj_refine_zoom(&sim->config.refine, sim->clock.substeps * sim->integrator->stride);
    return tj_refine_track(&refine, &sim->gas, &sim->mesh, shock_radius, time, track,
                           &cache->scratch)
               ? TJ_OK
               : TJ_FAILED;
}

void tj_regrid_track(const tj_sim *sim, tj_cache *cache, int index, double time, bool together) {
    tj_track *track = &sim->mesh.tracks[index];
    const int cells = track->count;
    tj_accept_substep(sim, track);
    const tj_status status = regrid(sim, cache, track, time, together);
    tj_mesh_stats *stats = &sim->track_stats[index];
    *stats = tj_stats_of_track(sim, track);
    stats->status = status;
    stats->zone_steps = cells;
    tj_cache_charge(cache, TJ_PHASE_REGRID);
}
