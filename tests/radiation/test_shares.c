/* What each rank holds of a record that several share. None of this sends a message, so one process
 * can stand for any rank; tests/cli/mpi_record.sh runs them together. */
#include <stdlib.h>
#include <unistd.h>

#include "base/units.h"
#include "io/record_file.h"
#include "radiation/observer/excerpt.h"
#include "radiation/observer/shared.h"
#include "radiation/record/recorder.h"
#include "run/setup.h"
#include "tests/suite.h"

enum { SAMPLES = 700, RINGS = 6, LAYERS = 3, RANKS = 4, TIMES = 30 };

/* A shell that slows from W v = 10, in the northern half. Every layer and track has its own speed
 * and heat, and the later tracks light up later. */
static tj_record record_of(int around) {
    tj_record record;
    ck_assert(tj_record_init(&record, RINGS * around, LAYERS) &&
              tj_record_reserve(&record, SAMPLES));
    record.count = SAMPLES;
    for (int k = 0; k < SAMPLES; k++) {
        const double time = 1e9 * pow(1.02, k);
        record.samples[k] = (tj_sample){time, 1e-3 * time, INFINITY};
        for (int j = 0; j < record.tracks; j++) {
            const int ring = j / around;
            const double breadth = 2 * TJ_PI / around;
            record.extents[j] = (tj_extent){0.2 * ring, 0.2 * (ring + 1), j % around * breadth,
                                            (j % around + 1) * breadth};
            tj_column *column = tj_record_column(&record, k, j);
            *column = (tj_column){k < 3 * j ? 0 : 0.9F, -97};
            for (int i = 0; i < TJ_SHOCKS * LAYERS; i++) {
                const double u = 10 * pow(0.997, k + j) / (1 + 0.1 * i);
                const double speed = u / sqrt(1 + u * u);
                column->layers[i] = (tj_layer){(float)speed,
                                               (float)(1 - speed),
                                               k < 3 * j ? 0 : 1e-3F,
                                               1e-4F,
                                               -95,
                                               (float)(-93 - 0.01 * k),
                                               (float)u,
                                               0.01F,
                                               0.02F};
            }
        }
    }
    return record;
}

static tj_setup *load(const char *const *overrides) {
    tj_error error = {0};
    tj_setup *setup = tj_setup_load("afterglow", overrides, &error);
    ck_assert_msg(setup != NULL, "%s", error.text);
    return setup;
}

START_TEST(test_the_leader_records_only_its_share) {
    tj_setup *setup = load((const char *[]){"mesh.n_theta=12", NULL});
    tj_error error = {0};
    tj_sim *sim = tj_sim_alloc(&setup->sim, (tj_comm){0}, &error);
    ck_assert_ptr_nonnull(sim);
    tj_mesh mesh = sim->mesh;
    mesh.comm = (tj_comm){.rank = 0, .others = RANKS - 1};
    tj_record record;
    ck_assert_int_eq(tj_recorder_begin(&record, &setup->radiation.recording, &mesh, &error), TJ_OK);
    ck_assert(tj_record_reserve(&record, 2));
    ck_assert_int_eq((char *)tj_record_column(&record, 1, 0) - record.columns,
                     12 / RANKS * tj_column_size(&record));
    tj_record_free(&record);
    tj_sim_free(sim);
    tj_setup_free(setup);
}
END_TEST

static void assert_share_of(const tj_record *whole, const tj_record *share) {
    tj_error error = {0};
    tj_emitter_history *history = tj_emitter_history_alloc(share, &error);
    ck_assert_ptr_nonnull(history);
    for (int track = 0; track < whole->tracks; track++) {
        const bool own = track >= share->first && track < share->last;
        ck_assert_int_eq(history->shells[track * TJ_SHOCKS].count > 0, own);
    }
    tj_emitter_history_free(history);
    for (int k = 0; k < SAMPLES; k++) {
        ck_assert_mem_eq(tj_record_column(share, k, share->first),
                         tj_record_column(whole, k, share->first),
                         (size_t)(share->last - share->first) * tj_column_size(whole));
    }
}

START_TEST(test_each_rank_reads_and_prepares_only_its_share) {
    char path[] = "/tmp/tetrajet-shares-XXXXXX";
    ck_assert_int_eq(close(mkstemp(path)), 0);
    tj_record whole = record_of(3);
    tj_h5 file = tj_h5_create(path, 0);
    tj_h5_set_integer(&file, "format_version", TJ_RECORD_VERSION);
    tj_record_put(&file, &whole);
    ck_assert(tj_h5_close(&file));
    file = tj_h5_open(path);
    ck_assert_int_eq(unlink(path), 0);
    int reached = 0;
    for (int rank = 0; rank < RANKS; rank++) {
        tj_record share = {.comm = {rank, RANKS - 1}};
        tj_record_get(&file, &share);
        ck_assert(!file.failed);
        ck_assert_int_eq(share.first, reached);
        ck_assert_int_le(share.last - share.first, whole.tracks / RANKS + 1);
        reached = share.last;
        assert_share_of(&whole, &share);
        tj_record_free(&share);
    }
    ck_assert_int_eq(reached, whole.tracks);
    ck_assert(tj_h5_close(&file));
    tj_record_free(&whole);
}
END_TEST

static void compare_excerpts(int around) {
    tj_setup *setup =
        load((const char *[]){"radiation.frequencies=1e6,1e15", "radiation.theta_obs=0,0.5,pi/2",
                              "radiation.reverse_shock=true", NULL});
    const tj_radiation_config *config = &setup->radiation;
    tj_error error = {0};
    tj_record record = record_of(around);
    tj_emitter_history *history = tj_emitter_history_alloc(&record, &error);
    ck_assert_ptr_nonnull(history);
    tj_light points[3 * 2][TIMES];
    for (int k = 0; k < 3 * 2 * TIMES; k++) {
        /* From before the first light to after the last, in pairs that share an excerpt. */
        const int pair = k % TIMES / 2;
        points[k / TIMES][k % TIMES] =
            (tj_light){.time = 1e6 * pow(5, pair) * (1 + 0.4 * (k % 2)) * TJ_UNIT_TIME,
                       .frequency = config->frequencies.value[k / TIMES % 2]};
    }
    ck_assert_int_eq(
        tj_observe_shared(history, (tj_comm){0}, config, TIMES, (tj_light *)points, &error), TJ_OK);
    int lit = 0;
    for (int curve = 0; curve < 3 * 2; curve++) {
        const double theta_obs = config->theta_obs.value[curve / 2];
        tj_light whole[TIMES];
        memcpy(whole, points[curve], sizeof whole);
        ck_assert_int_eq(tj_observe(history, config, theta_obs, TIMES, whole, &error), TJ_OK);
        for (int k = 0; k < TIMES; k++) {
            ck_assert_mem_eq(&points[curve][k], &whole[k], offsetof(tj_light, covered));
            lit += whole[k].flux > 0;
        }
    }
    ck_assert_int_gt(lit, 3 * TIMES);
    /* On the axis a ring's light, and its mirror image's, is from a small part of six decades. */
    const tj_glimpse glimpse = {config, 0, 1e11 * TJ_UNIT_TIME, 1.5e11 * TJ_UNIT_TIME};
    ck_assert_uint_lt(tj_excerpt_pack(history, &glimpse, NULL),
                      (size_t)record.tracks * SAMPLES *
                          tj_emitter_history_size(LAYERS, true, around > 1, false) / 4);
    tj_emitter_history_free(history);
    tj_record_free(&record);
    tj_setup_free(setup);
}

START_TEST(test_excerpts_are_small_and_give_the_bits_of_the_whole) {
    compare_excerpts(1);
    compare_excerpts(3);
}
END_TEST

TEST_SUITE("shares", test_the_leader_records_only_its_share,
           test_each_rank_reads_and_prepares_only_its_share,
           test_excerpts_are_small_and_give_the_bits_of_the_whole)
