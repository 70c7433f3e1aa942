/* One blast wave from Lorentz factor 100 to the Newtonian phase, against the Blandford-McKee and
 * Sedov-Taylor solutions; and a perturbed one, which must stay spherical. */
#include <math.h>
#include <stdio.h>

#include "reference/blandford_mckee.h"
#include "reference/sedov.h"
#include "verify/figure.h"

enum { SAMPLES = 400, CURVE_POINTS = 200 };

static const double first_lorentz = 100;
static const double last_lorentz = 15;

typedef struct {
    tj_trial *trial;
    const char *name; /* of the medium */
    ref_explosion explosion;
    ref_sedov sedov;

    double worst_peak, worst_path; /* relative errors of the shock's Lorentz factor */
    bool slowed;                   /* it has fallen to `last_lorentz` */
    int samples;
    double time[SAMPLES], shock_u[SAMPLES];
    double radius_error, energy_error, energy_gained;
} history;

typedef struct {
    double radius; /* the outer face of the last cell at half of the peak pressure */
    double u;      /* W v, carried on to that face from the two cells behind it */
} shock;

static shock find_shock(const tj_sim *sim, int index) {
    const tj_track *track = &sim->mesh.tracks[index];
    const double *pressure = track->now.prim[TJ_PRESSURE];
    const double half = 0.5 * tj_largest_magnitude(track->count, pressure);
    int last = track->count - 1;
    while (last > 1 && pressure[last] < half) {
        last--;
    }
    const tj_probe near = tj_probe_at(sim, index, last);
    const tj_probe far = tj_probe_at(sim, index, last - 1);
    const double slope = (near.prim.u[TJ_R] - far.prim.u[TJ_R]) / (near.r - far.r);
    return (shock){near.r_outer, near.prim.u[TJ_R] + slope * (near.r_outer - near.r)};
}

static tj_figure *profile_figure(const history *run, const char *phase, const char *title,
                                 tj_axes axes) {
    char name[64];
    (void)snprintf(name, sizeof name, "%s_%s", run->name, phase);
    axes.name = name;
    axes.title = title;
    axes.y_label = "pressure";
    return tj_figure_plot(run->trial, axes);
}

static void draw_relativistic(const history *run, const tj_sim *sim) {
    const double time = sim->clock.time;
    const double thickness = time - ref_bm_radius(run->explosion, time);
    double x[CURVE_POINTS];
    double pressure[CURVE_POINTS];
    for (int i = 0; i < CURVE_POINTS; i++) {
        const double chi = 1 + 9.0 * i / CURVE_POINTS;
        x[i] = -chi * thickness;
        pressure[i] = ref_bm_at(run->explosion, time, chi).pressure;
    }
    tj_figure *figure = profile_figure(run, "shell", "The shell at Lorentz factor 15",
                                       (tj_axes){.x_label = "r - t", .x_min = -10 * thickness});
    tj_figure_track(figure, TJ_DRAW_POINTS, "computed", sim, 0, time, tj_field_pressure, NULL);
    tj_figure_series(figure, TJ_DRAW_EXACT, "Blandford-McKee", CURVE_POINTS, x, pressure);
}

static void draw_newtonian(const history *run, const tj_sim *sim) {
    double r[CURVE_POINTS];
    double pressure[CURVE_POINTS];
    for (int i = 0; i < CURVE_POINTS; i++) {
        r[i] = ref_sedov_radius(&run->sedov, sim->clock.time) * (0.1 + 1.0 * i / CURVE_POINTS);
        pressure[i] = ref_sedov_at(&run->sedov, sim->clock.time, r[i]).pressure;
    }
    tj_figure *figure =
        profile_figure(run, "late", "The Newtonian blast", (tj_axes){.x_label = "r"});
    tj_figure_track(figure, TJ_DRAW_POINTS, "computed", sim, 0, 0, tj_field_pressure, NULL);
    tj_figure_series(figure, TJ_DRAW_EXACT, "Sedov-Taylor", CURVE_POINTS, r, pressure);
}

/* Two measures of the shock's Lorentz factor: from the gas behind it, which has 1 / sqrt(2) of
 * it, and from how far it has fallen behind light, which goes as its inverse square. */
static void compare_relativistic(history *run, const tj_sim *sim, shock front) {
    const double time = sim->clock.time;
    const double exact = ref_bm_lorentz(run->explosion, time);
    const double lag = (time - front.radius) / (time - ref_bm_radius(run->explosion, time));
    run->worst_peak =
        tj_worst(run->worst_peak, tj_relative_error(sqrt(2) * hypot(1, front.u), exact));
    run->worst_path = tj_worst(run->worst_path, tj_relative_error(1 / sqrt(lag), 1));
    run->slowed = exact < last_lorentz;
    if (run->slowed) {
        draw_relativistic(run, sim);
    }
}

/* Energy that a floor made counts as an error. */
static void compare_newtonian(history *run, const tj_sim *sim, shock front) {
    const tj_totals totals = tj_sim_totals(sim);
    const double(*account)[TJ_MOST_VARIABLES] = totals.ledger.account;
    const double initial = account[TJ_ACCOUNT_INITIAL][TJ_TAU];
    run->radius_error =
        tj_relative_error(front.radius, ref_sedov_radius(&run->sedov, sim->clock.time));
    run->energy_error =
        fabs(tj_totals_residual(&totals, TJ_TAU) + account[TJ_ACCOUNT_FLOOR][TJ_TAU]) / initial;
    run->energy_gained = account[TJ_ACCOUNT_BOUNDARY][TJ_TAU] / initial;
    draw_newtonian(run, sim);
}

static void follow(void *context, const tj_sim *sim, bool last) {
    history *run = context;
    const bool due = run->samples < SAMPLES &&
                     (run->samples == 0 || sim->clock.time > 1.06 * run->time[run->samples - 1]);
    if (run->slowed && !due && !last) {
        return;
    }
    const shock front = find_shock(sim, 0);
    if (!run->slowed) {
        compare_relativistic(run, sim, front);
    }
    if (due) {
        run->time[run->samples] = sim->clock.time;
        run->shock_u[run->samples++] = front.u;
    }
    if (last) {
        compare_newtonian(run, sim, front);
    }
}

static void draw_history(const history *run) {
    char name[64];
    (void)snprintf(name, sizeof name, "%s_history", run->name);
    tj_figure *figure = tj_figure_plot(run->trial, (tj_axes){.name = name,
                                                             .title = "The gas behind the shock",
                                                             .x_label = "time",
                                                             .y_label = "W v",
                                                             .log_x = true,
                                                             .log_y = true});
    tj_figure_series(figure, TJ_DRAW_POINTS, "computed", run->samples, run->time, run->shock_u);
    const double early[] = {run->time[0], ref_bm_time(run->explosion, 1)};
    const double late[] = {early[1], run->time[run->samples - 1]};
    double early_u[2];
    double late_u[2];
    for (int i = 0; i < 2; i++) {
        early_u[i] = ref_bm_at(run->explosion, early[i], 1).lorentz;
        late_u[i] = ref_sedov_at(&run->sedov, late[i], ref_sedov_radius(&run->sedov, late[i])).v;
    }
    tj_figure_series(figure, TJ_DRAW_EXACT, "Blandford-McKee", 2, early, early_u);
    tj_figure_series(figure, TJ_DRAW_EXACT, "Sedov-Taylor", 2, late, late_u);
}

/* With unit energy and density, the blast turns Newtonian near r = t = 1. */
static void check_deceleration(tj_trial *trial, const char *name, double slope, double end) {
    history *run = tj_trial_alloc(trial, 1, sizeof *run);
    if (run == NULL) {
        return;
    }
    *run = (history){.trial = trial, .name = name, .explosion = {1, 1, slope}};
    if (!ref_sedov_solve(&run->sedov, run->explosion, 5.0 / 3)) {
        tj_trial_fail(trial, "no Sedov-Taylor solution for the slope %g", slope);
        return;
    }
    const double start = ref_bm_time(run->explosion, first_lorentz);
    if (!tj_trial_run(trial, "blast", follow, run,
                      "problem.energy=1 problem.rho_ambient=1 problem.r_ambient=1 problem.slope=%g "
                      "problem.lorentz=%g mesh.r_min=%.17g mesh.r_max=%.17g mesh.n_r=200 "
                      "time.end=%g",
                      slope, first_lorentz, 0.1 * start, 2 * start, end)) {
        return;
    }
    tj_check *const regridded[] = {
        tj_check_at_most(trial, run->slowed ? run->worst_peak : NAN, 0.03,
                         "%s: shock Lorentz factor from the gas, 100 to 15", name),
        tj_check_at_most(trial, run->worst_path, 0.03,
                         "%s: shock Lorentz factor from its path, 100 to 15", name),
        tj_check_at_most(trial, run->radius_error, 0.02, "%s: Sedov-Taylor radius", name)};
    for (size_t i = 0; i < sizeof regridded / sizeof regridded[0]; i++) {
        tj_check_margin(regridded[i], 0.5);
    }
    tj_check_at_most(trial, run->energy_error, 1e-10, "%s: energy not accounted for", name);
    tj_record_value(trial, run->energy_gained, "%s: energy gained at the inner boundary", name);
    draw_history(run);
}

/* Half of the range over the tracks, relative to its middle. */
typedef struct {
    double radius, density;
} spread;

static void measure_spread(void *context, const tj_sim *sim, bool last) {
    if (!last) {
        return;
    }
    spread least = {INFINITY, INFINITY};
    spread most = {0, 0};
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        const spread here = {find_shock(sim, j).radius,
                             tj_largest_magnitude(track->count, track->now.prim[TJ_RHO])};
        least = (spread){fmin(least.radius, here.radius), fmin(least.density, here.density)};
        most = (spread){tj_worst(most.radius, here.radius), tj_worst(most.density, here.density)};
    }
    *(spread *)context = (spread){(most.radius - least.radius) / (most.radius + least.radius),
                                  (most.density - least.density) / (most.density + least.density)};
}

/* The ripple alternates from track to track, which is what a carbuncle feeds on. A shock that is
 * stable passes it on to the density behind it, and no more. */
static const double ripple = 0.01;

static double check_sphericity(tj_trial *trial, const char *name, int tracks,
                               const char *overrides) {
    spread found = {NAN, NAN};
    (void)tj_trial_run(trial, "blast", measure_spread, &found,
                       "problem.start=point problem.energy=0.1 problem.rho_ambient=1 "
                       "problem.r_ambient=1 problem.ball_radius=0.4 problem.ripple=%g "
                       "problem.ripple_mode=%d mesh.n_theta=%d mesh.n_r=%d mesh.r_min=0.2 "
                       "mesh.r_max=2.5 mesh.spacing=uniform boundary.inner=reflecting "
                       "boundary.inner_fraction=0 boundary.grow=false refine.aspect_min=0.1 "
                       "time.end=12 %s",
                       ripple, 2 * tracks - 2, tracks, 3 * tracks, overrides);
    tj_check_margin(tj_check_at_most(trial, found.radius, ripple,
                                     "1%% ripple, %s: spread of the shock radius", name),
                    10);
    return found.density;
}

static void check_ripples(tj_trial *trial, int tracks) {
    const char *const captured[][2] = {{"fixed", "mesh.motion=fixed"},
                                       {"moving", "mesh.follow_shocks=false"}};
    for (int i = 0; i < 2; i++) {
        const double density = check_sphericity(trial, captured[i][0], tracks, captured[i][1]);
        tj_check_margin(tj_check_at_most(trial, density, 2 * ripple,
                                         "1%% ripple, %s: spread of the peak density",
                                         captured[i][0]),
                        1);
    }
    tj_record_value(trial, check_sphericity(trial, "followed shock", tracks, ""),
                    "1%% ripple, followed shock: spread of the peak density");
}

static void run(tj_trial *trial, tj_tier tier) {
    check_deceleration(trial, "uniform", 0, 200);
    check_deceleration(trial, "wind", 2, 2000);
    if (tier != TJ_TIER_GATE) {
        check_ripples(trial, tier == TJ_TIER_PAPER ? 64 : 32);
    }
}

const tj_case tj_blast_case = {
    .name = "blast",
    .summary = "a blast wave against Blandford-McKee and Sedov-Taylor, and a rippled one in 2D",
    .cost = {2.5, 15, 100},
    .run = run,
};
