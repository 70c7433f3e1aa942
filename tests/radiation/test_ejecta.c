/* From cells to velocity space, and the geometry of that space. */
#include <stdlib.h>

#include "radiation/thermal/ray.h"
#include "tests/radiation/homologous.h"
#include "tests/random.h"
#include "tests/suite.h"

static const homologous ball = {.mass = 0.02,
                                .speed = 0.3,
                                .age = 50,
                                .temperature = 1e-5,
                                .cells = 40,
                                .rings = 12,
                                .sectors = 1};

static tj_ejecta *ejecta_of(const tj_flow_cells *flow, double opacity) {
    tj_ejecta *ejecta = NULL;
    const tj_thermal_config config = {.opacity = opacity};
    ck_assert(tj_ejecta_make(flow, &config, &ejecta, &(tj_error){0}) == TJ_OK);
    return ejecta;
}

static double mass_on_grid(const tj_ejecta *ejecta) {
    double mass = 0;
    for (int c = 0; c < tj_vgrid_cells(&ejecta->grid); c++) {
        mass += ejecta->cell[c].mass / TJ_UNIT_MASS;
    }
    return mass;
}

/* In s^2, for an opacity of 1. */
static double even_extinction(homologous shape) {
    const double chi = atanh(shape.speed);
    return shape.mass * TJ_UNIT_MASS /
           (TJ_PI * (sinh(2 * chi) - 2 * chi) * tj_square(TJ_CGS_LIGHT_SPEED));
}

START_TEST(a_ball_is_even_wherever_its_centre_is) {
    const tj_xyz centres[] = {{0, 0, 0}, {0, 0, 0.3}, {0.2, -0.15, 0.1}};
    for (int k = 0; k < 3; k++) {
        homologous shape = ball;
        shape.centre = centres[k];
        shape.sectors = k == 2 ? 24 : 1;
        tj_flow_cells flow = homologous_flow(shape);
        tj_ejecta *ejecta = ejecta_of(&flow, 1);
        /* The medium is far heavier, and is left out. */
        assert_close(mass_on_grid(ejecta), shape.mass, 1e-3);
        assert_close(ejecta->figures.age * TJ_UNIT_TIME, shape.age, 1e-4);
        ck_assert(ejecta->figures.disorder < 1e-4);
        double error2 = 0;
        for (int c = 0; c < tj_vgrid_cells(&ejecta->grid); c++) {
            if (ejecta->grid.speed[c % ejecta->grid.count[TJ_R] + 1] < 0.85 * shape.speed) {
                error2 += ejecta->cell[c].mass / (shape.mass * TJ_UNIT_MASS) *
                          tj_square(ejecta->cell[c].extinction / even_extinction(shape) - 1);
            }
        }
        ck_assert_msg(sqrt(error2) < 0.05, "centre %d: lumps of %g", k, sqrt(error2));
        tj_ejecta_free(ejecta);
        homologous_free(&flow);
    }
}
END_TEST

START_TEST(a_hemisphere_has_a_mirror_image_if_that_is_asked_for) {
    homologous shape = ball;
    shape.half = true;
    tj_flow_cells flow = homologous_flow(shape);
    for (int images = 1; images <= 2; images++) {
        flow.mirror = images == 2;
        tj_ejecta *ejecta = ejecta_of(&flow, 1);
        assert_close(mass_on_grid(ejecta), 0.5 * images * shape.mass, 1e-6);
        assert_close(ejecta->figures.mass, 0.5 * images * shape.mass, 1e-12);
        assert_close(ejecta->figures.heat, 3 * shape.temperature * ejecta->figures.mass, 1e-12);
        const int south = tj_vgrid_cells(&ejecta->grid) - ejecta->grid.count[TJ_R] + 5;
        ck_assert((ejecta->cell[south].mass > 0) == flow.mirror);
        tj_ejecta_free(ejecta);
    }
    homologous_free(&flow);
}
END_TEST

START_TEST(the_opacity_follows_ye) {
    tj_flow_cells flow = homologous_flow(ball);
    tj_ejecta *ejecta = ejecta_of(&flow, TJ_OPACITY_OF_YE);
    const int north = 10;
    const int south = tj_vgrid_cells(&ejecta->grid) - ejecta->grid.count[TJ_R] + 10;
    assert_close(ejecta->cell[north].extinction, 0.96 * even_extinction(ball), 0.01);
    assert_close(ejecta->cell[south].extinction, 32.2 * even_extinction(ball), 0.01);
    tj_ejecta_free(ejecta);
    homologous_free(&flow);
}
END_TEST

/* The edge is at 0.3 c and 40 M, from where gas needs about 0.22 c to escape. */
START_TEST(a_black_hole_keeps_the_slow_gas_and_slows_the_rest) {
    homologous shape = ball;
    shape.age = 40 / shape.speed * TJ_UNIT_TIME;
    tj_flow_cells flow = homologous_flow(shape);
    tj_spacetime hole = named_spacetime("isotropic", 0);
    flow.spacetime = &hole;
    double mass = 0;
    double speed2 = 0;
    for (int j = 0; j < flow.n_tracks; j++) {
        const tj_flow_track *track = &flow.tracks[j];
        for (int i = 0; i < shape.cells; i++) {
            const double half = 1 / (track->r_inner[i] + track->r_outer[i]);
            const double u = tj_square(1 + half) * track->prim[TJ_U_R][i];
            const double energy = (1 - half) / (1 + half) * sqrt(1 + u * u);
            mass += energy > 1 ? track->mass[i] : 0;
            speed2 += energy > 1 ? track->mass[i] * (1 - 1 / (energy * energy)) : 0;
        }
    }
    const tj_ejecta_figures figures = tj_ejecta_measure(&flow);
    ck_assert(mass < 0.7 * shape.mass);
    assert_close(figures.mass, mass, 1e-9);
    assert_close(figures.speed, sqrt(speed2 / mass), 0.01);
    tj_spacetime_free(&hole);
    homologous_free(&flow);
}
END_TEST

static tj_xyz any_direction(gsl_rng *rng) {
    return tj_triad_at(acos(between(rng, -1, 1)), between(rng, 0, 2 * TJ_PI)).axis[0];
}

static tj_vgrid_place place_of(const tj_vgrid *grid, tj_xyz v) {
    return (tj_vgrid_place){{tj_vgrid_find(grid, TJ_R, atanh(tj_xyz_length(v))),
                             tj_vgrid_find(grid, TJ_THETA, acos(v.z / tj_xyz_length(v))),
                             tj_vgrid_find(grid, TJ_PHI, TJ_PI + atan2(-v.y, -v.x))}};
}

/* Against the light's place in Minkowski space, half way through each cell. */
static void follow_ray(const tj_vgrid *grid, tj_xyz v, tj_xyz n) {
    const double t = 7;
    tj_ray ray;
    tj_ray_begin(&ray, grid, place_of(grid, v), v, n, t * t * (1 - tj_xyz_dot(v, v)));
    assert_close(tj_ray_arrival(&ray), t - t * tj_xyz_dot(n, v), 1e-12);
    for (;;) {
        const double entry = t / (1 - ray.s);
        const int axis = tj_ray_axis(&ray);
        const tj_vgrid_place beyond = tj_ray_reach(&ray, grid, axis);
        const double exit = t / (1 - ray.s);
        const double middle = 0.5 * (entry + exit);
        const tj_xyz gas =
            tj_xyz_scaled(tj_xyz_sum(tj_xyz_scaled(v, t), n, middle - t), 1 / middle);
        const tj_xyz x = tj_xyz_sum(tj_xyz_scaled(v, t), n, exit - t);
        ck_assert_int_eq(tj_vgrid_index(grid, ray.place),
                         tj_vgrid_index(grid, place_of(grid, gas)));
        assert_close(1 / tj_ray_youth(&ray), exit * exit - tj_xyz_dot(x, x), 1e-10);
        if (beyond.at[TJ_R] == grid->count[TJ_R]) {
            assert_close(tj_xyz_length(x) / exit, grid->speed[grid->count[TJ_R]], 1e-10);
            return;
        }
        tj_ray_cross(&ray, grid, axis, beyond);
    }
}

START_TEST(a_ray_is_always_in_the_cell_that_it_names) {
    homologous shape = ball;
    shape.speed = 0.9;
    shape.sectors = 7;
    tj_flow_cells flow = homologous_flow(shape);
    tj_ejecta *ejecta = ejecta_of(&flow, 1);
    gsl_rng *rng = seeded();
    for (int k = 0; k < 300; k++) {
        const tj_xyz v = tj_xyz_scaled(any_direction(rng), between(rng, 0, 0.89));
        follow_ray(&ejecta->grid, v, any_direction(rng));
    }
    gsl_rng_free(rng);
    tj_ejecta_free(ejecta);
    homologous_free(&flow);
}
END_TEST

TEST_SUITE("ejecta", a_ball_is_even_wherever_its_centre_is,
           a_hemisphere_has_a_mirror_image_if_that_is_asked_for, the_opacity_follows_ye,
           a_black_hole_keeps_the_slow_gas_and_slows_the_rest,
           a_ray_is_always_in_the_cell_that_it_names)
