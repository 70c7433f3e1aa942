#include "run/collapse.h"

#include <inttypes.h>

static int track_at(const tj_mesh *mesh, double theta) {
    int j = 0;
    while (j + 1 < mesh->n_tracks && mesh->tracks[j].wedge.upper <= theta)
        j++;
    return j;
}

static int cell_at(const tj_track *track, double r) {
    int i = 0;
    while (i + 1 < track->count && track->now.face[i + 1] <= r)
        i++;
    return i;
}

tj_status tj_report_collapse(const tj_sim *sim, double dt, double least, tj_error *error) {
    const tj_survey *survey = &sim->survey;
    const int j = track_at(&sim->mesh, survey->rate_theta);
    if (j < sim->mesh.first || j >= sim->mesh.last)
        return tj_comm_agree(sim->mesh.comm, TJ_OK, error);
    const tj_track *track = &sim->mesh.tracks[j];
    const int i = cell_at(track, survey->rate_r);
    const tj_prim gas = tj_state_prim(&track->now, i);
    tj_error_add(error, TJ_FAILED,
                 "the time step has collapsed to %g (time.min_dt and rounding allow %g) at step "
                 "%" PRId64 ", t = %g",
                 dt, least, sim->clock.step, sim->clock.time);
    tj_error_add(error, TJ_FAILED,
                 "it is set along %s by cell %d of track %d, at r = %g, theta = %g, of width %g, "
                 "with rho = %g, pressure = %g, W v = (%g, %g, %g)",
                 survey->rate_axis == TJ_R ? "r" : "theta", i, j, survey->rate_r,
                 survey->rate_theta, track->now.face[i + 1] - track->now.face[i], gas.rho,
                 gas.pressure, gas.u[TJ_R], gas.u[TJ_THETA], gas.u[TJ_PHI]);
    return tj_comm_agree(sim->mesh.comm, TJ_FAILED, error);
}
