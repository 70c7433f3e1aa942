/* Eddington's standard model: a massive star in which radiation bears a fixed share of the weight.
 * Any gas would hold it up at first. But this one is soft, so it magnifies any error in the
 * balance, and it rings at a frequency that depends steeply on that share. */
#include <math.h>

#include "base/units.h"
#include "verify/figure.h"
#include "verify/gas_radiation.h"
#include "verify/star.h"

enum { SAMPLES = 400, MESHES = 2 };
enum { MOST_STEPS = 30000 }; /* a star that collapses would never reach the end */

static const double mu = 0.6, mass = 100, radius = 20 * TJ_CGS_SOLAR_RADIUS / TJ_UNIT_LENGTH;
static const double dynamical_times = 10;

static const char *const names[MESHES] = {"moving mesh", "fixed mesh"};
static const char *const meshes[MESHES] = {"mesh.motion=moving", "mesh.motion=fixed"};

typedef struct {
    const ref_polytrope *star;
    int count;
    double time[SAMPLES];   /* in dynamical times */
    double change[SAMPLES]; /* of the central density, relative */
    double largest_change;
    tj_prim first;
} history;

static void observe(void *context, const tj_sim *sim, bool last) {
    (void)last;
    history *run = context;
    const tj_prim centre = tj_probe_at(sim, 0, 0).prim;
    run->first = sim->clock.step == 0 ? centre : run->first;
    const double time = sim->clock.time / tj_dynamical_time(run->star);
    const double change = centre.rho / run->first.rho - 1;
    run->largest_change = tj_worst(run->largest_change, fabs(change));
    if (run->count < SAMPLES && time >= run->count * dynamical_times / SAMPLES) {
        run->time[run->count] = time;
        run->change[run->count++] = change;
    }
}

/* From the times at which the density rises through its first value. There are too few periods for
 * a spectrum. NaN unless there are two. */
static double frequency_of(const history *run) {
    double first = NAN;
    double last = NAN;
    int periods = -1;
    for (int i = 1; i < run->count; i++) {
        const double below = run->change[i - 1];
        if (below < 0 && run->change[i] >= 0) {
            last = run->time[i - 1] +
                   (run->time[i] - run->time[i - 1]) * below / (below - run->change[i]);
            first = ++periods == 0 ? last : first;
        }
    }
    return periods >= 2 ? 2 * TJ_PI * periods / (last - first) : (double)NAN;
}

static bool evolve(tj_trial *trial, const char *preset, const char *overrides, const char *mesh,
                   history *run) {
    return overrides != NULL &&
           tj_trial_run(trial, preset, observe, run,
                        "%s %s hydro.eos=gas_radiation hydro.mu=%g mesh.spacing=uniform "
                        "mesh.r_min=0 time.max_steps=%d time.end=%.17g",
                        overrides, mesh, mu, MOST_STEPS,
                        dynamical_times * tj_dynamical_time(run->star));
}

static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    ref_polytrope star;
    if (!ref_polytrope_init(&star, 3, mass, radius)) {
        tj_trial_fail(trial, "the Lane-Emden equation could not be integrated");
        return;
    }
    const ref_photon_gas centre = tj_photon_gas_of(mu, star.rho_c, star.pressure_c);
    const double exact =
        ref_polytrope_frequency(&star, ref_photon_gas_index(centre)) * tj_dynamical_time(&star);
    tj_record_value(trial, ref_eddington_beta(mu, mass * TJ_UNIT_MASS),
                    "the gas's share of the pressure");
    tj_record_value(trial, exact, "the fundamental's angular frequency, times sqrt(R^3 / M)");
    /* The wind is dense, so that the mesh does not spend its time on the surface's shock. */
    const char *resting =
        tj_trial_text(trial,
                      "problem.star_mass=%g problem.star_radius=%.17g problem.wind=1e3 "
                      "engine.power=0 mesh.n_theta=1 mesh.n_r=200 mesh.r_max=%.17g",
                      mass, radius, 1.25 * radius);
    tj_figure *figure = tj_figure_plot(
        trial, (tj_axes){"centre", "Eddington's star of 100 M_sun", "t sqrt(M / R^3)",
                         .y_label = "relative change of the central density"});
    for (int k = 0; k < MESHES; k++) {
        history still = {.star = &star};
        history rung = {.star = &star};
        if (!evolve(trial, "collapsar", resting, meshes[k], &still) ||
            !evolve(trial, "table", tj_kicked_star(trial, &star, 0.01), meshes[k], &rung)) {
            return;
        }
        if (still.count < SAMPLES || rung.count < SAMPLES) {
            tj_trial_fail(trial, "%s: the star did not last", names[k]);
            return;
        }
        tj_figure_series(figure, TJ_DRAW_LINE, names[k], still.count, still.time, still.change);
        tj_figure_series(figure, TJ_DRAW_LINE, tj_trial_text(trial, "%s, kicked", names[k]),
                         rung.count, rung.time, rung.change);
        tj_check_at_most(trial, still.largest_change, 0.01,
                         "%s: largest change of the central density", names[k]);
        const double found = frequency_of(&rung);
        tj_check_at_most(trial, tj_relative_error(found, exact), 0.02,
                         "%s: error of the fundamental's frequency", names[k]);
    }
}

const tj_case tj_eddington_case = {
    .name = "eddington",
    .summary = "a star that radiation helps to hold up, against Eddington's model and its mode",
    .cost = {2.5},
    .run = run_case,
    .part = &tj_gas_radiation_part,
};
