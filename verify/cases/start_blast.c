/* What the afterglow and blast presets start with: the wave or the ball, and the medium. */
#include <math.h>

#include "base/units.h"
#include "reference/blandford_mckee.h"
#include "verify/contents.h"
#include "verify/norms.h"

static const double proton = 1 / TJ_UNIT_NUMBER_DENSITY;
static const double temperature = 1e-9;

typedef struct {
    const char *name, *preset, *overrides;
    ref_explosion explosion;
    double lorentz;
    double cone; /* its half-angle, in the simulated hemisphere */
} wave;

typedef struct {
    ref_explosion explosion;
    double time;
} instant;

static ref_fluid shocked(const void *context, double r, double theta) {
    (void)theta;
    const instant *at = context;
    const ref_bm_gas gas =
        ref_bm_at(at->explosion, at->time, ref_bm_chi(at->explosion, at->time, r));
    return (ref_fluid){gas.rho, gas.pressure, .u_r = sqrt(gas.lorentz * gas.lorentz - 1)};
}

static ref_fluid medium(const void *context, double r, double theta) {
    (void)theta;
    const ref_explosion *explosion = context;
    const double rho = explosion->rho * pow(r, -explosion->slope);
    return (ref_fluid){.rho = rho, .pressure = temperature * rho};
}

static void check_energy(tj_trial *trial, const tj_sim *sim, const void *context) {
    const wave *of = context;
    const double asked = of->explosion.energy * (1 - cos(of->cone)) / 2;
    tj_check_at_most(trial, tj_relative_error(tj_sim_totals(sim).held.q[TJ_TAU], asked), 0.003,
                     "%s: the energy", of->name);
}

static void inspect_wave(tj_trial *trial, const tj_sim *sim, const void *context) {
    const wave *of = context;
    const instant now = {of->explosion, sim->clock.time};
    const double shock = ref_bm_radius(of->explosion, now.time);
    const double depth = now.time - shock;
    const double core = fmax(0.5 * of->cone, sim->mesh.tracks[0].wedge.upper);
    check_energy(trial, sim, of);
    tj_check_at_most(trial, tj_relative_error(now.time, ref_bm_time(of->explosion, of->lorentz)),
                     0.003, "%s: the age", of->name);
    tj_check_at_least(trial, sim->stats.r_min / shock, 0.01,
                      "%s: the inner boundary, over the shock", of->name);

    const ref_body gas = {shocked, &now, .origin = now.time};
    tj_check_contents(trial, sim, &gas, (ref_region){now.time - 2 * depth, shock, 0, core},
                      tj_trial_text(trial, "%s: the wave to chi = 2", of->name));
    tj_check_contents(trial, sim, &gas,
                      (ref_region){now.time - 8 * depth, now.time - 2 * depth, 0, core},
                      tj_trial_text(trial, "%s: the wave from chi = 2 to 8", of->name));

    const ref_body around = {.at = medium, .context = &of->explosion};
    tj_check_contents(trial, sim, &around, (ref_region){now.time, INFINITY, 0, core},
                      tj_trial_text(trial, "%s: the medium ahead", of->name));
    if (of->cone < TJ_PI / 2) {
        tj_check_contents(trial, sim, &around, (ref_region){0, INFINITY, 1.1 * of->cone, TJ_PI},
                          tj_trial_text(trial, "%s: the medium beside the cone", of->name));
    }
    /* The track that the cone's edge runs through must have its share. */
    ref_region front = {now.time - 8 * depth, shock, 0, TJ_PI};
    const double held = tj_contents_of(sim, &front, false).of[REF_MASS];
    ref_region cone = {now.time - 8 * depth, shock, 0, core};
    tj_contents_of(sim, &cone, false);
    cone.theta_upper = of->cone;
    tj_check_at_most(trial, tj_relative_error(held, ref_inventory_of(&gas, cone).of[REF_MASS]),
                     0.01, "%s: the mass of the whole wave, to chi = 8", of->name);
}

/* The ball holds the medium's own mass, and marks it. */
static void inspect_ball(tj_trial *trial, const tj_sim *sim, const void *context) {
    const wave *of = context;
    const ref_body around = {.at = medium, .context = &of->explosion};
    const ref_region ball = {1e16 / TJ_UNIT_LENGTH, 5e16 / TJ_UNIT_LENGTH, 0, TJ_PI / 2};
    check_energy(trial, sim, of);
    tj_check_at_most(trial,
                     tj_relative_error(tj_sim_totals(sim).held.q[TJ_TRACER_MASS],
                                       ref_inventory_of(&around, ball).of[REF_MASS]),
                     0.003, "%s: the mass", of->name);
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const ref_explosion burst = {1e53 / TJ_UNIT_ENERGY, proton, 0};
    const ref_explosion uniform = {1e52 / TJ_UNIT_ENERGY, proton, 0};
    const ref_explosion wind = {uniform.energy, proton * pow(1e17 / TJ_UNIT_LENGTH, 2), 2};
    const double half = TJ_PI / 2;
    const struct {
        tj_inspector inspect;
        wave start;
    } starts[] = {
        {inspect_wave, {"afterglow", "afterglow", "", burst, 200, 0.2}},
        {inspect_wave, {"blast", "blast", "", uniform, 100, half}},
        {inspect_wave, {"blast in a wind", "blast", "problem.slope=2", wind, 100, half}},
        {inspect_ball,
         {"ball in a wind", "blast", "problem.start=point problem.slope=2", wind, 0, half}},
        {check_energy, {"afterglow from 10", "afterglow", "problem.lorentz=10", burst, 10, 0.2}},
        {check_energy, {"afterglow from 5", "afterglow", "problem.lorentz=5", burst, 5, 0.2}},
        {check_energy, {"afterglow from 2", "afterglow", "problem.lorentz=2", burst, 2, 0.2}},
        {check_energy,
         {"blast from 3", "blast", "problem.lorentz=3 mesh.r_max=2e18 cm", uniform, 3, half}},
    };
    for (size_t k = 0; k < sizeof starts / sizeof *starts; k++) {
        const wave *of = &starts[k].start;
        if (!tj_trial_start(trial, of->preset, starts[k].inspect, of, of->overrides)) {
            return;
        }
    }
}

const tj_case tj_start_blast_case = {
    .name = "start_blast",
    .summary = "the waves that afterglow and blast start with, against Blandford and McKee",
    .cost = {0.1},
    .run = run,
};
