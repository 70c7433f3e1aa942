#include "verify/tubes.h"

#include <math.h>
#include <stdio.h>

#include "reference/riemann.h"
#include "verify/figure.h"

typedef struct {
    double gamma;
    ref_gas left, right;
    double athena_l1; /* Athena++ on 400 cells: HLLC, piecewise linear, CFL 0.4 */
} tube;

static const tube tubes[] = {
    {4.0 / 3, {1, 1, 0, 0}, {0.1, 0.1, 0, 0}, 0.001543},
    {4.0 / 3, {1, 1, 0.9, 0}, {1, 10, 0, 0}, 0.02412},
    {5.0 / 3, {1, 10, -0.6, 0}, {10, 20, 0.5, 0}, 0.02092},
    {5.0 / 3, {10, 40.0 / 3, 0, 0}, {1, 2e-6 / 3, 0, 0}, 0.03338},
    {5.0 / 3, {1, 1000, 0, 0}, {1, 0.01, 0, 0}, 0.1202},
    {5.0 / 3, {1, 1000, 0, 0}, {1, 0.01, 0, 0.99}, 0.2208},
};

enum { TUBES = sizeof tubes / sizeof tubes[0], CELLS = 400, CURVE_POINTS = 2000 };

static const double centre = 1e6;
static const double end_time = 0.4;

/* A tube with its solution, and where its profiles are drawn. */
typedef struct {
    ref_riemann exact;
    tj_figure *figure;
} bench;

typedef struct {
    const char *name, *overrides;
    int cells;
    bool drawn;
} scheme;

typedef struct {
    const bench *tube;
    const scheme *scheme;
    double l1; /* Sum |rho - exact cell mean| dx */
    int cells;
} outcome;

/* Over the six tubes, of L1 over that of Athena++. */
typedef struct {
    double ratio[TUBES];
    double geometric_mean, worst;
    int most_cells;
} score;

static void measure(void *context, const tj_sim *sim, bool last) {
    outcome *result = context;
    if (!last) {
        return;
    }
    result->cells = sim->mesh.tracks[0].count;
    for (int i = 0; i < result->cells; i++) {
        const tj_probe cell = tj_probe_at(sim, 0, i);
        const double exact =
            ref_riemann_mean_rho(&result->tube->exact, (cell.r_inner - centre) / end_time,
                                 (cell.r_outer - centre) / end_time);
        result->l1 += fabs(cell.prim.rho - exact) * (cell.r_outer - cell.r_inner);
    }
    if (result->scheme->drawn) {
        tj_figure_track(result->tube->figure, TJ_DRAW_POINTS, result->scheme->name, sim, 0, centre,
                        tj_field_density, NULL);
    }
}

static bool prepare(tj_trial *trial, int index, bench *out) {
    if (!ref_riemann_solve(&out->exact, tubes[index].gamma, tubes[index].left,
                           tubes[index].right)) {
        tj_trial_fail(trial, "tube %d has no exact solution", index + 1);
        return false;
    }
    char name[32];
    char title[32];
    (void)snprintf(name, sizeof name, "tube_%d", index + 1);
    (void)snprintf(title, sizeof title, "Tube %d at t = %g", index + 1, end_time);
    out->figure = tj_figure_plot(
        trial, (tj_axes){.name = name, .title = title, .x_label = "x", .y_label = "density"});
    double x[CURVE_POINTS];
    double rho[CURVE_POINTS];
    for (int i = 0; i < CURVE_POINTS; i++) {
        x[i] = (i + 0.5) / CURVE_POINTS - 0.5;
        rho[i] = ref_riemann_at(&out->exact, x[i] / end_time).rho;
    }
    tj_figure_series(out->figure, TJ_DRAW_EXACT, "exact", CURVE_POINTS, x, rho);
    return true;
}

/* A run that breaks down scores NaN. */
static score run_tubes(tj_trial *trial, const bench benches[TUBES], scheme chosen) {
    score total = {.geometric_mean = 1};
    for (int i = 0; i < TUBES; i++) {
        const ref_gas l = tubes[i].left;
        const ref_gas r = tubes[i].right;
        outcome result = {&benches[i], &chosen, 0, 0};
        const bool finished = tj_trial_run(
            trial, "riemann", measure, &result,
            "%s mesh.n_r=%d time.end=%g hydro.gamma=%.17g problem.left_rho=%.17g "
            "problem.left_pressure=%.17g problem.left_v=%.17g problem.left_vt=%.17g "
            "problem.right_rho=%.17g problem.right_pressure=%.17g problem.right_v=%.17g "
            "problem.right_vt=%.17g",
            chosen.overrides, chosen.cells, end_time, tubes[i].gamma, l.rho, l.pressure, l.v, l.vt,
            r.rho, r.pressure, r.v, r.vt);
        total.ratio[i] = finished ? result.l1 / tubes[i].athena_l1 : NAN;
        total.geometric_mean *= pow(total.ratio[i], 1.0 / TUBES);
        total.worst = tj_worst(total.worst, total.ratio[i]);
        total.most_cells = result.cells > total.most_cells ? result.cells : total.most_cells;
    }
    return total;
}

/* Regridding amplifies round-off, so the baseline gives a moving mesh more room. */
static void widen_margin(tj_check *check, const score *total) {
    if (total->most_cells != CELLS) {
        tj_check_margin(check, 0.25);
    }
}

static score check_scheme(tj_trial *trial, const bench benches[TUBES], scheme chosen,
                          double mean_limit, double tube_limit) {
    const score total = run_tubes(trial, benches, chosen);
    for (int i = 0; i < TUBES; i++) {
        widen_margin(tj_check_at_most(trial, total.ratio[i], tube_limit,
                                      "tube %d, %s: L1 over Athena++'s", i + 1, chosen.name),
                     &total);
    }
    widen_margin(tj_check_at_most(trial, total.geometric_mean, mean_limit,
                                  "six tubes, %s: geometric mean of L1 over Athena++'s",
                                  chosen.name),
                 &total);
    return total;
}

/* Across a contact, a second-order scheme converges as cells^(-2/3). The thin shells of the last
 * two tubes are only a few cells wide, and fall short of that. */
static void check_hlle(tj_trial *trial, const bench benches[TUBES]) {
    enum { LEVELS = 3 };
    const double cells[LEVELS] = {200, 400, 800};
    double mean[LEVELS];
    double l1[TUBES][LEVELS];
    for (int level = 0; level < LEVELS; level++) {
        const score total = run_tubes(
            trial, benches,
            (scheme){"HLLE", "mesh.motion=fixed hydro.riemann=hlle", (int)cells[level], false});
        mean[level] = total.geometric_mean;
        for (int i = 0; i < TUBES; i++) {
            l1[i][level] = total.ratio[i] * tubes[i].athena_l1;
        }
    }
    tj_figure *figure = tj_figure_plot(trial, (tj_axes){.name = "hlle_convergence",
                                                        .title = "The six tubes with HLLE",
                                                        .x_label = "cells",
                                                        .y_label = "L1 of density"});
    for (int i = 0; i < TUBES; i++) {
        char label[32];
        (void)snprintf(label, sizeof label, "tube %d", i + 1);
        tj_check_at_least(trial, tj_figure_convergence(figure, label, LEVELS, cells, l1[i]), 0.5,
                          "tube %d, HLLE: order, 200 to 800 cells", i + 1);
    }
    tj_check_at_least(trial, tj_fit_order(LEVELS, cells, mean), 2.0 / 3,
                      "six tubes, HLLE: mean order, 200 to 800 cells");
    tj_record_norm(trial, mean[1], "six tubes, HLLE: geometric mean of L1 over Athena++'s");
}

void tj_check_planar_tubes(tj_trial *trial) {
    bench benches[TUBES];
    for (int i = 0; i < TUBES; i++) {
        if (!prepare(trial, i, &benches[i])) {
            return;
        }
    }
    check_scheme(trial, benches,
                 (scheme){"plain MC", "mesh.motion=fixed hydro.limiter=mc time.integrator=rk2",
                          CELLS, false},
                 1.2, 2.5);
    const score fixed =
        check_scheme(trial, benches, (scheme){"fixed", "mesh.motion=fixed", CELLS, true}, 1, 1.3);
    const score moving = check_scheme(
        trial, benches, (scheme){"moving", "mesh.motion=moving", CELLS, true}, 0.5, 1.3);
    widen_margin(tj_check_at_most(trial, moving.most_cells, 600, "six tubes, moving: most cells"),
                 &moving);
    double worst = 0;
    for (int i = 0; i < TUBES; i++) {
        worst = tj_worst(worst, moving.ratio[i] / fixed.ratio[i]);
    }
    widen_margin(tj_check_at_most(trial, worst, 1, "six tubes: largest L1, moving over fixed"),
                 &moving);
    check_hlle(trial, benches);
}
