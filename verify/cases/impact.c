/* The coasting ejecta, once they have swept up enough medium to be shocked themselves.
 *
 * A strong shock leaves each unit of cold rest mass with the thermal energy W - 1, where W is the
 * Lorentz factor between the gas ahead and behind. In the end all the energy is in a Sedov blast.
 */
#include <math.h>

#include "reference/sedov.h"
#include "verify/ejecta.h"
#include "verify/figure.h"

/* A captured shock is over after this many cells. */
enum { SHOCK_CELLS = 2 };

/* The ejecta have coasted for over a decade when their edge has thinned to the medium's density. */
static const double medium = 1e-5;
static const double first_look = 15;
static const double last_look = 25;

typedef struct {
    ref_coasting ejecta;
    tj_figure *figure;
    double forward, reverse, looks; /* sums of the heat over the exact heat, and their number */
    double entropy;                 /* the largest error in the ejecta that are not yet shocked */
    double radius, unexplained;
} outcome;

static double heat_of(const tj_sim *sim, tj_prim gas) {
    return (tj_eos_enthalpy(sim->gas.eos, gas.rho, gas.pressure).thermal - gas.pressure) / gas.rho;
}

static double heat_ratio(const tj_sim *sim, tj_prim behind, double v_ahead) {
    const double lorentz = sqrt(1 + tj_square(behind.u[TJ_R]) + tj_square(behind.u[TJ_THETA]));
    return heat_of(sim, behind) /
           ((lorentz - v_ahead * behind.u[TJ_R]) / sqrt(1 - v_ahead * v_ahead) - 1);
}

/* The first cell that has lost a twentieth of its rapidity. */
static int find_reverse_shock(const tj_sim *sim, int track) {
    int i = 0;
    for (; i + SHOCK_CELLS + 2 < sim->mesh.tracks[track].count; i++) {
        const tj_probe cell = tj_probe_at(sim, track, i);
        if (asinh(cell.prim.u[TJ_R]) < 0.95 * atanh(cell.r / sim->clock.time)) {
            break;
        }
    }
    return i;
}

static void look_at_shocks(outcome *result, const tj_sim *sim) {
    int front = sim->mesh.tracks[0].count - 1;
    while (front > 0 && tj_probe_at(sim, 0, front).r > sim->stats.shock_radius) {
        front--;
    }
    result->forward += heat_ratio(sim, tj_probe_at(sim, 0, front).prim, 0);

    /* The first two cells that are wholly shocked, carried back to the shock. */
    const int reverse = find_reverse_shock(sim, 0);
    const double v_ahead = tj_probe_at(sim, 0, reverse).r_inner / sim->clock.time;
    const double near = heat_ratio(sim, tj_probe_at(sim, 0, reverse + SHOCK_CELLS).prim, v_ahead);
    const double far =
        heat_ratio(sim, tj_probe_at(sim, 0, reverse + SHOCK_CELLS + 1).prim, v_ahead);
    result->reverse += near + SHOCK_CELLS * (near - far);
    result->looks++;
}

/* Of the ejecta well inside the innermost reverse shock, and outside the hollow that opens at the
 * inner boundary as that slows. */
static double entropy_error(ref_coasting ejecta, const tj_sim *sim) {
    double reach = INFINITY;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        reach = fmin(reach, 0.7 * tj_probe_at(sim, j, find_reverse_shock(sim, j)).r);
    }
    double worst = NAN;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        for (int i = 0; tj_probe_at(sim, j, i).r < reach; i++) {
            const tj_probe cell = tj_probe_at(sim, j, i);
            if (cell.r > 0.25 * ejecta.edge * sim->clock.time) {
                worst = fmax(worst, tj_ejecta_error_of(ejecta, sim->clock.time, &cell).entropy);
            }
        }
    }
    return worst;
}

static void watch(void *context, const tj_sim *sim, bool last) {
    outcome *result = context;
    if (sim->clock.time > first_look && sim->clock.time <= last_look) {
        look_at_shocks(result, sim);
    }
    if (last) {
        result->radius = sim->stats.shock_radius;
        result->entropy = entropy_error(result->ejecta, sim);
        result->unexplained = tj_energy_unexplained(sim);
        tj_figure_track(result->figure, TJ_DRAW_POINTS, "computed", sim, 0, 0, tj_field_temperature,
                        NULL);
    }
}

static bool collide(tj_trial *trial, outcome *result, const char *name, const char *mesh) {
    if (!tj_trial_run(trial, "table", watch, result,
                      "%s %s boundary.inner_fraction=0.15 time.end=%g",
                      tj_ejecta_overrides(trial, result->ejecta, medium), mesh, last_look)) {
        return false;
    }
    tj_check_margin(tj_check_at_most(trial, result->entropy, 0.1,
                                     "%s: error of the entropy ahead of the shocks", name),
                    1);
    tj_check_at_most(trial, result->unexplained, 1e-11, "%s: energy not accounted for", name);
    return true;
}

static void check_shocks(tj_trial *trial, const char *figure, const char *name, double edge) {
    outcome result = {
        .ejecta = {edge, 0},
        .figure = tj_figure_plot(trial, (tj_axes){figure, name, "r", "P / rho", .log_y = true})};
    if (collide(trial, &result, name, "mesh.n_theta=1 mesh.n_r=200")) {
        tj_check_margin(tj_check_at_most(trial, fabs(result.forward / result.looks - 1), 0.03,
                                         "%s: error of the forward shock's heat", name),
                        1);
        tj_check_margin(tj_check_at_most(trial, fabs(result.reverse / result.looks - 1), 0.1,
                                         "%s: error of the reverse shock's heat", name),
                        1);
    }
}

static void check_sedov(tj_trial *trial) {
    const double end = 2e5;
    outcome result = {.ejecta = {0.05, 0}};
    const double energy = ref_coasting_energy(result.ejecta, tj_ejecta_slowest(result.ejecta));
    ref_sedov sedov;
    if (!ref_sedov_solve(&sedov, (ref_explosion){energy, medium, 0}, 5.0 / 3)) {
        tj_trial_fail(trial, "no Sedov-Taylor solution");
    } else if (tj_trial_run(
                   trial, "table", watch, &result,
                   "%s mesh.n_theta=1 mesh.n_r=80 boundary.inner_fraction=0.02 time.end=%g",
                   tj_ejecta_overrides(trial, result.ejecta, medium), end)) {
        tj_check_margin(
            tj_check_at_most(trial, tj_relative_error(result.radius, ref_sedov_radius(&sedov, end)),
                             0.02, "the last radius, against Sedov-Taylor"),
            1);
        tj_check_at_most(trial, result.unexplained, 1e-11, "energy not accounted for by then");
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    check_shocks(trial, "slow", "edge at 0.05 c", 0.05);
    check_shocks(trial, "fast", "edge at 0.9 c", 0.9);
    (void)collide(trial, &(outcome){.ejecta = {0.6, 1}}, "edge at 0.6 c, 8 tracks",
                  "mesh.n_theta=8");
    check_sedov(trial);
}

const tj_case tj_impact_case = {
    .name = "impact",
    .summary = "those ejecta meet a medium, against the jump conditions and Sedov-Taylor",
    .cost = {1.5},
    .run = run,
};
