#include "evolve/statistics.h"

#include "evolve/local/plan.h"
#include "evolve/wave_speeds.h"
#include "mesh/domain.h"

tj_mesh_stats tj_stats_of_track(const tj_sim *sim, const tj_track *track) {
    const double *face = track->now.face;
    const double *radial = track->signal[TJ_R];
    const double *in_theta = track->signal[TJ_THETA];
    const double half_angle = 0.5 * (track->wedge.upper - track->wedge.lower);
    const tj_fastest_cell fastest = tj_wave_speeds_fastest(sim, track);
    const int cell = fastest.cell;
    const double r = 0.5 * (face[cell] + face[cell + 1]);
    const bool transverse =
        in_theta[cell] * (face[cell + 1] - face[cell]) > radial[cell] * 2 * half_angle * r;
    return (tj_mesh_stats){.cells = track->count,
                           .rate = fastest.rate,
                           .rate_r = r,
                           .rate_cell = cell,
                           .rate_track = (int)(track - sim->mesh.tracks),
                           .rate_theta = track->wedge.centre,
                           .rate_axis = transverse ? TJ_THETA : TJ_R,
                           .shock_radius = tj_domain_shock_radius(&sim->gas, track),
                           .inner_gas_speed = tj_domain_gas_speed(&sim->spacetime, track, 0),
                           .r_min = face[0],
                           .r_max = face[track->count]};
}

static void combine(void *earlier, const void *later) {
    tj_mesh_stats *whole = earlier;
    const tj_mesh_stats *part = later;
    const tj_mesh_stats before = *whole;
    if (part->rate > whole->rate) {
        *whole = *part;
    }
    whole->status = before.status != TJ_OK ? before.status : part->status;
    whole->cells = before.cells + part->cells;
    whole->zone_steps = before.zone_steps + part->zone_steps;
    whole->retries = before.retries > part->retries ? before.retries : part->retries;
    whole->shock_radius = tj_max(before.shock_radius, part->shock_radius);
    whole->inner_gas_speed = tj_max(before.inner_gas_speed, part->inner_gas_speed);
}

void tj_stats_combine(tj_sim *sim) {
    const tj_mesh *mesh = &sim->mesh;
    sim->stats = sim->track_stats[mesh->first];
    for (int j = mesh->first + 1; j < mesh->last; j++) {
        combine(&sim->stats, &sim->track_stats[j]);
    }
    tj_comm_combine(mesh->comm, &sim->stats, sizeof sim->stats, combine);
}

void tj_stats_measure_tracks(tj_sim *sim) {
    for (int j = sim->mesh.first; j < sim->mesh.last; j++) {
        sim->track_stats[j] = tj_stats_of_track(sim, &sim->mesh.tracks[j]);
    }
}

void tj_stats_renew(tj_sim *sim) {
    tj_stats_measure_tracks(sim);
    tj_stats_combine(sim);
    tj_sources_settle(&sim->sources);
    tj_plan_step(sim);
}
