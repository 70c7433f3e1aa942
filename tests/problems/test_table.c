#include <string.h>

#include "base/units.h"
#include "reference/nozzle.h"
#include "tests/scratch.h"
#include "tests/simulate.h"
#include "tests/suite.h"

static const char thin_gas[] = "r,rho,pressure\n10,1e-6,1e-9\n100,1e-6,1e-9\n";

/* The n = 1 polytrope, rho = sin(r) / r, holds the mass 4 pi^2. */
START_TEST(a_coarse_star_keeps_its_mass) {
    const scratch_file star = scratch_with("r rho pressure\n");
    for (int i = 49; i >= 0; i--) {
        const double r = TJ_PI * i / 50;
        const double rho = i > 0 ? sin(r) / r : 1;
        (void)fprintf(star.file, "%.17g %.17g %.17g\n", r, rho, 1e-3 * rho * rho);
    }
    ck_assert_int_eq(fflush(star.file), 0);
    static const char *const meshes[] = {"mesh.n_theta=8",
                                         "mesh.n_theta=1;mesh.n_r=16;mesh.r_max=9",
                                         "mesh.n_theta=4;mesh.spacing=uniform;mesh.r_max=4"};
    for (size_t i = 0; i < sizeof meshes / sizeof *meshes; i++) {
        const outcome run = simulate("table", NULL, NULL, "problem.file=%s;time.max_steps=0;%s",
                                     star.path, meshes[i]);
        assert_close(run.first.held.q[TJ_MASS], 2 * TJ_PI * TJ_PI, 5e-3);
    }
    (void)fclose(star.file);
}
END_TEST

/* rho = (1 + 3 cos^2 theta) / r^2 has the mean 2 / r^2 on a sphere. */
START_TEST(a_grid_keeps_its_mass) {
    const scratch_file grid = scratch_with("theta [deg],r,rho,pressure\n");
    for (int i = 0; i <= 6; i++) {
        for (int degrees = 1; degrees < 180; degrees += 2) {
            const double rho = (1 + 3 * pow(cos(degrees * TJ_PI / 180), 2)) / pow(4, i);
            (void)fprintf(grid.file, "%d,%d,%.17g,1e-5\n", degrees, 1 << i, rho);
        }
    }
    ck_assert_int_eq(fflush(grid.file), 0);
    const outcome run =
        simulate("table", NULL, NULL,
                 "problem.file=%s;time.max_steps=0;mesh.n_theta=6;mesh.theta_max=pi", grid.path);
    assert_close(run.first.held.q[TJ_MASS], 8 * TJ_PI * 63, 1e-3);
    (void)fclose(grid.file);
}
END_TEST

START_TEST(the_medium_beyond_is_a_power_law) {
    const scratch_file gas = scratch_with(thin_gas);
    const outcome run = simulate("table", NULL, NULL,
                                 "problem.file=%s;time.max_steps=0;mesh.n_theta=4;mesh.r_max=500;"
                                 "problem.ambient_rho=2e-7;problem.ambient_slope=2",
                                 gas.path);
    assert_close(run.first.held.q[TJ_MASS], 2 * TJ_PI * (1e-6 * 999e3 / 3 + 2e-7 * 1e4 * 400),
                 1e-3);
    (void)fclose(gas.file);
}
END_TEST

static void check_speed(void *context, const tj_sim *sim, bool last) {
    (void)context, (void)last;
    const tj_track *track = &sim->mesh.tracks[2];
    const double r = tj_centroid(track->now.face[0], track->now.face[1]);
    const tj_metric_point metric = tj_spacetime_at(&sim->spacetime, r, track->wedge.centre);
    const tj_prim gas = tj_state_prim(&track->now, 0);
    const double lorentz = 1 / sqrt(1 - 0.49);
    assert_close(tj_metric_lorentz(&metric, gas.u), lorentz, 1e-12);
    /* The measured azimuthal speed is the covariant component over the length of d/dphi. */
    const double *g = metric.gamma;
    assert_close(g[TJ_RP] * gas.u[0] + g[TJ_TP] * gas.u[1] + g[TJ_PP] * gas.u[2],
                 0.6 * lorentz * sqrt(g[TJ_PP]), 1e-12);
}

START_TEST(velocities_are_the_normal_observers_in_every_metric) {
    const scratch_file gas = scratch_with("r rho pressure v_r v_theta v_phi\n"
                                          "3 1 1 -0.3 0.2 0.6\n9 1 1 -0.3 0.2 0.6\n");
    for (int m = 0; tj_metric_at(m); m++) {
        simulate("table", check_speed, NULL,
                 "problem.file=%s;time.max_steps=0;mesh.n_theta=4;mesh.samples=1;"
                 "spacetime.metric=%s;spacetime.mass=1;spacetime.spin=%g",
                 gas.path, tj_metric_at(m)->name, tj_metric_at(m)->kind == TJ_GENERAL ? 0.9 : 0);
    }
    (void)fclose(gas.file);
}
END_TEST

static double engine_energy(const tj_totals *totals) {
    const double *engine = totals->ledger.account[TJ_ACCOUNT_ENGINE];
    return engine[TJ_TAU] + engine[TJ_MASS];
}

/* Of the nozzle, outside r = 10. A slicing with a shift has another isotropic radius there. */
static double nozzle_share(const tj_metric *metric) {
    ref_nozzle nozzle = {
        .power = 1, .decay_time = 1e30, .eta = 100, .lorentz = 5, .radius = 20, .mass = 1};
    if (metric->kind == TJ_GENERAL) {
        nozzle.slicing = REF_KERR_SCHILD;
        nozzle.spin = 0.9;
    } else if (strcmp(metric->name, "trumpet") == 0) {
        nozzle.slicing = REF_TRUMPET;
    }
    return ref_nozzle_injection(&nozzle, 10, 1).energy;
}

/* The table's area is 0.0535, of which 0.0035 is a flare far shorter than a step. */
START_TEST(the_engine_and_moving_boundaries_work_in_every_metric) {
    const scratch_file gas = scratch_with(thin_gas);
    const scratch_file power =
        scratch_with("t power\n5 0\n25 2e-3\n55 0\n60 0\n60.001 3.5\n60.002 0\n");
    for (int m = 0; tj_metric_at(m); m++) {
        const outcome run = simulate(
            "table", NULL, NULL,
            "problem.file=%s;engine.power_file=%s;mesh.n_theta=6;mesh.r_max=160;time.end=500;"
            "engine.radius=20;engine.angle=0.3;problem.ambient_rho=1e-8;boundary.cut_radius=30;"
            "boundary.inner_fraction=0.2;spacetime.metric=%s;spacetime.mass=1;spacetime.spin=%g",
            gas.path, power.path, tj_metric_at(m)->name,
            tj_metric_at(m)->kind == TJ_GENERAL ? 0.9 : 0);
        assert_close(engine_energy(&run.last), 0.0535 * nozzle_share(tj_metric_at(m)), 1e-9);
        ck_assert_double_lt(fabs(tj_totals_residual(&run.last, TJ_MASS)),
                            1e-12 * run.first.held.q[TJ_MASS]);
        ck_assert_double_gt(run.stats.r_min, 35);
        ck_assert_double_gt(run.stats.r_max, 300);
        ck_assert_double_lt(run.stats.shock_radius, 0.8 * run.stats.r_max);
    }
    (void)fclose(gas.file);
    (void)fclose(power.file);
}
END_TEST

static void note_start(void *context, const tj_sim *sim, bool last) {
    (void)last;
    *(tj_mesh_stats *)context = sim->stats;
}

/* Each problem's own initial data, with an engine and an inflow in scale with its domain. */
START_TEST(the_engine_and_inflow_work_with_every_problem) {
    static const char *const presets[] = {"jet", "blast", "bondi", "torus", "afterglow"};
    for (size_t i = 0; i < sizeof presets / sizeof *presets; i++) {
        tj_mesh_stats start;
        const outcome still =
            simulate(presets[i], note_start, &start, "mesh.n_theta=4;time.max_steps=0");
        const double dt = 1 / start.rate;
        const double power = 1e-3 * still.first.held.q[TJ_TAU] / start.r_max;
        const scratch_file table = scratch_with("t power rho pressure v_r tracer\n");
        for (int row = 0; row < 2; row++) {
            (void)fprintf(table.file, "%.17g %.17g %.17g %.17g 0.9 1\n",
                          still.time + 1e3 * row * dt, fabs(power), 1e-3 * still.first.rho_max,
                          1e-4 * still.first.rho_max);
        }
        ck_assert_int_eq(fflush(table.file), 0);
        const outcome run = simulate(presets[i], NULL, NULL,
                                     "mesh.n_theta=4;time.max_steps=20;engine.power_file=%s;"
                                     "engine.radius=%.17g;engine.angle=0.5;boundary.inflow_file=%s;"
                                     "boundary.inner=outflow",
                                     table.path, 1.3 * start.r_min, table.path);
        ck_assert_double_gt(engine_energy(&run.last), 0);
        ck_assert_double_eq(run.stats.r_min, start.r_min);
        ck_assert_double_lt(fabs(tj_totals_residual(&run.last, TJ_MASS)),
                            1e-12 * run.last.held.q[TJ_MASS]);
        (void)fclose(table.file);
    }
}
END_TEST

/* The density rises as 2^(t / 20) from t = 10 to 50, and falls as exp(-theta). */
START_TEST(inflow_follows_its_table_in_time_and_angle) {
    const scratch_file gas = scratch_with(thin_gas);
    const scratch_file inflow = scratch_with("t theta rho pressure v_r tracer\n");
    for (int row = 0; row < 4; row++) {
        (void)fprintf(inflow.file, "%d %d %.17g 1e-3 0.8 1\n", row < 2 ? 10 : 50, row % 2 * 2,
                      (row < 2 ? 1 : 4) * exp(-(row % 2) * 2.0));
    }
    ck_assert_int_eq(fflush(inflow.file), 0);
    const outcome run = simulate("table", NULL, NULL,
                                 "problem.file=%s;boundary.inflow_file=%s;mesh.n_theta=24;"
                                 "time.end=70",
                                 gas.path, inflow.path);
    const double over_time = 3 * 20 / log(2);
    const double over_angle = TJ_PI * (1 - exp(-TJ_PI / 2));
    assert_close(run.last.held.q[TJ_TRACER_MASS], 100 * (0.8 / 0.6) * over_time * over_angle, 1e-2);
    (void)fclose(gas.file);
    (void)fclose(inflow.file);
}
END_TEST

TEST_SUITE("table", a_coarse_star_keeps_its_mass, a_grid_keeps_its_mass,
           the_medium_beyond_is_a_power_law, velocities_are_the_normal_observers_in_every_metric,
           the_engine_and_moving_boundaries_work_in_every_metric,
           the_engine_and_inflow_work_with_every_problem,
           inflow_follows_its_table_in_time_and_angle)
