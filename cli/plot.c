#include "cli/command.h"
#include "converge/study.h"
#include "page/convergence.h"
#include "page/page.h"
#include "page/pictures.h"

static tj_status run(const char **arguments, tj_error *error) {
    const char *units = NULL;
    const char *observed = NULL;
    tj_page_options page = {0};
    const tj_option options[] = {{"--units", NULL, &units},
                                 {"--own-scales", &page.own_scales, NULL},
                                 {"--observed", NULL, &observed},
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
    const bool study = tj_study_exists(arguments[0]);
    if (study && (observed != NULL || page.own_scales)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "--observed and --own-scales are for one run, such as %s",
                            tj_level_folder(arguments[0], TJ_FINE).text);
    }
    if (observed != NULL && tj_observed_read(&page.observed, observed, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    bool written = false;
    const tj_status status = study ? tj_convergence_page_make(arguments[0], page.units, error)
                                   : tj_page_make(arguments[0], page, &written, error);
    tj_table_free(&page.observed);
    if (study ? status == TJ_OK : written) {
        fprintf(stderr, "The page is %s, and its pictures are in %s\n",
                tj_path_in(arguments[0], "index.html").text,
                tj_path_in(arguments[0], "plots").text);
    }
    return status;
}

const tj_command tj_plot_command = {
    .name = "plot",
    .usage = "DIR [--units code|cgs] [--own-scales] [--observed TABLE]",
    .summary = "Draw a run, finished or not, into DIR/index.html and DIR/plots/.",
    .help =
        "  --units code|cgs  by default, code units for verification problems and cgs for others\n"
        "  --own-scales      fit the scales to each snapshot, not to the whole run\n"
        "  --observed TABLE  draw these observed fluxes with the light curves\n\n"
        "The folder of `tetrajet converge` gets its page of error bands.\n",
    .run = run,
};
