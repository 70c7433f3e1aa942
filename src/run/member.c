#include "run/member.h"

#include <math.h>

#include "io/snapshot.h"
#include "io/summary.h"

static const char *const no_overrides[] = {NULL};

/* The summary is the last thing that a run writes. */
double tj_member_finishing_time(const char *folder, const tj_setup *setup,
                                bool (*may_differ)(const tj_param *)) {
    tj_error aside = {0};
    tj_snapshot final;
    if (!tj_summary_read(folder).finished ||
        tj_snapshot_read_tracks(&final, tj_path_in(folder, TJ_FILE_FINAL).text, 0, 0, &aside) !=
            TJ_OK)
        return NAN;
    tj_setup *old = tj_setup_resume(final.provenance.parameters, no_overrides, &aside);
    const double time =
        old && tj_setup_same(old, setup, may_differ, &aside) ? final.time : (double)NAN;
    tj_setup_free(old);
    tj_snapshot_free(&final);
    return time;
}

static bool is_resumable(const tj_param *param) {
    return param->resumable;
}

static tj_status continue_run(tj_setup *setup, tj_run_options options, tj_error *error) {
    tj_resume resume;
    tj_status status =
        tj_resume_open(&resume, options.directory, no_overrides, options.comm, error);
    if (status == TJ_OK && !tj_setup_same(resume.setup, setup, is_resumable, error))
        status = tj_error_add(error, TJ_BAD_INPUT, "%s holds a run that does not belong to %s",
                              options.directory, options.parent);
    status = tj_comm_agree(options.comm, status, error);
    if (status == TJ_OK) {
        tj_resume renewed = resume;
        renewed.setup = setup;
        options.verified = options.verified && resume.verified;
        status = tj_run_resumed(&renewed, &options, error);
    }
    tj_resume_close(&resume);
    return status;
}

tj_status tj_member_run(tj_setup *setup, tj_run_options options, tj_error *error) {
    const bool begun = tj_comm_max(
        options.comm, tj_file_exists(tj_path_in(options.directory, TJ_FILE_PARAMETERS).text));
    return begun ? continue_run(setup, options, error) : tj_run(setup, &options, error);
}
