#include <stdlib.h>

#include "base/units.h"
#include "mesh/ranks.h"
#include "mesh/stencil.h"
#include "parallel/sum.h"
#include "tests/suite.h"

/* As two ranks would find it, which hold the items before and after `border`. */
static void split(const double *cells, int count, int border, int ranks, int *bounds) {
    tj_load runs[] = {{0, border, cells, 0, 0}, {border, count - border, cells + border, 0, 0}};
    for (int k = 0; k < count; k++) {
        runs[1].before += k < border ? cells[k] : 0;
        runs[0].total = runs[1].total += cells[k];
    }
    int later[8];
    tj_partition_propose(&runs[0], ranks, bounds);
    tj_partition_propose(&runs[1], ranks, later);
    for (int rank = 1; rank < ranks; rank++) {
        ck_assert(bounds[rank] == 0 || later[rank] == 0);
        bounds[rank] += later[rank];
    }
    bounds[0] = 0;
    bounds[ranks] = count;
    tj_partition_settle(ranks, bounds);
}

START_TEST(ranks_get_equal_cells_rather_than_equal_tracks) {
    const double cells[] = {300, 300, 100, 100, 200, 200, 100, 100, 100, 100, 100, 100};
    for (int border = 1; border < 12; border++) {
        int bounds[4];
        split(cells, 12, border, 3, bounds);
        ck_assert(bounds[0] == 0 && bounds[1] == 2 && bounds[2] == 6 && bounds[3] == 12);
    }
}
END_TEST

START_TEST(every_rank_keeps_two_tracks) {
    int bounds[4];
    split((double[]){4, 4, 4, 4, 4, 4, 9000}, 7, 3, 3, bounds);
    ck_assert_mem_eq(bounds, ((int[]){0, 3, 5, 7}), sizeof bounds);
    split((double[]){9000, 4, 4, 4, 4, 4}, 6, 3, 3, bounds);
    ck_assert_mem_eq(bounds, ((int[]){0, 2, 4, 6}), sizeof bounds);
}
END_TEST

static tj_status check(int n_theta, int n_phi, int ranks) {
    const tj_mesh_config config = {n_theta, n_phi, .theta_max = 1, .axis_focus = 1};
    return tj_ranks_check(&config, (tj_comm){.others = ranks - 1}, &(tj_error){0});
}

START_TEST(too_many_ranks_are_refused) {
    ck_assert_int_eq(check(1, 1, 1), TJ_OK);
    ck_assert_int_eq(check(8, 1, 4), TJ_OK);
    ck_assert_int_eq(check(7, 1, 4), TJ_BAD_INPUT);
    ck_assert_int_eq(check(7, 4, 14), TJ_OK);
    ck_assert_int_eq(check(7, 4, 15), TJ_BAD_INPUT);
}
END_TEST

START_TEST(sums_do_not_depend_on_their_order) {
    enum { ROWS = 1001 };
    double forward[ROWS];
    double backward[ROWS];
    for (int k = 0; k < ROWS; k++) {
        /* Pairs that cancel, around a 1 that a plain sum would lose. */
        const double size = pow(10, 9 + 8 * sin(abs(k - ROWS / 2)));
        forward[k] = backward[ROWS - 1 - k] = k == ROWS / 2 ? 1 : copysign(size, k - 500.0);
    }
    double sums[2];
    tj_sum_columns((tj_comm){0}, (tj_terms){forward, ROWS, ROWS, 1}, &sums[0]);
    tj_sum_columns((tj_comm){0}, (tj_terms){backward, ROWS, ROWS, 1}, &sums[1]);
    assert_close(sums[0], 1, 1e-6);
    assert_close(sums[1], sums[0], 0);
}
END_TEST

START_TEST(patches_are_compact_and_read_only_their_surroundings) {
    enum { RANKS = 1024 };
    tj_tiling tiling;
    ck_assert(tj_tiling_init(&tiling, &(tj_tiling_config){256, 1024, {0, TJ_PI / 2, .focus = 1}}));
    const int share = tiling.n_tracks / RANKS;
    double halo = 0;
    for (int first = 0; first + share <= tiling.n_tracks; first += 8 * share) {
        tj_track_set near = tj_stencil_surroundings(&tiling, first, first + share);
        tj_track_set read = {0};
        for (int track = first; track < first + share; track++) {
            tj_stencil_add(&tiling, track, &read);
        }
        tj_track_set_keep(&read, 0, tiling.n_tracks);
        int found = share;
        for (int k = 0, n = 0; k < read.count; k++) {
            while (n < near.count && near.tracks[n] < read.tracks[k]) {
                n++;
            }
            found += n < near.count && near.tracks[n] == read.tracks[k];
        }
        ck_assert_int_eq(found, read.count);
        halo += 8.0 * (read.count - share) / RANKS;
        free(near.tracks);
        free(read.tracks);
    }
    /* A square patch with a border of two tracks has this many. */
    ck_assert_double_lt(halo, 1.3 * (8 * sqrt(share) + 4));
    tj_tiling_free(&tiling);
}
END_TEST

TEST_SUITE("ranks", ranks_get_equal_cells_rather_than_equal_tracks, every_rank_keeps_two_tracks,
           too_many_ranks_are_refused, sums_do_not_depend_on_their_order,
           patches_are_compact_and_read_only_their_surroundings)
