#include "input/ini_file.h"
#include "tests/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void note(void *out, const tj_ini_entry *entry) {
    if (entry->fault) {
        fprintf(out, "%d!%.16s|", entry->line, entry->fault);
    } else {
        fprintf(out, "%d:%s=%.20s|", entry->line, entry->key, entry->value);
    }
}

static void parses_to(const char *text, const char *expected) {
    char found[512] = "";
    FILE *out = fmemopen(found, sizeof found, "w");
    tj_error error = {0};
    ck_assert_int_eq(tj_ini_parse(text, note, out, &error), TJ_OK);
    fclose(out);
    ck_assert_str_eq(found, expected);
}

START_TEST(indented_keys_are_not_continuations) {
    parses_to("[ Mesh ] ; note\n  A = 1\n\tb:2\n    time.End=3",
              "2:mesh.a=1|3:mesh.b=2|4:time.end=3|");
}
END_TEST

START_TEST(comments_end_values_outside_quotes) {
    parses_to("a = 1 # x\nb = 2\t; x\nc = run#3\nd = # x", "1:a=1|2:b=2|3:c=run#3|4:d=|");
    parses_to("a = \" x # y \" # z\nb = 'it''s'\nc = \"C:\\\"", "1:a= x # y |2:b=it's|3:c=C:\\|");
}
END_TEST

START_TEST(reports_every_broken_line) {
    parses_to("[a\nwords\n[b] x = 1\n= 3\nq = \"x\nr = 'x' y\nk = 1",
              "1!a section's name|2!expected `key = |3!there is text af|4!a name is missin|"
              "5!the closing quot|6!there is text af|7:b.k=1|");
}
END_TEST

START_TEST(takes_lines_of_64_kib_and_no_more) {
    const size_t size = TJ_INI_LINE_LIMIT + 16;
    char *text = malloc(size);
    snprintf(text, size, "a =%*s\nb = 2", TJ_INI_LINE_LIMIT - 3, "1");
    parses_to(text, "1:a=1|2:b=2|");
    snprintf(text, size, "a =%*s\nb = 2", TJ_INI_LINE_LIMIT - 2, "1");
    parses_to(text, "1!the line is long|2:b=2|");
    free(text);
}
END_TEST

TEST_SUITE("ini_file", indented_keys_are_not_continuations, comments_end_values_outside_quotes,
           reports_every_broken_line, takes_lines_of_64_kib_and_no_more)
