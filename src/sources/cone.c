#include "sources/cone.h"

#include "base/units.h"
#include "physics/magnetic.h"

/* Thinner gas than this would underflow in a Riemann problem, and brings nothing. */
static const double least_rho = 1e-100;

/* Int (theta / angle)^-b sin(theta) dtheta outside the cone, by the sine's series. */
static double wing_between(const tj_engine_config *config, double from, double to) {
    const double span = log(to / from);
    double factor = pow(config->angle / from, config->wing_index) * from * from;
    double sum = 0;
    for (int n = 2; n <= 20; n += 2) {
        const double power = n - config->wing_index;
        sum += factor * (power != 0 ? expm1(power * span) / power : span);
        factor *= -from * from / (n * (n + 1));
    }
    return sum;
}

/* What the northern cone fills between two angles from its axis, for unit azimuth. */
static double filled_between(const tj_engine_config *config, double from, double to) {
    const double edge = fmin(to, config->angle);
    const double core = edge > from ? 2 * sin(0.5 * (edge + from)) * sin(0.5 * (edge - from)) : 0;
    const double inner = fmax(from, config->angle);
    const double outer = fmin(to, TJ_PI / 2);
    return core +
           (isfinite(config->wing_index) && outer > inner ? wing_between(config, inner, outer) : 0);
}

/* One hemisphere's cone, whose axis is at `polar`, and a wedge whose phi is counted from that axis.
 */
typedef struct {
    const tj_engine_config *config;
    double polar;
    tj_angle axis;
    double phi, breadth;
} leaning;

/* How far in phi the circle at theta stays within the angle of this cosine from the axis. */
static double reach_of(const leaning *cone, tj_angle theta, double cosine) {
    const double x = (cosine - theta.cos * cone->axis.cos) / (theta.sin * cone->axis.sin);
    return acos(fmax(fmin(x, 1), -1));
}

/* The fraction of its angle over which a wing is smooth enough for one panel. */
static double wing_scale(const tj_engine_config *config) {
    return fmax(fmin(4 / config->wing_index, 1), 1e-6);
}

static double wing_along(const leaning *cone, tj_angle theta, double from, double to) {
    const tj_engine_config *config = cone->config;
    const double height = theta.cos * cone->axis.cos;
    const double girth = theta.sin * cone->axis.sin;
    double sum = 0;
    for (double start = from; start < to;) {
        /* Panels widen with the distance from the axis, as the wing flattens. */
        const double distance = fmax(acos(fmin(height + girth * cos(start), 1)), config->angle);
        const double end = fmin(start + fmin(wing_scale(config) * distance / sqrt(girth), 1), to);
        tj_angle phi[TJ_GAUSS_NODES];
        double weight[TJ_GAUSS_NODES];
        double part = 0;
        for (int k = tj_gauss_angles(start, end - start, 1, phi, weight); k-- > 0;) {
            const double psi = acos(fmin(height + girth * phi[k].cos, 1));
            part += weight[k] * pow(fmin(config->angle / psi, 1), config->wing_index);
        }
        sum += part;
        start = part > 1e-12 * sum ? end : to;
    }
    return sum;
}

/* The range of phi that the gas fills on the circle at theta. The wedge is folded onto [0, pi]. */
static double filled_along(const leaning *cone, tj_angle theta) {
    const bool winged = isfinite(cone->config->wing_index);
    const double edge = reach_of(cone, theta, cos(cone->config->angle));
    const double limit = winged ? reach_of(cone, theta, 0) : 0;
    double filled = 0;
    for (int image = 0; image < 3; image++) {
        const double middle = image == 0 ? cone->phi : (image - 1) * 2 * TJ_PI - cone->phi;
        const double from = fmax(middle - 0.5 * cone->breadth, 0);
        const double to = middle + 0.5 * cone->breadth;
        filled += fmax(fmin(to, edge) - from, 0) +
                  wing_along(cone, theta, fmax(from, edge), fmin(to, limit));
    }
    return filled;
}

/* Between circles that touch the cone's edge. The filled range grows from those as a square root,
 * which the substitution theta = middle - half cos(x) makes smooth. */
static double filled_band(const leaning *cone, double from, double to) {
    enum { PANELS = 4 };
    const double angle = cone->config->angle;
    const bool cut = from < cone->polar + angle && to > cone->polar - angle;
    tj_angle x[PANELS * TJ_GAUSS_NODES];
    double weight[PANELS * TJ_GAUSS_NODES];
    const double half = 0.5 * (to - from);
    double filled = 0;
    double whole = 0;
    for (int k = tj_gauss_angles(0, TJ_PI, cut ? PANELS : PANELS / 2, x, weight); k-- > 0;) {
        const double theta = from + half * (1 - x[k].cos);
        const tj_angle circle = {sin(theta), cos(theta)};
        const double area = weight[k] * x[k].sin * circle.sin;
        filled += area * filled_along(cone, circle);
        whole += area;
    }
    return filled / whole * 2 * sin(from + half) * sin(half);
}

/* The next theta whose circle touches the cone's edge, or one of some ever wider contours. */
static double next_circle(const leaning *cone, double widest, double from) {
    double next = INFINITY;
    double ring = cone->config->angle;
    for (double step = ring * wing_scale(cone->config);; step *= 2) {
        const double touching[] = {fabs(cone->polar - ring),
                                   TJ_PI - fabs(TJ_PI - cone->polar - ring)};
        for (int k = 0; k < 2; k++) {
            next = touching[k] > from ? fmin(next, touching[k]) : next;
        }
        if (ring == widest) {
            return next;
        }
        ring = fmin(ring + step, widest);
    }
}

/* No point of a wedge is further than this from its centre. */
static double wedge_radius(const tj_wedge *wedge) {
    const double height = wedge->upper - wedge->lower;
    return height + 0.5 * wedge->breadth * fmin(wedge->angle.sin + height, 1);
}

static double angle_from(tj_direction axis, const tj_wedge *wedge) {
    return acos(fmax(fmin(tj_cosine_from(axis, wedge), 1), -1));
}

/* The solid angle that the cone along `axis` fills in a wedge. All tracks of a ring use the same
 * circles, so the corners of one cost the sum nothing. */
static double filled_leaning(const tj_engine_config *config, tj_direction axis,
                             const tj_wedge *wedge) {
    const double angle = config->angle;
    const double widest = isfinite(config->wing_index) ? TJ_PI / 2 : angle;
    if (angle_from(axis, wedge) - wedge_radius(wedge) > widest) {
        return 0;
    }
    const tj_angle tilt = {hypot(axis.x, axis.y), axis.z};
    const leaning cone = {config, atan2(tilt.sin, tilt.cos), tilt,
                          fabs(remainder(wedge->phi - atan2(axis.y, axis.x), 2 * TJ_PI)),
                          wedge->breadth};
    double filled = 0;
    for (double from = wedge->lower; from < wedge->upper;) {
        const double to = fmin(next_circle(&cone, widest, from), wedge->upper);
        filled += filled_band(&cone, from, to);
        from = to;
    }
    return filled;
}

double tj_cone_filling(const tj_engine_config *config, tj_direction axis, const tj_wedge *wedge) {
    const double filled =
        axis.x == 0 && axis.y == 0
            ? wedge->breadth * (filled_between(config, wedge->lower, wedge->upper) +
                                filled_between(config, TJ_PI - wedge->upper, TJ_PI - wedge->lower))
            : filled_leaning(config, axis, wedge) +
                  filled_leaning(config, (tj_direction){-axis.x, -axis.y, -axis.z}, wedge);
    return fmin(filled / wedge->solid_angle, 1);
}

tj_cone tj_cone_make(const tj_engine *engine, const tj_gas *gas) {
    const tj_engine_config *config = &engine->config;
    return tj_engine_is(config, TJ_ENGINE_CONE)
               ? (tj_cone){engine, gas, 2 * TJ_PI * filled_between(config, 0, TJ_PI / 2)}
               : (tj_cone){0};
}

/* The static observer at a place on the boundary. */
typedef struct {
    tj_tetrad tetrad;
    double speed; /* for the normal observer */
    double lapse; /* its own; NaN inside the horizon */
} observer;

static observer observer_at(const tj_spacetime *spacetime, double r, tj_angle theta) {
    tj_metric_block metric;
    tj_spacetime_sample_one(spacetime, r, theta, &metric);
    const tj_tetrad e = tj_tetrad_at(spacetime->metric->kind, &metric, 0, TJ_R);
    const double speed = tj_tetrad_face_speed(e, 0);
    return (observer){e, speed, e.lapse * sqrt(1 - speed * speed)};
}

tj_status tj_cone_check(const tj_cone *cone, double r, tj_error *error) {
    const tj_engine_config *config = &cone->engine->config;
    const double lapse = observer_at(cone->gas->spacetime, r, (tj_angle){1, 0}).lapse;
    if (!(lapse > TJ_ENGINE_LEAST_LAPSE)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "engine.kind = cone enters at mesh.r_min (%g), which must be outside "
                            "the horizon: no gas can come out of it",
                            r);
    }
    const tj_eos eos = tj_eos_dilute(cone->gas->eos);
    const double thermal = tj_engine_fluid_eta(config) / (config->lorentz * lapse) - 1;
    const double temperature = tj_eos_temperature(eos, 0, thermal);
    const double sonic =
        sqrt(1 + tj_magnetic_fast_u2(tj_eos_specific(eos, 0, temperature), 1, temperature,
                                     sqrt(config->sigma * (1 + thermal))));
    if (config->lorentz <= sonic) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "engine.lorentz (%g) must be above %.4g for this cone: gas that enters "
                            "more slowly than its %s cannot have its power imposed",
                            config->lorentz, sonic,
                            config->sigma > 0 ? "fast wave, which engine.sigma speeds up,"
                                              : "sound");
    }
    return TJ_OK;
}

bool tj_cone_gas(const tj_cone *cone, const tj_wedge *wedge, double r, double time, double dt,
                 tj_prim *gas) {
    const double power = tj_engine_power(cone->engine, time, dt);
    if (power == 0) {
        return false;
    }
    const tj_engine_config *config = &cone->engine->config;
    const tj_spacetime *spacetime = cone->gas->spacetime;
    const observer at = observer_at(spacetime, r, wedge->angle);
    const double lorentz = config->lorentz;
    const double u = sqrt(lorentz * lorentz - 1);
    const double area = cone->solid_angle * r * r * at.tetrad.tt * at.tetrad.pp;
    const double rho = power / (config->eta * area * at.lapse * u);
    if (rho < least_rho) {
        return false;
    }
    const double thermal = tj_engine_fluid_eta(config) / (lorentz * at.lapse) - 1;
    const tj_vector seen = {.n = (u + at.speed * lorentz) * at.tetrad.lapse / at.lapse};
    const tj_vector moving = tj_vector_from_frame(spacetime->metric->kind, at.tetrad, seen);
    *gas = cone->engine->carried;
    gas->rho = rho;
    gas->pressure = rho * tj_eos_temperature(cone->gas->eos, rho, thermal);
    if (tj_has_field(cone->gas->variables)) {
        gas->b = sqrt(config->sigma * rho * (1 + thermal));
    }
    gas->u[TJ_R] = moving.n;
    gas->u[TJ_THETA] = moving.t;
    gas->u[TJ_PHI] = moving.phi;
    return true;
}

bool tj_cone_covers(const void *context, const tj_wedge *wedge, double r, double time,
                    tj_prim *gas) {
    const tj_cone *cone = context;
    const tj_engine_config *config = &cone->engine->config;
    const tj_direction axis = tj_nozzle_axis(config, time);
    const double centre = angle_from(axis, wedge);
    const double furthest = axis.x == 0 && axis.y == 0
                                ? fmin(wedge->upper, TJ_PI - wedge->lower)
                                : fmin(centre, TJ_PI - centre) + wedge_radius(wedge);
    return furthest <= config->angle && tj_cone_gas(cone, wedge, r, time, 0, gas);
}
