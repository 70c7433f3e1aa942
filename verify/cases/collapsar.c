/* What the collapsar preset starts with, and what it reports. */
#include <math.h>
#include <string.h>

#include "base/units.h"
#include "diagnostics/breakout.h"
#include "diagnostics/jet.h"
#include "reference/lane_emden.h"
#include "sources/gravity.h"
#include "verify/contents.h"
#include "verify/norms.h"
#include "verify/scratch.h"

static const double star_mass = 14, star_radius = 3e10 / TJ_UNIT_LENGTH;

static ref_fluid star_gas(const void *star, double r, double theta) {
    (void)theta;
    const ref_polytrope_state gas = ref_polytrope_at(star, r);
    return (ref_fluid){.rho = gas.rho, .pressure = gas.pressure, .tracer = 1};
}

static ref_fluid wind_gas(const void *context, double r, double theta) {
    (void)context;
    (void)theta;
    const double rho = 2 * 5e11 / tj_square(r * TJ_UNIT_LENGTH) / TJ_UNIT_DENSITY;
    return (ref_fluid){.rho = rho, .pressure = 1e-9 * rho};
}

static void inspect_start(tj_trial *trial, const tj_sim *sim, const void *star) {
    const ref_body body = {.at = star_gas, .context = star};
    const ref_body wind = {.at = wind_gas};
    tj_check_contents(trial, sim, &body, (ref_region){0, 0.9 * star_radius, 0, 0.3}, "the star");
    tj_check_contents(trial, sim, &wind, (ref_region){1.1 * star_radius, INFINITY, 0, 0.3},
                      "the wind");
    const double inside = ref_polytrope_at(star, sim->stats.r_min).mass;
    tj_check_at_most(trial, tj_relative_error(tj_gravity_central_mass(sim->gravity), inside), 1e-3,
                     "error of the mass inside the mesh");
}

/* A uniform ball at rest, whose heat is the same fraction of its rest mass everywhere. */
typedef struct {
    const char *name;
    double theta;       /* P / rho */
    double jet, cocoon; /* the shares of its energy that must be counted as each */
} ball;

static const double ball_radius = 1e4, ball_mass = 10;

static void inspect_ball(tj_trial *trial, const tj_sim *sim, const void *context) {
    const ball *of = context;
    const double heat = 1.5 * of->theta * ball_mass;
    const double energy = heat - 1.2 * (ball_mass + heat) * ball_mass / ball_radius;
    const tj_outflow_parts found = tj_outflow_divide(sim);
    tj_check_at_most(trial,
                     fabs(found.jet / energy - of->jet) + fabs(found.cocoon / energy - of->cocoon),
                     1e-3, "%s: error of the jet's and cocoon's energies", of->name);
}

static void check_energies(tj_trial *trial) {
    /* The enthalpy is 1 + 2.5 theta, and the potential runs from -1e-3 to -1.5e-3. */
    static const ball balls[] = {{"bound gas", 3.8e-4, 0, 0},
                                 {"gas that can just escape", 1.2e-3, 0, 1},
                                 {"gas that would reach W = 9.75", 3.5, 0, 1},
                                 {"gas that would reach W = 10.25", 3.7, 1, 0}};
    const double rho = 3 * ball_mass / (4 * TJ_PI * pow(ball_radius, 3));
    for (size_t k = 0; k < sizeof balls / sizeof *balls; k++) {
        const double pressure = balls[k].theta * rho;
        const char *file =
            tj_trial_table(trial, "ball.csv", "r,rho,pressure,tracer", 2,
                           (const double[]){0, rho, pressure, 1, ball_radius, rho, pressure, 1});
        if (file != NULL) {
            tj_trial_start(
                trial, "table", inspect_ball, &balls[k],
                tj_trial_text(
                    trial,
                    "problem.file=%s spacetime.self_gravity=true hydro.eos=ideal hydro.gamma=5/3 "
                    "mesh.n_theta=2 mesh.n_r=100 mesh.spacing=uniform",
                    file));
        }
    }
}

/* Gas at rest and of one density. It has an enthalpy of 20 within half the radius, and beyond that
 * of 100 in a cone, and of 2 around it. */
static const double cone_angle = TJ_PI / 8;

typedef struct {
    const char *name, *mesh;
    double limit;
} cone_view;

static void inspect_cone(tj_trial *trial, const tj_sim *sim, const void *context) {
    const cone_view *view = context;
    const double volume = 4 * TJ_PI / 3 * 0.875 * pow(ball_radius, 3) * (1 - cos(cone_angle));
    double figures[TJ_FIGURES];
    tj_jet_figures_measure(sim, 0.5 * ball_radius, figures);
    const double angle = acos(1 - 0.9 * (1 - cos(cone_angle)));
    tj_check_at_most(trial, tj_relative_error(figures[TJ_FIGURE_ANGLE], angle), view->limit,
                     "%s: error of the opening angle", view->name);
    tj_check_at_most(trial, tj_relative_error(figures[TJ_FIGURE_BURST], 0.6 * 99 * volume),
                     view->limit, "%s: error of the energy above W = 50", view->name);
    tj_check_at_most(trial, tj_relative_error(figures[TJ_FIGURE_LORENTZ], 100), 1e-3,
                     "%s: error of the Lorentz factor on the axis", view->name);
}

static void check_cone(tj_trial *trial) {
    static const cone_view views[] = {
        {"a cone", "mesh.n_theta=8", 1e-3},
        {"a cone in a narrow wedge", "mesh.n_theta=4 mesh.theta_max=pi/4", 1e-3},
        {"a tilted cone", "mesh.n_theta=20 mesh.n_phi=64 start.tilt=0.7", 0.05}};
    enum { POINTS = 4, COLUMNS = 5 };
    const double radii[POINTS] = {0, 0.5 - 1e-9, 0.5 + 1e-9, 1};
    const double angles[POINTS] = {0, cone_angle - 1e-9, cone_angle + 1e-9, TJ_PI};
    double rows[POINTS * POINTS * COLUMNS];
    for (int k = 0; k < POINTS * POINTS; k++) {
        const double enthalpy = k / POINTS < 2 ? 20 : k % POINTS < 2 ? 100 : 2;
        const double row[COLUMNS] = {ball_radius * radii[k / POINTS], angles[k % POINTS], 1,
                                     0.4 * (enthalpy - 1), 1};
        memcpy(rows + (ptrdiff_t)k * COLUMNS, row, sizeof row);
    }
    const char *file =
        tj_trial_table(trial, "cone.csv", "r,theta,rho,pressure,tracer", POINTS * POINTS, rows);
    for (size_t k = 0; file != NULL && k < sizeof views / sizeof *views; k++) {
        tj_trial_start(
            trial, "table", inspect_cone, &views[k],
            tj_trial_text(
                trial,
                "problem.file=%s hydro.eos=ideal hydro.gamma=5/3 mesh.n_r=8 "
                "mesh.spacing=uniform mesh.r_min=0 mesh.r_max=%g "
                "mesh.theta_max=pi/2 mesh.axis_focus=1 mesh.samples=3 refine.start_zoom=1 %s",
                file, 2 * ball_radius, views[k].mesh));
    }
}

typedef struct {
    double reported; /* the breakout's time */
    double heated;   /* when the wind beside the star first had P / rho above 1e-3 */
} breakout;

static void watch_breakout(void *context, const tj_sim *sim, bool last) {
    (void)last;
    breakout *run = context;
    if (run->reported == 0 && tj_jet_fate(sim, star_radius) == TJ_FATE_BROKE_OUT) {
        run->reported = sim->clock.time;
    }
    for (int i = 0; run->heated == 0 && i < sim->mesh.tracks[0].count; i++) {
        const tj_probe cell = tj_probe_at(sim, 0, i);
        if (cell.r > 1.02 * star_radius && cell.prim.pressure > 1e-3 * cell.prim.rho) {
            run->heated = sim->clock.time;
        }
    }
}

static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    ref_polytrope star;
    if (!ref_polytrope_init(&star, 3, star_mass, star_radius)) {
        tj_trial_fail(trial, "the Lane-Emden equation could not be integrated");
        return;
    }
    tj_trial_start(trial, "collapsar", inspect_start, &star, "mesh.n_theta=16 problem.wind=2");
    check_energies(trial);
    check_cone(trial);
    breakout run = {0};
    if (tj_trial_run(trial, "collapsar", watch_breakout, &run, "mesh.n_theta=6 time.end=8 s")) {
        tj_record_value(trial, run.reported * TJ_UNIT_TIME, "breakout on 6 tracks, s");
        tj_check_margin(tj_check_at_most(trial, tj_relative_error(run.reported, run.heated), 0.03,
                                         "the breakout's time, against when the wind is shocked"),
                        2);
    }
}

const tj_case tj_collapsar_case = {
    .name = "collapsar",
    .summary = "the collapsar's star and wind, its breakout, and the energies that it reports",
    .cost = {1.5, 0, 0},
    .run = run_case,
};
