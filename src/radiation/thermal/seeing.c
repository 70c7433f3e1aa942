#include "radiation/thermal/seeing.h"

#include <gsl/gsl_const_cgsm.h>

#include "radiation/observer/dust.h"
#include "radiation/observer/sight.h"
#include "radiation/thermal/response.h"

enum { TIMES = TJ_THERMAL_TIMES };

static const double stefan = 0.25 * TJ_CGS_RADIATION * TJ_CGS_LIGHT_SPEED;

/* In K: about where lanthanides recombine, and the photosphere recedes. */
static const double recombination = 2500;

/* The share of their light that ejecta of optical depth 1 absorb. */
static const double half_trapped = 0.5;

static double heating_at(const tj_thermal_curve *curve, double seconds) {
    return tj_thermal_heating(&curve->config, curve->fit, seconds);
}

/* The luminosity from the heating and the heat that packets do not carry. */
static double direct_light(const tj_thermal_curve *curve, double seconds) {
    const tj_dopplers *dopplers = &curve->dopplers;
    double sum = 0;
    for (int k = dopplers->count - 1; k >= 0; k--) {
        const double tau = dopplers->doppler[k] * seconds;
        const double share = tj_direct_share(curve->clearing, tau);
        if (share == 0) {
            break;
        }
        sum += dopplers->weight[k] * share * heating_at(curve, tau);
    }
    const double flash =
        curve->flash_heat > 0 ? tj_flash_at(&curve->flash, seconds / curve->age) : 0;
    return curve->mass * fmax(sum, 0) + curve->flash_heat * flash / tj_square(seconds);
}

/* q tau^2 of the heating that they do carry. */
static double carried_heating(const tj_thermal_curve *curve, double tau) {
    return heating_at(curve, tau) * tau * tau * (1 - tj_direct_share(curve->clearing, tau));
}

/* The integral of that over ln(tau), up to a time. */
static double heating_until(const tj_thermal_curve *curve, double seconds) {
    enum { STEPS = 32 };
    const double step = 0.4;
    double sum = 0;
    for (int k = 0; k < STEPS; k++) {
        const double tau = seconds * exp(-(k + 0.5) * step);
        sum += step * carried_heating(curve, tau);
    }
    return sum;
}

/* Q tau^2 at each time of emission, such that the lines between them have the right mean. */
static void find_sources(const tj_thermal_curve *curve, const tj_thermal_times *times,
                         double *sources) {
    double exact[TJ_MOST_EMISSIONS + 2] = {0};
    for (int k = 0; k < times->emissions + 2; k++) {
        const double tau = curve->first * exp((k - 1 - times->early) * times->step);
        exact[k] = curve->mass * carried_heating(curve, tau);
    }
    for (int k = 0; k < times->emissions; k++) {
        sources[k] = exact[k + 1] - (exact[k] - 2 * exact[k + 1] + exact[k + 2]) / 12;
    }
    /* Earlier heat has had no time to move. The first time of emission has half a step. */
    const double earliest = curve->first * exp(-times->early * times->step);
    if (sources[0] > 0) {
        sources[0] += curve->mass * heating_until(curve, earliest) / (0.5 * times->step);
    }
}

static void find_outline(tj_thermal_curve *curve, const tj_thermal_table *table, tj_xyz direction,
                         double stretch) {
    const int rings = table->outline_rings;
    const int sectors = table->outline_sectors;
    const double theta = atan2(hypot(direction.x, direction.y), direction.z);
    const double place[] = {theta / TJ_PI * (rings - 1),
                            (atan2(direction.y, direction.x) / (2 * TJ_PI) + 1) * sectors};
    for (int k = 0; k < TIMES; k++) {
        curve->log_area[k] = 2 * log(stretch);
        curve->trapped[k] = 0;
    }
    for (int corner = 0; corner < 4; corner++) {
        const int ring = (int)place[0] + corner / 2;
        const int sector = (int)place[1] + corner % 2;
        const double weight = (1 - fabs(ring - place[0])) * (1 - fabs(sector - place[1]));
        for (int k = 0; ring < rings && k < TIMES; k++) {
            const tj_outline *outline = &table->outline[ring * sectors + sector % sectors];
            curve->log_area[k] += weight * (double)outline->log_area[k];
            curve->trapped[k] += weight * (double)outline->trapped[k];
        }
    }
}

/* Sets the flash, and returns the heat that packets carry. */
static double find_own_heat(tj_thermal_curve *curve, const tj_thermal_table *table,
                            const tj_radiation_config *config, double theta) {
    const double longer = tj_observer_units_of(config).length / TJ_UNIT_LENGTH;
    const double heat = config->energy_scale * longer * table->heat;
    const double age = table->figures.age * TJ_UNIT_TIME;
    const double direct = tj_direct_share(table->times.clearing, age);
    curve->age = longer * age;
    curve->flash_heat = direct * heat;
    if (curve->flash_heat > 0) {
        tj_flash_find(&curve->flash, table, theta, config->phi_obs);
    }
    /* The packets' start is stretched with all their times. */
    const double start = direct < 1 ? age * curve->first / table->times.first : curve->age;
    const bool warm = heat > 0.1 * curve->mass * heating_at(curve, start) * start * start;
    curve->snapshot = warm ? 2 * start : 0;
    return (1 - direct) * heat;
}

static tj_range span_of(const tj_thermal_curve *curve, double diffusion) {
    /* Ejecta that have always been transparent have no time but their age. */
    if (curve->clearing < 1e-4 * curve->age) {
        return (tj_range){0.03 * curve->age, 30 * curve->age};
    }
    const bool heated = heating_at(curve, diffusion) > 0;
    const double end = fmin(2 * curve->clearing, heated ? HUGE_VAL : 6 * diffusion);
    return (tj_range){heated ? fmax(diffusion / 100, curve->first) : curve->first,
                      fmax(end, curve->snapshot)};
}

void tj_thermal_curve_make(tj_thermal_curve *curve, const tj_thermal_table *table,
                           const tj_radiation_config *config, double theta) {
    const tj_thermal_config *keys = &config->thermal;
    const tj_thermal_times *times = &table->times;
    const double heavier = config->energy_scale;
    const bool numbers = keys->opacity > 0 && table->opacity > 0;
    const double stretch =
        sqrt(heavier * keys->opacity_scale * (numbers ? keys->opacity / table->opacity : 1));
    curve->config = *keys;
    curve->fit = tj_thermalisation_of(heavier * table->figures.mass, table->figures.speed);
    curve->first = stretch * times->first;
    curve->step = times->step;
    curve->mass = heavier * table->mass;
    curve->clearing = stretch * times->clearing;

    double sources[TJ_MOST_EMISSIONS + 1] = {0};
    find_sources(curve, times, sources);
    sources[times->emissions] = find_own_heat(curve, table, config, theta);
    curve->span = span_of(curve, stretch * times->diffusion);
    const tj_xyz direction = tj_triad_at(theta, config->phi_obs).axis[0];
    double light[TIMES];
    tj_thermal_respond(table, sources, direction, light, curve->noise);
    curve->pedestal = 1e-100;
    for (int k = 0; k < TIMES; k++) {
        curve->pedestal = fmax(curve->pedestal, 1e-14 * light[k]);
    }
    for (int k = 0; k < TIMES; k++) {
        curve->log_light[k] = log1p(light[k] / curve->pedestal);
    }
    find_outline(curve, table, direction, stretch);
    tj_dopplers_find(&curve->dopplers, table, theta, config->phi_obs);
}

/* Limited, so that the curve does not ring beside a time with no light. */
static double slope_at(const double *values, int k) {
    const double before = k > 0 ? values[k] - values[k - 1] : values[1] - values[0];
    const double after = k < TIMES - 1 ? values[k + 1] - values[k] : before;
    const double most = 3 * fmin(fabs(before), fabs(after)) + 0.2;
    return tj_within((tj_range){-most, most}, 0.5 * (before + after));
}

static double linear(const double *values, int k, double share) {
    return values[k] + share * (values[k + 1] - values[k]);
}

static double cubic(const double *values, int k, double share) {
    const double rise = values[k + 1] - values[k];
    return linear(values, k, share) + share * (1 - share) *
                                          ((1 - share) * (slope_at(values, k) - rise) -
                                           share * (slope_at(values, k + 1) - rise));
}

static double floor_of(const tj_thermal_config *config) {
    return config->temperature_floor != TJ_FLOOR_AUTOMATIC ? config->temperature_floor
           : config->heating == TJ_HEATING_R_PROCESS       ? recombination
                                                           : 0;
}

/* From the packets' light at an end of the table to that at `seconds`, which is `beyond` times as
 * late. Afterwards it dies away. Before, it follows the heating of a skin that deepens in
 * proportion to the time. Returns the factor on the area. */
static double extend(const tj_thermal_curve *curve, double seconds, double beyond,
                     tj_thermal_light *light) {
    const double depth = light->trapped / fmax(1 - light->trapped, 1e-9);
    const double deeper = depth / tj_square(beyond);
    const double growth = (1 + deeper) / (1 + depth);
    if (beyond > 1) {
        light->luminosity *= pow(beyond, -6);
    } else {
        const double then = heating_at(curve, curve->first);
        light->luminosity *= (then > 0 ? heating_at(curve, seconds) / then : 1) / sqrt(growth);
    }
    light->trapped = deeper / (1 + deeper);
    return 1 / growth;
}

tj_thermal_light tj_thermal_curve_at(const tj_thermal_curve *curve, double seconds) {
    const double wanted = log(seconds / curve->first) / curve->step;
    const double place = tj_within((tj_range){0, TIMES - 1}, wanted);
    const int k = (int)fmin(place, TIMES - 2);
    const double share = place - k;
    const double beyond = exp((wanted - place) * curve->step); /* the table's nearer end */
    const double within = seconds / beyond;
    tj_thermal_light light = {.luminosity = curve->pedestal *
                                            fmax(expm1(cubic(curve->log_light, k, share)), 0) /
                                            tj_square(within),
                              .noise = linear(curve->noise, k, share),
                              .trapped = linear(curve->trapped, k, share)};
    double area = exp(cubic(curve->log_area, k, share));
    if (wanted != place) {
        area *= extend(curve, seconds, beyond, &light);
    }
    const double carried = light.luminosity;
    light.luminosity += direct_light(curve, seconds);
    light.noise *= light.luminosity > 0 ? carried / light.luminosity : 1;
    light.covered = wanted > -1e-9 || light.trapped < 1e-3;
    light.lacks_heat = seconds < curve->snapshot;
    light.opaque = light.trapped >= half_trapped;
    if (light.luminosity > 0) {
        /* A floor stands for a photosphere, and so it lapses when there can be none. */
        light.temperature = fmax(sqrt(sqrt(light.luminosity / (4 * stefan * area))),
                                 floor_of(&curve->config) * fmin(light.trapped / half_trapped, 1));
    }
    return light;
}

tj_range tj_thermal_curve_span(const tj_thermal_curve *curve) {
    return curve->span;
}

bool tj_thermal_same_table(const tj_radiation_config *a, const tj_radiation_config *b) {
    return (a->thermal.opacity == TJ_OPACITY_OF_YE) == (b->thermal.opacity == TJ_OPACITY_OF_YE) &&
           a->thermal.snapshot_time == b->thermal.snapshot_time &&
           a->thermal.packets == b->thermal.packets && a->thermal.seed == b->thermal.seed &&
           a->counter_jet == b->counter_jet;
}

double tj_thermal_flux(const tj_thermal_light *light, const tj_radiation_config *config,
                       double observed_hz) {
    const double hz = (1 + config->redshift) * observed_hz;
    const double x =
        GSL_CONST_CGSM_PLANCKS_CONSTANT_H * hz / (TJ_CGS_BOLTZMANN * light->temperature);
    if (!(x > 0 && x < 700)) {
        return 0;
    }
    const double spectrum =
        light->luminosity / hz * 15 * tj_square(tj_square(x / TJ_PI)) / expm1(x);
    /* The unit of flux is for a luminosity from a volume in code units. */
    const tj_observer_units units = tj_observer_units_of(config);
    return spectrum * units.flux / (units.length * units.length * units.length) *
           tj_dust_transmission(config, observed_hz);
}
