#include "physics/shock.h"

#include "physics/magnetic.h"

enum { MOST_ITERATIONS = 40 };
static const double tolerance = 1e-7;

/* The four-velocity u as seen from a frame whose own is `frame`. */
static double relative_u(double u, double frame) {
    return u * sqrt(1 + frame * frame) - frame * sqrt(1 + u * u);
}

static double sound_speed(tj_eos eos, tj_stream gas) {
    const double u2 = tj_magnetic_fast_u2(tj_eos_enthalpy(eos, gas.rho, gas.pressure), gas.rho,
                                          gas.pressure, gas.b);
    return sqrt(u2 / (1 + u2));
}

static double add_speeds(double a, double b) {
    return (a + b) / (1 + a * b);
}

double tj_stream_pressure(tj_stream gas) {
    return gas.pressure + tj_magnetic_pressure(gas.b);
}

/* The gas ahead, for unit rest mass. The field is compressed with the gas, so it counts in the
 * pressure and the enthalpy as a gas of index 2 would. */
typedef struct {
    double rho;
    double pressure, thermal, field; /* the last is the field's part of the first */
} upstream;

/* The shocked gas, in the frame and the density of the gas ahead. */
typedef struct {
    double u, temperature;
    double volume, compression; /* each is the inverse of the other */
    double speed;
} jump;

/* One round of the jump conditions for the given u. Energy gives the shocked gas's heat, momentum
 * the shock's speed, and mass the volume; each depends only weakly on the last round. The
 * divisions are arranged so that few wait for another. */
static jump improve(tj_eos eos, upstream ahead, jump guess) {
    const double u = guess.u;
    const double lorentz = sqrt(1 + u * u);
    const double energy =
        u * u / (lorentz + 1) + lorentz * ahead.thermal - ahead.pressure * guess.volume;
    const double field = ahead.field * tj_min(guess.compression, 8 * lorentz);
    const tj_enthalpy enthalpy =
        tj_eos_specific(eos, ahead.rho * guess.compression, guess.temperature);
    const double heat = tj_max(energy - field, 1e-3 * energy / (1 + ahead.field));
    const double temperature = guess.temperature + (heat - enthalpy.thermal + guess.temperature) *
                                                       (1 / (enthalpy.slope - 1));
    const double push = temperature + field - ahead.pressure * guess.volume;
    const double momentum = (1 + energy + temperature + field) * u;
    const double flux = momentum * u + push;
    return (jump){u, temperature, push * lorentz / flux, flux / (push * lorentz),
                  flux / (momentum * lorentz)};
}

/* A field's pressure follows the last round's compression, and would swing with the speed that it
 * sets. The gas's heat is what the field leaves, so a strong one needs more digits too. */
static jump settle(tj_eos eos, upstream ahead, jump guess) {
    jump state = improve(eos, ahead, guess);
    for (int round = 0; round < MOST_ITERATIONS; round++) {
        if (!(fabs(state.volume - guess.volume) * ahead.field > tolerance * state.volume)) {
            break;
        }
        guess = state;
        state = improve(eos, ahead, guess);
    }
    return state;
}

tj_shock tj_shock_solve(tj_eos eos, tj_stream behind, tj_stream ahead) {
    const double temperature_ahead = ahead.pressure / ahead.rho;
    const double field = tj_magnetic_pressure(ahead.b) / ahead.rho;
    const upstream gas = {ahead.rho, temperature_ahead + field,
                          tj_eos_specific(eos, ahead.rho, temperature_ahead).thermal + 2 * field,
                          field};
    const double pressure = tj_stream_pressure(behind);
    const double inertia = behind.rho + tj_eos_enthalpy(eos, behind.rho, behind.pressure).thermal +
                           behind.b * behind.b;
    const double sound = sound_speed(eos, behind);
    const double approach = relative_u(behind.u, ahead.u);
    const double pushed =
        tj_min(pressure / (inertia * sound), sqrt(pressure / (ahead.rho * (1 + gas.thermal))));
    jump state = {tj_max(approach, 0.5 * pushed), temperature_ahead, 0, HUGE_VAL, 0};
    /* Slower than this, a piston makes a sound wave. */
    const double least = sqrt(temperature_ahead + tj_min(field, 1));
    state.u = tj_max(state.u, 2 * sqrt(tj_min(field, 1)));
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        if (state.u < least) {
            return (tj_shock){0, ahead};
        }
        const double volume = state.volume;
        state = settle(eos, gas, state);
        /* Newton's method on the pressures to the two sides of the contact. */
        const double shocked =
            ahead.rho * (state.temperature + field * state.compression) * state.compression;
        const double slowing = relative_u(approach, state.u);
        const double ram = (4.0 / 3) * tj_max(slowing, 0);
        const double driving = pressure + inertia * slowing * (sound + ram);
        const double stiffness =
            inertia * (sound + 2 * ram) * sqrt((1 + slowing * slowing) / (1 + state.u * state.u));
        const double step = (driving - shocked) * state.u / (stiffness * state.u + 2 * shocked);
        if (fabs(step) < tolerance * state.u && fabs(state.volume - volume) < tolerance * volume) {
            break;
        }
        state.u = tj_max(state.u + step, 0.25 * state.u);
    }
    const double rho = ahead.rho * state.compression;
    return (tj_shock){
        add_speeds(state.speed, ahead.u / sqrt(1 + ahead.u * ahead.u)),
        {rho, rho * state.temperature, relative_u(state.u, -ahead.u), ahead.b * state.compression}};
}

double tj_slow_wave_speed(tj_eos eos, tj_stream gas) {
    return add_speeds(gas.u / sqrt(1 + gas.u * gas.u), -sound_speed(eos, gas));
}
