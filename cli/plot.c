#include "bank/grid.h"
#include "cli/command.h"
#include "cli/observed.h"
#include "converge/study.h"
#include "io/lightcurve.h"
#include "page/band_curve.h"
#include "page/convergence.h"
#include "page/page.h"

static void compare(tj_fluxes *fluxes, const char *path, const tj_table *model) {
    tj_bounds times = {0};
    tj_bounds_add(&times, model->rows, model->column[TJ_LIGHT_TIME]);
    if (!times.any) {
        tj_warn(&fluxes->notes, "the run has no light curves, so %s is drawn alone", path);
        return;
    }
    tj_fluxes_doubt_times(fluxes, path, times.low, times.high);
    for (const tj_flux *seen = fluxes->point; seen < fluxes->point + fluxes->count; seen++) {
        const tj_band band = {seen->band_low, seen->band_high};
        if (band.high > 0 && tj_band_curve_frequencies(model, band).count < 2) {
            tj_warn(&fluxes->notes,
                    "%s: the fluxes from %s are drawn alone; for the model's, the run needs two "
                    "frequencies in that band, as with "
                    "\"radiation.frequencies=%.3g, %.3g\"",
                    path, tj_band_describe(band).text, band.low, band.high);
            return;
        }
    }
}

static tj_status read_observed(tj_fluxes *all, const tj_flux_list *tables, const char *folder,
                               tj_error *error) {
    tj_table model;
    tj_error reported_later = {0};
    (void)tj_lightcurve_read(&model, folder, &reported_later);
    tj_status status = TJ_OK;
    for (int k = 0; status == TJ_OK && k < tj_flux_list_count(tables); k++) {
        tj_fluxes fluxes;
        const tj_flux_source source = tj_flux_list_source(tables, k);
        status = tj_fluxes_read(&fluxes, source, error);
        if (status == TJ_OK) {
            compare(&fluxes, source.path, &model);
            tj_notes_print(&fluxes.notes, false, stderr);
            status = tj_fluxes_append(all, &fluxes, error);
        }
        tj_fluxes_free(&fluxes);
    }
    tj_table_free(&model);
    return status;
}

static tj_status check_tables(const tj_flux_list *tables, tj_error *error) {
    const tj_flux_source *shared = &tables->shared;
    bool floored = shared->error_floor != NULL;
    for (int k = 0; k < TJ_FLUX_TABLES; k++) {
        floored = floored || tables->own[k].error_floor;
    }
    if (floored) {
        return tj_usage_error(&tj_plot_command, "--error-floor is for `tetrajet fit`", error);
    }
    if (tj_flux_list_count(tables) == 0 &&
        (shared->names || shared->frequency || shared->band || shared->epoch || shared->between)) {
        return tj_usage_error(
            &tj_plot_command,
            "--columns, --frequency, --band, --epoch and --between go with --observed", error);
    }
    return TJ_OK;
}

static tj_status run(const char **arguments, tj_error *error) {
    const char *units = NULL;
    tj_flux_list tables = {0};
    tj_page_options page = {0};
    const tj_option options[] = {
        {"--units", NULL, &units}, {"--own-scales", &page.own_scales, NULL}, {0}};
    bool cgs = false;
    if (tj_flux_list_take(&tables, arguments, error) != TJ_OK ||
        tj_take_options(arguments, options, error) != TJ_OK ||
        check_tables(&tables, error) != TJ_OK || tj_units_option(units, &cgs, error) != TJ_OK) {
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
    const bool compared = tj_flux_list_count(&tables) > 0;
    const bool study = tj_study_exists(arguments[0]);
    if (study && (compared || page.own_scales)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "--observed and --own-scales are for one run, such as %s",
                            tj_level_folder(arguments[0], TJ_FINE).text);
    }
    tj_fluxes observed = {0};
    if (compared && read_observed(&observed, &tables, arguments[0], error) != TJ_OK) {
        tj_fluxes_free(&observed);
        return TJ_BAD_INPUT;
    }
    page.observed = compared ? &observed : NULL;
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
    .usage =
        "DIR [--units code|cgs] [--own-scales] [--observed|--table TABLE " TJ_OBSERVED_USAGE "]",
    .summary = "draw a run, finished or not, into DIR/index.html and DIR/plots/",
    .help =
        "  --units code|cgs  by default, code units for verification problems and cgs for others\n"
        "  --own-scales      fit the scales to each snapshot, not to the whole run\n"
        "  --observed TABLE  draw these observed fluxes with the light curves; it may be "
        "repeated\n" TJ_OBSERVED_HELP "\n"
        "The folder of `tetrajet converge` gets its page of error bands.\n",
    .run = run,
};
