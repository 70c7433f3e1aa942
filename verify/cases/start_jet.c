/* What each track of a structured jet starts with, against integrals over its profile. */
#include <math.h>

#include "base/units.h"
#include "reference/blandford_mckee.h"
#include "reference/calculus.h"
#include "reference/sedov.h"
#include "verify/contents.h"
#include "verify/norms.h"
#include "verify/scratch.h"

/* The preset's values. */
static const double axis_energy = 1e53 / TJ_UNIT_ENERGY;
static const double axis_lorentz = 200;
static const double temperature = 1e-9;
static const double duration = 10 / TJ_UNIT_TIME;

/* A hollow cone, whose rows begin off the axis: degrees, erg and W. */
enum { ROWS = 4, COLUMNS = 3 };
static const double rows[ROWS * COLUMNS] = {2, 1e52, 50, 9, 1e53, 120, 20, 3e52, 10, 41, 1e50, 1.5};

static double tabulated(int column, double theta) {
    const double degrees = fmax(theta * 180 / TJ_PI, rows[0]);
    const double *row = rows;
    while (degrees > row[COLUMNS] && row + COLUMNS < &rows[(size_t)(ROWS - 1) * COLUMNS]) {
        row += COLUMNS;
    }
    const double weight = (degrees - row[0]) / (row[COLUMNS] - row[0]);
    return (1 - weight) * row[column] + weight * row[COLUMNS + column];
}

/* Each shape is E / axis_energy. */
static double level(double theta) {
    (void)theta;
    return 1;
}

static double gaussian(double theta) {
    return exp(-50 * theta * theta);
}

static double inverse_cube(double theta) {
    return pow(1 + theta * theta / 0.03, -1.5);
}

static double needle(double theta) {
    return pow(1 + theta * theta / (8 * 0.025 * 0.025), -4);
}

static double hollow_cone(double theta) {
    return tabulated(1, theta) / 1e53;
}

typedef struct {
    const char *name, *overrides;
    double (*shape)(double theta);
    double edge;
    bool wind, coasting;
    double lorentz_power;
    /* How many tracks, at least, are to be compared with each solution. */
    int fast, slow, shells;
    double slope; /* of a medium that is not a wind, with 1 proton per cm^3 at 1e17 cm */
} jet;

static double energy_density(double theta, void *context) {
    const jet *of = context;
    return of->shape(theta) * sin(theta);
}

static double lorentz_density(double theta, void *context) {
    const jet *of = context;
    const double lorentz = of->shape == hollow_cone
                               ? tabulated(2, theta)
                               : 1 + (axis_lorentz - 1) * pow(of->shape(theta), of->lorentz_power);
    return lorentz * energy_density(theta, context);
}

static double integral(double (*density)(double theta, void *context), jet of,
                       const tj_wedge *wedge) {
    const double upper = fmin(wedge->upper, of.edge);
    return upper > wedge->lower
               ? ref_panel_integral((gsl_function){density, &of}, wedge->lower, upper, 0.01)
               : 0;
}

typedef struct {
    ref_explosion explosion;
    double time;
    ref_sedov sedov;
} sphere;

static ref_fluid fast_gas(const void *context, double r, double theta) {
    (void)theta;
    const sphere *at = context;
    const ref_bm_gas gas =
        ref_bm_at(at->explosion, at->time, ref_bm_chi(at->explosion, at->time, r));
    return (ref_fluid){gas.rho, gas.pressure, .u_r = sqrt(gas.lorentz * gas.lorentz - 1)};
}

static ref_fluid slow_gas(const void *context, double r, double theta) {
    (void)theta;
    const sphere *at = context;
    const ref_sedov_gas gas = ref_sedov_at(&at->sedov, at->time, r);
    return (ref_fluid){gas.rho, gas.pressure, .u_r = gas.v};
}

static double medium_mass(ref_explosion medium, double inner, double outer) {
    const double power = 3 - medium.slope;
    return 4 * TJ_PI * medium.rho * (pow(outer, power) - pow(inner, power)) / power;
}

/* The largest errors of any track, and how many tracks each kind of comparison saw. */
typedef struct {
    double energy, swept, fast, slow, lorentz, shell;
    int fast_tracks, slow_tracks, shell_tracks;
} errors;

static ref_inventory held_by(const tj_sim *sim, const tj_wedge *wedge, double inner, double outer) {
    return tj_contents_of(sim, &(ref_region){inner, outer, wedge->lower, wedge->upper}, false);
}

static double error_against(const tj_sim *sim, const ref_body *body, ref_region region) {
    const ref_inventory held = tj_contents_of(sim, &region, false);
    return tj_contents_error(held, ref_inventory_of(body, region));
}

static double outer_edge_of_motion(const tj_track *track) {
    int cells = track->count;
    while (cells > 0 && track->now.prim[TJ_U_R][cells - 1] == 0) {
        cells--;
    }
    return track->now.face[cells];
}

static void compare_wave(const tj_sim *sim, const tj_track *track, sphere exact, errors *worst) {
    const tj_wedge *wedge = &track->wedge;
    const double shock = outer_edge_of_motion(track);
    if (shock < 5 * sim->stats.r_min) {
        return;
    }
    const double swept = medium_mass(exact.explosion, 0, shock);
    const double mass = held_by(sim, wedge, 0, shock).of[REF_MASS] * 4 * TJ_PI / wedge->solid_angle;
    worst->swept = tj_worst(worst->swept, tj_relative_error(mass, swept));
    if (ref_bm_lorentz(exact.explosion, exact.time) > 50) {
        const ref_body gas = {fast_gas, &exact, .origin = exact.time};
        const double lag = exact.time - ref_bm_radius(exact.explosion, exact.time);
        const ref_region front = {exact.time - 4 * lag, shock, wedge->lower, wedge->upper};
        worst->fast = tj_worst(worst->fast, error_against(sim, &gas, front));
        worst->fast_tracks++;
    } else if (shock < 0.15 * exact.time &&
               ref_sedov_solve(&exact.sedov, exact.explosion, 5.0 / 3)) {
        const double radius = ref_sedov_radius(&exact.sedov, exact.time);
        const ref_inventory held = held_by(sim, wedge, 0, shock);
        const ref_inventory due =
            ref_inventory_of(&(ref_body){.at = slow_gas, .context = &exact},
                             (ref_region){0.01 * radius, radius, wedge->lower, wedge->upper});
        worst->slow = tj_worst(worst->slow, tj_relative_error(shock, radius));
        worst->slow =
            tj_worst(worst->slow, tj_relative_error(held.of[REF_PRESSURE], due.of[REF_PRESSURE]));
        worst->slow_tracks++;
    }
}

/* All of the energy is in the source's matter, between the places that its two ends have reached.
 */
static void compare_shell(const tj_sim *sim, const tj_wedge *wedge, double energy, double lorentz,
                          errors *worst) {
    const double speed = sqrt(1 - 1 / (lorentz * lorentz));
    const double middle = speed * (sim->clock.time - duration / 2);
    const double reach = speed * duration / 2;
    const ref_inventory back = held_by(sim, wedge, middle - reach, middle);
    const ref_inventory front = held_by(sim, wedge, middle, middle + reach);
    const double mean = front.of[REF_ENERGY_LORENTZ] / front.of[REF_ENERGY];
    worst->lorentz = tj_worst(worst->lorentz, tj_relative_error(mean - 1, lorentz - 1));
    const double mass = back.of[REF_TRACER_MASS] + front.of[REF_TRACER_MASS];
    worst->shell = tj_worst(worst->shell, tj_relative_error(mass, energy / (lorentz - 1)));
    worst->shell_tracks++;
}

static void compare_track(const tj_sim *sim, const tj_track *track, const jet *of, errors *worst) {
    const tj_wedge *wedge = &track->wedge;
    const double share = wedge->solid_angle / (4 * TJ_PI);
    const double energy = axis_energy * integral(energy_density, *of, wedge) / 2;
    const ref_explosion explosion =
        of->wind ? (ref_explosion){energy / share, 5e11 * TJ_UNIT_LENGTH / TJ_UNIT_MASS, 2}
                 : (ref_explosion){energy / share,
                                   pow(1e17 / TJ_UNIT_LENGTH, of->slope) / TJ_UNIT_NUMBER_DENSITY,
                                   of->slope};
    const double warmth =
        1.5 * temperature * share * medium_mass(explosion, sim->stats.r_min, sim->stats.r_max);
    const ref_inventory held = held_by(sim, wedge, 0, INFINITY);
    worst->energy =
        tj_worst(worst->energy, tj_relative_error(held.of[REF_ENERGY], energy + warmth));
    if (held.of[REF_TRACER_MASS] == 0) {
        compare_wave(sim, track, (sphere){.explosion = explosion, .time = sim->clock.time}, worst);
        return;
    }
    const double lorentz = integral(lorentz_density, *of, wedge) * axis_energy / (2 * energy);
    if (lorentz > 1.1) {
        compare_shell(sim, wedge, energy, lorentz, worst);
    }
}

static void inspect(tj_trial *trial, const tj_sim *sim, const void *context) {
    const jet *of = context;
    errors worst = {0};
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        compare_track(sim, &sim->mesh.tracks[j], of, &worst);
    }
    tj_check_at_most(trial, worst.energy, 0.001, "%s: each track's energy", of->name);
    if (worst.fast_tracks < of->fast || worst.slow_tracks < of->slow ||
        worst.shell_tracks < of->shells) {
        tj_trial_fail(trial, "%s: only %d fast waves, %d slow ones and %d shells", of->name,
                      worst.fast_tracks, worst.slow_tracks, worst.shell_tracks);
    }
    if (of->fast > 0) {
        tj_check_at_most(trial, worst.fast, 0.01, "%s: fast waves, against Blandford-McKee",
                         of->name);
        tj_check_at_most(trial, worst.swept, 0.01, "%s: each wave's mass", of->name);
    }
    if (of->slow > 0) {
        tj_check_at_most(trial, worst.slow, 0.05, "%s: slow waves, against Sedov", of->name);
    }
    if (of->shells > 0) {
        tj_check_at_most(trial, worst.lorentz, 0.001, "%s: each shell's Lorentz factor", of->name);
        tj_check_at_most(trial, worst.shell, 0.001, "%s: each shell's mass", of->name);
    }
}

#define GAUSSIAN "problem.profile=gaussian problem.theta_jet=0.1"
/* Its wings are slow enough for Sedov, on a mesh that reaches in to them. */
#define NEEDLE "problem.profile=power_law problem.theta_jet=0.025 problem.wing_index=8 "
#define POWER_LAW                                                                                  \
    "problem.profile=power_law problem.theta_jet=0.1 problem.wing_index=3 problem.theta_wing=0.7"

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const char *path =
        tj_trial_table(trial, "jet.csv", "theta [deg],energy_iso [erg],lorentz", ROWS, rows);
    const char *table =
        tj_trial_text(trial, "problem.profile=table problem.file=%s", path ? path : "");
    const double last_row = 41 * TJ_PI / 180;
    const jet jets[] = {
        {"Gaussian", GAUSSIAN, gaussian, TJ_PI / 2, .fast = 3},
        {"Gaussian in a wind", GAUSSIAN, gaussian, TJ_PI / 2, .wind = true, .fast = 3},
        {"power law", NEEDLE "mesh.r_min=1e15 cm mesh.r_max=1.3e17 cm", needle, TJ_PI / 2,
         .fast = 1, .slow = 2},
        {"power law in a wind", NEEDLE "mesh.r_min=2e13 cm mesh.r_max=2.5e15 cm", needle, TJ_PI / 2,
         .wind = true, .fast = 1, .slow = 1},
        {"power law in k = 1",
         NEEDLE "problem.medium_slope=1 mesh.r_min=1e15 cm mesh.r_max=1.3e17 cm", needle, TJ_PI / 2,
         .fast = 1, .slow = 1, .slope = 1},
        {"top hat in a wind", "", level, 0.2, .wind = true},
        {"coasting top hat", "", level, 0.2, .coasting = true, .shells = 5},
        {"coasting Gaussian", GAUSSIAN, gaussian, TJ_PI / 2, .coasting = true, .lorentz_power = 1,
         .shells = 8},
        {"coasting power law in a wind", POWER_LAW " problem.lorentz_power=0.5", inverse_cube, 0.7,
         .wind = true, .coasting = true, .lorentz_power = 0.5, .shells = 12},
        {"coasting table", table, hollow_cone, last_row, .coasting = true, .shells = 12},
    };
    for (const jet *of = jets; path && of < jets + sizeof jets / sizeof *jets; of++) {
        const char *overrides = tj_trial_text(
            trial, "mesh.n_theta=20 %s problem.medium=%s problem.start=%s", of->overrides,
            of->wind        ? "wind"
            : of->slope > 0 ? "power_law"
                            : "uniform",
            of->coasting ? "coasting" : "blast_wave");
        if (!tj_trial_start(trial, "afterglow", inspect, of, overrides)) {
            return;
        }
    }
}

const tj_case tj_start_jet_case = {
    .name = "start_jet",
    .summary = "each track of the structured jets, against integrals over their profiles",
    .cost = {0.4},
    .run = run,
};
