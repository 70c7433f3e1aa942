#include "page/fit.h"
#include "cli/command.h"
#include "cli/launch.h"
#include "cli/observed.h"
#include "fit/files.h"
#include "fit/words.h"
#include "run/doubts.h"
#include "run/observation.h"

typedef struct {
    const char *const *overrides;
    tj_flux_source source;
    const char *free, *out;
    bool unverified;
    tj_fit_origin origin;
} request;

/* What has been read. Zeroed, it holds nothing. */
typedef struct {
    tj_observation run;
    tj_fluxes fluxes;
    tj_centroids centroids;
    tj_fit_data data;
    tj_fit_space space;
} inputs;

static tj_status read_data(inputs *in, const request *asked, tj_error *error) {
    const char *centroids = asked->origin.centroids;
    tj_status status = tj_fluxes_read(&in->fluxes, asked->source, error);
    if (status == TJ_OK && centroids) {
        status = tj_centroids_read(&in->centroids, centroids, error);
    }
    if (status != TJ_OK) {
        return status;
    }
    tj_fluxes_doubt_times(&in->fluxes, asked->source.path, in->space.start.time_min,
                          tj_observe_horizon(in->run.history, &in->space.start));
    tj_notes_print(&in->fluxes.notes, false, stderr);
    tj_notes_print(&in->centroids.notes, false, stderr);
    return tj_fit_data_make(&in->data, &in->fluxes, asked->source.path, &in->centroids, error);
}

static tj_status read_inputs(inputs *in, const request *asked, tj_error *error) {
    tj_status status = tj_observation_open(&in->run, asked->origin.run, error);
    tj_radiation_config start = in->run.config;
    status = status == TJ_OK ? tj_observation_override(&start, asked->overrides, error) : status;
    if (status == TJ_OK) {
        tj_warn_of_observer(&start, asked->overrides, stderr);
        tj_notes notes = {0};
        status = tj_fit_space_make(&in->space, &start, asked->free, &notes, error);
        const char *binned = tj_binned_gap_cause(in->run.history);
        if (binned) {
            tj_warn(&notes, "at early times %s", binned);
        }
        tj_notes_print(&notes, false, stderr);
    }
    return status == TJ_OK ? read_data(in, asked, error) : status;
}

static void print_results(const tj_fit *fit) {
    const tj_fit_space *space = fit->task.space;
    fprintf(stderr, "\n%-18s %-12s %s\n", "key", "best", "one sigma");
    for (int k = 0; k < space->count; k++) {
        const tj_fit_key *key = &space->key[k];
        const tj_fit_text remark = tj_fit_remark(fit, k);
        fprintf(stderr, "%-18s %-12s %s to %s%s%s\n", key->name,
                tj_fit_value_text(key, fit->fitted[k].value).text,
                tj_fit_value_text(key, fit->fitted[k].low).text,
                tj_fit_value_text(key, fit->fitted[k].high).text, remark.text[0] ? "; " : "",
                remark.text);
    }
    fprintf(stderr, "\n%s\n", tj_fit_score(fit).text);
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

static tj_status carry_out(const inputs *in, const request *asked, tj_error *error) {
    const tj_fit_task task = {
        {in->run.history, tj_observe, tj_observe_horizon}, &in->data, &in->space};
    fprintf(stderr, "fitting %d data, with %d of the keys free\n", in->data.count, in->space.count);
    tj_fit fit;
    tj_status status = tj_fit_find(&fit, &task, error);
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
    inputs in = {0};
    asked->origin.own = &in.run.config;
    tj_status status = read_inputs(&in, asked, error);
    status = status == TJ_OK ? tj_fit_folder_claim(asked->out, error) : status;
    if (status == TJ_OK) {
        status =
            tj_launch_stamp(in.run.verified, asked->unverified, &asked->origin.verified, error);
    }
    status = status == TJ_OK ? carry_out(&in, asked, error) : status;
    asked->origin.own = NULL;
    tj_fit_data_free(&in.data);
    tj_centroids_free(&in.centroids);
    tj_fluxes_free(&in.fluxes);
    tj_observation_close(&in.run);
    return status;
}

static tj_status run(const char **arguments, tj_error *error) {
    request asked = {.free = TJ_FIT_USUAL_KEYS};
    const tj_option options[] = {{"--observed", NULL, &asked.source.path},
                                 TJ_OBSERVED_OPTIONS(asked.source),
                                 {"--centroids", NULL, &asked.origin.centroids},
                                 {"--free", NULL, &asked.free},
                                 {"--out", NULL, &asked.out},
                                 {"--unverified", &asked.unverified, NULL},
                                 {0}};
    if (tj_take_options(arguments, options, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (!arguments[0] || !asked.source.path) {
        return tj_usage_error(&tj_fit_command,
                              arguments[0] ? "give the table of fluxes, with --observed"
                                           : "give the folder of a run",
                              error);
    }
    const tj_path usual = tj_path_in(arguments[0], "fit");
    asked.out = asked.out ? asked.out : usual.text;
    asked.overrides = arguments + 1;
    asked.origin.run = arguments[0];
    asked.origin.fluxes = asked.source.path;
    return serve(&asked, error);
}

const tj_command tj_fit_command = {
    .name = "fit",
    .usage = "DIR --observed TABLE " TJ_OBSERVED_USAGE " [--centroids TABLE] "
             "[--free KEYS] [radiation.key=value ...] [--out DIR] [--unverified]",
    .summary = "Fit a run's angle, scales and microphysics to observations.",
    .help =
        "  --observed TABLE  fluxes with their errors, and 3 sigma upper limits\n" TJ_OBSERVED_HELP
        "  --centroids TABLE the image's offsets, in the columns time [d], frequency [GHz],\n"
        "                    offset [mas], error [mas] and, optionally, reference_time [d]\n"
        "  --free KEYS       the keys to vary; by default\n"
        "                    " TJ_FIT_USUAL_KEYS "\n"
        "                    also xi, distance, and reverse_epsilon_e, _epsilon_b, _p and _xi\n"
        "  --out DIR         where to write fit.json, fit.csv and index.html; by default DIR/fit\n"
        "  --unverified      do not ask for a pass of the gate; every output records this\n\n"
        "An override, such as \"radiation.distance=40 Mpc\", sets a fixed key, or the start of a\n"
        "free one. The search covers the bounds, so it needs no good start.\n",
    .run = run,
};
