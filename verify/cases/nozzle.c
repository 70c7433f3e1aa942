/* The engine alone, beside a black hole, in gas too thin to matter. */
#include <math.h>

#include "reference/nozzle.h"
#include "verify/case.h"
#include "verify/norms.h"

/* Not the paper's engine: this one is cool enough for the RC gas to differ from radiation, and near
 * enough to the hole for psi^2 to differ from 1. */
static const ref_nozzle nozzle = {
    .power = 1e-3, .decay_time = 2, .eta = 12, .lorentz = 5, .radius = 20, .mass = 3};
static const double duration = 3;

/* The last domain reaches inside the horizon. */
static const struct {
    const char *name, *metric;
    ref_slicing slicing;
    double spin, r_min;
} holes[] = {{"isotropic", "isotropic", REF_ISOTROPIC, 0, 6},
             {"trumpet", "trumpet", REF_TRUMPET, 0, 6},
             {"Kerr-Schild", "kerr_schild", REF_KERR_SCHILD, 0, 9},
             {"spin 0.9", "kerr_schild", REF_KERR_SCHILD, 0.9, 4}};

/* So briefly that the gas has not moved, nor traded heat for speed. */
static const double instant = 1e-8;

typedef struct {
    ref_nozzle nozzle;
    double added[TJ_VARIABLES];
    /* Of the gas outside `edge`, which is a face near the nozzle's radius. */
    double edge, energy, mass, angular_momentum;
    double momentum_error; /* the largest, for unit rest mass */
    double lorentz_error;  /* the largest, in cells that hold nothing but new gas */
    double mean_height;    /* of 1 - cos(theta), over the new gas */
} watch;

static void weigh_cell(watch *seen, const tj_probe *cell, tj_cons held) {
    const double *q = held.q;
    const ref_slice at = ref_nozzle_slice(&seen->nozzle, cell->r, cell->theta);
    seen->edge = seen->edge > 0 ? seen->edge : cell->r_inner;
    seen->energy += at.lapse * (q[TJ_TAU] + q[TJ_MASS]) - at.shift * q[TJ_S_R];
    seen->mass += q[TJ_TRACER_MASS];
    seen->angular_momentum += fabs(q[TJ_S_PHI]) + fabs(q[TJ_S_THETA]);
    if (cell->prim.tracer > 1 - 1e-9) {
        const double exact = ref_nozzle_momentum(&seen->nozzle, cell->r, cell->theta);
        seen->momentum_error =
            fmax(seen->momentum_error, tj_relative_error(q[TJ_S_R] / q[TJ_MASS], exact));
    }
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    if (!last) {
        return;
    }
    const tj_totals totals = tj_sim_totals(sim);
    for (int v = 0; v < TJ_VARIABLES; v++) {
        seen->added[v] = totals.ledger.account[TJ_ACCOUNT_ENGINE][v];
    }
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        for (int i = 0; i < sim->mesh.tracks[j].count; i++) {
            const tj_probe cell = tj_probe_at(sim, j, i);
            const tj_cons held = tj_state_cons(&sim->mesh.tracks[j].now, i);
            seen->mean_height += (1 - 0.5 * (cos(cell.theta_lower) + cos(cell.theta_upper))) *
                                 held.q[TJ_MASS] / totals.held.q[TJ_MASS];
            if (cell.r_inner > nozzle.radius) {
                weigh_cell(seen, &cell, held);
            }
            if (cell.prim.tracer > 1 - 1e-9) {
                const tj_metric_point metric = tj_spacetime_at(&sim->spacetime, cell.r, cell.theta);
                const double lorentz = tj_metric_lorentz(&metric, cell.prim.u);
                seen->lorentz_error =
                    fmax(seen->lorentz_error, tj_relative_error(lorentz, nozzle.lorentz));
            }
        }
    }
}

typedef struct {
    double angle, wing_index;
} opening;

static bool inject(tj_trial *trial, watch *seen, size_t hole, int tracks, opening shape,
                   double end) {
    *seen = (watch){.nozzle = nozzle, .momentum_error = NAN, .lorentz_error = NAN};
    seen->nozzle.slicing = holes[hole].slicing;
    seen->nozzle.spin = holes[hole].spin;
    return tj_trial_run(
        trial, "uniform", observe, seen,
        "mesh.n_theta=%d mesh.n_r=64 mesh.r_min=%g mesh.r_max=250 mesh.theta_max=pi/2 "
        "mesh.spacing=log mesh.motion=fixed boundary.inner=outflow problem.jitter=0 "
        "problem.rho=1e-30 problem.pressure=1e-30 spacetime.metric=%s spacetime.mass=%g "
        "spacetime.spin=%g hydro.eos=rc engine.power=%g engine.decay_time=%g engine.duration=%g "
        "engine.eta=%g engine.lorentz=%g engine.radius=%g engine.angle=%g "
        "engine.wing_index=%g time.end=%g",
        tracks, holes[hole].r_min, holes[hole].metric, nozzle.mass, holes[hole].spin, nozzle.power,
        nozzle.decay_time, duration, nozzle.eta, nozzle.lorentz, nozzle.radius, shape.angle,
        shape.wing_index, end);
}

/* From what the cells hold, and not from the ledger. */
static bool check_slicing(tj_trial *trial, size_t hole) {
    const char *name = holes[hole].name;
    watch seen;
    if (!inject(trial, &seen, hole, 8, (opening){0.5, INFINITY}, instant)) {
        return false;
    }
    const ref_injection exact = ref_nozzle_injection(&seen.nozzle, seen.edge, instant);
    tj_check_at_most(trial, tj_relative_error(seen.energy, exact.energy), 1e-6,
                     "energy at infinity, %s", name);
    tj_check_at_most(trial, tj_relative_error(seen.mass, exact.mass), 1e-6, "rest mass, %s", name);
    tj_check_at_most(trial, seen.momentum_error, 1e-6, "radial momentum of the new gas, %s", name);
    tj_check_at_most(trial, seen.angular_momentum / seen.energy, 1e-6,
                     "angular momentum over energy, %s", name);
    return true;
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    for (size_t hole = 0; hole < sizeof holes / sizeof *holes; hole++) {
        if (!check_slicing(trial, hole)) {
            return;
        }
    }
    const double angle = 0.3;
    watch seen;
    if (!inject(trial, &seen, 0, 64, (opening){angle, INFINITY}, instant)) {
        return;
    }
    tj_check_at_most(trial, seen.lorentz_error, 1e-5, "Lorentz factor of the new gas");
    tj_check_at_most(trial, tj_relative_error(seen.mean_height, ref_nozzle_height(angle, INFINITY)),
                     3e-3, "opening: the new gas's mean 1 - cos(theta)");

    const opening winged = {0.1, 3.5};
    if (!inject(trial, &seen, 0, 128, winged, instant)) {
        return;
    }
    tj_check_at_most(
        trial,
        tj_relative_error(seen.mean_height, ref_nozzle_height(winged.angle, winged.wing_index)),
        3e-3, "opening of a nozzle with wings");
    tj_check_at_most(
        trial,
        tj_relative_error(seen.added[TJ_MASS] + seen.added[TJ_TAU],
                          ref_nozzle_injection(&nozzle, holes[0].r_min, instant).energy),
        1e-6, "injected energy of a nozzle with wings");

    /* Past the engine's end, and so wide that the equator cuts the nozzle off. */
    if (!inject(trial, &seen, 0, 8, (opening){1, INFINITY}, 1.5 * duration)) {
        return;
    }
    const ref_injection exact = ref_nozzle_injection(&nozzle, holes[0].r_min, duration);
    const double *added = seen.added;
    tj_check_at_most(trial, tj_relative_error(added[TJ_MASS] + added[TJ_TAU], exact.energy), 1e-10,
                     "injected energy");
    tj_check_at_most(trial, tj_relative_error(added[TJ_MASS], exact.mass), 1e-10, "injected mass");
    tj_check_at_most(trial, tj_relative_error(added[TJ_S_R], exact.momentum), 2e-4,
                     "injected radial momentum");
}

const tj_case tj_nozzle_case = {
    .name = "nozzle",
    .summary = "what the engine injects in each slicing, against quadrature of its formula",
    .cost = {0.05},
    .run = run,
};
