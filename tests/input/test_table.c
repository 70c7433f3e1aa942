#include <string.h>

#include "base/units.h"
#include "input/grid.h"
#include "tests/scratch.h"
#include "tests/suite.h"

enum { R, THETA, RHO, V_R };

static const tj_table_column columns[] = {
    {"r", "radius", TJ_DIM_LENGTH, NULL, TJ_SIGN_NOT_NEGATIVE, .required = true},
    {"theta", NULL, TJ_DIM_ANGLE, NULL, TJ_SIGN_ANY, .required = false},
    {"rho", "density", TJ_DIM_DENSITY, NULL, TJ_SIGN_POSITIVE, .required = true},
    {"v_r", NULL, TJ_DIM_SPEED, NULL, TJ_SIGN_ANY, .required = false},
    {0},
};

static tj_status read_text(tj_grid *grid, const char *text, tj_error *error) {
    const scratch_file scratch = scratch_with(text);
    const tj_status status = tj_grid_read(grid, scratch.path, columns, 2, error);
    (void)fclose(scratch.file);
    return status;
}

static tj_grid read_good(const char *text) {
    tj_grid grid;
    tj_error error = {0};
    ck_assert_msg(read_text(&grid, text, &error) == TJ_OK, "%s\nin\n%s", error.text, text);
    return grid;
}

START_TEST(every_layout_gives_the_same_values) {
    static const char *const layouts[] = {
        "r [km],rho [g/cm3],v_r\n1,40,0.5\n2,30,-0.25\n",
        "\xef\xbb\xbfR (km);Density (g/cm^3);VR\r\n1;40;.5\r\n;;\r\n2;3d1;-0.25",
        "R [KM],RHO [G/CM3],V_R [C]\n1,40,0.5\n2,30,-0.25\n",
        "A star\n\n# r[km]  rho [g cm^-3]  v_r/c\n 2  30 -0.25 # edge\n\n 1\t40  0.5\n",
        "# r [km], rho [g/cm3], v_r\n# r and rho are cell means\n1 40 0.5\n2 30 -0.25\n",
        ("Table of r rho v_r\nby,name\nnote,v_r,\"rho [g/cm3]\",radius_km,\n"
         "\"a, b\",0.5,\"40\",1,\nit's,-0.25,30,2,\n"),
        ",r,rho,v_r\n,km,g/cm3,c\n0,1,40,0.5\n1,2,30,-0.25\n",
        "# r rho v_r\n# [km] [g/cm3] [-]\n1 40 0.5\n2 30 -0.25\n",
        "r km\tnote\trho [g/cm3]\tv r\n1\t\t40\t0.5\n2\ttwo words\t30\t-0.25\n",
        "r [km]\trho [g/cm3]\tv_r\n1\t\t40\t0.5\n2   30\t-0.25\n",
        "1 2 3 4\n15 2.5 7 0\n\nradius r[km] rho[g/cm3] v_r\n-----\n9 1 40 0.5\n9 2 30 -0.25\n",
    };
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        tj_grid grid = read_good(layouts[i]);
        ck_assert_uint_eq(grid.table.rows, 2);
        ck_assert_ptr_null(grid.table.column[THETA]);
        assert_close(grid.axis[0][1], 2e5 / TJ_UNIT_LENGTH, 1e-14);
        assert_close(grid.table.column[RHO][0], 40 / TJ_UNIT_DENSITY, 1e-14);
        assert_close(grid.table.column[V_R][1], -0.25, 0);
        tj_grid_free(&grid);
    }
}
END_TEST

START_TEST(faults_are_named_by_line_and_column) {
    static const char *const faults[][2] = {
        {"", "no line names the columns"},
        {"1 2\n3 4\n", "a column 'rho' is needed"},
        {"# title\nr,rh0\n1,2\n", "line 2: the header has no column 'rho'"},
        {"r,rho\n", "no rows"},
        {"r,rho,RHO\n1,2,3\n", "line 1, column 2 (rho): column 3 has the same name"},
        {"r [kg],rho\n1,2\n", "line 1, column 1 (r)"},
        {"r,rho\ncm,furlong\n1,2\n", "line 2, column 2 (rho)"},
        {"r,rho\n1,2\n\n2,x\n", "line 4, column 2 (rho): 'x' is not a number"},
        {"r,rho\nnan,nan\n2,1\n", "line 2, column 1 (r): 'nan' is not a number"},
        {"r,rho\n1,2 3\n", "'2 3' is not a number"},
        {"r,rho\n1,2\n#DIV/0!,3\n", "line 3, column 1 (r): '#DIV/0!' is not a number"},
        {"r [M],rho\n1,2\n", "line 1, column 1 (r)"},
        {"r,rho\n1,1e999\n", "too large"},
        {"r,rho\n1,0\n", "must be positive"},
        {"r,rho\n-1,1\n", "must not be negative"},
        {"r,rho,v_r\n1,,0\n", "line 2, column 2 (rho): '' is empty"},
        {"r rho v_r\n1 2 0\n2 2\n", "line 3, column 3: the row has 2 fields"},
        {"r,rho\n1,2,5\n", "decimal comma"},
        {"r;rho\n1;2,5\n", "decimal comma"},
        {"r,rho\n1,1\n3,1\n2,1\n4,1\n", "line 4, column r: is out of order with line 3"},
        {"r,rho\n1,1\n1,2\n", "line 3, column r: repeats the value of line 2"},
        {"r,theta,rho\n1,0,1\n2,0,1\n3,0,1\n1,1,1\n3,1,1\n", "line 3, column r: rows with this"},
        {"r,theta,rho\n1,0,1\n2,0,1\n1,1,1\n1,0,1\n", "line 5: repeats the r and theta of line 2"},
    };
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        tj_grid grid;
        tj_error error = {0};
        ck_assert_int_eq(read_text(&grid, faults[i][0], &error), TJ_BAD_INPUT);
        ck_assert_msg(strstr(error.text, faults[i][1]), "'%s' lacks '%s'", error.text,
                      faults[i][1]);
        ck_assert_uint_eq(grid.table.rows, 0);
    }
}
END_TEST

START_TEST(a_shuffled_grid_is_bilinear_inside_and_held_outside) {
    /* rho = r (1 + theta) */
    tj_grid grid = read_good("theta r rho\n1 4 8\n0 1 1\n1 2 4\n0 4 4\n1 1 2\n0 2 2\n");
    static const double points[][3] = {{3, 0.25, 3.75}, {1, 1, 2}, {0.5, 0.5, 1.5}, {9, 9, 8}};
    for (size_t i = 0; i < sizeof points / sizeof *points; i++) {
        assert_close(tj_grid_value(&grid, RHO, tj_grid_locate(&grid, 0, points[i][0]),
                                   tj_grid_locate(&grid, 1, points[i][1])),
                     points[i][2], 1e-15);
    }
    tj_grid_free(&grid);
}
END_TEST

static uint64_t digest_of(const char *text) {
    tj_grid grid = read_good(text);
    const uint64_t digest = grid.table.digest;
    tj_grid_free(&grid);
    return digest;
}

START_TEST(the_digest_follows_the_values_alone) {
    const uint64_t digest = digest_of("r,rho,v_r\n1,2,0.5\n");
    ck_assert(digest == digest_of("# edited\nv_r rho r\r\n.50 2 1\r\n"));
    ck_assert(digest != digest_of("r,rho,v_r\n1,2.000000001,0.5\n"));
    ck_assert(digest != digest_of("r [cm],rho,v_r\n1,2,0.5\n"));
}
END_TEST

TEST_SUITE("table", every_layout_gives_the_same_values, faults_are_named_by_line_and_column,
           a_shuffled_grid_is_bilinear_inside_and_held_outside, the_digest_follows_the_values_alone)
