#include "evolve/step.h"

#include <float.h>
#include <stdio.h>

#include "evolve/gravity.h"
#include "evolve/survey.h"
#include "evolve/update.h"
#include "evolve/workspace.h"
#include "mesh/domain.h"
#include "mesh/halo.h"
#include "mesh/ranks.h"

enum { MOST_REDOS = 3, MOST_HALVINGS = 60, MOST_HALVINGS_FOR_BROKEN = 4 };

/* A step this much shorter than the time so far would take for ever to get anywhere. */
static const double collapsed_step = 1e-12;

/* The worst outcome of a stage, and the track that had it. */
typedef struct {
    tj_outcome outcome;
    int track;
} verdict;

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

static void update_task(void *context, tj_cache *cache, int index) {
    const tj_stage *stage = context;
    if (!stage->redoing || is_disturbed(&stage->sim->mesh, index)) {
        stage->sim->workspace->outcomes[index] = tj_update_track(stage, cache, index);
    }
}

static void keep_worse(void *earlier, const void *later) {
    verdict *worst = earlier;
    const verdict *other = later;
    *worst = other->outcome.result > worst->outcome.result ? *other : *worst;
}

static verdict worst_outcome(const tj_sim *sim) {
    const tj_mesh *mesh = &sim->mesh;
    verdict worst = {{TJ_STAGE_DONE, 0}, 0};
    for (int j = mesh->first; j < mesh->last; j++) {
        keep_worse(&worst, &(verdict){sim->workspace->outcomes[j], j});
    }
    tj_comm_combine(mesh->comm, &worst, sizeof worst, keep_worse);
    return worst;
}

/* Puts the unphysical cells' faces at first order. */
static void lower_order(tj_sim *sim) {
    for (int j = sim->mesh.first; j < sim->mesh.last; j++) {
        tj_track *track = &sim->mesh.tracks[j];
        track->troubled = sim->workspace->outcomes[j].result == TJ_STAGE_UNPHYSICAL;
        track->any_first_order |= track->troubled;
        for (int i = 0; track->troubled && i < track->count; i++) {
            track->first_order[i] |= track->health[i] == TJ_CELL_UNPHYSICAL;
        }
    }
}

static void restore_order(const tj_mesh *mesh, int stage) {
    for (int j = mesh->first; j < mesh->last; j++) {
        tj_track *track = &mesh->tracks[j];
        for (int i = 0; track->any_first_order && i < track->count; i++) {
            track->stage_ledger[stage].events[TJ_EVENT_FIRST_ORDER] += track->first_order[i];
            track->first_order[i] = 0;
        }
        track->any_first_order = track->troubled = false;
    }
}

static void update_tracks(tj_stage *stage) {
    const tj_mesh *mesh = &stage->sim->mesh;
    tj_workspace *workspace = stage->sim->workspace;
    tj_halo_exchange(mesh, stage->index);
    if (tj_workspace_prepare(workspace, mesh)) {
        tj_workspace_sweep(workspace, mesh, update_task, stage);
    } else {
        workspace->outcomes[mesh->first] = (tj_outcome){TJ_STAGE_NO_MEMORY, 0};
    }
}

/* Cells that are still unphysical after the last redo keep their floors. */
static verdict run_stage(tj_stage stage) {
    for (int redo = 0;; redo++) {
        update_tracks(&stage);
        const verdict worst = worst_outcome(stage.sim);
        if (worst.outcome.result != TJ_STAGE_UNPHYSICAL || redo == MOST_REDOS) {
            restore_order(&stage.sim->mesh, stage.index);
            return worst;
        }
        lower_order(stage.sim);
        stage.redoing = true;
    }
}

static verdict run_stages(tj_sim *sim, double dt) {
    const double time = sim->clock.time;
    const double power = tj_engine_power(&sim->engine, time, dt);
    const tj_direction axis = tj_nozzle_axis(&sim->engine.config, time + 0.5 * dt);
    if (sim->config.hydro.integrator == TJ_HANCOCK) {
        tj_gravity_foresee(sim, 0.5 * dt);
        return run_stage((tj_stage){sim, 0, dt, dt, time, power, axis, true, false});
    }
    const verdict first = run_stage((tj_stage){sim, 0, dt, dt, time, power, axis, false, false});
    if (first.outcome.result >= TJ_STAGE_TOO_LONG) {
        return first;
    }
    tj_gravity_solve(sim, 1);
    return run_stage((tj_stage){sim, 1, dt, 0.5 * dt, time + dt, power, axis, false, false});
}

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

static tj_status report_verdict(const tj_sim *sim, verdict worst, tj_error *error) {
    if (worst.outcome.result == TJ_STAGE_NO_MEMORY) {
        return tj_error_add(error, TJ_FAILED, "out of memory with %lld cells",
                            (long long)sim->survey.cells);
    }
    return report(sim,
                  worst.outcome.result == TJ_STAGE_BROKEN ? "the state cannot be repaired"
                                                          : "the time step collapsed",
                  worst.track, worst.outcome.cell, error);
}

static tj_outcome audit_track(const tj_track *track) {
    for (int v = 0; v < TJ_VARIABLES; v++) {
        for (int i = 0; i < track->count; i++) {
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
    const verdict worst = worst_outcome(sim);
    return worst.outcome.result == TJ_STAGE_DONE ? TJ_OK : report_verdict(sim, worst, error);
}

tj_status tj_sim_report_collapse(const tj_sim *sim, tj_error *error) {
    const tj_survey *survey = &sim->survey;
    return report_verdict(
        sim, (verdict){{TJ_STAGE_TOO_LONG, survey->rate_cell}, survey->rate_track}, error);
}

static void prepare_boundaries(tj_sim *sim, double inner_speed) {
    sim->boundary.inner_speed = inner_speed;
    for (int j = sim->mesh.first; j < sim->mesh.last; j++) {
        tj_track *track = &sim->mesh.tracks[j];
        tj_boundary_fill(&sim->boundary, track, &track->now, sim->clock.time);
    }
}

tj_status tj_step_probe(tj_sim *sim, tj_error *error) {
    prepare_boundaries(sim, 0);
    const verdict worst = run_stage((tj_stage){sim, .input_time = sim->clock.time});
    return worst.outcome.result >= TJ_STAGE_TOO_LONG ? report_verdict(sim, worst, error) : TJ_OK;
}

/* Makes the second stage's result the present state, then regrids and surveys it. */
static void finish_task(void *context, tj_cache *cache, int index) {
    tj_sim *sim = context;
    tj_track *track = &sim->mesh.tracks[index];
    const tj_state before = track->now;
    if (sim->config.hydro.integrator == TJ_HANCOCK) {
        track->now = track->mid;
        track->mid = before;
        tj_ledger_add(&track->ledger, &track->stage_ledger[0]);
    } else {
        track->now = track->next;
        track->next = before;
        /* Half of what the first stage added survives into the result. */
        for (int account = 0; account < TJ_ACCOUNTS; account++) {
            for (int v = 0; v < TJ_VARIABLES; v++) {
                track->stage_ledger[0].account[account][v] *= 0.5;
            }
        }
        track->stage_ledger[0].lost_outflow *= 0.5;
        track->stage_ledger[0].inside *= 0.5;
        tj_ledger_add(&track->stage_ledger[1], &track->stage_ledger[0]);
        tj_ledger_add(&track->ledger, &track->stage_ledger[1]);
    }

    const double shock_radius = sim->survey.shock_radius;
    const tj_refine_config refine = tj_refine_zoom(&sim->config.refine, sim->clock.step);
    const bool refining = sim->mesh.config.motion == TJ_MOTION_MOVING && sim->config.refine.enabled;
    tj_error error; /* too large to clear for every track */
    error.length = 0;
    error.count = 0;
    const tj_status adjusted =
        tj_domain_adjust(&sim->boundary, &sim->gas, shock_radius, sim->clock.time, track, &error);
    const bool regridded =
        adjusted == TJ_OK && (!refining || tj_refine_track(&refine, &sim->gas, &sim->mesh,
                                                           shock_radius, sim->clock.time, track));
    sim->surveys[index] = tj_survey_track(sim, track);
    sim->surveys[index].status = regridded ? TJ_OK : adjusted != TJ_OK ? adjusted : TJ_FAILED;
    tj_cache_charge(cache, TJ_PHASE_REGRID);
}

static tj_status finish_step(tj_sim *sim, double dt, double time, tj_error *error) {
    sim->clock.time = time;
    sim->clock.dt = dt;
    sim->clock.step++;
    sim->clock.zone_steps += sim->survey.cells;
    tj_workspace_sweep(sim->workspace, &sim->mesh, finish_task, sim);
    tj_survey_combine(sim);
    if (sim->survey.status == TJ_OK) {
        return TJ_OK;
    }
    return tj_error_add(error, TJ_FAILED, "at t = %.9g, with %lld cells out to r = %.6g: %s", time,
                        (long long)sim->survey.cells, sim->survey.r_max,
                        sim->survey.status == TJ_BAD_INPUT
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
    return sim->config.hydro.cfl / sim->survey.rate;
}

double tj_sim_next_dt(const tj_sim *sim) {
    return fmin(tj_sim_allowed_dt(sim), next_event(sim, INFINITY) - sim->clock.time);
}

tj_status tj_sim_step(tj_sim *sim, double stop, tj_error *error) {
    const tj_survey *survey = &sim->survey;
    const double time = sim->clock.time;
    const double allowed = tj_sim_allowed_dt(sim);
    const double shortest = collapsed_step * fabs(time);
    if (!(allowed > shortest && allowed <= DBL_MAX)) {
        return tj_sim_report_collapse(sim, error);
    }
    const tj_domain_state extent = {survey->r_min, survey->r_max, survey->shock_radius,
                                    survey->inner_gas_speed};
    prepare_boundaries(sim, tj_domain_inner_speed(&sim->config.boundary, extent, time, allowed));

    const double limit = next_event(sim, stop);
    bool lands = time + allowed >= limit;
    double dt = lands ? limit - time : allowed;
    for (int halvings = 0, broken = 0;; halvings++) {
        const verdict worst = run_stages(sim, dt);
        if (worst.outcome.result < TJ_STAGE_TOO_LONG) {
            sim->clock.retries += halvings;
            return finish_step(sim, dt, lands ? limit : time + dt, error);
        }
        broken += worst.outcome.result == TJ_STAGE_BROKEN;
        if (worst.outcome.result == TJ_STAGE_NO_MEMORY || broken > MOST_HALVINGS_FOR_BROKEN ||
            halvings == MOST_HALVINGS || dt <= shortest) {
            return report_verdict(sim, worst, error);
        }
        dt *= 0.5;
        lands = false;
    }
}
