#include "evolve/escape.h"

#include "physics/magnetic.h"

double tj_orbit_energy(const tj_metric_point *metric, const double u[TJ_DIMENSIONS]) {
    double energy = metric->lapse * tj_metric_lorentz(metric, u);
    for (int i = 0; i < TJ_DIMENSIONS; i++) {
        for (int j = 0; j < TJ_DIMENSIONS; j++) {
            energy -= metric->gamma[tj_pair((tj_axis)i, (tj_axis)j)] * metric->shift[i] * u[j];
        }
    }
    return energy;
}

/* What the field adds to the flux of energy at infinity, over that of rest mass. A toroidal field
 * carries no angular momentum, so the motion in phi does not count in it. */
static double poynting_share(const tj_metric_point *metric, tj_fluid gas, double orbit_energy) {
    double spin = 0;
    double drag = 0;
    for (int j = 0; j < TJ_DIMENSIONS; j++) {
        spin += metric->gamma[tj_pair(TJ_PHI, (tj_axis)j)] * gas.u[j];
        drag += metric->gamma[tj_pair(TJ_PHI, (tj_axis)j)] * metric->shift[j];
    }
    const double arm2 = metric->gamma[TJ_PP];
    return gas.b * gas.b / gas.rho * (arm2 * orbit_energy + spin * drag) / (arm2 + spin * spin);
}

double tj_terminal_lorentz(const tj_sim *sim, const tj_track *track, int cell) {
    const double r = tj_state_centroid(&track->now, cell);
    const tj_metric_point metric = tj_spacetime_at(&sim->spacetime, r, track->wedge.centre);
    const tj_fluid gas = tj_state_fluid(&track->now, cell);
    const double thermal = tj_eos_enthalpy(sim->gas.eos, gas.rho, gas.pressure).thermal;
    const double orbit = tj_orbit_energy(&metric, gas.u);
    const double field = gas.b != 0 ? poynting_share(&metric, gas, orbit) : 0;
    return ((1 + thermal / gas.rho) * orbit + field) * (1 + tj_gravity_potential(sim->gravity, r));
}

bool tj_is_bound(const tj_sim *sim, const tj_track *track, int cell) {
    return tj_spacetime_total_mass(&sim->spacetime) > 0 &&
           tj_terminal_lorentz(sim, track, cell) < 1;
}

double tj_medium_heat(const tj_sim *sim, const tj_track *track) {
    const tj_initial_state *initial = &sim->boundary.initial;
    const double outer =
        tj_track_ends(track, TJ_END_OUTER) ? track->now.face[track->count] : track->whole.outer;
    const tj_prim gas =
        tj_initial_at(initial, sim->clock.time, tj_wedge_point(&track->wedge, 1.01 * outer));
    const double heat = tj_eos_enthalpy(sim->gas.eos, gas.rho, gas.pressure).thermal - gas.pressure;
    return (heat + (tj_has_field(&sim->variables) ? tj_magnetic_pressure(gas.b) : 0)) / gas.rho;
}

double tj_excess_energy(tj_cons held, double heat) {
    return held.q[TJ_TAU] - heat * (held.q[TJ_MASS] - held.q[TJ_TRACER_MASS]);
}

double tj_outflow_loss(const tj_sim *sim, const tj_track *track, const tj_cons leaving[TJ_EDGES]) {
    const bool accreting =
        tj_spacetime_total_mass(&sim->spacetime) > 0 && sim->boundary.inner_speed == 0;
    double loss = 0;
    for (int edge = accreting ? TJ_EDGE_OUTER : TJ_EDGE_INNER; edge < TJ_EDGES; edge++) {
        const int cell = edge == TJ_EDGE_INNER ? 0 : track->count - 1;
        if (leaving[edge].q[TJ_MASS] > 0 &&
            (edge == TJ_EDGE_THETA || !tj_is_bound(sim, track, cell))) {
            loss += tj_excess_energy(leaving[edge], tj_medium_heat(sim, track));
        }
    }
    return loss;
}
