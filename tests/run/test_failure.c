#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "run/run.h"
#include "tests/suite.h"

enum { SPOILT_STEP = 3, SPOILT_TRACK = 2, SPOILT_CELL = 5 };

static const char *const overrides[] = {"mesh.n_theta=4", "mesh.n_r=16", "mesh.motion=fixed",
                                        "output.checkpoint_every=0", NULL};

static void spoil(void *context, const tj_sim *sim, bool last) {
    (void)context;
    ck_assert(!last);
    if (sim->clock.step == SPOILT_STEP)
        sim->mesh.tracks[SPOILT_TRACK].now.cons[TJ_TAU][SPOILT_CELL] = NAN;
}

static void remove_folder(const char *folder) {
    DIR *listing = opendir(folder);
    ck_assert_ptr_nonnull(listing);
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing))
        unlink(tj_path_in(folder, entry->d_name).text);
    closedir(listing);
    ck_assert_int_eq(rmdir(folder), 0);
}

static void expect_diagnostic_snapshot(const char *folder) {
    tj_snapshot snapshot;
    tj_error error = {0};
    ck_assert_int_eq(tj_snapshot_read(&snapshot, tj_path_in(folder, TJ_FILE_FAILURE).text, &error),
                     TJ_OK);
    ck_assert_int_eq(snapshot.step, SPOILT_STEP);
    ck_assert(isnan(snapshot.cons[TJ_TAU][snapshot.track_start[SPOILT_TRACK] + SPOILT_CELL]));
    tj_snapshot_free(&snapshot);
}

START_TEST(a_state_beyond_repair_stops_the_run_and_spares_the_checkpoint) {
    const char *scratch = getenv("TMPDIR");
    tj_path folder = tj_path_in(scratch ? scratch : "/tmp", "tetrajet-XXXXXX");
    ck_assert_ptr_nonnull(mkdtemp(folder.text));
    tj_error error = {0};
    tj_setup *setup = tj_setup_load("sod", overrides, &error);
    ck_assert_msg(setup, "%s", error.text);
    tj_run_options options = {.directory = folder.text, .quiet = true, .observer = spoil};
    ck_assert_int_eq(tj_run(setup, &options, &error), TJ_FAILED);
    ck_assert_msg(strstr(error.text, "cannot be repaired") &&
                      strstr(error.text, "cell 5 of track 2") && strstr(error.text, "rho = "),
                  "%s", error.text);
    expect_diagnostic_snapshot(folder.text);
    tj_setup_free(setup);

    tj_resume resume;
    options.observer = NULL;
    ck_assert_int_eq(tj_resume_open(&resume, folder.text,
                                    (const char *[]){"time.max_steps=6", NULL}, (tj_comm){0},
                                    &error),
                     TJ_OK);
    ck_assert_int_eq(tj_run_resumed(&resume, &options, &error), TJ_OK);
    tj_resume_close(&resume);
    remove_folder(folder.text);
}
END_TEST

START_TEST(the_stepper_stops_by_itself_in_a_run_without_files) {
    tj_error error = {0};
    tj_setup *setup = tj_setup_load("sod", overrides, &error);
    ck_assert_int_eq(tj_run(setup, &(tj_run_options){.observer = spoil}, &error), TJ_FAILED);
    ck_assert_msg(strstr(error.text, "cannot be repaired") &&
                      strstr(error.text, "cell 5 of track 2"),
                  "%s", error.text);
    tj_setup_free(setup);
}
END_TEST

TEST_SUITE("failure", the_stepper_stops_by_itself_in_a_run_without_files,
           a_state_beyond_repair_stops_the_run_and_spares_the_checkpoint)
