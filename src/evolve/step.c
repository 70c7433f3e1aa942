#include "evolve/step.h"

#include "evolve/attempt.h"
#include "evolve/failure.h"
#include "evolve/local/split_step.h"
#include "evolve/regrid.h"
#include "evolve/statistics.h"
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

double tj_sim_next_dt(const tj_sim *sim) {
    return fmin(sim->plan.length, next_event(sim, INFINITY) - sim->clock.time);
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
    tj_regrid_track(sim, tj_workspace_cache(sim->workspace, thread), index);
}

static void accept_task(void *context, int thread, int index) {
    const tj_sim *sim = context;
    tj_accept_step(sim, &sim->mesh.tracks[index]);
    sim->workspace->progress[index].zone_steps = sim->mesh.tracks[index].count;
    regrid_task(context, thread, index);
}

/* Once every track has been regridded at the clock's time. */
static tj_status take_stock(tj_sim *sim, tj_error *error) {
    tj_stats_combine(sim);
    tj_sources_settle(&sim->sources);
    sim->clock.zone_steps += sim->stats.zone_steps;
    sim->clock.retries += sim->stats.retries;
    if (sim->stats.status == TJ_OK) {
        tj_plan_step(sim);
        return TJ_OK;
    }
    return tj_error_add(error, TJ_FAILED, "at t = %.9g, with %lld cells out to r = %.6g: %s",
                        sim->clock.time, (long long)sim->stats.cells, sim->stats.r_max,
                        sim->stats.status == TJ_BAD_INPUT
                            ? "the problem gives no physical gas where the domain has to grow"
                            : "out of memory");
}

tj_status tj_sim_step(tj_sim *sim, double stop, tj_error *error) {
    tj_clock *clock = &sim->clock;
    const double allowed = tj_sim_allowed_dt(sim);
    if (tj_step_collapses(allowed, clock->time)) {
        return tj_sim_report_collapse(sim, error);
    }
    const double limit = next_event(sim, stop);
    const double length = fmin(sim->plan.length, limit - clock->time);
    const double end = length < limit - clock->time ? fmin(clock->time + length, limit) : limit;
    const bool split = length > allowed;
    steer_inner_boundary(sim, fmax(allowed, length));

    double dt = length;
    if (!split) {
        fill_ghosts(sim);
    }
    const tj_stage_verdict worst = split ? tj_split_step(sim, end) : tj_attempt_step(sim, &dt);
    if (tj_stage_failed(worst)) {
        return tj_report_verdict(sim, worst, error);
    }
    clock->time = dt == length ? end : clock->time + dt;
    clock->dt = dt;
    clock->step++;
    clock->substeps += split ? llround(length / allowed) : 1;
    tj_sweep(sim->sweeper, split ? regrid_task : accept_task, sim);
    const tj_status status = take_stock(sim, error);
    return status == TJ_OK && tj_free_photons(sim) ? tj_step_probe(sim, error) : status;
}

tj_status tj_step_probe(tj_sim *sim, tj_error *error) {
    const double time = sim->clock.time;
    tj_stats_renew(sim); /* the stage needs the field of any self-gravity */
    sim->boundary.inner_speed = 0;
    fill_ghosts(sim);
    tj_sources_prepare(&sim->sources, 0, 0);
    const tj_stage_verdict worst = tj_attempt_stage(
        (tj_scope){.sim = sim}, &(tj_stage){sim, .radial = true, .transverse = true,
                                            .start_time = time, .input_time = time});
    if (tj_stage_failed(worst)) {
        return tj_report_verdict(sim, worst, error);
    }
    tj_stats_renew(sim);
    return TJ_OK;
}
