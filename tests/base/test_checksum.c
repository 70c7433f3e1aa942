#include "base/checksum.h"
#include "tests/suite.h"

START_TEST(matches_the_published_vectors) {
    ck_assert_uint_eq(tj_checksum(TJ_CHECKSUM_START, "a", 1), UINT64_C(0xaf63dc4c8601ec8c));
    ck_assert_uint_eq(tj_checksum(TJ_CHECKSUM_START, "foobar", 6), UINT64_C(0x85944171f73967e8));
}
END_TEST

START_TEST(continues_across_pieces) {
    const uint64_t first = tj_checksum(TJ_CHECKSUM_START, "foo", 3);
    ck_assert_uint_eq(tj_checksum(first, "bar", 3), tj_checksum(TJ_CHECKSUM_START, "foobar", 6));
}
END_TEST

TEST_SUITE("checksum", matches_the_published_vectors, continues_across_pieces)
