/* Uniform gas must stay uniform: pressure against the geometric sources, and each face's swept
 * volume against its flux. */
#include <math.h>

#include "base/units.h"
#include "reference/gas.h"
#include "verify/figure.h"
#include "verify/scratch.h"

typedef struct {
    const char *name, *overrides;
    bool moving;
} variant;

static const variant variants[] = {
    {"fixed mesh", "mesh.motion=fixed problem.jitter=0", false},
    {"fixed, misaligned tracks", "mesh.motion=fixed", false},
    {"shaken tracks", "", true},
    {"shaken tracks, HLLE, RC gas", "hydro.riemann=hlle hydro.eos=rc problem.seed=2", true},
    {"shaken tracks, cold TM gas", "hydro.eos=tm problem.pressure=1e-6 problem.seed=3", true},
    {"shaken tracks, open wedge",
     "mesh.r_min=0.5 mesh.spacing=log mesh.theta_min=0.4 mesh.theta_max=1.3 problem.seed=4 "
     "boundary.inner=dirichlet boundary.outer=outflow boundary.theta=dirichlet",
     true},
    {"shaken 3D tracks", "mesh.n_phi=8 time.end=0.1", true},
    {"shaken 3D tracks, odd counts, cold gas",
     "mesh.n_phi=7 mesh.theta_max=1 mesh.r_min=0.5 problem.pressure=1e-6 time.end=0.1", true},
    /* Late enough for steps to be split, and with many radii for them to differ over. */
    {"shaken 3D tracks, local steps",
     "mesh.n_phi=8 mesh.r_min=0.02 mesh.spacing=log mesh.n_r=100 time.start=100 time.end=100.15",
     true},
};

typedef struct {
    tj_trial *trial;
    bool draw;
    tj_prim start;
    double departure;    /* the largest, of any variable at any step */
    double misalignment; /* at the end */
    int64_t regrids;
} watch;

/* Velocities are measured against the isothermal speed of sound. */
static double departure(tj_prim now, tj_prim start) {
    double worst = tj_worst(tj_relative_error(now.rho, start.rho),
                            tj_relative_error(now.pressure, start.pressure));
    for (int axis = 0; axis < TJ_DIMENSIONS; axis++) {
        worst = tj_worst(worst, fabs(now.u[axis]) / sqrt(start.pressure / start.rho));
    }
    return tj_worst(worst, tj_relative_error(now.tracer, start.tracer));
}

static double cell_width(const void *context, const tj_probe *cell) {
    (void)context;
    return cell->r_outer - cell->r_inner;
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    if (sim->clock.step == 0) {
        seen->start = tj_probe_at(sim, 0, 0).prim;
    }
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        for (int i = 0; i < sim->mesh.tracks[j].count; i++) {
            const tj_prim now = tj_state_prim(&sim->mesh.tracks[j].now, i);
            seen->departure = tj_worst(seen->departure, departure(now, seen->start));
        }
    }
    if (last) {
        seen->misalignment = tj_misalignment(sim);
        seen->regrids = tj_regrids(sim);
    }
    if (last && seen->draw) {
        tj_figure_map(seen->trial,
                      (tj_map_axes){.name = "mesh",
                                    .title = "The shaken tracks at the end",
                                    .label = "radial width of a cell"},
                      sim, cell_width, NULL);
    }
}

static void read_signal(void *context, const tj_sim *sim, bool last) {
    (void)last;
    *(double *)context = sim->mesh.tracks[0].signal[TJ_R][1];
}

/* The Riemann fan and the time step both rest on this speed, yet a solution hardly shows a modest
 * error in it. In gas at rest it is the speed of sound. */
static void check_sound(tj_trial *trial) {
    static const char *const names[] = {
        [REF_GAS_IDEAL] = "ideal", [REF_GAS_TM] = "tm", [REF_GAS_RC] = "rc"};
    static const double temperatures[] = {1e-8, 0.3, 1e3};
    double worst = 0;
    for (ref_gas gas = {REF_GAS_IDEAL, 1.4}; gas.kind <= REF_GAS_RC; gas.kind++) {
        for (size_t i = 0; i < sizeof temperatures / sizeof temperatures[0]; i++) {
            double signal = NAN;
            if (!tj_trial_run(trial, "uniform", read_signal, &signal,
                              "mesh.n_theta=1 mesh.motion=fixed time.max_steps=1 hydro.eos=%s "
                              "hydro.gamma=%g problem.pressure=%g",
                              names[gas.kind], gas.gamma, temperatures[i])) {
                return;
            }
            worst = tj_worst(worst, fabs(signal - ref_gas_sound_speed(gas, temperatures[i])));
        }
    }
    tj_check_at_most(trial, worst, 1e-12, "fastest signal less the speed of sound, three gases");
}

typedef struct {
    double dt;
    double courant; /* the largest sum over the three directions, for sound */
} pace;

static void read_pace(void *context, const tj_sim *sim, bool last) {
    pace *seen = context;
    const double sound = ref_gas_sound_speed((ref_gas){REF_GAS_IDEAL, 1.4}, 1);
    seen->dt = tj_sim_allowed_dt(sim);
    for (int j = 0; last && j < sim->mesh.n_tracks; j++) {
        const tj_probe cell = tj_probe_at(sim, j, 0);
        const double breadth =
            sim->mesh.tracks[j].wedge.breadth * sin(0.5 * (cell.theta_lower + cell.theta_upper));
        const double rate = 1 / (cell.r_outer - cell.r_inner) + 1 / (cell.r * breadth) +
                            1 / (cell.r * (cell.theta_upper - cell.theta_lower));
        seen->courant = tj_worst(seen->courant, sound * seen->dt * rate);
    }
}

/* With 48 tracks around, the polar ring has six, which is the most that it ever does. */
static void check_step(tj_trial *trial) {
    pace seen[2] = {0};
    for (int k = 0; k < 2; k++) {
        if (!tj_trial_run(
                trial, "uniform", read_pace, &seen[k],
                "mesh.n_theta=12 mesh.n_phi=%d mesh.theta_max=pi/2 mesh.n_r=0 mesh.r_min=0.5 "
                "mesh.spacing=log mesh.motion=fixed problem.jitter=0 hydro.gamma=1.4 "
                "time.max_steps=1",
                k == 0 ? 1 : 48)) {
            return;
        }
    }
    tj_check_at_least(trial, seen[1].dt / seen[0].dt, 0.5, "the step in 3D, over that in 2D");
    tj_check_at_most(trial, seen[1].courant, 0.81, "sum of the Courant numbers in 3D");
}

static void read_speed(void *context, const tj_sim *sim, bool last) {
    double *fastest = context;
    for (int j = 0; last && j < sim->mesh.n_tracks; j++) {
        for (int i = 0; i < sim->mesh.tracks[j].count; i++) {
            const tj_prim gas = tj_state_prim(&sim->mesh.tracks[j].now, i);
            *fastest =
                tj_worst(*fastest, hypot(gas.u[TJ_R], hypot(gas.u[TJ_THETA], gas.u[TJ_PHI])));
        }
    }
}

/* At one pressure, unlike gases stay at rest, however their contact lies across the tracks. */
static void check_lopsided_contact(tj_trial *trial) {
    enum { RADII = 60, ANGLES = 3, AZIMUTHS = 8, ROWS = RADII * ANGLES * AZIMUTHS };
    double(*rows)[5] = tj_trial_alloc(trial, ROWS, sizeof *rows);
    for (int k = 0; rows != NULL && k < ROWS; k++) {
        double *row = rows[k];
        row[0] = 1 + (k % RADII) / (RADII - 1.0);
        row[1] = TJ_PI / 2 * (k / RADII % ANGLES) / (ANGLES - 1);
        const int azimuth = k / (RADII * ANGLES);
        row[2] = 2 * TJ_PI * azimuth / AZIMUTHS;
        row[3] = row[0] < 1.5 + 0.3 * sin(row[1]) * cos(row[2]) ? 1e12 : 1;
        row[4] = 1;
    }
    const char *path =
        rows ? tj_trial_table(trial, "contact.csv", "r,theta,phi,rho,pressure", ROWS, *rows) : NULL;
    double fastest = 0;
    if (path != NULL &&
        tj_trial_run(trial, "table", read_speed, &fastest,
                     "problem.file=%s problem.ambient_rho=1 problem.ambient_pressure=1 "
                     "hydro.eos=ideal mesh.n_theta=4 mesh.n_phi=8 mesh.n_r=40 time.max_steps=5",
                     path)) {
        tj_check_at_most(trial, fastest, 1e-10, "largest speed at a lopsided contact in 3D");
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    const int tracks = tier == TJ_TIER_GATE ? 8 : 16;
    check_sound(trial);
    check_step(trial);
    check_lopsided_contact(trial);
    bool drawn = false;
    for (size_t i = 0; i < sizeof variants / sizeof variants[0]; i++) {
        const variant *test = &variants[i];
        watch seen = {.trial = trial, .draw = test->moving && !drawn};
        drawn = drawn || seen.draw;
        if (!tj_trial_run(trial, "uniform", observe, &seen, "mesh.n_theta=%d mesh.n_r=%d %s",
                          tracks, 2 * tracks, test->overrides)) {
            return;
        }
        tj_check_at_most(trial, seen.departure, 1e-12, "largest departure, %s", test->name);
        if (test->moving) {
            tj_record_value(trial, seen.misalignment, "misalignment, %s", test->name);
            tj_record_value(trial, (double)seen.regrids, "splits and merges, %s", test->name);
        }
    }
}

const tj_case tj_uniform_case = {
    .name = "uniform",
    .summary = "uniform gas on fixed and randomly moving tracks, with the axis and the origin",
    .cost = {1, 5},
    .run = run,
};
