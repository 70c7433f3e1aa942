#include "evolve/failure.h"

#include <stdio.h>

#include "evolve/attempt.h"
#include "mesh/ranks.h"

/* A cell as it was before the step. Only its own rank knows it, so the record is shared. */
typedef struct {
    double r, width;
    tj_prim prim;
} cell_record;

static tj_status report(const tj_sim *sim, const char *what, int index, int cell, tj_error *error) {
    const tj_track *track = &sim->mesh.tracks[index];
    cell_record record = {0};
    if (index >= sim->mesh.first && index < sim->mesh.last) {
        const double *face = track->now.face + cell;
        record = (cell_record){0.5 * (face[0] + face[1]), face[1] - face[0],
                               tj_state_prim(&track->now, cell)};
    }
    tj_ranks_tell(&sim->mesh, index, &record, sizeof record);
    const tj_prim *prim = &record.prim;
    const tj_wedge wedge = tj_tiling_wedge(&sim->mesh.tiling, index);
    char azimuth[32] = "";
    if (!tj_wedge_is_ring(&wedge)) {
        (void)snprintf(azimuth, sizeof azimuth, ", phi = %.6g", wedge.phi);
    }
    return tj_error_add(error, TJ_FAILED,
                        "%s at t = %.9g, step %lld, in cell %d of track %d (r = %.9g, dr = %.3g, "
                        "theta = %.6g%s): rho = %.6g, pressure = %.6g, W v = (%.6g, %.6g, %.6g)",
                        what, sim->clock.time, (long long)sim->clock.step, cell, index, record.r,
                        record.width, wedge.centre, azimuth, prim->rho, prim->pressure,
                        prim->u[TJ_R], prim->u[TJ_THETA], prim->u[TJ_PHI]);
}

tj_status tj_report_verdict(const tj_sim *sim, tj_stage_verdict worst, tj_error *error) {
    if (worst.outcome.result == TJ_STAGE_NO_MEMORY) {
        return tj_error_add(error, TJ_FAILED, "out of memory with %lld cells",
                            (long long)sim->stats.cells);
    }
    return report(sim,
                  worst.outcome.result == TJ_STAGE_BROKEN ? "the state cannot be repaired"
                                                          : "the time step collapsed",
                  worst.track, worst.outcome.cell, error);
}

static tj_outcome audit_track(const tj_track *track) {
    for (int v = 0; v < track->now.variables; v++) {
        const bool sound = isfinite(tj_block_sum(track->now.cons[v], track->count));
        for (int i = 0; !sound && i < track->count; i++) {
            if (!isfinite(track->now.cons[v][i])) {
                return (tj_outcome){TJ_STAGE_BROKEN, i, false};
            }
        }
    }
    return (tj_outcome){0};
}

tj_status tj_sim_audit(const tj_sim *sim, tj_error *error) {
    for (int j = sim->mesh.first; j < sim->mesh.last; j++) {
        sim->workspace->outcomes[j] = audit_track(&sim->mesh.tracks[j]);
    }
    const tj_stage_verdict worst = tj_worst_outcome(sim);
    return worst.outcome.result == TJ_STAGE_DONE ? TJ_OK : tj_report_verdict(sim, worst, error);
}

tj_status tj_sim_report_collapse(const tj_sim *sim, tj_error *error) {
    const tj_mesh_stats *stats = &sim->stats;
    return tj_report_verdict(
        sim, (tj_stage_verdict){{TJ_STAGE_TOO_LONG, stats->rate_cell, false}, stats->rate_track},
        error);
}
