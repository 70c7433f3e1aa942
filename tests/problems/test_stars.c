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
    ck_assert_msg(tj_tabulated_read(star, &error) == TJ_OK, "%s", error.text);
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
    static const char *const meshes[] = {"mesh.n_theta=8", "mesh.n_theta=32",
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
    const tj_prim gas = tj_gas_table_at(&star.table, 3e10 / TJ_UNIT_LENGTH, TJ_PI / 6);
    const double lorentz = hypot(1, hypot(gas.u[TJ_R], gas.u[TJ_PHI]));
    assert_close(gas.u[TJ_R] / lorentz * TJ_CGS_LIGHT_SPEED, -1e6, 1e-12);
    assert_close(gas.u[TJ_PHI] / lorentz * TJ_CGS_LIGHT_SPEED, 0.01 * 3e10 * 0.5, 1e-12);
    tj_tabulated_release(&star);
}
END_TEST

TEST_SUITE("stars", every_zone_keeps_its_mass, the_mesh_holds_the_files_mass,
           a_star_falls_and_turns)
