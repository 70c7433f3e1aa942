/* A fast magnetosonic wave that compresses the gas by half, followed for up to 60% of the time
 * that it needs to break. The mesh is a planar tube. In the last runs its cells narrow sevenfold
 * and widen again, so that the wave goes through changes of the local step, which needs two tracks.
 */
#include "reference/fast_wave.h"
#include "verify/magnetic.h"
#include "verify/smooth.h"
#include "verify/trial.h"

/* The tube goes from x = 0 to 2. Steps are split only once they are short beside the time since
 * t = 0. */
static const double origin = 1e6, launch = 0.7, start = 100, duration = 0.6;

typedef struct {
    const char *name, *title, *overrides;
    tj_eos_kind eos;
    ref_wave_state ahead;
    bool graded;
} subject;

#define FIXED "mesh.motion=fixed "
#define MOVING "mesh.motion=moving refine.enabled=false "

static const subject subjects[] = {
    {"fixed", "fixed mesh", FIXED, TJ_EOS_IDEAL, .ahead = {1, 0.2, 1, 0}},
    {"moving", "moving mesh", MOVING, TJ_EOS_RC, .ahead = {1, 0.2, -1, 0}},
    {"fixed_rk2", "fixed mesh, RK2", FIXED "time.integrator=rk2", TJ_EOS_TM,
     .ahead = {1, 0.2, 1, 0.5}},
    {"moving_rk2", "moving mesh, RK2", MOVING "time.integrator=rk2", TJ_EOS_IDEAL,
     .ahead = {1, 0.2, 1, 0}},
    {"cold", "cold gas of sigma = 100", FIXED, TJ_EOS_RC, .ahead = {1, 1e-4, 10, 0}},
    {"seams", "local steps", FIXED, TJ_EOS_IDEAL, .ahead = {1, 0.2, 1, 0}, .graded = true},
};

typedef struct {
    tj_trial *trial;
    const subject *run;
    ref_fast_wave wave;
    tj_smooth_study study;
    int level;
} watch;

static tj_prim exact_gas(const void *context, double time, tj_point at) {
    const watch *seen = context;
    const ref_wave_state gas = ref_fast_wave_at(&seen->wave, time - start, at.r - origin - launch);
    return (tj_prim){.rho = gas.rho, .u = {gas.u}, .pressure = gas.pressure, .b = gas.b};
}

/* These faces include those of the four regular cells that the mesh is given. */
static double graded_face(const void *context, tj_point at, double regular) {
    const watch *seen = context;
    double face = origin;
    for (int k = 1; face < at.r + 1e-6; k++) {
        const double even = 2.0 * k / seen->study.cells[seen->level] - 1;
        face = origin + 1 + even * (1 + 3.2 * even * even) / 4.2;
    }
    return fmin(face, regular);
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    if (!last) {
        return;
    }
    tj_smooth_measure(&seen->study, seen->level, sim);
    if (seen->run == subjects && seen->level == 0) {
        tj_figure *figure =
            tj_figure_plot(seen->trial, (tj_axes){"profile", "The wave on the coarsest mesh", "x",
                                                  .y_label = "b"});
        tj_figure_track(figure, TJ_DRAW_LINE, "at the start", sim, 0, origin, tj_smooth_exact_field,
                        &(tj_smooth_moment){&seen->study, start});
        tj_figure_track(figure, TJ_DRAW_POINTS, "at the end", sim, 0, origin, tj_smooth_field,
                        NULL);
        tj_figure_track(figure, TJ_DRAW_EXACT, "exact", sim, 0, origin, tj_smooth_exact_field,
                        &(tj_smooth_moment){&seen->study, sim->clock.time});
    }
    if (seen->run->graded && seen->level == TJ_SMOOTH_LEVELS - 1) {
        const double in_step = (double)(sim->clock.substeps * sim->stats.cells);
        tj_check_margin(tj_check_at_most(seen->trial, (double)sim->clock.zone_steps / in_step, 0.75,
                                         "%s: zone-steps, over those of cells in step",
                                         seen->run->title),
                        0.15);
    }
}

static void converge(tj_trial *trial, const subject *run, int coarsest) {
    watch seen = {trial, run, .wave = {tj_matter_of(run->eos), run->ahead, 1.5, 0.08}};
    seen.study =
        (tj_smooth_study){run->name,      run->title,   exact_gas,
                          &seen,          .order = 1.8, .rows = {TJ_RHO, TJ_PRESSURE, TJ_U_R, TJ_B},
                          .unit = "cells"};
    trial->gas = exact_gas;
    trial->gas_context = &seen;
    trial->next_face = run->graded ? graded_face : NULL;
    const double breaking = ref_fast_wave_breaking(&seen.wave);
    if (!(duration < breaking)) {
        tj_trial_fail(trial, "%s: the wave breaks at t = %g", run->title, breaking);
        return;
    }
    tj_record_value(trial, duration / breaking, "%s: share of the time to break", run->title);
    for (seen.level = 0; seen.level < TJ_SMOOTH_LEVELS; seen.level++) {
        const int cells = seen.study.cells[seen.level] = coarsest << seen.level;
        if (!tj_trial_run(trial, "stream", observe, &seen,
                          "mesh.n_theta=%d mesh.n_r=%d mesh.spacing=uniform mesh.r_min=%.17g "
                          "mesh.r_max=%.17g mesh.theta_min=1.57 mesh.theta_max=pi/2 "
                          "time.start=%g time.end=%g %s %s",
                          run->graded ? 2 : 1, run->graded ? 4 : cells, origin, origin + 2, start,
                          start + duration, tj_magnetic_gas_keys(trial, run->eos),
                          run->overrides)) {
            return;
        }
    }
    tj_smooth_judge(trial, &seen.study);
    /* Gas that keeps its entropy has the error of its density, times the adiabatic index. */
    const int finest = TJ_SMOOTH_LEVELS - 1;
    tj_check_margin(tj_check_at_most(trial,
                                     seen.study.errors[1][finest] / seen.study.errors[0][finest], 3,
                                     "%s: L1 of pressure over that of density", run->title),
                    0.25);
}

/* There is no larger version. The tube's curvature leaves errors of 3e-7, and further out the
 * round-off of moving faces leaves more. */
static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    for (size_t k = 0; k < sizeof subjects / sizeof *subjects; k++) {
        converge(trial, &subjects[k], 160);
    }
}

const tj_case tj_fast_wave_case = {
    .name = "fast_wave",
    .summary = "a fast magnetosonic wave that steepens, against the exact simple wave",
    .cost = {1},
    .run = run_case,
    .part = &tj_magnetic_part,
};
