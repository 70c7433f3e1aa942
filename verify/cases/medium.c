/* Blast waves and their light in media of other slopes than 0 and 2, and in tables. */
#include <math.h>

#include "base/units.h"
#include "reference/afterglow.h"
#include "reference/blandford_mckee.h"
#include "reference/riemann.h"
#include "verify/figure.h"
#include "verify/media.h"
#include "verify/norms.h"
#include "verify/scratch.h"

enum { BANDS = 2, MOST_BINS = 200, LOOKS = 3 };

static const double frequencies[BANDS] = {1e17, 1e28};
#define LIGHT                                                                                      \
    "radiation.model=simple radiation.epsilon_e=0.01 radiation.epsilon_b=1e-7 "                    \
    "radiation.frequencies=1e17,1e28 "

/* Compared while the shock on the line of sight slows from 160 to 60. The exact flux is itself
 * out by a few times 1 / W. */
static double light_error(const tj_curves *curves, double slope) {
    const ref_afterglow source = {1e53, 1, {0.01, 1e-7, 2.5, 1, 1e28, 0, .gamma_max = 0}};
    double worst = 0;
    int looks = 0;
    for (int bin = 0; curves && bin < curves->bins; bin += 4) {
        const double time = tj_curves_light(curves, 0, 0, bin).time;
        const double lorentz = ref_afterglow_lorentz_in(&source, slope, time);
        for (int band = 0; lorentz < 160 && lorentz > 60 && band < BANDS; band++) {
            const tj_light light = tj_curves_light(curves, 0, band, bin);
            const double exact = ref_afterglow_flux_in(&source, slope, frequencies[band], time);
            worst = tj_worst(worst, tj_relative_error(light.covered ? light.flux : 0, exact));
            looks++;
        }
    }
    return looks > 0 ? worst : (double)NAN;
}

static void check_slope(tj_trial *trial, double slope) {
    const ref_explosion explosion = tj_explosion_in(1e53, 1, slope);
    tj_shock_path path = {0};
    if (!tj_trial_run(trial, "afterglow", tj_shock_path_follow, &path,
                      TJ_ONE_TRACK LIGHT "problem.medium_slope=%g problem.lorentz=1500 "
                                         "radiation.time_min=1e-3 s time.end=%.17g",
                      slope, ref_bm_time(explosion, 12))) {
        return;
    }
    tj_check_margin(tj_check_at_most(trial, tj_shock_path_fast_error(&path, explosion, 1500, 15),
                                     0.03, "k = %g: Lorentz factor, 1500 to 15", slope),
                    0.5);
    tj_check_margin(tj_check_at_most(trial, light_error(tj_trial_light(trial), slope), 0.1,
                                     "k = %g: flux, against Blandford-McKee", slope),
                    0.5);
}

/* A slow shell is followed until it has swept up about a thousand times its mass. */
static void check_sedov(tj_trial *trial, double slope) {
    const ref_explosion explosion = tj_explosion_in(1e53, 1e6, slope);
    const double speed = 0.01;
    const double radius =
        pow((3 - slope) * explosion.energy / (4 * TJ_PI * explosion.rho * speed * speed),
            1 / (3 - slope));
    tj_shock_path path = {0};
    if (tj_trial_run(trial, "afterglow", tj_shock_path_follow, &path,
                     TJ_ONE_TRACK "problem.medium_slope=%g problem.n_ambient=1e6 "
                                  "problem.start=coasting problem.lorentz=1.05 "
                                  "problem.shell_load=0.01 radiation.frequencies= time.end=%.17g",
                     slope, 2 / (5 - slope) * radius / speed)) {
        tj_check_margin(tj_check_at_most(trial, tj_shock_path_slow_error(&path, explosion), 0.02,
                                         "k = %g: a slow shell's last radius, against Sedov",
                                         slope),
                        1);
    }
}

/* The table's rows fall, and end on both sides of where the wave starts. */
static void check_same_light(tj_trial *trial) {
    const double rows[] = {9e16, 1000.0 / 27, 4e16, 1000.0 / 8, 1e16, 1000};
    const char *path = tj_trial_table(trial, "power.csv", "r [cm],n [cm-3]", 3, rows);
    const char *const media[] = {
        "problem.medium_slope=1.5 problem.n_ambient=1000 problem.medium_radius=1e16 cm",
        tj_trial_text(trial, "problem.medium_file=%s", path ? path : "")};
    double flux[MOST_BINS] = {0};
    double worst = 0;
    int rows_seen = 0;
    for (int k = 0; k < 2; k++) {
        const bool ran = tj_trial_run(
            trial, "afterglow", NULL, NULL,
            TJ_ONE_TRACK "%s problem.lorentz=60 time.end=1 yr radiation.frequencies=1e14",
            media[k]);
        const tj_curves *curves = ran ? tj_trial_light(trial) : NULL;
        for (int bin = 0; curves && bin < curves->bins && bin < MOST_BINS; bin++) {
            const tj_light light = tj_curves_light(curves, 0, 0, bin);
            if (k == 1 && fmax(light.flux * light.covered, flux[bin]) > 0) {
                worst = tj_worst(worst, tj_relative_error(light.flux * light.covered, flux[bin]));
                rows_seen++;
            }
            flux[bin] = light.flux * light.covered;
        }
    }
    tj_check_margin(tj_check_at_most(trial, rows_seen > 10 ? worst : (double)NAN, 0.01,
                                     "a table of a power law: flux, against that law's"),
                    1000);
}

/* A wind of 3000 protons per cm^3 at its end, 1e16 cm, and `contrast` times that beyond. */
typedef struct {
    double radius;
    double time[LOOKS], lag[LOOKS]; /* of the shock, just past the jump */
    double stirred;                 /* the largest Mach number ahead of the shock */
    tj_shock_path path;
} encounter;

static void watch_jump(void *context, const tj_sim *sim, bool last) {
    encounter *seen = context;
    const double time = sim->clock.time;
    tj_shock_path_follow(&seen->path, sim, last);
    for (int k = 0; k < LOOKS; k++) {
        if (seen->time[k] == 0 && time > (1.006 + 0.007 * k) * seen->radius) {
            seen->time[k] = time;
            seen->lag[k] = time - sim->stats.shock_radius;
        }
    }
    for (int i = 0; time < seen->radius && i < sim->mesh.tracks[0].count; i++) {
        const tj_probe cell = tj_probe_at(sim, 0, i);
        const double mach = fabs(cell.prim.u[TJ_R]) / sqrt(cell.prim.pressure / cell.prim.rho);
        seen->stirred = cell.r_inner > 1.01 * time ? tj_worst(seen->stirred, mach) : seen->stirred;
    }
}

/* The Riemann problem holds only at the jump, and the new shock takes a few cells to form. So its
 * Lorentz factor is carried back to there from two later stretches. */
static double lorentz_at_jump(const encounter *seen) {
    double time[2];
    double lorentz[2];
    for (int k = 0; k < 2; k++) {
        time[k] = 0.5 * (seen->time[k] + seen->time[k + 1]);
        lorentz[k] =
            sqrt(0.5 * (seen->time[k + 1] - seen->time[k]) / (seen->lag[k + 1] - seen->lag[k]));
    }
    return lorentz[0] + tj_fit_slope(2, time, lorentz) * (seen->radius - time[0]);
}

static void check_jump(tj_trial *trial, double contrast, double end) {
    const double rows[] = {1e15, 3e5, 1e16, 3e3, 1e16, 3e3 * contrast, 2e16, 3e3 * contrast};
    const char *path = tj_trial_table(trial, "bubble.csv", "r [cm],n [cm-3]", 4, rows);
    encounter seen = {.radius = 1e16 / TJ_UNIT_LENGTH};
    const ref_explosion wind = tj_explosion_in(1e55, 30, 2);
    const ref_bm_gas behind = ref_bm_at(wind, seen.radius, 1);
    const double beyond = 3e3 * contrast / TJ_UNIT_NUMBER_DENSITY;
    ref_riemann exact;
    if (!ref_riemann_solve(&exact, 4.0 / 3,
                           (ref_gas){behind.rho / beyond, behind.pressure / beyond,
                                     sqrt(1 - 1 / tj_square(behind.lorentz)), 0},
                           (ref_gas){1, 1e-9, 0, 0})) {
        tj_trial_fail(trial, "no Riemann solution");
        return;
    }
    if (!path || !tj_trial_run(trial, "afterglow", watch_jump, &seen,
                               TJ_ONE_TRACK "problem.energy_iso=1e55 erg problem.lorentz=1000 "
                                            "problem.medium_file=%s radiation.frequencies= "
                                            "time.end=%.17g",
                               path, end * seen.radius)) {
        return;
    }
    const double lorentz = 1 / sqrt(1 - tj_square(exact.right.head));
    tj_check_margin(
        tj_check_at_most(trial, tj_relative_error(lorentz_at_jump(&seen), lorentz), 0.05,
                         "a jump of %g: Lorentz factor beyond it, against Riemann", contrast),
        1);
    tj_check_margin(tj_check_at_most(trial, seen.stirred, 1e-3,
                                     "a jump of %g: Mach number of the waiting medium", contrast),
                    1);
    if (end > 10) {
        const ref_explosion outer = tj_explosion_in(1e55, 3e3 * contrast, 0);
        tj_check_margin(
            tj_check_at_most(trial, tj_shock_path_fast_error(&seen.path, outer, 12, 8), 0.05,
                             "a jump of %g: Lorentz factor far beyond it, 12 to 8", contrast),
            1);
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const double slopes[] = {-1, 1, 2.5};
    for (size_t k = 0; k < sizeof slopes / sizeof *slopes; k++) {
        check_slope(trial, slopes[k]);
        check_sedov(trial, slopes[k]);
    }
    check_same_light(trial);
    check_jump(trial, 4, 18);
    check_jump(trial, 100, 1.1);
}

const tj_case tj_medium_case = {
    .name = "medium",
    .summary = "blast waves in power laws and tables, against Blandford-McKee, Sedov and Riemann",
    .cost = {0.9},
    .run = run,
    .part = &tj_media_part,
};
