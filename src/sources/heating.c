#include "sources/heating.h"

#include "physics/flow.h"

/* Cooling takes at most about this share of a cell's heat in a step, at time.cfl = 1. */
static const double most_cooling = 0.25;

typedef struct {
    TJ_ALIGNED double heating[TJ_BLOCK];
    tj_metric_block metric;
} block;

/* One cell. */
typedef struct {
    double rho, pressure;
    tj_enthalpy enthalpy;
    tj_flow flow;
    double rate;    /* of heat for unit rest mass, in unit coordinate time */
    double warming; /* dP / dt from that, at fixed density */
} heated;

static void evaluate(const tj_sources *sources, const tj_source_cells *cells, block *out) {
    tj_sources_heat(sources, cells, out->heating);
    tj_spacetime_sample(cells->world->gas->spacetime, tj_padded(cells->count), cells->centre,
                        cells->wedge->angle, &out->metric);
}

static heated heated_at(const tj_source_cells *cells, const block *from, int i) {
    const tj_gas *gas = cells->world->gas;
    heated cell = {.rho = cells->gas.q[TJ_RHO][i], .pressure = cells->gas.q[TJ_PRESSURE][i]};
    cell.enthalpy = tj_eos_enthalpy(gas->eos, cell.rho, cell.pressure);
    cell.flow = tj_flow_at(gas->spacetime->metric->kind, &from->metric, i,
                           tj_rows_vector(cells->gas, i, TJ_R));
    cell.rate = from->heating[i] * cell.flow.lapse / cell.flow.lorentz;
    cell.warming = cell.rho * cell.rate / (cell.enthalpy.slope - 1);
    return cell;
}

/* The predictor's equations are linear in the rates. In moving gas, a pressure that rises in time
 * has a gradient in the gas's frame, which slows and compresses it. */
void tj_heating_predict(const tj_sources *sources, const tj_source_cells *cells, double span,
                        tj_rows change) {
    block from;
    evaluate(sources, cells, &from);
    for (int i = 0; i < cells->count; i++) {
        const heated cell = heated_at(cells, &from, i);
        const double inertia = cell.rho + cell.enthalpy.thermal;
        const double index = cell.enthalpy.rise / cell.enthalpy.run;
        const double sound2 = index * cell.pressure / inertia;
        const double u2 = tj_dot(cell.flow.u, cell.flow.lowered);
        const double gain = span * cell.warming / inertia;
        const double compression = u2 * gain / (1 + u2 * (1 - sound2));
        change.q[TJ_RHO][i] *= 1 + compression;
        change.q[TJ_PRESSURE][i] *=
            tj_max(1 + index * compression + span * cell.warming / cell.pressure, 0.25);
        for (int v = TJ_U_R; v <= TJ_U_PHI; v++) {
            change.q[v][i] -= cells->gas.q[v][i] * (sound2 * compression + gain);
        }
    }
}

/* What a cell's adiabat gains as its pressure gains `step`, about its present one. The difference
 * is exact for very cold gas that is heated manyfold in one step, where a derivative is not. */
static double adiabat_gain(tj_eos eos, double mass, const heated *cell, double step) {
    const double lower = tj_max(cell->pressure - 0.5 * fabs(step), 1e-9 * cell->pressure);
    return copysign(tj_cell_adiabat(eos, mass, cell->rho, lower + fabs(step)) -
                        tj_cell_adiabat(eos, mass, cell->rho, lower),
                    step);
}

/* Heating counts as the speed of sound that it gives cold gas while that sound crosses the cell.
 * Cooling counts as a speed that crosses it before much of its heat is lost. */
static double signal_of(const heated *cell, double width, double stride) {
    return cell->rate > 0 ? tj_min(cbrt(cell->rate * width), 1)
                          : -stride * width * cell->warming / (most_cooling * cell->pressure);
}

void tj_heating_apply(const tj_sources *sources, const tj_source_site *site, double *adiabat) {
    const tj_source_cells *cells = &site->cells;
    const tj_rows output = tj_rows_from(site->output->cons, cells->first);
    const double *before = cells->input->cons[TJ_MASS] + cells->first;
    block from;
    evaluate(sources, cells, &from);
    for (int i = 0; i < cells->count; i++) {
        const heated cell = heated_at(cells, &from, i);
        const double mass = site->predicted ? 0.5 * (before[i] + output.q[TJ_MASS][i]) : before[i];
        const double heat = mass * site->advance * cell.rate;
        const double r = cells->centre[i];
        const tj_vector u = cell.flow.lowered;
        const double gained[TJ_VARIABLES] = {[TJ_S_R] = heat * u.n,
                                             [TJ_S_THETA] = heat * u.t * r,
                                             [TJ_S_PHI] = heat * u.phi * r * cells->wedge->mean_sin,
                                             [TJ_TAU] = heat * cell.flow.lorentz};
        for (int v = 0; v < TJ_VARIABLES; v++) {
            output.q[v][i] += gained[v];
            site->ledger->account[TJ_ACCOUNT_SOURCES][v] += gained[v];
        }
        adiabat[i] +=
            adiabat_gain(cells->world->gas->eos, mass, &cell, site->advance * cell.warming);
        site->signal[i] = tj_max(
            signal_of(&cell, cells->face[i + 1] - cells->face[i], site->stride), site->signal[i]);
    }
}
