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

typedef struct {
    double inner, outer;
    tj_prim gas;
} parcel;

/* A blast wave keeps its energy, so u^2 goes inversely as the mass that it has swept up. Behind its
 * shock the density goes as W and the pressure as u^2, and the depth t - r as t / W^2. */
static parcel rewind_parcel(parcel now, double time, double slope, double scale) {
    const double faster = pow(scale, 0.5 * (slope - 3));
    const double denser = pow(scale, -slope);
    const double u2 = squared_speed(now.gas);
    const double thinner = (1 + u2) / (1 + faster * faster * u2);
    parcel then = {scale * (time - thinner * (time - now.inner)),
                   scale * (time - thinner * (time - now.outer)), now.gas};
    then.gas.rho *= denser / sqrt(thinner);
    then.gas.pressure *= denser * faster * faster;
    for (int axis = 0; axis < TJ_DIMENSIONS; axis++) {
        then.gas.u[axis] *= faster;
    }
    return then;
}

tj_emitter tj_cell_emitter(const tj_radiation_config *config, const tj_sim *sim,
                           const tj_track *track, int cell, tj_ambient ambient, tj_epoch epoch) {
    const double *face = track->now.face + cell;
    const parcel now = {face[0], face[1], tj_state_prim(&track->now, cell)};
    const parcel then =
        epoch.scale < 1 ? rewind_parcel(now, sim->clock.time, ambient.slope, epoch.scale) : now;
    const tj_prim gas = then.gas;
    const double lorentz = sqrt(1 + squared_speed(gas));
    const double time = epoch.scale * sim->clock.time;
    const double heat = tj_eos_enthalpy(sim->config.hydro.eos, gas.rho, gas.pressure).heat;
    /* Ionised hydrogen: one electron a proton. */
    tj_spectrum spectrum = tj_synchrotron_spectrum(
        &config->physics, gas.rho * TJ_UNIT_NUMBER_DENSITY,
        (heat - gas.pressure) * TJ_UNIT_PRESSURE, time / lorentz * TJ_UNIT_TIME);
    spectrum.peak += log1p(-tj_max(gas.tracer, 0));
    return (tj_emitter){.time = time,
                        .duration = epoch.duration,
                        .inner = then.inner,
                        .outer = then.outer,
                        .lorentz = lorentz,
                        .u_r = gas.u[TJ_R],
                        .u_theta = gas.u[TJ_THETA],
                        .spectrum = spectrum};
}
