#include <stdlib.h>
#include <string.h>

#include "run/progress.h"
#include "tests/simulate.h"
#include "tests/suite.h"

enum { MOST_STEPS = 100000 };

typedef struct {
    tj_schedule_config schedule;
    double *left; /* the estimate after each step, by the substeps so far */
    int64_t steps;
} estimates;

static void estimate(void *context, const tj_sim *sim, bool last) {
    (void)last;
    estimates *seen = context;
    seen->steps = sim->clock.substeps;
    ck_assert_int_lt(seen->steps, MOST_STEPS);
    seen->left[seen->steps] = tj_progress_steps_left(sim, &seen->schedule);
}

/* The cell that sets the step moves between the inner boundary, the head and the shell. */
START_TEST(the_steps_left_are_foreseen_over_eight_decades_of_time) {
    estimates seen = {.schedule = {.end = 2e8, .max_steps = MOST_STEPS},
                      .left = calloc(MOST_STEPS, sizeof(double))};
    ck_assert_ptr_nonnull(seen.left);
    simulate("jet", estimate, &seen, "mesh.n_theta=8;mesh.r_min=40;time.end=%g", seen.schedule.end);
    int judged = 0;
    for (int64_t step = seen.steps / 20; step < seen.steps * 9 / 10; step++) {
        if (seen.left[step] == 0) {
            continue;
        }
        judged++;
        const double ratio = seen.left[step] / (double)(seen.steps - step);
        ck_assert_msg(ratio > 1.0 / 3 && ratio < 3, "at step %d of %d the estimate is off by %g",
                      (int)step, (int)seen.steps, ratio);
    }
    ck_assert_int_gt(judged, 100);
    free(seen.left);
}
END_TEST

enum { MOST_LINES = 100 };

/* The wall clock counts zone-steps, at a rate that gives a few dozen lines. */
static const double zone_steps_a_second = 2e4;

typedef struct {
    tj_schedule_config schedule;
    tj_progress progress;
    FILE *out;
    double now, shown[MOST_LINES];
    int lines;
} watch;

static void show_progress(void *context, const tj_sim *sim, bool last) {
    (void)last;
    watch *seen = context;
    seen->now = (double)sim->clock.zone_steps / zone_steps_a_second;
    if (!seen->progress.out) {
        seen->progress = tj_progress_start(seen->out, sim, seen->now);
    }
    const double before = seen->progress.shown;
    tj_progress_update(&seen->progress, sim, &seen->schedule, 1, seen->now);
    if (seen->progress.shown > before) {
        ck_assert_int_lt(seen->lines, MOST_LINES);
        seen->shown[seen->lines++] = seen->now;
    }
}

START_TEST(the_time_left_allows_for_local_steps) {
    watch seen = {.schedule = {.end = 2e8, .max_steps = MOST_STEPS}, .out = tmpfile()};
    ck_assert_ptr_nonnull(seen.out);
    simulate("jet", show_progress, &seen, "mesh.n_theta=14;time.end=%g", seen.schedule.end);
    rewind(seen.out);
    int judged = 0;
    char line[256];
    for (int k = 0; k < seen.lines && fgets(line, sizeof line, seen.out); k++) {
        if (seen.shown[k] < 0.2 * seen.now || seen.shown[k] > 0.8 * seen.now) {
            continue;
        }
        judged++;
        const char *left = strchr(line, '~');
        ck_assert_ptr_nonnull(left);
        const double ratio = strtod(left + 1, NULL) / (seen.now - seen.shown[k]);
        ck_assert_msg(ratio > 1.0 / 3 && ratio < 3, "off by %g: %s", ratio, line);
    }
    ck_assert_int_gt(judged, 10);
    (void)fclose(seen.out);
}
END_TEST

TEST_SUITE("progress", the_steps_left_are_foreseen_over_eight_decades_of_time,
           the_time_left_allows_for_local_steps)
