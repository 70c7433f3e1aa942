/* The light of a magnetised shell's reverse shock, against transfer through the exact Riemann
 * solution. The shocked shell is uniform, so its field acts as one value of epsilon_B would. */
#include <gsl/gsl_math.h>

#include "reference/magnetic_riemann.h"
#include "verify/magnetic.h"
#include "verify/reverse_light.h"

/* Densities are in protons per cm^3. */
static const double shell_density = 100, temperature = 1e-9;

typedef struct {
    const char *figure, *name;
    tj_microphysics physics;
    bool by_flow; /* its field is to be the stronger */
} regime;

/* Each list ends with no name. */
static const regime faint_field[] = {
    {"flow", "sigma = 0.01 in the flow's field", {0.3, 1e-4, 2.8, 0.1, INFINITY}, true},
    {"own", "sigma = 0.01 in epsilon_B's field", {0.5, 0.5, 2.3, 1e-4, INFINITY}, false},
    {0}};
static const regime weak_shock[] = {
    {"weak", "sigma = 1 in slow cooling", {0.3, 0.01, 2.5, 1e-3, INFINITY}, true},
    {"weak_fast", "sigma = 1 in fast cooling", {0.5, 0.1, 2.3, 1e-6, INFINITY}, true},
    {0}};
static const regime weakest_shock[] = {
    {"weakest", "sigma = 1 in a far weaker shock", {0.3, 0.01, 2.5, 1e-3, INFINITY}, true}, {0}};

typedef struct {
    double sigma, speed, medium_density;
    int cells;
    double reach;
    const regime *regimes;
} meeting;

/* The second shock is weak: it leaves the gas with under 1% of the pressure of its field. Any shock
 * gives the first cells that it crosses too much heat, and beside so little that takes many cells
 * to dilute. */
static const meeting meetings[] = {{0.01, 0.95, 200, 600, 1.3, faint_field},
                                   {1, 0.6, 1600, 1000, 1.02, weak_shock}};

/* A shock that compresses by 1.3, and leaves 0.13% of that pressure. Only the full tier runs it. */
static const meeting weakest = {1, 0.95, 11, 1000, 1.05, weakest_shock};

/* The same shell, in a medium that is too thin to drive a shock into it. */
static const meeting unshocked = {1, 0.95, 4, 300, 1.05, NULL};

static ref_gas gas_of(ref_plasma plasma) {
    return (ref_gas){plasma.rho, plasma.pressure, plasma.v, 0};
}

static ref_wave wave_of(const ref_magnetic_wave *wave) {
    return (ref_wave){gas_of(wave->ahead), gas_of(wave->star), wave->head, wave->tail};
}

static bool solve(tj_trial *trial, const meeting *which, ref_magnetic_riemann *flow,
                  tj_collision *collision) {
    const double field = sqrt(which->sigma * shell_density / (1 - gsl_pow_2(which->speed)));
    const ref_plasma shell = {shell_density, temperature * shell_density, which->speed, 0, field};
    const ref_plasma medium = {which->medium_density, temperature * which->medium_density, 0, 0, 0};
    if (!ref_magnetic_riemann_solve(flow, TJ_COLLISION_GAMMA, shell, medium)) {
        tj_trial_fail(trial, "no exact solution");
        return false;
    }
    collision->exact.flow = (ref_riemann){flow->gamma, wave_of(&flow->left), wave_of(&flow->right)};
    return true;
}

static bool meet(tj_trial *trial, const meeting *which, ref_magnetic_riemann *flow,
                 tj_collision *collision) {
    return solve(trial, which, flow, collision) &&
           tj_collision_run(trial, collision, flow->left.ahead.field, which->cells, which->reach);
}

static double field_over_heat(ref_plasma gas) {
    return 0.5 * gsl_pow_2(ref_plasma_comoving_field(gas)) * (TJ_COLLISION_GAMMA - 1) /
           gas.pressure;
}

static tj_check *check_regime(tj_trial *trial, tj_collision *collision, ref_plasma shocked,
                              const regime *light) {
    const double brought = field_over_heat(shocked);
    const double ratio = brought / light->physics.epsilon_b;
    tj_check_at_least(trial, light->by_flow ? ratio : 1 / ratio, 5,
                      "the stronger field's energy over the weaker's, %s", light->name);
    tj_collision_light(collision, light->physics);
    collision->exact.emission.epsilon_b = fmax(brought, light->physics.epsilon_b);
    const double error =
        tj_collision_error(trial, collision, light->figure,
                           tj_trial_text(trial, "The reverse shock at %s", light->name));
    return tj_check_at_most(trial, error, 0.1, "error of the flux, %s", light->name);
}

/* The measure is the weakest shock's exact light. */
static void check_unshocked(tj_trial *trial, tj_collision *collision) {
    ref_magnetic_riemann none;
    ref_magnetic_riemann lit;
    if (!meet(trial, &unshocked, &none, collision) || !solve(trial, &weakest, &lit, collision)) {
        return;
    }
    tj_collision_light(collision, weakest.regimes->physics);
    collision->exact.emission.epsilon_b = field_over_heat(lit.left.star);
    tj_check_at_most(trial, none.left.shock ? (double)NAN : tj_collision_share(trial, collision),
                     1e-3, "share of a weak shock's light which is seen above the critical sigma");
}

static void run(tj_trial *trial, tj_tier tier) {
    const int count = sizeof meetings / sizeof *meetings;
    ref_magnetic_riemann flow;
    tj_collision collision = {.seen_at = {0.7, 0.85}};
    for (const meeting *which = meetings; which < meetings + count; which++) {
        if (!meet(trial, which, &flow, &collision)) {
            return;
        }
        for (const regime *light = which->regimes; light->name; light++) {
            check_regime(trial, &collision, flow.left.star, light);
        }
    }
    check_unshocked(trial, &(tj_collision){.seen_at = {0.4}});
    if (tier > TJ_TIER_GATE && meet(trial, &weakest, &flow, &collision)) {
        tj_check_shortfall(check_regime(trial, &collision, flow.left.star, weakest.regimes),
                           "the first ten cells that the shock crosses get about half as much heat "
                           "again, and are most of the gas that is seen so early");
    }
}

const tj_case tj_magnetic_light_case = {
    .name = "magnetic_light",
    .summary =
        "the light of a magnetised shell's reverse shock, against the exact Riemann solution",
    .cost = {4, 8},
    .run = run,
    .part = &tj_magnetic_part,
};
