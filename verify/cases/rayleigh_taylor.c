/* The growth of a small ripple between two hydrostatic layers, at 5 M from a black hole. */
#include "reference/rayleigh_taylor.h"
#include "base/units.h"
#include "reference/slicing.h"
#include "verify/figure.h"

enum { SAMPLES = 100, LEVELS = 2 };

/* The `layers` preset holds half a wave of cos(20 theta), beside the equator. */
static const double wavenumber = 20;

/* The fit takes the second half, by when the decaying twin of the mode is gone. */
static const double e_folds = 5;

typedef struct {
    double end;
    int count;
    double time[SAMPLES + 1], log_amplitude[SAMPLES + 1];
} history;

/* The share of the heavy gas that the ripple has moved transverse. */
static double amplitude(const tj_mesh *mesh) {
    double moved = 0;
    double total = 0;
    for (int j = 0; j < mesh->n_tracks; j++) {
        const tj_track *track = &mesh->tracks[j];
        const double shape = cos(TJ_PI * (j + 0.5) / mesh->n_tracks);
        for (int i = 0; i < track->count; i++) {
            const double column = track->now.cons[TJ_TRACER_MASS][i] / track->wedge.solid_angle;
            moved += column * shape;
            total += column;
        }
    }
    return fabs(moved / total);
}

static void observe(void *context, const tj_sim *sim, bool last) {
    (void)last;
    history *run = context;
    if (run->count < SAMPLES && sim->clock.time >= run->end * (run->count + 0.5) / SAMPLES) {
        run->time[run->count] = sim->clock.time;
        run->log_amplitude[run->count++] = log(amplitude(&sim->mesh));
    }
}

static double exact_rate(void) {
    /* Near the equator, a Legendre function with eigenvalue k^2 - 1/2 is cos(k theta). */
    const ref_layers layers = {ref_slice_at(REF_ISOTROPIC, 4 / 1.125).areal,
                               ref_slice_at(REF_ISOTROPIC, 4).areal,
                               ref_slice_at(REF_ISOTROPIC, 4.5).areal,
                               .gamma = 4.0 / 3,
                               .temperature = 0.05,
                               .density_ratio = 4,
                               .eigenvalue = wavenumber * wavenumber - 0.5};
    return ref_layers_growth_rate(&layers);
}

static void run_case(tj_trial *trial, tj_tier tier) {
    const double exact = exact_rate();
    tj_record_value(trial, exact, "linear growth rate");
    tj_figure *figure = tj_figure_plot(
        trial, (tj_axes){"growth", "Growth of the ripple", "t / M", .y_label = "ln amplitude"});
    history run;
    for (int level = 0; level < LEVELS; level++) {
        const int tracks = (tier == TJ_TIER_GATE ? 24 : 48) << level;
        run = (history){.end = e_folds / exact};
        if (!tj_trial_run(trial, "layers", observe, &run,
                          "mesh.n_theta=%d mesh.n_r=%d time.end=%.6g", tracks, tracks * 3 / 2,
                          run.end)) {
            return;
        }
        const double rate =
            tj_fit_slope(SAMPLES / 2, run.time + SAMPLES / 2, run.log_amplitude + SAMPLES / 2);
        tj_figure_series(figure, TJ_DRAW_LINE, level == 0 ? "coarse" : "fine", SAMPLES, run.time,
                         run.log_amplitude);
        tj_record_value(trial, rate, "growth rate, %d tracks", tracks);
        tj_check_at_most(trial, tj_relative_error(rate, exact), 0.1,
                         "error of the growth rate, %d tracks", tracks);
    }
    const double end = run.log_amplitude[SAMPLES - 1];
    tj_figure_series(figure, TJ_DRAW_EXACT, "slope of linear theory", 2,
                     (const double[]){0, run.time[SAMPLES - 1]},
                     (const double[]){end - exact * run.time[SAMPLES - 1], end});
}

const tj_case tj_rayleigh_taylor_case = {

    .name = "rayleigh_taylor",
    .summary = "a ripple between two layers near a black hole, against linear theory",
    .cost = {1, 6, 0},
    .run = run_case,
};
