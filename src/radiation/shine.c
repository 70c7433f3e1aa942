#include "radiation/shine.h"

#include <math.h>

#include "base/units.h"

/* The source's matter can be so much denser than the medium that, in a cell which is nearly all of
 * the former, the tracer's truncation error would outweigh the latter. */
static const double most_source_matter = 0.9;

static double squared_speed(tj_prim gas) {
    return tj_square(gas.u[TJ_R]) + tj_square(gas.u[TJ_THETA]) + tj_square(gas.u[TJ_PHI]);
}

tj_ambient tj_ambient_of(const tj_sim *sim, const tj_track *track) {
    const double step = 1.01;
    const tj_medium *medium = &sim->boundary.medium;
    const double r = step * track->now.face[track->count];
    const double theta = track->wedge.centre;
    const tj_prim near = medium->state(medium->context, sim->clock.time, r, theta);
    const tj_prim far = medium->state(medium->context, sim->clock.time, step * r, theta);
    return (tj_ambient){near.pressure / near.rho, log(near.rho / far.rho) / log(step)};
}

bool tj_cell_shines(const tj_radiation_config *config, tj_ambient ambient, tj_prim gas) {
    return gas.tracer < most_source_matter &&
           gas.pressure > config->shock_heating * ambient.temperature * gas.rho &&
           squared_speed(gas) > ambient.temperature;
}

tj_emitter tj_cell_emitter(const tj_radiation_config *config, const tj_sim *sim,
                           const tj_track *track, int cell, tj_ambient ambient, tj_epoch epoch) {
    const tj_prim gas = tj_state_prim(&track->now, cell);
    const double lorentz = sqrt(1 + squared_speed(gas));
    const double time = epoch.scale * sim->clock.time;
    const double denser = epoch.scale < 1 ? pow(epoch.scale, -ambient.slope) : 1;
    const double heat = tj_eos_enthalpy(sim->config.hydro.eos, gas.rho, gas.pressure).heat;
    /* Ionised hydrogen: one electron a proton. */
    const double electrons = denser * gas.rho * TJ_UNIT_NUMBER_DENSITY;
    const double thermal = denser * (heat - gas.pressure) * TJ_UNIT_PRESSURE;
    tj_spectrum spectrum = tj_synchrotron_spectrum(&config->physics, electrons, thermal,
                                                   time / lorentz * TJ_UNIT_TIME);
    spectrum.peak += log1p(-tj_max(gas.tracer, 0));
    return (tj_emitter){.time = time,
                        .duration = epoch.duration,
                        .inner = epoch.scale * track->now.face[cell],
                        .outer = epoch.scale * track->now.face[cell + 1],
                        .lorentz = lorentz,
                        .u_r = gas.u[TJ_R],
                        .u_theta = gas.u[TJ_THETA],
                        .spectrum = spectrum};
}
