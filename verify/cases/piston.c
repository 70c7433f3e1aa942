/* Dense ejecta that push a thin medium ahead of them: the gas that they shock, and its light. */
#include <math.h>
#include <string.h>

#include "base/units.h"
#include "radiation/record/shine.h"
#include "reference/piston.h"
#include "verify/figure.h"
#include "verify/scratch.h"

enum { ROWS = 60, COLUMNS = 6, MESHES = 3 };

static const double start = 100 / TJ_UNIT_TIME;
static const double last_seen = 1e4; /* seconds */
static const double frequency = 1e14;
static const double contrast = 1e18;
static const ref_emission emission = {0.1, 1e-5, 2.5, 1, 1e28, 0, 0};

/* The table spans a factor of 10 in radius, in which 47 cells have the width of 32 tracks. */
static const int meshes[MESHES] = {47, 53, 94};

/* The ejecta are twice as dense at the axis as at the equator, which the medium does not feel. */
static const char *write_ejecta(tj_trial *trial, double speed) {
    double rows[2][ROWS][COLUMNS];
    for (int j = 0; j < 2; j++) {
        for (int i = 0; i < ROWS; i++) {
            const double v =
                tanh(atanh(0.1 * speed) + (atanh(speed) - atanh(0.1 * speed)) * i / (ROWS - 1));
            const double rho = (2 - j) * contrast * (1.2 - v / speed) / TJ_UNIT_NUMBER_DENSITY;
            const double row[COLUMNS] = {v * start, 0.5 * TJ_PI * j, rho, 1e-9 * rho, v, 1};
            memcpy(rows[j][i], row, sizeof row);
        }
    }
    return tj_trial_table(trial, "piston.csv", "r,theta,rho,pressure,v_r,tracer", 2 * ROWS,
                          rows[0][0]);
}

/* Each is over its exact value. The flux is the one that is furthest from that. */
typedef struct {
    const ref_piston *exact;
    double mass, flux, lag;
} outcome;

static void weigh(void *context, const tj_sim *sim, bool last) {
    outcome *result = context;
    if (!last) {
        return;
    }
    const tj_recording config = {.shock_heating = 10};
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        const tj_ambient ambient = tj_ambient_of(sim, track);
        for (int i = 0; i < track->count; i++) {
            if (tj_cell_shines(&config, ambient, tj_state_fluid(&track->now, i))) {
                result->mass += track->now.cons[TJ_MASS][i] - track->now.cons[TJ_TRACER_MASS][i];
            }
        }
    }
    const double time = sim->clock.time;
    const double radius = result->exact->shock_speed * time;
    result->mass /= 2 * TJ_PI / 3 * pow(radius, 3) / TJ_UNIT_NUMBER_DENSITY;
    result->lag = (time - sim->stats.shock_radius) / (time - radius);
}

/* The flux goes as t^3. It is compared over the last half decade, when the start is forgotten. */
static double compare_light(tj_trial *trial, double exact_flux) {
    const tj_curves *curves = tj_trial_light(trial);
    double furthest = NAN;
    for (int bin = 0; curves && bin < curves->bins; bin++) {
        const tj_light light = tj_curves_light(curves, 0, 0, bin);
        if (light.time > 0.3 * last_seen && light.time < last_seen) {
            const double ratio =
                light.covered ? light.flux / (exact_flux * pow(light.time / last_seen, 3)) : 0;
            furthest = fabs(furthest - 1) > fabs(ratio - 1) ? furthest : ratio;
        }
    }
    return furthest;
}

static outcome push(tj_trial *trial, const ref_piston *exact, double exact_flux, int tracks,
                    int cells) {
    outcome result = {.exact = exact};
    const char *path = write_ejecta(trial, exact->speed);
    const bool ran =
        path != NULL &&
        tj_trial_run(trial, "table", weigh, &result,
                     "problem.file=%s problem.ambient_rho=%.17g problem.ambient_pressure=%.17g "
                     "mesh.n_theta=%d "
                     "mesh.n_r=%d boundary.inner_fraction=0.3 time.start=%.17g time.end=%.17g s "
                     "radiation.frequencies=%g radiation.epsilon_b=%g radiation.model=simple",
                     path, 1 / TJ_UNIT_NUMBER_DENSITY, 1e-9 / TJ_UNIT_NUMBER_DENSITY, tracks, cells,
                     start, 1.2 * last_seen / (1 - exact->shock_speed), frequency,
                     emission.epsilon_b);
    result.flux = ran ? compare_light(trial, exact_flux) : (double)NAN;
    return result;
}

static void check_speed(tj_trial *trial, double speed) {
    ref_piston_source source = {.density = 1, .cone = TJ_PI, .emission = emission};
    if (!ref_piston_solve(speed, &source.piston)) {
        tj_trial_fail(trial, "no solution for a piston at %g c", speed);
        return;
    }
    const double flux = ref_piston_image(&source, 0, frequency, last_seen).flux;
    outcome worst = {0};
    double least = INFINITY;
    double most = 0;
    for (int k = 0; k < MESHES; k++) {
        const outcome result = push(trial, &source.piston, flux, k == 0 ? 3 : 1, meshes[k]);
        worst.mass = tj_worst(worst.mass, fabs(result.mass - 1));
        worst.flux = tj_worst(worst.flux, fabs(result.flux - 1));
        worst.lag = tj_worst(worst.lag, fabs(1 / sqrt(result.lag) - 1));
        least = fmin(least, result.flux);
        most = tj_worst(most, result.flux);
    }
    tj_check *const checks[] = {
        tj_check_at_most(trial, worst.mass, 0.02, "%g c: error of the shocked mass", speed),
        tj_check_at_most(trial, worst.flux, 0.1, "%g c: error of the flux", speed),
        tj_check_at_most(trial, most / least - 1, 0.03, "%g c: spread of the flux over meshes",
                         speed),
        tj_check_at_most(trial, worst.lag, 0.01,
                         "%g c: error of the shock's Lorentz factor, from its radius", speed)};
    for (size_t i = 0; i < sizeof checks / sizeof checks[0]; i++) {
        tj_check_margin(checks[i], 0.5);
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    check_speed(trial, 0.3);
    check_speed(trial, 0.9);
    check_speed(trial, 0.99);
}

const tj_case tj_piston_case = {
    .name = "piston",
    .summary = "the medium that dense ejecta shock, and its light, against the similarity solution",
    .cost = {2.5},
    .run = run,
};
