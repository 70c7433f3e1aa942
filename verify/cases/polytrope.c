/* A star that its own gravity holds together: it stays, it rings, and it keeps its energy. */
#include <math.h>

#include "base/units.h"
#include "reference/lane_emden.h"
#include "sources/gravity.h"
#include "verify/figure.h"
#include "verify/star.h"

enum { SAMPLES = 400 };

/* Deep enough in the weak field for the Newtonian answers to hold to 1e-4. */
static const double mass = 2, radius = 1e6, star_index = 3;
static const double dynamical_times = 10;

enum { MESHES = 2 };
static const char *const names[MESHES] = {"fixed mesh", "moving mesh"};
static const char *const meshes[MESHES] = {"mesh.motion=fixed", "mesh.motion=moving"};

typedef struct {
    int count;
    double time[SAMPLES];   /* in dynamical times */
    double change[SAMPLES]; /* of the central density, relative */
    double first_rho, largest_change;
    double first_energy, largest_drift; /* over M^2 / R */
    double first_binding, first_depth;  /* as the solver has them, over M^2 / R and M / R */
} history;

static double dynamical_time(void) {
    return sqrt(pow(radius, 3) / mass);
}

/* -Int M dM / r over the sphere, for the uniform cells of one track. */
static double potential_energy(const tj_track *track) {
    double inside = 0;
    double energy = 0;
    for (int i = 0; i < track->count; i++) {
        const double a = track->now.face[i];
        const double b = track->now.face[i + 1];
        const double held = track->now.cons[TJ_MASS][i] * 4 * TJ_PI / track->wedge.solid_angle;
        const double k = held / (b * b * b - a * a * a);
        energy -=
            3 * k *
            ((inside - k * a * a * a) * (b * b - a * a) / 2 + k * (pow(b, 5) - pow(a, 5)) / 5);
        inside += held;
    }
    return energy;
}

static void sample(history *run, const tj_sim *sim) {
    const double unit = mass * mass / radius;
    const double share = tj_mesh_sphere_share(&sim->mesh.config);
    const tj_totals totals = tj_sim_totals(sim);
    const double potential = potential_energy(&sim->mesh.tracks[0]) / unit;
    const double energy = totals.held.q[TJ_TAU] / share / unit + potential;
    if (sim->clock.step == 0) {
        run->first_energy = energy;
        run->first_binding = -tj_gravity_energy(sim->gravity) / share / unit;
        run->first_depth = -tj_gravity_potential(sim->gravity, 0) * radius / mass;
    }
    run->largest_drift = tj_worst(run->largest_drift, fabs(energy - run->first_energy));
}

static void observe(void *context, const tj_sim *sim, bool last) {
    (void)last;
    history *run = context;
    const double rho = sim->mesh.tracks[0].now.prim[TJ_RHO][0];
    run->first_rho = sim->clock.step == 0 ? rho : run->first_rho;
    const double time = sim->clock.time / dynamical_time();
    run->largest_change = tj_worst(run->largest_change, fabs(rho / run->first_rho - 1));
    if (run->count < SAMPLES && time >= run->count * dynamical_times / SAMPLES) {
        run->time[run->count] = time;
        run->change[run->count++] = rho / run->first_rho - 1;
        sample(run, sim);
    }
}

static bool evolve(tj_trial *trial, const char *preset, const char *overrides, const char *mesh,
                   history *run) {
    return tj_trial_run(trial, preset, observe, run,
                        "%s %s mesh.spacing=uniform mesh.r_min=0 time.end=%.17g", overrides, mesh,
                        dynamical_times * dynamical_time());
}

static void check_staying(tj_trial *trial, const ref_polytrope *star, tj_tier tier) {
    /* The surface drives a shock into a thin wind, and the domain grows tenfold. A moving mesh
     * would spend its time on that shock. */
    const double winds[MESHES] = {1e-3, 1e3};
    const char *overrides =
        tj_trial_text(trial,
                      "problem.star_mass=%g problem.star_radius=%g engine.power=0 "
                      "mesh.n_theta=%d mesh.n_r=100 mesh.r_max=%g",
                      mass, radius, tier == TJ_TIER_GATE ? 1 : 2, 1.25 * radius);
    tj_figure *figure = tj_figure_plot(
        trial, (tj_axes){"staying", "The collapsar's own polytrope", "t sqrt(M / R^3)",
                         .y_label = "relative change of the central density"});
    for (int k = 0; k < MESHES; k++) {
        history run = {0};
        const char *mesh = tj_trial_text(trial, "%s problem.wind=%g", meshes[k], winds[k]);
        if (!evolve(trial, "collapsar", overrides, mesh, &run)) {
            return;
        }
        tj_figure_series(figure, TJ_DRAW_LINE, names[k], run.count, run.time, run.change);
        tj_check_at_most(trial, run.largest_change, 0.01,
                         "%s: largest change of the central density", names[k]);
        if (k == 0) {
            const double depth =
                1 + (star_index + 1) * star->pressure_c / star->rho_c * radius / mass;
            tj_check_at_most(trial, tj_relative_error(run.first_rho, star->rho_c), 0.01,
                             "error of the first central density");
            tj_check_at_most(trial, tj_relative_error(run.first_binding, 3 / (5 - star_index)),
                             0.001, "error of the potential energy");
            tj_check_at_most(trial, tj_relative_error(run.first_depth, depth), 0.001,
                             "error of the central potential");
        }
    }
}

/* The angular frequency with the most power under a Hann window, from a third to three times
 * `near`. */
static double strongest_frequency(const history *run, double near) {
    double strongest = NAN;
    double most = 0;
    for (int k = -550; k <= 550; k++) {
        const double omega = near * exp(0.002 * k);
        double real = 0;
        double imaginary = 0;
        for (int i = 1; i < run->count; i++) {
            const double weighted = (run->change[i] - run->change[i - 1]) *
                                    tj_square(sin(TJ_PI * run->time[i] / dynamical_times)) / omega;
            real += weighted * cos(omega * run->time[i]);
            imaginary += weighted * sin(omega * run->time[i]);
        }
        strongest = hypot(real, imaginary) > most ? omega : strongest;
        most = fmax(most, hypot(real, imaginary));
    }
    return strongest;
}

static void check_pulsing(tj_trial *trial, const ref_polytrope *star) {
    const double exact = ref_polytrope_frequency(star, 5.0 / 3) * dynamical_time();
    /* By the virial theorem, the gas's heat makes up for half of its potential energy. */
    const double binding = 1.5 / (5 - star_index);
    tj_figure *figure =
        tj_figure_plot(trial, (tj_axes){"pulsing", "The star after a hard kick", "t sqrt(M / R^3)",
                                        .y_label = "relative change of the central density"});
    for (int k = 0; k < MESHES; k++) {
        history soft = {0};
        const char *file = tj_kicked_star(trial, star, 0.01);
        if (file == NULL || !evolve(trial, "table", file, meshes[k], &soft)) {
            return;
        }
        tj_check_at_most(trial, tj_relative_error(strongest_frequency(&soft, exact), exact), 0.02,
                         "%s: error of the fundamental's frequency", names[k]);
        history hard = {0};
        file = tj_kicked_star(trial, star, 0.5);
        if (file == NULL || !evolve(trial, "table", file, meshes[k], &hard)) {
            return;
        }
        tj_figure_series(figure, TJ_DRAW_LINE, names[k], hard.count, hard.time, hard.change);
        tj_check_at_least(trial, hard.largest_change, 0.1,
                          "%s, hard kick: swing of the central density", names[k]);
        tj_check_at_most(trial, hard.largest_drift / binding, 0.01,
                         "%s, hard kick: drift of the energy, over the binding energy", names[k]);
    }
}

static void run_case(tj_trial *trial, tj_tier tier) {
    ref_polytrope star;
    if (!ref_polytrope_init(&star, star_index, mass, radius)) {
        tj_trial_fail(trial, "the Lane-Emden equation could not be integrated");
        return;
    }
    check_staying(trial, &star, tier);
    check_pulsing(trial, &star);
}

const tj_case tj_polytrope_case = {
    .name = "polytrope",
    .summary = "a star under its own gravity, against Lane-Emden and its fundamental mode",
    .cost = {7, 15, 0},
    .run = run_case,
};
