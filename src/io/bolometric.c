#include "io/bolometric.h"

#include "base/units.h"
#include "input/filters.h"
#include "input/number.h"
#include "input/value.h"
#include "io/folder.h"

enum { FORMAT_VERSION = 1 };

static const char *const filters[] = {"u", "g", "r", "i", "z", "y", "J", "H", "K"};
enum { FILTERS = sizeof filters / sizeof *filters };

/* In mJy. */
static const double zero_magnitude = 3630780.5;
/* What is written for light that is fainter still, or none. */
static const double faintest = 99;

/* At a curve's peak. */
static const double most_noise = 0.03;

tj_list tj_bolometric_frequencies(void) {
    tj_list frequencies = {.count = FILTERS};
    for (int k = 0; k < FILTERS; k++) {
        frequencies.value[k] = tj_filter_frequency(tj_filter_named(filters[k]));
    }
    return frequencies;
}

/* The user's, or whole steps in the logarithm from 1 day, so that any two tables share theirs. */
typedef struct {
    const tj_list *given;
    int count, first, per_decade;
} schedule;

static schedule schedule_of(const tj_thermal_curve *curve, const tj_radiation_config *config,
                            const tj_list *times) {
    if (times && times->count > 0) {
        return (schedule){.given = times, .count = times->count};
    }
    const tj_range span = tj_thermal_curve_span(curve);
    const double days = (1 + config->redshift) / TJ_CGS_DAY;
    const int per_decade = config->bins_per_decade;
    const int first = (int)ceil(per_decade * log10(span.lowest * days));
    const int last = (int)ceil(per_decade * log10(span.highest * days));
    return (schedule){NULL, last - first + 1, first, per_decade};
}

static double time_of(const schedule *times, int k) {
    return times->given ? times->given->value[k]
                        : TJ_CGS_DAY * pow(10, (double)(times->first + k) / times->per_decade);
}

/* What there is to say of the rows. */
typedef struct {
    double transparent;         /* the first time that is */
    double uncovered, unheated; /* the last */
    double noise;               /* the most at any angle's peak */
    bool shines;
} doubts;

static void print_row(FILE *file, const tj_thermal_light *light, const tj_radiation_config *config,
                      const tj_list *frequencies) {
    (void)fprintf(file, ",%.9g,%.7g,%.3g,%d", light->luminosity, light->temperature,
                  light->noise * light->luminosity, light->opaque);
    for (int k = 0; k < frequencies->count; k++) {
        const double flux = tj_thermal_flux(light, config, frequencies->value[k]);
        (void)fprintf(file, ",%.4f", fmin(2.5 * log10(zero_magnitude / flux), faintest));
    }
}

static tj_words in_words(double seconds) {
    return tj_value_words(TJ_DIM_TIME, seconds / TJ_UNIT_TIME);
}

static void explain(const doubts *found, const tj_radiation_config *config, tj_notes *notes) {
    if (!found->shines) {
        tj_warn(notes, "there is no light at these times%s",
                config->thermal.heating == TJ_HEATING_NONE
                    ? ": thermal.heating is none, and the flow's own heat is not seen then"
                    : "");
        return;
    }
    if (found->uncovered > 0) {
        tj_warn(notes,
                "up to %s the light comes from a skin that the packets do not resolve, and is "
                "extrapolated from later times",
                in_words(found->uncovered).text);
    }
    if (found->unheated > 0) {
        tj_warn(notes,
                "up to %s the light lacks some of the flow's own heat, which is followed only from "
                "the snapshot on; take an earlier one with thermal.snapshot_time",
                in_words(found->unheated).text);
    }
    if (isfinite(found->transparent)) {
        tj_warn(notes,
                "the gas is transparent from %s, where the column `opaque` is 0. The luminosity "
                "holds there, but the light is not a black body's: do not use its temperature or "
                "magnitudes",
                in_words(found->transparent).text);
    }
    if (found->noise > most_noise) {
        tj_warn(notes, "the noise at the peak is up to %.2g%%; raise thermal.packets to lower it",
                100 * found->noise);
    }
}

void tj_bolometric_print(FILE *file, const tj_thermal_table *table,
                         const tj_radiation_config *config, const tj_list *times, bool verified,
                         tj_notes *notes) {
    const tj_list frequencies = tj_bolometric_frequencies();
    (void)fputs("theta_obs,time_s,luminosity_erg_s,temperature_k,noise_erg_s,opaque", file);
    for (int k = 0; k < FILTERS; k++) {
        (void)fprintf(file, ",mag_%s", filters[k]);
    }
    (void)fputs(",verified,format_version\n", file);
    doubts found = {.transparent = HUGE_VAL};
    for (int angle = 0; angle < config->theta_obs.count; angle++) {
        const double theta = config->theta_obs.value[angle];
        tj_thermal_curve curve;
        tj_thermal_curve_make(&curve, table, config, theta);
        const schedule rows = schedule_of(&curve, config, times);
        tj_thermal_light peak = {0};
        for (int k = 0; k < rows.count; k++) {
            const double time = time_of(&rows, k);
            const tj_thermal_light light =
                tj_thermal_curve_at(&curve, time / (1 + config->redshift));
            (void)fprintf(file, "%s,%.17g", tj_number_format(theta).text, time);
            print_row(file, &light, config, &frequencies);
            (void)fprintf(file, ",%d,%d\n", verified, FORMAT_VERSION);
            found.transparent = light.opaque ? found.transparent : fmin(found.transparent, time);
            found.uncovered = light.covered ? found.uncovered : fmax(found.uncovered, time);
            found.unheated = light.lacks_heat ? fmax(found.unheated, time) : found.unheated;
            peak = light.luminosity > peak.luminosity ? light : peak;
        }
        found.noise = fmax(found.noise, peak.noise);
        found.shines = found.shines || peak.luminosity > 0;
    }
    explain(&found, config, notes);
}

tj_status tj_bolometric_write(const char *folder, const tj_thermal_table *table,
                              const tj_radiation_config *config, bool verified, tj_notes *notes,
                              tj_error *error) {
    const tj_path path = tj_path_in(folder, TJ_FILE_BOLOMETRIC);
    FILE *file = tj_file_begin(path.text, error);
    if (!file) {
        return TJ_FAILED;
    }
    tj_bolometric_print(file, table, config, NULL, verified, notes);
    return tj_file_finish(file, path.text, error);
}

tj_status tj_bolometric_read(tj_table *rows, const char *folder, tj_error *error) {
    static const tj_table_column columns[] = {
        [TJ_BOLOMETRIC_ANGLE] = {.name = "theta_obs", .required = true},
        [TJ_BOLOMETRIC_TIME] = {.name = "time_s", .required = true},
        [TJ_BOLOMETRIC_LUMINOSITY] = {.name = "luminosity_erg_s", .required = true},
        [TJ_BOLOMETRIC_TEMPERATURE] = {.name = "temperature_k", .required = true},
        {0},
    };
    const tj_path path = tj_path_in(folder, TJ_FILE_BOLOMETRIC);
    *rows = (tj_table){0};
    return tj_file_exists(path.text) ? tj_table_read_growing(rows, path.text, columns, error)
                                     : TJ_OK;
}
