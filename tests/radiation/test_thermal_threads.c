#include <omp.h>
#include <string.h>

#include "radiation/thermal/seeing.h"
#include "tests/suite.h"

enum { RINGS = 6, SECTORS = 4, CELLS = 12, TIMES = 8 };

/* Lumpy, warm ejecta in three dimensions, at t = 1e6. */
static tj_ejecta *lumpy_ejecta(const tj_thermal_config *config) {
    static double faces[CELLS + 1];
    static double prim[TJ_VARIABLES][CELLS];
    static double mass[RINGS * SECTORS][CELLS];
    for (int i = 0; i < CELLS; i++) {
        const double v = 0.3 * (i + 0.5) / CELLS;
        faces[i + 1] = 0.3e6 * (i + 1) / CELLS;
        prim[TJ_RHO][i] = 1e-19;
        prim[TJ_PRESSURE][i] = 1e-24;
        prim[TJ_U_R][i] = v / sqrt(1 - v * v);
    }
    tj_flow_track tracks[RINGS * SECTORS];
    for (int j = 0; j < RINGS * SECTORS; j++) {
        const int ring = j / SECTORS;
        const double breadth = 2 * TJ_PI / SECTORS;
        const tj_wedge whole = tj_wedge_make(TJ_PI * ring / RINGS, TJ_PI * (ring + 1) / RINGS);
        tracks[j] = (tj_flow_track){tj_wedge_sector(whole, (j % SECTORS + 0.5) * breadth, breadth),
                                    CELLS, faces, faces + 1, .mass = mass[j]};
        for (int v = 0; v < TJ_VARIABLES; v++) {
            tracks[j].prim[v] = prim[v];
        }
        for (int i = 0; i < CELLS; i++) {
            mass[j][i] = 1e-5 * (1 + (7 * j + i) % 5);
        }
    }
    const tj_flow_cells flow = {RINGS * SECTORS, tracks, .eos = {.kind = TJ_EOS_RC}};
    tj_ejecta *ejecta = NULL;
    tj_error error = {0};
    ck_assert_msg(tj_ejecta_make(&flow, config, &ejecta, &error) == TJ_OK, "%s", error.text);
    return ejecta;
}

typedef struct {
    double values[TIMES][3];
} light_curve;

/* There are more packets than one batch holds. */
static light_curve light_on(int threads, int seed) {
    const tj_radiation_config config = {.energy_scale = 1,
                                        .density_scale = 1,
                                        .phi_obs = 1,
                                        .thermal = {.opacity = 1,
                                                    .heating = TJ_HEATING_R_PROCESS,
                                                    .opacity_scale = 1,
                                                    .heating_scale = 1,
                                                    .packets = 70000,
                                                    .seed = seed}};
    omp_set_num_threads(threads);
    tj_ejecta *ejecta = lumpy_ejecta(&config.thermal);
    tj_thermal_table *table = NULL;
    ck_assert(tj_thermal_transport(ejecta, &config.thermal, &table, &(tj_error){0}) == TJ_OK);
    tj_thermal_curve curve;
    tj_thermal_curve_make(&curve, table, &config, 0.7);
    light_curve seen;
    for (int i = 0; i < TIMES; i++) {
        const tj_thermal_light light = tj_thermal_curve_at(&curve, ldexp(3000, i));
        ck_assert(light.luminosity > 0);
        memcpy(seen.values[i], (double[]){light.luminosity, light.temperature, light.noise},
               sizeof seen.values[i]);
    }
    tj_thermal_table_free(table);
    tj_ejecta_free(ejecta);
    return seen;
}

static bool same(light_curve a, light_curve b) {
    bool equal = true;
    for (int k = 0; k < 3 * TIMES; k++) {
        equal = equal && a.values[k / 3][k % 3] == b.values[k / 3][k % 3];
    }
    return equal;
}

START_TEST(the_bits_depend_on_the_seed_and_not_on_the_threads) {
    const light_curve one = light_on(1, 1);
    ck_assert(same(one, light_on(2, 1)));
    ck_assert(!same(one, light_on(2, 2)));
}
END_TEST

TEST_SUITE("thermal threads", the_bits_depend_on_the_seed_and_not_on_the_threads)
