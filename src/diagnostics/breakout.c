#include "diagnostics/breakout.h"

/* A surface with no pressure outside it flows off at a few times its speed of sound, which is far
 * below that of escape. So a breakout is faster than escape, and than this. */
static const double slowest_breakout = 0.01;
/* The W v of a jet. A coarse mesh loads one with the star's gas, so this is low. */
static const double slowest_jet = 0.5;
/* Beyond this share of the radius, any strong shock speeds up in the thinning gas. */
static const double skin = 0.9;
/* An engine that fades has stopped once this share of its energy is left. */
static const double spent = 0.01;

static const struct {
    const char *name, *sentence;
} fates[TJ_FATES] = {
    [TJ_FATE_INSIDE] = {"inside", "the jet has not broken out of the star yet"},
    [TJ_FATE_BROKE_OUT] = {"broke_out", "the jet broke out of the star"},
    [TJ_FATE_EARLIER] = {"earlier", "gas broke out of the star before this run began"},
    [TJ_FATE_CHOKED] = {"choked", "the jet was choked inside the star"},
    [TJ_FATE_NO_ENGINE] = {"no_engine", "there is no engine, so no jet can break out of the star"},
};

const char *tj_fate_name(tj_fate fate) {
    return fates[fate].name;
}

const char *tj_fate_sentence(tj_fate fate) {
    return fates[fate].sentence;
}

double tj_engine_stop(const tj_sim *sim) {
    const tj_engine_config *engine = &sim->engine.config;
    const tj_inflow *inflow = &sim->boundary.inflow;
    const double faded =
        tj_is_set(engine->power_file) ? HUGE_VAL : -log(spent) * engine->decay_time;
    return fmax(tj_engine_wanted(engine) ? fmin(engine->duration, faded) : (double)NAN,
                inflow->table.grid.table.rows > 0 ? inflow->until : (double)NAN);
}

/* Whether any cell between two radii moves outwards with more than this W v. */
static bool has_fast_gas(const tj_sim *sim, double inner, double outer, double slowest) {
    bool seen = false;
    for (int j = sim->mesh.first; j < sim->mesh.last; j++) {
        const tj_state *state = &sim->mesh.tracks[j].now;
        for (int i = sim->mesh.tracks[j].count - 1;
             i >= 0 && state->face[i] + state->face[i + 1] > 2 * inner; i--) {
            seen |= state->prim[TJ_U_R][i] > slowest && state->face[i] < outer;
        }
    }
    return tj_comm_max(sim->mesh.comm, seen);
}

tj_fate tj_jet_fate(const tj_sim *sim, double star_radius) {
    const double stop = tj_engine_stop(sim);
    const double escape = sqrt(2 * tj_spacetime_total_mass(&sim->spacetime) / star_radius);
    const bool erupted = has_fast_gas(sim, star_radius, INFINITY, fmax(escape, slowest_breakout));
    if (sim->clock.step == 0 && erupted) {
        return TJ_FATE_EARLIER;
    }
    if (isnan(stop)) {
        return TJ_FATE_NO_ENGINE;
    }
    if (erupted && has_fast_gas(sim, 0.5 * star_radius, skin * star_radius, slowest_jet)) {
        return TJ_FATE_BROKE_OUT;
    }
    const bool choked = sim->clock.time > stop + star_radius &&
                        !has_fast_gas(sim, 0, skin * star_radius, slowest_jet);
    return choked ? TJ_FATE_CHOKED : TJ_FATE_INSIDE;
}
