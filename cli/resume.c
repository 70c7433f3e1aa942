#include <omp.h>

#include "bank/grid.h"
#include "cli/bank.h"
#include "cli/command.h"
#include "cli/converge.h"
#include "cli/launch.h"
#include "converge/study.h"

static tj_status resume_command(const char **arguments, tj_error *error) {
    tj_clock reached = {0};
    tj_run_options options = {
        .comm = tj_comm_world(), .launched = omp_get_wtime(), .reached = &reached};
    bool unverified = false;
    const tj_option known[] = {
        {"--unverified", &unverified, NULL}, {"--quiet", &options.quiet, NULL}, {0}};
    if (tj_take_options(arguments, known, error) != TJ_OK)
        return TJ_BAD_INPUT;
    if (!arguments[0])
        return tj_usage_error(&tj_resume_command, "name the folder of a run", error);
    options.directory = arguments[0];
    if (tj_comm_max(options.comm, tj_study_exists(options.directory)))
        return tj_converge_resume(arguments + 1, unverified, &options, error);
    if (tj_comm_max(options.comm, tj_bank_exists(options.directory)))
        return tj_bank_resume(arguments + 1, unverified, &options, error);

    tj_resume resume;
    tj_status status =
        tj_resume_open(&resume, options.directory, arguments + 1, options.comm, error);
    /* A run is verified only if every part of it is. */
    if (status == TJ_OK)
        status = tj_launch_gate(resume.setup, unverified || !resume.verified, &options, error);
    if (status == TJ_OK)
        status = tj_run_resumed(&resume, &options, error);
    if (status == TJ_OK)
        tj_launch_conclude(resume.setup, &options);
    tj_resume_close(&resume);
    return status;
}

const tj_command tj_resume_command = {
    .name = "resume",
    .usage = "DIR [section.key=value ...] [--unverified] [--quiet]",
    .summary = "continue a run from its checkpoint, bit for bit",
    .help =
        "The parameters come from the checkpoint. The keys of [output], those of [time] but for\n"
        "integrator and start, and the paths of tables may be overridden, so a finished run can\n"
        "go on. The folder of `tetrajet converge` or `tetrajet bank` goes on with all its runs.\n\n"
        "  --unverified   do not ask for a pass of the gate; the outputs record this from here on\n"
        "  --quiet        show no progress",
    .run = resume_command,
    .parallel = true,
};
