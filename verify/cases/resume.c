/* A long run is a chain of jobs, so its results rest on checkpoints. A run that is stopped and
 * resumed must end with the bits of one that was not. */
#include "base/checksum.h"
#include "verify/scratch.h"
#include "verify/trial.h"

enum { MOST_OVERRIDES = 8 };

typedef struct {
    const char *preset;
    int steps;
    const char *overrides[MOST_OVERRIDES]; /* after the first, which is left for time.max_steps */
} subject;

static const subject subjects[] = {
    {"afterglow", 600, {"", "mesh.n_theta=4"}},
    {"merger", 600, {"", "mesh.n_theta=4", "boundary.cut_time=2 ms"}},
    {"collapsar", 400, {"", "mesh.n_theta=4"}},
    {"jet",
     100,
     {"", "mesh.n_theta=3", "mesh.n_phi=4", "engine.wobble=0.2", "start.perturbation=0.1",
      "radiation.frequencies=1e9"}},
};

static void digest_flow(void *context, const tj_sim *sim, bool last) {
    uint64_t *digest = context;
    *digest = TJ_CHECKSUM_START;
    for (int j = 0; last && j < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        const size_t size = (size_t)track->count * sizeof(double);
        *digest = tj_checksum(*digest, track->now.face, size);
        *digest = tj_checksum(*digest, track->ledger.account, sizeof track->ledger.account);
        for (int v = 0; v < TJ_VARIABLES; v++) {
            *digest = tj_checksum(*digest, track->now.cons[v], size);
        }
    }
}

static tj_status begin(subject run, const char *limit, const tj_run_options *options,
                       tj_error *error) {
    run.overrides[0] = limit;
    tj_setup *setup = tj_setup_load(run.preset, run.overrides, error);
    const tj_status status = setup != NULL ? tj_run(setup, options, error) : TJ_BAD_INPUT;
    tj_setup_free(setup);
    return status;
}

/* It also frees the record. */
static uint64_t with_light(uint64_t digest, tj_record *light) {
    const size_t samples = (size_t)light->count;
    const double header[] = {light->past, light->start};
    digest = tj_checksum(digest, header, sizeof header);
    digest = tj_checksum(digest, light->samples, samples * sizeof *light->samples);
    digest = tj_checksum(digest, light->columns,
                         samples * (size_t)light->tracks * tj_column_size(light));
    tj_record_free(light);
    return digest;
}

static void compare(tj_trial *trial, const subject *run) {
    const char *whole = tj_trial_text(trial, "time.max_steps=%d", run->steps);
    const char *half = tj_trial_text(trial, "time.max_steps=%d", run->steps / 2);
    uint64_t flow = 0;
    tj_record light = {0};
    tj_run_options options = {
        .quiet = true, .deaf = true, .observer = digest_flow, .context = &flow, .light = &light};
    tj_error error = {0};
    tj_status status = begin(*run, whole, &options, &error);
    const uint64_t unbroken = with_light(flow, &light);

    options.directory = tj_trial_path(trial, ".");
    if (options.directory == NULL) {
        return;
    }
    status = status == TJ_OK ? begin(*run, half, &options, &error) : status;
    tj_record_free(&light);
    status = status == TJ_OK ? tj_resume_saved(&options, whole, &error) : status;
    const uint64_t resumed = with_light(flow, &light);
    tj_trial_remove_files(trial);
    if (status != TJ_OK) {
        tj_trial_fail(trial, "%s: %s", run->preset, error.text);
        return;
    }
    tj_check_at_most(trial, resumed != unbroken, 0, "%s: the resumed run differs", run->preset);
}

static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    for (size_t k = 0; k < sizeof subjects / sizeof *subjects; k++) {
        compare(trial, &subjects[k]);
    }
}

const tj_case tj_resume_case = {
    .name = "resume",
    .summary = "production runs that are stopped and resumed, against the bits of unbroken ones",
    .cost = {1.5, 0, 0},
    .run = run_case,
};
