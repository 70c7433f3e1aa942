/* The thin, cold torus of Xie & Lam around a hole without spin. Its orbital speed is 19 times its
 * sound speed, so it survives only if gravity and rotation balance closely. */
#include "reference/torus.h"
#include "reference/slicing.h"
#include "verify/figure.h"

enum { SAMPLES = 400, LEVELS = 2 };

static const double orbit = 261.2;

/* The baseline's margin. Chaotic eddies on the surface amplify round-off. */
static const double stirred = 0.3;

typedef struct {
    tj_trial *trial;
    ref_torus exact;
    double end;
    bool finest;
    int count;
    double time[SAMPLES + 2];
    double rho[SAMPLES + 2], radius[SAMPLES + 2]; /* relative changes of the peak's */
    double first_rho, l1;
} watch;

static double exact_density(const void *context, const tj_probe *cell) {
    return ref_torus_at(context, ref_slice_at(REF_ISOTROPIC, cell->r).areal, cell->theta).rho;
}

static tj_probe densest_cell(const tj_sim *sim) {
    int track = 0;
    int index = 1;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        for (int i = 1; i + 1 < sim->mesh.tracks[j].count; i++) {
            if (sim->mesh.tracks[j].now.prim[TJ_RHO][i] >
                sim->mesh.tracks[track].now.prim[TJ_RHO][index]) {
                track = j;
                index = i;
            }
        }
    }
    return tj_probe_at(sim, track, index);
}

/* The areal radius of the top of a parabola through the densest cell and its radial neighbours. */
static double peak_radius(const tj_sim *sim, const tj_probe *peak) {
    const double *rho = &sim->mesh.tracks[peak->track].now.prim[TJ_RHO][peak->index];
    const double offset = (rho[1] - rho[-1]) / (2 * (2 * rho[0] - rho[1] - rho[-1]));
    return ref_slice_at(REF_ISOTROPIC, peak->r * pow(peak->r_outer / peak->r_inner, offset)).areal;
}

static void draw_map(tj_trial *trial, const tj_sim *sim, const char *name, const char *title) {
    tj_figure_map(trial, (tj_map_axes){name, title, "rho", .log = true, .min = 1e-11, .max = 1e-2},
                  sim, tj_field_density, NULL);
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *run = context;
    if (!last && sim->clock.time < run->end * run->count / SAMPLES) {
        return;
    }
    const tj_probe peak = densest_cell(sim);
    if (run->count == 0) {
        run->first_rho = peak.prim.rho;
    }
    run->time[run->count] = sim->clock.time;
    run->rho[run->count] = peak.prim.rho / run->first_rho - 1;
    run->radius[run->count] = peak_radius(sim, &peak) / run->exact.config.r_peak - 1;
    if (run->finest && (run->count == 0 || last)) {
        draw_map(run->trial, sim, last ? "final" : "initial",
                 last ? "Density at the end" : "Density at the start");
    }
    run->count++;
    if (last) {
        run->l1 = tj_error_norms(sim, TJ_RHO, exact_density, &run->exact).relative_l1;
    }
}

static void check_peak(tj_trial *trial, const watch *run) {
    tj_figure *figure = tj_figure_plot(
        trial, (tj_axes){"peak", "The density maximum", "t / M", .y_label = "relative change"});
    tj_figure_series(figure, TJ_DRAW_LINE, "density", run->count, run->time, run->rho);
    tj_figure_series(figure, TJ_DRAW_LINE, "areal radius", run->count, run->time, run->radius);
    tj_check_at_most(trial, tj_largest_magnitude(run->count, run->rho), 0.04,
                     "largest change of the peak density");
    tj_check_at_most(trial, tj_largest_magnitude(run->count, run->radius), 0.02,
                     "largest error of the peak's radius");
}

static void run_case(tj_trial *trial, tj_tier tier) {
    const int finest[TJ_TIERS] = {32, 64, 128};
    /* Below the paper's tier, the mirror symmetry halves the cost. */
    const char *domain = tier == TJ_TIER_PAPER ? "" : "mesh.theta_max=pi/2";
    watch run = {trial, .end = tier == TJ_TIER_PAPER ? 2000 : orbit};
    if (!ref_torus_init(&run.exact, (ref_torus_config){0, 6, 12, 1e-3, 4.0 / 3})) {
        tj_trial_fail(trial, "there is no such torus");
        return;
    }
    double l1[LEVELS];
    for (int level = 0; level < LEVELS; level++) {
        const int tracks = finest[tier] >> (LEVELS - 1 - level);
        run.count = 0;
        run.finest = level == LEVELS - 1;
        if (!tj_trial_run(trial, "torus", observe, &run, "mesh.n_theta=%d time.end=%g %s", tracks,
                          run.end, domain)) {
            return;
        }
        l1[level] = run.l1;
        tj_check_margin(tj_record_norm(trial, run.l1, "L1 of density, %d tracks", tracks), stirred);
    }
    check_peak(trial, &run);
    tj_check_margin(
        tj_check_at_most(trial, l1[1] / l1[0], 0.75, "L1 over that at half the resolution"),
        stirred);
}

const tj_case tj_torus_case = {

    .name = "torus",
    .summary = "a thin torus in orbit, against Fishbone and Moncrief",
    .cost = {2, 17, 250},
    .run = run_case,
};
