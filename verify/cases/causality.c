/* The merger and the top-hat jet themselves, on few tracks. They have no exact solution, but
 * nothing in them may outrun light, and the gas that they sweep up must all be there to shine. */
#include <math.h>

#include "base/units.h"
#include "radiation/record/shine.h"
#include "reference/blandford_mckee.h"
#include "verify/figure.h"

typedef struct {
    double head_start; /* light's reach is this plus the time */
    double next_look;
    double beyond;    /* the largest share of the shocked heat outside that reach */
    double overshoot; /* the furthest that a shock radius has been outside it, over the radius */
    double floors;    /* the energy that they had added by the cut */
    double lorentz_error;
    double shining, retries, unexplained;
} outcome;

/* The heat of the gas that shines, and its rest mass from the medium. */
typedef struct {
    double heat, heat_beyond, medium, swept;
} tally;

static tally count_shocked(const tj_sim *sim, double reach) {
    const tj_recording config = {.shock_heating = 10};
    tally sum = {0};
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        const tj_ambient ambient = tj_ambient_of(sim, track);
        for (int i = 0; i < track->count; i++) {
            const tj_probe cell = tj_probe_at(sim, j, i);
            if (tj_cell_shines(&config, ambient, tj_state_fluid(&track->now, i))) {
                const double mass = track->now.cons[TJ_MASS][i];
                const double heat = mass * cell.prim.pressure / cell.prim.rho;
                const double outside = (cell.r_outer - reach) / (cell.r_outer - cell.r_inner);
                sum.heat += heat;
                sum.heat_beyond += heat * fmin(fmax(outside, 0), 1);
                sum.medium += mass - track->now.cons[TJ_TRACER_MASS][i];
            }
        }
        sum.swept += track->now.prim[TJ_RHO][track->count - 1] * track->wedge.solid_angle *
                     tj_shell_volume(0, sim->track_stats[j].shock_radius);
    }
    return sum;
}

static void watch(void *context, const tj_sim *sim, bool last) {
    outcome *result = context;
    const double time = sim->clock.time;
    if (sim->clock.step == 0) {
        result->head_start = sim->stats.shock_radius - time;
    }
    const double reach = time + result->head_start;
    result->overshoot = tj_worst(result->overshoot, sim->stats.shock_radius / reach - 1);
    if (time < result->next_look && !last) {
        return;
    }
    result->next_look = 1.05 * time;
    const tally sum = count_shocked(sim, reach);
    result->beyond = tj_worst(result->beyond, sum.heat > 0 ? sum.heat_beyond / sum.heat : 0);
    result->shining = sum.medium / sum.swept;
    result->retries = (double)sim->clock.retries / (double)sim->clock.substeps;
    const tj_totals totals = tj_sim_totals(sim);
    const double floors = totals.ledger.account[TJ_ACCOUNT_FLOOR][TJ_TAU];
    result->floors = sim->stats.r_min < sim->config.boundary.cut_radius ? floors : result->floors;
    result->unexplained =
        (fabs(tj_totals_residual(&totals, TJ_TAU)) + fabs(floors - result->floors)) /
        totals.held.q[TJ_TAU];
}

/* Until the edge's rarefaction arrives, the axis holds the spherical wave. */
static void watch_top_hat(void *context, const tj_sim *sim, bool last) {
    outcome *result = context;
    const ref_explosion burst = {1e53 / TJ_UNIT_ENERGY, 1 / TJ_UNIT_NUMBER_DENSITY, 0};
    const double time = sim->clock.time;
    if (ref_bm_lorentz(burst, time) > 30) {
        const double lag =
            (time - sim->track_stats[0].shock_radius) / (time - ref_bm_radius(burst, time));
        result->lorentz_error = tj_worst(result->lorentz_error, fabs(1 / sqrt(lag) - 1));
    }
    watch(context, sim, last);
}

/* The fractions by which two figures may pass the baseline's. */
typedef struct {
    double retries, shining;
} margins;

/* The merger is chaotic. With time.cfl shifted by multiples of 1e-13, or other vectors, its share
 * of retries goes from 0.1% to 0.6%. Its dark medium stays near 2% on 6 tracks, and goes from that
 * to 10% on 12. The top hat's dark medium moves by a quarter. */
static const margins coarse_merger_margins = {2.5, 0.75};
static const margins fine_merger_margins = {5, 4};
static const margins top_hat_margins = {1, 0.4};

static void check(tj_trial *trial, const char *name, const outcome *result, margins allowed) {
    tj_check_at_most(trial, result->beyond, 1e-3,
                     "%s: share of the shocked heat beyond light's reach", name);
    tj_check_at_most(trial, result->overshoot, 1e-9, "%s: shock radius beyond light's reach", name);
    tj_check_margin(
        tj_check_at_most(trial, result->retries, 0.02, "%s: share of steps begun again", name),
        allowed.retries);
    tj_check_at_most(trial, result->unexplained, 1e-3,
                     "%s: energy not accounted for, or from floors after the cut", name);
    tj_check_margin(tj_check_at_most(trial, fabs(result->shining - 1), 0.1,
                                     "%s: swept-up medium that does not shine", name),
                    allowed.shining);
}

static void run(tj_trial *trial, tj_tier tier) {
    const int tracks = tier == TJ_TIER_GATE ? 6 : 12;
    outcome merger = {0};
    if (tj_trial_run(trial, "merger", watch, &merger,
                     "mesh.n_theta=%d time.end=300 d radiation.frequencies=", tracks)) {
        check(trial, "merger", &merger,
              tier == TJ_TIER_GATE ? coarse_merger_margins : fine_merger_margins);
    }
    outcome top_hat = {0};
    if (tj_trial_run(trial, "afterglow", watch_top_hat, &top_hat,
                     "mesh.n_theta=%d radiation.frequencies=", 2 * tracks)) {
        check(trial, "afterglow", &top_hat, top_hat_margins);
        tj_check_margin(
            tj_check_at_most(trial, top_hat.lorentz_error, 0.03,
                             "afterglow: the shock's Lorentz factor on the axis, from its radius"),
            0.5);
    }
}

const tj_case tj_causality_case = {
    .name = "causality",
    .summary = "a small merger and a top-hat jet, against the speed of light",
    .cost = {6, 35},
    .run = run,
};
