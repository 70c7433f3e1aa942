/* A scalar keeps its value along the gas's path. So a smooth ring of it moves with a uniform
 * stream, across the tracks and over the pole, and a step in it stays at the contact of a shock
 * tube. */
#include "base/units.h"
#include "reference/riemann.h"
#include "reference/turning.h"
#include "verify/figure.h"
#include "verify/scalars.h"
#include "verify/scratch.h"

enum { SCALAR = TJ_VARIABLES, MOST_LEVELS = 3 };

static const double speed = 0.6;

/* It is flat where the stream enters, since a table's boundaries are steady. */
static double ring_at(double time, double r, double theta) {
    const double distance = hypot(r * sin(theta) - 2.5, r * cos(theta) + 0.2 - speed * time);
    return 5 * pow(cos(0.5 * TJ_PI * fmin(distance / 1.4, 1)), 4) - 2;
}

static const char *stream_table(tj_trial *trial, int side) {
    enum { COLUMNS = 7 };
    double(*rows)[COLUMNS] = tj_trial_alloc(trial, (size_t)side * (size_t)side, sizeof *rows);
    for (int n = 0; rows != NULL && n < side * side; n++) {
        const int ring = n / side;
        const double r = 0.5 * pow(16, (double)(n % side) / (side - 1));
        const double theta = TJ_PI * ring / (side - 1);
        const double row[COLUMNS] = {
            r, theta, 1, 0.5, speed * cos(theta), -speed * sin(theta), ring_at(0, r, theta)};
        memcpy(rows[n], row, sizeof row);
    }
    return rows == NULL
               ? NULL
               : tj_trial_table(trial, "stream.csv", "r,theta,rho,pressure,v_r,v_theta,dye",
                                side * side, rows[0]);
}

typedef struct {
    const char *name, *overrides;
    double tilt;
    int around; /* tracks in phi, for each ring in theta */
    int rings[TJ_TIERS][MOST_LEVELS];
} stream;

static const stream streams[] = {
    {"across the tracks", "mesh.theta_max=pi time.end=1", 0, 0, {{24, 48}, {24, 48, 96}}},
    {"over the pole", "mesh.theta_max=pi/2 time.end=0.5", TJ_PI / 2, 4, {{8, 16}, {8, 16, 24}}},
};

typedef struct {
    double tilt, time;
    double error, misalignment;
} watch;

static double exact_ring(const void *context, const tj_probe *cell) {
    const watch *seen = context;
    return ring_at(seen->time, cell->r, ref_angle_between(cell->theta, cell->phi, seen->tilt, 0));
}

static void observe_ring(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    if (last) {
        seen->time = sim->clock.time;
        seen->error = tj_error_norms(sim, SCALAR, exact_ring, seen).l1;
        seen->misalignment = seen->tilt == 0 ? tj_misalignment(sim) : 0;
    }
}

static void check_stream(tj_trial *trial, tj_tier tier, const char *table, const stream *flow,
                         tj_figure *figure) {
    const int levels = tier == TJ_TIER_GATE ? 2 : 3;
    double rings[MOST_LEVELS];
    double errors[MOST_LEVELS];
    watch seen = {.tilt = flow->tilt};
    for (int level = 0; level < levels; level++) {
        const int count = flow->rings[tier][level];
        if (!tj_trial_run(
                trial, "table", observe_ring, &seen,
                "problem.file=%s scalars.names=dye mesh.n_theta=%d mesh.n_phi=%d start.tilt=%.17g "
                "mesh.r_min=1 mesh.r_max=4 mesh.samples=1 mesh.follow=all boundary.grow=false "
                "boundary.inner=dirichlet refine.crossing_min=0.3 %s",
                table, count, flow->around > 0 ? flow->around * count : 1, flow->tilt,
                flow->overrides)) {
            return;
        }
        rings[level] = count;
        errors[level] = seen.error;
    }
    tj_record_norm(trial, seen.error, "%s: L1, %.0f rings", flow->name, rings[levels - 1]);
    tj_check_at_least(trial, tj_figure_convergence(figure, flow->name, levels, rings, errors), 1.8,
                      "%s: L1 order", flow->name);
    if (flow->tilt == 0) {
        tj_check_margin(tj_check_at_least(trial, seen.misalignment, 0.1,
                                          "%s: misalignment of the faces", flow->name),
                        0.5);
    }
}

/* The tube is planar, since it is far from the origin. Its scalar is 1 on the left, and 0. */
static const double middle = 1e6;

typedef struct {
    const char *name;
    tj_figure *figure;
    double contact;        /* where it should be, from the middle */
    double offset, spread; /* of the step, in starting cells */
} tube;

static double scalar_in(const void *context, const tj_probe *cell) {
    (void)context;
    return cell->prim.q[SCALAR];
}

static void observe_step(void *context, const tj_sim *sim, bool last) {
    tube *seen = context;
    const double cells = sim->config.mesh.n_r;
    seen->spread = 0;
    for (int i = 0; last && i < sim->mesh.tracks[0].count; i++) {
        const tj_probe cell = tj_probe_at(sim, 0, i);
        const double value = cell.prim.q[SCALAR];
        seen->offset =
            value > 0.5 ? cells * fabs(cell.r_outer - middle - seen->contact) : seen->offset;
        seen->spread += value > 0.01 && value < 0.99 ? cells * (cell.r_outer - cell.r_inner) : 0;
    }
    if (last) {
        tj_figure_track(seen->figure, TJ_DRAW_POINTS, seen->name, sim, 0, middle, scalar_in, NULL);
    }
}

static void check_step(tj_trial *trial) {
    const double end = 0.4;
    const double rows[][4] = {{middle - 1, 1, 1, 1},
                              {middle - 1e-5, 1, 1, 1},
                              {middle + 1e-5, 0.1, 0.1, 0},
                              {middle + 1, 0.1, 0.1, 0}};
    const char *table = tj_trial_table(trial, "tube.csv", "r,rho,pressure,dye", 4, rows[0]);
    ref_riemann exact;
    if (!ref_riemann_solve(&exact, 4.0 / 3, (ref_gas){1, 1, 0, 0}, (ref_gas){0.1, 0.1, 0, 0})) {
        tj_trial_fail(trial, "the tube has no exact solution");
        return;
    }
    tj_figure *figure =
        tj_figure_plot(trial, (tj_axes){"step", "A step at a contact", "x", .y_label = "scalar"});
    tj_figure_mark(figure, end * exact.left.star.v, "contact");
    for (int moving = 0; table != NULL && moving < 2; moving++) {
        tube seen = {moving ? "moving" : "fixed", figure, end * exact.left.star.v, NAN, NAN};
        if (tj_trial_run(trial, "table", observe_step, &seen,
                         "problem.file=%s scalars.names=dye mesh.n_theta=1 mesh.n_r=200 "
                         "mesh.spacing=uniform "
                         "mesh.r_min=%.17g mesh.r_max=%.17g mesh.motion=%s boundary.grow=false "
                         "hydro.eos=ideal "
                         "hydro.gamma=4/3 time.end=%g",
                         table, middle - 0.5, middle + 0.5, seen.name, end)) {
            tj_check_margin(
                tj_check_at_most(trial, seen.offset, 1,
                                 "%s mesh: the step's distance from the contact, in cells",
                                 seen.name),
                1);
            tj_check_margin(tj_check_at_most(trial, seen.spread, moving ? 1 : 8,
                                             "%s mesh: the step's width, in cells", seen.name),
                            1);
        }
    }
}

static void run_case(tj_trial *trial, tj_tier tier) {
    check_step(trial);
    const char *table = stream_table(trial, tier == TJ_TIER_GATE ? 161 : 321);
    tj_figure *figure = tj_figure_plot(
        trial, (tj_axes){"order", "A ring of a scalar in a stream", "rings", .y_label = "L1"});
    for (size_t k = 0; table != NULL && k < sizeof streams / sizeof *streams; k++) {
        check_stream(trial, tier, table, &streams[k], figure);
    }
}

const tj_case tj_scalar_advection_case = {
    .name = "scalar_advection",
    .summary = "a smooth scalar in a stream, and a step at a contact, against the exact flows",
    .cost = {3, 13, 0},
    .run = run_case,
    .part = &tj_scalars_part,
};
