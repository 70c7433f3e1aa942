/* A neutron star in its own fixed field. Truncation error alone sets the stationary star ringing,
 * at the frequencies of its radial modes. */
#include "reference/tov.h"
#include "base/units.h"
#include "verify/figure.h"

enum { SAMPLES = 1000, FREQUENCIES = 4000, MODES = 3 };

static const double rho_c = 1.28e-3;
static const double dynamical_times = 14;

/* The relative change of the central density, at evenly spaced times. */
typedef struct {
    tj_figure *profile; /* NULL for none */
    const ref_tov *star;
    int count;
    double time[SAMPLES]; /* in dynamical times */
    double change[SAMPLES];
    double first_rho, last_time, last_change;
} history;

static double exact_density(const void *star, const tj_probe *cell) {
    return ref_tov_at(star, cell->r).rho;
}

static double central_density(const tj_mesh *mesh) {
    double rho = 0;
    for (int j = 0; j < mesh->n_tracks; j++) {
        rho = tj_worst(rho, mesh->tracks[j].now.prim[TJ_RHO][0]);
    }
    return rho;
}

static void observe(void *context, const tj_sim *sim, bool last) {
    history *run = context;
    const double rho = central_density(&sim->mesh);
    if (sim->clock.step == 0) {
        run->first_rho = rho;
    }
    const double time = sim->clock.time * sqrt(rho_c);
    const double change = rho / run->first_rho - 1;
    while (run->count < SAMPLES) {
        const double due = dynamical_times * (run->count + 0.5) / SAMPLES;
        if (due > time) {
            break;
        }
        run->time[run->count] = due;
        run->change[run->count++] =
            change + (run->last_change - change) * (time - due) / (time - run->last_time);
    }
    run->last_time = time;
    run->last_change = change;
    if (last && run->profile != NULL) {
        tj_figure_track(run->profile, TJ_DRAW_POINTS, "computed", sim, 0, 0, tj_field_density,
                        NULL);
        tj_figure_track(run->profile, TJ_DRAW_EXACT, "TOV", sim, 0, 0, exact_density, run->star);
    }
}

typedef struct {
    int n_theta, n_r;
    double r_min;
} grid;

/* The centre is seen only between steps, and rings far faster than the lowest modes. */
static bool evolve(tj_trial *trial, grid mesh, double depletion, history *run) {
    return tj_trial_run(trial, "tov", observe, run,
                        "mesh.n_theta=%d mesh.n_r=%d mesh.r_min=%g time.end=%.17g "
                        "time.substeps=16 problem.pressure_depletion=%g",
                        mesh.n_theta, mesh.n_r, mesh.r_min, dynamical_times / sqrt(rho_c),
                        depletion);
}

static double mean(const double *values) {
    double sum = 0;
    for (int i = 0; i < SAMPLES; i++) {
        sum += values[i];
    }
    return sum / SAMPLES;
}

/* The Fourier amplitude under a Hann window, once the slow drift is taken out. */
static void find_spectrum(const history *run, double *khz, double *amplitude) {
    const double drift = tj_fit_slope(SAMPLES, run->time, run->change);
    const double offset = mean(run->change) - drift * mean(run->time);
    double windowed[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
        windowed[i] = (run->change[i] - offset - drift * run->time[i]) *
                      tj_square(sin(TJ_PI * run->time[i] / dynamical_times));
    }
    for (int k = 0; k < FREQUENCIES; k++) {
        khz[k] = 8.0 * (k + 1) / FREQUENCIES;
        const double omega = 2 * TJ_PI * khz[k] / (REF_KILOHERTZ * sqrt(rho_c));
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < SAMPLES; i++) {
            real += windowed[i] * cos(omega * run->time[i]);
            imaginary += windowed[i] * sin(omega * run->time[i]);
        }
        amplitude[k] = 4 * hypot(real, imaginary) / SAMPLES;
    }
}

/* The highest point within half the spacing of the modes from one of them. */
static double peak_near(const double *khz, const double *amplitude, double mode, double spacing) {
    double peak = NAN;
    double highest = 0;
    for (int k = 0; k < FREQUENCIES; k++) {
        if (fabs(khz[k] - mode) < spacing / 2 && amplitude[k] > highest) {
            highest = amplitude[k];
            peak = khz[k];
        }
    }
    return peak;
}

static void check_modes(tj_trial *trial, const history *run) {
    const char *const names[MODES] = {"fundamental", "first overtone", "second overtone"};
    double khz[FREQUENCIES];
    double amplitude[FREQUENCIES];
    find_spectrum(run, khz, amplitude);
    tj_figure *figure =
        tj_figure_plot(trial, (tj_axes){"spectrum", "Spectrum of the central density",
                                        "frequency (kHz)", "relative amplitude", .log_y = true});
    tj_figure_series(figure, TJ_DRAW_LINE, "stationary star", FREQUENCIES, khz, amplitude);
    double exact[MODES];
    for (int n = 0; n < MODES; n++) {
        exact[n] = REF_KILOHERTZ * ref_tov_frequency(run->star, n);
        tj_figure_mark(figure, exact[n], names[n]);
    }
    double error[MODES];
    for (int n = 0; n < MODES; n++) {
        const double found = peak_near(khz, amplitude, exact[n], exact[1] - exact[0]);
        tj_record_value(trial, found, "%s, kHz", names[n]);
        error[n] = tj_relative_error(found, exact[n]);
    }
    tj_check_at_most(trial, error[0], 0.01, "error of the fundamental's frequency");
    tj_check_at_most(trial, error[1], 0.02, "error of the first overtone's frequency");
}

/* Runs the coarse and the fine mesh, and draws their central densities. */
static bool evolve_pair(tj_trial *trial, const grid mesh[2], double depletion, tj_axes axes,
                        history runs[2]) {
    axes.x_label = "t sqrt(rho_c)";
    axes.y_label = "relative change of the central density";
    tj_figure *figure = tj_figure_plot(trial, axes);
    for (int i = 0; i < 2; i++) {
        if (!evolve(trial, mesh[i], depletion, &runs[i])) {
            return false;
        }
        tj_figure_series(figure, TJ_DRAW_LINE, i == 0 ? "coarse" : "fine", SAMPLES, runs[i].time,
                         runs[i].change);
    }
    return true;
}

static void check_stationary(tj_trial *trial, const grid mesh[2], const ref_tov *star) {
    tj_figure *profile = tj_figure_plot(
        trial, (tj_axes){"profile", "The stationary star at the end", "r", .y_label = "rho"});
    history runs[2] = {{.profile = profile, .star = star}, {.star = star}};
    if (!evolve_pair(trial, mesh, 0, (tj_axes){"stationary", .title = "Stationary star"}, runs)) {
        return;
    }
    for (int i = 0; i < 2; i++) {
        tj_check_at_most(trial, tj_largest_magnitude(SAMPLES, runs[i].change), 0.005,
                         "largest change of the central density, %d x %d cells", mesh[i].n_theta,
                         mesh[i].n_r);
    }
    check_modes(trial, &runs[1]);
}

static void check_depleted(tj_trial *trial, const grid mesh[2]) {
    history runs[2] = {0};
    if (!evolve_pair(trial, mesh, 0.1, (tj_axes){"depleted", .title = "Pressure depleted by 10%"},
                     runs)) {
        return;
    }
    const double middle = mean(runs[1].change);
    double swing2 = 0;
    double difference2 = 0;
    for (int i = 0; i < SAMPLES; i++) {
        swing2 += tj_square(runs[1].change[i] - middle) / SAMPLES;
        difference2 += tj_square(runs[1].change[i] - runs[0].change[i]) / SAMPLES;
    }
    tj_check_at_least(trial, sqrt(swing2), 0.01, "rms oscillation of the depleted star");
    tj_check_at_most(trial, sqrt(difference2 / swing2), 0.15,
                     "rms difference between its two resolutions, over that");
}

static void run_case(tj_trial *trial, tj_tier tier) {
    /* The cells that meet at the origin are slivers, and set the time step. With the paper's
     * number of tracks, a small wall around it saves a factor of ten. */
    const grid stationary[TJ_TIERS][2] = {
        {{2, 256, 0}, {1, 384, 0}}, {{4, 256, 0}, {2, 512, 0}}, {{64, 192, 0.5}, {128, 256, 0.5}}};
    const grid depleted[TJ_TIERS][2] = {
        {{2, 80, 0}, {2, 160, 0}}, {{4, 96, 0}, {8, 192, 0}}, {{64, 96, 0.5}, {128, 192, 0.5}}};
    ref_tov star;
    if (!ref_tov_init(&star, rho_c, 100, 2)) {
        tj_trial_fail(trial, "the TOV equations could not be integrated");
        return;
    }
    check_stationary(trial, stationary[tier], &star);
    check_depleted(trial, depleted[tier]);
}

const tj_case tj_tov_case = {
    .name = "tov",
    .summary = "a neutron star, against the TOV equations and its radial modes",
    .cost = {5, 25, 460},
    .run = run_case,
};
