/* Ejecta with an empty channel along the axis. A packet's energy times its time of arrival does not
 * change as it scatters in a homologous flow, at any speed. So once the gas is transparent, the
 * integral of t L dt over all directions is what it would be if the gas had never been opaque. */
#include <math.h>

#include "base/units.h"
#include "reference/calculus.h"
#include "reference/glow.h"
#include "reference/radioactivity.h"
#include "verify/figure.h"
#include "verify/thermal.h"

enum { PACKETS = 450000, DIRECTIONS = 24, TIMES = 160, DAYS = 4 };

static const double opening = TJ_PI / 6;
static const double emptiness = 1e-3; /* the channel's density over the rest's */
static const double opacity = 1;
static const double start = 10;
static const double heat = 1e15; /* erg/g at the centre, at the start */
static const tj_range seconds = {10, 30 * TJ_CGS_DAY};

/* The mass and the speed are an entry of the table of thermalisation. */
static ref_glow ejecta(void) {
    return (ref_glow){ref_light_ejecta.mass * TJ_UNIT_MASS, 0,
                      ref_light_ejecta.speed * sqrt(5.0 / 3), 0, TJ_PI};
}

/* Each gram has the same heat at the same age by its own clock. */
static tj_cgs_gas gas(const void *context, const double velocity[3]) {
    (void)context;
    const double filled = cos(opening) + emptiness * (1 - cos(opening));
    const double density = ejecta().mass / (filled * tj_coasting_volume(ejecta().outer, start));
    const bool channel = atan2(velocity[0], velocity[2]) < opening - 1e-6;
    const double lab = channel ? emptiness * density : density;
    return (tj_cgs_gas){.rho = lab / tj_lorentz_at(velocity), .pressure = lab * heat / 3};
}

static double time_at(double index) {
    return seconds.lowest * pow(seconds.highest / seconds.lowest, index / TIMES);
}

static double moment_seen(const tj_thermal_table *table, const tj_radiation_config *config) {
    double sum = 0;
    for (int j = 0; j < DIRECTIONS; j++) {
        tj_thermal_curve curve;
        tj_thermal_curve_make(&curve, table, config, acos(2 * (j + 0.5) / DIRECTIONS - 1));
        for (int i = 0; i < TIMES; i++) {
            const double time = time_at(i + 0.5);
            sum += time * time * tj_thermal_curve_at(&curve, time).luminosity;
        }
    }
    return sum * log(seconds.highest / seconds.lowest) / (TIMES * DIRECTIONS);
}

static double heating_at(double age, void *unused) {
    (void)unused;
    return ref_radioactive_heating(ref_light_ejecta, age);
}

/* Over all directions, transparent ejecta of any shape shine as a ball with their speeds does. */
static double transparent_moment(double log_time, void *unused) {
    (void)unused;
    const double time = exp(log_time);
    return time * time * ref_glow_luminosity(ejecta(), (gsl_function){heating_at, NULL}, 0, time);
}

/* The first second adds 0.02%. */
static double moment_made(void) {
    return ref_panel_integral((gsl_function){transparent_moment, NULL}, 0, log(seconds.highest), 4);
}

/* From Sedona's grey transfer through the same ejecta, with a noise of 0.7%. Each is the mean over
 * a range of cos(theta) that is 0.2 wide. */
static const double days[DAYS] = {0.25, 0.5, 1, 2};
static const struct {
    const char *name;
    double lowest_cosine;
    double light[DAYS];
} views[] = {{"down the channel", 0.8, {9.40e41, 5.52e41, 2.61e41, 6.96e40}},
             {"from the side", 0, {8.15e41, 5.07e41, 2.28e41, 6.00e40}}};

static void check_views(tj_trial *trial, const tj_thermal_table *table,
                        const tj_radiation_config *config) {
    enum { POINTS = 4 };
    tj_figure *figure = tj_figure_plot(trial, (tj_axes){"light", "Ejecta with a funnel", "days",
                                                        "erg/s", .log_x = true, .log_y = true});
    double found[2][DAYS] = {{0}};
    for (int k = 0; k < 2; k++) {

        for (int i = 0; i < DAYS; i++) {
            for (int j = 0; j < POINTS; j++) {
                const double theta = acos(views[k].lowest_cosine + 0.2 * (j + 0.5) / POINTS);
                found[k][i] +=
                    tj_thermal_seen(table, config, theta, days[i] * TJ_CGS_DAY).luminosity / POINTS;
            }
        }
        const double error = tj_light_error(trial, DAYS, DAYS, found[k], views[k].light);
        tj_check_noise(
            tj_check_at_most(trial, error, 0.05, "%s: difference from Sedona", views[k].name),
            0.01);
        tj_figure_series(figure, TJ_DRAW_POINTS, views[k].name, DAYS, days, found[k]);
        tj_figure_series(figure, TJ_DRAW_EXACT, "Sedona", DAYS, days, views[k].light);
    }
    double ratio = 0;
    for (int i = 0; i < DAYS; i++) {
        ratio += found[0][i] / found[1][i] / DAYS;
    }
    tj_check_noise(tj_check_at_least(trial, ratio, 1.04, "the channel over the side"), 0.015);
}

static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const double edge = ejecta().outer;
    const tj_homologous_flow flow = {start, {0.02 * edge, edge}, TJ_PI / 2, 180, .gas = gas};
    /* Such heavy particles leave nearly all of the pressure to radiation. */
    if (!tj_trial_coast(trial, &flow, "mesh.n_theta=12 hydro.eos=gas_radiation hydro.mu=1000")) {
        return;
    }
    tj_radiation_config config = tj_trial_thermal_config(trial, PACKETS);
    config.thermal.opacity = opacity;
    tj_thermal_table *table = tj_trial_thermal(trial, &config);
    if (table == NULL) {
        return;
    }
    check_views(trial, table, &config);

    const double left = ejecta().mass * heat * start;
    const double heated = tj_relative_error(moment_seen(table, &config), left + moment_made());
    tj_check_noise(tj_check_at_most(trial, heated, 0.02, "radioactive: error of t L dt"), 0.005);
    config.thermal.heating = TJ_HEATING_NONE;
    const double cooling = tj_relative_error(moment_seen(table, &config), left);
    tj_check_noise(tj_check_at_most(trial, cooling, 0.02, "cooling: error of t L dt"), 0.005);
    tj_thermal_table_free(table);
}

const tj_case tj_thermal_funnel_case = {
    .name = "thermal_funnel",
    .summary =
        "the light of ejecta with a channel, against the heat that they had and made, and Sedona",
    .cost = {[TJ_TIER_GATE] = 3, [TJ_TIER_PAPER] = 22},
    .run = run_case,
    .part = &tj_thermal_part,
};
