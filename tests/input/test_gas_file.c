/* Tables of points: the ways to give a velocity, lists of columns, and what the user is told. */
#include <string.h>

#include "base/units.h"
#include "input/gas_reader.h"
#include "mesh/gas_table.h"
#include "tests/scratch.h"
#include "tests/suite.h"

static tj_gas_table table;

static tj_status read_text(const char *text, const char *names, tj_error *error) {
    const scratch_file file = scratch_with(text);
    tj_gas_table_free(&table);
    const tj_status status =
        tj_gas_table_read(&table, (tj_gas_source){file.path, .names = names}, error);
    (void)fclose(file.file);
    return status;
}

/* The gas at 1.5e9 cm on the equator, of a table with these further columns. */
static tj_prim gas_with(const char *headings, const char *cells) {
    char text[512];
    (void)snprintf(text, sizeof text,
                   "r [cm],rho [g/cm3],p [Ba],%s\n1e9,1,1e15,%s\n2e9,1,1e15,%s\n", headings, cells,
                   cells);
    tj_error error = {0};
    ck_assert_msg(read_text(text, NULL, &error) == TJ_OK, "%s", error.text);
    return tj_gas_table_at(&table, 1.5e9 / TJ_UNIT_LENGTH, TJ_PI / 2, 0);
}

static void assert_says(const tj_error *lines, const char *phrase) {
    ck_assert_msg(strstr(lines->text, phrase), "'%s' lacks '%s'", lines->text, phrase);
}

/* W = 2.6 goes with v = 12/13 and W v = 2.4. */
START_TEST(every_way_to_give_the_speed_gives_the_same) {
    static const char *const ways[][2] = {
        {"v_r", "0.923076923076923"},
        {"beta", "0.923076923076923"},
        {"u_r", "2.4"},
        {"wv_r", "2.4"},
        {"gamma_beta", "2.4"},
        {"lorentz", "2.6"},
        {"Gamma", "2.6"},
        {"lorentz,wv_r", "2.6,2.4"},
        {"gamma,u_r,beta", "2.6,2.4,0.923"},
    };
    for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
        assert_close(gas_with(ways[i][0], ways[i][1]).u[TJ_R], 2.4, 1e-12);
        ck_assert_str_eq(table.notes.warnings.text, "");
    }
    const tj_prim falling = gas_with("u_r,u_phi,lorentz", "-1.44,1.92,2.6");
    assert_close(falling.u[TJ_R], -1.44, 1e-12);
    assert_close(falling.u[TJ_PHI], 1.92, 1e-12);
    assert_close(gas_with("omega [rad/s]", "11.99169832").u[TJ_PHI], 0.75, 1e-9);
}
END_TEST

START_TEST(a_column_that_may_be_a_velocity_is_not_ignored_in_silence) {
    static const char *const doubtful[][3] = {
        {"gamma", "1.3333", "adiabatic index"},
        {"gamma", "0.5", "from 1 to 1e4"},
        {"beta", "100", "too fast"},
        {"u_r", "1e8", "v_r [cm/s]"},
        {"lorentz", "n/a", "is not a number"},
        {"omega", "0.01", "omega [rad/s]"},
        {"vx", "0.1", "looks like a velocity"},
        {"vel1", "0.1", "looks like a velocity"},
        {"u", "0.1", "looks like a velocity"},
        {"flow [km/s]", "9", "looks like a velocity"},
        {"W", "3", "looks like a velocity"},
        {"v_r,lorentz", "0,3", "another velocity"},
        {"v_r,u_phi", "0,0.01", "another velocity"},
    };
    for (size_t i = 0; i < sizeof doubtful / sizeof *doubtful; i++) {
        const tj_prim gas = gas_with(doubtful[i][0], doubtful[i][1]);
        ck_assert(gas.u[TJ_R] == 0 && gas.u[TJ_PHI] == 0);
        assert_says(&table.notes.warnings, doubtful[i][2]);
    }
    gas_with("zone,T [K],gamma1,cs [cm/s],volume,weight", "1,2,3,4,5,6");
    ck_assert_str_eq(table.notes.warnings.text, "");
    assert_says(&table.notes.facts, "read: r [cm], rho [g/cm3], p [Ba]\n");
    assert_says(&table.notes.facts, "ignored: zone, T, gamma1, cs, volume, weight");
}
END_TEST

START_TEST(a_tracer_may_pass_its_bounds_by_round_off_alone) {
    ck_assert(gas_with("tracer", "1.0000000000000002").tracer == 1);
    ck_assert(gas_with("tracer", "-1e-18").tracer == 0);
    tj_error error = {0};
    ck_assert_int_eq(read_text("r rho p tracer\n1 1 1 1.01\n2 1 1 0\n", NULL, &error),
                     TJ_BAD_INPUT);
    assert_says(&error, "line 2, column tracer: 1.01 is above 1");
}
END_TEST

START_TEST(units_come_from_a_list_or_from_the_file) {
    static const char list[] = "-, r [km], pressure [Pa], rho [kg/m3]";
    static const char *const layouts[][2] = {
        {"a 1 5 4e4\nb 2 5 3e4\n", list},
        {"Model 7\nname;x;y;z\n# a comment\nfirst zone;1;5;4e4\nsecond;2;5;3e4\n", list},
        {"2\n1,1,5,4e4\n2,2,5,3e4\n", "- r[km] pressure[Pa] rho[kg/m3]"},
        {"log10_r [cm], log rho [g/cm3], logP [Ba]\n5,1.60205999132796,1.69897000433602\n6,1,1\n"},
        {"# %ECSV 1.0\n# ---\n# datatype:\n# - {name: r, unit: km, datatype: float64}\n"
         "# - name: rho\n#   unit: g / cm3\n#   datatype: float64\n"
         "# - {name: pressure, unit: 'kg / (m s2)', datatype: float64}\n"
         "r rho pressure\n1 40 5\n2 30 5\n"},
    };
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        tj_error error = {0};
        ck_assert_msg(read_text(layouts[i][0], layouts[i][1], &error) == TJ_OK, "%s", error.text);
        ck_assert_uint_eq(table.grid.table.rows, 2);
        assert_close(table.grid.axis[0][0] * TJ_UNIT_LENGTH, 1e5, 1e-12);
        assert_close(tj_gas_table_row(&table, 0).rho * TJ_UNIT_DENSITY, 40, 1e-12);
        assert_close(tj_gas_table_row(&table, 0).pressure * TJ_UNIT_PRESSURE, 50, 1e-12);
        ck_assert_str_eq(table.notes.warnings.text, "");
    }
}
END_TEST

START_TEST(a_list_that_does_not_fit_is_refused_or_doubted) {
    static const char rows[] = "1 1e-9 1e-12 0.1\n2 1e-9 1e-12 0.1\n";
    static const char *const refusals[][2] = {
        {"r, rho, -, v_r", "has no 'pressure'"},
        {"r, rho, pressure, v_r, tracer", "line 1 does not have the 5 columns"},
        {"r [g], rho, pressure, -", "column 1 (r) of the list: 'g' is not a unit of length"},
        {"r, rho, pressure, rho", "column 4 has the same name"},
        {"", "problem.columns="},
    };
    for (size_t i = 0; i < sizeof refusals / sizeof *refusals; i++) {
        tj_error error = {0};
        ck_assert_int_eq(read_text(rows, refusals[i][0], &error), TJ_BAD_INPUT);
        assert_says(&error, refusals[i][1]);
    }
    tj_error error = {0};
    ck_assert_int_eq(read_text(rows, "r, rho, pressure", &error), TJ_OK);
    assert_says(&table.notes.warnings, "has 4 columns, but the list has only the first 3");
    ck_assert_int_eq(read_text(rows, "r, rho, pressure, traser", &error), TJ_OK);
    assert_says(&table.notes.warnings, "traser, which is not used");
}
END_TEST

TEST_SUITE("gas file", every_way_to_give_the_speed_gives_the_same,
           a_column_that_may_be_a_velocity_is_not_ignored_in_silence,
           a_tracer_may_pass_its_bounds_by_round_off_alone, units_come_from_a_list_or_from_the_file,
           a_list_that_does_not_fit_is_refused_or_doubted)
