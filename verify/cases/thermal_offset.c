/* A heated ball whose centre drifts away from that of the mesh, so that its light crosses the
 * tracks obliquely. It is the Lorentz boost of a ball at rest. With D the Doppler factor of the
 * drift, every side must therefore see D^4 L(D t), where L is the light of the ball at rest. */
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "base/units.h"
#include "verify/figure.h"
#include "verify/thermal.h"

enum { TIMES = 5, SIDES = 48, SEEDS = 4 };
enum { PACKETS = 160000, HALF_BALL_PACKETS = 60000 };

static const double width = 0.05; /* of its density, a Gaussian in velocity */
static const double drift = 1.5 * width;
static const double reach = 4.5 * width;
static const double start = 100;
static const double central_density = 4e-4;        /* for 0.01 M_sun */
static const double first_time = 0.4 * TJ_CGS_DAY; /* and then by factors of 2, to past the peak */

typedef struct {
    double theta, phi;
} direction;

typedef struct {
    double speed;
    direction towards;
} motion;

static double along(direction n, const double v[3]) {
    return sin(n.theta) * (v[0] * cos(n.phi) + v[1] * sin(n.phi)) + v[2] * cos(n.theta);
}

static tj_cgs_gas gas(const void *context, const double velocity[3]) {
    const motion *ball = context;
    const double lorentz = tj_lorentz_at(velocity);
    const double relative = lorentz * (1 - ball->speed * along(ball->towards, velocity)) /
                            sqrt(1 - tj_square(ball->speed));
    const double rho = central_density * pow(lorentz, 3) * exp((1 - relative) / tj_square(width));
    return (tj_cgs_gas){.rho = rho, .pressure = 1e10 * rho};
}

static bool coast(tj_trial *trial, motion ball, int dimensions, const char *mesh) {
    const tj_homologous_flow flow = {start,
                                     {0.2 * width, reach + ball.speed},
                                     dimensions > 1 ? TJ_PI : TJ_PI / 2,
                                     dimensions > 1 ? 32 : 0,
                                     dimensions > 2 ? 24 : 0,
                                     .gas = gas,
                                     .context = &ball};
    return tj_trial_coast(trial, &flow, mesh);
}

/* The light in the ball's own frame, from sides that are spread evenly over the sky. */
typedef struct {
    double light[TIMES][SIDES], noise[TIMES][SIDES];
    double area[TIMES][SIDES]; /* L / T^4, which has no noise */
    double cosine[SIDES];      /* from the drift */
} views;

static tj_radiation_config settings(const tj_trial *trial, int packets) {
    tj_radiation_config config = tj_trial_thermal_config(trial, packets);
    config.thermal.opacity = 3;
    config.thermal.heating = 1e10;
    return config;
}

static bool look(tj_trial *trial, tj_radiation_config config, motion ball, views *seen) {
    tj_thermal_table *table = tj_trial_thermal(trial, &config);
    if (table == NULL) {
        return false;
    }
    for (int j = 0; j < SIDES; j++) {
        const double theta = acos(1 - (2 * j + 1.0) / SIDES);
        config.phi_obs = fmod(2.4 * j, 2 * TJ_PI);
        const double sight[] = {sin(theta) * cos(config.phi_obs), sin(theta) * sin(config.phi_obs),
                                cos(theta)};
        seen->cosine[j] = along(ball.towards, sight);
        const double doppler = sqrt(1 - tj_square(ball.speed)) / (1 - ball.speed * seen->cosine[j]);
        tj_thermal_curve curve;
        tj_thermal_curve_make(&curve, table, &config, theta);
        for (int i = 0; i < TIMES; i++) {
            const tj_thermal_light light =
                tj_thermal_curve_at(&curve, ldexp(first_time, i) / doppler);
            seen->light[i][j] = light.luminosity / pow(doppler, 4);
            seen->noise[i][j] = light.noise;
            seen->area[i][j] = light.luminosity / pow(light.temperature, 4);
        }
    }
    tj_thermal_table_free(table);
    return true;
}

/* Shares the packets among several seeds, whose scatter must be the noise that is stated. */
static bool look_by_seeds(tj_trial *trial, motion ball, views *all) {
    tj_radiation_config config = settings(trial, PACKETS);
    config.thermal.packets /= SEEDS;
    views seen[SEEDS];
    for (int k = 0; k < SEEDS; k++, config.thermal.seed++) {
        if (!look(trial, config, ball, &seen[k])) {
            return false;
        }
    }
    *all = seen[0];
    double squares = 0;
    for (int n = 0; n < TIMES * SIDES; n++) {
        const int i = n / SIDES;
        const int j = n % SIDES;
        double mean = 0;
        double noise = 0;
        for (int k = 0; k < SEEDS; k++) {
            mean += seen[k].light[i][j] / SEEDS;
            noise += seen[k].noise[i][j] / SEEDS;
        }
        for (int k = 0; k < SEEDS; k++) {
            squares += tj_square((seen[k].light[i][j] / mean - 1) / noise);
        }
        all->light[i][j] = mean;
        all->noise[i][j] = noise / sqrt(SEEDS);
    }
    const double ratio = sqrt(squares / (TIMES * SIDES * (SEEDS - 1)));
    tj_check_noise(tj_check_at_most(trial, ratio, 1.25, "scatter of seeds over the noise"), 0.07);
    tj_check_noise(tj_check_at_most(trial, 1 / ratio, 1.6, "noise over the scatter of seeds"), 0.1);
    return true;
}

static double mean_of(const double sides[SIDES]) {
    return gsl_stats_mean(sides, 1, SIDES);
}

static void check_sides(tj_trial *trial, const views *seen, const views *centred, const char *name,
                        tj_figure *figure) {
    double mean[TIMES];
    double wanted[TIMES];
    double shares[SIDES] = {0};
    double squares = 0;
    double noise = 0;
    double tint = 0;
    for (int i = 0; i < TIMES; i++) {
        mean[i] = mean_of(seen->light[i]);
        wanted[i] = mean_of(centred->light[i]);
        noise += mean_of(seen->noise[i]) / TIMES;
        for (int j = 0; j < SIDES; j++) {
            const double excess = seen->light[i][j] / mean[i] - 1;
            shares[j] += excess / TIMES;
            squares += tj_square(excess / seen->noise[i][j]) / (TIMES * SIDES);
            tint = tj_worst(tint, fabs(pow(centred->area[i][j] / seen->area[i][j], 0.25) - 1));
        }
    }
    tj_figure_series(figure, TJ_DRAW_POINTS, name, SIDES, seen->cosine, shares);
    tj_check_noise(tj_check_at_most(trial, sqrt(squares), 1.5,
                                    "%s: scatter of the sides over their noise", name),
                   0.1);
    tj_record_value(trial, noise, "%s: mean noise", name);
    /* Taken together, the sides and the times show far less than the noise of each. */
    const double dipole = fabs(tj_fit_slope(SIDES, seen->cosine, shares));
    tj_check_noise(tj_check_at_most(trial, dipole, 0.07, "%s: excess towards the drift", name),
                   0.015);
    const double bias = tj_light_error(trial, TIMES, TIMES, mean, wanted);
    tj_check_noise(tj_check_at_most(trial, bias, 0.05, "%s: error of the sides' mean", name),
                   0.012);
    tj_check_margin(tj_check_at_most(trial, tint, 0.03, "%s: error of the temperature", name), 0.2);
}

/* The ball above shows little of diffusion in phi. Half of a slow, uniform ball loses a third of
 * its early light through its flat face, which is the equator in 2D, and a plane of one phi in 3D.
 */
static tj_cgs_gas half_ball(const void *cut_in_phi, const double velocity[3]) {
    const bool empty = *(const bool *)cut_in_phi && velocity[1] < -1e-6 * fabs(velocity[0]);
    const double rho = empty ? 1e-8 : 0.01;
    return (tj_cgs_gas){.rho = rho, .pressure = 1e10 * rho};
}

/* Its light over the whole sky, in which the Doppler factors of its drift nearly cancel. */
static bool shine_half_ball(tj_trial *trial, bool cut_in_phi, double light[TIMES]) {
    const tj_homologous_flow flow = {start,
                                     {0.05 * width, width},
                                     cut_in_phi ? TJ_PI : TJ_PI / 2,
                                     cut_in_phi,
                                     cut_in_phi ? 180 : 0,
                                     .gas = half_ball,
                                     .context = &cut_in_phi};
    if (!tj_trial_coast(trial, &flow,
                        cut_in_phi
                            ? "mesh.n_theta=12 mesh.n_phi=24 mesh.samples=2 refine.start_zoom=1"
                            : "mesh.n_theta=12 mesh.samples=2 refine.start_zoom=1")) {
        return false;
    }
    tj_radiation_config config = settings(trial, HALF_BALL_PACKETS);
    config.counter_jet = false;
    config.thermal.opacity = 2; /* so that its light rises through these times */
    views seen;
    if (!look(trial, config, (motion){0, {0, 0}}, &seen)) {
        return false;
    }
    for (int i = 0; i < TIMES; i++) {
        light[i] = mean_of(seen.light[i]);
    }
    return true;
}

static void check_half_ball(tj_trial *trial) {
    double flat[TIMES];
    double upright[TIMES];
    if (shine_half_ball(trial, false, flat) && shine_half_ball(trial, true, upright)) {
        const double error = tj_light_error(trial, TIMES, TIMES, upright, flat);
        tj_check_noise(tj_check_at_most(trial, error, 0.1, "half a ball: 3D against 2D"), 0.018);
    }
}

static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const motion still = {0, {0, 0}};
    const motion upwards = {drift, {0, 0}};
    const motion aslant = {drift, {1, 2}};
    views centred;
    views seen;
    if (!coast(trial, still, 1, "mesh.n_theta=1 mesh.n_r=160") ||
        !look(trial, settings(trial, PACKETS), still, &centred) ||
        !coast(trial, upwards, 2, "mesh.n_theta=32") || !look_by_seeds(trial, upwards, &seen)) {
        return;
    }
    tj_figure *figure =
        tj_figure_plot(trial, (tj_axes){"sides", "A ball off the centre", "cosine from the drift",
                                        "light over the mean, less 1", .log_x = false});
    check_sides(trial, &seen, &centred, "2D", figure);
    if (coast(trial, aslant, 3,
              "mesh.n_theta=16 mesh.n_phi=32 mesh.samples=2 refine.start_zoom=1") &&
        look(trial, settings(trial, PACKETS), aslant, &seen)) {
        check_sides(trial, &seen, &centred, "3D", figure);
    }
    check_half_ball(trial);
}

const tj_case tj_thermal_offset_case = {
    .name = "thermal_offset",
    .summary = "the light of a ball off the centre of the mesh, from every side, in 2D and 3D",
    .cost = {[TJ_TIER_GATE] = 6, [TJ_TIER_PAPER] = 100},
    .run = run_case,
    .part = &tj_thermal_part,
};
