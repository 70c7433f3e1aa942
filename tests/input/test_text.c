#include "input/text.h"
#include "tests/suite.h"

#include <string.h>

#define BYTES(literal) literal, sizeof(literal) - 1

static void decodes_to(const char *bytes, size_t size, const char *expected) {
    tj_error error = {0};
    tj_text text;
    ck_assert_msg(tj_text_decode(&text, bytes, size, "file", &error) == TJ_OK, "%s", error.text);
    ck_assert_str_eq(text.data, expected);
    ck_assert_uint_eq(text.size, strlen(expected));
    tj_text_free(&text);
}

static void is_refused(const char *bytes, size_t size, const char *cause) {
    tj_error error = {0};
    tj_text text;
    ck_assert_int_eq(tj_text_decode(&text, bytes, size, "file", &error), TJ_BAD_INPUT);
    ck_assert_ptr_nonnull(strstr(error.text, cause));
    ck_assert_ptr_null(text.data);
}

START_TEST(decodes_every_encoding_alike) {
    static const char expected[] = "x\u00b0\ny";
    decodes_to(BYTES("x\xc2\xb0\r\ny"), expected);
    decodes_to(BYTES("x\xc2\xb0\ry\x1a"), expected);
    decodes_to(BYTES("\xef\xbb\xbfx\xc2\xb0\ny"), expected);
    decodes_to(BYTES("\xff\xfex\0\xb0\0\r\0\n\0y\0"), expected);
    decodes_to(BYTES("\xfe\xff\0x\0\xb0\0\n\0y"), expected);
    decodes_to(BYTES("x\0\xb0\0\n\0y\0"), expected);
    decodes_to(BYTES("\xff\xfe\0\0x\0\0\0\xb0\0\0\0\n\0\0\0y\0\0\0"), expected);
    decodes_to(BYTES("# caf\xe9"), "# caf\xe9");
    decodes_to(BYTES(""), "");
}
END_TEST

START_TEST(refuses_what_is_not_text) {
    is_refused(BYTES("\x89HDF\r\n\x1a\n\0\0"), "not a text file");
    is_refused(BYTES("\xff\xfex\0y"), "damaged UTF-16");
    is_refused(BYTES("\xff\xfe\0\xd8x\0"), "damaged UTF-16");
}
END_TEST

START_TEST(trims_blanks) {
    char text[] = "\t\u00a0 a b \u00a0\t";
    ck_assert_str_eq(tj_trim(text), "a b");
    char blank[] = "  ";
    ck_assert_str_eq(tj_trim(blank), "");
}
END_TEST

START_TEST(knows_printable_utf8) {
    ck_assert(tj_is_printable("a\t\u00e9\u03b8\u2212\U0001f680"));
    static const char *const bad[] = {"a\nb", "caf\xe9", "\xc0\xaf", "\xed\xa0\x80", "\xe2\x88"};
    for (int i = 0; i < 5; i++) {
        ck_assert_msg(!tj_is_printable(bad[i]), "case %d", i);
    }
}
END_TEST

TEST_SUITE("text", decodes_every_encoding_alike, refuses_what_is_not_text, trims_blanks,
           knows_printable_utf8)
