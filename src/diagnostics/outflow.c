#include "diagnostics/outflow.h"

#include "diagnostics/totals.h"
#include "mesh/ranks.h"

/* An outflow with less than this share of the energy on the mesh is round-off. */
static const double least_outflow = 1e-9;

double tj_outflow_energy(const tj_sim *sim, const tj_track *track, int cell, double medium_heat) {
    if (tj_is_bound(sim, track, cell)) {
        return 0;
    }
    const tj_cons held = tj_state_cons(&track->now, cell);
    const double potential =
        tj_gravity_potential(sim->gravity, tj_state_centroid(&track->now, cell));
    return tj_excess_energy(held, medium_heat) + potential * (held.q[TJ_MASS] + held.q[TJ_TAU]);
}

static double track_outflow(const tj_sim *sim, const tj_track *track) {
    const double heat = tj_medium_heat(sim, track);
    double energy = 0;
    for (int cell = 0; cell < track->count; cell++) {
        energy += tj_outflow_energy(sim, track, cell, heat);
    }
    return fmax(energy, 0);
}

double tj_outflow_lost_share(const tj_sim *sim) {
    const tj_mesh *mesh = &sim->mesh;
    const tj_totals totals = tj_sim_totals(sim);
    for (int j = mesh->first; j < mesh->last; j++) {
        sim->terms[j - mesh->first] = track_outflow(sim, &mesh->tracks[j]);
    }
    double held = 0;
    tj_ranks_sum(mesh, sim->terms, 1, &held);
    const double lost = fmax(totals.ledger.lost_outflow, 0);
    const double whole = lost + held;
    return whole > least_outflow * fabs(totals.held.q[TJ_TAU]) ? lost / whole : 0;
}
