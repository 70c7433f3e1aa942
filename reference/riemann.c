#include "reference/riemann.h"

#include "reference/calculus.h"
#include "reference/reference.h"

/* The gas ahead of one outer wave. Its temperature is held as `warmth`, with h = cosh^2 warmth, in
 * which a fan is smooth all the way to a vacuum. */
typedef struct {
    ref_gas gas;
    double gamma;
    double sign; /* of the wave's direction */
    double warmth;
    double tangential; /* A */
} side;

/* Gas that has crossed the wave, or part of it. */
typedef struct {
    double rho, pressure, rapidity;
    double stretch;       /* G */
    double wave_rapidity; /* of the shock, or of the fan's ray through this gas */
} crossed;

static side side_make(ref_gas gas, double gamma, double sign) {
    const double heat = gamma / (gamma - 1) * gas.pressure / gas.rho;
    const double lorentz = 1 / sqrt((1 - gas.v) * (1 + gas.v) - gas.vt * gas.vt);
    return (side){gas, gamma, sign, asinh(sqrt(heat)), (1 + heat) * lorentz * gas.vt};
}

static double enthalpy(double warmth) {
    return gsl_pow_2(cosh(warmth));
}

/* 1 - c_s^2, written so that it keeps its digits as c_s nears 1. */
static double sound_deficit(const side *ahead, double warmth) {
    return 2 - ahead->gamma + (ahead->gamma - 1) / enthalpy(warmth);
}

static double fan_acceleration(double warmth, void *context) {
    const side *ahead = context;
    const double ut2 = gsl_pow_2(ahead->tangential / enthalpy(warmth));
    return 2 * sqrt((1 + ut2 * sound_deficit(ahead, warmth)) / (ahead->gamma - 1)) / (1 + ut2);
}

static crossed across_fan(side ahead, double warmth) {
    const double cooling = gsl_pow_2(sinh(warmth) / sinh(ahead.warmth));
    const double thinning = pow(cooling, 1 / (ahead.gamma - 1));
    const double gain =
        ref_panel_integral((gsl_function){fan_acceleration, &ahead}, ahead.warmth, warmth, 0.4);
    const double rapidity = atanh(ahead.gas.v) + ahead.sign * gain;
    const double stretch = hypot(1, ahead.tangential / enthalpy(warmth));
    const double sound_u = tanh(warmth) * sqrt((ahead.gamma - 1) / sound_deficit(&ahead, warmth));
    return (crossed){ahead.gas.rho * thinning, ahead.gas.pressure * thinning * cooling, rapidity,
                     stretch, rapidity + ahead.sign * asinh(sound_u / stretch)};
}

static crossed across_shock(side ahead, double pressure) {
    const double jump = pressure - ahead.gas.pressure;
    const double heat_ahead = gsl_pow_2(sinh(ahead.warmth));
    const double volume_ahead = (1 + heat_ahead) / ahead.gas.rho;
    /* Taub's adiabat is a quadratic in h - 1. */
    const double a = 1 - (ahead.gamma - 1) / ahead.gamma * jump / pressure;
    const double c = heat_ahead * (2 + heat_ahead) + volume_ahead * jump;
    const double heat = 2 * c / (1 + a + sqrt(gsl_pow_2(1 + a) + 4 * a * c));
    const double rho = ahead.gamma / (ahead.gamma - 1) * pressure / heat;
    const double mass_flux = ahead.sign * sqrt(jump / (volume_ahead - (1 + heat) / rho));
    const double stretch_ahead = hypot(1, ahead.tangential / (1 + heat_ahead));
    const double stretch = hypot(1, ahead.tangential / (1 + heat));
    const double shock = atanh(ahead.gas.v) + asinh(mass_flux / (ahead.gas.rho * stretch_ahead));
    return (crossed){rho, pressure, shock - asinh(mass_flux / (rho * stretch)), stretch, shock};
}

/* The mass flux of a very weak shock is lost to round-off, but it follows the isentrope to third
 * order in its strength. */
static bool is_shock(side ahead, double pressure) {
    return pressure > ahead.gas.pressure * (1 + 1e-8);
}

static crossed across_wave(side ahead, double pressure) {
    if (is_shock(ahead, pressure)) {
        return across_shock(ahead, pressure);
    }
    const double cooling = pow(pressure / ahead.gas.pressure, 1 - 1 / ahead.gamma);
    return across_fan(ahead, asinh(sinh(ahead.warmth) * sqrt(cooling)));
}

static ref_gas gas_of(side ahead, crossed state) {
    const double h =
        1 + (state.rho > 0 ? ahead.gamma / (ahead.gamma - 1) * state.pressure / state.rho : 0);
    return (ref_gas){state.rho, state.pressure, tanh(state.rapidity),
                     ahead.tangential / (h * state.stretch * cosh(state.rapidity))};
}

static ref_wave wave_make(side ahead, double pressure) {
    const crossed star = across_wave(ahead, pressure);
    const crossed first = is_shock(ahead, pressure) ? star : across_fan(ahead, ahead.warmth);
    return (ref_wave){ahead.gas, gas_of(ahead, star), tanh(first.wave_rapidity),
                      tanh(star.wave_rapidity)};
}

/* Grows with the star pressure, and vanishes at the solution. */
static double separation(double log_pressure, void *context) {
    const side *sides = context;
    const double pressure = exp(log_pressure);
    return across_wave(sides[1], pressure).rapidity - across_wave(sides[0], pressure).rapidity;
}

static double star_pressure(side sides[2]) {
    if (separation(-INFINITY, sides) >= 0) {
        return 0;
    }
    double lower = log(sides[0].gas.pressure);
    double upper = lower;
    while (separation(lower, sides) >= 0) {
        lower -= 2;
    }
    while (separation(upper, sides) <= 0) {
        upper += 2;
    }
    return exp(ref_bracketed_root((gsl_function){separation, sides}, lower, upper));
}

static bool is_physical(ref_gas gas) {
    return gas.rho > 0 && gas.pressure > 0 && hypot(gas.v, gas.vt) < 1;
}

bool ref_riemann_solve(ref_riemann *solution, double gamma, ref_gas left, ref_gas right) {
    if (!(gamma > 1 && gamma <= 2 && is_physical(left) && is_physical(right))) {
        return false;
    }
    side sides[2] = {side_make(left, gamma, -1), side_make(right, gamma, 1)};
    const double pressure = star_pressure(sides);
    *solution = (ref_riemann){gamma, wave_make(sides[0], pressure), wave_make(sides[1], pressure)};
    return isfinite(solution->left.tail + solution->right.tail);
}

typedef struct {
    side ahead;
    double speed;
} ray;

static double ray_miss(double warmth, void *context) {
    const ray *target = context;
    return tanh(across_fan(target->ahead, warmth).wave_rapidity) - target->speed;
}

static ref_gas gas_beside(const ref_wave *wave, double gamma, double sign, double speed) {
    if (sign * (speed - wave->head) >= 0) {
        return wave->ahead;
    }
    if (sign * (speed - wave->tail) <= 0) {
        return wave->star.rho > 0 ? wave->star : (ref_gas){.v = speed};
    }
    ray target = {side_make(wave->ahead, gamma, sign), speed};
    const double warmth =
        ref_bracketed_root((gsl_function){ray_miss, &target}, 0, target.ahead.warmth);
    return gas_of(target.ahead, across_fan(target.ahead, warmth));
}

ref_gas ref_riemann_at(const ref_riemann *solution, double speed) {
    return speed < solution->left.star.v ? gas_beside(&solution->left, solution->gamma, -1, speed)
                                         : gas_beside(&solution->right, solution->gamma, 1, speed);
}

static double rho_at(double speed, void *context) {
    return ref_riemann_at(context, speed).rho;
}

double ref_riemann_mean_rho(const ref_riemann *solution, double from, double to) {
    ref_riemann copy = *solution;
    const double edges[] = {
        from, copy.left.head, copy.left.tail, copy.left.star.v, copy.right.tail, copy.right.head,
        to};
    double sum = 0;
    for (size_t i = 0; i + 1 < sizeof edges / sizeof edges[0]; i++) {
        const double lower = fmax(from, edges[i]);
        const double upper = fmin(to, edges[i + 1]);
        if (upper > lower) {
            sum += ref_panel_integral((gsl_function){rho_at, &copy}, lower, upper, 0.02);
        }
    }
    return sum / (to - from);
}

enum { LEFT = 0, RIGHT = 4, GAMMA = 8, TIME, POINTS };

static const ref_argument arguments[] = {
    {"left_rho", 1, REF_POSITIVE, "rest-mass density at x < 0"},
    {"left_pressure", 1, REF_POSITIVE, "pressure at x < 0"},
    {"left_v", 0, REF_REAL, "normal velocity at x < 0"},
    {"left_vt", 0, REF_REAL, "tangential velocity at x < 0"},
    {"right_rho", 0.1, REF_POSITIVE, "rest-mass density at x > 0"},
    {"right_pressure", 0.1, REF_POSITIVE, "pressure at x > 0"},
    {"right_v", 0, REF_REAL, "normal velocity at x > 0"},
    {"right_vt", 0, REF_REAL, "tangential velocity at x > 0"},
    {"gamma", 4.0 / 3, REF_POSITIVE, "adiabatic index, in (1, 2]"},
    {"time", 0.4, REF_POSITIVE, "time since the start"},
    {"points", 400, REF_COUNT, "rows, at the centres of equal cells from x = -0.5 to 0.5"},
    {NULL, 0, REF_REAL, NULL},
};

static ref_gas gas_from(const double *values) {
    return (ref_gas){values[0], values[1], values[2], values[3]};
}

static const char *print(const double *values, FILE *out) {
    ref_riemann tube;
    if (!ref_riemann_solve(&tube, values[GAMMA], gas_from(values + LEFT),
                           gas_from(values + RIGHT))) {
        return "gamma must lie in (1, 2], each side must be slower than light, and no value may "
               "be so extreme that the solution overflows";
    }
    (void)fputs("x,rho,pressure,v,vt,star_pressure,star_v,star_rho_left,star_rho_right\n", out);
    for (int i = 0; i < (int)values[POINTS]; i++) {
        const double x = (i + 0.5) / values[POINTS] - 0.5;
        const ref_gas gas = ref_riemann_at(&tube, x / values[TIME]);
        const ref_gas star = tube.left.star;
        const double row[] = {x,      gas.rho,  gas.pressure,       gas.v, gas.vt, star.pressure,
                              star.v, star.rho, tube.right.star.rho};
        ref_print_row(out, sizeof row / sizeof row[0], row);
    }
    return NULL;
}

const ref_solution ref_riemann_solution = {
    "riemann", "the relativistic Riemann problem, with tangential velocity", arguments, print};
