#include <string.h>

#include "input/centroids.h"
#include "tests/scratch.h"
#include "tests/suite.h"

static tj_image_offset last_row(const char *text) {
    tj_centroids table;
    tj_error error = {0};
    ck_assert_msg(tj_centroids_read(&table, scratch_with(text).path, &error) == TJ_OK, "%s",
                  error.text);
    const tj_image_offset row = table.point[table.count - 1];
    tj_centroids_free(&table);
    return row;
}

START_TEST(reads_units) {
    static const char *const spellings[] = {
        "time [d],reference_time [d],frequency [GHz],offset [mas],error [mas]\n50,2,5,-1.5,0.25\n",
        "t [h]; t_ref; nu; centroid [uas]; err\n1200; 48; 5e9; -1500; 250\n",
        ("error [mas] offset [arcsec] freq [MHz] time [d] ref_time [s]\n"
         ".25 -1.5e-3 5000 50 172800\n"),
    };
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        const tj_image_offset row = last_row(spellings[i]);
        assert_close(row.time, 50 * 86400, 1e-12);
        assert_close(row.reference_time, 2 * 86400, 1e-12);
        assert_close(row.frequency, 5e9, 1e-12);
        assert_close(row.offset, -1.5, 1e-12);
        assert_close(row.error, 0.25, 1e-12);
    }
}
END_TEST

START_TEST(needs_no_reference) {
    ck_assert(last_row("time [d],nu,offset,error\n50,5e9,1,1\n").reference_time == 0);
    ck_assert(
        last_row("time [d],t_ref,nu,offset,error\n9,2,5e9,1,1\n50,,5e9,1,1\n").reference_time == 0);
}
END_TEST

START_TEST(names_what_is_wrong) {
    static const char *const cases[][2] = {
        {"time,nu,offset,error\n50,5e9,1,1\n", "the time needs a unit"},
        {"time [d],nu,offset\n50,5e9,1\n", "error"},
        {"time [d],nu,offset,error\n50,5e9,1,0\n", "must be positive"},
        {"time [d],nu,offset [pc],error\n50,5e9,1,1\n", "not a unit of angle"},
        {"time [d],t_ref,nu,offset,error\n8,8,5e9,0,1\n", "line 2: the time is the reference"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        tj_centroids table;
        tj_error error = {0};
        ck_assert(tj_centroids_read(&table, scratch_with(cases[i][0]).path, &error) ==
                  TJ_BAD_INPUT);
        ck_assert_msg(strstr(error.text, cases[i][1]), "%s", error.text);
    }
}
END_TEST

START_TEST(warns_of_what_is_doubtful) {
    static const char *const cases[][2] = {
        {"time [d],nu,offset,error\n50,4.5,1,1\n", "nu [GHz]"},
        {"time [d],t0,nu,offset,error\n50,8,5e9,1,1\n", "column t0 is ignored"},
        {"time [d],ref,nu,offset,error\n50,8,5e9,1,1\n", "column ref is ignored"},
        {"time [d],nu,offset,error [uas]\n50,5e9,1500,250\n", "offset [uas]"},
        {"time [d],nu,offset,error [mas],telescope\n50,5e9,1,1,VLBA\n", NULL},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        tj_centroids table;
        tj_error error = {0};
        ck_assert(tj_centroids_read(&table, scratch_with(cases[i][0]).path, &error) == TJ_OK);
        const char *said = table.notes.warnings.text;
        ck_assert_msg(cases[i][1] ? strstr(said, cases[i][1]) != NULL : !*said, "%zu: %s", i, said);
        tj_centroids_free(&table);
    }
}
END_TEST

TEST_SUITE("centroids", warns_of_what_is_doubtful, reads_units, needs_no_reference,
           names_what_is_wrong)
