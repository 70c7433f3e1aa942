#include "bank/grid.h"
#include "cli/command.h"
#include "cli/observed.h"
#include "converge/study.h"
#include "io/lightcurve.h"
#include "page/convergence.h"
#include "page/page.h"

static void compare_times(tj_fluxes *fluxes, const char *path, const char *folder) {
    tj_table model;
    tj_error reported_later = {0};
    (void)tj_lightcurve_read(&model, folder, &reported_later);
    tj_bounds times = {0};
    tj_bounds_add(&times, model.rows, model.column[TJ_LIGHT_TIME]);
    tj_table_free(&model);
    if (times.any) {
        tj_fluxes_doubt_times(fluxes, path, times.low, times.high);
    } else {
        tj_warn(&fluxes->notes, "%s has no light curves, so the observations are drawn alone",
                folder);
    }
}

static tj_status read_observed(tj_fluxes *fluxes, tj_flux_source source, const char *folder,
                               tj_error *error) {
    const tj_status status = tj_fluxes_read(fluxes, source, error);
    if (status == TJ_OK) {
        compare_times(fluxes, source.path, folder);
        tj_notes_print(&fluxes->notes, false, stderr);
    }
    return status;
}

static tj_status run(const char **arguments, tj_error *error) {
    const char *units = NULL;
    tj_flux_source source = {0};
    tj_page_options page = {0};
    const tj_option options[] = {{"--units", NULL, &units},
                                 {"--own-scales", &page.own_scales, NULL},
                                 {"--observed", NULL, &source.path},
                                 TJ_FLUX_SOURCE_OPTIONS(source),
                                 {0}};
    bool cgs = false;
    if (tj_take_options(arguments, options, error) != TJ_OK ||
        tj_units_option(units, &cgs, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (tj_argument_count(arguments) != 1) {
        return tj_usage_error(&tj_plot_command, "give the folder of one run", error);
    }
    if (units != NULL) {
        page.units = cgs ? TJ_PAGE_UNITS_CGS : TJ_PAGE_UNITS_CODE;
    }
    if (tj_bank_exists(arguments[0])) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s is a bank: plot one of its runs, whose folders are listed in %s",
                            arguments[0], tj_path_in(arguments[0], TJ_FILE_BANK_LIST).text);
    }
    const bool study = tj_study_exists(arguments[0]);
    if (study && (source.path != NULL || page.own_scales)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "--observed and --own-scales are for one run, such as %s",
                            tj_level_folder(arguments[0], TJ_FINE).text);
    }
    if (source.path == NULL && (source.names || source.frequency || source.band || source.epoch)) {
        return tj_usage_error(&tj_plot_command,
                              "--columns, --frequency, --band and --epoch go with --observed",
                              error);
    }
    tj_fluxes observed = {0};
    if (source.path != NULL && read_observed(&observed, source, arguments[0], error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    page.observed = source.path != NULL ? &observed : NULL;
    bool written = false;
    const tj_status status = study ? tj_convergence_page_make(arguments[0], page.units, error)
                                   : tj_page_make(arguments[0], page, &written, error);
    tj_fluxes_free(&observed);
    if (study ? status == TJ_OK : written) {
        fprintf(stderr, "The page is %s, and its pictures are in %s\n",
                tj_path_in(arguments[0], "index.html").text,
                tj_path_in(arguments[0], "plots").text);
    }
    return status;
}

const tj_command tj_plot_command = {
    .name = "plot",
    .usage = "DIR [--units code|cgs] [--own-scales] [--observed TABLE " TJ_OBSERVED_USAGE "]",
    .summary = "Draw a run, finished or not, into DIR/index.html and DIR/plots/.",
    .help =
        "  --units code|cgs  by default, code units for verification problems and cgs for others\n"
        "  --own-scales      fit the scales to each snapshot, not to the whole run\n"
        "  --observed TABLE  draw these observed fluxes with the light curves\n" TJ_OBSERVED_HELP
        "\n"
        "The folder of `tetrajet converge` gets its page of error bands.\n",
    .run = run,
};
