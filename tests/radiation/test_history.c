/* What becomes of a record's samples, in records that are written by formula. */
#include "base/units.h"
#include "radiation/observer/observe.h"
#include "radiation/record/readings.h"
#include "radiation/record/thinning.h"
#include "run/setup.h"
#include "tests/suite.h"

enum { SAMPLES = 900, TRACKS = 16, LAYERS = 2 };

/* A shell that coasts at W v = 3 behind both shocks. `change` is added to the logarithm of its
 * heat. */
static tj_record record_of(double (*change)(int sample)) {
    const double speed = 3 / sqrt(10);
    tj_record record;
    ck_assert(tj_record_init(&record, TRACKS, LAYERS) && tj_record_reserve(&record, SAMPLES));
    record.count = SAMPLES;
    for (int k = 0; k < SAMPLES; k++) {
        const double time = 1e4 * pow(1.02, k);
        record.samples[k] = (tj_sample){time, time * (1 - speed), INFINITY};
        for (int j = 0; j < TRACKS; j++) {
            record.extents[j] = (tj_extent){0.09 * j, 0.09 * (j + 1), 0, 2 * TJ_PI};
            tj_column *column = tj_record_column(&record, k, j);
            *column = (tj_column){(float)speed, -99};
            for (int i = 0; i < TJ_SHOCKS * LAYERS; i++) {
                column->layers[i] =
                    (tj_layer){(float)speed, (float)(1 - speed),      0.01F,    1e-3F,
                               -97,          (float)(change(k) - 95), .u_r = 3, .u_theta = 0.1F};
            }
        }
    }
    return record;
}

static double steady(int sample) {
    (void)sample;
    return 0;
}

static double bend(int sample) {
    return tanh((sample - 450) / 50.0);
}

static double rippling_bend(int sample) {
    return bend(sample) + 0.1 * (sample % 11 - 5);
}

static double step(int sample) {
    return bend(sample) + (sample >= 450);
}

/* The largest miss of the heat, away from the record's ends and from `gap` samples about its
 * middle. */
static double miss_of(double (*recorded)(int), double (*expected)(int), int gap) {
    tj_record record = record_of(recorded);
    tj_reader reader;
    ck_assert(tj_reader_init(&reader, &record, 3, TJ_FORWARD, 0));
    const tj_reading *line = tj_reader_layer(&reader, 1);
    double miss = 0;
    for (int k = 50; k < SAMPLES - 50; k++) {
        if (k < 450 - gap || k >= 450 + gap) {
            miss = fmax(miss, fabs(line[k].log[TJ_READ_HEAT] + 95 - expected(k)));
        }
    }
    tj_reader_free(&reader);
    tj_record_free(&record);
    return miss;
}

START_TEST(test_ripples_go_and_a_bend_stays) {
    ck_assert_double_le(miss_of(rippling_bend, bend, 0), 0.03);
}
END_TEST

START_TEST(test_a_true_step_stays_sharp) {
    ck_assert_double_le(miss_of(step, step, TJ_BLEND), 0.001);
}
END_TEST

START_TEST(test_a_lean_history_gives_the_same_light_or_refuses) {
    tj_error error = {0};
    tj_setup *setup = tj_setup_load("afterglow", NULL, &error);
    ck_assert_msg(setup != NULL, "%s", error.text);
    tj_radiation_config config = setup->radiation;
    tj_record record = record_of(steady);
    tj_emitter_history *whole = tj_emitter_history_alloc(&record, &error);
    tj_record_thin(&record);
    ck_assert_int_lt(record.count, SAMPLES / 3);
    tj_emitter_history *lean = tj_emitter_history_for(&record, false, &error);
    ck_assert(whole && lean);
    tj_light light[2];
    for (int k = 0; k < 6; k++) {
        light[0] = light[1] = (tj_light){.time = 2e10 * pow(0.1, k) * TJ_UNIT_TIME, 1e14};
        ck_assert_int_eq(tj_observe(whole, &config, 0.2, 1, &light[0], &error), TJ_OK);
        ck_assert_int_eq(tj_observe(lean, &config, 0.2, 1, &light[1], &error), TJ_OK);
        ck_assert(light[1].covered);
        assert_close(light[1].flux, light[0].flux, k == 0 ? 1e-3 : 0.02);
    }
    config.reverse_shock = true;
    ck_assert_int_eq(tj_observe(whole, &config, 0.2, 1, light, &error), TJ_OK);
    ck_assert_int_eq(tj_observe(lean, &config, 0.2, 1, light, &error), TJ_BAD_INPUT);
    ck_assert_ptr_nonnull(strstr(error.text, "radiation.reverse_shock=true"));
    tj_emitter_history_free(whole);
    tj_emitter_history_free(lean);
    tj_record_free(&record);
    tj_setup_free(setup);
}
END_TEST

TEST_SUITE("history", test_ripples_go_and_a_bend_stays, test_a_true_step_stays_sharp,
           test_a_lean_history_gives_the_same_light_or_refuses)
