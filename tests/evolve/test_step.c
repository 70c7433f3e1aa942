/* The step as a whole, on a small mesh of gas that is as rough as the safety nets must bear. */
#include <omp.h>
#include <stdatomic.h>
#include <string.h>

#include "diagnostics/totals.h"
#include "run/setup.h"
#include "tests/suite.h"

#ifdef HAVE_LINK_WRAP
/* The linker sends the solver's allocations through these. */
static atomic_int allocations;
// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size);

void *__wrap_malloc(size_t size) {
    allocations++;
    return __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    allocations++;
    return __real_calloc(count, size);
}

void *__wrap_aligned_alloc(size_t alignment, size_t size) {
    allocations++;
    return __real_aligned_alloc(alignment, size);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
#endif

/* Patches of gas over eight decades of density, flying in all directions at W up to 50. */
static tj_prim rough_gas(const void *context, double time, tj_point at) {
    (void)context;
    (void)time;
    const double patch = floor(9 * at.r) + 37 * floor(8 * at.theta) + 101 * floor(at.phi);
    const double rho = pow(10, 4 * sin(12.9 * patch));
    const double u = pow(30, sin(3.3 * patch));
    return (tj_prim){.rho = rho,
                     .u = {u * sin(7.1 * patch), u * sin(5.3 * patch), u * sin(1.7 * patch)},
                     .pressure = rho * pow(10, 3 * sin(78.2 * patch) - 2),
                     .tracer = at.theta > 1};
}

/* Steps are split only on a mesh of many radii, and long after t = 0. */
typedef enum { WHOLE, SPLIT } stepping;

static tj_sim *rough_sim(stepping kind, int threads, const char *motion, const char *edges) {
    const char *const overrides[] = {"mesh.n_theta=13",
                                     "mesh.r_min=2",
                                     kind == SPLIT ? "mesh.r_max=200" : "mesh.r_max=6",
                                     kind == SPLIT ? "mesh.n_r=140" : "mesh.n_r=70",
                                     "mesh.samples=2",
                                     "spacetime.mass=0.5",
                                     "engine.radius=2",
                                     "engine.power=1",
                                     "boundary.grow=false",
                                     "mesh.follow=all",
                                     "refine.aspect_min=0.2",
                                     "refine.start_zoom=1",
                                     "boundary.cut_radius=0",
                                     "boundary.cut_time=1e9",
                                     motion,
                                     edges,
                                     NULL};
    tj_error error = {0};
    tj_setup *setup = tj_setup_load("jet", overrides, &error);
    ck_assert_msg(setup != NULL, "%s", error.text);
    omp_set_num_threads(threads);
    tj_sim *sim = tj_sim_alloc(&setup->sim, (tj_comm){0}, &error);
    tj_setup_free(setup);
    ck_assert_ptr_nonnull(sim);
    tj_sim_set_initial(sim, (tj_initial_state){.state = rough_gas});
    tj_sim_set_time(sim, kind == SPLIT ? 1000 : 0);
    ck_assert_msg(!tj_sim_fill(sim, &error) && !tj_sim_start(sim, &error), "%s", error.text);
    return sim;
}

static void take_steps(tj_sim *sim, int steps) {
    tj_error error = {0};
    for (int step = 0; step < steps; step++) {
        if (tj_sim_step(sim, INFINITY, &error) != TJ_OK) {
            ck_abort_msg("%s", error.text); /* an assertion that passes would allocate */
        }
    }
}

static void check_ledger(stepping kind) {
    static const char *const edges[] = {"boundary.theta=reflecting", "boundary.theta=outflow",
                                        "boundary.theta=dirichlet", "mesh.n_phi=7"};
    for (int k = 0; k < 8; k++) {
        tj_sim *sim =
            rough_sim(kind, 1, k % 2 ? "mesh.motion=fixed" : "mesh.motion=moving", edges[k / 2]);
        take_steps(sim, kind == SPLIT ? 14 : k < 6 ? 60 : 15);
        ck_assert_msg(kind == WHOLE || sim->clock.substeps > 2 * sim->clock.step || k / 2 == 2,
                      "%s took whole steps", edges[k / 2]);
        const tj_totals totals = tj_sim_totals(sim);
        ck_assert_int_gt(totals.ledger.events[TJ_EVENT_FIRST_ORDER], 0);
        const double scale = totals.held.q[TJ_TAU] + totals.held.q[TJ_MASS];
        static const int conserved[] = {TJ_MASS, TJ_S_PHI, TJ_TAU, TJ_TRACER_MASS};
        for (int v = 0; v < 4; v++) {
            ck_assert_double_eq_tol(tj_totals_residual(&totals, conserved[v]), 0, 1e-13 * scale);
        }
        tj_sim_free(sim);
    }
}

START_TEST(fallbacks_keep_the_ledger_closed) {
    check_ledger(WHOLE);
    check_ledger(SPLIT);
}
END_TEST

static bool same_bits(const double *a, const double *b, int count) {
    return memcmp((const char *)a, (const char *)b, (size_t)count * sizeof *a) == 0;
}

static void check_threads(stepping kind, int steps) {
    tj_sim *alone = rough_sim(kind, 1, "mesh.motion=moving", "boundary.theta=reflecting");
    take_steps(alone, steps);
    for (int threads = 2; threads <= 5; threads++) {
        tj_sim *shared =
            rough_sim(kind, threads, "mesh.motion=moving", "boundary.theta=reflecting");
        take_steps(shared, steps);
        ck_assert(shared->clock.time == alone->clock.time);
        for (int j = 0; j < alone->mesh.n_tracks; j++) {
            const tj_track *a = &alone->mesh.tracks[j];
            const tj_track *b = &shared->mesh.tracks[j];
            ck_assert_int_eq(a->count, b->count);
            ck_assert(same_bits(a->now.face, b->now.face, a->count + 1));
            for (int v = 0; v < TJ_VARIABLES; v++) {
                ck_assert(same_bits(a->now.cons[v], b->now.cons[v], a->count));
                ck_assert(same_bits(a->now.prim[v], b->now.prim[v], a->count));
            }
        }
        tj_sim_free(shared);
    }
    tj_sim_free(alone);
}

START_TEST(threads_do_not_change_a_bit) {
    check_threads(WHOLE, 25);
    check_threads(SPLIT, 14);
}
END_TEST

#ifdef HAVE_LINK_WRAP
START_TEST(a_steady_step_allocates_nothing) {
    tj_sim *sim = rough_sim(WHOLE, 1, "mesh.motion=fixed", "boundary.theta=reflecting");
    ck_assert_int_gt(allocations, 0);
    allocations = 0;
    take_steps(sim, 10);
    const int in_steps = allocations;
    ck_assert_int_eq(in_steps, 0);
    tj_sim_free(sim);
}
END_TEST
#define WHERE_THE_LINKER_WRAPS , a_steady_step_allocates_nothing
#else
#define WHERE_THE_LINKER_WRAPS
#endif

static void check_nan(stepping kind, int cell, const char *place) {
    tj_sim *sim = rough_sim(kind, 1, "mesh.motion=fixed", "boundary.theta=reflecting");
    take_steps(sim, 5);
    ck_assert(tj_plan_is_split(sim) == (kind == SPLIT));
    const double time = sim->clock.time;
    const int64_t cells = sim->stats.cells;
    sim->mesh.tracks[5].now.cons[TJ_TAU][cell] = NAN;
    tj_error error = {0};
    ck_assert_int_eq(tj_sim_step(sim, INFINITY, &error), TJ_FAILED);
    ck_assert_msg(strstr(error.text, place) != NULL, "%s", error.text);
    ck_assert(sim->clock.time == time);
    int64_t left = 0;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        left += sim->mesh.tracks[j].count;
    }
    ck_assert_int_eq(left, cells);
    tj_sim_free(sim);
}

START_TEST(a_nan_stops_the_step_and_is_located) {
    check_nan(WHOLE, 17, "cell 17 of track 5");
    check_nan(SPLIT, 17, "cell 17 of track 5");
    check_nan(SPLIT, 130, "cell 130 of track 5");
}
END_TEST

TEST_SUITE("step", fallbacks_keep_the_ledger_closed, threads_do_not_change_a_bit,
           a_nan_stops_the_step_and_is_located WHERE_THE_LINKER_WRAPS)
