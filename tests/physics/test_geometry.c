/* Tetrads, fluxes and sources, against the four-dimensional tensors written out in full. */
#include "physics/flux.h"
#include "physics/source.h"
#include "physics/tetrad.h"
#include "tests/random.h"
#include "tests/suite.h"

enum { TRIALS = 200, SPACETIMES = 5 };

static tj_spacetime spacetime_number(int index) {
    static const char *const names[] = {"minkowski", "isotropic", "trumpet", "kerr_schild"};
    return index < 4 ? named_spacetime(names[index], index == 3 ? 0.9 : 0) : twisted_spacetime;
}

/* In the coordinate basis (t, r, theta, phi). */
typedef struct {
    double g[4][4];
    double lapse, shift[4];
    double scale[4]; /* of the background: 1, r, r sin(theta) */
    double root_g;   /* sqrt(-g) */
} four_metric;

static four_metric four_metric_at(const tj_spacetime *spacetime, double r, double theta) {
    static const int pair[3][3] = {
        {TJ_RR, TJ_RT, TJ_RP}, {TJ_RT, TJ_TT, TJ_TP}, {TJ_RP, TJ_TP, TJ_PP}};
    const tj_metric_point p = tj_spacetime_at(spacetime, r, theta);
    four_metric m = {.lapse = p.lapse, .scale = {1, 1, r, r * sin(theta)}};
    m.root_g = p.lapse * tj_metric_volume(&p) * r * r * sin(theta);
    m.g[0][0] = -p.lapse * p.lapse;
    for (int j = 1; j < 4; j++) {
        m.shift[j] = p.shift[j - 1] / m.scale[j];
    }
    for (int j = 1; j < 4; j++) {
        for (int k = 1; k < 4; k++) {
            m.g[j][k] = p.gamma[pair[j - 1][k - 1]] * m.scale[j] * m.scale[k];
            m.g[0][j] = m.g[j][0] += m.g[j][k] * m.shift[k];
            m.g[0][0] += m.g[j][k] * m.shift[j] * m.shift[k];
        }
    }
    return m;
}

typedef struct {
    double up[4], down[4];
    double inertia;
} four_flow;

static four_flow four_flow_of(const four_metric *m, tj_eos eos, tj_prim prim) {
    double lorentz2 = 1;
    for (int j = 1; j < 4; j++) {
        for (int k = 1; k < 4; k++) {
            lorentz2 += m->g[j][k] * prim.u[j - 1] * prim.u[k - 1] / (m->scale[j] * m->scale[k]);
        }
    }
    four_flow f = {.up = {sqrt(lorentz2) / m->lapse},
                   .inertia = prim.rho + tj_eos_enthalpy(eos, prim.rho, prim.pressure).thermal};
    for (int j = 1; j < 4; j++) {
        f.up[j] = prim.u[j - 1] / m->scale[j] - f.up[0] * m->shift[j];
    }
    for (int a = 0; a < 4; a++) {
        for (int b = 0; b < 4; b++) {
            f.down[a] += m->g[a][b] * f.up[b];
        }
    }
    return f;
}

#define assert_near(value, expected, tolerance) ck_assert_double_eq_tol(value, expected, tolerance)

static tj_vector normal_first(const double v[3], tj_axis normal) {
    return (tj_vector){v[normal], v[tj_second_axis(normal)], v[tj_third_axis(normal)]};
}

START_TEST(tetrads_are_orthonormal) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < TRIALS; trial++) {
        tj_spacetime spacetime = spacetime_number(trial % SPACETIMES);
        const tj_metric_kind kind = spacetime.metric->kind;
        const tj_axis normal = (tj_axis)(trial % 3);
        const double r = between(rng, 1, 9);
        const double theta = between(rng, 0.1, 3);
        tj_metric_block block;
        tj_spacetime_sample_one(&spacetime, r, (tj_angle){sin(theta), cos(theta)}, &block);
        const tj_tetrad e = tj_tetrad_at(kind, &block, 0, normal);
        const tj_metric_point point = tj_spacetime_at(&spacetime, r, theta);
        assert_close(tj_tetrad_volume(e), tj_metric_volume(&point), 1e-14);

        /* A frame that keeps every vector's length is orthonormal. */
        const tj_prim prim = random_gas(rng, 1, 1, 3);
        const tj_vector v = normal_first(prim.u, normal);
        const tj_vector local = tj_vector_to_frame(kind, e, v);
        assert_close(sqrt(1 + tj_dot(local, local)), tj_metric_lorentz(&point, prim.u), 1e-14);
        const tj_vector lowered = tj_covector_from_frame(kind, e, local);
        assert_close(tj_dot(lowered, v), tj_dot(local, local), 1e-14);
        const tj_vector again =
            tj_vector_from_frame(kind, e, tj_covector_to_frame(kind, e, lowered));
        assert_near(again.n, v.n, 1e-13);
        assert_near(again.t, v.t, 1e-13);
        assert_near(again.phi, v.phi, 1e-13);
        /* Its other two axes lie in the face. */
        assert_near(tj_vector_to_frame(kind, e, (tj_vector){0, v.t, v.phi}).n, 0, 1e-15);
        tj_spacetime_free(&spacetime);
    }
    gsl_rng_free(rng);
}
END_TEST

/* sqrt(-g) (F^n - V F^t) for a unit of background area. */
static tj_cons exact_flux(const four_metric *m, tj_eos eos, tj_prim prim, int n, double speed) {
    const four_flow f = four_flow_of(m, eos, prim);
    const double weight = m->root_g * m->scale[n] / (m->scale[2] * m->scale[3]);
    const double face = speed / m->scale[n];
    const double through = f.up[n] - face * f.up[0];
    const double mass = weight * prim.rho * through;
    tj_cons flux = {{[TJ_MASS] = mass, [TJ_TRACER_MASS] = mass * prim.tracer}};
    for (int j = 1; j < 4; j++) {
        flux.q[j] =
            weight * (f.inertia * through * f.down[j] + (j == n ? prim.pressure : 0)) / m->scale[j];
    }
    flux.q[TJ_TAU] = weight * (f.inertia * m->lapse * f.up[0] * through +
                               prim.pressure * (m->shift[n] + face) / m->lapse) -
                     mass;
    return flux;
}

START_TEST(equal_states_give_the_exact_flux) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < TRIALS; trial++) {
        tj_spacetime spacetime = spacetime_number(trial % SPACETIMES);
        const tj_riemann_solver solver = {.eos = test_gases[trial / 20 % TEST_GASES],
                                          .kind = trial % 4 < 2 ? TJ_HLLC : TJ_HLLE,
                                          .normal = (tj_axis)(trial % 3)};
        const double theta = between(rng, 0.1, 3);
        double r[TJ_LANES];
        double speed[TJ_LANES];
        tj_prim prim[TJ_LANES];
        tj_face_block faces = {0};
        for (int i = 0; i < TJ_LANES; i++) {
            r[i] = between(rng, 1, 9);
            faces.riemann.base_speed[i] = speed[i] = between(rng, -0.3, 0.3);
            prim[i] = random_gas(rng, 1, log_between(rng, 1e-4, 3), log_between(rng, 0.01, 3));
            tj_rows_set_prim(&tj_fluid_variables, tj_block_rows(&faces.riemann.left), i, prim[i]);
            tj_rows_set_prim(&tj_fluid_variables, tj_block_rows(&faces.riemann.right), i, prim[i]);
        }
        const tj_gas gas = tj_gas_make(&spacetime, solver.eos, (tj_floors){0}, &tj_fluid_variables);
        tj_flux_solve(&gas, &solver, TJ_LANES, r, (tj_angle){sin(theta), cos(theta)}, &faces);
        for (int i = 0; i < TJ_LANES; i++) {
            const four_metric m = four_metric_at(&spacetime, r[i], theta);
            const tj_cons exact =
                exact_flux(&m, solver.eos, prim[i], 1 + (int)solver.normal, speed[i]);
            for (int v = 0; v < TJ_VARIABLES; v++) {
                assert_near(faces.riemann.flux.q[v][i], exact.q[v], 1e-11 * (1 + fabs(exact.q[v])));
            }
        }
        tj_spacetime_free(&spacetime);
    }
    gsl_rng_free(rng);
}
END_TEST

/* With the pressure's own term left out, momentum gains rho h u^a u^b d_i g_ab / 2. For the energy,
 * T^a_t is conserved, and tau + D = -(T^t_t - beta^j T^t_j) / alpha then fixes the source. */
static tj_cons exact_sources(const tj_spacetime *spacetime, tj_eos eos, tj_prim prim, double r,
                             double theta) {
    const double h = 1e-5;
    const four_metric m = four_metric_at(spacetime, r, theta);
    const four_flow f = four_flow_of(&m, eos, prim);
    tj_cons source = {{0}};
    for (int i = 1; i <= 2; i++) {
        const four_metric up = four_metric_at(spacetime, r + (i == 1) * h, theta + (i == 2) * h);
        const four_metric down = four_metric_at(spacetime, r - (i == 1) * h, theta - (i == 2) * h);
        for (int a = 0; a < 4; a++) {
            for (int b = 0; b < 4; b++) {
                source.q[i] += m.root_g * f.inertia * f.up[a] * f.up[b] *
                               (up.g[a][b] - down.g[a][b]) / (4 * h);
            }
        }
        const double d_root_g = (up.root_g - down.root_g) / (2 * h);
        source.q[TJ_TAU] += m.shift[i] / m.lapse * (source.q[i] + prim.pressure * d_root_g);
        for (int a = 0; a < 4; a++) {
            const double d_normal = (a == 0 ? 1 / up.lapse - 1 / down.lapse
                                            : down.shift[a] / down.lapse - up.shift[a] / up.lapse) /
                                    (2 * h);
            source.q[TJ_TAU] -= m.root_g * d_normal *
                                (f.inertia * f.up[i] * f.down[a] + (a == i ? prim.pressure : 0));
        }
    }
    return source;
}

START_TEST(sources_follow_from_the_four_metric) {
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < TRIALS; trial++) {
        tj_spacetime spacetime = spacetime_number(trial % SPACETIMES);
        const tj_eos eos = test_gases[trial / SPACETIMES % TEST_GASES];
        const double theta = between(rng, 0.1, 3);
        double r[TJ_LANES];
        tj_block prim;
        tj_source_block block = {.transverse = 1, .with_radial = true};
        for (int i = 0; i < TJ_LANES; i++) {
            r[i] = between(rng, 1, 9);
            block.volume[i] = r[i] * r[i] * sin(theta);
            block.mean_per_r[i] = 1 / r[i];
            const tj_prim gas = random_gas(rng, 1, between(rng, 0.1, 1), 1);
            tj_rows_set_prim(&tj_fluid_variables, tj_block_rows(&prim), i, gas);
            /* The faces pass just the cell's own flux. */
            const four_metric m = four_metric_at(&spacetime, r[i], theta);
            block.drift[i] = between(rng, -0.3, 0.3);
            const tj_cons flux = exact_flux(&m, eos, gas, 1, block.drift[i]);
            block.carried_energy[i] = block.volume[i] * (flux.q[TJ_MASS] + flux.q[TJ_TAU]);
            block.carried_momentum[i] = block.volume[i] * flux.q[TJ_S_R];
        }
        tj_source_evaluate(&spacetime, eos, TJ_LANES, r, (tj_angle){sin(theta), cos(theta)},
                           (tj_cotangent){1 / tan(theta), 1 / tan(theta), 1 / tan(theta)},
                           tj_block_rows(&prim), &block);
        for (int i = 0; i < TJ_LANES; i++) {
            const tj_cons exact = exact_sources(
                &spacetime, eos, tj_rows_prim(&tj_fluid_variables, tj_block_rows(&prim), i), r[i],
                theta);
            const double tolerance = 1e-5 * r[i] * r[i];
            assert_near(block.radial[i], exact.q[TJ_S_R], tolerance);
            assert_near(block.in_theta[i], exact.q[TJ_S_THETA], tolerance);
            assert_near(block.energy[i], exact.q[TJ_TAU], tolerance);
        }
        tj_spacetime_free(&spacetime);
    }
    gsl_rng_free(rng);
}
END_TEST

TEST_SUITE("geometry", tetrads_are_orthonormal, equal_states_give_the_exact_flux,
           sources_follow_from_the_four_metric)
