#include "run/resume.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "input/text.h"

enum { PARAMETERS_LIMIT = 1 << 24 };

const char *tj_parameters_heading(bool verified) {
    return verified ? "# verified: true\n" : "# verified: false\n";
}

bool tj_parameters_say_verified(const char *text) {
    const char *heading = tj_parameters_heading(true);
    return strncmp(text, heading, strlen(heading)) == 0;
}

tj_status tj_parameters_write(const char *path, const char *heading, const char *text,
                              tj_error *error) {
    FILE *out = tj_file_begin(path, error);
    if (!out)
        return TJ_FAILED;
    fputs(heading, out);
    fputs(text, out);
    return tj_file_finish(out, path, error);
}

static tj_path path_of(const char *folder, tj_resume_point point) {
    static const char *const names[] = {TJ_FILE_CHECKPOINT, TJ_FILE_PREVIOUS, TJ_FILE_PARAMETERS};
    return tj_path_in(folder, names[point]);
}

static tj_status inspect(tj_resume *resume, const char *folder, tj_resume_point point,
                         tj_error *error) {
    free(resume->checkpoint.texts);
    resume->point = point;
    return tj_checkpoint_inspect(&resume->checkpoint, path_of(folder, point).text, error);
}

/* Only the system's word that a file is not there will do: any other error may pass. */
static bool may_exist(const char *folder, const char *name) {
    return access(tj_path_in(folder, name).text, F_OK) == 0 || errno != ENOENT;
}

/* Whether the run ever wrote a checkpoint. The first one comes before the first summary. */
static bool has_begun(const char *folder) {
    return may_exist(folder, TJ_FILE_CHECKPOINT) || may_exist(folder, TJ_FILE_PREVIOUS) ||
           may_exist(folder, TJ_FILE_SUMMARY) || may_exist(folder, TJ_FILE_FINAL);
}

/* Whether the checkpoint last inspected is gone for good. */
static bool is_lost(const tj_resume *resume) {
    return resume->checkpoint.seal == TJ_SEAL_BROKEN || resume->checkpoint.seal == TJ_SEAL_NO_FILE;
}

static tj_status choose_point(tj_resume *resume, const char *folder, tj_error *error) {
    if (!has_begun(folder)) {
        resume->point = TJ_FROM_PARAMETERS;
        fprintf(stderr, "%s has no checkpoint yet; starting again from its parameters\n", folder);
        return TJ_OK;
    }
    tj_error faults = {0};
    tj_status status = inspect(resume, folder, TJ_FROM_LATEST, &faults);
    resume->damaged = resume->checkpoint.seal == TJ_SEAL_BROKEN;
    if (status == TJ_FAILED && is_lost(resume))
        status = inspect(resume, folder, TJ_FROM_PREVIOUS, &faults);
    if (status == TJ_FAILED && !is_lost(resume))
        return tj_error_add(error, TJ_FAILED, "%s\nnothing has been changed, so try again%s",
                            faults.text,
                            resume->point == TJ_FROM_LATEST
                                ? "; if it lasts, move that file away to take the previous one"
                                : "");
    if (status == TJ_OK && resume->point == TJ_FROM_PREVIOUS)
        fprintf(stderr, "%s; falling back to the previous checkpoint\n", faults.text);
    if (status != TJ_OK)
        tj_error_add(error, status, "%s\n%s cannot be resumed", faults.text, folder);
    return status == TJ_OK ? TJ_OK : TJ_BAD_INPUT;
}

static tj_status read_setup(tj_resume *resume, const char *const *overrides, tj_error *error) {
    if (resume->point != TJ_FROM_PARAMETERS) {
        resume->verified = resume->checkpoint.provenance.verified;
        resume->setup = tj_setup_resume(resume->checkpoint.provenance.parameters, overrides, error);
        return resume->setup ? TJ_OK : TJ_BAD_INPUT;
    }
    tj_text text;
    if (tj_text_read(&text, resume->path.text, PARAMETERS_LIMIT, error) != TJ_OK)
        return TJ_BAD_INPUT;
    resume->verified = tj_parameters_say_verified(text.data);
    resume->setup = tj_setup_resume(text.data, overrides, error);
    tj_text_free(&text);
    return resume->setup ? TJ_OK : TJ_BAD_INPUT;
}

tj_status tj_resume_open(tj_resume *resume, const char *folder, const char *const *overrides,
                         tj_comm comm, tj_error *error) {
    *resume = (tj_resume){0};
    tj_status status = TJ_OK;
    if (tj_comm_leads(comm)) {
        status = tj_folder_reopen(folder, &resume->lock, error);
        if (status == TJ_OK)
            status = choose_point(resume, folder, error);
    }
    status = tj_comm_agree(comm, status, error);
    if (status != TJ_OK)
        return status;
    tj_comm_broadcast(comm, 0, &resume->point, sizeof resume->point);
    resume->path = path_of(folder, resume->point);
    if (!tj_comm_leads(comm) && resume->point != TJ_FROM_PARAMETERS)
        status = inspect(resume, folder, resume->point, error);
    if (status == TJ_OK)
        status = read_setup(resume, overrides, error);
    return tj_comm_agree(comm, status, error);
}

void tj_resume_close(tj_resume *resume) {
    if (resume->setup)
        tj_setup_free(resume->setup);
    free(resume->checkpoint.texts);
    tj_lock_release(&resume->lock);
    *resume = (tj_resume){0};
}
