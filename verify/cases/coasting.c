/* Cold ejecta that coast for five decades of time, through a medium too thin to slow them. */
#include <math.h>

#include "verify/ejecta.h"
#include "verify/figure.h"

enum { MOST_LEVELS = 4 };

static const double end = 1e5;
static const double vacuum = 1e-40;

typedef struct {
    ref_coasting ejecta;
    tj_figure *figure; /* may be NULL */
    double mean;       /* error of the density, weighted by mass */
    double interior;   /* its part that is clear of the cells that the inner boundary has cut */
    tj_ejecta_error worst;
    double kept; /* of the kinetic energy that lay outside the inner boundary */
    double unexplained;
} outcome;

static double density_error(const void *context, const tj_probe *cell) {
    const ref_coasting_gas exact =
        ref_coasting_at(*(const ref_coasting *)context, end, cell->r, cell->theta);
    return cell->prim.rho > 1e-6 * exact.rho ? cell->prim.rho / exact.rho - 1 : (double)NAN;
}

static void measure(void *context, const tj_sim *sim, bool last) {
    outcome *result = context;
    if (!last) {
        return;
    }
    double mass = 0;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        for (int i = 0; i < sim->mesh.tracks[j].count; i++) {
            const tj_probe cell = tj_probe_at(sim, j, i);
            if (cell.prim.rho < 1e6 * vacuum) {
                continue;
            }
            const tj_ejecta_error error = tj_ejecta_error_of(result->ejecta, end, &cell);
            const double weight = sim->mesh.tracks[j].now.cons[TJ_MASS][i];
            mass += weight;
            result->mean += weight * error.rho;
            result->interior += cell.r > 2 * sim->stats.r_min ? weight * error.rho : 0;
            result->worst = (tj_ejecta_error){tj_worst(result->worst.rho, error.rho),
                                              tj_worst(result->worst.entropy, error.entropy)};
        }
    }
    result->mean /= mass;
    result->interior /= mass;
    result->kept = 2 * tj_sim_totals(sim).held.q[TJ_TAU] /
                   ref_coasting_energy(result->ejecta, sim->stats.r_min / end);
    result->unexplained = tj_energy_unexplained(sim);
    tj_figure_track(result->figure, TJ_DRAW_POINTS, "the track at the axis", sim, 0, 0,
                    density_error, &result->ejecta);
}

static bool coast(tj_trial *trial, outcome *result, const char *mesh) {
    return tj_trial_run(trial, "table", measure, result,
                        "%s %s boundary.inner_fraction=0.15 time.end=%g",
                        tj_ejecta_overrides(trial, result->ejecta, vacuum), mesh, end);
}

static void check_edge(tj_trial *trial, const char *figure, const char *name, double edge) {
    outcome result = {
        .ejecta = {edge, 1},
        .figure = tj_figure_plot(
            trial, (tj_axes){figure, name, "r", "relative error of the density", .log_x = true})};
    if (!coast(trial, &result, "mesh.n_theta=16")) {
        return;
    }
    tj_check_margin(tj_check_at_most(trial, result.mean, 0.02, "%s: mean error of rho t^3", name),
                    0.25);
    tj_check_margin(
        tj_check_at_most(trial, result.worst.rho, 0.15, "%s: largest error of rho t^3", name), 1);
    tj_check_margin(tj_check_at_most(trial, result.worst.entropy, 0.1,
                                     "%s: largest error of the entropy", name),
                    1);
    tj_check_at_most(trial, fabs(result.kept - 1), 0.01, "%s: energy missing from the mesh", name);
    tj_check_at_most(trial, result.unexplained, 1e-11, "%s: energy not accounted for", name);
}

/* In one dimension, from the cell width of 64 tracks on. On coarser ones the order is 1.5. */
static void check_order(tj_trial *trial, tj_figure *figure, const char *name, double edge,
                        int levels) {
    const ref_coasting ejecta = {edge, 0};
    double cells[MOST_LEVELS];
    double error[MOST_LEVELS];
    for (int level = 0; level < levels; level++) {
        outcome result = {.ejecta = ejecta};
        cells[level] = (4 << level) * round(log(edge / tj_ejecta_slowest(ejecta)) / 0.094);
        if (!coast(trial, &result,
                   tj_trial_text(trial, "mesh.n_theta=1 mesh.n_r=%g", cells[level]))) {
            return;
        }
        error[level] = result.interior;
        tj_record_value(trial, error[level], "%s: mean error from %g cells", name, cells[level]);
    }
    tj_check_margin(tj_check_at_least(trial,
                                      tj_figure_convergence(figure, name, levels, cells, error),
                                      1.8, "%s: order of the mean error", name),
                    0.1);
}

static void run(tj_trial *trial, tj_tier tier) {
    const struct {
        const char *figure, *name;
        double edge;
    } edges[] = {{"slow", "edge at 0.05 c", 0.05},
                 {"fast", "edge at W = 30", sqrt(1 - 1.0 / 900)},
                 {"mild", "edge at 0.6 c", 0.6}};
    tj_figure *figure =
        tj_figure_plot(trial, (tj_axes){"convergence", "Coasting ejecta", "starting cells",
                                        .y_label = "mean error of the density"});
    for (int k = 0; k < (tier == TJ_TIER_GATE ? 2 : 3); k++) {
        check_edge(trial, edges[k].figure, edges[k].name, edges[k].edge);
        check_order(trial, figure, edges[k].name, edges[k].edge,
                    tier == TJ_TIER_GATE ? 2 : MOST_LEVELS);
    }
}

const tj_case tj_coasting_case = {
    .name = "coasting",
    .summary = "cold ejecta for five decades of time, against homologous expansion",
    .cost = {5, 100},
    .run = run,
};
