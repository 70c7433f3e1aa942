/* What the jet and merger presets start with: the torus, the cloud, the ejecta and the medium. */
#include <math.h>

#include "base/units.h"
#include "problems/problem.h"
#include "reference/remnant.h"
#include "verify/contents.h"
#include "verify/norms.h"

enum { SHELLS = 4 };

static const double hole = 3;
static const double asked_mass = 0.01;

typedef struct {
    const char *preset;
    ref_cloud cloud;
    double edges[SHELLS + 1];
    double tracer; /* of the torus */
    const ref_rc_torus *torus;
} remnant;

#define CLOUD .mass = 0.02, .radius = 6, .slope = 3.5, .kappa = 0.54, .gamma = 4.0 / 3

/* The torus gives way where the cloud is denser, which costs it 0.8% of its mass. */
static ref_fluid visible_torus(const void *context, double r, double theta) {
    const remnant *of = context;
    const ref_fluid torus = ref_rc_torus_body(of->torus).at(of->torus, r, theta);
    const ref_fluid cloud = ref_cloud_body(&of->cloud).at(&of->cloud, r, theta);
    return torus.rho > cloud.rho ? torus : (ref_fluid){0};
}

static void inspect_torus(tj_trial *trial, const tj_sim *sim, const remnant *of) {
    ref_region everywhere = {0, INFINITY, 0, TJ_PI};
    ref_inventory exact =
        ref_inventory_of(&(ref_body){visible_torus, of, hole, 0}, of->torus->extent);
    exact.of[REF_TRACER_MASS] = of->tracer * exact.of[REF_MASS];
    tj_check_at_most(trial, tj_contents_error(tj_contents_of(sim, &everywhere, true), exact), 0.01,
                     "%s: the torus", of->preset);
}

/* Along the axis, clear of the torus. */
static void inspect(tj_trial *trial, const tj_sim *sim, const void *context) {
    const remnant *of = context;
    const ref_body body = ref_cloud_body(&of->cloud);
    inspect_torus(trial, sim, of);
    for (int k = 0; k < SHELLS; k++) {
        tj_check_contents(trial, sim, &body, (ref_region){of->edges[k], of->edges[k + 1], 0, 0.1},
                          tj_trial_text(trial, "%s: the gas from r = %g to %g", of->preset,
                                        of->edges[k], of->edges[k + 1]));
    }
    const double far = 1e9;
    const tj_initial_state *initial = &sim->boundary.initial;
    const tj_prim found = tj_initial_at(initial, 0, (tj_point){far, 1, 0});
    const ref_fluid exact = body.at(body.context, far, 1);
    tj_check_at_most(trial,
                     tj_worst(tj_relative_error(found.rho, exact.rho),
                              tj_relative_error(found.pressure, exact.pressure)),
                     1e-6, "%s: the medium that the domain grows into", of->preset);
}

static double reported_mass(const tj_sim *sim) {
    return tj_problem_find("merger")->unbound_mass(sim->boundary.initial.context);
}

static void inspect_merger(tj_trial *trial, const tj_sim *sim, const void *context) {
    const remnant *of = context;
    const ref_body body = ref_cloud_body(&of->cloud);
    const ref_region unbound = {ref_cloud_escape_radius(&of->cloud), 2000, 0, TJ_PI};
    const double exact = ref_inventory_of(&body, unbound).of[REF_MASS];
    inspect(trial, sim, of);
    tj_record_value(trial, exact, "merger: the unbound mass");
    tj_check_at_most(trial, tj_relative_error(reported_mass(sim), exact), 1e-3,
                     "merger: the unbound mass that it reports");
}

static void inspect_heavier(tj_trial *trial, const tj_sim *sim, const void *context) {
    const remnant *of = context;
    const double escape = ref_cloud_escape_radius(&of->cloud);
    ref_region unbound = {escape, INFINITY, 0, TJ_PI};
    const double held = 2 * tj_contents_of(sim, &unbound, false).of[REF_MASS];
    tj_check_at_most(trial,
                     tj_worst(tj_relative_error(held, asked_mass),
                              tj_relative_error(reported_mass(sim), asked_mass)),
                     0.01, "merger: an unbound mass that is asked for");
    const ref_body body = ref_cloud_body(&of->cloud);
    tj_check_contents(trial, sim, &body, (ref_region){100, escape, 0, 0.1},
                      "merger: the bound gas beneath it");
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    ref_rc_torus torus;
    if (!ref_rc_torus_init(&torus, hole, 6, 16, 0.2)) {
        tj_trial_fail(trial, "the reference has no such torus");
        return;
    }
    const remnant jet = {.preset = "jet",
                         .cloud = {hole, CLOUD, .ambient_rho = 1e-22, .ambient_theta = 1e-4},
                         .edges = {12, 30, 100, 300, 1000},
                         .torus = &torus};
    const remnant merger = {.preset = "merger",
                            .cloud = {hole, CLOUD, .age = 0.01 / TJ_UNIT_TIME, .edge_speed = 0.3,
                                      .ambient_rho = 0.01 / TJ_UNIT_NUMBER_DENSITY,
                                      .ambient_theta = 1e-9},
                            .edges = {12, 60, 300, 2000, 3000},
                            .tracer = 1,
                            .torus = &torus};
    if (tj_trial_start(trial, "jet", inspect, &jet, "") &&
        tj_trial_start(trial, "merger", inspect_merger, &merger, "")) {
        tj_trial_start(trial, "merger", inspect_heavier, &merger,
                       tj_trial_text(trial, "problem.unbound_mass=%g", asked_mass));
    }
}

const tj_case tj_start_remnant_case = {
    .name = "start_remnant",
    .summary = "the torus, cloud and ejecta that jet and merger start with, against integrals",
    .cost = {1},
    .run = run,
};
