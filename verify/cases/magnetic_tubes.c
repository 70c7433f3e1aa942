/* Six planar shock tubes with a field, against the exact solution and against Athena++'s error. */
#include "verify/magnetic.h"
#include "verify/plasma_tube.h"

static const struct {
    tj_plasma_tube tube;
    double athena_l1; /* Athena++ on 400 cells: HLLD, piecewise linear, VL2, CFL 0.4 */
} tubes[] = {
    {{4.0 / 3, {1, 30, 0, 0, 20}, {0.1, 1, 0, 0, 0}}, 0.005983}, /* Komissarov (1999) */
    {{4.0 / 3, {1, 0.1, 0, 0, 10}, {1, 0.1, 0, 0, 1}}, 0.02598},
    {{4.0 / 3, {1, 0.1, 0.9, 0, 7}, {2, 0.1, -0.8, 0, -5}}, 0.1016},
    {{4.0 / 3, {1, 0.01, 0.8, 0, 50.0 / 3}, {100, 1, 0, 0, 0}}, 4.719},
    {{5.0 / 3, {1, 10, 0, 0.7, 8}, {0.5, 0.1, -0.3, -0.6, 2}}, 0.0109},
    {{5.0 / 3, {1, 1, -0.5, 0, 5}, {2, 0.5, 0.4, 0, 3}}, 0.005895},
};

enum { TUBES = sizeof tubes / sizeof tubes[0], CELLS = 400 };

/* Sum |rho - exact cell mean| dx */
static double density_error(const tj_tube_end *end) {
    double sum = 0;
    for (int i = 0; i < end->count; i++) {
        const tj_tube_cell *cell = &end->cells[i];
        const double exact = ref_magnetic_riemann_mean_rho(&end->exact, cell->from, cell->to);
        sum += fabs(cell->gas.rho - exact) * (cell->to - cell->from) * end->time;
    }
    return sum;
}

static double gas_pressure(ref_plasma gas) {
    return gas.pressure;
}

static double speed_along_field(ref_plasma gas) {
    return gas.vt;
}

/* The largest error of a quantity on the two sides of the contact, where it is not 0. */
static double star_error(const tj_tube_end ends[TUBES], tj_plasma_quantity quantity) {
    double worst = 0;
    for (const tj_tube_end *end = ends; end < ends + TUBES; end++) {
        const ref_magnetic_wave *const waves[] = {&end->exact.left, &end->exact.right};
        for (int k = 0; k < 2; k++) {
            if (quantity(waves[k]->star) != 0) {
                worst = tj_worst(worst, fabs(tj_tube_star_ratio(end, waves[k], quantity) - 1));
            }
        }
    }
    return worst;
}

typedef struct {
    const char *name, *overrides;
    double limit;  /* of each tube's L1 over Athena++'s */
    double margin; /* regridding amplifies round-off */
} scheme;

static const scheme schemes[] = {{"fixed", "mesh.motion=fixed", 1, 0.02},
                                 {"moving", "mesh.motion=moving", 0.5, 0.25}};

enum { SCHEMES = sizeof schemes / sizeof schemes[0] };

static void check_scheme(tj_trial *trial, const scheme *chosen, const tj_tube_end ends[TUBES]) {
    static const struct {
        const char *name;
        tj_plasma_quantity quantity;
    } stars[] = {{"field", tj_plasma_field},
                 {"total pressure", ref_plasma_total_pressure},
                 {"speed along the field", speed_along_field}};
    double mean = 1;
    double floors = 0;
    for (int i = 0; i < TUBES; i++) {
        const double ratio = density_error(&ends[i]) / tubes[i].athena_l1;
        tj_check_margin(tj_check_at_most(trial, ratio, chosen->limit,
                                         "tube %d, %s: L1 over Athena++'s", i + 1, chosen->name),
                        chosen->margin);
        if (ends[i].count != CELLS) {
            tj_record_value(trial, ends[i].count, "tube %d, %s: cells at the end", i + 1,
                            chosen->name);
        }
        mean *= pow(ratio, 1.0 / TUBES);
        floors += (double)ends[i].floors;
    }
    tj_record_value(trial, mean, "six tubes, %s: geometric mean of L1 over Athena++'s",
                    chosen->name);
    for (size_t k = 0; k < sizeof stars / sizeof stars[0]; k++) {
        tj_check_margin(tj_check_at_most(trial, star_error(ends, stars[k].quantity), 0.02,
                                         "six tubes, %s: error of the %s beside the contact",
                                         chosen->name, stars[k].name),
                        4 * chosen->margin);
    }
    /* The gas has as little as 2e-4 of the pressure, so its own error can be large. */
    tj_check_margin(tj_record_norm(trial, star_error(ends, gas_pressure),
                                   "six tubes, %s: error of the gas pressure beside the contact",
                                   chosen->name),
                    4 * chosen->margin);
    tj_record_value(trial, floors, "six tubes, %s: floors", chosen->name);
}

static void draw(tj_trial *trial, tj_tube_end ends[SCHEMES][TUBES], const char *name,
                 tj_plasma_quantity quantity) {
    for (int i = 0; i < TUBES; i++) {
        const tj_axes axes = {.name = tj_trial_text(trial, "%s_%d", name, i + 1),
                              .title = tj_trial_text(trial, "Magnetised tube %d", i + 1),
                              .x_label = "x / t",
                              .y_label = name};
        const tj_tube_plot plot = {tj_figure_plot(trial, axes), quantity, false, {-1.1, 1.1}};
        tj_tube_draw_exact(plot, &ends[0][i], "exact");
        for (int s = 0; s < SCHEMES; s++) {
            tj_tube_draw_cells(trial, plot, &ends[s][i], schemes[s].name);
        }
    }
}

/* The other solver and the other integrator. Across a contact, a second-order scheme converges as
 * cells^(-2/3). */
static void check_hlle(tj_trial *trial, int coarse) {
    double order = 0;
    for (int i = 0; i < TUBES; i++) {
        double l1[2];
        for (int level = 0; level < 2; level++) {
            tj_tube_end end;
            const char *overrides = tj_trial_text(
                trial, "hydro.riemann=hlle time.integrator=rk2 mesh.n_r=%d", coarse << (2 * level));
            if (!tj_plasma_tube_run(trial, tubes[i].tube, overrides, &end)) {
                return;
            }
            l1[level] = density_error(&end);
        }
        order += log2(l1[0] / l1[1]) / (2 * TUBES);
    }
    tj_check_at_least(trial, order, 2.0 / 3, "six tubes, HLLE and RK2: mean order");
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    tj_tube_end ends[SCHEMES][TUBES];
    for (int s = 0; s < SCHEMES; s++) {
        const char *overrides = tj_trial_text(trial, "%s mesh.n_r=%d", schemes[s].overrides, CELLS);
        for (int i = 0; i < TUBES; i++) {
            if (!tj_plasma_tube_run(trial, tubes[i].tube, overrides, &ends[s][i])) {
                return;
            }
        }
        check_scheme(trial, &schemes[s], ends[s]);
    }
    draw(trial, ends, "density", tj_plasma_rho);
    draw(trial, ends, "field", tj_plasma_field);
    check_hlle(trial, CELLS / 2);
}

const tj_case tj_magnetic_tubes_case = {
    .name = "magnetic_tubes",
    .summary = "six shock tubes with a field, against the exact Riemann solver and Athena++",
    .cost = {3},
    .run = run,
    .part = &tj_magnetic_part,
};
