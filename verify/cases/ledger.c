/* The jet itself, at low resolution, with everything that adds, removes or rearranges gas: the
 * engine, splits and merges, the growing domain, the cut, and the moving inner boundary. */
#include <math.h>

#include "base/units.h"
#include "reference/nozzle.h"
#include "verify/figure.h"

enum { SAMPLES = 1000 };
enum { MASS, ANGULAR_MOMENTUM, ENERGY, TRACER, BOOKS };

static const struct {
    const char *name;
    int variable;
} books[BOOKS] = {[MASS] = {"mass", TJ_MASS},
                  [ANGULAR_MOMENTUM] = {"angular momentum", TJ_S_PHI},
                  [ENERGY] = {"energy", TJ_TAU},
                  [TRACER] = {"engine's gas", TJ_TRACER_MASS}};

typedef struct {
    double largest[BOOKS]; /* that the mesh has held so far */
    double worst[BOOKS];   /* residual, over that */
    int samples;
    double seconds[SAMPLES], residual[BOOKS][SAMPLES];
    double r_max; /* at the start */
    double shock_fraction;
    double early_floors; /* the energy that floors added before the cut */
    int64_t unphysical;
    int64_t ragged; /* ends of tracks that are not the domain's */
    tj_totals totals;
    tj_mesh_stats stats;
    tj_sim_config config;
    int64_t regrids;
} watch;

static int64_t count_unphysical(const tj_sim *sim) {
    int64_t count = 0;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        for (int i = 0; i < track->count; i++) {
            count += !(track->now.prim[TJ_RHO][i] > 0 && track->now.prim[TJ_PRESSURE][i] > 0);
        }
    }
    return count;
}

static int count_ragged(const tj_sim *sim) {
    int count = 0;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        count += (track->now.face[0] != sim->stats.r_min) +
                 (track->now.face[track->count] != sim->stats.r_max);
    }
    return count;
}

static void audit(watch *seen, double time) {
    const double seconds = time * TJ_UNIT_TIME;
    const int n = seen->samples;
    const bool sample =
        seconds > 0 && n < SAMPLES && (n == 0 || seconds > 1.03 * seen->seconds[n - 1]);
    for (int b = 0; b < BOOKS; b++) {
        const int variable = books[b].variable;
        seen->largest[b] = tj_worst(seen->largest[b], fabs(seen->totals.held.q[variable]));
        const double residual = fabs(tj_totals_residual(&seen->totals, variable));
        const double relative = residual == 0 ? 0 : residual / seen->largest[b];
        seen->worst[b] = tj_worst(seen->worst[b], relative);
        if (sample) {
            seen->seconds[n] = seconds;
            seen->residual[b][n] = seen->worst[b] > 0 ? seen->worst[b] : NAN;
        }
    }
    seen->samples += sample;
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    seen->totals = tj_sim_totals(sim);
    seen->stats = sim->stats;
    audit(seen, sim->clock.time);
    seen->unphysical += count_unphysical(sim);
    seen->ragged += count_ragged(sim);
    seen->shock_fraction =
        tj_worst(seen->shock_fraction, sim->stats.shock_radius / sim->stats.r_max);
    if (sim->clock.step == 0) {
        seen->r_max = sim->stats.r_max;
        seen->config = sim->config;
    }
    if (sim->stats.r_min < sim->config.boundary.cut_radius) {
        seen->early_floors = seen->totals.ledger.account[TJ_ACCOUNT_FLOOR][TJ_TAU];
    }
    if (last) {
        seen->regrids = tj_regrids(sim);
    }
}

/* A ledger that closes because nothing happened would prove nothing. */
static int idle_mechanisms(const watch *seen) {
    const tj_ledger *ledger = &seen->totals.ledger;
    return (ledger->events[TJ_EVENT_SPLIT] == 0) + (ledger->events[TJ_EVENT_MERGE] == 0) +
           (ledger->account[TJ_ACCOUNT_ENGINE][TJ_MASS] == 0) +
           (ledger->account[TJ_ACCOUNT_DOMAIN][TJ_S_PHI] == 0) +
           (seen->stats.r_max <= seen->r_max) +
           (seen->stats.r_min <= seen->config.boundary.cut_radius);
}

static void check_engine(tj_trial *trial, const watch *seen) {
    const ref_nozzle paper = {.power = 2e51 / TJ_UNIT_POWER,
                              .decay_time = 0.1 / TJ_UNIT_TIME,
                              .eta = 100,
                              .lorentz = 5,
                              .radius = 88,
                              .mass = 3};
    const ref_injection exact =
        ref_nozzle_injection(&paper, seen->config.mesh.r_min, 0.03 / TJ_UNIT_TIME);
    const double *added = seen->totals.ledger.account[TJ_ACCOUNT_ENGINE];
    const double energy = added[TJ_MASS] + added[TJ_TAU];
    tj_record_value(trial, energy * TJ_UNIT_ENERGY, "injected energy in erg");
    tj_check_at_most(trial, tj_relative_error(energy, exact.energy), 1e-9,
                     "injected energy, against the paper's engine");
    tj_check_at_most(trial, tj_relative_error(added[TJ_MASS], exact.mass), 1e-9,
                     "injected mass, against the paper's engine");
    /* The floors have an account of their own, which must not be where errors hide. Before the cut
     * they mostly heat the torus, which so few tracks do not resolve. */
    const double floors = seen->totals.ledger.account[TJ_ACCOUNT_FLOOR][TJ_TAU];
    tj_record_value(trial, seen->early_floors / energy,
                    "energy from floors before the cut, over the engine's");
    tj_check_margin(tj_check_at_most(trial, fabs(floors - seen->early_floors) / energy, 0.02,
                                     "energy from floors after the cut, over the engine's"),
                    10);
}

/* The engine leans and wobbles, and stops early. */
static void check_3d(tj_trial *trial, int rings) {
    watch *seen = tj_trial_alloc(trial, 1, sizeof *seen);
    if (seen == NULL || !tj_trial_run(trial, "jet", observe, seen,
                                      "mesh.n_theta=%d mesh.n_phi=%d start.perturbation=0.1 "
                                      "engine.tilt=0.2 engine.wobble=0.1 "
                                      "engine.duration=3 ms boundary.cut_time=4 ms time.end=25 ms",
                                      rings, 2 * rings)) {
        return;
    }
    for (int b = 0; b < BOOKS; b++) {
        tj_check_at_most(trial, seen->worst[b], 1e-11, "3D: largest residual of %s", books[b].name);
    }
    tj_check_at_most(trial, idle_mechanisms(seen) + (double)seen->unphysical, 0,
                     "3D: unused mechanisms, and unphysical cells");
}

static void run(tj_trial *trial, tj_tier tier) {
    check_3d(trial, tier == TJ_TIER_GATE ? 4 : 8);
    watch *seen = tj_trial_alloc(trial, 1, sizeof *seen);
    const int tracks = tier == TJ_TIER_GATE ? 8 : 16;
    if (seen == NULL || !tj_trial_run(trial, "jet", observe, seen, "mesh.n_theta=%d time.end=%s",
                                      tracks, tier == TJ_TIER_GATE ? "0.3 s" : "1000 s")) {
        return;
    }
    tj_figure *figure =
        tj_figure_plot(trial, (tj_axes){.name = "residuals",
                                        .title = "What the ledger leaves unexplained",
                                        .x_label = "time (s)",
                                        .y_label = "largest relative residual so far",
                                        .log_x = true,
                                        .log_y = true});
    for (int b = 0; b < BOOKS; b++) {
        tj_check_at_most(trial, seen->worst[b], 1e-11, "largest residual of %s", books[b].name);
        tj_figure_series(figure, TJ_DRAW_LINE, books[b].name, seen->samples, seen->seconds,
                         seen->residual[b]);
    }
    check_engine(trial, seen);
    tj_check_at_most(trial, (double)seen->unphysical, 0,
                     "cells without a positive density and pressure");
    tj_check_at_most(trial, (double)seen->ragged, 0, "ends of tracks that are not the domain's");
    tj_check_at_most(trial, seen->shock_fraction, 0.8,
                     "largest shock radius over the outer boundary's");
    tj_check_at_most(trial, idle_mechanisms(seen), 0,
                     "unused of split, merge, engine, cut, growth and inner motion");
    tj_record_value(trial, (double)seen->regrids, "splits and merges, %d tracks", tracks);
}

const tj_case tj_ledger_case = {
    .name = "ledger",
    .summary = "the jet's conservation, with regridding, moving boundaries and the engine on",
    .cost = {3, 30},
    .run = run,
};
