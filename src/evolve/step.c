#include "evolve/step.h"

#include <float.h>
#include <string.h>

#include "evolve/gravity.h"
#include "evolve/survey.h"
#include "evolve/update.h"
#include "evolve/workspace.h"
#include "mesh/domain.h"
#include "mesh/ranks.h"

enum { MOST_REDOS = 3, MOST_HALVINGS = 60, MOST_HALVINGS_FOR_BROKEN = 4 };

/* A step this much shorter than the time so far would take for ever to get anywhere. */
static const double collapsed_step = 1e-12;

/* The worst outcome of a stage, and the track that had it. */
typedef struct {
    tj_outcome outcome;
    int track;
} verdict;

static void update_task(void *context, tj_cache *cache, int index) {
    const tj_stage *stage = context;
    tj_workspace *workspace = stage->sim->workspace;
    if (workspace->due[index]) {
        workspace->outcomes[index] = tj_update_track(stage, cache, index);
    }
}

static verdict worst_outcome(const tj_sim *sim) {
    tj_outcome *outcomes = sim->workspace->outcomes;
    tj_ranks_share(&sim->mesh, outcomes, sizeof *outcomes);
    verdict worst = {outcomes[0], 0};
    for (int j = 1; j < sim->mesh.n_tracks; j++) {
        if (outcomes[j].result > worst.outcome.result) {
            worst = (verdict){outcomes[j], j};
        }
    }
    return worst;
}

/* Puts the unphysical cells' faces at first order. The tracks on both sides share those faces, and
 * are done again too, so that the stage stays conservative. */
static void lower_order(tj_sim *sim) {
    const tj_mesh *mesh = &sim->mesh;
    const tj_outcome *outcomes = sim->workspace->outcomes;
    for (int j = mesh->first; j < mesh->last; j++) {
        tj_track *track = &mesh->tracks[j];
        const bool troubled = outcomes[j].result == TJ_STAGE_UNPHYSICAL;
        sim->workspace->due[j] =
            troubled || (j > 0 && outcomes[j - 1].result == TJ_STAGE_UNPHYSICAL) ||
            (j + 1 < mesh->n_tracks && outcomes[j + 1].result == TJ_STAGE_UNPHYSICAL);
        track->any_first_order |= troubled;
        for (int i = 0; troubled && i < track->count; i++) {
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
        track->any_first_order = false;
    }
}

static void update_range(tj_stage *stage, int first, int last) {
    if (first < last) {
        tj_workspace_sweep(stage->sim->workspace, &stage->sim->mesh, first, last, update_task,
                           stage);
    }
}

/* One halo travels while the tracks that do not read it are done. Overlapping both would restart
 * the cache, which costs more than the wait; only the last rank, with one border, has to. */
static void update_tracks(tj_stage *stage) {
    const tj_mesh *mesh = &stage->sim->mesh;
    const bool topmost = mesh->last == mesh->n_tracks;
    const int first = topmost && mesh->first > 0 ? mesh->first + TJ_HALO : mesh->first;
    const int last = topmost ? mesh->last : mesh->last - TJ_HALO;
    tj_ranks_begin_exchange(mesh, stage->index);
    const bool room = tj_workspace_prepare(stage->sim->workspace, mesh);
    if (!topmost) {
        tj_ranks_end_exchange(mesh, stage->index, TJ_BELOW);
    }
    if (room) {
        update_range(stage, first, last);
    }
    tj_ranks_end_exchange(mesh, stage->index, topmost ? TJ_BELOW : TJ_ABOVE);
    if (room) {
        update_range(stage, mesh->first, first);
        update_range(stage, last, mesh->last);
    } else {
        stage->sim->workspace->outcomes[mesh->first] = (tj_outcome){TJ_STAGE_NO_MEMORY, 0};
    }
}

/* Cells that are still unphysical after the last redo keep their floors. */
static verdict run_stage(tj_stage stage) {
    tj_sim *sim = stage.sim;
    tj_mesh *mesh = &sim->mesh;
    tj_workspace *workspace = sim->workspace;
    memset(workspace->due, true, (size_t)mesh->n_tracks * sizeof *workspace->due);
    for (int redo = 0;; redo++) {
        update_tracks(&stage);
        const verdict worst = worst_outcome(sim);
        if (worst.outcome.result != TJ_STAGE_UNPHYSICAL || redo == MOST_REDOS) {
            restore_order(mesh, stage.index);
            return worst;
        }
        lower_order(sim);
    }
}

static verdict run_stages(tj_sim *sim, double dt) {
    const double time = sim->clock.time;
    const double power = tj_engine_power(&sim->engine, time, dt);
    const verdict first = run_stage((tj_stage){sim, 0, dt, dt, time, power});
    if (first.outcome.result >= TJ_STAGE_TOO_LONG) {
        return first;
    }
    tj_gravity_solve(sim, 1);
    return run_stage((tj_stage){sim, 1, dt, 0.5 * dt, time + dt, power});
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
    return tj_error_add(error, TJ_FAILED,
                        "%s at t = %.9g, step %lld, in cell %d of track %d (r = %.9g, dr = %.3g, "
                        "theta = %.6g): rho = %.6g, pressure = %.6g, W v = (%.6g, %.6g, %.6g)",
                        what, sim->clock.time, (long long)sim->clock.step, cell, index, record.r,
                        record.width, track->wedge.centre, prim->rho, prim->pressure, prim->u[TJ_R],
                        prim->u[TJ_THETA], prim->u[TJ_PHI]);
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
    int index = 0;
    while (index + 1 < sim->mesh.n_tracks && sim->surveys[index].rate != sim->survey.rate) {
        index++;
    }
    return report_verdict(sim, (verdict){{TJ_STAGE_TOO_LONG, sim->survey.rate_cell}, index}, error);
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
    const verdict worst = run_stage((tj_stage){sim, 0, 0, 0, sim->clock.time, 0});
    return worst.outcome.result >= TJ_STAGE_TOO_LONG ? report_verdict(sim, worst, error) : TJ_OK;
}

/* Makes the second stage's result the present state, then regrids and surveys it. */
static void finish_task(void *context, tj_cache *cache, int index) {
    tj_sim *sim = context;
    tj_track *track = &sim->mesh.tracks[index];
    const tj_state before = track->now;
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
    tj_workspace_sweep(sim->workspace, &sim->mesh, sim->mesh.first, sim->mesh.last, finish_task,
                       sim);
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
