#include "diagnostics/magnetisation.h"

#include "mesh/ranks.h"
#include "physics/magnetic.h"

const char *const tj_energy_form_names[] = {
    [TJ_KINETIC] = "kinetic", [TJ_THERMAL] = "thermal", [TJ_MAGNETIC] = "magnetic"};

/* W v in the normal observer's frame, of the cell at `place` in a block that has this metric. */
static tj_vector velocity_in(const tj_sim *sim, const tj_metric_block *metric, int place,
                             tj_fluid gas) {
    const tj_metric_kind kind = sim->spacetime.metric->kind;
    return tj_velocity_to_frame(kind, tj_tetrad_at(kind, metric, place, TJ_R), gas.u);
}

static tj_vector velocity_of(const tj_sim *sim, const tj_track *track, int cell) {
    tj_metric_block metric;
    tj_spacetime_sample_one(&sim->spacetime, tj_state_centroid(&track->now, cell),
                            track->wedge.angle, &metric);
    return velocity_in(sim, &metric, 0, tj_state_fluid(&track->now, cell));
}

double tj_cell_field(const tj_sim *sim, const tj_track *track, int cell) {
    return tj_magnetic_seen(tj_state_fluid(&track->now, cell).b, velocity_of(sim, track, cell));
}

double tj_cell_sigma(const tj_sim *sim, const tj_track *track, int cell) {
    const tj_fluid gas = tj_state_fluid(&track->now, cell);
    return gas.b * gas.b / (gas.rho + tj_eos_enthalpy(sim->gas.eos, gas.rho, gas.pressure).thermal);
}

static tj_energy_split shares_of(tj_eos eos, tj_fluid gas, tj_vector u) {
    const double u2 = tj_dot(u, u);
    const double lorentz = sqrt(1 + u2);
    const double kinetic = gas.rho * lorentz * u2 / (lorentz + 1);
    const double thermal =
        tj_eos_enthalpy(eos, gas.rho, gas.pressure).thermal * (1 + u2) - gas.pressure;
    const double magnetic = tj_magnetic_energy(gas.b, u);
    const double whole = kinetic + thermal + magnetic;
    return (tj_energy_split){{kinetic / whole, thermal / whole, magnetic / whole}};
}

tj_energy_split tj_cell_energy_shares(const tj_sim *sim, const tj_track *track, int cell) {
    return shares_of(sim->gas.eos, tj_state_fluid(&track->now, cell),
                     velocity_of(sim, track, cell));
}

enum { UNSIGNED_FLUX = TJ_ENERGY_FORMS, SUMS };

static void sum_track(const tj_sim *sim, const tj_track *track, double sums[SUMS]) {
    const tj_state *state = &track->now;
    memset(sums, 0, SUMS * sizeof *sums);
    for (int start = 0; start < track->count; start += TJ_BLOCK) {
        const int count = tj_block_size(start, track->count);
        tj_cell_block cells;
        tj_cells_locate(&sim->gas, &track->wedge, state->face + start, count, &cells);
        for (int i = 0; i < count; i++) {
            const tj_fluid gas = tj_state_fluid(state, start + i);
            const tj_energy_split shares =
                shares_of(sim->gas.eos, gas, velocity_in(sim, &cells.metric, i, gas));
            for (int form = 0; form < TJ_ENERGY_FORMS; form++) {
                sums[form] += shares.of[form] * state->cons[TJ_TAU][start + i];
            }
            sums[UNSIGNED_FLUX] += fabs(state->cons[TJ_MAGNETIC_FLUX][start + i]);
        }
    }
}

tj_field_totals tj_sim_field_totals(const tj_sim *sim) {
    const tj_mesh *mesh = &sim->mesh;
    for (int j = mesh->first; j < mesh->last; j++) {
        sum_track(sim, &mesh->tracks[j], sim->terms + (ptrdiff_t)(j - mesh->first) * SUMS);
    }
    double sums[SUMS];
    tj_ranks_sum(mesh, sim->terms, SUMS, sums);
    tj_field_totals totals = {.unsigned_flux = sums[UNSIGNED_FLUX]};
    memcpy(totals.energy.of, sums, sizeof totals.energy.of);
    return totals;
}
