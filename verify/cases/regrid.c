/* The rules by which cells split and merge, as docs/method/mesh.md gives them. A flow with an exact
 * answer comes out right on many meshes, and so does not show which one it got. Here each rule
 * meets a row of cells that is just within it, and one that is just outside. */
#include <math.h>

#include "verify/case.h"

enum { OWN = 5, PADDING = 4, CELLS = OWN + 2 * PADDING };

/* What is to happen. The middle cells count from 0, and a merge names the inner of its two. */
typedef enum { KEEP, SPLIT, MERGE } action;

/* Radii are near 1000, where a width is also an aspect ratio. Values left at 0 are filled in. */
typedef struct {
    const char *name;
    action outcome;
    int cell;
    double width[OWN], padding;     /* 1.4, which neither splits nor merges */
    double rho[OWN], pressure[OWN]; /* over the row's own; 1 */
    double jump, pressure_jump,
        kick;           /* relative steps in rho and P, and a step in W v, after cell 2 */
    double slope;       /* of rho */
    double u, shear;    /* W v, and its slope */
    double theta;       /* P / rho; 0.01 */
    double signal;      /* 1 */
    double shock, time; /* the outermost shock's radius, and the time */
    const char *override;
} row;

#define NARROW (1.0 / 40)

static const row rows[] = {
    {"too wide", SPLIT, 2, .width = {[2] = 2.2}},
    {"nearly too wide", KEEP, .width = {[2] = 1.8}},
    {"too narrow, and a narrower cell inside", MERGE, 1, .width = {0, 1.3, 0.9 * NARROW, 1.5}},
    {"too narrow, and a narrower cell outside", MERGE, 2, .width = {0, 1.5, 0.9 * NARROW, 1.3}},
    {"nearly too narrow", KEEP, .width = {[2] = 1.1 * NARROW}},
    {"a like density outside", MERGE, 2, .width = {0, 1.3, 0.9 * NARROW, 1.5}, .rho = {[1] = 1.1}},
    {"a like density inside", MERGE, 1, .width = {0, 1.5, 0.9 * NARROW, 1.3}, .rho = {[3] = 1.1}},
    {"a like pressure outside", MERGE, 2, .width = {0, 1.3, 0.9 * NARROW, 1.5},
     .pressure = {[1] = 0.9}},
    {"a like pressure inside", MERGE, 1, .width = {0, 1.5, 0.9 * NARROW, 1.3},
     .pressure = {[3] = 0.9}},

    {"too narrow for its signal", MERGE, 1, .width = {0, 1.3, 0.09 * NARROW}, .u = 3,
     .signal = 0.1},
    {"wide enough for its signal", KEEP, .width = {0, 1.3, 0.11 * NARROW}, .u = 3, .signal = 0.1},
    {"too narrow for a shock", MERGE, 1, .width = {0, 1.3, 0.9 * NARROW / 19}, .u = 3,
     .signal = 0.01},
    {"wide enough for a shock", KEEP, .width = {0, 1.3, 1.1 * NARROW / 19}, .u = 3, .signal = 0.01},
    {"narrow skin", MERGE, 1, .width = {0, 1.3, 0.18 * NARROW}, .rho = {[2] = 0.063},
     .pressure = {[2] = 0.063}, .u = 3, .signal = 0.01, .override = "refine.split_error=1"},
    {"wide skin", KEEP, .width = {0, 1.3, 0.22 * NARROW}, .rho = {[2] = 0.055},
     .pressure = {[2] = 0.055}, .u = 3, .signal = 0.01, .override = "refine.split_error=1"},
    {"too much energy for skin", KEEP, .width = {0, 1.3, 0.18 * NARROW}, .rho = {[2] = 0.086},
     .pressure = {[2] = 0.086}, .u = 3, .signal = 0.01, .override = "refine.split_error=1"},
    {"narrower than at the shock", MERGE, 1, .width = {0, 1.3, 6.3 * NARROW}, .shock = 1e4},
    {"as wide as at the shock", KEEP, .width = {0, 1.3, 7.7 * NARROW}, .shock = 1e4},
    {"narrower than at a slow shock", MERGE, 1, .width = {0, 1.3, 6.3 * NARROW}, .signal = 0.5,
     .shock = 5e3, .time = 2e4},
    {"as wide as at a slow shock", KEEP, .width = {0, 1.3, 7.7 * NARROW}, .signal = 0.5,
     .shock = 5e3, .time = 2e4},
    {"narrow at the inner boundary", MERGE, 1, .width = {0, 1.3, 0.63}, .shock = 1e5},
    {"wide enough at the inner boundary", KEEP, .width = {0, 1.3, 0.77}, .shock = 1e5},

    /* A step of s has the errors s / (s + 0.04 + 0.01 s) inside, and s / (s + 0.04 + 0.03 s)
       outside. */
    {"a sharp step in density", SPLIT, 2, .jump = 0.44},
    {"a mild step in density", KEEP, .jump = 0.36},
    {"a sharp step in pressure", SPLIT, 2, .pressure_jump = 0.44},
    {"a mild step in pressure", KEEP, .pressure_jump = 0.36},
    {"a step that ram pressure hides", KEEP, .pressure_jump = 0.44, .u = 0.25},
    {"a step that it nearly hides", SPLIT, 2, .pressure_jump = 0.44, .u = 0.18},
    {"a step in narrow cells", SPLIT, 2,
     .width = {0, 2.3 * NARROW, 2.3 * NARROW, 2.3 * NARROW, 2.3 * NARROW}, .jump = 0.44},
    {"a step in cells too narrow to halve", KEEP,
     .width = {0, 1.9 * NARROW, 1.9 * NARROW, 1.9 * NARROW, 1.9 * NARROW}, .jump = 0.44},
    {"a step in a captured shock", KEEP, .jump = 0.44, .kick = -0.01},
    {"a step in coasting gas", KEEP, .jump = 0.44, .shear = 1e-3, .theta = 1.5e-6},
    {"a step in gas too warm to coast", SPLIT, 2, .jump = 0.44, .shear = 1e-3, .theta = 2.5e-6},

    {"a smooth pair", MERGE, 2, .width = {[2] = 0.6, 0.55}},
    {"a smooth pair that is too wide", KEEP, .width = {[2] = 0.7, 0.65}},
    {"a steep line on uneven cells", MERGE, 2, .width = {1.8, 1.1, 0.3, 0.8, 1.9}, .slope = 0.08},
    {"a faint step", MERGE, 2, .width = {[2] = 0.6, 0.6}, .jump = 7e-4},
    {"a step that is not so faint", KEEP, .width = {[2] = 0.6, 0.6}, .jump = 9.5e-4},
    {"like rapidities", MERGE, 2, .width = {[2] = 0.6, 0.6}, .u = 2, .kick = 1e-3},
    {"unlike rapidities", KEEP, .width = {[2] = 0.6, 0.6}, .u = 2, .kick = 1.25e-3},
    /* These 13 cells are 1.18 times their budget, which raises refine.merge_error to 0.29. */
    {"a step in a crowded track", MERGE, 2, .width = {[2] = 0.55, 0.55}, .padding = 0.9,
     .jump = 0.013, .override = "refine.cell_budget=1"},
    {"a larger step there", KEEP, .width = {[2] = 0.55, 0.55}, .padding = 0.9, .jump = 0.02,
     .override = "refine.cell_budget=1"},
    {"a coasting sliver", MERGE, 2, .width = {[2] = 0.11}, .u = 1, .shear = 1e-3, .theta = 1e-10},
    {"nearly a sliver", KEEP, .width = {[2] = 0.14}, .u = 1, .shear = 1e-3, .theta = 1e-10},
    {"a sliver between wide cells", KEEP, .width = {0, 1.8, 0.11, 1.8}, .u = 1, .shear = 1e-3,
     .theta = 1e-10},
    {"a sliver that is unlike the next", MERGE, 1, .width = {[2] = 0.11}, .jump = 10, .u = 1,
     .shear = 1e-3, .theta = 1e-10},
};

static double or_else(double value, double fallback) {
    return value != 0 ? value : fallback;
}

/* A value of one of the middle cells, for any cell of the track. */
static double own(const double values[OWN], int cell, double fallback) {
    return cell >= PADDING && cell < PADDING + OWN ? or_else(values[cell - PADDING], fallback)
                                                   : fallback;
}

static void lay_out(const row *of, const tj_gas *gas, tj_track *track) {
    double *face = track->now.face;
    track->count = CELLS;
    face[-TJ_GHOSTS] = 990;
    for (int i = -TJ_GHOSTS; i < CELLS + TJ_GHOSTS; i++) {
        face[i + 1] = face[i] + own(of->width, i, or_else(of->padding, 1.4));
        const double x = 0.5 * (face[i] + face[i + 1]) - 1000;
        const double beyond = i > PADDING + 2 ? 1 : 0;
        const tj_prim prim = {.rho = own(of->rho, i, 1) * (1 + beyond * of->jump) *
                                     (1 + of->slope * x),
                              .u = {of->u + of->shear * x + beyond * of->kick},
                              .pressure = or_else(of->theta, 0.01) * own(of->pressure, i, 1) *
                                          (1 + beyond * of->pressure_jump)};
        tj_state_set_prim(&track->now, i, prim);
        tj_state_set_cons(&track->now, i,
                          tj_cells_conserve(gas, &track->wedge, face[i], face[i + 1], prim));
        track->signal[TJ_R][i] = or_else(of->signal, 1);
    }
}

static bool is_as_meant(const row *of, const double *before, const tj_track *track) {
    const int changed = PADDING + of->cell;
    const int gained = of->outcome == SPLIT ? 1 : of->outcome == MERGE ? -1 : 0;
    bool same = track->count == CELLS + gained;
    for (int i = 0; same && i <= track->count; i++) {
        const bool halving = of->outcome == SPLIT && i == changed + 1;
        same = track->now.face[i] == (halving ? 0.5 * (before[changed] + before[i])
                                              : before[i <= changed ? i : i - gained]);
    }
    return same;
}

static tj_status try_row(const row *of, bool *right, tj_error *error) {
    const char *const overrides[] = {"mesh.n_theta=1", "mesh.r_min=1000", "mesh.r_max=1105.17",
                                     "mesh.n_r=100",   of->override,      NULL};
    tj_setup *setup = tj_setup_load("table", overrides, error);
    tj_scratch scratch = {0};
    tj_sim *sim = setup != NULL ? tj_sim_alloc(&setup->sim, (tj_comm){0}, error) : NULL;
    tj_track *track = sim != NULL ? &sim->mesh.tracks[0] : NULL;
    bool done = track != NULL && tj_track_reserve(track, CELLS + TJ_GHOSTS);
    if (done) {
        lay_out(of, &sim->gas, track);
        double before[CELLS + 1];
        for (int i = 0; i <= CELLS; i++) {
            before[i] = track->now.face[i];
        }
        done = tj_refine_track(&sim->config.refine, &sim->gas, &sim->mesh, of->shock, of->time,
                               track, &scratch);
        *right = is_as_meant(of, before, track);
    }
    tj_scratch_free(&scratch);
    tj_sim_free(sim);
    tj_setup_free(setup);
    return done ? TJ_OK : tj_error_add(error, TJ_FAILED, "the row could not be regridded");
}

static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    for (size_t k = 0; k < sizeof rows / sizeof *rows; k++) {
        tj_error error = {0};
        bool right = false;
        if (try_row(&rows[k], &right, &error) != TJ_OK) {
            tj_trial_fail(trial, "%s: %s", rows[k].name, error.text);
            return;
        }
        tj_check_at_most(trial, !right, 0, "%s: wrong cells", rows[k].name);
    }
}

const tj_case tj_regrid_case = {
    .name = "regrid",
    .summary = "rows of cells to each side of every rule for splits and merges",
    .cost = {0.05, 0, 0},
    .run = run_case,
};
