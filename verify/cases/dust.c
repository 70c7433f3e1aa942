/* A ball of dust collapses under its own gravity. Only the monopole acts, so a ball whose density
 * depends on angle falls as a uniform one of its mean density does. */
#include <math.h>

#include "base/units.h"
#include "reference/free_fall.h"
#include "sources/gravity.h"
#include "verify/figure.h"
#include "verify/scratch.h"

enum { SAMPLES = 50, MOST_TRACKS = 4, COLUMNS = 5 };

static const double mass = 2, radius = 1e6;
static const double last_size = 0.2;
/* The ball is measured by the sphere that starts at this fraction of its radius. */
static const double marker = 0.9;

typedef struct {
    const char *name, *overrides;
    double hole; /* the inner boundary, over the radius */
} setting;

typedef struct {
    double hole;
    int count;
    double time[SAMPLES], size[SAMPLES], exact[SAMPLES];
    double error, central_error;
    double outside[MOST_TRACKS]; /* each track's dust beyond the marker */
} history;

static double dust_of(const tj_track *track) {
    double sum = 0;
    for (int i = 0; i < track->count; i++) {
        sum += track->now.cons[TJ_TRACER_MASS][i];
    }
    return sum;
}

/* The radius outside which a track has so much dust. */
static double radius_below(const tj_track *track, double dust) {
    const double *face = track->now.face;
    for (int i = track->count - 1; i >= 0; i--) {
        const double held = track->now.cons[TJ_TRACER_MASS][i];
        if (held > dust) {
            return cbrt(pow(face[i + 1], 3) -
                        dust / held * (pow(face[i + 1], 3) - pow(face[i], 3)));
        }
        dust -= held;
    }
    return NAN;
}

static void observe(void *context, const tj_sim *sim, bool last) {
    history *run = context;
    const double time = sim->clock.time * sqrt(mass / pow(radius, 3));
    const double exact = ref_free_fall_size(time);
    double size = 0;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        if (sim->clock.step == 0) {
            run->outside[j] = dust_of(track) * (1 - pow(marker, 3)) / (1 - pow(run->hole, 3));
        }
        size = radius_below(track, run->outside[j]) / (marker * radius);
        run->error = tj_worst(run->error, tj_relative_error(size, exact));
    }
    const double accreted = mass * pow(run->hole / exact, 3);
    run->central_error =
        tj_worst(run->central_error, fabs(tj_gravity_central_mass(sim->gravity) - accreted) / mass);
    if (run->count < SAMPLES &&
        (last || time >= run->count * ref_free_fall_time(last_size) / (SAMPLES - 1))) {
        run->time[run->count] = time;
        run->size[run->count] = size;
        run->exact[run->count++] = exact;
    }
}

/* The density goes as exp(lean theta), which the table's interpolation gives exactly. */
static const char *write_ball(tj_trial *trial, double lean) {
    const double mean = (1 + lean * exp(lean * TJ_PI / 2)) / (1 + lean * lean);
    double rows[4][COLUMNS];
    for (int k = 0; k < 4; k++) {
        const double theta = k < 2 ? 0 : TJ_PI / 2;
        const double rho = 3 * mass / (4 * TJ_PI * pow(radius, 3)) * exp(lean * theta) / mean;
        const double row[COLUMNS] = {k % 2 * radius, theta, rho, 1e-8 * mass / radius * rho, 1};
        for (int c = 0; c < COLUMNS; c++) {
            rows[k][c] = row[c];
        }
    }
    return tj_trial_table(trial, "ball.csv", "r,theta,rho,pressure,tracer", 4, rows[0]);
}

static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    static const setting settings[] = {
        {"fixed mesh", "mesh.n_theta=1 mesh.spacing=uniform mesh.n_r=500 mesh.motion=fixed", 0},
        {"falling faces",
         "mesh.n_theta=1 mesh.spacing=uniform mesh.n_r=200 mesh.follow=all mesh.follow_speed=0", 0},
        {"accreting, on 4 unlike tracks", "mesh.n_theta=4 mesh.n_r=200", 0.15},
    };
    tj_figure *figure = tj_figure_plot(
        trial, (tj_axes){"radius", "A ball of dust", "t sqrt(M / R^3)", .y_label = "radius / R"});
    for (size_t k = 0; k < sizeof settings / sizeof *settings; k++) {
        const setting *of = &settings[k];
        const char *file = write_ball(trial, of->hole > 0 ? 0.5 : 0);
        history run = {.hole = of->hole};
        if (file == NULL ||
            !tj_trial_run(trial, "table", observe, &run,
                          "problem.file=%s spacetime.self_gravity=true %s mesh.r_min=%g "
                          "mesh.r_max=%g time.end=%.17g",
                          file, of->overrides, of->hole * radius, 1.25 * radius,
                          ref_free_fall_time(last_size) * sqrt(pow(radius, 3) / mass))) {
            return;
        }
        tj_figure_series(figure, TJ_DRAW_POINTS, of->name, run.count, run.time, run.size);
        tj_check_at_most(trial, run.error, 0.01, "%s: error of the radius", of->name);
        if (of->hole > 0) {
            tj_figure_series(figure, TJ_DRAW_EXACT, "free fall", run.count, run.time, run.exact);
            tj_check_at_most(trial, run.central_error, 0.01,
                             "%s: error of the central mass, over the whole", of->name);
        }
    }
}

const tj_case tj_dust_case = {
    .name = "dust",
    .summary = "a ball of dust under its own gravity, against free fall",
    .cost = {1, 0, 0},
    .run = run_case,
};
