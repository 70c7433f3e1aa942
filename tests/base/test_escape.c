#include "base/base64.h"
#include "base/escape.h"
#include "tests/suite.h"

#include <stdlib.h>
#include <string.h>

static void expect(void (*escape)(FILE *, const char *), const char *text, const char *wanted) {
    char *written = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&written, &size);
    escape(out, text);
    fclose(out);
    ck_assert_str_eq(written, wanted);
    free(written);
}

START_TEST(markup_stays_text) {
    expect(tj_escape_markup, "<a href=\"x\">'&'", "&#60;a href=&#34;x&#34;&#62;&#39;&#38;&#39;");
    expect(tj_escape_markup, "Θ `ls` $(ls)\n\x01", "Θ `ls` $(ls)&#10;\uFFFD");
}
END_TEST

START_TEST(json_stays_text) {
    expect(tj_escape_json, "a\"b\\c\n🜨", "\"a\\\"b\\\\c\\u000a🜨\"");
}
END_TEST

/* Latin-1, an overlong slash, a surrogate, and a sequence that is cut short. */
START_TEST(broken_utf8_is_replaced) {
    expect(tj_escape_markup, "\xE9t", "\uFFFDt");
    expect(tj_escape_markup, "\xC0\xAF", "\uFFFD\uFFFD");
    expect(tj_escape_markup, "\xED\xA0\x80", "\uFFFD\uFFFD\uFFFD");
    expect(tj_escape_json, "\xE2\x82", "\"\uFFFD\uFFFD\"");
}
END_TEST

START_TEST(gnuplot_strings_hold_no_active_character) {
    expect(tj_escape_gnuplot, "`a` @b \"12 3", "\"\\140a\\140 \\100b \\042\\061\\062 3\"");
    expect(tj_escape_gnuplot_label, "a_b", "\"a\\134_b\"");
    expect(tj_escape_gnuplot_path, "<ls", "\"./\\074ls\"");
    expect(tj_escape_gnuplot_path, "/a\xE9", "\"/a\\351\"");
}
END_TEST

START_TEST(enhanced_text_is_cut_between_characters) {
    char copy[7];
    tj_escape_enhanced(copy, sizeof copy, "a_ΘΘ");
    ck_assert_str_eq(copy, "a\\_Θ");
}
END_TEST

static void encode_bytewise(FILE *out, const char *text) {
    tj_base64 encoder = {.out = out};
    for (; *text != '\0'; text++) {
        tj_base64_write(&encoder, text, 1);
    }
    tj_base64_finish(&encoder);
}

START_TEST(base64_matches_rfc_4648) {
    expect(encode_bytewise, "", "");
    expect(encode_bytewise, "foob", "Zm9vYg==");
    expect(encode_bytewise, "fooba", "Zm9vYmE=");
    expect(encode_bytewise, "foobar", "Zm9vYmFy");
}
END_TEST

TEST_SUITE("escape", markup_stays_text, json_stays_text, broken_utf8_is_replaced,
           gnuplot_strings_hold_no_active_character, enhanced_text_is_cut_between_characters,
           base64_matches_rfc_4648)
