/* Axisymmetric data on a 3D mesh must stay axisymmetric, and move as they do in 2D. The measure of
 * truncation error is what twice the tracks change in 2D. */
#include <math.h>

#include "verify/case.h"
#include "verify/norms.h"

enum { MOST_RINGS = 16, COMPARED = 4 };

static const int compared[COMPARED] = {TJ_MASS, TJ_S_THETA, TJ_S_PHI, TJ_TAU};

typedef struct {
    const char *name, *preset, *overrides;
} subject;

static const subject subjects[] = {
    {"jet", "jet", "time.end=1.5 ms"},
    {"Kerr torus", "torus",
     "spacetime.metric=kerr_schild spacetime.spin=0.9 problem.r_in=4 problem.r_peak=8.5 "
     "mesh.r_min=3 mesh.theta_min=0 mesh.theta_max=pi/2 time.end=30"},
    /* It amplifies any difference in the steps, and those in 3D would be split otherwise. */
    {"collapsar", "collapsar", "time.end=1 s time.substeps=1"},
    {"afterglow", "afterglow",
     "problem.lorentz=10 problem.theta_jet=0.5 time.end=600 d radiation.frequencies="},
};

typedef struct {
    int rings; /* of the coarser mesh */
    double held[COMPARED][MOST_RINGS];
    double spread; /* between the tracks of a ring */
} outcome;

static double difference(const tj_track *a, const tj_track *b) {
    double worst = a->count != b->count;
    for (int i = 0; a->count == b->count && i < a->count; i++) {
        const tj_prim x = tj_state_prim(&a->now, i);
        const tj_prim y = tj_state_prim(&b->now, i);
        worst = tj_worst(worst, tj_relative_error(x.rho, y.rho));
        worst = tj_worst(worst, tj_relative_error(x.pressure, y.pressure));
        for (int axis = 0; axis < TJ_DIMENSIONS; axis++) {
            worst = tj_worst(worst, fabs(x.u[axis] - y.u[axis]));
        }
    }
    return worst;
}

static void observe(void *context, const tj_sim *sim, bool last) {
    outcome *seen = context;
    const tj_tiling *tiling = &sim->mesh.tiling;
    for (int j = 0; last && j < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        const int ring = tiling->indices[j].ring;
        seen->spread = tj_worst(
            seen->spread, difference(track, &sim->mesh.tracks[tiling->rings[ring].tracks[0]]));
        for (int i = 0; i < track->count; i++) {
            for (int k = 0; k < COMPARED; k++) {
                seen->held[k][ring * seen->rings / tiling->n_rings] +=
                    track->now.cons[compared[k]][i];
            }
        }
    }
}

static double distance(const outcome *a, const outcome *b, int k) {
    double sum = 0;
    for (int ring = 0; ring < a->rings; ring++) {
        sum += fabs(a->held[k][ring] - b->held[k][ring]);
    }
    return sum;
}

/* The flux at one time, where it is opaque and where it is not. The first run chooses that time. */
static void look(tj_trial *trial, double *time, tj_light light[2]) {
    const tj_radiation_config config = tj_trial_radiation(trial);
    const tj_emitter_history *history = tj_trial_emitter_history(trial);
    tj_error error = {0};
    for (int k = 0; history != NULL && k < 2; k++) {
        *time = *time > 0 ? *time : 0.5 * tj_observe_horizon(history, &config);
        light[k] = (tj_light){.time = *time, .frequency = config.frequencies.value[k]};
    }
    if (history != NULL &&
        tj_observe(history, &config, config.theta_obs.value[0], 2, light, &error) != TJ_OK) {
        tj_trial_fail(trial, "%s", error.text);
    }
}

static void compare(tj_trial *trial, const subject *test, int rings) {
    enum { FLAT, SOLID, FINER, RUNS };
    outcome seen[RUNS] = {0};
    for (int run = 0; run < RUNS; run++) {
        seen[run].rings = rings;
        if (!tj_trial_run(trial, test->preset, observe, &seen[run],
                          "mesh.n_theta=%d mesh.n_phi=%d %s", run == FINER ? 2 * rings : rings,
                          run == SOLID ? 2 * rings : 1, test->overrides)) {
            return;
        }
    }
    double worst = 0;
    for (int k = 0; k < COMPARED; k++) {
        const double apart = distance(&seen[SOLID], &seen[FLAT], k);
        worst = tj_worst(worst, apart > 0 ? apart / distance(&seen[FINER], &seen[FLAT], k) : 0);
    }
    tj_check_at_most(trial, seen[SOLID].spread, 1e-12, "%s: spread within a ring", test->name);
    tj_check_margin(tj_check_at_most(trial, worst, 0.1, "%s: 3D less 2D, over the truncation error",
                                     test->name),
                    3);
}

/* Half of a spherical wave, from the side. It has no sideways motion, which a whole ring only
 * averages. */
static void compare_light(tj_trial *trial) {
    tj_light light[2][2] = {0};
    double time = 0;
    for (int solid = 0; solid < 2; solid++) {
        if (!tj_trial_run(trial, "afterglow", NULL, NULL,
                          "mesh.n_theta=4 mesh.n_phi=%d problem.lorentz=5 problem.theta_jet=pi/2 "
                          "time.end=2 yr "
                          "radiation.theta_obs=1.4 radiation.phi_obs=1 radiation.counter_jet=false "
                          "radiation.frequencies=1e7,1e15 refine.crossing_min=0.1",
                          solid ? 8 : 1)) {
            return;
        }
        look(trial, &time, light[solid]);
    }
    for (int k = 0; k < 2; k++) {
        tj_check_at_most(trial,
                         tj_worst(tj_relative_error(light[1][k].flux, light[0][k].flux),
                                  tj_relative_error(light[1][k].centroid, light[0][k].centroid)),
                         0.02, "%s flux and centroid of a hemisphere, 3D against 2D",
                         k == 0 ? "opaque" : "clear");
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    compare_light(trial);
    for (size_t k = 0; k < sizeof subjects / sizeof *subjects; k++) {
        compare(trial, &subjects[k], tier == TJ_TIER_GATE ? 4 : 8);
    }
}

const tj_case tj_axisymmetry_case = {
    .name = "axisymmetry",
    .summary = "axisymmetric jets, stars and tori on a 3D mesh, against the same in 2D",
    .cost = {2, 15},
    .run = run,
};
