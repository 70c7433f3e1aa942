/* A field that tends to zero gives the hydrodynamic answer. Its force goes as B^2, and so must the
 * difference from a run without a field, until only round-off is left. */
#include "verify/magnetic.h"
#include "verify/norms.h"

typedef struct {
    const char *name, *preset, *overrides;
    bool regrids; /* where a cell that splits a step sooner makes a change of its own */
    bool split;   /* into local steps */
} subject;

static const subject subjects[] = {
    {"tube", "riemann", "problem.left_vt=0.5 problem.right_v=-0.3 mesh.n_r=200", false, false},
    {"moving tube", "riemann",
     "problem.left_pressure=100 problem.right_pressure=1e-6 problem.right_vt=0.3 mesh.n_r=50 "
     "mesh.motion=moving",
     true, false},
    {"rippled sphere", "sod",
     "mesh.n_theta=8 mesh.n_r=200 mesh.theta_min=0.5 mesh.r_min=0.05 problem.left_pressure=10 "
     "problem.left_vt=0.3 "
     "start.perturbation=0.1 time.start=1000 time.end=1000.1",
     true, true},
};

typedef struct {
    tj_trial *trial;
    int count;
    tj_probe *cells;
    double substeps; /* a step */
} ending;

static void keep(void *context, const tj_sim *sim, bool last) {
    ending *end = context;
    if (!last) {
        return;
    }
    end->substeps = (double)sim->clock.substeps / (double)sim->clock.step;
    end->cells = tj_trial_alloc(end->trial, (size_t)sim->stats.cells, sizeof *end->cells);
    for (int j = 0; end->cells != NULL && j < sim->mesh.n_tracks; j++) {
        for (int i = 0; i < sim->mesh.tracks[j].count; i++) {
            end->cells[end->count++] = tj_probe_at(sim, j, i);
        }
    }
}

/* The largest relative L1 of density, pressure and W v. The meshes need not be the same: each
 * overlap of two cells counts by its length. */
static double difference(const ending *plain, const ending *other) {
    enum { DENSITY, PRESSURE, VELOCITY, QUANTITIES };
    double change[QUANTITIES] = {0};
    double size[QUANTITIES] = {0};
    for (int i = 0, k = 0; i < plain->count && k < other->count;) {
        const tj_probe *a = &plain->cells[i];
        const tj_probe *b = &other->cells[k];
        if (a->track != b->track) {
            i += a->track < b->track;
            k += b->track < a->track;
            continue;
        }
        const double length = fmax(fmin(a->r_outer, b->r_outer) - fmax(a->r_inner, b->r_inner), 0);
        for (int v = 0; v < TJ_TRACER; v++) {
            const int q = v == TJ_RHO ? DENSITY : v == TJ_PRESSURE ? PRESSURE : VELOCITY;
            change[q] += length * fabs(a->prim.q[v] - b->prim.q[v]);
            size[q] += length * fabs(a->prim.q[v]);
        }
        i += a->r_outer <= b->r_outer;
        k += b->r_outer <= a->r_outer;
    }
    double worst = 0;
    for (int q = 0; q < QUANTITIES; q++) {
        worst = tj_worst(worst, change[q] / size[q]);
    }
    return worst;
}

/* NaN if the run breaks down. */
static double effect(tj_trial *trial, const subject *test, const ending *plain, double field) {
    ending end = {.trial = trial};
    return tj_trial_run(trial, test->preset, keep, &end,
                        "%s hydro.field=toroidal problem.left_b=%g problem.right_b=%g",
                        test->overrides, field, 1e-3 * field)
               ? difference(plain, &end)
               : (double)NAN;
}

/* Cold gas takes its heat from its entropy, for which the magnetised recovery allows for the change
 * of h in a step. So the two differ by a share of the order of P / rho, which is
 * up to 1e-4 in the gas that is cold here. */
static void check_cold(tj_trial *trial) {
    static const subject test = {
        "cold, fast gas", "sod",
        "mesh.n_theta=1 mesh.n_r=100 mesh.motion=fixed problem.left_v=0.5 problem.right_v=0.55 "
        "problem.left_pressure=1e-7 problem.right_pressure=1e-7 boundary.inner=dirichlet",
        false, false};
    ending plain = {.trial = trial};
    if (tj_trial_run(trial, test.preset, keep, &plain, "%s", test.overrides)) {
        tj_check_margin(tj_check_at_most(trial, effect(trial, &test, &plain, 1e-9), 1e-4,
                                         "%s: change that B = 1e-9 makes", test.name),
                        9);
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    check_cold(trial);
    for (size_t k = 0; k < sizeof subjects / sizeof subjects[0]; k++) {
        const subject *test = &subjects[k];
        ending plain = {.trial = trial};
        if (!tj_trial_run(trial, test->preset, keep, &plain, "%s", test->overrides)) {
            return;
        }
        if (test->split) {
            tj_check_margin(
                tj_check_at_least(trial, plain.substeps, 3, "%s: substeps a step", test->name),
                0.5);
        }
        tj_check_at_most(trial, effect(trial, test, &plain, 1e-9), 1e-10,
                         "%s: change that B = 1e-9 makes", test->name);
        if (!test->regrids) {
            const double power =
                0.5 * log10(effect(trial, test, &plain, 1e-2) / effect(trial, test, &plain, 1e-4));
            tj_check_at_most(trial, fabs(power - 2), 0.02,
                             "%s: departure of the change's power of B from 2", test->name);
        }
    }
}

const tj_case tj_weak_field_case = {
    .name = "weak_field",
    .summary = "a field that tends to zero, against runs without one",
    .cost = {0.2},
    .run = run,
    .part = &tj_magnetic_part,
};
