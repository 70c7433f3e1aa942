#include "evolve/substeps.h"

#include <math.h>

/* The work of a radial substep, over that of one with the transverse terms. */
static const double radial_work = 0.5;

/* Signals grow during a step. A substep may be this much longer than they would have it. */
static const double slack = 1.1;

/* The ends of the domain may go this fraction of the time without news of the flow. */
static const double unsteered = 0.01;

int tj_substeps_most(const tj_sim *sim) {
    const int most = sim->config.hydro.substeps;
    return sim->integrator->stages == 1 && sim->mesh.n_tracks > 1 ? most - (most + 1) % 2 : 1;
}

/* The largest of the cells' rates is convex in the transverse weight, so this is never too low. */
static double rate_with(const tj_sim *sim, int count) {
    const tj_mesh_stats *stats = &sim->stats;
    const double share = count > 1 ? (count - 1.0) / (tj_substeps_most(sim) - 1) : 0;
    return stats->rate + share * (stats->long_rate - stats->rate);
}

static double length_of(const tj_sim *sim, int count) {
    return count * sim->config.hydro.cfl / rate_with(sim, count);
}

static double headway(const tj_sim *sim, int count) {
    return length_of(sim, count) / (1 + radial_work * (count - 1));
}

/* Whether the engine is about to outgrow the signals, which know only of its last step. In cold gas
 * they would allow a long step, and the tracks would go through half of it without feeling each
 * other. */
static bool engine_wakes(const tj_sim *sim, double length) {
    const tj_clock *clock = &sim->clock;
    const bool unfelt = clock->step == 0 && sim->engine.config.kind == TJ_ENGINE_NOZZLE;
    const double felt =
        unfelt ? 0 : tj_engine_power(&sim->engine, clock->time - clock->dt, clock->dt);
    return tj_engine_power(&sim->engine, clock->time, length) > 2 * felt;
}

tj_substeps tj_substeps_plan(const tj_sim *sim, double longest) {
    /* Gas that a boundary gives has had the transverse terms all along. The mismatch would be an
     * error of first order, except in the undisturbed medium that lies outside. A cone keeps its
     * substeps: it has no transverse gradient but at its edge, and the error stays below the
     * mesh's. */
    const int most = tj_boundary_feeds(&sim->boundary, sim->clock.time) ? 1 : tj_substeps_most(sim);
    /* Nothing sees the flow within a step, so substeps must not put off its next sample for long.
     */
    const double interval = sim->config.hydro.watched_every;
    const double unseen = interval > 0 ? 0.5 * interval * sim->clock.time : (double)INFINITY;
    int count = 1;
    while (count < most && length_of(sim, count) < longest && length_of(sim, count + 2) <= unseen &&
           headway(sim, count + 2) > headway(sim, count) &&
           !engine_wakes(sim, fmin(length_of(sim, count + 2), longest))) {
        count += 2;
    }
    const double length = fmin(length_of(sim, count), longest);
    return (tj_substeps){length, count, length};
}

int tj_substeps_needed(double length, double allowed_dt) {
    return (int)fmin(fmax(ceil(length / (slack * allowed_dt)), 1), 1e9);
}

double tj_substeps_apart(const tj_sim *sim) {
    const tj_boundary_config *ends = &sim->config.boundary;
    const double time = sim->clock.time;
    const bool steered = ends->grow || (time >= ends->cut_time &&
                                        (ends->inner_speed > 0 || ends->inner_fraction > 0));
    return sim->sources.couple_tracks ? 0 : steered ? unsteered * time : (double)INFINITY;
}

tj_substep tj_substeps_next(tj_substeps *left, double allowed_dt, double apart) {
    const int needed = tj_substeps_needed(left->length, allowed_dt);
    left->count = needed > left->count ? needed : left->count;
    const double dt = left->length / left->count;
    const double radial = left->transverse > 0
                              ? fmin((left->length - 0.5 * left->transverse) / dt, left->count - 1)
                              : left->count;
    if (radial < 1) {
        return (tj_substep){dt, left->transverse / dt, 1};
    }
    const int count = (int)fmax(fmin(radial, apart / dt), 1);
    return (tj_substep){count * dt, 0, count};
}

void tj_substeps_spend(tj_substeps *left, tj_substep taken, bool whole) {
    left->length -= taken.dt;
    left->count -= whole ? taken.count : 0;
    left->transverse =
        whole && taken.transverse > 0 ? 0 : left->transverse - taken.transverse * taken.dt;
}
