/* The medium that each problem starts with, and the outflows that are fitted into it, against
 * integrals of its density. */
#include <math.h>

#include "base/units.h"
#include "reference/calculus.h"
#include "verify/contents.h"
#include "verify/media.h"
#include "verify/norms.h"
#include "verify/scratch.h"

/* In cm and protons per cm^3: a wind, its termination shock, a dense thin shell, and a decline. */
enum { ROWS = 8 };
static const double rows[2 * ROWS] = {1e15, 1e4, 1e16,    100, 1e16,    400, 3e16,    400,
                                      3e16, 1e5, 3.01e16, 1e5, 3.01e16, 50,  6.02e16, 25};

static double tabulated(double r) {
    return r < 1e16 ? 1e34 / (r * r) : r < 3e16 ? 400 : r < 3.01e16 ? 1e5 : 50 * 3.01e16 / r;
}

static double cored(double r) {
    return 5 * pow(fmax(r, 2e16) / 4e16, -4);
}

typedef struct {
    const char *name, *overrides;
    double (*density)(double r);
} medium;

static double mass_density(double log_r, void *context) {
    const medium *of = context;
    const double r = exp(log_r);
    return 4 * TJ_PI * r * r * r * of->density(r * TJ_UNIT_LENGTH) / TJ_UNIT_NUMBER_DENSITY;
}

static double mass_between(medium of, double inner, double outer) {
    const double breaks[] = {1e16, 2e16, 3e16, 3.01e16, INFINITY};
    double mass = 0;
    for (size_t k = 0; inner < outer; k++) {
        const double next = fmin(outer, breaks[k] / TJ_UNIT_LENGTH);
        if (next > inner) {
            mass += ref_panel_integral((gsl_function){mass_density, &of}, log(inner), log(next), 1);
            inner = next;
        }
    }
    return mass;
}

static ref_inventory sphere_of(const tj_sim *sim, ref_region *region) {
    ref_inventory held = tj_contents_of(sim, region, false);
    for (int k = 0; k < REF_CONTENTS; k++) {
        held.of[k] *= 2;
    }
    return held;
}

typedef struct {
    const medium *medium;
    double worst;
} weighing;

static void weigh(const tj_sim *sim, weighing *found) {
    const double edges[] = {4e15, 1.5e16, 2.5e16, 4e16, 1e17};
    for (size_t k = 1; k < sizeof edges / sizeof *edges; k++) {
        ref_region region = {edges[k - 1] / TJ_UNIT_LENGTH, edges[k] / TJ_UNIT_LENGTH, 0,
                             TJ_PI / 2};
        const double held = sphere_of(sim, &region).of[REF_MASS];
        found->worst = tj_worst(
            found->worst,
            tj_relative_error(held, mass_between(*found->medium, region.inner, region.outer)));
    }
}

static void inspect_medium(tj_trial *trial, const tj_sim *sim, const void *context) {
    (void)trial;
    weigh(sim, *(weighing *const *)context);
}

static void check_problems(tj_trial *trial, const medium *of) {
    const double ball[] = {1e14, 1e-15, 1e-3, 2e14, 1e-15, 1e-3};
    const char *file = tj_trial_table(trial, "ball.csv", "r [cm],rho [g/cm3],p [dyn/cm2]", 2, ball);
    const char *const problems[][2] = {
        {"afterglow", "problem.lorentz=3000 problem.energy_iso=1e52 erg mesh.r_min=1e12 cm"},
        {"blast", "problem.start=point problem.ball_radius=1e15 cm mesh.r_min=1e14 cm"},
        {"jet", "problem.cloud_mass=0 problem.torus_mass=0 engine.power=0"},
        {"merger", "problem.torus_mass=0 engine.power=0"},
        {"collapsar", "engine.power=0"},
        {"table", tj_trial_text(trial, "problem.file=%s", file ? file : "")}};
    for (size_t k = 0; k < sizeof problems / sizeof *problems; k++) {
        weighing found = {of, 0};
        const weighing *const place = &found;
        if (tj_trial_start(trial, problems[k][0], inspect_medium, (const void *)&place,
                           tj_trial_text(trial,
                                         "mesh.n_theta=1 mesh.n_r=600 mesh.r_max=2e17 cm %s %s",
                                         of->overrides, problems[k][1]))) {
            tj_check_at_most(trial, found.worst, 1e-3, "%s: the medium's mass, in %s", of->name,
                             problems[k][0]);
        }
    }
}

typedef struct {
    const char *name;
    const medium *medium;
    const char *overrides;
    double swept; /* the mass within a shell; 0 for a wave */
} outflow;

static void inspect_outflow(tj_trial *trial, const tj_sim *sim, const void *context) {
    const outflow *of = context;
    ref_region region = {0, sim->stats.shock_radius, 0, TJ_PI / 2};
    const ref_inventory held = sphere_of(sim, &region);
    const double within = mass_between(*of->medium, 1e-9 * region.outer, region.outer);
    tj_check_at_most(trial, tj_relative_error(held.of[REF_ENERGY], 1e53 / TJ_UNIT_ENERGY), 0.002,
                     "%s: its energy", of->name);
    tj_check_at_most(trial,
                     tj_relative_error(of->swept > 0 ? of->swept : held.of[REF_MASS], within), 0.02,
                     "%s: the mass that it has passed", of->name);
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const char *path = tj_trial_table(trial, "medium.csv", "r [cm],n [cm-3]", ROWS, rows);
    const medium table = {"table", tj_trial_text(trial, "problem.medium_file=%s", path ? path : ""),
                          tabulated};
    const medium steep = {"k = 4",
                          "problem.medium_slope=4 problem.n_ambient=5 "
                          "problem.medium_radius=4e16 cm problem.medium_core=2e16 cm",
                          cored};
    check_problems(trial, &table);
    check_problems(trial, &steep);
    const double level[] = {0, 1e53, 90, 1e53};
    const char *jet = tj_trial_table(trial, "jet.csv", "theta [deg],energy_iso [erg]", 2, level);
    const outflow outflows[] = {
        {"a top hat in the table", &table, "problem.lorentz=90", 0},
        {"a tabulated jet in the table", &table,
         tj_trial_text(trial, "problem.lorentz=3 problem.profile=table problem.file=%s",
                       jet ? jet : ""),
         0},
        {"a shell in the table", &table, "problem.start=coasting problem.lorentz=1.05",
         0.001 * 1e53 / TJ_UNIT_ENERGY / (0.05 * 1.05)},
        {"a shell in k = 4", &steep, "problem.start=coasting problem.lorentz=1.05",
         0.001 * mass_between(steep, 1, 2e16 / TJ_UNIT_LENGTH)}};
    for (const outflow *of = outflows; of < outflows + sizeof outflows / sizeof *of; of++) {
        (void)tj_trial_start(
            trial, "afterglow", inspect_outflow, of,
            tj_trial_text(trial, TJ_ONE_TRACK "%s %s", of->medium->overrides, of->overrides));
    }
}

const tj_case tj_start_medium_case = {
    .name = "start_medium",
    .summary = "a table and a steep medium in every problem, against integrals of their density",
    .cost = {0.2},
    .run = run,
    .part = &tj_media_part,
};
