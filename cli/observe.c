#include <math.h>
#include <stdlib.h>

#include "bank/cell.h"
#include "bank/light.h"
#include "cli/command.h"
#include "cli/images.h"
#include "cli/launch.h"
#include "cli/table_options.h"
#include "io/lightcurve.h"
#include "run/doubts.h"

typedef struct {
    const char *out; /* NULL for standard output */
    bool unverified;
    bool images;
    tj_list times;    /* in seconds; none for bins */
    tj_list spectrum; /* frequencies in place of the configuration's, if there are any */
    tj_view view;     /* the run's, with the overrides */
    bool verified;    /* what the output says */
} request;

static tj_status parse_spectrum(const char *text, tj_list *frequencies, tj_error *error) {
    tj_list ends;
    if (tj_parse_positive("--spectrum", text, TJ_DIM_FREQUENCY, &ends, error) != TJ_OK) {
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
        return tj_usage_error(&tj_observe_command, "name the folder of a run or a bank", error);
    }
    if (times && image) {
        return tj_usage_error(&tj_observe_command, "give --times or --image, not both", error);
    }
    wanted->images = image != NULL;
    if (times || image) {
        tj_parse_times(image ? "--image" : "--times", image ? image : times, &wanted->times, error);
    }
    if (spectrum) {
        parse_spectrum(spectrum, &wanted->spectrum, error);
    }
    if (wanted->out) {
        tj_check_table_name(wanted->out, error);
    }
    return error->count == 0 ? TJ_OK : TJ_BAD_INPUT;
}

static tj_status configure(request *wanted, const tj_model *model, const char *const *overrides,
                           tj_error *error) {
    tj_radiation_config *config = &wanted->view.radiation;
    wanted->view = tj_model_own_view(model);
    if (wanted->spectrum.count > 0) {
        config->frequencies = wanted->spectrum;
    }
    tj_grid_cell cell;
    if (tj_model_view(model, overrides, &wanted->view, error) != TJ_OK ||
        tj_grid_cell_find(&cell, model, &wanted->view, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (config->frequencies.count < wanted->spectrum.count) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "give --spectrum or radiation.frequencies, not both");
    }
    tj_warn_of_observer(config, overrides, stderr);
    return TJ_OK;
}

/* Curves with these times in place of bins. The caller frees them, whatever the status. */
static tj_status curves_at(const tj_model *model, const tj_view *view, const tj_list *times,
                           tj_curves **curves, tj_error *error) {
    const tj_radiation_config *config = &view->radiation;
    const int each_angle = config->frequencies.count * times->count;
    *curves = calloc(1, sizeof **curves +
                            (size_t)(config->theta_obs.count * each_angle) * sizeof(tj_light));
    if (!*curves) {
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    (*curves)->config = *config;
    (*curves)->bins = times->count;
    (*curves)->has_thermal = config->with_thermal;
    tj_status status = TJ_OK;
    for (int angle = 0; angle < config->theta_obs.count && status == TJ_OK; angle++) {
        tj_light *points = (*curves)->light + (ptrdiff_t)angle * each_angle;
        for (int i = 0; i < each_angle; i++) {
            points[i].frequency = config->frequencies.value[i / times->count];
            points[i].time = times->value[i % times->count];
        }
        const tj_view one = tj_view_from(view, angle);
        status = tj_model_observe(model, &one, each_angle, points, error);
    }
    return status;
}

static tj_status print_curves(FILE *out, const tj_model *model, const request *wanted,
                              tj_gaps *gaps, tj_error *error) {
    const tj_view *view = &wanted->view;
    tj_curves *curves = NULL;
    const tj_status status = wanted->times.count > 0
                                 ? curves_at(model, view, &wanted->times, &curves, error)
                                 : tj_model_curves(model, view, &curves, error);
    if (status == TJ_OK && curves) {
        tj_lightcurve_print(out, curves, wanted->verified);
        const int each_angle = view->radiation.frequencies.count * curves->bins;
        for (int angle = 0; angle < view->radiation.theta_obs.count; angle++) {
            const tj_view one = tj_view_from(view, angle);
            const tj_coverage coverage = tj_model_coverage(model, &one);
            for (int i = 0; i < each_angle; i++) {
                tj_gaps_add(gaps, &coverage, &curves->light[angle * each_angle + i]);
            }
        }
    }
    free(curves);
    return status;
}

/* Bins reach far beyond any run, so their gaps are news only if nothing else is left. */
static tj_status print_light(FILE *out, const tj_model *model, const request *wanted,
                             tj_error *error) {
    tj_gaps gaps = {.history = tj_model_any_run(model)->history,
                    .config = &wanted->view.radiation,
                    .binned = wanted->times.count == 0};
    const tj_status status =
        wanted->images
            ? tj_images_write(model, &wanted->view, &wanted->times,
                              (tj_image_output){out, wanted->out, wanted->verified}, &gaps, error)
            : print_curves(out, model, wanted, &gaps, error);
    tj_notes notes = {0};
    if (status == TJ_OK && (!gaps.binned || gaps.covered == 0)) {
        tj_gaps_explain(&gaps, &notes);
    }
    tj_gaps_warn_of_thin(&gaps, &notes);
    tj_notes_print(&notes, false, stderr);
    return status;
}

static tj_status write_light(const tj_model *model, const request *wanted, tj_error *error) {
    FILE *out = tj_table_begin(wanted->out, error);
    return out ? tj_table_end(out, wanted->out, print_light(out, model, wanted, error), error)
               : TJ_FAILED;
}

static tj_status observe_command(const char **arguments, tj_error *error) {
    request wanted = {0};
    if (read_request(arguments, &wanted, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    tj_model model;
    tj_notes unfinished = {0}; /* a run that is needed is named in the refusal */
    tj_status status = tj_model_open(&model, arguments[0], (tj_model_use){arguments + 1, true},
                                     &unfinished, error);
    if (status == TJ_OK) {
        status = configure(&wanted, &model, arguments + 1, error);
    }
    if (status == TJ_OK) {
        status = tj_launch_observer(&model, arguments[0], &wanted.view, wanted.unverified,
                                    &wanted.verified, error);
    }
    if (status == TJ_OK) {
        status = write_light(&model, &wanted, error);
    }
    tj_model_close(&model);
    return status;
}

const tj_command tj_observe_command = {
    .name = "observe",
    .usage = "DIR [radiation.key=value ...] [--out FILE.csv] [--times LIST | --image LIST] "
             "[--spectrum LOW,HIGH] [--unverified]",
    .summary = "see a run's afterglow with other microphysics, angles, distance or scales",
    .help =
        "It writes the columns of lightcurve.csv from the run's record, and changes none of "
        "the run's files.\n"
        "DIR may be a bank: then give each key that it varies, as in problem.theta_jet=0.12.\n"
        "With radiation.thermal=true the flux includes the ejecta's thermal light, which is also "
        "in\n"
        "the column thermal_mjy, and the keys of [thermal] may be given too.\n\n"
        "  --out FILE.csv       where to write; by default, standard output\n"
        "  --times LIST         the light at exactly these times, not in bins: \"10 d, 1 yr\"\n"
        "  --spectrum LOW,HIGH  64 frequencies, even in their logarithm: \"100 MHz, 10 keV\"\n"
        "  --image LIST         sky images at these times: their centroids and sizes, and with\n"
        "                       --out their pixels in FILE_1.csv, FILE_1.png, FILE_2.csv, ...\n"
        "  --unverified         do not ask for a pass of the gate; the output records this\n",
    .run = observe_command,
};
