/* What is reported of a field near a spinning hole, against the stress-energy tensor of any field.
 */
#include "diagnostics/magnetisation.h"
#include "evolve/escape.h"
#include "tests/simulate.h"
#include "tests/suite.h"

static double product(const tj_metric_point *metric, const double *a, const double *b) {
    double sum = 0;
    for (tj_axis i = 0; i < TJ_DIMENSIONS; i++) {
        for (tj_axis j = 0; j < TJ_DIMENSIONS; j++) {
            sum += metric->gamma[tj_pair(i, j)] * a[i] * b[j];
        }
    }
    return sum;
}

/* The covariant time component of a four-vector. */
static double lowered(const tj_metric_point *metric, double time, const double *space) {
    return (product(metric, metric->shift, metric->shift) - tj_square(metric->lapse)) * time +
           product(metric, metric->shift, space);
}

static void check_cell(const tj_sim *sim, const tj_track *track, int cell) {
    const tj_fluid gas = tj_state_fluid(&track->now, cell);
    const tj_metric_point metric =
        tj_spacetime_at(&sim->spacetime, tj_state_centroid(&track->now, cell), track->wedge.centre);
    const double field[] = {0, 0, tj_cell_field(sim, track, cell) / sqrt(metric.gamma[TJ_PP])};
    const double lorentz = sqrt(1 + product(&metric, gas.u, gas.u));
    const double u_time = lorentz / metric.lapse;
    const double b_time = product(&metric, field, gas.u) / metric.lapse;
    double u[TJ_DIMENSIONS];
    double b[TJ_DIMENSIONS];
    for (int i = 0; i < TJ_DIMENSIONS; i++) {
        u[i] = gas.u[i] - u_time * metric.shift[i];
        b[i] = (field[i] + metric.lapse * b_time * u[i]) / lorentz;
    }
    const double b2 =
        (product(&metric, field, field) + tj_square(metric.lapse * b_time)) / tj_square(lorentz);
    assert_close(b2, gas.b * gas.b, 1e-12);

    const double inertia = gas.rho + tj_eos_enthalpy(sim->gas.eos, gas.rho, gas.pressure).thermal;
    const double flux = b[TJ_R] * lowered(&metric, b_time, b) -
                        (inertia + b2) * u[TJ_R] * lowered(&metric, u_time, u);
    assert_close(tj_terminal_lorentz(sim, track, cell), flux / (gas.rho * u[TJ_R]), 1e-11);

    const double magnetic = b2 * (lorentz * lorentz - 0.5) - tj_square(metric.lapse * b_time);
    const double tau = inertia * lorentz * lorentz - gas.pressure + magnetic - gas.rho * lorentz;
    assert_close(tj_cell_energy_shares(sim, track, cell).of[TJ_MAGNETIC], magnetic / tau, 1e-12);
}

static void check_cells(void *context, const tj_sim *sim, bool last) {
    const tj_track *track = &sim->mesh.tracks[sim->mesh.n_tracks / 2];
    for (int cell = 0; last && cell < track->count; cell++) {
        tj_state_set_prim(&track->now, cell,
                          (tj_prim){.rho = 2, .u = {1.5, -0.7, 1.1}, .pressure = 0.3, .b = -3});
        check_cell(sim, track, cell);
        ++*(int *)context;
    }
}

START_TEST(test_the_terminal_lorentz_factor_is_the_energy_flux_over_the_mass_flux) {
    int checked = 0;
    simulate("magnetic_torus", check_cells, &checked, "mesh.n_theta=8;time.max_steps=0");
    ck_assert_int_gt(checked, 4);
}
END_TEST

TEST_SUITE("escape", test_the_terminal_lorentz_factor_is_the_energy_flux_over_the_mass_flux)
