#include "mesh/cells.h"

#include "physics/scalars.h"

enum { MOST_CELLS_A_TRACK = 100000000 };

/* The share by which the fields of a cell's parts are taken to differ. */
static const double parts_differ = 0.15;

void tj_cells_locate(const tj_gas *gas, const tj_wedge *wedge, const double *face, int count,
                     tj_cell_block *cells) {
    const int padded = tj_padded(count);
    const double solid_angle = wedge->solid_angle;
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        cells->volume[i] = solid_angle * tj_shell_volume(face[i], face[i + 1]);
        cells->radius[i] = tj_centroid(face[i], face[i + 1]);
    }
    cells->mean_sin = wedge->mean_sin;
    tj_spacetime_sample(gas->spacetime, padded, cells->radius, wedge->angle, &cells->metric);
}

static void locate_one(const tj_gas *gas, const tj_wedge *wedge, double inner, double outer,
                       tj_cell_block *cells) {
    double face[TJ_LANES + 1] = {inner};
    for (int i = 1; i <= TJ_LANES; i++) {
        face[i] = outer;
    }
    tj_cells_locate(gas, wedge, face, 1, cells);
}

tj_cons tj_cells_conserve(const tj_gas *gas, const tj_wedge *wedge, double inner, double outer,
                          tj_prim prim) {
    tj_cell_block cells;
    locate_one(gas, wedge, inner, outer, &cells);
    return gas->equations->conserve(gas, &cells, 0, prim);
}

void tj_cells_book(const tj_gas *gas, const tj_recovery *recovery, tj_ledger *ledger) {
    ledger->events[TJ_EVENT_BRACKETED] += recovery->bracketed;
    ledger->events[TJ_EVENT_COLD] += recovery->cold;
    ledger->events[TJ_EVENT_FLOOR] += recovery->floored;
    for (int v = 0; v < gas->variables->count; v++) {
        ledger->account[TJ_ACCOUNT_FLOOR][v] += recovery->added.q[v];
    }
}

tj_cell_health tj_cells_recover(const tj_gas *gas, const tj_wedge *wedge, double inner,
                                double outer, tj_cons *cons, double adiabat, tj_prim *prim,
                                tj_ledger *ledger) {
    tj_cell_block cells;
    locate_one(gas, wedge, inner, outer, &cells);
    const int first_scalar = gas->variables->first_scalar;
    tj_block old;
    tj_block conserved;
    tj_block primitive;
    tj_cold_block cold;
    /* The parts' velocities are not known here, and may differ by as much as the whole has. */
    const double u2 =
        tj_square(prim->u[TJ_R]) + tj_square(prim->u[TJ_THETA]) + tj_square(prim->u[TJ_PHI]);
    for (int i = 0; i < TJ_LANES; i++) {
        cold.adiabat[i] = adiabat;
        cold.spread[i] = adiabat > 0 ? tj_min(u2, 1) : 0;
        cold.calm[i] = 0;
        cold.field_spread[i] = adiabat > 0 ? tj_square(parts_differ * prim->b) : 0;
        tj_rows_set_prim(gas->variables, tj_block_rows(&old), i, *prim);
        for (int v = 0; v < first_scalar; v++) {
            conserved.q[v][i] = cons->q[v];
        }
    }
    unsigned char health = TJ_CELL_SOUND;
    tj_recovery recovery = {0};
    gas->equations->recover(gas, &cells, &cold, 1, tj_block_rows(&old), tj_block_rows(&conserved),
                            tj_block_rows(&primitive), &health, &recovery);
    tj_cells_book(gas, &recovery, ledger);
    for (int v = first_scalar; v < gas->variables->count; v++) {
        prim->q[v] = cons->q[TJ_MASS] > 0
                         ? tj_within(gas->variables->at[v].bounds, cons->q[v] / cons->q[TJ_MASS])
                         : prim->q[v];
        if (recovery.floored > 0) {
            tj_scalar_restore(&cons->q[v], conserved.q[TJ_MASS][0], prim->q[v],
                              &ledger->account[TJ_ACCOUNT_FLOOR][v]);
        }
    }
    for (int v = 0; v < first_scalar; v++) {
        prim->q[v] = primitive.q[v][0];
        cons->q[v] = conserved.q[v][0];
    }
    return (tj_cell_health)health;
}

static tj_status sample_gas(const tj_initial_state *initial, double time, tj_point at,
                            tj_prim *prim, tj_error *error) {
    *prim = tj_initial_at(initial, time, at);
    double sum = 0;
    for (int v = 0; v < TJ_MOST_VARIABLES; v++) {
        sum += prim->q[v];
    }
    if (prim->rho > 0 && prim->pressure > 0 && isfinite(sum)) {
        return TJ_OK;
    }
    return tj_error_add(error, TJ_BAD_INPUT,
                        "the problem's gas is not physical at r = %g, theta = %g: rho = %g, "
                        "pressure = %g, W v = (%g, %g, %g)",
                        at.r, at.theta, prim->rho, prim->pressure, prim->u[TJ_R], prim->u[TJ_THETA],
                        prim->u[TJ_PHI]);
}

static double part_edge(double from, double to, int index, int parts) {
    return index == parts ? to : from + (to - from) * index / parts;
}

/* One of `rows` by `columns` equal parts of a wedge, in theta and phi. */
static tj_wedge part_of(const tj_wedge *wedge, int index, int rows, int columns) {
    if (rows == 1) {
        return *wedge;
    }
    const int row = index / columns;
    const double breadth = wedge->breadth / columns;
    return tj_wedge_sector(tj_wedge_make(part_edge(wedge->lower, wedge->upper, row, rows),
                                         part_edge(wedge->lower, wedge->upper, row + 1, rows)),
                           wedge->phi + (index % columns - 0.5 * (columns - 1)) * breadth, breadth);
}

tj_status tj_cells_append(const tj_gas *gas, const tj_mesh *mesh, const tj_initial_state *initial,
                          double time, tj_track *track, double outer, tj_error *error) {
    const int cell = track->count;
    if (cell >= MOST_CELLS_A_TRACK || !tj_track_reserve(track, cell + 1)) {
        return tj_error_add(error, TJ_FAILED, "out of memory for a track of %d cells", cell + 1);
    }
    const tj_wedge *wedge = &track->wedge;
    const double inner = track->now.face[cell];
    const int rings = mesh->config.samples;
    const int rows = mesh->n_tracks > 1 ? rings : 1;
    const int columns = tj_wedge_is_ring(wedge) ? 1 : rings;
    tj_cons cons = {0};
    double adiabat = 0;
    tj_prim prim = {0};
    for (int s = 0; s < rows * columns; s++) {
        const tj_wedge slice = part_of(wedge, s, rows, columns);
        for (int k = 0; k < rings; k++) {
            const double from = part_edge(inner, outer, k, rings);
            const double to = part_edge(inner, outer, k + 1, rings);
            if (sample_gas(initial, time, tj_wedge_point(&slice, tj_centroid(from, to)), &prim,
                           error)) {
                return TJ_BAD_INPUT;
            }
            tj_cons part = tj_cells_conserve(gas, &slice, from, to, prim);
            if (tj_has_field(gas->variables)) {
                /* The cell gets its parts' mean field by volume. The sum of their fluxes would
                 * give it more magnetic energy than they have, by up to 78% beside the axis. */
                part.q[TJ_MAGNETIC_FLUX] *= tj_centroid(from, to) * slice.mean_sin /
                                            (tj_centroid(inner, outer) * wedge->mean_sin);
            }
            for (int v = 0; v < gas->variables->count; v++) {
                cons.q[v] += part.q[v];
            }
            adiabat += tj_cell_adiabat(gas->eos, part.q[TJ_MASS], prim.rho, prim.pressure);
        }
    }
    if (rings > 1) {
        tj_ledger unbooked = {0}; /* the caller books the cell as it ends up */
        tj_cells_recover(gas, wedge, inner, outer, &cons, adiabat, &prim, &unbooked);
    }
    track->now.face[cell + 1] = outer;
    tj_state_set_prim(&track->now, cell, prim);
    tj_state_set_cons(&track->now, cell, cons);
    track->count++;
    return TJ_OK;
}
