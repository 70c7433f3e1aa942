#include "reference/magnetic_riemann.h"

#include "reference/calculus.h"
#include "reference/reference.h"

/* A fan is followed in its `depth`, ln(rho / rho_a). Gas thinner than this counts as a vacuum. */
static const double vacuum_depth = -300;

/* Gas in the terms of the header. */
typedef struct {
    double rho;
    double heat;    /* h - 1 */
    double stretch; /* G */
    double rapidity;
} state;

/* The gas ahead of one outer wave. */
typedef struct {
    ref_plasma plasma;
    state gas;
    double gamma;
    double sign;       /* of the wave's direction */
    double tangential; /* A */
    double frozen;     /* K */
} side;

/* Gas that has crossed the wave, or part of it. */
typedef struct {
    state gas;
    double speed; /* of the shock, or of the fan's ray through this gas */
} crossed;

double ref_plasma_lorentz(ref_plasma plasma) {
    return 1 / sqrt((1 - plasma.v) * (1 + plasma.v) - plasma.vt * plasma.vt);
}

double ref_plasma_comoving_field(ref_plasma plasma) {
    return plasma.field * sqrt((1 - plasma.v) * (1 + plasma.v));
}

double ref_plasma_total_pressure(ref_plasma plasma) {
    return plasma.pressure + 0.5 * gsl_pow_2(ref_plasma_comoving_field(plasma));
}

static side side_make(ref_plasma plasma, double gamma, double sign) {
    const double ut = ref_plasma_lorentz(plasma) * plasma.vt;
    const state gas = {plasma.rho, gamma / (gamma - 1) * plasma.pressure / plasma.rho, hypot(1, ut),
                       atanh(plasma.v)};
    const double frozen = ref_plasma_comoving_field(plasma) / (gas.rho * gas.stretch);
    return (side){plasma, gas, gamma, sign, (1 + gas.heat) * ut, frozen};
}

static double stretch_at(const side *ahead, double heat) {
    return hypot(1, ahead->tangential / (1 + heat));
}

static double gas_pressure(const side *ahead, state gas) {
    return (1 - 1 / ahead->gamma) * gas.rho * gas.heat;
}

static double comoving_field(const side *ahead, state gas) {
    return ahead->frozen * gas.rho * gas.stretch;
}

static ref_plasma plasma_of(const side *ahead, state gas) {
    const double boost = cosh(gas.rapidity);
    return (ref_plasma){gas.rho, gas_pressure(ahead, gas), tanh(gas.rapidity),
                        ahead->tangential / ((1 + gas.heat) * gas.stretch * boost),
                        comoving_field(ahead, gas) * boost};
}

/* At rest: the rapidity costs an integral, which not every caller needs. */
static state on_isentrope(const side *ahead, double depth) {
    const double heat = ahead->gas.heat * exp((ahead->gamma - 1) * depth);
    return (state){ahead->gas.rho * exp(depth), heat, stretch_at(ahead, heat), 0};
}

/* d ln D / d ln rho on the isentrope */
static double density_slope(const side *ahead, state gas) {
    const double sound2 = (ahead->gamma - 1) * gas.heat / (1 + gas.heat);
    return 1 - sound2 * (1 - 1 / gsl_pow_2(gas.stretch));
}

/* artanh c, from a form that keeps its digits as c nears 1. */
static double fast_rapidity(const side *ahead, state gas) {
    const double thermal = (ahead->gamma - 1) * gas.heat / density_slope(ahead, gas);
    const double sigma = gsl_pow_2(ahead->frozen * gas.stretch) * gas.rho;
    return asinh(sqrt((thermal + sigma) / ((1 + gas.heat) * gsl_pow_2(gas.stretch) - thermal)));
}

static double fan_acceleration(double depth, void *context) {
    const side *ahead = context;
    const state gas = on_isentrope(ahead, depth);
    return tanh(fast_rapidity(ahead, gas)) * density_slope(ahead, gas);
}

static crossed across_fan(side ahead, double depth) {
    state gas = on_isentrope(&ahead, depth);
    const double gain = ref_panel_integral((gsl_function){fan_acceleration, &ahead}, 0, depth, 1.5);
    gas.rapidity = ahead.gas.rapidity + ahead.sign * gain;
    return (crossed){gas, tanh(gas.rapidity + ahead.sign * fast_rapidity(&ahead, gas))};
}

/* A total pressure, or an x / t, that is sought behind one wave. */
typedef struct {
    side ahead;
    double value;
} goal;

static double pressure_miss(double depth, void *context) {
    const goal *sought = context;
    const state gas = on_isentrope(&sought->ahead, depth);
    return log(ref_plasma_total_pressure(plasma_of(&sought->ahead, gas)) / sought->value);
}

static double depth_at_pressure(side ahead, double pressure) {
    goal sought = {ahead, pressure};
    if (pressure == 0 || pressure_miss(vacuum_depth, &sought) >= 0) {
        return vacuum_depth;
    }
    double lower = -1;
    while (pressure_miss(lower, &sought) > 0) {
        lower = fmax(2 * lower, vacuum_depth);
    }
    return ref_bracketed_root((gsl_function){pressure_miss, &sought}, lower, 1);
}

/* Gas of a given heat and total pressure, which is a quadratic in its volume. */
typedef struct {
    double heat, stretch;
    double volume; /* 1 / D */
    double sigma;  /* K^2 D, the field's share of H */
} squeezed;

static squeezed squeeze(const side *ahead, double pressure, double heat) {
    const double stretch = stretch_at(ahead, heat);
    const double thermal = (1 - 1 / ahead->gamma) * heat / stretch;
    const double root = hypot(thermal, ahead->frozen * sqrt(2 * pressure));
    return (squeezed){heat, stretch, (thermal + root) / (2 * pressure), root - thermal};
}

/* The heat behind a shock is sought as a multiple of the work on the gas ahead, so that the root is
 * near 1 for hot gas and cold alike. */
static squeezed behind_shock(const goal *sought, double multiple) {
    const side *ahead = &sought->ahead;
    const double work = sought->value / (ahead->gas.rho * ahead->gas.stretch);
    return squeeze(ahead, sought->value, ahead->gas.heat + multiple * work);
}

static double adiabat_miss(double multiple, void *context) {
    const goal *sought = context;
    const side *ahead = &sought->ahead;
    const squeezed gas = behind_shock(sought, multiple);
    const double volume_ahead = 1 / (ahead->gas.rho * ahead->gas.stretch);
    const double sigma_ahead = gsl_pow_2(ahead->frozen) / volume_ahead;
    const double inertia_ahead = (1 + ahead->gas.heat) * ahead->gas.stretch;
    const double inertia = (1 + gas.heat) * gas.stretch;
    /* [h G] = [h^2] / (h G + h_a G_a) does not cancel in cold gas. */
    const double rise = (gas.heat - ahead->gas.heat) * (2 + gas.heat + ahead->gas.heat) /
                            (inertia + inertia_ahead) +
                        (gas.sigma - sigma_ahead);
    const double enthalpy = inertia + gas.sigma;
    const double enthalpy_ahead = inertia_ahead + sigma_ahead;
    const double jump = sought->value - ref_plasma_total_pressure(ahead->plasma);
    return rise * (enthalpy + enthalpy_ahead) -
           (enthalpy * gas.volume + enthalpy_ahead * volume_ahead) * jump;
}

static crossed across_shock(side ahead, double pressure) {
    goal sought = {ahead, pressure};
    double multiple = 0; /* The heat of a weak shock in cold plasma can be lost to round-off. */
    if (adiabat_miss(0, &sought) < 0) {
        double upper = 1;
        while (adiabat_miss(upper, &sought) < 0) {
            upper *= 2;
        }
        multiple = ref_bracketed_root((gsl_function){adiabat_miss, &sought}, 0, upper);
    }
    const squeezed gas = behind_shock(&sought, multiple);
    const double volume_ahead = 1 / (ahead.gas.rho * ahead.gas.stretch);
    /* The field's share of H / D is K^2 on both sides. */
    const double shrinking = (1 + ahead.gas.heat) * ahead.gas.stretch * volume_ahead -
                             (1 + gas.heat) * gas.stretch * gas.volume;
    const double jump = pressure - ref_plasma_total_pressure(ahead.plasma);
    const double mass_flux = ahead.sign * sqrt(jump / shrinking);
    const double shock = ahead.gas.rapidity + asinh(mass_flux * volume_ahead);
    return (crossed){{1 / (gas.volume * gas.stretch), gas.heat, gas.stretch,
                      shock - asinh(mass_flux * gas.volume)},
                     tanh(shock)};
}

/* The mass flux of a very weak shock is lost to round-off, but it follows the isentrope to third
 * order in its strength. */
static bool is_shock(side ahead, double pressure) {
    return pressure > ref_plasma_total_pressure(ahead.plasma) * (1 + 1e-8);
}

static crossed across_wave(side ahead, double pressure) {
    return is_shock(ahead, pressure) ? across_shock(ahead, pressure)
                                     : across_fan(ahead, depth_at_pressure(ahead, pressure));
}

static ref_magnetic_wave wave_make(side ahead, double pressure) {
    const bool shock = is_shock(ahead, pressure);
    const crossed behind = across_wave(ahead, pressure);
    const ref_plasma star = plasma_of(&ahead, behind.gas);
    return (ref_magnetic_wave){ahead.plasma, pressure > 0 ? star : (ref_plasma){.v = star.v},
                               shock ? behind.speed : across_fan(ahead, 0).speed, behind.speed,
                               shock};
}

/* Grows with the star pressure, and vanishes at the solution. */
static double separation(double log_pressure, void *context) {
    const side *sides = context;
    const double pressure = exp(log_pressure);
    return across_wave(sides[1], pressure).gas.rapidity -
           across_wave(sides[0], pressure).gas.rapidity;
}

static double star_pressure(side sides[2]) {
    if (separation(-INFINITY, sides) >= 0) {
        return 0;
    }
    double lower = log(sides[0].gas.rho + ref_plasma_total_pressure(sides[0].plasma));
    double upper = lower;
    while (separation(lower, sides) >= 0) {
        lower -= 2;
    }
    while (separation(upper, sides) <= 0) {
        upper += 2;
    }
    return exp(ref_bracketed_root((gsl_function){separation, sides}, lower, upper));
}

static bool is_physical(ref_plasma plasma) {
    return plasma.rho > 0 && plasma.pressure >= 0 && hypot(plasma.v, plasma.vt) < 1 &&
           isfinite(plasma.rho + ref_plasma_total_pressure(plasma));
}

bool ref_magnetic_riemann_solve(ref_magnetic_riemann *solution, double gamma, ref_plasma left,
                                ref_plasma right) {
    if (!(gamma > 1 && gamma <= 2 && is_physical(left) && is_physical(right))) {
        return false;
    }
    side sides[2] = {side_make(left, gamma, -1), side_make(right, gamma, 1)};
    const double pressure = star_pressure(sides);
    if (!isfinite(pressure)) {
        return false;
    }
    *solution =
        (ref_magnetic_riemann){gamma, wave_make(sides[0], pressure), wave_make(sides[1], pressure)};
    return isfinite(solution->left.tail + solution->right.tail);
}

static double ray_miss(double depth, void *context) {
    const goal *sought = context;
    return sought->ahead.sign * (across_fan(sought->ahead, depth).speed - sought->value);
}

/* A ray beyond either edge of the fan, as round-off can leave it, is on that edge. */
static double depth_on_ray(side ahead, double speed) {
    goal sought = {ahead, speed};
    if (ray_miss(0, &sought) <= 0) {
        return 0;
    }
    double lower = -1;
    while (ray_miss(lower, &sought) > 0) {
        if (lower == vacuum_depth) {
            return lower;
        }
        lower = fmax(2 * lower, vacuum_depth);
    }
    return ref_bracketed_root((gsl_function){ray_miss, &sought}, lower, 0);
}

static ref_plasma plasma_beside(const ref_magnetic_wave *wave, double gamma, double sign,
                                double speed) {
    if (sign * (speed - wave->head) >= 0) {
        return wave->ahead;
    }
    if (sign * (speed - wave->tail) <= 0) {
        return wave->star.rho > 0 ? wave->star : (ref_plasma){.v = speed};
    }
    const side ahead = side_make(wave->ahead, gamma, sign);
    return plasma_of(&ahead, across_fan(ahead, depth_on_ray(ahead, speed)).gas);
}

ref_plasma ref_magnetic_riemann_at(const ref_magnetic_riemann *solution, double speed) {
    return speed < solution->left.star.v
               ? plasma_beside(&solution->left, solution->gamma, -1, speed)
               : plasma_beside(&solution->right, solution->gamma, 1, speed);
}

static double ray_moment(double depth, void *context) {
    const goal *origin = context;
    const crossed ray = across_fan(origin->ahead, depth);
    return (ray.speed - origin->value) * ray.gas.rho;
}

/* The integral of rho over x / t inside a fan. By parts, it needs a root at its two ends alone. */
static double fan_mass(side ahead, double from, double to) {
    goal origin = {ahead, from};
    const double first = depth_on_ray(ahead, from);
    const double last = depth_on_ray(ahead, to);
    return on_isentrope(&ahead, last).rho * (to - from) -
           ref_panel_integral((gsl_function){ray_moment, &origin}, first, last, 1.5);
}

double ref_magnetic_riemann_mean_rho(const ref_magnetic_riemann *solution, double from, double to) {
    enum { LEFT_FAN = 1, RIGHT_FAN = 4 };
    const ref_magnetic_wave *left = &solution->left;
    const ref_magnetic_wave *right = &solution->right;
    const double edges[] = {from,        left->head,  left->tail, left->star.v,
                            right->tail, right->head, to};
    const double uniform[] = {left->ahead.rho, 0, left->star.rho,
                              right->star.rho, 0, right->ahead.rho};
    double sum = 0;
    for (size_t i = 0; i < sizeof uniform / sizeof uniform[0]; i++) {
        const double lower = fmax(from, edges[i]);
        const double upper = fmin(to, edges[i + 1]);
        if (upper <= lower) {
            continue;
        }
        if (i == LEFT_FAN) {
            sum += fan_mass(side_make(left->ahead, solution->gamma, -1), lower, upper);
        } else if (i == RIGHT_FAN) {
            sum += fan_mass(side_make(right->ahead, solution->gamma, 1), lower, upper);
        } else {
            sum += uniform[i] * (upper - lower);
        }
    }
    return sum / (to - from);
}

enum { LEFT = 0, RIGHT = 5, GAMMA = 10, TIME, POINTS };

static const ref_argument arguments[] = {
    {"left_rho", 1, REF_POSITIVE, "rest-mass density at x < 0"},
    {"left_pressure", 30, REF_REAL, "gas pressure at x < 0, which may be 0"},
    {"left_v", 0, REF_REAL, "normal velocity at x < 0"},
    {"left_vt", 0, REF_REAL, "velocity along the field at x < 0"},
    {"left_b", 20, REF_REAL, "field at x < 0; its pressure at rest is B^2 / 2"},
    {"right_rho", 0.1, REF_POSITIVE, "rest-mass density at x > 0"},
    {"right_pressure", 1, REF_REAL, "gas pressure at x > 0, which may be 0"},
    {"right_v", 0, REF_REAL, "normal velocity at x > 0"},
    {"right_vt", 0, REF_REAL, "velocity along the field at x > 0"},
    {"right_b", 0, REF_REAL, "field at x > 0"},
    {"gamma", 4.0 / 3, REF_POSITIVE, "adiabatic index, in (1, 2]"},
    {"time", 0.4, REF_POSITIVE, "time since the start"},
    {"points", 400, REF_COUNT, "rows, at the centres of equal cells from x = -0.5 to 0.5"},
    {NULL, 0, REF_REAL, NULL},
};

static ref_plasma plasma_from(const double *values) {
    return (ref_plasma){values[0], values[1], values[2], values[3], values[4]};
}

static const char *print(const double *values, FILE *out) {
    ref_magnetic_riemann tube;
    if (!ref_magnetic_riemann_solve(&tube, values[GAMMA], plasma_from(values + LEFT),
                                    plasma_from(values + RIGHT))) {
        return "gamma must lie in (1, 2], each side must be slower than light, no pressure may be "
               "negative, and no value may be so extreme that the solution overflows";
    }
    (void)fputs("x,rho,pressure,v,vt,b_phi,star_total_pressure,star_v,star_rho_left,"
                "star_rho_right\n",
                out);
    const ref_plasma star = tube.left.star;
    for (int i = 0; i < (int)values[POINTS]; i++) {
        const double x = (i + 0.5) / values[POINTS] - 0.5;
        const ref_plasma gas = ref_magnetic_riemann_at(&tube, x / values[TIME]);
        const double row[] = {x,
                              gas.rho,
                              gas.pressure,
                              gas.v,
                              gas.vt,
                              gas.field,
                              ref_plasma_total_pressure(star),
                              star.v,
                              star.rho,
                              tube.right.star.rho};
        ref_print_row(out, sizeof row / sizeof row[0], row);
    }
    return NULL;
}

const ref_solution ref_magnetic_riemann_solution = {
    "magnetic_riemann", "the relativistic Riemann problem, with a field tangent to the jump",
    arguments, print};
