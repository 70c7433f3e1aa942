/* Stellar models, through the table preset. The three fixtures hold one invented star. */
#include <string.h>

#include "base/units.h"
#include "problems/table.h"
#include "tests/scratch.h"
#include "tests/simulate.h"
#include "tests/suite.h"

#define INPUTS TEST_DATA "/inputs/"

/* From kepler.presn's column of mass, in g, and its outer radii in cm. */
static const double enclosed[] = {4.7602350366322361e32, 4.0747611913571945e33,
                                  8.0847831862161907e33, 1.0084081901601730e34,
                                  1.0536304230081793e34, 1.0536480358778148e34};
static const double faces[] = {1.04355e9, 4.1742e9, 1.04355e10, 2.0871e10, 3.13065e10, 4.1742e10};
static const char *const files[] = {INPUTS "kepler.presn", INPUTS "mesa_linear.data",
                                    INPUTS "mesa_log.data"};

static void read_star(tj_tabulated *star, const char *path) {
    tj_error error = {0};
    *star = (tj_tabulated){.file = path};
    ck_assert_msg(tj_tabulated_read(star, &(tj_sim_config){0}, &error) == TJ_OK, "%s", error.text);
}

START_TEST(every_zone_keeps_its_mass) {
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        tj_tabulated star;
        read_star(&star, files[i]);
        for (size_t k = 0; k < sizeof faces / sizeof *faces; k++) {
            assert_close(tj_tabulated_mass_inside(&star, faces[k] / TJ_UNIT_LENGTH) * TJ_UNIT_MASS,
                         enclosed[k], 2e-4);
        }
        assert_close(tj_grid_last(&star.table.grid, 0) * TJ_UNIT_LENGTH, faces[5], 1e-12);
        ck_assert_str_eq(star.table.notes.warnings.text, "");
        tj_tabulated_release(&star);
    }
}
END_TEST

START_TEST(the_mesh_holds_the_files_mass) {
    static const char *const meshes[] = {"mesh.n_theta=1", "mesh.n_theta=3;mesh.motion=fixed",
                                         "mesh.n_theta=8", "mesh.n_theta=32",
                                         "mesh.n_theta=1;mesh.n_r=64;mesh.motion=fixed"};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        for (size_t k = 0; k < sizeof meshes / sizeof *meshes; k++) {
            const outcome run = simulate("table", NULL, NULL, "problem.file=%s;time.max_steps=0;%s",
                                         files[i], meshes[k]);
            assert_close(2 * run.first.held.q[TJ_MASS] * TJ_UNIT_MASS, enclosed[5], 5e-3);
        }
    }
}
END_TEST

/* The star falls at 1e6 cm/s and turns at 0.01 rad/s. */
START_TEST(a_star_falls_and_turns) {
    tj_tabulated star;
    read_star(&star, files[0]);
    const tj_prim gas = tj_gas_table_at(&star.table, 3e10 / TJ_UNIT_LENGTH, TJ_PI / 6, 0);
    const double lorentz = hypot(1, hypot(gas.u[TJ_R], gas.u[TJ_PHI]));
    assert_close(gas.u[TJ_R] / lorentz * TJ_CGS_LIGHT_SPEED, -1e6, 1e-12);
    assert_close(gas.u[TJ_PHI] / lorentz * TJ_CGS_LIGHT_SPEED, 0.01 * 3e10 * 0.5, 1e-12);
    tj_tabulated_release(&star);
}
END_TEST

/* Two zones of 1e33 g inside 1e9 and 2e9 cm, as each code would write them. */
#define RHO_1 "238732.414637843"
#define RHO_2 "34104.6306625490"
#define KEPLER_NAMES                                                                               \
    "grid  cell mass  cell outer total mass  cell outer radius  cell outer velocity  cell "        \
    "density  cell pressure  cell angular velocity  cell Y_e  h1\n"
#define MESA_TOP "1 2\nmodel_number num_zones\n7 2\n\n1 2 3 4 5\n"

START_TEST(every_layout_gives_the_same_star) {
    static const char *const layouts[][2] = {
        {"# VERSION  10202\n#\n# " KEPLER_NAMES
         "# unit  g  g  cm  cm/sec  g/cm**3  dyn/cm**2  rad/sec      mass fraction\n"
         "0  ---  0  0  0  ---  ---  ---  ---  ---\n"
         "1  1e33  1e33  1e9  -1e7  " RHO_1 "  1e22  0.5  0.5  ---\n"
         "2  1e33  2e33  2e9  -3e7  " RHO_2 "  1e21  0.5  0.5  0.7\n"
         "wind  1e32  2.1e33  ---  ---  ---  ---  ---  ---  0.7\n"},
        {MESA_TOP "logR_cm logRho logP vel_km_per_s omega\n"
                  "9.30102999566398 4.53281335 21 -300 0.5\n9 5.37791139 22 -100 0.5\n"},
        {"r_outer [km],rho [g/cm3],p [Pa],v_r [km/s],omega [1/s]\n"
         "1e4," RHO_1 ",1e21,-100,0.5\n2e4," RHO_2 ",1e20,-300,0.5\n"},
        {"2\n1 1e33 1e9 1e9 " RHO_1 " -1e7 0.5 0.5 1e22\n2 2e33 2e9 1e8 " RHO_2
         " -3e7 0.5 0.5 1e21\n",
         "-, enclosed_mass [g], r_outer [cm], -, rho [g/cm3], v_r [cm/s], -, omega [rad/s], "
         "pressure [dyn/cm2]"},
    };
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        const scratch_file file = scratch_with(layouts[i][0]);
        tj_tabulated star = {.file = file.path, .columns = layouts[i][1]};
        tj_error error = {0};
        ck_assert_msg(tj_tabulated_read(&star, &(tj_sim_config){0}, &error) == TJ_OK, "%s",
                      error.text);
        ck_assert_str_eq(star.table.notes.warnings.text, "");
        assert_close(tj_tabulated_mass_inside(&star, INFINITY) * TJ_UNIT_MASS, 2e33, 1e-4);
        const tj_prim gas = tj_gas_table_at(&star.table, 1.5e9 / TJ_UNIT_LENGTH, TJ_PI / 2, 0);
        assert_close(gas.u[TJ_R] * TJ_CGS_LIGHT_SPEED, -2e7, 1e-3);
        assert_close(gas.u[TJ_PHI] * TJ_CGS_LIGHT_SPEED, 0.75e9, 1e-3);
        const tj_prim face = tj_gas_table_at(&star.table, 1e9 / TJ_UNIT_LENGTH, 0, 0);
        assert_close(face.pressure * TJ_UNIT_PRESSURE, 5.5e21, 1e-6);
        tj_tabulated_release(&star);
        (void)fclose(file.file);
    }
}
END_TEST

START_TEST(a_file_at_odds_with_itself_is_named) {
    static const struct {
        const char *text, *warning;
        double mass;
    } files_at_odds[] = {
        {KEPLER_NAMES "1: 0 1e33 1e9 0 " RHO_1 " 1e22 0 0 0\n2: 0 2e33 2e9 0 " RHO_1
                      " 1e21 0 0 0\n",
         "taken from the masses", 2e33},
        {KEPLER_NAMES "1: 0 4e33 1e9 0 " RHO_1 " 1e22 0 0 0\n2: 0 5e33 2e9 0 " RHO_2
                      " 1e21 0 0 0\n",
         "1.509 M_sun inside the first zone", 2e33},
        {MESA_TOP "radius_cm rho pressure\n1e9 " RHO_1 " 1e22\n", "cut short", 1e33},
    };
    for (size_t i = 0; i < sizeof files_at_odds / sizeof *files_at_odds; i++) {
        const scratch_file file = scratch_with(files_at_odds[i].text);
        tj_tabulated star;
        read_star(&star, file.path);
        const char *warnings = star.table.notes.warnings.text;
        ck_assert_msg(strstr(warnings, files_at_odds[i].warning), "%zu: %s", i, warnings);
        assert_close(tj_tabulated_mass_inside(&star, INFINITY) * TJ_UNIT_MASS,
                     files_at_odds[i].mass, 1e-4);
        tj_tabulated_release(&star);
        (void)fclose(file.file);
    }
}
END_TEST

START_TEST(the_velocity_is_the_column_that_has_one) {
    static const char *const ways[][3] = {
        {"v_kms", "-1000", ""},
        {"v", "-1e8", ""},
        {"u vel_km_per_s", "0 -1000", ""},
        {"velocity u_face u", "0 -1e8 -0.9e8", ""},
        {"velocity v_kms", "-1e8 5", "column v_kms is ignored: another column gives another"},
        {"velocity speed", "-1e8 5", "name it velocity, or vel_km_per_s, in the header"},
    };
    for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
        char text[512];
        (void)snprintf(text, sizeof text,
                       MESA_TOP "radius_cm rho pressure %s\n2e9 1 1e9 %s\n1e9 1 1e9 %s\n",
                       ways[i][0], ways[i][1], ways[i][1]);
        const scratch_file file = scratch_with(text);
        tj_tabulated star;
        read_star(&star, file.path);
        const tj_prim gas = tj_gas_table_at(&star.table, 1.5e9 / TJ_UNIT_LENGTH, 1, 0);
        assert_close(gas.u[TJ_R] * TJ_CGS_LIGHT_SPEED, -1e8, 1e-4);
        const char *warnings = star.table.notes.warnings.text;
        ck_assert_msg(*ways[i][2] ? strstr(warnings, ways[i][2]) != NULL : !*warnings, "%zu: %s", i,
                      warnings);
        tj_tabulated_release(&star);
        (void)fclose(file.file);
    }
}
END_TEST

/* 1000, 100 and 10 g/cm3 in shells out to 1, 2 and 3e9 cm. */
START_TEST(rows_that_close_no_zone_are_left_out) {
    const scratch_file falling = scratch_with("4 7.91682e30 3e9 0 10 0 0 0 1e17\n"
                                              "3 7.12095e30 2e9 0 999 0 0 0 1e18\n"
                                              "2 7.12094e30 2e9 0 100 0 0 0 1e18\n"
                                              "1 4.18879e30 1e9 0 1000 0 0 0 1e19\n"
                                              "0 0 0 0 0 0 0 0 0\n");
    const char *const paths[] = {INPUTS "repeated_radius.txt", INPUTS "centre_row.txt",
                                 falling.path};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        tj_tabulated star = {.file = paths[i],
                             .columns = "-, enclosed_mass [g], r_outer [cm], -, rho [g/cm3], "
                                        "v_r [cm/s], -, omega [rad/s], pressure [dyn/cm2]"};
        tj_error error = {0};
        ck_assert_msg(tj_tabulated_read(&star, &(tj_sim_config){0}, &error) == TJ_OK, "%s",
                      error.text);
        ck_assert_str_eq(star.table.notes.warnings.text, "");
        assert_close(tj_tabulated_mass_inside(&star, 3e9 / TJ_UNIT_LENGTH) * TJ_UNIT_MASS,
                     4 * TJ_PI / 3 * 1e27 * (1000 + 7 * 100 + 19 * 10), 2e-4);
        tj_tabulated_release(&star);
    }
}
END_TEST

START_TEST(the_radius_does_not_hang_on_a_wisp) {
    tj_tabulated star;
    read_star(&star, INPUTS "thin_last_zone.csv");
    assert_close(tj_grid_last(&star.table.grid, 0) * TJ_UNIT_LENGTH, 3.1e10, 1e-12);
    tj_tabulated_release(&star);
    const scratch_file two = scratch_with("r_outer [cm],rho [g/cm3],p [Ba]\n1e10,1e3,1e19\n"
                                          "2e10,10,1e16\n6e10,1e-5,1e8\n2e11,1e-6,1e6\n");
    read_star(&star, two.path);
    ck_assert_ptr_nonnull(strstr(star.table.notes.warnings.text, "but beyond 2e+10 cm"));
    tj_tabulated_release(&star);
}
END_TEST

TEST_SUITE("stars", the_velocity_is_the_column_that_has_one, rows_that_close_no_zone_are_left_out,
           the_radius_does_not_hang_on_a_wisp, every_layout_gives_the_same_star,
           a_file_at_odds_with_itself_is_named, every_zone_keeps_its_mass,
           the_mesh_holds_the_files_mass, a_star_falls_and_turns)
