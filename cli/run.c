#include <omp.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/command.h"
#include "cli/launch.h"
#include "mesh/ranks.h"
#include "run/doubts.h"

static tj_status run_in_fresh_folder(tj_setup *setup, tj_run_options *options, tj_path *folder,
                                     tj_error *error) {
    tj_status status = tj_launch_fresh_folder(setup, options, folder, error);
    if (status != TJ_OK)
        return status;
    status = tj_run(setup, options, error);
    if (tj_comm_leads(options->comm) && status != TJ_OK)
        (void)rmdir(folder->text); /* which works only if nothing was written */
    return status;
}

static tj_status run_command(const char **arguments, tj_error *error) {
    tj_clock reached = {0};
    tj_run_options options = {
        .comm = tj_comm_world(), .launched = omp_get_wtime(), .reached = &reached};
    bool unverified = false;
    if (tj_launch_options(&tj_run_command, arguments, &options, &unverified, error) != TJ_OK)
        return TJ_BAD_INPUT;

    tj_path fresh = {0};
    tj_setup *setup = tj_setup_load(arguments[0], arguments + 1, error);
    tj_status status = setup ? TJ_OK : TJ_BAD_INPUT;
    /* What can be refused at once is refused before the gate's minute. */
    if (setup)
        status = tj_ranks_check(&setup->sim.mesh, options.comm, error);
    if (status == TJ_OK && options.directory && tj_comm_leads(options.comm))
        status = tj_folder_check_unused(options.directory, error);
    status = tj_comm_agree(options.comm, status, error);
    if (!setup)
        return status;
    if (status == TJ_OK && tj_comm_leads(options.comm))
        tj_warn_of_doubts(setup, stderr);
    if (status == TJ_OK)
        status = tj_launch_gate(setup, unverified, &options, error);
    if (status == TJ_OK)
        status = options.directory ? tj_run(setup, &options, error)
                                   : run_in_fresh_folder(setup, &options, &fresh, error);
    if (status == TJ_OK)
        tj_launch_conclude(setup, &options);
    tj_setup_free(setup);
    return status;
}

const tj_command tj_run_command = {
    .name = "run",
    .usage = TJ_LAUNCH_USAGE,
    .summary = "run a simulation",
    .help = TJ_LAUNCH_HELP
    "A snapshot (FILE.h5) in place of FILE.ini starts a new run from it, at any resolution.\n"
    "SIGTERM, SIGINT, SIGUSR1, SIGHUP and output.wall_limit checkpoint and stop, with status 3.",
    .run = run_command,
    .parallel = true,
};
