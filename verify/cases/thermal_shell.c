/* A transparent cap at 0.7 c, alone and with its mirror image, from ahead to behind. A steady glow
 * shows the Doppler factors. The decays' power falls steeply after a second, and the times at which
 * that is seen show the travel of the light. So does the flash of the gas's own heat. Transparent
 * gas needs no packets. */
#include <math.h>

#include "base/units.h"
#include "reference/calculus.h"
#include "reference/glow.h"
#include "reference/radioactivity.h"
#include "verify/figure.h"
#include "verify/thermal.h"

enum { PACKETS = 1000, ANGLES = 7, TIMES = 6 };

static const ref_glow cap = {0.005 * TJ_UNIT_MASS, 0.65, 0.75, 0, TJ_PI / 4};
static const double start = 0.01;
static const double heat = 1e14; /* erg/g at the start, far above what the medium adds */
static const double steady = 1e10;

/* So early, their speed changes the share of the decays' power that they keep by under 0.3%. */
static const double times[TIMES] = {1, 2, 4, 8, 16, 32};

static tj_cgs_gas gas(const void *context, const double velocity[3]) {
    (void)context;
    const double volume =
        (tj_coasting_volume(cap.outer, start) - tj_coasting_volume(cap.inner, start)) * 0.5 *
        (1 - cos(cap.theta_upper));
    const double rho = cap.mass / (volume * tj_lorentz_at(velocity));
    return (tj_cgs_gas){.rho = rho, .pressure = rho * heat / 1.5};
}

static double power_at(double age, void *config) {
    const double heating = ((const tj_radiation_config *)config)->thermal.heating;
    return heating > 0 ? heating : ref_radioactive_heating(ref_fast_ejecta, age);
}

static double exact_light(tj_radiation_config config, double theta, double seconds) {
    const gsl_function power = {power_at, &config};
    return ref_glow_luminosity(cap, power, theta, seconds) +
           (config.counter_jet ? ref_glow_luminosity(cap, power, TJ_PI - theta, seconds) : 0);
}

typedef struct {
    const tj_thermal_curve *curve;
    double luminosity;
} level;

static double excess(double log_time, void *context) {
    const level *wanted = context;
    return log(tj_thermal_curve_at(wanted->curve, exp(log_time)).luminosity / wanted->luminosity);
}

/* How much later or earlier than at `seconds` the curve falls to that level, as a share. */
static double lateness(level wanted, double seconds) {
    const double found =
        ref_bracketed_root((gsl_function){excess, &wanted}, log(seconds) - 1, log(seconds) + 1);
    return tj_relative_error(exp(found), seconds);
}

static void check_light(tj_trial *trial, const tj_thermal_table *table, tj_radiation_config config,
                        const char *name, tj_figure *figure) {
    double glow = 0;
    double flux = 0;
    double arrival = 0;
    for (int j = 0; j < ANGLES; j++) {
        const double theta = TJ_PI * j / (ANGLES - 1);
        config.thermal.heating = steady;
        const double plateau = tj_thermal_seen(table, &config, theta, TJ_CGS_DAY).luminosity;
        glow = tj_worst(glow, tj_relative_error(plateau, exact_light(config, theta, TJ_CGS_DAY)));

        config.thermal.heating = TJ_HEATING_R_PROCESS;
        tj_thermal_curve curve;
        tj_thermal_curve_make(&curve, table, &config, theta);
        double found[TIMES];
        double exact[TIMES];
        for (int i = 0; i < TIMES; i++) {
            found[i] = tj_thermal_curve_at(&curve, times[i]).luminosity;
            exact[i] = exact_light(config, theta, times[i]);
            flux = tj_worst(flux, tj_relative_error(found[i], exact[i]));
            /* A level that is still on the plateau marks no time. */
            if (exact[i] < 0.5 * exact_light(config, theta, 0)) {
                arrival = tj_worst(arrival, lateness((level){&curve, exact[i]}, times[i]));
            }
        }
        if (figure != NULL && j % 2 == 0) {
            tj_figure_series(figure, TJ_DRAW_POINTS,
                             tj_trial_text(trial, "%.0f degrees", theta * 180 / TJ_PI), TIMES,
                             times, found);
            tj_figure_series(figure, TJ_DRAW_EXACT, "exact", TIMES, times, exact);
        }
    }
    tj_check_margin(tj_check_at_most(trial, glow, 0.02, "%s: error of a steady flux", name), 0.5);
    tj_check_margin(tj_check_at_most(trial, flux, 0.02, "%s: error of a falling flux", name), 0.5);
    tj_check_margin(tj_check_at_most(trial, arrival, 0.02, "%s: error of the arrival times", name),
                    0.5);
}

static double power_law(double age, void *slope) {
    return pow(age, *(const double *)slope);
}

/* Int L dt and Int t L dt. */
typedef struct {
    double energy, moment;
} flash;

/* Each gram gives up its heat at the snapshot's time. Those integrals then weigh it by D^3 and D^2,
 * as powers of 1 / s and 1 / s^2 do at t = 1. Cold gas has by then lost 3/4 of its heat. */
static void add_exact_flash(flash *sum, double theta) {
    enum { LAYERS = 4 };
    double slopes[] = {-1, -2};
    for (int k = 0; k < LAYERS; k++) {
        ref_glow layer = cap;
        layer.inner = cap.inner + (cap.outer - cap.inner) * k / LAYERS;
        layer.outer = layer.inner + (cap.outer - cap.inner) / LAYERS;
        layer.mass *= 0.25 * heat * (pow(layer.outer, 3) - pow(layer.inner, 3)) /
                      (pow(cap.outer, 3) - pow(cap.inner, 3));
        const double age = 2 * start * sqrt(1 - tj_square(0.5 * (layer.inner + layer.outer)));
        sum->energy += ref_glow_luminosity(layer, (gsl_function){power_law, &slopes[0]}, theta, 1);
        sum->moment +=
            age * ref_glow_luminosity(layer, (gsl_function){power_law, &slopes[1]}, theta, 1);
    }
}

static void add_flash(flash *sum, const tj_thermal_curve *curve) {
    const double step = 0.01;
    for (int i = -200; i < 200; i++) {
        const double time = start * exp(i * step);
        const double energy = tj_thermal_curve_at(curve, time).luminosity * time * step;
        sum->energy += energy;
        sum->moment += energy * time;
    }
}

/* Over the half of the sky that is nearer to the axis, and over the other. */
static void check_flash(tj_trial *trial, const tj_thermal_table *table,
                        tj_radiation_config config) {
    enum { POINTS = 16 };
    config.thermal.heating = TJ_HEATING_NONE;
    for (int polar = 0; polar < 2; polar++) {
        flash found = {0, 0};
        flash exact = {0, 0};
        for (int j = 0; j < POINTS; j++) {
            const double theta = acos(0.5 * (polar + (j + 0.5) / POINTS));
            tj_thermal_curve curve;
            tj_thermal_curve_make(&curve, table, &config, theta);
            add_flash(&found, &curve);
            add_exact_flash(&exact, theta);
            add_exact_flash(&exact, TJ_PI - theta);
        }
        const char *name = polar ? "ahead" : "aside";
        const double arrival =
            tj_relative_error(found.moment / found.energy, exact.moment / exact.energy);
        tj_check_margin(tj_check_at_most(trial, tj_relative_error(found.energy, exact.energy), 0.02,
                                         "a flash from %s: error of the fluence", name),
                        0.5);
        tj_check_margin(tj_check_at_most(trial, arrival, 0.02,
                                         "a flash from %s: error of the mean arrival time", name),
                        0.5);
    }
}

static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const tj_homologous_flow flow = {start, {cap.inner, cap.outer}, cap.theta_upper, .gas = gas};
    if (!tj_trial_coast(trial, &flow, "mesh.n_theta=8 mesh.n_r=64")) {
        return;
    }
    tj_figure *figure = tj_figure_plot(trial, (tj_axes){"light", "A transparent cap at 0.7 c", "s",
                                                        "erg/s", .log_x = true, .log_y = true});
    tj_radiation_config config = tj_trial_thermal_config(trial, PACKETS);
    config.thermal.opacity = 1e-20;
    for (int mirrored = 0; mirrored < 2; mirrored++) {
        config.counter_jet = mirrored;
        tj_thermal_table *table = tj_trial_thermal(trial, &config);
        if (table == NULL) {
            return;
        }
        check_light(trial, table, config, mirrored ? "two caps" : "one cap",
                    mirrored ? NULL : figure);
        if (mirrored) {
            check_flash(trial, table, config);
        }
        tj_thermal_table_free(table);
    }
}

const tj_case tj_thermal_shell_case = {
    .name = "thermal_shell",
    .summary = "the light of a transparent shell at 0.7 c, against a direct integral",
    .cost = {1},
    .run = run_case,
    .part = &tj_thermal_part,
};
