#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/command.h"
#include "cli/images.h"
#include "cli/launch.h"
#include "input/number.h"
#include "io/lightcurve.h"
#include "run/doubts.h"
#include "run/observation.h"

typedef struct {
    const char *out; /* NULL for standard output */
    bool unverified;
    bool images;
    tj_list times;              /* in seconds; none for bins */
    tj_list spectrum;           /* frequencies in place of the configuration's, if there are any */
    tj_radiation_config config; /* the run's, with the overrides */
    bool verified;              /* what the output says */
} request;

static tj_status parse_positive(const char *option, const char *text, tj_dimension dimension,
                                tj_list *list, tj_error *error) {
    tj_error why = {0};
    if (tj_list_parse(text, dimension, list, &why) != TJ_OK || list->count == 0) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s %s: %s", option, text,
                            why.count > 0 ? why.text : "a number is needed");
    }
    for (int i = 0; i < list->count; i++) {
        if (!(list->value[i] > 0 && isfinite(list->value[i]))) {
            return tj_error_add(error, TJ_BAD_INPUT, "%s %s: each must be positive and finite",
                                option, text);
        }
    }
    return TJ_OK;
}

/* A bare number would be in code units, which no observer means. It shows by reading the same in
 * those as in seconds. */
static tj_status parse_times(const char *option, const char *text, tj_list *seconds,
                             tj_error *error) {
    tj_list code;
    if (parse_positive(option, text, TJ_DIM_TIME, &code, error) != TJ_OK ||
        parse_positive(option, text, TJ_DIM_WALL_TIME, seconds, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    for (int i = 0; i < code.count; i++) {
        if (code.value[i] == seconds->value[i]) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "%s %s: give each time a unit, such as s, d or yr", option, text);
        }
    }
    return TJ_OK;
}

static tj_status parse_spectrum(const char *text, tj_list *frequencies, tj_error *error) {
    tj_list ends;
    if (parse_positive("--spectrum", text, TJ_DIM_FREQUENCY, &ends, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (ends.count != 2 || ends.value[0] >= ends.value[1]) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "--spectrum %s: give the lowest frequency and then the highest, as in "
                            "\"100 MHz, 10 keV\"",
                            text);
    }
    frequencies->count = TJ_LIST_MAX;
    for (int i = 0; i < TJ_LIST_MAX; i++) {
        const double share = (double)i / (TJ_LIST_MAX - 1);
        frequencies->value[i] = pow(ends.value[0], 1 - share) * pow(ends.value[1], share);
    }
    return TJ_OK;
}

static tj_status check_out(const char *path, tj_error *error) {
    const char *extension = strrchr(path, '.');
    if (!extension || strcasecmp(extension, ".csv") != 0) {
        return tj_error_add(error, TJ_BAD_INPUT, "--out %s: the name must end in .csv", path);
    }
    if (tj_folder_owns_table(path)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "--out %s: that name belongs to the run's own files; choose another",
                            path);
    }
    return TJ_OK;
}

static tj_status read_request(const char **arguments, request *wanted, tj_error *error) {
    const char *times = NULL;
    const char *image = NULL;
    const char *spectrum = NULL;
    const tj_option options[] = {
        {"--out", NULL, &wanted->out},   {"--unverified", &wanted->unverified, NULL},
        {"--times", NULL, &times},       {"--image", NULL, &image},
        {"--spectrum", NULL, &spectrum}, {0}};
    if (tj_take_options(arguments, options, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (!arguments[0]) {
        return tj_usage_error(&tj_observe_command, "name the folder of a run", error);
    }
    if (times && image) {
        return tj_usage_error(&tj_observe_command, "give --times or --image, not both", error);
    }
    wanted->images = image != NULL;
    if (times || image) {
        parse_times(image ? "--image" : "--times", image ? image : times, &wanted->times, error);
    }
    if (spectrum) {
        parse_spectrum(spectrum, &wanted->spectrum, error);
    }
    if (wanted->out) {
        check_out(wanted->out, error);
    }
    return error->count == 0 ? TJ_OK : TJ_BAD_INPUT;
}

static tj_status configure(request *wanted, const tj_radiation_config *own,
                           const char *const *overrides, tj_error *error) {
    tj_radiation_config *config = &wanted->config;
    *config = *own;
    if (wanted->spectrum.count > 0) {
        config->frequencies = wanted->spectrum;
    }
    if (tj_observation_override(config, overrides, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (config->frequencies.count < wanted->spectrum.count) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "give --spectrum or radiation.frequencies, not both");
    }
    tj_warn_of_observer(config, overrides, stderr);
    return TJ_OK;
}

/* Curves with these times in place of bins. The caller frees them. NULL on failure. */
static tj_curves *curves_at(const tj_emitter_history *history, const tj_radiation_config *config,
                            const tj_list *times, tj_error *error) {
    const int each_angle = config->frequencies.count * times->count;
    tj_curves *curves = calloc(1, sizeof *curves + (size_t)(config->theta_obs.count * each_angle) *
                                                       sizeof(tj_light));
    if (!curves) {
        tj_error_add(error, TJ_FAILED, "out of memory");
        return NULL;
    }
    curves->config = *config;
    curves->bins = times->count;
    tj_light *points = curves->light;
    for (int angle = 0; angle < config->theta_obs.count; angle++, points += each_angle) {
        for (int i = 0; i < each_angle; i++) {
            points[i].frequency = config->frequencies.value[i / times->count];
            points[i].time = times->value[i % times->count];
        }
        if (tj_observe(history, config, config->theta_obs.value[angle], each_angle, points,
                       error) != TJ_OK) {
            free(curves);
            return NULL;
        }
    }
    return curves;
}

static tj_status print_curves(FILE *out, const tj_observation *observation, const request *wanted,
                              tj_gaps *gaps, tj_error *error) {
    const tj_radiation_config *config = &wanted->config;
    tj_curves *curves = wanted->times.count > 0
                            ? curves_at(observation->history, config, &wanted->times, error)
                            : tj_observation_curves(observation, config, error);
    if (!curves) {
        return TJ_FAILED;
    }
    tj_lightcurve_print(out, curves, wanted->verified);
    const int each_angle = config->frequencies.count * curves->bins;
    for (int i = 0; i < config->theta_obs.count * each_angle; i++) {
        tj_gaps_add(gaps, config->theta_obs.value[i / each_angle], &curves->light[i]);
    }
    free(curves);
    return TJ_OK;
}

/* Bins reach far beyond any run, so their gaps are news only if nothing else is left. */
static tj_status print_light(FILE *out, const tj_observation *observation, const request *wanted,
                             tj_error *error) {
    tj_gaps gaps = {.history = observation->history,
                    .config = &wanted->config,
                    .binned = wanted->times.count == 0};
    const tj_status status =
        wanted->images
            ? tj_images_write(observation->history, &wanted->config, &wanted->times,
                              (tj_image_output){out, wanted->out, wanted->verified}, &gaps, error)
            : print_curves(out, observation, wanted, &gaps, error);
    if (status == TJ_OK && (!gaps.binned || gaps.covered == 0)) {
        tj_notes notes = {0};
        tj_gaps_explain(&gaps, &notes);
        tj_notes_print(&notes, false, stderr);
    }
    return status;
}

static tj_status write_light(const tj_observation *observation, const request *wanted,
                             tj_error *error) {
    if (!wanted->out) {
        return print_light(stdout, observation, wanted, error);
    }
    FILE *out = tj_file_begin(wanted->out, error);
    if (!out) {
        return TJ_FAILED;
    }
    const tj_status status = print_light(out, observation, wanted, error);
    if (status != TJ_OK) {
        (void)fclose(out);
        (void)remove(tj_path_temporary(wanted->out).text);
        return status;
    }
    return tj_file_finish(out, wanted->out, error);
}

static tj_status observe_command(const char **arguments, tj_error *error) {
    request wanted = {0};
    if (read_request(arguments, &wanted, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    tj_observation observation;
    tj_status status = tj_observation_open(&observation, arguments[0], error);
    if (status == TJ_OK) {
        status = configure(&wanted, &observation.config, arguments + 1, error);
    }
    if (status == TJ_OK) {
        status = tj_launch_stamp(observation.verified, wanted.unverified, &wanted.verified, error);
    }
    if (status == TJ_OK) {
        status = write_light(&observation, &wanted, error);
    }
    tj_observation_close(&observation);
    return status;
}

const tj_command tj_observe_command = {
    .name = "observe",
    .usage = "DIR [radiation.key=value ...] [--out FILE.csv] [--times LIST | --image LIST] "
             "[--spectrum LOW,HIGH] [--unverified]",
    .summary = "see a run's afterglow with other microphysics, angles, distance or scales",
    .help =
        "It writes the columns of lightcurve.csv from the run's record, and changes none of "
        "the run's files.\n\n"
        "  --out FILE.csv       where to write; by default, standard output\n"
        "  --times LIST         the light at exactly these times, not in bins: \"10 d, 1 yr\"\n"
        "  --spectrum LOW,HIGH  64 frequencies, even in their logarithm: \"100 MHz, 10 keV\"\n"
        "  --image LIST         sky images at these times: their centroids and sizes, and with\n"
        "                       --out their pixels in FILE_1.csv, FILE_1.png, FILE_2.csv, ...\n"
        "  --unverified         do not ask for a pass of the gate; the output records this\n",
    .run = observe_command,
};
