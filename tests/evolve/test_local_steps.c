/* The parts of a split step: the weights of its kicks, the pieces of a track, and its plan. */
#include "base/draw.h"
#include "evolve/local/plan.h"
#include "mesh/piece.h"
#include "tests/simulate.h"
#include "tests/suite.h"

/* Limits that rise by fits and starts, from 1 to some hundreds. */
static tj_kick_limits draw_limits(int seed) {
    tj_kick_limits limits = {{3}, {1}};
    for (int k = 1; k < TJ_RADIAL_NODES; k++) {
        const double rise = pow(tj_draw(seed, k, 0, 0), 20 + seed);
        limits.radius[k] = limits.radius[k - 1] * exp2(1.0 / TJ_NODES_AN_OCTAVE);
        limits.longest[k] = limits.longest[k - 1] * (1 + 2 * rise);
    }
    return limits;
}

static double weight_of(const tj_bands *bands, int level, double inner, double outer) {
    TJ_ALIGNED double weight[TJ_LANES];
    const double r[TJ_LANES + 1] = {inner, outer};
    tj_bands_weigh(bands, level, 1, r, weight);
    return weight[0];
}

START_TEST(kicks_add_up_to_the_step_and_keep_their_limits) {
    for (int seed = 0; seed < 20; seed++) {
        const tj_kick_limits limits = draw_limits(seed);
        const double length = 100 * tj_draw(seed, 0, 1, 0);
        const tj_bands bands = tj_bands_make(&limits, length);
        for (int k = 0; k + 1 < TJ_RADIAL_NODES; k++) {
            const double *r = &limits.radius[k];
            double total = 0;
            for (int level = 0; level <= bands.levels; level++) {
                const double kick = weight_of(&bands, level, r[0], r[1]) * ldexp(length, -level);
                total += level > 0 ? ldexp(kick, level - 1) : kick;
                ck_assert_double_ge(kick, -1e-14 * length);
                ck_assert_double_le(kick, limits.longest[k] * (1 + 1e-12));
                ck_assert(r[0] < bands.edge[level] || fabs(kick) < 1e-14 * length);
            }
            ck_assert_double_eq_tol(total, length, 1e-12 * length);
        }
    }
}
END_TEST

START_TEST(a_weight_does_not_depend_on_how_a_shell_is_cut) {
    const tj_kick_limits limits = draw_limits(0);
    const tj_bands bands = tj_bands_make(&limits, 16);
    ck_assert_int_eq(bands.levels, 4);
    for (int level = 0; level <= bands.levels; level++) {
        const double r[] = {0.9 * bands.ramp[3], 0.95 * bands.edge[3], 1.2 * bands.edge[3]};
        double parts = 0;
        for (int k = 0; k < 2; k++) {
            parts += weight_of(&bands, level, r[k], r[k + 1]) * tj_shell_volume(r[k], r[k + 1]);
        }
        const double volume = tj_shell_volume(r[0], r[2]);
        ck_assert_double_eq_tol(parts / volume, weight_of(&bands, level, r[0], r[2]), 1e-13);
    }
}
END_TEST

static tj_seam seam_at(double r) {
    return (tj_seam){.radius = {r, r}};
}

/* Cell i is from r = i to i + 1, and has the mass i. */
START_TEST(a_track_comes_back_whole_from_pieces_that_have_grown) {
    enum { CELLS = 40, MORE = 100 };
    tj_track track = {.variables = &tj_fluid_variables, .count = CELLS};
    ck_assert(tj_track_reserve(&track, CELLS));
    for (int i = 0; i <= CELLS; i++) {
        track.now.face[i] = track.now.cons[TJ_MASS][i] = track.signal[TJ_THETA][i] = i;
    }
    ck_assert(
        tj_piece_narrow(&track, (tj_cell_range){5, 30}, 0, (tj_seam[]){seam_at(5), seam_at(30)}));
    ck_assert(
        tj_piece_narrow(&track, (tj_cell_range){0, 10}, 20, (tj_seam[]){seam_at(-1), seam_at(15)}));
    ck_assert(track.piece.behind_front && track.piece.first == 5 && track.count == 10);
    ck_assert(track.seam[TJ_END_INNER].radius[0] == 5 && track.seam[TJ_END_OUTER].radius[0] == 15);
    ck_assert(tj_track_reserve(&track, track.count + MORE));
    tj_track_shift(&track, 3, MORE);
    tj_piece_widen(&track);
    ck_assert(!track.piece.behind_front && track.seam[TJ_END_OUTER].radius[0] == 30);
    tj_piece_widen(&track);
    ck_assert(tj_track_ends(&track, TJ_END_INNER) && tj_track_ends(&track, TJ_END_OUTER));
    ck_assert_int_eq(track.count, CELLS + MORE);
    for (int i = 0; i < CELLS; i++) {
        const int cell = i < 8 ? i : i + MORE;
        ck_assert(track.now.face[cell] == i && track.now.cons[TJ_MASS][cell] == i);
        ck_assert(track.signal[TJ_THETA][cell] == i);
    }
    ck_assert(track.now.face[track.count] == CELLS);
    tj_track_free(&track);
}
END_TEST

/* The longest split steps, over the time and over the step that all cells could take. */
typedef struct {
    double of_time, of_whole, of_gravity;
} longest;

static void find_longest(void *context, const tj_sim *sim, bool last) {
    (void)last;
    longest *seen = context;
    if (tj_plan_is_split(sim)) {
        const double length = sim->plan.length;
        seen->of_time = fmax(seen->of_time, length / sim->clock.time);
        seen->of_whole = fmax(seen->of_whole, length / tj_sim_allowed_dt(sim));
        seen->of_gravity = fmax(seen->of_gravity, length / tj_sources_longest(&sim->sources));
    }
}

START_TEST(a_step_does_not_thin_out_the_samples_of_the_light) {
    longest seen = {0};
    simulate("afterglow", find_longest, &seen,
             "mesh.n_theta=16;time.max_steps=60;radiation.sample_interval=0.01");
    ck_assert_double_gt(seen.of_time, 0.0025);
    ck_assert_double_le(seen.of_time, 0.005 * (1 + 1e-12));
}
END_TEST

START_TEST(a_step_has_no_more_substeps_than_asked_for) {
    for (int most = 1; most <= 9; most += 8) {
        longest seen = {0};
        simulate("afterglow", find_longest, &seen,
                 "mesh.n_theta=32;time.max_steps=20;time.substeps=%d", most);
        ck_assert_double_le(seen.of_whole, most * (1 + 1e-12));
        ck_assert(most == 1 ? seen.of_whole == 0 : seen.of_whole > 0.5 * most);
    }
}
END_TEST

START_TEST(self_gravity_shortens_a_step) {
    longest seen = {0};
    simulate("collapsar", find_longest, &seen,
             "mesh.n_theta=32;engine.power=0;time.start=1000 s;time.end=2000 s;time.max_steps=20");
    ck_assert_double_gt(seen.of_gravity, 0.5);
    ck_assert_double_le(seen.of_gravity, 1);
}
END_TEST

TEST_SUITE("local steps", kicks_add_up_to_the_step_and_keep_their_limits,
           a_weight_does_not_depend_on_how_a_shell_is_cut,
           a_track_comes_back_whole_from_pieces_that_have_grown,
           a_step_does_not_thin_out_the_samples_of_the_light,
           a_step_has_no_more_substeps_than_asked_for, self_gravity_shortens_a_step)
