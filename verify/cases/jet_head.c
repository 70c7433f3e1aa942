/* A jet that drills through a cored medium: with the front, without it, and on a fixed mesh. It has
 * no exact solution, but the three must tend to one answer.
 *
 * The shell of shocked medium at its head is a hundredth of the radius thick. A captured shock that
 * is as wide as that runs ahead. So the levels refine the cells faster than the tracks. */
#include <math.h>

#include "base/units.h"
#include "verify/figure.h"
#include "verify/trial.h"

enum { LEVELS = 2, TIMES = 2 };
enum { FRONT, CAPTURED, FIXED, WAYS };

static const struct {
    const char *name, *settings;
} ways[WAYS] = {{"with the front", "mesh.motion=moving"},
                {"without the front", "mesh.motion=moving mesh.follow_shocks=false"},
                {"on a fixed mesh", "mesh.motion=fixed"}};

typedef struct {
    int tracks, cells[WAYS];
} level;

/* The paper's tier has tracks as wide as 96 to the equator would be, and goes on past the time at
 * which the head begins to shed vortices. */
static const struct {
    double theta_max, r_max, times[TIMES];
    level levels[LEVELS];
} tiers[TJ_TIERS] = {
    [TJ_TIER_GATE] = {TJ_PI / 8, 45, {45, 60}, {{8, {32, 32, 32}}, {16, {96, 96, 192}}}},
    [TJ_TIER_PAPER] = {TJ_PI / 4, 110, {100, 150}, {{24, {115, 115, 115}}, {48, {230, 230, 690}}}},
};

static tj_prim medium(const void *context, double time, tj_point at) {
    (void)context;
    (void)time;
    const double rho = 1 / (1 + 0.01 * at.r * at.r);
    return (tj_prim){.rho = rho, .pressure = 1e-6 * rho};
}

/* Where the shock would be if it were sharp. The gas behind it is always faster than `shocked`. */
static double shock_radius(const tj_track *track) {
    const double shocked = 0.25;
    const double *face = track->now.face;
    const double *u = track->now.prim[TJ_U_R];
    double foot = 0;
    int i = track->count - 1;
    for (; i >= 0 && u[i] < shocked; i--) {
        foot += (face[i + 1] - face[i]) * u[i] / shocked;
    }
    return face[i + 1] + foot;
}

typedef struct {
    const double *times;
    int seen;
    double head[TIMES];
} watch;

static void observe(void *context, const tj_sim *sim, bool last) {
    (void)last;
    watch *run = context;
    if (run->seen < TIMES && sim->clock.time >= run->times[run->seen]) {
        run->head[run->seen++] = shock_radius(&sim->mesh.tracks[0]);
    }
}

/* The largest difference from the run with the front; NaN if a run fails. */
static double compare_ways(tj_trial *trial, tj_tier tier, const level *mesh) {
    const double *times = tiers[tier].times;
    watch runs[WAYS];
    double worst = 0;
    for (int way = FRONT; way < WAYS; way++) {
        runs[way] = (watch){.times = times};
        if (!tj_trial_run(trial, "stream", observe, &runs[way],
                          "mesh.n_theta=%d mesh.n_r=%d mesh.r_min=2.5 mesh.r_max=%g "
                          "mesh.theta_max=%.17g mesh.follow=outflow refine.aspect_min=0.1 "
                          "boundary.inner=reflecting hydro.gamma=4/3 engine.power=3 "
                          "engine.decay_time=inf engine.duration=inf engine.lorentz=3.6 "
                          "engine.angle=0.15 engine.radius=5 time.end=%g %s",
                          mesh->tracks, mesh->cells[way], tiers[tier].r_max, tiers[tier].theta_max,
                          times[TIMES - 1], ways[way].settings)) {
            return NAN;
        }
        for (int k = 0; k < TIMES; k++) {
            tj_record_value(trial, runs[way].head[k], "head at t = %g %s, %d tracks", times[k],
                            ways[way].name, mesh->tracks);
            worst = tj_worst(worst, tj_relative_error(runs[way].head[k], runs[FRONT].head[k]));
        }
    }
    return worst;
}

static void run(tj_trial *trial, tj_tier tier) {
    const level *levels = tiers[tier].levels;
    trial->gas = medium;
    const double coarse = compare_ways(trial, tier, &levels[0]);
    const double fine = compare_ways(trial, tier, &levels[1]);
    /* Round-off decides which cells merge, and so moves the head a little. */
    tj_check_margin(tj_check_at_most(trial, fine, 0.03, "largest difference in the head, %d tracks",
                                     levels[1].tracks),
                    1);
    tj_check_margin(tj_check_at_most(trial, fine / coarse, 1,
                                     "that over the difference on %d tracks", levels[0].tracks),
                    1);
}

const tj_case tj_jet_head_case = {
    .name = "jet_head",
    .summary = "a jet's head with the front, without it and on a fixed mesh, against each other",
    .cost = {1.4, 0, 75},
    .run = run,
};
