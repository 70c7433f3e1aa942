#include "evolve/step.h"

#include "evolve/attempt.h"
#include "evolve/failure.h"
#include "evolve/regrid.h"
#include "evolve/statistics.h"
#include "evolve/subcycle.h"
#include "evolve/substeps.h"
#include "evolve/transparency.h"
#include "mesh/domain.h"

/* The next time at which something is switched, if it comes before `stop`. */
static double next_event(const tj_sim *sim, double stop) {
    const double time = sim->clock.time;
    const tj_inflow *inflow = &sim->boundary.inflow;
    const double events[] = {
        inflow->from, inflow->until, sim->config.boundary.cut_time,
        sim->gas.eos.kind == TJ_EOS_GAS_RADIATION ? sim->config.hydro.transparent_time : time,
        sim->cone.engine != NULL ? sim->engine.config.duration : time};
    for (size_t k = 0; k < sizeof events / sizeof *events; k++) {
        stop = events[k] > time ? fmin(stop, events[k]) : stop;
    }
    return tj_sources_next_event(&sim->sources, time, stop);
}

double tj_sim_allowed_dt(const tj_sim *sim) {
    return sim->config.hydro.cfl / sim->stats.rate;
}

double tj_sim_next_dt(const tj_sim *sim) {
    return tj_substeps_plan(sim, next_event(sim, INFINITY) - sim->clock.time).length;
}

static void steer_inner_boundary(tj_sim *sim, double dt) {
    const tj_mesh_stats *stats = &sim->stats;
    const tj_domain_state extent = {stats->r_min, stats->r_max, stats->shock_radius,
                                    stats->inner_gas_speed};
    sim->boundary.inner_speed =
        tj_domain_inner_speed(&sim->config.boundary, extent, sim->clock.time, dt);
}

static void fill_ghosts(tj_sim *sim) {
    for (int j = sim->mesh.first; j < sim->mesh.last; j++) {
        tj_track *track = &sim->mesh.tracks[j];
        tj_boundary_fill(&sim->boundary, track, &track->now, sim->clock.time);
    }
}

static void regrid_task(void *context, int thread, int index) {
    const tj_sim *sim = context;
    tj_regrid_track(sim, tj_workspace_cache(sim->workspace, thread), index, sim->clock.time, true);
}

/* Once every track has been regridded at the clock's time. */
static tj_status take_stock(tj_sim *sim, tj_error *error) {
    tj_stats_combine(sim);
    tj_sources_settle(&sim->sources);
    sim->clock.zone_steps += sim->stats.zone_steps;
    sim->clock.retries += sim->stats.retries;
    if (sim->stats.status == TJ_OK) {
        return TJ_OK;
    }
    return tj_error_add(error, TJ_FAILED, "at t = %.9g, with %lld cells out to r = %.6g: %s",
                        sim->clock.time, (long long)sim->stats.cells, sim->stats.r_max,
                        sim->stats.status == TJ_BAD_INPUT
                            ? "the problem gives no physical gas where the domain has to grow"
                            : "out of memory");
}

/* The next part of a step that is planned to last until `end`: the substep that has the transverse
 * terms, which all tracks take together, or a run of radial ones, which each takes by itself. */
static tj_status take_substeps(tj_sim *sim, tj_substeps *left, double end, tj_error *error) {
    const double time = sim->clock.time;
    const double allowed = tj_sim_allowed_dt(sim);
    if (tj_step_collapses(allowed, time)) {
        return tj_sim_report_collapse(sim, error);
    }
    tj_substep next = tj_substeps_next(left, allowed, tj_substeps_apart(sim));
    const bool together = next.transverse > 0;
    steer_inner_boundary(sim, fmax(allowed, next.dt));

    int halvings = 0;
    tj_stage_verdict worst;
    if (together) {
        fill_ghosts(sim);
        worst =
            tj_attempt_substep((tj_scope){.sim = sim}, time, &next.dt, next.transverse, &halvings);
    } else {
        worst = tj_subcycle_tracks(sim, next.count == left->count ? end : time + next.dt);
    }
    if (tj_stage_failed(worst)) {
        return tj_report_verdict(sim, worst, error);
    }

    tj_substeps_spend(left, next, halvings == 0);
    sim->clock.time = left->count == 0 ? end : time + next.dt;
    sim->clock.substeps += next.count;
    sim->clock.retries += halvings;
    if (together) {
        tj_sweep(sim->sweeper, regrid_task, sim);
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
    return tj_free_photons(sim) ? tj_step_probe(sim, error) : TJ_OK;
}

tj_status tj_step_probe(tj_sim *sim, tj_error *error) {
    const double time = sim->clock.time;
    tj_stats_renew(sim); /* the stage needs the field of any self-gravity */
    sim->boundary.inner_speed = 0;
    fill_ghosts(sim);
    const tj_stage_verdict worst =
        tj_attempt_stage((tj_scope){.sim = sim},
                         &(tj_stage){sim, .transverse = 1, .start_time = time, .input_time = time});
    if (tj_stage_failed(worst)) {
        return tj_report_verdict(sim, worst, error);
    }
    tj_stats_renew(sim);
    return TJ_OK;
}
