/* A cold magnetised shell of W = 100 meets a medium 1e4 times thinner, on the moving mesh with its
 * front, against the exact Riemann solution. Above sigma = 2.66 the field's pressure exceeds the
 * shocked medium's, and a rarefaction takes the place of the reverse shock.
 *
 * The front also rides on strong shocks into gas that has a field of its own. */
#include "verify/magnetic.h"
#include "verify/plasma_tube.h"

/* The faces move as they do in the presets of jets. */
static const char production[] = "mesh.motion=moving mesh.follow=outflow";

static const double lorentz = 100;
static const double shell_rho = 1e4;
static const double temperature = 1e-8;

static void check(tj_trial *trial, double error, double limit, const char *run, const char *name) {
    tj_check_margin(tj_check_at_most(trial, fabs(error), limit, "%s: %s", run, name), 1);
}

/* Of the front's place, over the depth of the shocked gas behind it. */
static double front_error(const tj_tube_end *end) {
    const ref_magnetic_wave *shock = &end->exact.right;
    return (end->front - shock->head) / (shock->head - shock->star.v);
}

/* The shell's shocked medium is as few as five cells deep, so there the measure is their width. */
static double front_error_in_cells(const tj_tube_end *end) {
    const ref_magnetic_wave *shock = &end->exact.right;
    double cells = 0;
    for (int i = 0; i < end->count; i++) {
        const double centre = 0.5 * (end->cells[i].from + end->cells[i].to);
        cells += centre > shock->star.v && centre < shock->head;
    }
    return front_error(end) * fmax(cells, 1);
}

static tj_plasma_tube shell_tube(double sigma) {
    const ref_plasma shell = {shell_rho, shell_rho * temperature, sqrt(1 - 1 / (lorentz * lorentz)),
                              0, lorentz * sqrt(sigma * shell_rho)};
    return (tj_plasma_tube){4.0 / 3, shell, {1, temperature, 0, 0, 0}};
}

/* P / rho behind the reverse shock at sigma = 1, which is already a weak one. */
static double weak_shock_heat(void) {
    const tj_plasma_tube tube = shell_tube(1);
    ref_magnetic_riemann exact;
    return ref_magnetic_riemann_solve(&exact, tube.gamma, tube.left, tube.right)
               ? exact.left.star.pressure / exact.left.star.rho
               : (double)NAN;
}

/* A shock would compress the shell, and heat all that it crossed. The ripples of the start heat a
 * few cells, by amounts that round-off changes a hundredfold. */
static void check_unshocked(tj_trial *trial, const tj_tube_end *end, const char *name) {
    const ref_magnetic_wave *fan = &end->exact.left;
    double densest = 0;
    double heat = 0; /* the mean over the gas that the wave has crossed */
    const double last = 0.5 * (fan->tail + fan->star.v);
    for (const tj_tube_cell *cell = end->cells; cell < end->cells + end->count && cell->to < last;
         cell++) {
        const double share = fmax(cell->to - fmax(cell->from, fan->head), 0) / (last - fan->head);
        densest = tj_worst(densest, cell->gas.rho / shell_rho);
        heat += share * cell->gas.pressure / cell->gas.rho;
    }
    tj_check_at_most(trial, densest, 1.01, "%s: largest compression of the shell", name);
    tj_check_margin(tj_check_at_most(trial, heat / weak_shock_heat(), 0.03,
                                     "%s: mean P / rho in the shell, over the shock's at sigma = 1",
                                     name),
                    1000);
}

static void check_shell(tj_trial *trial, double sigma, tj_tube_plot plot) {
    tj_tube_end end;
    if (!tj_plasma_tube_run(trial, shell_tube(sigma), production, &end)) {
        return;
    }
    const char *name = tj_trial_text(trial, "sigma = %g", sigma);
    const ref_magnetic_wave *reverse = &end.exact.left;
    check(trial,
          tj_worst(fabs(tj_tube_star_ratio(&end, reverse, ref_plasma_lorentz) - 1),
                   fabs(tj_tube_star_ratio(&end, &end.exact.right, ref_plasma_lorentz) - 1)),
          0.03, name, "error of W, on either side of the contact");
    check(trial, tj_tube_star_ratio(&end, reverse, tj_plasma_rho) - 1, 0.03, name,
          "error of the shell's compression");
    /* At a higher sigma the shell cannot pay for a cell of shocked medium, and mixes into that. */
    if (sigma < 5) {
        check(trial, tj_tube_star_ratio(&end, &end.exact.right, tj_plasma_rho) - 1, 0.03, name,
              "error of the medium's compression");
    }
    check(trial, front_error_in_cells(&end), 1, name, "error of the front's place, in cells");
    if (!reverse->shock) {
        check_unshocked(trial, &end, name);
    }
    tj_tube_draw_cells(trial, plot, &end, name);
    tj_tube_draw_exact(plot, &end, "");
}

static void check_front(tj_trial *trial, const char *name, tj_plasma_tube tube) {
    tj_tube_end end;
    if (!tj_plasma_tube_run(trial, tube, production, &end)) {
        return;
    }
    const ref_magnetic_wave *shock = &end.exact.right;
    check(trial, front_error(&end), 0.03, name, "error of the front's place");
    check(trial, tj_tube_star_ratio(&end, shock, tj_plasma_rho) - 1, 0.03, name,
          "error of the compression");
    check(trial, tj_tube_star_ratio(&end, shock, tj_plasma_field) - 1, 0.03, name,
          "error of the shocked field");
    double stirred = NAN;
    for (int i = 0; i < end.count; i++) {
        if (end.cells[i].from >= end.front) {
            stirred = fmax(stirred, tj_relative_error(end.cells[i].gas.field, tube.right.field));
        }
    }
    check(trial, stirred, 1e-4, name, "change of the field ahead of the front");
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    static const double sigmas[] = {0.01, 0.1, 1, 2.66, 4, 10};
    const tj_axes axes = {"density", "A magnetised shell meets its medium", "artanh(x / t)",
                          "density", .log_y = true};
    const tj_tube_plot plot = {tj_figure_plot(trial, axes), tj_plasma_rho, true, {3, 6.2}};
    for (size_t k = 0; k < sizeof sigmas / sizeof sigmas[0]; k++) {
        check_shell(trial, sigmas[k], plot);
    }
    check_front(trial, "cold medium with sigma = 1",
                (tj_plasma_tube){4.0 / 3, {100, 1, 0.999, 0, 100}, {1, 1e-6, 0, 0, 1}});
    check_front(trial, "rotating medium with sigma = 0.1",
                (tj_plasma_tube){4.0 / 3, {100, 1, 0.999, 0, 100}, {1, 1e-3, 0, 0.5, -sqrt(0.1)}});
}

const tj_case tj_magnetic_shell_case = {
    .name = "magnetic_shell",
    .summary = "a magnetised shell meets its medium, against the exact Riemann solution",
    .cost = {0.6},
    .run = run,
    .part = &tj_magnetic_part,
};
