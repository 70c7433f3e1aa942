#include "cli/launch.h"

#include <stdio.h>

#include "page/page.h"
#include "run/empty_curves.h"
#include "verify/gate.h"

tj_status tj_launch_options(const tj_command *command, const char **arguments,
                            tj_run_options *options, bool *unverified, tj_error *error) {
    const tj_option known[] = {{"--out", NULL, &options->directory},
                               {"--unverified", unverified, NULL},
                               {"--quiet", &options->quiet, NULL},
                               {0}};
    if (tj_take_options(arguments, known, error) != TJ_OK)
        return TJ_BAD_INPUT;
    if (!arguments[0])
        return tj_usage_error(command, "name a preset or a parameter file", error);
    return TJ_OK;
}

tj_status tj_launch_fresh_folder(const tj_setup *setup, tj_run_options *options, tj_path *folder,
                                 tj_error *error) {
    const bool leads = tj_comm_leads(options->comm);
    tj_status status = leads ? tj_folder_make_fresh(setup->problem->name, folder, error) : TJ_OK;
    status = tj_comm_agree(options->comm, status, error);
    if (status != TJ_OK)
        return status;
    tj_comm_broadcast(options->comm, 0, folder, sizeof *folder);
    options->directory = folder->text;
    if (leads && !options->quiet)
        fprintf(stderr, "writing to %s\n", folder->text);
    return TJ_OK;
}

tj_status tj_launch_gate(const tj_setup *setup, bool unverified, tj_run_options *options,
                         tj_error *error) {
    tj_status status = TJ_OK;
    options->verified = false;
    if (!unverified && tj_comm_leads(options->comm)) {
        if (setup->problem->production)
            status = tj_gate_require(&setup->sim, options->quiet, error);
        options->verified =
            setup->problem->production ? status == TJ_OK : tj_gate_on_record(&setup->sim);
        const bool thermal =
            setup->radiation.with_thermal && tj_radiation_wanted(&setup->radiation);
        if (thermal && !setup->problem->production)
            options->verified = options->verified && tj_gate_on_record_for_thermal();
        else if (thermal && status == TJ_OK)
            status = tj_launch_thermal_stamp(&options->verified, options->quiet, error);
    }
    status = tj_comm_await(options->comm, status, error);
    tj_comm_broadcast(options->comm, 0, &options->verified, sizeof options->verified);
    return status;
}

tj_status tj_launch_stamp(const tj_model *model, bool unverified, bool *verified, tj_error *error) {
    const bool asked = model->verified && !unverified;
    const tj_status status = !asked                  ? TJ_OK
                             : model->grid.count > 0 ? tj_gate_require_for_bank(false, error)
                                                     : tj_gate_require(NULL, false, error);
    *verified = asked && status == TJ_OK;
    return status;
}

tj_status tj_launch_thermal_stamp(bool *verified, bool quiet, tj_error *error) {
    const tj_status status = *verified ? tj_gate_require_for_thermal(quiet, error) : TJ_OK;
    *verified = *verified && status == TJ_OK;
    return status;
}

tj_status tj_launch_observer(tj_model *model, const char *folder, const tj_view *view,
                             bool unverified, bool *verified, tj_error *error) {
    tj_status status = tj_launch_stamp(model, unverified, verified, error);
    if (status != TJ_OK || !view->radiation.with_thermal)
        return status;
    status = tj_launch_thermal_stamp(verified, false, error);
    if (status != TJ_OK)
        return status;
    tj_notes notes = {0};
    status = tj_model_add_thermal(model, folder, view, stderr, &notes, error);
    tj_notes_print(&notes, false, stderr);
    return status == TJ_OK ? TJ_OK
                           : tj_error_add(error, status,
                                          "for the afterglow alone, give radiation.thermal=false");
}

/* The run has succeeded, whatever becomes of its pictures. */
static void draw_page(const tj_run_options *options) {
    tj_error error = {0};
    bool written = false;
    if (tj_page_make(options->directory, (tj_page_options){0}, &written, &error) != TJ_OK)
        fprintf(stderr, "the run is complete, but plotting it failed: %s\n", error.text);
    if (written && !options->quiet)
        fprintf(stderr, "the pictures are in %s, and all on the page %s\n",
                tj_path_in(options->directory, "plots").text,
                tj_path_in(options->directory, "index.html").text);
}

void tj_launch_conclude(const tj_setup *setup, const tj_run_options *options) {
    if (!tj_comm_leads(options->comm))
        return;
    const bool whole = options->reached->time >= setup->schedule.end ||
                       options->reached->step < setup->schedule.max_steps;
    /* A trial that time.max_steps cuts short is not meant to have light. */
    if (whole || (!options->quiet && options->reached->step > 0))
        tj_warn_of_empty_curves(options->directory, &setup->radiation, stderr);
    if (!options->quiet)
        fprintf(stderr, "%s finished; the results are in %s\n", setup->problem->name,
                options->directory);
    if (setup->problem->production && setup->schedule.plot && whole)
        draw_page(options);
}
