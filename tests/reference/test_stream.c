/* The stream against the equations that it claims to solve, d_mu T^{mu nu} = 0 and the two
 * continuity equations, by finite differences in cylindrical coordinates (x, phi, z). */
#include "reference/stream.h"
#include "tests/suite.h"

enum { MASS, TRACER, ENERGY, MOMENTUM_X, MOMENTUM_Z, LAWS };
enum { T, X, Z, DIRECTIONS };

typedef struct {
    double flux[DIRECTIONS][LAWS]; /* times x */
    double hoop_stress;
} currents;

static currents currents_at(const ref_stream *stream, const double *at) {
    const double theta = atan2(at[X], at[Z]);
    const ref_stream_state gas = ref_stream_at(stream, at[T], hypot(at[X], at[Z]), theta);
    const double u[DIRECTIONS] = {
        sqrt(1 + gas.u_r * gas.u_r + gas.u_theta * gas.u_theta + gas.u_phi * gas.u_phi),
        gas.u_r * sin(theta) + gas.u_theta * cos(theta),
        gas.u_r * cos(theta) - gas.u_theta * sin(theta)};
    const double inertia = gas.rho + stream->gamma / (stream->gamma - 1) * gas.pressure;
    currents result = {.hoop_stress = inertia * gas.u_phi * gas.u_phi + gas.pressure};
    for (int d = 0; d < DIRECTIONS; d++) {
        result.flux[d][MASS] = at[X] * gas.rho * u[d];
        result.flux[d][TRACER] = result.flux[d][MASS] * gas.tracer;
        for (int k = 0; k < DIRECTIONS; k++) {
            const double metric = k != d ? 0 : k == T ? -1 : 1;
            result.flux[d][ENERGY + k] = at[X] * (inertia * u[d] * u[k] + metric * gas.pressure);
        }
    }
    return result;
}

static void assert_solves(ref_stream stream) {
    const double step = 1e-5;
    double at[DIRECTIONS] = {0.7, 1.8, 0.6};
    double residual[LAWS] = {[MOMENTUM_X] = -currents_at(&stream, at).hoop_stress};
    for (int d = 0; d < DIRECTIONS; d++) {
        for (int side = -1; side <= 1; side += 2) {
            at[d] += side * step;
            for (int law = 0; law < LAWS; law++) {
                residual[law] += side * currents_at(&stream, at).flux[d][law] / (2 * step);
            }
            at[d] -= side * step;
        }
    }
    for (int law = 0; law < LAWS; law++) {
        ck_assert_double_eq_tol(residual[law], 0, 1e-7);
    }
}

START_TEST(a_bump_is_carried_along) {
    assert_solves((ref_stream){0.6, 0.5, 4.0 / 3, 1, 0.5, 2, 0, 0});
}
END_TEST

START_TEST(pressure_holds_the_rotation) {
    assert_solves((ref_stream){-0.8, 0.5, 5.0 / 3, 0, 0.5, 2, 1, 0.3});
}
END_TEST

TEST_SUITE("stream", a_bump_is_carried_along, pressure_holds_the_rotation)
