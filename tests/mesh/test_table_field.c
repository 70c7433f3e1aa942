/* The column b_phi, from the file to the gas that a mesh is given. */
#include <string.h>

#include "input/gas_reader.h"
#include "mesh/gas_table.h"
#include "tests/scratch.h"
#include "tests/suite.h"

static tj_status load(tj_gas_table *table, const char *text, bool field, const char *scalar,
                      tj_error *error) {
    tj_variables variables = tj_variables_make(field);
    if (scalar) {
        tj_variables_add_scalar(&variables, scalar);
    }
    const scratch_file file = scratch_with(text);
    const tj_status status =
        tj_gas_table_load(table, (tj_gas_source){file.path, .age = 1}, &variables, error);
    (void)fclose(file.file);
    if (status == TJ_OK) {
        tj_gas_table_settle(table, "table", NULL, 0);
    }
    return status;
}

static tj_gas_table table_of(const char *text, bool field, const char *scalar) {
    tj_gas_table table;
    tj_error error = {0};
    ck_assert_msg(load(&table, text, field, scalar, &error) == TJ_OK, "%s", error.text);
    return table;
}

static void assert_warning(const char *text, bool field, const char *words) {
    tj_gas_table table = table_of(text, field, NULL);
    const tj_error *warnings = &table.notes.warnings;
    ck_assert_msg(words ? strstr(warnings->text, words) != NULL : warnings->count == 0, "%s\n%s",
                  text, warnings->text);
    tj_gas_table_free(&table);
}

/* Motion along the field leaves it alone, and that across it is 0.6 c. */
START_TEST(the_field_is_the_normal_observers) {
    tj_gas_table table = table_of("r,rho,pressure,v_r,v_theta,v_phi,B_phi,ye\n"
                                  "1,1,1,0.36,0.48,0.7,-5,0.1\n2,1,1,0.36,0.48,0.7,-5,0.3\n",
                                  true, "ye");
    const tj_prim gas = tj_gas_table_on(&table, NULL, 1.5, 1, 0);
    assert_close(gas.b, -4, 1e-13);
    assert_close(gas.q[TJ_B + 1], 0.2, 1e-13);
    tj_gas_table_free(&table);
}
END_TEST

/* B^2 / 8 pi is the pressure, for 1e6 G. */
START_TEST(gauss_and_tesla_are_understood) {
    static const char *const texts[] = {
        "r [km],rho [g/cm3],p [dyn/cm2],b_phi [G]\n1,1,3.9788735773e10,1e6\n2,1,1,0\n",
        "r [km],rho [g/cm3],p [dyn/cm2],bphi_T\n1,1,3.9788735773e10,100\n2,1,1,0\n"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        tj_gas_table table = table_of(texts[i], true, NULL);
        const tj_prim gas = tj_gas_table_row(&table, 0);
        assert_close(0.5 * gas.b * gas.b, gas.pressure, 1e-9);
        ck_assert_int_eq(table.notes.warnings.count, 0);
        tj_gas_table_free(&table);
    }
}
END_TEST

START_TEST(sigma_stays_between_its_rows) {
    tj_gas_table wind = table_of("r,rho,pressure,b_phi\n1,1,1,2\n100,1e-4,1,0.02\n", true, NULL);
    tj_gas_table edge = table_of("r,rho,pressure,b_phi\n1,1,1,2\n2,1e-9,1,0\n", true, NULL);
    tj_gas_table flip = table_of("r,rho,pressure,b_phi\n1,1,1,3\n4,1,1,-1\n", true, NULL);
    assert_close(tj_gas_table_at(&wind, 5, 1, 0).b, 0.4, 1e-12);
    const tj_prim thin = tj_gas_table_at(&edge, 1.9, 1, 0);
    ck_assert(thin.b > 0 && thin.b * thin.b < 4 * thin.rho);
    assert_close(tj_gas_table_at(&flip, 2, 1, 0).b, 1, 1e-12);
    tj_gas_table_free(&wind);
    tj_gas_table_free(&edge);
    tj_gas_table_free(&flip);
}
END_TEST

START_TEST(a_table_without_the_column_has_no_field) {
    tj_gas_table table = table_of("r,rho,pressure,ye\n1,1,1,0.5\n2,1,1,0.5\n", true, "ye");
    const tj_prim gas = tj_gas_table_on(&table, NULL, 1.5, 1, 0);
    ck_assert(gas.b == 0 && gas.q[TJ_B + 1] == 0.5);
    tj_gas_table_free(&table);
}
END_TEST

/* Its checkpoints hold the digest, and must still resume. */
START_TEST(a_run_without_a_field_reads_what_it_would_without_the_column) {
    static const char with[] = "r,rho,pressure,b_phi\n1,1,1,2\n2,1,1,2\n";
    tj_gas_table bare = table_of("r,rho,pressure\n1,1,1\n2,1,1\n", false, NULL);
    tj_gas_table ignored = table_of(with, false, NULL);
    tj_gas_table scalar = table_of(with, false, "b_phi");
    ck_assert(ignored.digest == bare.digest);
    ck_assert(tj_gas_table_on(&scalar, NULL, 1.5, 1, 0).q[TJ_VARIABLES] == 2);
    ck_assert_int_eq(scalar.notes.warnings.count, 0);
    tj_gas_table_free(&bare);
    tj_gas_table_free(&ignored);
    tj_gas_table_free(&scalar);
}
END_TEST

START_TEST(no_field_is_lost_in_silence) {
    assert_warning("r,rho,pressure,b_phi\n1,1,1,0\n2,1,1,2\n", false, "hydro.field=toroidal");
    assert_warning("r,rho,pressure,b_phi [kG]\n1,1,1,0\n2,1,1,2\n", false, "hydro.field=toroidal");
    assert_warning("r_outer,rho,pressure,b_phi\n1,1,1,1\n2,1,1,2\n", false, "hydro.field=toroidal");
    assert_warning("r,rho,pressure,b_phi\n1,1,1,weak\n2,1,1,2\n", false, "b_phi is ignored");
    assert_warning("r,rho,pressure,b_phi\n1,1,1,0\n2,1,1,0\n", false, NULL);
    assert_warning("r,rho,pressure,sigma,b_r\n1,1,1,1,1\n2,1,1,1,1\n", false, NULL);
    assert_warning("r,rho,pressure,sigma\n1,1,1,1\n2,1,1,1\n", true, "as b_phi");
    assert_warning("r,rho,pressure,B [G]\n1,1,1,1\n2,1,1,1\n", true, "as b_phi");
    assert_warning("r,rho,pressure,b_phi,sigma\n1,1,1,1,1\n2,1,1,1,1\n", true, NULL);
    assert_warning("r,rho,pressure,b_phi,Br\n1,1,1,1,1\n2,1,1,1,1\n", true, "only the toroidal");
    assert_warning("r,rho,pressure,b_phi\n1,1,1,1e12\n2,1,1,1e12\n", true, "b_phi [G]");
}
END_TEST

START_TEST(a_field_that_cannot_be_read_is_refused) {
    static const char *const cases[][2] = {
        {"r,rho,pressure,b_phi\n1,1,1,weak\n2,1,1,2\n", "line 2, column 4 (b_phi)"},
        {"r,rho,pressure,b_phi [km]\n1,1,1,1\n2,1,1,2\n", "not a unit of magnetic field"},
        {"r_outer,rho,pressure,b_phi\n1,1,1,1\n2,1,1,2\n", "cannot hold a field"},
        {"v,mass,b_phi\n0.1,1,1\n0.2,1,1\n", "cannot hold a field"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        tj_gas_table table;
        tj_error error = {0};
        ck_assert_int_eq(load(&table, cases[i][0], true, NULL, &error), TJ_BAD_INPUT);
        ck_assert_msg(strstr(error.text, cases[i][1]), "%s", error.text);
    }
}
END_TEST

TEST_SUITE("table field", the_field_is_the_normal_observers, gauss_and_tesla_are_understood,
           sigma_stays_between_its_rows, a_table_without_the_column_has_no_field,
           a_run_without_a_field_reads_what_it_would_without_the_column,
           no_field_is_lost_in_silence, a_field_that_cannot_be_read_is_refused)
