#include "io/bolometric.h"

#include <string.h>

#include "base/units.h"
#include "input/filters.h"
#include "input/number.h"
#include "input/value.h"
#include "io/folder.h"

enum { FORMAT_VERSION = 1 };

static const char usual_filters[] = "u g r i z y J H K";

/* In mJy. */
static const double zero_magnitude = 3630780.5;
/* What is written for light that is fainter still, or none. */
static const double faintest = 99;

/* At a curve's peak, and anywhere. */
static const double most_noise = 0.03;
static const double few_packets = 0.3;

tj_status tj_bolometric_set_filters(tj_bolometric_layout *layout, const char *names,
                                    tj_error *error) {
    static const char gaps[] = ", \t";
    tj_list *frequencies = &layout->frequencies;
    frequencies->count = 0;
    const char *at = names ? names : usual_filters;
    for (at += strspn(at, gaps); *at; at += strspn(at, gaps)) {
        if (frequencies->count == TJ_MOST_FILTERS) {
            return tj_error_add(error, TJ_BAD_INPUT, "--filters takes at most %d", TJ_MOST_FILTERS);
        }
        const int length = (int)strcspn(at, gaps);
        char *name = layout->filters[frequencies->count];
        (void)snprintf(name, TJ_FILTER_NAME_SIZE, "%.*s", length, at);
        const tj_filter *filter = tj_filter_named(name);
        if (!filter) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "--filters: %.*s is not a known filter, such as g, R, Ks or F160W; "
                                "docs/reference/observations.md lists them",
                                length, at);
        }
        frequencies->value[frequencies->count++] = tj_filter_frequency(filter);
        at += length;
    }
    return frequencies->count > 0 ? TJ_OK
                                  : tj_error_add(error, TJ_BAD_INPUT, "--filters needs a name");
}

/* The user's, or whole steps in the logarithm from 1 day, so that any two tables share theirs. */
typedef struct {
    const tj_list *given;
    int count, first, per_decade;
} schedule;

static schedule schedule_of(const tj_thermal_curve *curve, const tj_radiation_config *config,
                            const tj_bolometric_layout *layout) {
    if (layout->times.count > 0) {
        return (schedule){.given = &layout->times, .count = layout->times.count};
    }
    const tj_range usual = tj_thermal_curve_span(curve);
    const tj_range given = layout->span;
    const double stretch = 1 + config->redshift;
    double lowest = given.lowest > 0 ? given.lowest : stretch * usual.lowest;
    const double highest =
        given.highest > 0 ? given.highest : fmax(stretch * usual.highest, 10 * given.lowest);
    lowest = given.lowest > 0 ? lowest : fmin(lowest, 0.1 * highest);
    const int per_decade = config->bins_per_decade;
    const int last = (int)ceil(per_decade * log10(highest / TJ_CGS_DAY) - 1e-9);
    const int first = (int)ceil(per_decade * log10(lowest / TJ_CGS_DAY) - 1e-9);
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
    int faint;                  /* rows that few packets reached */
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
    } else if (found->faint > 0) {
        tj_warn(notes,
                "few packets, or none, arrive at %d of the times and angles, where the noise is "
                "over %g%%",
                found->faint, 100 * few_packets);
    }
}

void tj_bolometric_print(FILE *file, const tj_thermal_table *table,
                         const tj_radiation_config *config, const tj_bolometric_layout *layout,
                         bool verified, tj_notes *notes) {
    (void)fputs("theta_obs,time_s,luminosity_erg_s,temperature_k,noise_erg_s,opaque", file);
    for (int k = 0; k < layout->frequencies.count; k++) {
        (void)fprintf(file, ",mag_%s", layout->filters[k]);
    }
    (void)fputs(",verified,format_version\n", file);
    doubts found = {.transparent = HUGE_VAL};
    for (int angle = 0; angle < config->theta_obs.count; angle++) {
        const double theta = config->theta_obs.value[angle];
        tj_thermal_curve curve;
        tj_thermal_curve_make(&curve, table, config, theta);
        const schedule rows = schedule_of(&curve, config, layout);
        tj_thermal_light peak = {0};
        for (int k = 0; k < rows.count; k++) {
            const double time = time_of(&rows, k);
            const tj_thermal_light light =
                tj_thermal_curve_at(&curve, time / (1 + config->redshift));
            (void)fprintf(file, "%s,%.17g", tj_number_format(theta).text, time);
            print_row(file, &light, config, &layout->frequencies);
            (void)fprintf(file, ",%d,%d\n", verified, FORMAT_VERSION);
            found.transparent = light.opaque ? found.transparent : fmin(found.transparent, time);
            found.uncovered = light.covered ? found.uncovered : fmax(found.uncovered, time);
            found.unheated = light.lacks_heat ? fmax(found.unheated, time) : found.unheated;
            found.faint += light.noise > few_packets;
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
    tj_bolometric_layout usual = {0};
    (void)tj_bolometric_set_filters(&usual, NULL, error);
    tj_bolometric_print(file, table, config, &usual, verified, notes);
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
