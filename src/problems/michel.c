#include "problems/michel.h"

#include "base/bisect.h"
#include "base/units.h"
#include "physics/black_hole.h"

static const double hottest = 1e12; /* a Theta at which sound has its limiting speed */

static double sound_u2(tj_eos eos, double temperature) {
    return tj_eos_sound_u2(tj_eos_specific(eos, 0, temperature), 1, temperature);
}

static double enthalpy(tj_eos eos, double temperature) {
    return 1 + tj_eos_specific(eos, 0, temperature).thermal;
}

tj_status tj_michel_check(const tj_michel *flow, const tj_sim_config *config, tj_error *error) {
    const tj_spacetime_config *hole = &config->spacetime;
    const tj_status status = tj_require_black_hole(hole, "Bondi flow", error);
    if (status != TJ_OK) {
        return status;
    }
    if (hole->spin != 0) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "spacetime.spin: Bondi flow is steady only around a hole without spin");
    }
    if (tj_require_perfect_gas(config->hydro.eos, "Bondi flow", error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    const double least = hole->mass * (2 + 0.5 / sound_u2(config->hydro.eos, hottest));
    if (!(flow->r_sonic > least)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "problem.r_sonic: must exceed %g, since sound in this gas is too slow "
                            "for a sonic point at %g",
                            least, flow->r_sonic);
    }
    return TJ_OK;
}

/* At the sonic point (W c_s)^2 = M / (2 R - 4 M). */
static double sound_excess(const void *context, double temperature) {
    const tj_michel *flow = context;
    return sound_u2(flow->eos, temperature) * (2 * flow->r_sonic / flow->spacetime->mass - 4) - 1;
}

void tj_michel_solve(tj_michel *flow, const tj_sim *sim) {
    flow->spacetime = &sim->spacetime;
    flow->eos = sim->config.hydro.eos;
    flow->sonic_temperature = tj_bisect(sound_excess, flow, 0, hottest);
    const double u2 = 0.5 * sim->spacetime.mass / flow->r_sonic;
    const double rho = flow->mdot / (4 * TJ_PI * tj_square(flow->r_sonic) * sqrt(u2));
    flow->density_scale = rho / tj_eos_isentrope(flow->eos, flow->sonic_temperature);
    flow->energy = enthalpy(flow->eos, flow->sonic_temperature) * sqrt(1 - 3 * u2);
}

typedef struct {
    const tj_michel *flow;
    double areal;
} sphere;

/* -u^R that carries the accretion rate at this temperature. */
static double infall(sphere at, double temperature) {
    const double rho = at.flow->density_scale * tj_eos_isentrope(at.flow->eos, temperature);
    return at.flow->mdot / (4 * TJ_PI * tj_square(at.areal) * rho);
}

/* Bernoulli's equation has a cold supersonic root and a hot subsonic one, and too little energy
 * between them. This is negative below the root that accretion takes, and positive above it. */
static double side_of_root(const void *context, double temperature) {
    const sphere *at = context;
    const tj_michel *flow = at->flow;
    const double static_lapse2 = 1 - 2 * flow->spacetime->mass / at->areal;
    const double u2 = tj_square(infall(*at, temperature));
    if (static_lapse2 + u2 < tj_square(flow->energy / enthalpy(flow->eos, temperature))) {
        return at->areal < flow->r_sonic ? 1 : -1;
    }
    return u2 > sound_u2(flow->eos, temperature) * static_lapse2 ? -1 : 1;
}

tj_prim tj_michel_state(const tj_michel *flow, double r) {
    const sphere at = {flow, tj_areal_radius(flow->spacetime, r)};
    const double bound = flow->sonic_temperature * tj_max(1, tj_square(flow->r_sonic / at.areal));
    const double temperature = tj_bisect(side_of_root, &at, 0, bound);
    const double rho = flow->density_scale * tj_eos_isentrope(flow->eos, temperature);

    /* In the normal observer's frame, (lapse + shift) (W - W v) = -u_t - u^R. Unlike its twin with
     * the other signs, this stays regular on the horizon. */
    const tj_metric_point metric = tj_spacetime_at(flow->spacetime, r, TJ_PI / 2);
    const double stretch = sqrt(metric.gamma[TJ_RR]);
    const double doppler =
        (flow->energy / enthalpy(flow->eos, temperature) + infall(at, temperature)) /
        (metric.lapse + stretch * metric.shift[TJ_R]);
    return (tj_prim){.rho = rho,
                     .u[TJ_R] = 0.5 * (1 / doppler - doppler) / stretch,
                     .pressure = rho * temperature};
}
