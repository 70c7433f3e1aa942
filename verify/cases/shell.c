/* The afterglow's coasting shell on one track, as its medium slows it.
 *
 * At first its two shocks are those of the Riemann problem. It then drives the medium as a piston
 * does. In the end it gives its energy to a Blandford-McKee wave, and then to Sedov's. */
#include <math.h>

#include "base/units.h"
#include "reference/blandford_mckee.h"
#include "reference/piston.h"
#include "reference/riemann.h"
#include "reference/sedov.h"
#include "verify/ejecta.h"
#include "verify/figure.h"

#define SPHERE                                                                                     \
    "problem.start=coasting mesh.n_theta=1 mesh.n_r=100 problem.theta_jet=pi/2 "                   \
    "radiation.frequencies= output.times="

enum { MOST_POINTS = 200 };

static const double energy = 1e53 / TJ_UNIT_ENERGY;
static const double first_lorentz = 200;

/* The gas just behind the forward shock. */
static tj_prim shocked_medium(const tj_sim *sim) {
    int cell = sim->mesh.tracks[0].count - 1;
    while (cell > 0 && tj_probe_at(sim, 0, cell).r > sim->stats.shock_radius) {
        cell--;
    }
    return tj_probe_at(sim, 0, cell).prim;
}

typedef struct {
    int count;
    double time[MOST_POINTS], u[MOST_POINTS];
    double given[MOST_POINTS]; /* the energy of the medium */
    double radius, last_time, unexplained;
    tj_prim gas;
    double lost;
} history;

/* What the shell's matter has lost of its Lorentz factor, on average. */
static double lorentz_lost(const tj_track *track) {
    double mass = 0;
    double lost = 0;
    for (int i = 0; i < track->count; i++) {
        const double part = track->now.cons[TJ_TRACER_MASS][i];
        mass += part;
        lost += part * (first_lorentz - hypot(1, track->now.prim[TJ_U_R][i]));
    }
    return lost / mass;
}

static double energy_of_medium(const tj_track *track) {
    double sum = 0;
    for (int i = 0; i < track->count; i++) {
        sum += track->now.prim[TJ_TRACER][i] < 0.5 ? track->now.cons[TJ_TAU][i] : 0;
    }
    return sum;
}

static void watch(void *context, const tj_sim *sim, bool last) {
    history *seen = context;
    const int n = seen->count;
    if (n < MOST_POINTS && (n == 0 || sim->clock.time > 1.1 * seen->time[n - 1])) {
        seen->time[n] = sim->clock.time;
        seen->given[n] = energy_of_medium(&sim->mesh.tracks[0]);
        seen->u[seen->count++] = shocked_medium(sim).u[TJ_R];
    }
    if (last) {
        seen->radius = sim->stats.shock_radius;
        seen->last_time = sim->clock.time;
        seen->unexplained = tj_energy_unexplained(sim);
        seen->gas = shocked_medium(sim);
        seen->lost = lorentz_lost(&sim->mesh.tracks[0]);
    }
}

static void check_first_shocks(tj_trial *trial) {
    const double duration = 0.01 / TJ_UNIT_TIME;
    const double speed = sqrt(1 - 1 / tj_square(first_lorentz));
    const double wind = 5e11 * TJ_UNIT_LENGTH / TJ_UNIT_MASS;
    const double shell =
        energy / ((first_lorentz - 1) * first_lorentz * 4 * TJ_PI * speed * duration);
    ref_riemann exact;
    history seen = {0};
    if (!ref_riemann_solve(&exact, 4.0 / 3, (ref_gas){shell / wind, 1e-9, speed, 0},
                           (ref_gas){1, 1e-9, 0, 0})) {
        tj_trial_fail(trial, "no Riemann solution");
    } else if (tj_trial_run(
                   trial, "afterglow", watch, &seen,
                   SPHERE
                   " problem.medium=wind problem.shell_duration=0.01 s problem.shell_load=0.1 "
                   "hydro.eos=ideal hydro.gamma=4/3 time.end=1570 s")) {
        const double v = exact.right.star.v;
        const double crossed =
            (speed - exact.left.head) * (seen.last_time - seen.time[0]) / (speed * duration);
        tj_check_margin(tj_check_at_most(trial,
                                         tj_relative_error(seen.gas.u[TJ_R], v / sqrt(1 - v * v)),
                                         0.05, "at first: the shocked gas's W v, against Riemann"),
                        1);
        tj_check_margin(
            tj_check_at_most(
                trial,
                tj_relative_error(seen.lost, crossed * (first_lorentz - 1 / sqrt(1 - v * v))), 0.1,
                "at first: what the reverse shock has slowed, against Riemann"),
            1);
    }
}

/* The W behind the shock of a wave that lacks the share W / first_lorentz of the energy, which the
 * shell still has. */
static double wave_lorentz(ref_explosion explosion, double time) {
    const double whole2 = tj_square(ref_bm_lorentz(explosion, time)) / 2;
    return 2 / (1 / first_lorentz + sqrt(1 / tj_square(first_lorentz) + 4 / whole2));
}

static void check_slowing(tj_trial *trial) {
    const ref_explosion explosion = {energy, 1 / TJ_UNIT_NUMBER_DENSITY, 0};
    history seen = {0};
    ref_sedov sedov;
    ref_piston piston;
    if (!ref_sedov_solve(&sedov, explosion, 5.0 / 3) || !ref_piston_solve(0.9999, &piston)) {
        tj_trial_fail(trial, "no exact solution");
        return;
    }
    if (!tj_trial_run(trial, "afterglow", watch, &seen,
                      SPHERE
                      " problem.shell_duration=0.1 s problem.shell_load=1e-5 time.end=1000 yr")) {
        return;
    }
    /* The pressure on any fast piston goes as the square of its Lorentz factor. */
    const double pressure = ref_piston_at(&piston, piston.speed).pressure * explosion.rho *
                            tj_square(first_lorentz) * (1 - tj_square(piston.speed));
    double exact[MOST_POINTS];
    double coasting = NAN;
    double slowing = 0;
    double looks = 0;
    for (int k = 0; k < seen.count; k++) {
        const double wave = wave_lorentz(explosion, seen.time[k]);
        const double age = seen.time[k] / seen.time[0];
        const double work = pressure * 2 * TJ_PI / 3 * pow(seen.time[k], 3); /* in a hemisphere */
        exact[k] = wave > 2 && wave < first_lorentz / 2 ? wave : (double)NAN;
        if (age > 6 && age < 10) {
            coasting = fmax(coasting, tj_relative_error(seen.given[k], work));
        }
        if (wave > 7 && wave < 20) {
            slowing += tj_relative_error(hypot(1, seen.u[k]), wave);
            looks++;
        }
    }
    tj_check_margin(
        tj_check_at_most(trial, coasting, 0.1, "the work done while it coasts, against a piston"),
        1);
    tj_check_margin(
        tj_check_at_most(trial, slowing / looks, 0.05, "W from 20 to 7, against Blandford-McKee"),
        1);
    tj_check_margin(
        tj_check_at_most(trial,
                         tj_relative_error(seen.radius, ref_sedov_radius(&sedov, seen.last_time)),
                         0.02, "the last radius, against Sedov-Taylor"),
        1);
    tj_check_at_most(trial, seen.unexplained, 1e-11, "energy not accounted for");
    tj_figure *figure =
        tj_figure_plot(trial, (tj_axes){"slowing", "A shell coasts, then slows", "t",
                                        "W v behind the shock", .log_x = true, .log_y = true});
    tj_figure_series(figure, TJ_DRAW_POINTS, "computed", seen.count, seen.time, seen.u);
    tj_figure_series(figure, TJ_DRAW_EXACT, "Blandford-McKee", seen.count, seen.time, exact);
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    check_first_shocks(trial);
    check_slowing(trial);
}

const tj_case tj_shell_case = {
    .name = "shell",
    .summary = "a coasting shell slows, against Riemann, Blandford-McKee and Sedov-Taylor",
    .cost = {0.9},
    .run = run,
};
