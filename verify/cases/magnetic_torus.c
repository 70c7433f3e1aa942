/* Komissarov's torus A around a hole of spin 0.9, for one orbit of its centre. The field has ten
 * times the gas's pressure there. */
#include "reference/magnetic_torus.h"
#include "verify/magnetic.h"
#include "verify/smooth.h"

static const ref_magnetic_torus_config shape = {0.9, .l = 2.8, .surface = -0.03, .beta = 0.1,
                                                .gamma = 4.0 / 3};

/* The surface has no derivatives to converge on, and the atmosphere rains on it. */
static const double interior = 0.02; /* of the central density */

typedef struct {
    tj_trial *trial;
    tj_smooth_study study;
    int level;
} watch;

static tj_prim interior_gas(const void *torus, double time, tj_point at) {
    (void)time;
    const ref_magnetic_torus_state gas = ref_magnetic_torus_at(torus, at.r, at.theta);
    return (tj_prim){
        .rho = gas.rho > interior ? gas.rho : (double)NAN, .pressure = gas.pressure, .b = gas.b};
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    /* The preset's radii have seven digits. */
    if (sim->clock.step == 0 && seen->level == 0) {
        tj_smooth_measure(&seen->study, 0, sim);
        const double errors[] = {seen->study.errors[0][0], seen->study.errors[1][0],
                                 seen->study.errors[2][0]};
        tj_check_at_most(seen->trial, tj_largest_magnitude(3, errors), 1e-5,
                         "interior: largest L1 at the start");
    }
    if (!last) {
        return;
    }
    tj_smooth_measure(&seen->study, seen->level, sim);
    if (seen->level == TJ_SMOOTH_LEVELS - 1) {
        tj_figure_map(seen->trial,
                      (tj_map_axes){"final", "Density after an orbit", "rho", .log = true,
                                    .min = 1e-7, .max = 1},
                      sim, tj_field_density, NULL);
    }
}

static void run_case(tj_trial *trial, tj_tier tier) {
    ref_magnetic_torus torus;
    if (!ref_magnetic_torus_init(&torus, shape)) {
        tj_trial_fail(trial, "there is no such torus");
        return;
    }
    const double orbit =
        2 * acos(-1) / ref_magnetic_torus_at(&torus, torus.r_centre, acos(0)).omega;
    watch seen = {trial, .study = {"convergence", "interior", interior_gas, &torus, .order = 1.7,
                                   .rows = {TJ_RHO, TJ_PRESSURE, TJ_B, TJ_NO_ROW}, .margin = 0.1,
                                   .unit = "tracks"}};
    for (seen.level = 0; seen.level < TJ_SMOOTH_LEVELS; seen.level++) {
        const int tracks = (tier == TJ_TIER_GATE ? 12 : 24) << seen.level;
        seen.study.cells[seen.level] = tracks;
        if (!tj_trial_run(trial, "magnetic_torus", observe, &seen, "mesh.n_theta=%d time.end=%.17g",
                          tracks, orbit)) {
            return;
        }
    }
    tj_smooth_judge(trial, &seen.study);
}

const tj_case tj_magnetic_torus_case = {
    .name = "magnetic_torus",
    .summary = "a magnetised torus around a hole of spin 0.9 for an orbit, against Komissarov's",
    .cost = {1, 5},
    .run = run_case,
    .part = &tj_magnetic_part,
};
