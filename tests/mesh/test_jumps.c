#include "initial/jumps.h"
#include "mesh/refine/refine.h"
#include "tests/suite.h"

enum { CELLS = 100 };

static const double jumps[] = {1.7, 1.9};
static const double finest = 0.01;

/* Steep but smooth, with the density tripled between the two jumps if `context` is set. */
static tj_prim slab(const void *context, double time, tj_point at) {
    (void)time;
    const bool inside = context != NULL && at.r >= jumps[0] && at.r < jumps[1];
    return (tj_prim){.rho = pow(at.r, -12) * (inside ? 3 : 1), .pressure = 1};
}

static tj_mesh mesh_make(void) {
    const tj_mesh_config config = {
        .n_theta = 1, .n_r = CELLS, .r_min = 1, .r_max = 3, .theta_max = 1, .axis_focus = 1};
    tj_mesh mesh;
    tj_error error = {0};
    ck_assert_int_eq(tj_mesh_init(&mesh, &config, (tj_comm){0}, &error), TJ_OK);
    return mesh;
}

START_TEST(smooth_data_keep_the_regular_faces) {
    tj_mesh mesh = mesh_make();
    const tj_initial_state initial = {.state = slab};
    const tj_wedge wedge = tj_wedge_make(0.4, 0.6);
    tj_jump_walk walk = tj_jump_walk_begin(&mesh, &initial, 0, &wedge, finest);
    double r = 1;
    for (int i = 1; i <= CELLS; i++) {
        r = tj_jump_walk_next_face(&walk, r);
        assert_close(r, pow(3, (double)i / CELLS), 1e-13);
    }
    tj_mesh_free(&mesh);
}
END_TEST

START_TEST(each_jump_gets_a_face_among_graded_cells) {
    tj_mesh mesh = mesh_make();
    const tj_initial_state initial = {.context = jumps, .state = slab};
    const tj_wedge wedge = tj_wedge_make(0.4, 0.6);
    tj_jump_walk walk = tj_jump_walk_begin(&mesh, &initial, 0, &wedge, finest);
    int found = 0;
    double r = 1;
    double width = tj_mesh_unit_width(&mesh, r);
    while (r < 3) {
        const double next = tj_jump_walk_next_face(&walk, r);
        const double unit = tj_mesh_unit_width(&mesh, r);
        const bool on_jump = r == jumps[0] || r == jumps[1];
        const bool landing = next == jumps[0] || next == jumps[1] || next == 3;
        found += on_jump;
        ck_assert_double_lt(next - r, (on_jump ? 1.1 * finest : 1.6) * unit);
        ck_assert_double_gt(next - r, 0.3 * finest * unit);
        ck_assert(on_jump || landing || fabs(log((next - r) / width)) < 0.2);
        width = next - r;
        r = next;
    }
    ck_assert_double_eq(r, 3);
    ck_assert_int_eq(found, 2);
    tj_mesh_free(&mesh);
}
END_TEST

START_TEST(zoom_wears_off) {
    const tj_refine_config config = {
        .enabled = true, .aspect_min = 0.1, .merge_error = 0.002, .start_zoom = 32};
    assert_close(tj_refine_zoom(&config, 0).aspect_min, 0.1 / 32, 1e-14);
    ck_assert_double_gt(tj_refine_jump_aspect(&config), tj_refine_zoom(&config, 1).aspect_min);
    ck_assert_double_eq(tj_refine_zoom(&config, 1000).aspect_min, config.aspect_min);
    ck_assert_double_eq(tj_refine_zoom(&config, 1000).merge_error, config.merge_error);
}
END_TEST

TEST_SUITE("jumps", smooth_data_keep_the_regular_faces, each_jump_gets_a_face_among_graded_cells,
           zoom_wears_off)
