#include "page/fit.h"
#include "cli/command.h"
#include "cli/launch.h"
#include "cli/observed.h"
#include "fit/cautions.h"
#include "fit/files.h"
#include "fit/words.h"
#include "run/doubts.h"

typedef struct {
    const char *const *overrides;
    tj_fit_request options;
    const char *out;
    bool unverified;
    tj_fit_origin origin;
} request;

static tj_status read_inputs(tj_model *model, tj_fit_inputs *inputs, const request *asked,
                             tj_error *error) {
    tj_notes notes = {0};
    tj_status status = tj_model_open(model, asked->origin.run,
                                     (tj_model_use){asked->overrides, false}, &notes, error);
    tj_view start = tj_model_own_view(model);
    status = status == TJ_OK ? tj_model_view(model, asked->overrides, &start, error) : status;
    if (status == TJ_OK) {
        tj_warn_of_observer(&start.radiation, asked->overrides, stderr);
        const char *binned = tj_binned_gap_cause(tj_model_any_run(model)->history);
        if (binned) {
            tj_warn(&notes, "at early times %s", binned);
        }
        const tj_fit_model light = tj_fit_model_of(model);
        status = tj_fit_inputs_read(inputs, &asked->options, &light, &start, &notes, error);
    }
    tj_notes_print(&notes, false, stderr);
    return status;
}

static void print_results(const tj_fit *fit) {
    fprintf(stderr, "\n%-22s %-15s %s\n", "key", "best", "one sigma");
    tj_fit_row row;
    for (int k = 0; tj_fit_row_at(fit, k, &row); k++) {
        fprintf(stderr, "%s%-22s %-15s %s to %s%s%s\n", k == fit->task.space->count ? "\n" : "",
                row.name.text, row.value.text, row.low.text, row.high.text,
                row.remark.text[0] ? "; " : "", row.remark.text);
    }
    fprintf(stderr, "\n%s\n", tj_fit_score(fit).text);
    for (int k = 0; tj_fit_reports_tables(fit) && k < fit->task.data->tables; k++) {
        fprintf(stderr, "  %s: %s\n", fit->task.data->table[k].path,
                tj_fit_table_text(fit, k).text);
    }
    tj_notes notes = {0};
    tj_fit_describe(fit, &notes);
    tj_notes_print(&notes, false, stderr);
}

/* The fit has succeeded, whatever becomes of its pictures. */
static void draw_page(const tj_fit *fit, const request *asked) {
    tj_error error = {0};
    if (tj_fit_page_make(fit, &asked->origin, asked->out, &error) != TJ_OK) {
        fprintf(stderr, "the fit is complete, but plotting it failed: %s\n", error.text);
    } else {
        fprintf(stderr, "the pictures are on the page %s\n",
                tj_path_in(asked->out, "index.html").text);
    }
}

static tj_status carry_out(const tj_fit_task *task, const request *asked, tj_error *error) {
    fprintf(stderr, "fitting %d data, with %d of the keys free\n", task->data->count,
            task->space->count);
    tj_fit fit;
    tj_status status = tj_fit_find(&fit, task, error);
    if (status == TJ_OK) {
        print_results(&fit);
        status = tj_fit_write(&fit, &asked->origin, asked->out, error);
    }
    if (status == TJ_OK) {
        fprintf(stderr, "the results are in %s\n", tj_path_in(asked->out, TJ_FILE_FIT).text);
        draw_page(&fit, asked);
    }
    tj_fit_free(&fit);
    return status;
}

static tj_status serve(request *asked, tj_error *error) {
    tj_model model;
    tj_fit_inputs inputs = {0};
    tj_lock lock = {0};
    tj_status status = read_inputs(&model, &inputs, asked, error);
    status = status == TJ_OK ? tj_fit_folder_claim(asked->out, &lock, error) : status;
    if (status == TJ_OK) {
        status = tj_launch_observer(&model, asked->origin.run, &inputs.space.start.view,
                                    asked->unverified, &asked->origin.verified, error);
    }
    asked->origin.own = model.config;
    asked->origin.hosts = inputs.hosts;
    status = status == TJ_OK ? carry_out(&inputs.task, asked, error) : status;
    tj_lock_release(&lock);
    tj_fit_inputs_free(&inputs);
    tj_model_close(&model);
    return status;
}

static tj_status run(const char **arguments, tj_error *error) {
    request asked = {0};
    const tj_option options[] = {
        {"--out", NULL, &asked.out}, {"--unverified", &asked.unverified, NULL}, {0}};
    if (tj_fit_request_take(&asked.options, arguments, options, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (!arguments[0] || tj_flux_list_count(&asked.options.tables) == 0) {
        return tj_usage_error(&tj_fit_command,
                              arguments[0] ? "give the table of fluxes, with --observed"
                                           : "give the folder of a run or a bank",
                              error);
    }
    const tj_path usual = tj_path_in(arguments[0], "fit");
    asked.out = asked.out ? asked.out : usual.text;
    asked.overrides = arguments + 1;
    asked.origin.run = arguments[0];
    asked.origin.request = &asked.options;
    return serve(&asked, error);
}

const tj_command tj_fit_command = {
    .name = "fit",
    .usage =
        "DIR --observed|--table TABLE ... " TJ_OBSERVED_USAGE " [--centroids TABLE] [--free KEYS] "
        "[--error-floor PART] [--host LIST] [section.key=value ...] [--out DIR] [--unverified]",
    .summary = "fit a run or a bank to observations",
    .help =
        "  --observed TABLE  fluxes with their errors, and 3 sigma upper limits; may be "
        "repeated\n" TJ_OBSERVED_HELP
        "  --centroids TABLE the image's offsets, in the columns time [d], frequency [GHz],\n"
        "                    offset [mas], error [mas] and, optionally, reference_time [d]\n"
        "  --free KEYS       the keys to vary; by default those that a bank varies, and\n"
        "                    " TJ_FIT_USUAL_KEYS "\n"
        "                    also xi, gamma_max, distance, ebv_host, ebv_galaxy and reverse_...;\n"
        "                    with radiation.thermal=true, opacity_scale, heating_scale and\n"
        "                    temperature_floor\n"
        "  --error-floor PART  add this part of each flux to its error, in quadrature: 5%;\n"
        "                    with \"0.5 mag\", the fluxes are compared as magnitudes\n"
        "  --host LIST       the host's steady fluxes, given or to be fitted: \"r=24.1 mag, 3 "
        "GHz\"\n"
        "  --out DIR         where to write fit.json, fit.csv and index.html; by default DIR/fit\n"
        "  --unverified      do not ask for a pass of the gate; every output records this\n\n"
        "An override, such as \"radiation.distance=40 Mpc\", sets a fixed key, or the start of a\n"
        "free one. The search covers the bounds, and names any other minimum that it meets.\n",
    .run = run,
};
