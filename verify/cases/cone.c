/* A cone, from the engine or from a table, enters gas too thin to matter. What it gave is measured
 * from what the cells hold. */
#include <math.h>

#include "base/units.h"
#include "reference/cone.h"
#include "reference/nozzle.h"
#include "reference/turning.h"
#include "verify/case.h"
#include "verify/norms.h"
#include "verify/scratch.h"

static const double eta = 1000;
static const double lorentz = 5;
static const double exact = 1e-3; /* the limit on an error of the power */

/* The totals leave out what the mesh began with. */
typedef struct {
    ref_nozzle hole; /* has no mass in flat space */
    ref_cone shape;  /* if it has an angle, each track's share is compared with its own */
    double beyond;   /* a radius */
    double energy, mass, tracer, booked, energy_beyond, turning;
    double direction[3];
    double share_error, lorentz_error, residual, fastest, substeps, r_min;
    double terminal_error; /* the mean by mass of |W / eta - 1|, along the axis */
} watch;

static ref_slice slice_at(const watch *seen, const tj_probe *cell) {
    return seen->hole.mass > 0 ? ref_nozzle_slice(&seen->hole, cell->r, cell->theta)
                               : (ref_slice){.lapse = 1, .stretch = 1};
}

/* Of gas that has no angular momentum. */
static double static_lorentz(ref_slice at, double u) {
    const double speed = at.shift * at.stretch / at.lapse;
    return (hypot(1, at.stretch * u) - speed * at.stretch * u) / sqrt(1 - speed * speed);
}

/* Returns its energy at infinity. */
static double weigh_track(watch *seen, const tj_sim *sim, int j, double sign) {
    const tj_track *track = &sim->mesh.tracks[j];
    double sum = 0;
    double miss = 0;
    double tracer = 0;
    for (int i = 0; i < track->count; i++) {
        const tj_probe cell = tj_probe_at(sim, j, i);
        const tj_cons held = tj_state_cons(&track->now, i);
        const double *q = held.q;
        const ref_slice at = slice_at(seen, &cell);
        const double energy = sign * (at.lapse * (q[TJ_TAU] + q[TJ_MASS]) - at.shift * q[TJ_S_R]);
        const double seen_lorentz = static_lorentz(at, cell.prim.u[TJ_R]);
        sum += energy;
        seen->mass += sign * q[TJ_MASS];
        seen->energy_beyond += cell.r > seen->beyond ? energy : 0;
        seen->turning += sign * q[TJ_S_PHI];
        seen->fastest = tj_worst(seen->fastest, fabs(cell.prim.u[TJ_R]));
        tracer += q[TJ_TRACER_MASS];
        miss += q[TJ_TRACER_MASS] * tj_relative_error(seen_lorentz, eta);
        if (i == 0 && j == 0) {
            seen->lorentz_error = tj_relative_error(seen_lorentz, lorentz);
        }
    }
    seen->tracer += tracer;
    seen->terminal_error = j == 0 ? miss / tracer : seen->terminal_error;
    seen->direction[0] += sum * track->wedge.angle.sin * cos(track->wedge.phi);
    seen->direction[1] += sum * track->wedge.angle.sin * sin(track->wedge.phi);
    seen->direction[2] += sum * track->wedge.angle.cos;
    return sum;
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    if (!last && sim->clock.step > 0) {
        return;
    }
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        seen->energy += weigh_track(seen, sim, j, last ? 1 : -1);
        if (last && seen->shape.angle > 0) {
            const double share = ref_cone_share(seen->shape, sim->mesh.tracks[j].wedge.upper);
            seen->share_error =
                tj_worst(seen->share_error, fabs(seen->energy / sim->clock.time - share));
        }
    }
    const tj_totals totals = tj_sim_totals(sim);
    const double *engine = totals.ledger.account[TJ_ACCOUNT_ENGINE];
    seen->booked = engine[TJ_TAU] + engine[TJ_MASS];
    seen->residual = tj_worst(fabs(tj_totals_residual(&totals, TJ_TAU) / totals.held.q[TJ_TAU]),
                              fabs(tj_totals_residual(&totals, TJ_MASS) / totals.held.q[TJ_MASS]));
    seen->r_min = sim->stats.r_min;
    seen->substeps = (double)sim->clock.substeps / (double)sim->clock.step;
}

/* Unless the overrides say otherwise, a cone of unit power enters at r = 1. */
static bool launch(tj_trial *trial, watch *seen, const char *overrides) {
    static const double thin[][3] = {{0.1, 1e-25, 1e-30}, {100, 1e-25, 1e-30}};
    const char *path = tj_trial_table(trial, "thin.csv", "r,rho,pressure", 2, thin[0]);
    return path != NULL &&
           tj_trial_run(trial, "table", observe, seen,
                        "problem.file=%s mesh.r_min=1 mesh.r_max=4 mesh.n_r=24 mesh.n_theta=6 "
                        "mesh.samples=1 engine.kind=cone engine.power=1 engine.decay_time=inf "
                        "engine.eta=%g engine.lorentz=%g engine.angle=0.3 time.end=1 %s",
                        path, eta, lorentz, overrides);
}

static void check_power(tj_trial *trial, const watch *seen, double energy, const char *name) {
    const double worst = tj_worst(tj_relative_error(seen->energy, energy),
                                  tj_worst(tj_relative_error(seen->mass, energy / eta),
                                           tj_relative_error(seen->tracer, energy / eta)));
    tj_check_at_most(trial, worst, exact, "%s: energy, mass and tracer in the cells", name);
    tj_check_at_most(trial, tj_relative_error(seen->booked, energy), exact,
                     "%s: energy booked to the engine", name);
    tj_check_at_most(trial, seen->residual, 1e-12, "%s: what the ledger does not explain", name);
}

#define IN_3D "mesh.n_phi=12 mesh.n_r=12 time.end=0.5 engine.wobble=0.2 engine.wobble_time=0.2 "

static void check_meshes(tj_trial *trial) {
    static const struct {
        const char *name, *overrides;
        double energy;
    } runs[] = {
        {"within one track", "mesh.n_theta=2", 1},
        {"13 focused tracks", "mesh.n_theta=13 mesh.axis_focus=3", 1},
        {"two hemispheres, with wings", "mesh.n_theta=7 mesh.theta_max=pi engine.wing_index=3", 2},
        {"RK2, decaying", "time.integrator=rk2 engine.decay_time=1", 0.6321205588285577},
        {"after it stops", "engine.duration=0.4 boundary.cut_time=9 mesh.motion=fixed", 0.4},
        {"wobbling in 3D", IN_3D "engine.tilt=0.4", 0.5},
        {"with wings, across the equator", IN_3D "engine.tilt=1.4 engine.wing_index=4", 0.5},
    };
    for (size_t k = 0; k < sizeof runs / sizeof *runs; k++) {
        watch seen = {0};
        if (launch(trial, &seen, runs[k].overrides)) {
            check_power(trial, &seen, runs[k].energy, runs[k].name);
        }
    }
}

/* So briefly that no gas has changed its track. */
static void check_shapes(tj_trial *trial) {
    static const double indices[] = {INFINITY, 2.5, 4};
    for (size_t k = 0; k < sizeof indices / sizeof *indices; k++) {
        watch seen = {.shape = {0.3, indices[k]}};
        if (launch(trial, &seen,
                   tj_trial_text(trial, "mesh.n_theta=11 time.end=1e-8 engine.wing_index=%g",
                                 indices[k]))) {
            tj_check_at_most(trial, seen.share_error, 1e-9,
                             "share of the power within each angle, wing index %g", indices[k]);
        }
    }
    watch seen = {0};
    if (launch(trial, &seen,
               "mesh.n_theta=16 mesh.n_phi=32 mesh.n_r=8 engine.tilt=0.5 "
               "engine.precession_period=3 time.start=1 time.end=1.0001")) {
        const double *to = seen.direction;
        tj_check_at_most(trial,
                         ref_angle_between(atan2(hypot(to[0], to[1]), to[2]), atan2(to[1], to[0]),
                                           0.5, 2 * TJ_PI / 3),
                         5e-3, "angle from the axis that a third of a period gives");
    }
}

/* In a thin shell. The last is inside the ergosphere. */
static void check_holes(tj_trial *trial) {
    static const struct {
        const char *name, *metric;
        ref_slicing slicing;
        double spin, r_min;
    } holes[] = {{"isotropic", "isotropic", REF_ISOTROPIC, 0, 2},
                 {"trumpet", "trumpet", REF_TRUMPET, 0, 2},
                 {"Kerr-Schild", "kerr_schild", REF_KERR_SCHILD, 0, 3},
                 {"spin 0.9", "kerr_schild", REF_KERR_SCHILD, 0.9, 1.8}};
    for (size_t k = 0; k < sizeof holes / sizeof *holes; k++) {
        const double r = holes[k].r_min;
        watch seen = {.hole = {.mass = 1, .slicing = holes[k].slicing, .spin = holes[k].spin}};
        const char *overrides = tj_trial_text(
            trial,
            "spacetime.metric=%s spacetime.mass=1 spacetime.spin=%g mesh.r_min=%g mesh.r_max=%g "
            "mesh.n_r=48 mesh.n_theta=4 mesh.motion=fixed boundary.grow=false engine.angle=1.3 "
            "time.end=0.005",
            holes[k].metric, holes[k].spin, r, r + 0.005);
        if (launch(trial, &seen, overrides)) {
            check_power(trial, &seen, 0.005, holes[k].name);
            tj_check_at_most(trial, seen.lorentz_error, 1e-3,
                             "%s: the static observer's Lorentz factor", holes[k].name);
            tj_check_at_most(trial, fabs(seen.turning / seen.energy), 1e-9,
                             "%s: angular momentum over energy", holes[k].name);
        }
    }
}

/* The thin gas would allow one step to the end. The power is 1 from t = 50 and rises to 3 at 51, so
 * what entered by 50.5, which is 3/8 of it, has gone half a unit at nearly the speed of light. */
static void check_power_table(tj_trial *trial) {
    static const double rows[][2] = {{50, 1}, {51, 3}};
    const char *path = tj_trial_table(trial, "power.csv", "t,power", 2, rows[0]);
    watch seen = {.beyond = 1.5};
    if (path != NULL &&
        launch(trial, &seen,
               tj_trial_text(trial, "engine.power_file=%s mesh.n_r=48 mesh.n_theta=3 time.end=51",
                             path))) {
        check_power(trial, &seen, 2, "a table of power");
        tj_check_margin(tj_check_at_most(trial, fabs(seen.energy_beyond / seen.energy - 0.375),
                                         0.04,
                                         "a table of power: error of the share that is far out"),
                        1);
    }
}

/* Gas with Gamma = 4/3 and the cone's eta, out to 10 degrees, and beyond that dense gas at rest. */
static void check_inflow_table(tj_trial *trial, int tracks, double outer_pressure) {
    const double edge = TJ_PI / 18;
    const double u = sqrt(lorentz * lorentz - 1);
    const double rho = 1 / (eta * u * 2 * TJ_PI * (1 - cos(edge)));
    const double pressure = rho * (eta / lorentz - 1) / 4;
    const double rows[][5] = {{0, 0, rho, pressure, u / lorentz},
                              {0, 0.999 * edge, rho, pressure, u / lorentz},
                              {0, 1.001 * edge, 1e6, outer_pressure, 0},
                              {0, TJ_PI / 2, 1e6, outer_pressure, 0}};
    const char *path = tj_trial_table(trial, "inflow.csv", "t,theta,rho,pressure,v_r", 4, rows[0]);
    watch seen = {0};
    if (path != NULL &&
        launch(trial, &seen,
               tj_trial_text(trial,
                             "engine.power=0 boundary.inflow_file=%s hydro.eos=ideal "
                             "hydro.gamma=4/3 mesh.n_theta=%d time.end=0.5",
                             path, tracks))) {
        check_power(trial, &seen, 0.5,
                    tj_trial_text(trial, "inflow on %d track%s", tracks, tracks > 1 ? "s" : ""));
    }
}

/* Gas whose pressure is far above the cone's push must stay at rest on it. */
static void check_choked(tj_trial *trial) {
    static const double heavy[][3] = {{0.1, 1e5, 1e4}, {100, 1e5, 1e4}};
    const char *path = tj_trial_table(trial, "heavy.csv", "r,rho,pressure", 2, heavy[0]);
    watch seen = {0};
    if (path != NULL &&
        launch(trial, &seen,
               tj_trial_text(trial, "problem.file=%s boundary.inner=reflecting boundary.grow=false",
                             path))) {
        tj_check_at_most(trial, tj_relative_error(seen.energy, 1), exact, "choked: energy gained");
        tj_check_at_most(trial, seen.fastest, 1e-3, "choked: the largest W v");
    }
}

/* The inner boundary stays until the engine stops, and then follows the gas at half its speed. */
static void check_waiting(tj_trial *trial) {
    watch seen = {0};
    if (launch(trial, &seen, "boundary.inner_speed=0.5 engine.duration=0.99")) {
        tj_check_at_most(trial, fabs(seen.r_min - 1.005), 1e-3,
                         "error of the inner boundary's place");
    }
}

/* A pulse is followed to 100 times the radius at which its heat starts to run out. */
static void check_terminal_lorentz(tj_trial *trial) {
    watch seen = {0};
    if (launch(trial, &seen,
               "mesh.n_theta=3 mesh.n_r=48 engine.angle=1.2 engine.duration=5 "
               "boundary.inner_fraction=0.5 "
               "time.end=2e4")) {
        tj_check_margin(tj_check_at_most(trial, seen.terminal_error, 0.03,
                                         "mean error of W along the axis, against eta = %g", eta),
                        1);
        tj_check_margin(tj_check_at_least(trial, seen.substeps, 2, "substeps a step"), 0.5);
        check_power(trial, &seen, 5, "far out");
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    check_shapes(trial);
    check_holes(trial);
    check_meshes(trial);
    check_power_table(trial);
    for (int tracks = 4; tracks <= 14; tracks += 5) {
        check_inflow_table(trial, tracks, 1e-30);
    }
    check_inflow_table(trial, 1, 0.1); /* gas at rest must not be drawn in beside the cone */
    check_choked(trial);
    check_waiting(trial);
    check_terminal_lorentz(trial);
}

static bool has_inlet(const tj_sim_config *config) {
    return tj_engine_is(&config->engine, TJ_ENGINE_CONE) || tj_is_set(config->boundary.inflow_file);
}

static const tj_gate_part part = {"cone", has_inlet};

const tj_case tj_cone_case = {
    .name = "cone",
    .summary = "the power and terminal Lorentz factor of a cone, from the engine or from a table",
    .cost = {3},
    .run = run,
    .part = &part,
};
