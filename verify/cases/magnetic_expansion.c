/* Cold plasma with sigma = 30 expands into a vacuum, against Lyutikov's simple wave.
 *
 * Gas 1e-14 times as dense stands for the vacuum. It stops the wave just short of its edge, at
 * W = 60 of 61. The gas holds under 1e-6 of the energy, so its heat cannot come from the total. */
#include "reference/magnetic_expansion.h"
#include "verify/magnetic.h"
#include "verify/plasma_tube.h"

static const double sigma = 30;
static const double temperature = 1e-6;
static const double vacuum = 1e-14;
static const double adiabatic_index = 4.0 / 3;

/* Of the cells that the simple wave has below `fast`. */
static void check_wave(tj_trial *trial, const tj_tube_end *end, const char *name, double fast) {
    double lorentz = 0;
    double entropy = 0;
    for (int i = 0; i < end->count; i++) {
        const tj_tube_cell *cell = &end->cells[i];
        const ref_plasma exact = ref_magnetic_expansion_at(sigma, 0.5 * (cell->from + cell->to));
        if (ref_plasma_lorentz(exact) > fast) {
            break;
        }
        lorentz = tj_worst(
            lorentz, tj_relative_error(ref_plasma_lorentz(cell->gas), ref_plasma_lorentz(exact)));
        entropy = tj_worst(
            entropy, tj_relative_error(cell->gas.pressure / pow(cell->gas.rho, adiabatic_index),
                                       temperature));
    }
    tj_check_margin(
        tj_check_at_most(trial, lorentz, 0.02, "%s: largest error of W, up to W = %g", name, fast),
        0.25);
    tj_check_margin(tj_check_at_most(trial, entropy, 0.05,
                                     "%s: largest change of P / rho^gamma, up to W = %g", name,
                                     fast),
                    1);
    tj_record_value(trial, (double)end->floors, "%s: floors", name);
}

static double highest_lorentz(const tj_tube_end *end) {
    double highest = 1;
    for (int i = 0; i < end->count; i++) {
        highest = tj_worst(highest, ref_plasma_lorentz(end->cells[i].gas));
    }
    return highest;
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    const tj_plasma_tube tube = {adiabatic_index,
                                 {1, temperature, 0, 0, sqrt(sigma)},
                                 {vacuum, vacuum * temperature, 0, 0, 0}};
    tj_tube_end moving;
    tj_tube_end fixed;
    if (!tj_plasma_tube_run(trial, tube, "mesh.motion=moving", &moving) ||
        !tj_plasma_tube_run(trial, tube, "mesh.motion=fixed", &fixed)) {
        return;
    }
    /* Of the mass that moves, under 1e-4 is faster than W = 30. */
    check_wave(trial, &moving, "moving", 30);
    tj_check_margin(
        tj_record_norm(trial, highest_lorentz(&moving) / ref_plasma_lorentz(moving.exact.left.star),
                       "moving: the highest W, over the edge's"),
        0.25);
    check_wave(trial, &fixed, "fixed", 5);
    const tj_axes axes = {"lorentz", "Cold plasma expands into a vacuum", "artanh(x / t)", "W",
                          .log_y = true};
    const tj_tube_plot plot = {tj_figure_plot(trial, axes), ref_plasma_lorentz, true, {-3, 5.5}};
    tj_tube_draw_exact(plot, &moving, "exact");
    tj_tube_draw_cells(trial, plot, &fixed, "fixed");
    tj_tube_draw_cells(trial, plot, &moving, "moving");
}

const tj_case tj_magnetic_expansion_case = {
    .name = "magnetic_expansion",
    .summary = "cold plasma with sigma = 30 expands into a vacuum, against the simple wave",
    .cost = {0.3},
    .run = run,
    .part = &tj_magnetic_part,
};
