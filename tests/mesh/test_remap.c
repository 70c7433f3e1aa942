#include <string.h>

#include "base/units.h"
#include "initial/fill.h"
#include "io/snapshot.h"
#include "mesh/remap/remap.h"
#include "reference/photon_gas.h"
#include "tests/suite.h"

/* Smooth, spinning, expanding gas. */
static tj_prim smooth(const void *context, double time, tj_point at) {
    (void)context, (void)time;
    const double rho = (2 + cos(2 * at.theta)) / (at.r * at.r);
    return (tj_prim){.rho = rho,
                     .u = {0.1 * at.r, 0.2 * sin(2 * at.theta), 0.3 * sin(at.theta)},
                     .pressure = rho,
                     .tracer = 1 / at.r};
}

/* A cold, relativistic shell with a slanted edge, in a near vacuum. */
static tj_prim rough(const void *context, double time, tj_point at) {
    (void)context, (void)time;
    return at.r > 5 && at.r < 7 + at.theta
               ? (tj_prim){.rho = 1, .u = {5 * at.r, 0, 0}, .pressure = 1e-6, .tracer = 1}
               : (tj_prim){.rho = 1e-12, .u = {0, 0, 0}, .pressure = 1e-15, .tracer = 0};
}

/* Those two with a field, which vanishes on the axis. In the shell sigma reaches 100. */
static tj_prim smooth_plasma(const void *context, double time, tj_point at) {
    tj_prim gas = smooth(context, time, at);
    gas.b = 3 * sin(at.theta) / at.r;
    return gas;
}

static tj_prim rough_plasma(const void *context, double time, tj_point at) {
    tj_prim gas = rough(context, time, at);
    gas.b = 10 * gas.tracer * sin(3 * at.theta);
    return gas;
}

static double misaligned(const void *context, tj_point at, double regular) {
    (void)context;
    return sin(40 * at.theta * at.r) > 0.7 ? at.r + 0.6 * (regular - at.r) : regular;
}

static tj_mesh mesh_of(const tj_variables *variables, int rings, int around, tj_motion motion) {
    const tj_mesh_config config = {.n_theta = rings,
                                   .n_phi = around,
                                   .r_min = 4,
                                   .r_max = 12,
                                   .theta_max = TJ_PI / 2,
                                   .axis_focus = 1,
                                   .motion = motion,
                                   .samples = 1};
    tj_mesh mesh;
    tj_error error = {0};
    ck_assert_int_eq(tj_mesh_init(&mesh, &config, (tj_comm){0}, &error), TJ_OK);
    tj_mesh_set_rows(&mesh, variables, 1);
    return mesh;
}

static tj_mesh empty_mesh(int tracks, tj_motion motion) {
    return mesh_of(&tj_fluid_variables, tracks, 1, motion);
}

/* A filled mesh and its snapshot. It must stay where it is, since `gas` points into it. */
typedef struct {
    tj_spacetime spacetime;
    tj_variables variables;
    tj_gas gas;
    tj_mesh mesh;
    tj_snapshot snapshot;
} flow;

static void flow_make_of(flow *old, tj_eos eos, int metric, int rings, tj_initial_state initial) {
    tj_error error = {0};
    const bool spins = tj_metric_at(metric)->kind == TJ_GENERAL;
    const tj_spacetime_config config = {metric, 1, spins ? 0.9 : 0, 1.28e-3, 100, 2, false};
    ck_assert_int_eq(tj_spacetime_init(&old->spacetime, &config, &error), TJ_OK);
    old->variables =
        tj_variables_make(initial.state == smooth_plasma || initial.state == rough_plasma);
    old->gas = tj_gas_make(&old->spacetime, eos, (tj_floors){1e-20, 1e4, 0}, &old->variables);
    old->mesh = mesh_of(&old->variables, rings, initial.tilt > 0 ? 2 * rings : 1, TJ_MOTION_MOVING);
    const int tracks = old->mesh.n_tracks;
    initial.next_face = misaligned;
    int64_t cells = 0;
    for (int j = 0; j < tracks; j++) {
        tj_track *track = &old->mesh.tracks[j];
        ck_assert_int_eq(tj_fill_track(&old->gas, &old->mesh, &initial, 0, 0, track, &error),
                         TJ_OK);
        cells += track->count;
    }
    tj_snapshot *snapshot = &old->snapshot;
    ck_assert(tj_snapshot_alloc(snapshot, &old->variables, tracks, cells));
    for (int j = 0; j < tracks; j++) {
        const tj_track *track = &old->mesh.tracks[j];
        const int64_t start = snapshot->track_start[j];
        const size_t size = (size_t)track->count * sizeof(double);
        snapshot->track_start[j + 1] = start + track->count;
        memcpy(snapshot->r_inner + start, track->now.face, size);
        memcpy(snapshot->r_outer + start, track->now.face + 1, size);
        for (int v = 0; v < old->variables.count; v++) {
            memcpy(snapshot->prim[v] + start, track->now.prim[v], size);
            memcpy(snapshot->cons[v] + start, track->now.cons[v], size);
        }
    }
}

static void flow_make(flow *old, int metric, int rings, tj_initial_state initial) {
    flow_make_of(old, (tj_eos){.kind = TJ_EOS_RC}, metric, rings, initial);
}

static void flow_free(flow *old) {
    tj_snapshot_free(&old->snapshot);
    tj_mesh_free(&old->mesh);
    tj_spacetime_free(&old->spacetime);
}

static void remap_onto(tj_mesh *mesh, const flow *old) {
    tj_error error = {0};
    const tj_snapshot *cells = &old->snapshot;
    const tj_old_flow from = {&old->mesh,     cells->track_start, cells->r_inner,
                              cells->r_outer, cells->prim,        cells->cons};
    ck_assert_msg(tj_remap(mesh, &old->gas, &from, &error) == TJ_OK, "%s", error.text);
}

static double total(const tj_mesh *mesh, int v) {
    double sum = 0;
    for (int j = 0; j < mesh->n_tracks; j++) {
        for (int i = 0; i < mesh->tracks[j].count; i++) {
            sum += mesh->tracks[j].now.cons[v][i];
        }
    }
    return sum;
}

static void check_totals(const flow *old) {
    static const int tracks[] = {1, 5, 12, 24, 31};
    for (int k = 0; k < 10; k++) {
        const bool solid = (k == 2 || k == 5) && !tj_has_field(&old->variables);
        tj_mesh mesh = mesh_of(&old->variables, tracks[k / 2], solid ? 7 + k : 1,
                               k % 2 ? TJ_MOTION_MOVING : TJ_MOTION_FIXED);
        remap_onto(&mesh, old);
        for (int v = 0; v < old->variables.count; v++) {
            const double scale = fabs(total(&old->mesh, v)) +
                                 (v == TJ_MAGNETIC_FLUX ? 0 : total(&old->mesh, TJ_MASS));
            ck_assert_double_le(fabs(total(&mesh, v) - total(&old->mesh, v)), 1e-13 * scale);
        }
        tj_mesh_free(&mesh);
    }
}

START_TEST(every_total_is_kept_in_every_metric) {
    for (int metric = 0; tj_metric_at(metric); metric++) {
        const tj_initial_state flows[] = {
            {.state = smooth}, {.state = rough}, {.state = smooth_plasma}, {.state = rough_plasma}};
        for (int kind = 0; kind < 4; kind++) {
            flow old;
            flow_make(&old, metric, 12, flows[kind]);
            check_totals(&old);
            flow_free(&old);
        }
    }
}
END_TEST

START_TEST(every_total_of_a_3d_flow_is_kept) {
    flow old;
    flow_make(&old, 1, 5, (tj_initial_state){.state = rough, .tilt = 0.4});
    check_totals(&old);
    flow_free(&old);
}
END_TEST

START_TEST(the_same_resolution_changes_nothing) {
    flow old;
    flow_make(&old, 1, 12, (tj_initial_state){.state = smooth});
    tj_mesh mesh = empty_mesh(12, TJ_MOTION_MOVING);
    remap_onto(&mesh, &old);
    for (int j = 0; j < 12; j++) {
        const tj_track *before = &old.mesh.tracks[j];
        ck_assert_int_eq(mesh.tracks[j].count, before->count);
        for (int i = 0; i < before->count; i++) {
            assert_close(mesh.tracks[j].now.face[i], before->now.face[i], 0);
            assert_close(mesh.tracks[j].now.prim[TJ_PRESSURE][i], before->now.prim[TJ_PRESSURE][i],
                         1e-12);
        }
    }
    tj_mesh_free(&mesh);
    flow_free(&old);
}
END_TEST

static double error_after_refining(int tracks, tj_initial_state initial) {
    const double tilt = initial.tilt;
    flow old;
    flow_make(&old, 1, tracks, initial);
    tj_mesh mesh = mesh_of(&old.variables, tilt > 0 ? 3 * tracks / 2 : 5 * tracks / 2,
                           tilt > 0 ? 3 * tracks : 1, TJ_MOTION_MOVING);
    remap_onto(&mesh, &old);
    double sum = 0;
    int cells = 0;
    for (const tj_track *track = mesh.tracks; track < mesh.tracks + mesh.n_tracks; track++) {
        for (int i = 0; i < track->count; i++, cells++) {
            const double r = tj_centroid(track->now.face[i], track->now.face[i + 1]);
            const tj_prim exact = tj_initial_at(&initial, 0, tj_wedge_point(&track->wedge, r));
            const tj_prim gas = tj_state_prim(&track->now, i);
            sum += fabs(gas.rho / exact.rho - 1) + fabs(gas.u[TJ_PHI] - exact.u[TJ_PHI]) +
                   fabs(gas.pressure / exact.pressure - 1) + r * fabs(gas.b - exact.b);
        }
    }
    tj_mesh_free(&mesh);
    flow_free(&old);
    return sum / cells;
}

static double order_of(int tracks, tj_initial_state initial) {
    return log2(error_after_refining(tracks, initial) / error_after_refining(2 * tracks, initial));
}

START_TEST(smooth_flow_is_remapped_to_second_order) {
    ck_assert_double_gt(order_of(16, (tj_initial_state){.state = smooth}), 1.8);
    ck_assert_double_gt(order_of(6, (tj_initial_state){.state = smooth, .tilt = 0.4}), 1.7);
    ck_assert_double_gt(order_of(16, (tj_initial_state){.state = smooth_plasma}), 1.8);
}
END_TEST

/* The pressure along an isentrope on which radiation has about half of it. */
static double isentropic_pressure(double rho) {
    const ref_photon_gas gas = {1, 1e-20 * TJ_UNIT_DENSITY, 6e6};
    return ref_photon_gas_pressure(ref_photon_gas_squeezed(gas, rho * TJ_UNIT_DENSITY)) /
           TJ_UNIT_PRESSURE;
}

static tj_prim isentropic(const void *context, double time, tj_point at) {
    tj_prim gas = smooth(context, time, at);
    gas.rho *= 1e-19;
    gas.pressure = isentropic_pressure(gas.rho);
    return gas;
}

/* The spread of its speeds in a cell is worth a hundred times its heat. */
START_TEST(cold_gas_with_radiation_stays_on_its_isentrope) {
    flow old;
    flow_make_of(&old, (tj_eos){.kind = TJ_EOS_GAS_RADIATION, .mu = 1}, 0, 12,
                 (tj_initial_state){.state = isentropic});
    for (int tracks = 4; tracks < 30; tracks += 15) {
        tj_mesh mesh = empty_mesh(tracks, TJ_MOTION_MOVING);
        remap_onto(&mesh, &old);
        for (const tj_track *track = mesh.tracks; track < mesh.tracks + tracks; track++) {
            for (int i = 0; i < track->count; i++) {
                const tj_prim gas = tj_state_prim(&track->now, i);
                assert_close(gas.pressure, isentropic_pressure(gas.rho), 0.01);
            }
        }
        tj_mesh_free(&mesh);
    }
    flow_free(&old);
}
END_TEST

START_TEST(a_rank_gets_the_same_bits_in_its_own_tracks) {
    flow old;
    flow_make(&old, 1, 7, (tj_initial_state){.state = smooth});
    tj_mesh whole = empty_mesh(16, TJ_MOTION_MOVING);
    tj_mesh part = empty_mesh(16, TJ_MOTION_MOVING);
    part.first = 6;
    part.last = 10;
    remap_onto(&whole, &old);
    remap_onto(&part, &old);
    for (int j = 0; j < 16; j++) {
        const int count = j >= part.first && j < part.last ? whole.tracks[j].count : 0;
        ck_assert_int_eq(part.tracks[j].count, count);
        for (int v = 0; count > 0 && v < TJ_VARIABLES; v++) {
            ck_assert_mem_eq(part.tracks[j].now.prim[v], whole.tracks[j].now.prim[v],
                             (size_t)count * sizeof(double));
        }
    }
    tj_mesh_free(&whole);
    tj_mesh_free(&part);
    flow_free(&old);
}
END_TEST

TEST_SUITE("remap", every_total_is_kept_in_every_metric, every_total_of_a_3d_flow_is_kept,
           the_same_resolution_changes_nothing, smooth_flow_is_remapped_to_second_order,
           cold_gas_with_radiation_stays_on_its_isentrope,
           a_rank_gets_the_same_bits_in_its_own_tracks)
