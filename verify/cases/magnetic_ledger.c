/* An uneven, rotating blast with a rough field and a scalar, through all that moves gas between
 * cells. The floors have an account, so it is not enough that the ledger closes. They take flux
 * only from a cell that has lost all of its mass, as one beside a wall can, and that has next to
 * none. Apart from that, between walls the mesh must hold the flux that it began with. */
#include "base/checksum.h"
#include "base/draw.h"
#include "base/units.h"
#include "mesh/front.h"
#include "verify/magnetic.h"
#include "verify/norms.h"
#include "verify/scratch.h"
#include "verify/trial.h"

typedef struct {
    const char *name, *overrides;
    bool closed; /* no flux enters or leaves */
} subject;

#define WALLS "boundary.inner=reflecting boundary.outer=reflecting boundary.grow=false "
#define ENGINE "engine.power=3 engine.radius=1.2 engine.angle=0.4 engine.sigma=2 engine.scalars=2 "
#define CUT "boundary.cut_time=0.7 boundary.cut_radius=1.3 boundary.inner_speed=0.5 "

/* The first is also remapped and resumed. It starts late, since steps are split only once they are
 * short beside the time since t = 0. */
static const subject subjects[] = {
    {"between walls", WALLS "mesh.r_max=6 time.start=100 time.end=104", true},
    {"RK2", WALLS "time.integrator=rk2 time.end=1", true},
    {"fixed mesh, spin 0.9",
     WALLS "mesh.motion=fixed spacetime.metric=kerr_schild spacetime.mass=0.1 spacetime.spin=0.9 "
           "time.end=1",
     true},
    {"engine, growth and cut", ENGINE CUT "time.end=3", false},
};

enum { FLUX, MASS, ANGULAR_MOMENTUM, ENERGY, SCALAR, BOOKS };
static const int books[BOOKS] = {TJ_MAGNETIC_FLUX, TJ_MASS, TJ_S_PHI, TJ_TAU, TJ_B + 1};

/* The errors are the worst at any step, over the sum of the sizes of what the cells hold. */
typedef struct {
    double unexplained[BOOKS], floors, change;
    tj_totals first, last;
    int fronts, split_steps; /* the steps that ended with any, and that were split */
    int64_t substeps;
    tj_mesh_stats start, end;
    uint64_t digest;
} watch;

static void observe(void *context, const tj_sim *sim, bool last) {
    (void)last;
    watch *seen = context;
    const tj_totals *totals = &seen->last;
    seen->last = tj_sim_totals(sim);
    seen->end = sim->stats;
    if (sim->clock.step == 0) {
        seen->first = seen->last;
        seen->start = seen->end;
    }
    double size[BOOKS] = {0};
    bool front = false;
    seen->digest = TJ_CHECKSUM_START;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        front = front || tj_front_of(&sim->gas, &sim->mesh.config, track).face > 0;
        for (int k = 0; k < BOOKS; k++) {
            const double *held = track->now.cons[books[k]];
            seen->digest = tj_checksum(seen->digest, held, (size_t)track->count * sizeof *held);
            for (int i = 0; i < track->count; i++) {
                size[k] += fabs(held[i]);
            }
        }
    }
    seen->fronts += front;
    seen->split_steps += sim->clock.substeps > seen->substeps + 1;
    seen->substeps = sim->clock.substeps;
    for (int k = 0; k < BOOKS; k++) {
        const double residual = tj_totals_residual(totals, books[k]);
        seen->unexplained[k] = tj_worst(seen->unexplained[k], fabs(residual) / size[k]);
    }
    const double floors = totals->ledger.account[TJ_ACCOUNT_FLOOR][TJ_MAGNETIC_FLUX];
    const double change = totals->held.q[TJ_MAGNETIC_FLUX] - seen->first.held.q[TJ_MAGNETIC_FLUX];
    seen->floors = tj_worst(seen->floors, fabs(floors) / size[FLUX]);
    seen->change = tj_worst(seen->change, fabs(change - floors) / size[FLUX]);
}

/* Returns the flux that the floors took. */
static double judge(tj_trial *trial, const watch *seen, const char *name, bool closed) {
    tj_check_at_most(trial, seen->unexplained[FLUX], 1e-13, "%s: residual of flux", name);
    tj_check_at_most(trial, tj_largest_magnitude(BOOKS - 1, seen->unexplained + 1), 1e-13,
                     "%s: residual of mass, angular momentum, energy and scalar", name);
    if (closed) {
        tj_check_at_most(trial, seen->change, 1e-13, "%s: change of the flux", name);
    }
    return seen->floors;
}

/* The overrides for the table preset to start from the blast, between r = 1 and 2. */
static const char *rough_blast(tj_trial *trial) {
    enum { SIDE = 12, COLUMNS = 9 };
    double rows[SIDE * SIDE][COLUMNS];
    for (int n = 0; n < SIDE * SIDE; n++) {
        const int ring = n / SIDE;
        const double r = 1 + (double)(n % SIDE) / (SIDE - 1);
        const double theta = TJ_PI * ring / (SIDE - 1);
        const bool driver = r < 1.4 + 0.2 * cos(3 * theta);
        const double field = sin(theta) * (driver ? 6 : 0.3) * (tj_draw(1, 0, r, theta) - 0.3);
        const double gas[COLUMNS] = {r,
                                     theta,
                                     exp(sin(9 * r + 3 * theta)),
                                     driver ? 10 : 1e-3,
                                     driver * 0.3 * sin(5 * theta),
                                     driver * 0.4 * sin(theta) * cos(7 * r),
                                     driver * 0.3 * sin(theta),
                                     field,
                                     tj_draw(1, 1, r, theta)};
        memcpy(rows[n], gas, sizeof gas);
    }
    const char *path =
        tj_trial_table(trial, "rough.csv", "r,theta,rho,pressure,v_r,v_theta,v_phi,b_phi,dye",
                       SIDE * SIDE, rows[0]);
    return path == NULL ? NULL
                        : tj_trial_text(trial,
                                        "problem.file=%s problem.ambient_rho=0.1 "
                                        "problem.ambient_pressure=1e-4 hydro.field=toroidal "
                                        "scalars.names=dye mesh.n_theta=12 mesh.theta_max=pi "
                                        "mesh.samples=2 output.snapshots=0",
                                        path);
}

/* From the final snapshot of the run `before`, onto another mesh. Returns as `judge`. */
static double check_remap(tj_trial *trial, const watch *before, const char *name,
                          const char *mesh) {
    const char *snapshot = tj_trial_path(trial, "final.h5");
    watch seen = {0};
    if (snapshot == NULL ||
        !tj_trial_run(trial, snapshot, observe, &seen, "%s time.end=109 time.max_steps=5", mesh)) {
        return NAN;
    }
    double change = 0;
    for (int k = 0; k < BOOKS; k++) {
        const int v = books[k];
        change = tj_worst(change, tj_relative_error(seen.first.held.q[v], before->last.held.q[v]));
    }
    tj_check_at_most(trial, change, 1e-13, "%s: change of the totals", name);
    return judge(trial, &seen, name, true);
}

static void check_resume(tj_trial *trial, const char *gas, uint64_t unbroken) {
    watch seen = {0};
    tj_trial_save_runs(trial, true);
    const bool begun = tj_trial_run(trial, "table", observe, &seen, "%s %s time.max_steps=10", gas,
                                    subjects[0].overrides);
    tj_trial_save_runs(trial, false);
    const uint64_t halfway = seen.digest;
    const tj_run_options options = {tj_trial_path(trial, "."), .quiet = true, .deaf = true,
                                    .observer = observe, .context = &seen};
    tj_error error = {0};
    if (begun && tj_resume_saved(&options, "time.max_steps=100000", &error) != TJ_OK) {
        tj_trial_fail(trial, "resume: %s", error.text);
    } else if (begun) {
        tj_check_at_most(trial, seen.digest != unbroken || halfway == unbroken, 0,
                         "the resumed run differs");
    }
}

/* A ledger that closes because nothing happened would prove nothing. */
static void check_mechanisms(tj_trial *trial, const watch *walled, const watch *open) {
    const int64_t *events = walled->last.ledger.events;
    tj_check_at_most(trial,
                     (events[TJ_EVENT_SPLIT] < 20) + (events[TJ_EVENT_MERGE] < 20) +
                         (walled->fronts < 5) + (walled->split_steps < 2),
                     0, "between walls: unused of splits, merges, the front and local steps");
    const tj_ledger *ledger = &open->last.ledger;
    tj_check_at_most(trial,
                     (ledger->account[TJ_ACCOUNT_ENGINE][TJ_MAGNETIC_FLUX] == 0) +
                         (ledger->account[TJ_ACCOUNT_DOMAIN][TJ_MAGNETIC_FLUX] == 0) +
                         (ledger->account[TJ_ACCOUNT_BOUNDARY][TJ_MAGNETIC_FLUX] == 0) +
                         (open->end.r_max <= open->start.r_max),
                     0, "unused of the engine, the cut, the boundaries and growth");
}

static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    enum { RUNS = sizeof subjects / sizeof *subjects };
    watch *seen = tj_trial_alloc(trial, RUNS, sizeof *seen);
    const char *gas = rough_blast(trial);
    if (seen == NULL || gas == NULL) {
        return;
    }
    double floors = 0;
    for (int k = 0; k < RUNS; k++) {
        tj_trial_save_runs(trial, k == 0);
        const bool ran =
            tj_trial_run(trial, "table", observe, &seen[k], "%s %s", gas, subjects[k].overrides);
        tj_trial_save_runs(trial, false);
        if (!ran) {
            return;
        }
        floors = tj_worst(floors, judge(trial, &seen[k], subjects[k].name, subjects[k].closed));
    }
    check_mechanisms(trial, &seen[0], &seen[RUNS - 1]);
    floors =
        tj_worst(floors, check_remap(trial, &seen[0], "remap to more tracks", "mesh.n_theta=17"));
    floors = tj_worst(floors, check_remap(trial, &seen[0], "remap to a fixed mesh",
                                          "mesh.n_theta=7 mesh.n_r=40 mesh.motion=fixed"));
    tj_check_margin(tj_check_at_most(trial, floors, 1e-6, "most flux that floors took in a run"),
                    100);
    tj_trial_remove_files(trial);
    gas = rough_blast(trial);
    if (gas != NULL) {
        check_resume(trial, gas, seen[0].digest);
    }
}

const tj_case tj_magnetic_ledger_case = {
    .name = "magnetic_ledger",
    .summary = "magnetic flux through regridding, local steps, remaps and a resume, against totals",
    .cost = {0.5},
    .run = run_case,
    .part = &tj_magnetic_part,
};
