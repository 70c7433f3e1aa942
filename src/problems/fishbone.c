#include "problems/fishbone.h"

#include "base/bisect.h"
#include "base/units.h"
#include "physics/black_hole.h"
#include "problems/orbits.h"

/* The circular orbit with the torus's l through one point. */
typedef struct {
    double potential; /* ln h plus this is uniform */
    double u_t;       /* u^t */
    double omega;     /* dphi / dt */
    double sigma;     /* sqrt(-g) / sin(theta) */
} orbit;

static orbit orbit_at(const tj_fishbone *torus, double radius, double theta) {
    const tj_killing at = tj_killing_at(torus->mass, torus->a, radius, theta);
    /* The Lorentz factor, seen from zero angular momentum: W^2 (W^2 - 1) = l^2 lapse^2 / g_pp. */
    const double lorentz2 = 0.5 + sqrt(0.25 + tj_square(torus->l) * at.lapse2 / at.g_pp);
    const double u_t2 = lorentz2 / at.lapse2;
    const double omega = at.dragging + torus->l / (at.g_pp * u_t2);
    return (orbit){torus->l * omega - 0.5 * log(u_t2), sqrt(u_t2), omega, at.sigma};
}

/* u^t u_phi of the prograde circular geodesic; infinite inside the photon orbit. */
static double keplerian_l(const tj_fishbone *torus, double radius) {
    const double v = sqrt(torus->mass / radius);
    const double b = torus->a / radius;
    const double norm = 1 - 3 * v * v + 2 * b * v;
    return norm > 0 ? radius * v * (1 + b * v) * (1 - 2 * b * v + b * b) / norm : HUGE_VAL;
}

static double excess_of_keplerian(const void *context, double radius) {
    const tj_fishbone *torus = context;
    return keplerian_l(torus, radius) - torus->l;
}

static double equatorial_log_enthalpy(const void *context, double radius) {
    const tj_fishbone *torus = context;
    return torus->surface - orbit_at(torus, radius, TJ_PI / 2).potential;
}

static double log_enthalpy_of_inverse(const void *context, double inverse_radius) {
    return equatorial_log_enthalpy(context, 1 / inverse_radius);
}

static bool has_maximum_at(const tj_fishbone *torus, double radius) {
    return keplerian_l(torus, radius * (1 + 1e-6)) > keplerian_l(torus, radius);
}

/* The inner edge of a torus that is half as deep as it can be. */
static double suitable_edge(tj_fishbone torus, double cusp, double peak) {
    const double brim = fmin(orbit_at(&torus, cusp, TJ_PI / 2).potential, 0);
    torus.surface = 0.5 * (brim + orbit_at(&torus, peak, TJ_PI / 2).potential);
    return tj_bisect(equatorial_log_enthalpy, &torus, cusp, peak);
}

/* Sets everything that does not depend on the gas. */
static tj_status find_shape(tj_fishbone *torus, const tj_fishbone_config *config,
                            const tj_spacetime_config *hole, tj_fishbone_keys keys,
                            tj_error *error) {
    if (tj_require_black_hole(hole, "a torus", error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    *torus = (tj_fishbone){.mass = hole->mass, .a = hole->mass * hole->spin};
    const double horizon = tj_horizon_areal_radius(hole);
    const double peak = config->r_peak;
    if (!(peak > horizon && has_maximum_at(torus, peak))) {
        double enough = 2 * hole->mass;
        while (!has_maximum_at(torus, enough)) {
            enough += hole->mass;
        }
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s = %g is too close to the hole for the torus's pressure maximum; "
                            "with this spin, %s=%g would do",
                            keys.r_peak, peak / keys.unit, keys.r_peak,
                            (enough + hole->mass) / keys.unit);
    }
    torus->l = keplerian_l(torus, peak);
    torus->surface = orbit_at(torus, config->r_in, TJ_PI / 2).potential;
    const double cusp = tj_bisect(excess_of_keplerian, torus, peak, horizon);
    const char *fault = NULL;
    if (!(horizon < config->r_in && config->r_in < peak)) {
        fault = "its inner radius must lie between the horizon and its peak";
    } else if (!(torus->surface < 0)) {
        fault = "it is not bound to the hole";
    } else if (!(equatorial_log_enthalpy(torus, peak) > 0)) {
        fault = "it is empty";
    }
    if (fault) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s = %g and %s = %g give no torus with spacetime.spin = %g: %s; "
                            "%s=%.3g would do",
                            keys.r_in, config->r_in / keys.unit, keys.r_peak, peak / keys.unit,
                            hole->spin, fault, keys.r_in,
                            suitable_edge(*torus, cusp, peak) / keys.unit);
    }
    torus->r_inner = tj_bisect(equatorial_log_enthalpy, torus, cusp, peak);
    torus->r_outer = 1 / tj_bisect(log_enthalpy_of_inverse, torus, 0, 1 / peak);
    return TJ_OK;
}

/* h - 1, which is negative beyond the surface. */
static double thermal_on(const tj_fishbone *torus, orbit at) {
    return expm1(torus->surface - at.potential);
}

/* The rest mass, by the midpoint rule in ln R and theta. */
static double mass_of(const tj_fishbone *torus) {
    enum { POINTS = 256 };
    const double d_log_r = log(torus->r_outer / torus->r_inner) / POINTS;
    const double d_theta = TJ_PI / 2 / POINTS;
    double sum = 0;
    for (int i = 0; i < POINTS; i++) {
        const double radius = torus->r_inner * exp((i + 0.5) * d_log_r);
        for (int j = 0; j < POINTS; j++) {
            const double theta = TJ_PI / 2 - (j + 0.5) * d_theta;
            const orbit at = orbit_at(torus, radius, theta);
            const double thermal = thermal_on(torus, at);
            if (!(thermal > 0)) {
                break;
            }
            sum += tj_isentrope_at(torus->isentrope, thermal).rho * at.u_t * at.sigma * sin(theta) *
                   radius;
        }
    }
    return 4 * TJ_PI * sum * d_log_r * d_theta;
}

/* The factor by which the torus's density is too low. `peak` is h - 1 there. */
static double shortfall(const tj_fishbone *torus, const tj_fishbone_config *config, double peak) {
    const tj_gas_state gas = tj_isentrope_at(torus->isentrope, peak);
    return config->rest_mass > 0
               ? config->rest_mass / mass_of(torus)
               : pow(gas.temperature / config->kappa, 1 / (torus->isentrope.eos.gamma - 1)) /
                     gas.rho;
}

/* With radiation the torus's shape depends on its density, but only weakly. */
static void settle_entropy(tj_fishbone *torus, const tj_fishbone_config *config, tj_eos eos,
                           double peak) {
    enum { MOST_ROUNDS = 200 };
    double rho = 1;
    double factor = 0;
    for (int round = 0; round < MOST_ROUNDS && fabs(factor - 1) > 1e-8; round++) {
        torus->isentrope = tj_isentrope_through(eos, rho, peak);
        factor = shortfall(torus, config, peak);
        rho *= factor;
    }
}

tj_status tj_fishbone_check(const tj_fishbone_config *config, const tj_spacetime_config *hole,
                            tj_fishbone_keys keys, tj_error *error) {
    tj_fishbone torus;
    return find_shape(&torus, config, hole, keys, error);
}

tj_status tj_fishbone_init(tj_fishbone *torus, const tj_fishbone_config *config,
                           const tj_spacetime *spacetime, tj_eos eos, tj_error *error) {
    const tj_fishbone_keys keys = {"r_in", "r_peak", 1};
    const tj_status status = find_shape(torus, config, &spacetime->config, keys, error);
    if (status != TJ_OK) {
        return status;
    }
    torus->spacetime = spacetime;
    const double peak = thermal_on(torus, orbit_at(torus, config->r_peak, TJ_PI / 2));
    if (tj_eos_is_perfect(eos)) {
        torus->isentrope = (tj_isentrope){eos, 1};
        torus->isentrope.level = shortfall(torus, config, peak);
    } else {
        settle_entropy(torus, config, eos, peak);
    }
    torus->rho_peak = tj_isentrope_at(torus->isentrope, peak).rho;
    if (!isnormal(torus->rho_peak)) {
        return tj_error_add(error, TJ_BAD_INPUT, "the torus's peak density comes out as %g",
                            torus->rho_peak);
    }
    return TJ_OK;
}

bool tj_fishbone_state(const tj_fishbone *torus, double r, double theta, tj_prim *prim) {
    const double radius = tj_areal_radius(torus->spacetime, r);
    if (!(radius > torus->r_inner && radius < torus->r_outer)) {
        return false;
    }
    const orbit at = orbit_at(torus, radius, theta);
    const double thermal = thermal_on(torus, at);
    if (!(thermal > 0)) {
        return false;
    }
    const tj_gas_state gas = tj_isentrope_at(torus->isentrope, thermal);
    *prim = (tj_prim){.rho = gas.rho, .pressure = gas.rho * gas.temperature};
    tj_set_orbiting(prim, torus->spacetime, r, theta, at.u_t, at.omega);
    return true;
}
