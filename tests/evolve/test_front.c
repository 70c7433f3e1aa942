/* Faces that ride on strong shocks. */
#include "reference/riemann.h"
#include "tests/simulate.h"
#include "tests/suite.h"

/* The outermost gas that is not as it was at the outer boundary. */
typedef struct {
    double radius; /* of its outer face */
    double rho;
    double spread; /* of that radius between the tracks */
    double lead;   /* the largest radius / time so far */
} front;

static void find_front(void *context, const tj_sim *sim, bool last) {
    (void)last;
    front *found = context;
    double least = INFINITY;
    found->radius = 0;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        const double *pressure = track->now.prim[TJ_PRESSURE];
        int cell = track->count - 1;
        while (cell > 0 && pressure[cell] < 2 * pressure[track->count - 1]) {
            cell--;
        }
        found->radius = fmax(found->radius, track->now.face[cell + 1]);
        found->rho = track->now.prim[TJ_RHO][cell];
        least = fmin(least, track->now.face[cell + 1]);
    }
    found->spread = found->radius - least;
    found->lead = fmax(found->lead, found->radius / sim->clock.time);
}

START_TEST(test_a_strong_shock_is_one_face_at_the_exact_place) {
    ref_riemann exact;
    ck_assert(ref_riemann_solve(&exact, 5.0 / 3, (ref_gas){10, 40.0 / 3, 0, 0},
                                (ref_gas){1, 1e-6, 0, 0}));
    front found = {0};
    simulate("riemann", find_front, &found,
             "mesh.motion=moving;mesh.follow_shocks=true;mesh.n_r=200;hydro.gamma=5/3;time.end=0.4;"
             "problem.left_rho=10;problem.left_pressure=40/3;problem.right_rho=1;"
             "problem.right_pressure=1e-6");
    assert_close(found.radius - 1e6, 0.4 * exact.right.head, 2e-3);
    assert_close(found.rho, exact.right.star.rho, 0.01);
}
END_TEST

START_TEST(test_a_spherical_front_stays_spherical_and_behind_light) {
    front found = {0};
    const outcome end =
        simulate("afterglow", find_front, &found,
                 "mesh.n_theta=6;mesh.n_r=40;problem.theta_jet=pi/2;problem.lorentz=100;"
                 "time.end=100 d;radiation.frequencies=");
    ck_assert_double_lt(found.lead, 1);
    ck_assert_double_lt(found.spread, 1e-3 * (end.time - found.radius));
}
END_TEST

START_TEST(test_an_oblique_front_conserves_energy) {
    const outcome end =
        simulate("afterglow", NULL, NULL,
                 "mesh.n_theta=8;problem.lorentz=10;problem.theta_jet=0.3;time.end=500 d;"
                 "radiation.frequencies=");
    const double energy = end.first.held.q[TJ_TAU];
    ck_assert_double_eq_tol(tj_totals_residual(&end.last, TJ_TAU), 0, 1e-12 * energy);
    ck_assert_double_eq_tol(end.last.ledger.account[TJ_ACCOUNT_FLOOR][TJ_TAU], 0, 1e-9 * energy);
}
END_TEST

TEST_SUITE("front", test_a_strong_shock_is_one_face_at_the_exact_place,
           test_a_spherical_front_stays_spherical_and_behind_light,
           test_an_oblique_front_conserves_energy)
