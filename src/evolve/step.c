#include "evolve/step.h"

#include <stdio.h>

#include "evolve/integrator.h"
#include "evolve/regrid.h"
#include "evolve/statistics.h"
#include "evolve/subcycle.h"
#include "evolve/substeps.h"
#include "evolve/work/workspace.h"
#include "mesh/domain.h"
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

static tj_status report_verdict(const tj_sim *sim, tj_stage_verdict worst, tj_error *error) {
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
                return (tj_outcome){TJ_STAGE_BROKEN, i};
            }
        }
    }
    return (tj_outcome){TJ_STAGE_DONE, 0};
}

tj_status tj_sim_audit(const tj_sim *sim, tj_error *error) {
    for (int j = sim->mesh.first; j < sim->mesh.last; j++) {
        sim->workspace->outcomes[j] = audit_track(&sim->mesh.tracks[j]);
    }
    const tj_stage_verdict worst = tj_stage_worst(sim);
    return worst.outcome.result == TJ_STAGE_DONE ? TJ_OK : report_verdict(sim, worst, error);
}

tj_status tj_sim_report_collapse(const tj_sim *sim, tj_error *error) {
    const tj_mesh_stats *stats = &sim->stats;
    return report_verdict(
        sim, (tj_stage_verdict){{TJ_STAGE_TOO_LONG, stats->rate_cell}, stats->rate_track}, error);
}

static void fill_ghosts(tj_sim *sim) {
    for (int j = sim->mesh.first; j < sim->mesh.last; j++) {
        tj_track *track = &sim->mesh.tracks[j];
        tj_boundary_fill(&sim->boundary, track, &track->now, sim->clock.time);
    }
}

tj_status tj_step_probe(tj_sim *sim, tj_error *error) {
    sim->boundary.inner_speed = 0;
    fill_ghosts(sim);
    const tj_stage_verdict worst =
        tj_stage_run((tj_stage){sim, .transverse = 1, .input_time = sim->clock.time});
    return worst.outcome.result >= TJ_STAGE_TOO_LONG ? report_verdict(sim, worst, error) : TJ_OK;
}

static void regrid_task(void *context, tj_cache *cache, int index) {
    const tj_sim *sim = context;
    tj_regrid_track(sim, &sim->mesh.tracks[index], sim->clock.time, true);
    tj_cache_charge(cache, TJ_PHASE_REGRID);
}

/* Once every track has been regridded at the clock's time. */
static tj_status take_stock(tj_sim *sim, tj_error *error) {
    const double time = sim->clock.time;
    tj_stats_combine(sim);
    sim->clock.zone_steps += sim->stats.zone_steps;
    sim->clock.retries += sim->stats.retries;
    if (sim->stats.status == TJ_OK) {
        return TJ_OK;
    }
    return tj_error_add(error, TJ_FAILED, "at t = %.9g, with %lld cells out to r = %.6g: %s", time,
                        (long long)sim->stats.cells, sim->stats.r_max,
                        sim->stats.status == TJ_BAD_INPUT
                            ? "the problem gives no physical gas where the domain has to grow"
                            : "out of memory");
}

/* The next time at which something is switched, if it comes before `stop`. */
static double next_event(const tj_sim *sim, double stop) {
    const tj_sim_config *config = &sim->config;
    const double engine_end = tj_engine_wanted(&config->engine) ? sim->engine.config.duration : 0;
    const double inflow_start = sim->boundary.inflow.from;
    const double cut = config->boundary.cut_time;
    stop = engine_end > sim->clock.time ? fmin(stop, engine_end) : stop;
    stop = inflow_start > sim->clock.time ? fmin(stop, inflow_start) : stop;
    return cut > sim->clock.time ? fmin(stop, cut) : stop;
}

double tj_sim_allowed_dt(const tj_sim *sim) {
    return sim->config.hydro.cfl / sim->stats.rate;
}

double tj_sim_next_dt(const tj_sim *sim) {
    return tj_substeps_plan(sim, next_event(sim, INFINITY) - sim->clock.time).length;
}

/* Takes all tracks through the substep that has the transverse terms, which is halved as need be.
 */
static tj_stage_verdict go_together(tj_sim *sim, tj_substep *substep, tj_retries *retries) {
    fill_ghosts(sim);
    for (;; substep->dt *= 0.5) {
        const tj_stage first =
            tj_stage_first(sim, sim->clock.time, substep->dt, substep->transverse);
        const tj_stage_verdict worst = sim->integrator->attempt(first);
        if (!tj_stage_retry(&first, worst.outcome.result, retries)) {
            return worst;
        }
    }
}

/* The next part of a step that is planned to last until `end`. */
static tj_status take_substeps(tj_sim *sim, tj_substeps *left, double end, tj_error *error) {
    const tj_mesh_stats *stats = &sim->stats;
    const double time = sim->clock.time;
    const double allowed = tj_sim_allowed_dt(sim);
    if (tj_step_collapses(allowed, time)) {
        return tj_sim_report_collapse(sim, error);
    }
    tj_substep next = tj_substeps_next(left, allowed, tj_substeps_apart(sim));
    const tj_domain_state extent = {stats->r_min, stats->r_max, stats->shock_radius,
                                    stats->inner_gas_speed};
    sim->boundary.inner_speed =
        tj_domain_inner_speed(&sim->config.boundary, extent, time, fmax(allowed, next.dt));
    const bool together = next.transverse > 0;
    tj_retries retries = {0};
    const tj_stage_verdict worst =
        together ? go_together(sim, &next, &retries)
                 : tj_subcycle_tracks(sim, next.count == left->count ? end : time + next.dt);
    if (worst.outcome.result >= TJ_STAGE_TOO_LONG) {
        return report_verdict(sim, worst, error);
    }
    tj_substeps_spend(left, next, retries.halvings == 0);
    sim->clock.time = left->count == 0 ? end : time + next.dt;
    sim->clock.substeps += next.count;
    sim->clock.retries += retries.halvings;
    if (together) {
        tj_workspace_sweep(sim->workspace, &sim->mesh, regrid_task, sim);
    }
    return take_stock(sim, error);
}

tj_status tj_sim_step(tj_sim *sim, double stop, tj_error *error) {
    const double start = sim->clock.time;
    const double limit = next_event(sim, stop);
    tj_substeps left = tj_substeps_plan(sim, limit - start);
    const double length = left.length;
    const double end = length < limit - start ? fmin(start + length, limit) : limit;
    /* A step that is cut short may end wherever both kinds of term have acted equally long. */
    do {
        const tj_status status = take_substeps(sim, &left, end, error);
        if (status != TJ_OK) {
            return status;
        }
    } while (left.count > 0 && left.transverse != left.length);
    sim->clock.dt = left.count > 0 ? length - left.length : length;
    sim->clock.step++;
    return TJ_OK;
}
