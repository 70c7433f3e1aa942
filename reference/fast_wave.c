#include "reference/fast_wave.h"

#include <gsl/gsl_errno.h>

#include "reference/calculus.h"
#include "reference/reference.h"

enum { LOG_PRESSURE, RAPIDITY, UNKNOWNS };

/* `squeeze` is the logarithm of the density over that ahead. */
static ref_wave_state state_of(const ref_fast_wave *wave, double squeeze, const double *y) {
    return (ref_wave_state){wave->ahead.rho * exp(squeeze), exp(y[LOG_PRESSURE]),
                            wave->ahead.b * exp(squeeze), sinh(y[RAPIDITY])};
}

static double fast_speed(ref_matter matter, ref_wave_state gas) {
    return sqrt((gas.pressure * ref_matter_index(matter, gas.rho, gas.pressure) + gas.b * gas.b) /
                (gas.rho * ref_matter_enthalpy(matter, gas.rho, gas.pressure) + gas.b * gas.b));
}

static int along_the_wave(double squeeze, const double y[], double slope[], void *context) {
    const ref_fast_wave *wave = context;
    const ref_wave_state gas = state_of(wave, squeeze, y);
    slope[LOG_PRESSURE] = ref_matter_index(wave->matter, gas.rho, gas.pressure);
    slope[RAPIDITY] = fast_speed(wave->matter, gas);
    return GSL_SUCCESS;
}

/* The state that sets out from x. */
static ref_wave_state launched_at(ref_fast_wave wave, double x) {
    const gsl_odeiv2_system system = {along_the_wave, NULL, UNKNOWNS, &wave};
    const double squeeze = (1 - tanh(x / wave.width)) * log(wave.compression) / 2;
    double y[UNKNOWNS] = {log(wave.ahead.pressure), asinh(wave.ahead.u)};
    return ref_evolve(&system, 0, squeeze, 1, y) ? state_of(&wave, squeeze, y)
                                                 : (ref_wave_state){NAN, NAN, NAN, NAN};
}

static double speed_from(const ref_fast_wave *wave, double x) {
    const ref_wave_state gas = launched_at(*wave, x);
    return tanh(asinh(gas.u) + atanh(fast_speed(wave->matter, gas)));
}

double ref_fast_wave_breaking(const ref_fast_wave *wave) {
    enum { PLACES = 200 };
    const double step = 4 * wave->width / PLACES;
    double steepest = 0;
    for (int k = -PLACES; k < PLACES; k++) {
        steepest = fmax(steepest, speed_from(wave, k * step) - speed_from(wave, (k + 1) * step));
    }
    return steepest > 0 ? step / steepest : HUGE_VAL;
}

typedef struct {
    const ref_fast_wave *wave;
    double time, x;
} event;

static double miss(double speed, void *context) {
    const event *at = context;
    return speed_from(at->wave, at->x - speed * at->time) - speed;
}

ref_wave_state ref_fast_wave_at(const ref_fast_wave *wave, double time, double x) {
    event at = {wave, time, x};
    const double speed = time == 0 ? 0 : ref_bracketed_root((gsl_function){miss, &at}, -1, 1);
    return launched_at(*wave, x - speed * time);
}

enum { GAMMA, PRESSURE, FIELD, U, COMPRESSION, WIDTH, TIME, POINTS };

static const ref_argument arguments[] = {
    [GAMMA] = {"gamma", 4.0 / 3, REF_POSITIVE, "adiabatic index"},
    [PRESSURE] = {"pressure", 0.1, REF_POSITIVE, "of the gas ahead, whose density is 1"},
    [FIELD] = {"b", 1, REF_REAL, "its comoving field"},
    [U] = {"u", 0, REF_REAL, "its W v"},
    [COMPRESSION] = {"compression", 1.5, REF_POSITIVE, "the density far behind"},
    [WIDTH] = {"width", 0.2, REF_POSITIVE, "of the wave at time 0"},
    [TIME] = {"time", 1, REF_REAL, "before the wave breaks"},
    [POINTS] = {"points", 200, REF_COUNT, "rows, across the wave"},
    {0},
};

static const char *print(const double *values, FILE *out) {
    const ref_fast_wave wave = {{.perfect = {REF_GAS_IDEAL, values[GAMMA]}},
                                {1, values[PRESSURE], values[FIELD], values[U]},
                                values[COMPRESSION],
                                values[WIDTH]};
    if (!(values[GAMMA] > 1 && values[GAMMA] <= 2)) {
        return "gamma must be above 1 and at most 2";
    }
    if (!(values[TIME] >= 0 && values[TIME] < ref_fast_wave_breaking(&wave))) {
        return "the time must lie between 0 and when the wave breaks";
    }
    const double reach = 4 * wave.width;
    const double from = -reach + speed_from(&wave, -reach) * values[TIME];
    const double to = reach + speed_from(&wave, reach) * values[TIME];
    (void)fputs("x,rho,pressure,b_comoving,u\n", out);
    for (int i = 0; i < (int)values[POINTS]; i++) {
        const double x = from + (to - from) * i / fmax(values[POINTS] - 1, 1);
        const ref_wave_state gas = ref_fast_wave_at(&wave, values[TIME], x);
        ref_print_row(out, 5, (const double[]){x, gas.rho, gas.pressure, gas.b, gas.u});
    }
    return NULL;
}

const ref_solution ref_fast_wave_solution = {
    .name = "fast_wave",
    .summary = "a nonlinear fast magnetosonic wave across the field, before it breaks",
    .arguments = arguments,
    .print = print,
};
