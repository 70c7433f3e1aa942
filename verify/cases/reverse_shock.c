/* The light of a cold shell's reverse shock, against transfer through the exact Riemann solution.
 */
#include "verify/reverse_light.h"

/* Densities are in protons per cm^3. */
static const ref_gas shell = {100, 1e-7, 0.95, 0};
static const ref_gas medium = {200, 2e-7, 0, 0};

static const struct {
    const char *name;
    tj_microphysics physics;
} regimes[] = {{"slow", {0.3, 0.01, 2.8, 0.1, INFINITY}},
               {"fast", {0.5, 0.5, 2.3, 1e-4, INFINITY}}};

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    tj_collision collision = {.seen_at = {0.4, 0.8}};
    if (!ref_riemann_solve(&collision.exact.flow, TJ_COLLISION_GAMMA, shell, medium)) {
        tj_trial_fail(trial, "no exact solution");
        return;
    }
    if (!tj_collision_run(trial, &collision, 0, 600, 1.3)) {
        return;
    }
    const bool by_default = collision.config.reverse_shock;
    for (size_t i = 0; i < sizeof regimes / sizeof regimes[0]; i++) {
        const char *name = regimes[i].name;
        tj_collision_light(&collision, regimes[i].physics);
        const double error = tj_collision_error(
            trial, &collision, name, tj_trial_text(trial, "The reverse shock in %s cooling", name));
        tj_check_at_most(trial, error, 0.1, "error of the flux, %s cooling", name);
    }
    collision.config.reverse_shock = by_default;
    tj_check_at_most(trial, tj_collision_share(trial, &collision), 1e-3,
                     "share of that light which is seen by default");
}

const tj_case tj_reverse_shock_case = {
    .name = "reverse_shock",
    .summary = "the light of a cold shell's reverse shock, against the exact Riemann solution",
    .cost = {1},
    .run = run,
};
