#include "mesh/initial_state.h"

#include <math.h>

#define AT(field) offsetof(tj_initial_config, field)

static bool is_snapshots_tilt(const void *config) {
    const tj_initial_config *initial = config;
    return initial->tilt == initial->snapshot_tilt;
}

const tj_param tj_initial_params[] = {
    {"start.tilt", AT(tilt), "0",
     "In 3D, the problem's gas is turned so that its axis leans this far towards phi = 0.",
     TJ_PARAM_REAL, TJ_DIM_ANGLE, .range = "[0, pi]",
     .needs = "no start.snapshot: a snapshot's gas is not turned", .acts = is_snapshots_tilt},
    {"start.perturbation", AT(perturbation), "0",
     "The starting density and pressure get smooth random ripples of this relative size (rms).",
     TJ_PARAM_REAL, .range = "[0, 0.5]"},
    {"start.perturbation_scale", AT(perturbation_scale), "0.3",
     "Their wavelength, as an angle and in ln r.", TJ_PARAM_REAL, TJ_DIM_ANGLE,
     .range = "[1e-4, 10]", .needs = "start.perturbation"},
    {"start.seed", AT(seed), "1", "Chooses the ripples.", TJ_PARAM_INT, .range = "[0, inf)",
     .needs = "start.perturbation"},
    {0},
};

tj_point tj_point_upright(tj_point at, double tilt) {
    if (tilt == 0) {
        return at;
    }
    const double along = sin(at.theta) * cos(at.phi);
    const double x = along * cos(tilt) - cos(at.theta) * sin(tilt);
    const double y = sin(at.theta) * sin(at.phi);
    const double z = along * sin(tilt) + cos(at.theta) * cos(tilt);
    return (tj_point){at.r, atan2(hypot(x, y), z), atan2(y, x)};
}

tj_prim tj_initial_at(const tj_initial_state *initial, double time, tj_point at) {
    const double tilt = initial->tilt;
    tj_prim gas = initial->state(initial->context, time, tj_point_upright(at, tilt));
    if (tilt != 0) {
        /* The problem's own theta grows away from its axis, which is in this direction. */
        const double bearing =
            atan2(sin(tilt) * sin(at.phi),
                  cos(tilt) * sin(at.theta) - sin(tilt) * cos(at.theta) * cos(at.phi));
        const double in_theta = gas.u[TJ_THETA];
        gas.u[TJ_THETA] = in_theta * cos(bearing) - gas.u[TJ_PHI] * sin(bearing);
        gas.u[TJ_PHI] = in_theta * sin(bearing) + gas.u[TJ_PHI] * cos(bearing);
    }
    return initial->admit ? gas : tj_with_scalars(gas, initial->first_scalar, &initial->ambient);
}

void tj_initial_admit(const tj_initial_state *initial, tj_range radii, tj_variables *variables) {
    if (initial->admit) {
        initial->admit(initial->context, radii, variables);
    } else {
        const tj_prim ambient =
            tj_with_scalars((tj_prim){0}, initial->first_scalar, &initial->ambient);
        tj_variables_admit(variables, ambient.q);
    }
}

double tj_initial_next_jump(const tj_initial_state *initial, double r, double regular) {
    const double sliver = 1e-3 * (regular - r);
    for (size_t k = 0; k < initial->jump_count && initial->jumps[k] < regular - sliver; k++) {
        if (initial->jumps[k] > r + sliver) {
            return initial->jumps[k];
        }
    }
    return regular;
}

double tj_initial_next_face(const tj_initial_state *initial, tj_point at, double regular) {
    regular = tj_initial_next_jump(initial, at.r, regular);
    return initial->next_face != NULL
               ? initial->next_face(initial->context, tj_point_upright(at, initial->tilt), regular)
               : regular;
}
