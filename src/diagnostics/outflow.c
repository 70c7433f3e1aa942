#include "diagnostics/outflow.h"

#include "mesh/ranks.h"
#include "sources/gravity.h"

/* An outflow with less than this share of the energy on the mesh is round-off. */
static const double least_outflow = 1e-9;

double tj_orbit_energy(const tj_metric_point *metric, const double u[TJ_DIMENSIONS]) {
    double energy = metric->lapse * tj_metric_lorentz(metric, u);
    for (int i = 0; i < TJ_DIMENSIONS; i++) {
        for (int j = 0; j < TJ_DIMENSIONS; j++) {
            energy -= metric->gamma[tj_pair((tj_axis)i, (tj_axis)j)] * metric->shift[i] * u[j];
        }
    }
    return energy;
}

static double centroid_of(const tj_track *track, int cell) {
    return tj_centroid(track->now.face[cell], track->now.face[cell + 1]);
}

double tj_terminal_lorentz(const tj_sim *sim, const tj_track *track, int cell) {
    const double r = centroid_of(track, cell);
    const tj_metric_point metric = tj_spacetime_at(&sim->spacetime, r, track->wedge.centre);
    const tj_prim gas = tj_state_prim(&track->now, cell);
    const double thermal = tj_eos_enthalpy(sim->gas.eos, gas.rho, gas.pressure).thermal;
    return (1 + thermal / gas.rho) * tj_orbit_energy(&metric, gas.u) *
           (1 + tj_gravity_potential(sim, r));
}

static bool is_bound(const tj_sim *sim, const tj_track *track, int cell) {
    return tj_spacetime_total_mass(&sim->spacetime) > 0 &&
           tj_terminal_lorentz(sim, track, cell) < 1;
}

double tj_medium_heat(const tj_sim *sim, const tj_track *track) {
    const tj_initial_state *initial = &sim->boundary.initial;
    const tj_prim gas =
        tj_initial_at(initial, sim->clock.time,
                      tj_wedge_point(&track->wedge, 1.01 * track->now.face[track->count]));
    return (tj_eos_enthalpy(sim->gas.eos, gas.rho, gas.pressure).thermal - gas.pressure) / gas.rho;
}

static double excess(tj_cons held, double heat) {
    return held.q[TJ_TAU] - heat * (held.q[TJ_MASS] - held.q[TJ_TRACER_MASS]);
}

double tj_outflow_energy(const tj_sim *sim, const tj_track *track, int cell, double medium_heat) {
    if (is_bound(sim, track, cell)) {
        return 0;
    }
    const tj_cons held = tj_state_cons(&track->now, cell);
    const double potential = tj_gravity_potential(sim, centroid_of(track, cell));
    return excess(held, medium_heat) + potential * (held.q[TJ_MASS] + held.q[TJ_TAU]);
}

static double track_outflow(const tj_sim *sim, const tj_track *track) {
    const double heat = tj_medium_heat(sim, track);
    double energy = 0;
    for (int cell = 0; cell < track->count; cell++) {
        energy += tj_outflow_energy(sim, track, cell, heat);
    }
    return fmax(energy, 0);
}

double tj_outflow_loss(const tj_sim *sim, const tj_track *track, const tj_cons leaving[TJ_EDGES]) {
    const bool accreting =
        tj_spacetime_total_mass(&sim->spacetime) > 0 && sim->boundary.inner_speed == 0;
    double loss = 0;
    for (int edge = accreting ? TJ_EDGE_OUTER : TJ_EDGE_INNER; edge < TJ_EDGES; edge++) {
        const int cell = edge == TJ_EDGE_INNER ? 0 : track->count - 1;
        if (leaving[edge].q[TJ_MASS] > 0 &&
            (edge == TJ_EDGE_THETA || !is_bound(sim, track, cell))) {
            loss += excess(leaving[edge], tj_medium_heat(sim, track));
        }
    }
    return loss;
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
