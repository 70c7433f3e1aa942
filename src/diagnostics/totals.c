#include "diagnostics/totals.h"

#include "mesh/ranks.h"
#include "physics/tetrad.h"

static tj_totals track_totals(const tj_sim *sim, const tj_track *track) {
    const tj_metric_kind kind = sim->spacetime.metric->kind;
    tj_totals totals = {.ledger = track->ledger};
    double u2_max = 0;
    for (int start = 0; start < track->count; start += TJ_BLOCK) {
        const int count = tj_block_size(start, track->count);
        const tj_rows prim = tj_rows_from(track->now.prim, start);
        tj_cell_block cells;
        tj_cells_locate(&sim->gas, &track->wedge, track->now.face + start, count, &cells);
        for (int i = 0; i < count; i++) {
            const tj_vector u = tj_vector_to_frame(kind, tj_tetrad_at(kind, &cells.metric, i, TJ_R),
                                                   tj_rows_vector(prim, i, TJ_R));
            u2_max = tj_max(u2_max, tj_dot(u, u));
            totals.rho_max = tj_max(totals.rho_max, prim.q[TJ_RHO][i]);
            for (int v = 0; v < track->now.variables; v++) {
                totals.held.q[v] += track->now.cons[v][start + i];
            }
        }
    }
    totals.lorentz_max = sqrt(1 + u2_max);
    return totals;
}

/* Copies everything in `totals` that adds up, to a row of terms or back from one. Counts stay far
 * below 2^53. */
static void transfer(tj_totals *totals, double row[TJ_TERMS], bool to_row) {
    tj_ledger *ledger = &totals->ledger;
    double *fields[TJ_TERMS - TJ_EVENTS] = {&ledger->lost_outflow, &ledger->inside};
    for (int v = 0, k = 2; v < TJ_MOST_VARIABLES; v++) {
        fields[k++] = &totals->held.q[v];
        for (int account = 0; account < TJ_ACCOUNTS; account++) {
            fields[k++] = &ledger->account[account][v];
        }
    }
    for (int k = 0; k < TJ_TERMS; k++) {
        double *field = k < TJ_EVENTS ? NULL : fields[k - TJ_EVENTS];
        if (to_row) {
            row[k] = field ? *field : (double)ledger->events[k];
        } else if (field) {
            *field = row[k];
        } else {
            ledger->events[k] = (int64_t)row[k];
        }
    }
}

tj_totals tj_sim_totals(const tj_sim *sim) {
    const tj_mesh *mesh = &sim->mesh;
    double largest[] = {0, 0};
    for (int j = mesh->first; j < mesh->last; j++) {
        tj_totals part = track_totals(sim, &mesh->tracks[j]);
        transfer(&part, sim->terms + (ptrdiff_t)(j - mesh->first) * TJ_TERMS, true);
        largest[0] = tj_max(largest[0], part.rho_max);
        largest[1] = tj_max(largest[1], part.lorentz_max);
    }
    double sums[TJ_TERMS];
    tj_ranks_sum(mesh, sim->terms, TJ_TERMS, sums);
    tj_comm_largest(mesh->comm, largest, 2);
    tj_totals whole = {.rho_max = largest[0], .lorentz_max = largest[1]};
    transfer(&whole, sums, false);
    whole.magnetised = tj_has_field(&sim->variables);
    if (whole.magnetised) {
        whole.field = tj_sim_field_totals(sim);
    }
    return whole;
}

double tj_totals_residual(const tj_totals *totals, int variable) {
    double residual = totals->held.q[variable];
    for (int account = 0; account < TJ_ACCOUNTS; account++) {
        residual -= totals->ledger.account[account][variable];
    }
    return residual;
}
