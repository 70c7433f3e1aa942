#include "evolve/statistics.h"

#include "evolve/wave_speeds.h"
#include "mesh/cells.h"
#include "mesh/domain.h"
#include "mesh/ranks.h"
#include "physics/tetrad.h"
#include "sources/gravity.h"

static double gravitating_mass(const tj_track *track) {
    double mass = track->ledger.inside;
    for (int i = 0; i < track->count; i++) {
        mass += track->now.cons[TJ_MASS][i];
    }
    return mass;
}

tj_mesh_stats tj_stats_of_track(const tj_sim *sim, const tj_track *track) {
    const double *face = track->now.face;
    const double *radial = track->signal[TJ_R];
    const double *polar = track->signal[TJ_THETA];
    const double half_angle = 0.5 * (track->wedge.upper - track->wedge.lower);
    double *rate = track->mid.prim[0];
    const double long_rate = tj_wave_speeds_rates(sim, track, rate);
    const double largest = tj_largest(rate, track->count);
    int cell = 0;
    while (cell < track->count - 1 && rate[cell] != largest) {
        cell++;
    }
    const double r = 0.5 * (face[cell] + face[cell + 1]);
    const bool transverse =
        polar[cell] * (face[cell + 1] - face[cell]) > radial[cell] * 2 * half_angle * r;
    return (tj_mesh_stats){.cells = track->count,
                           .rate = largest,
                           .long_rate = long_rate,
                           .rate_r = r,
                           .rate_cell = cell,
                           .rate_track = (int)(track - sim->mesh.tracks),
                           .rate_theta = track->wedge.centre,
                           .rate_axis = transverse ? TJ_THETA : TJ_R,
                           .shock_radius = tj_domain_shock_radius(&sim->spacetime, track),
                           .inner_gas_speed = tj_domain_gas_speed(&sim->spacetime, track, 0),
                           .r_min = face[0],
                           .r_max = face[track->count],
                           .mass = sim->gravity != NULL ? gravitating_mass(track) : 0};
}

static void combine(void *earlier, const void *later) {
    tj_mesh_stats *whole = earlier;
    const tj_mesh_stats *part = later;
    const tj_mesh_stats before = *whole;
    if (part->rate > whole->rate) {
        *whole = *part;
    }
    whole->status = before.status != TJ_OK ? before.status : part->status;
    whole->long_rate = tj_max(before.long_rate, part->long_rate);
    whole->cells = before.cells + part->cells;
    whole->zone_steps = before.zone_steps + part->zone_steps;
    whole->retries = before.retries > part->retries ? before.retries : part->retries;
    whole->shock_radius = tj_max(before.shock_radius, part->shock_radius);
    whole->inner_gas_speed = tj_max(before.inner_gas_speed, part->inner_gas_speed);
}

void tj_stats_combine(tj_sim *sim) {
    const tj_mesh *mesh = &sim->mesh;
    sim->stats = sim->track_stats[mesh->first];
    for (int j = mesh->first + 1; j < mesh->last; j++) {
        combine(&sim->stats, &sim->track_stats[j]);
    }
    tj_comm_combine(mesh->comm, &sim->stats, sizeof sim->stats, combine);
    if (sim->gravity != NULL) {
        for (int j = mesh->first; j < mesh->last; j++) {
            sim->terms[j - mesh->first] = sim->track_stats[j].mass;
        }
        tj_ranks_sum(mesh, sim->terms, 1, &sim->stats.mass);
    }
    tj_gravity_solve(sim, 0);
}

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
    return whole;
}

double tj_totals_residual(const tj_totals *totals, int variable) {
    double residual = totals->held.q[variable];
    for (int account = 0; account < TJ_ACCOUNTS; account++) {
        residual -= totals->ledger.account[account][variable];
    }
    return residual;
}
