#include "verify/smooth.h"

#include "verify/verdict.h"

static tj_prim exact_gas(const tj_smooth_study *study, double time, const tj_probe *cell) {
    return study->exact(study->context, time, (tj_point){cell->r, cell->theta, 0});
}

static int count_rows(const tj_smooth_study *study) {
    return TJ_SMOOTH_ROWS - (study->rows[TJ_SMOOTH_ROWS - 1] == TJ_NO_ROW);
}

/* The references are slow, so each cell asks once for all its variables. */
void tj_smooth_measure(tj_smooth_study *study, int level, const tj_sim *sim) {
    double error[TJ_SMOOTH_ROWS] = {0};
    double size[TJ_SMOOTH_ROWS] = {0};
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        for (int i = 0; i < sim->mesh.tracks[j].count; i++) {
            const tj_probe cell = tj_probe_at(sim, j, i);
            const tj_prim exact = exact_gas(study, sim->clock.time, &cell);
            for (int k = 0; k < count_rows(study) && !isnan(exact.rho); k++) {
                const int v = study->rows[k];
                error[k] += fabs(cell.prim.q[v] - exact.q[v]) * cell.volume;
                size[k] += fabs(exact.q[v]) * cell.volume;
            }
        }
    }
    for (int k = 0; k < count_rows(study); k++) {
        study->errors[k][level] = error[k] / size[k];
    }
}

void tj_smooth_judge(tj_trial *trial, const tj_smooth_study *study) {
    static const char *const names[] = {
        [TJ_RHO] = "density",   [TJ_U_R] = "W v^r",         [TJ_U_THETA] = "W v^theta",
        [TJ_U_PHI] = "W v^phi", [TJ_PRESSURE] = "pressure", [TJ_B] = "field"};
    enum { LAST = TJ_SMOOTH_LEVELS - 1 };
    double cells[TJ_SMOOTH_LEVELS];
    for (int level = 0; level <= LAST; level++) {
        cells[level] = study->cells[level];
    }
    tj_figure *figure = tj_figure_plot(
        trial, (tj_axes){study->name, study->title, study->unit, .y_label = "relative L1 error"});
    const double margin = fmax(study->margin, TJ_BASELINE_MARGIN);
    double lowest = HUGE_VAL;
    for (int k = 0; k < count_rows(study); k++) {
        const char *name = names[study->rows[k]];
        const double *errors = study->errors[k];
        lowest = -tj_worst(-lowest, -tj_figure_convergence(figure, name, LAST + 1, cells, errors));
        tj_check_margin(tj_record_norm(trial, errors[LAST], "%s: L1 of %s, %g %s", study->title,
                                       name, cells[LAST], study->unit),
                        margin);
    }
    tj_check_margin(tj_check_at_least(trial, lowest, study->order,
                                      "%s: lowest of their orders, from %g %s", study->title,
                                      cells[0], study->unit),
                    margin);
}

double tj_smooth_field(const void *unused, const tj_probe *cell) {
    (void)unused;
    return cell->prim.b;
}

double tj_smooth_exact_field(const void *moment, const tj_probe *cell) {
    const tj_smooth_moment *at = moment;
    return exact_gas(at->study, at->time, cell).b;
}
