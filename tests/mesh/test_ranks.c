#include "mesh/ranks.h"
#include "tests/suite.h"

START_TEST(ranks_get_equal_cells_rather_than_equal_tracks) {
    const int cells[] = {300, 300, 100, 100, 200, 200, 100, 100, 100, 100, 100, 100};
    int bounds[4];
    tj_ranks_partition(cells, 12, 3, bounds);
    ck_assert_mem_eq(bounds, ((int[]){0, 2, 6, 12}), sizeof bounds);
}
END_TEST

START_TEST(every_rank_keeps_a_halo_of_tracks) {
    int bounds[4];
    tj_ranks_partition((int[]){4, 4, 4, 4, 4, 4, 9000}, 7, 3, bounds);
    ck_assert_mem_eq(bounds, ((int[]){0, 3, 5, 7}), sizeof bounds);
    tj_ranks_partition((int[]){9000, 4, 4, 4, 4, 4}, 6, 3, bounds);
    ck_assert_mem_eq(bounds, ((int[]){0, 2, 4, 6}), sizeof bounds);
}
END_TEST

START_TEST(too_many_ranks_are_refused) {
    tj_error error = {0};
    ck_assert_int_eq(tj_ranks_check(1, (tj_comm){0}, &error), TJ_OK);
    ck_assert_int_eq(tj_ranks_check(8, (tj_comm){.others = 3}, &error), TJ_OK);
    ck_assert_int_eq(tj_ranks_check(7, (tj_comm){.others = 3}, &error), TJ_BAD_INPUT);
}
END_TEST

TEST_SUITE("ranks", ranks_get_equal_cells_rather_than_equal_tracks,
           every_rank_keeps_a_halo_of_tracks, too_many_ranks_are_refused)
