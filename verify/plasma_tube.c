#include "verify/plasma_tube.h"

#include "diagnostics/totals.h"
#include "mesh/front.h"
#include "physics/magnetic.h"

static const double centre = 1e6;

typedef struct {
    tj_trial *trial;
    tj_tube_end *end;
} keeper;

static ref_plasma plasma_of(tj_prim gas) {
    const tj_vector u = {gas.u[TJ_R], gas.u[TJ_THETA], gas.u[TJ_PHI]};
    const double lorentz = sqrt(1 + tj_dot(u, u));
    return (ref_plasma){gas.rho, gas.pressure, u.n / lorentz, u.phi / lorentz,
                        tj_magnetic_seen(gas.b, u)};
}

static void keep(void *context, const tj_sim *sim, bool last) {
    if (!last) {
        return;
    }
    const keeper *self = context;
    tj_tube_end *end = self->end;
    const tj_track *track = &sim->mesh.tracks[0];
    end->time = sim->clock.time;
    end->floors = tj_sim_totals(sim).ledger.events[TJ_EVENT_FLOOR];
    const int front = tj_front_of(&sim->gas, &sim->mesh.config, track).face;
    end->front = front > 0 ? (track->now.face[front] - centre) / end->time : (double)NAN;
    end->cells = tj_trial_alloc(self->trial, (size_t)track->count, sizeof *end->cells);
    end->count = end->cells != NULL ? track->count : 0;
    for (int i = 0; i < end->count; i++) {
        const tj_probe cell = tj_probe_at(sim, 0, i);
        end->cells[i] = (tj_tube_cell){(cell.r_inner - centre) / end->time,
                                       (cell.r_outer - centre) / end->time, plasma_of(cell.prim)};
    }
}

static const char *side_overrides(tj_trial *trial, const char *side, ref_plasma gas) {
    return tj_trial_text(trial,
                         "problem.%s_rho=%.17g problem.%s_pressure=%.17g problem.%s_v=%.17g "
                         "problem.%s_vt=%.17g problem.%s_b=%.17g",
                         side, gas.rho, side, gas.pressure, side, gas.v, side, gas.vt, side,
                         gas.field);
}

bool tj_plasma_tube_run(tj_trial *trial, tj_plasma_tube tube, const char *overrides,
                        tj_tube_end *end) {
    *end = (tj_tube_end){0};
    if (!ref_magnetic_riemann_solve(&end->exact, tube.gamma, tube.left, tube.right)) {
        tj_trial_fail(trial, "a tube has no exact solution");
        return false;
    }
    return tj_trial_run(trial, "riemann", keep, &(keeper){trial, end},
                        "hydro.field=toroidal hydro.gamma=%.17g problem.r0=%g %s %s %s", tube.gamma,
                        centre, side_overrides(trial, "left", tube.left),
                        side_overrides(trial, "right", tube.right), overrides) &&
           end->count > 0;
}

double tj_plasma_rho(ref_plasma gas) {
    return gas.rho;
}

double tj_plasma_field(ref_plasma gas) {
    return gas.field;
}

double tj_tube_star_ratio(const tj_tube_end *end, const ref_magnetic_wave *wave,
                          tj_plasma_quantity quantity) {
    const double middle = 0.5 * (wave->tail + wave->star.v);
    const double reach = 0.25 * fabs(wave->tail - wave->star.v);
    double sum = 0;
    for (int i = 0; i < end->count; i++) {
        const tj_tube_cell *cell = &end->cells[i];
        const double overlap = fmin(cell->to, middle + reach) - fmax(cell->from, middle - reach);
        sum += overlap > 0 ? overlap * quantity(cell->gas) : 0;
    }
    return sum / (2 * reach * quantity(wave->star));
}

void tj_tube_draw_cells(tj_trial *trial, tj_tube_plot plot, const tj_tube_end *end,
                        const char *label) {
    double *x = tj_trial_alloc(trial, 2 * (size_t)end->count, sizeof *x);
    if (x == NULL) {
        return;
    }
    double *y = x + end->count;
    int count = 0;
    for (int i = 0; i < end->count; i++) {
        const double speed = 0.5 * (end->cells[i].from + end->cells[i].to);
        x[count] = plot.rapidity ? atanh(speed) : speed;
        y[count] = plot.quantity(end->cells[i].gas);
        count += x[count] >= plot.shown.lowest && x[count] <= plot.shown.highest;
    }
    tj_figure_series(plot.figure, TJ_DRAW_POINTS, label, count, x, y);
}

void tj_tube_draw_exact(tj_tube_plot plot, const tj_tube_end *end, const char *label) {
    enum { POINTS = 600 };
    double x[POINTS];
    double y[POINTS];
    for (int i = 0; i < POINTS; i++) {
        x[i] = plot.shown.lowest + (plot.shown.highest - plot.shown.lowest) * i / (POINTS - 1);
        y[i] =
            plot.quantity(ref_magnetic_riemann_at(&end->exact, plot.rapidity ? tanh(x[i]) : x[i]));
    }
    tj_figure_series(plot.figure, TJ_DRAW_EXACT, label, POINTS, x, y);
}
