#include "radiation/record/shine.h"

#include <math.h>

/* The source's matter can be so much denser than the medium that, in a cell which is nearly all of
 * the former, the tracer's truncation error would outweigh the latter. */
static const double most_source_matter = 0.9;

/* Over the contact's. Ejecta that have expanded freely lie many decades below it. */
static const double least_pressure = 0.01;

/* The gas's pressure over its field's. The scheme leaves less than this in a magnetised
 * rarefaction. */
static const double least_heat = 3e-4;

static double squared_speed(tj_fluid gas) {
    return tj_square(gas.u[TJ_R]) + tj_square(gas.u[TJ_THETA]) + tj_square(gas.u[TJ_PHI]);
}

tj_ambient tj_ambient_of(const tj_sim *sim, const tj_track *track) {
    const double step = 1.01;
    const tj_initial_state *initial = &sim->boundary.initial;
    const double r = step * track->now.face[track->count];
    const tj_prim near = tj_initial_at(initial, sim->clock.time, tj_wedge_point(&track->wedge, r));
    const tj_prim far =
        tj_initial_at(initial, sim->clock.time, tj_wedge_point(&track->wedge, step * r));
    /* A table may have a jump just there. */
    const double slope = tj_min(tj_max(log(near.rho / far.rho) / log(step), -2), 3);
    return (tj_ambient){near.pressure / near.rho, slope};
}

static bool is_heated(const tj_recording *recording, tj_ambient ambient, tj_fluid gas) {
    return gas.pressure > recording->shock_heating * ambient.temperature * gas.rho &&
           squared_speed(gas) > ambient.temperature;
}

bool tj_holds_medium(tj_fluid gas) {
    return gas.tracer < most_source_matter;
}

bool tj_cell_shines(const tj_recording *recording, tj_ambient ambient, tj_fluid gas) {
    return tj_holds_medium(gas) && is_heated(recording, ambient, gas);
}

double tj_shocked_share(const tj_recording *recording, tj_ambient ambient, double contact_pressure,
                        tj_shock_kind shock, tj_fluid gas) {
    if (shock == TJ_FORWARD) {
        return tj_cell_shines(recording, ambient, gas) ? 1 - tj_max(gas.tracer, 0) : 0;
    }
    const bool shocked = gas.tracer > 1 - most_source_matter &&
                         tj_whole_pressure(gas) > least_pressure * contact_pressure &&
                         gas.pressure > least_heat * tj_magnetic_pressure(gas.b) &&
                         is_heated(recording, ambient, gas);
    return shocked ? tj_min(gas.tracer, 1) : 0;
}

/* A blast wave keeps its energy, so u^2 goes inversely as the mass that it has swept up. Behind its
 * shock the density goes as W and the pressure as u^2, and the depth t - r as t / W^2. */
tj_slab tj_slab_rewind(tj_slab now, double time, tj_ambient ambient, double scale) {
    const double faster = pow(scale, 0.5 * (ambient.slope - 3));
    const double denser = pow(scale, -ambient.slope);
    const double u2 = squared_speed(now.gas);
    const double thinner = (1 + u2) / (1 + faster * faster * u2);
    tj_slab then = {scale * (time - thinner * (time - now.inner)),
                    scale * (time - thinner * (time - now.outer)), now.gas};
    then.gas.rho *= denser / sqrt(thinner);
    then.gas.pressure *= denser * faster * faster;
    then.gas.b *= sqrt(denser) * faster;
    for (int axis = 0; axis < TJ_DIMENSIONS; axis++) {
        then.gas.u[axis] *= faster;
    }
    return then;
}
