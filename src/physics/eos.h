/* Equations of state, as the specific enthalpy h of the density and the pressure.
 *
 * The temperature here is Theta = P / rho, in units of c^2. The thermal enthalpy is rho (h - 1), or
 * h - 1 for unit rest mass. */
#ifndef TJ_PHYSICS_EOS_H
#define TJ_PHYSICS_EOS_H

#include <math.h>
#include <stdbool.h>

#include "base/error.h"
#include "physics/gas_radiation.h"

typedef enum {
    TJ_EOS_IDEAL,         /* h = 1 + gamma Theta / (gamma - 1) */
    TJ_EOS_TM,            /* h = 5 Theta / 2 + sqrt(9 Theta^2 / 4 + 1) */
    TJ_EOS_RC,            /* h = 2 (6 Theta^2 + 4 Theta + 1) / (3 Theta + 2) */
    TJ_EOS_GAS_RADIATION, /* h = 1 + (4 - 3 beta / 2) Theta: see gas_radiation.h */
} tj_eos_kind;

typedef struct {
    tj_eos_kind kind;
    double gamma; /* of the ideal gas */
    double mu;    /* the mean molecular weight, with radiation */
    /* The adiabat holds at any temperature, and not in cold gas alone. That takes longer. */
    bool exact_adiabat;
} tj_eos;

/* Whether h depends on Theta alone, as it does without radiation. */
TJ_INLINE bool tj_eos_is_perfect(tj_eos eos) {
    return eos.kind != TJ_EOS_GAS_RADIATION;
}

typedef struct {
    double thermal; /* rho (h - 1), in closed form: it keeps its digits in cold gas */
    double slope;   /* dh / dTheta at fixed density; less 1, it is the heat capacity */
    /* Along an isentrope d ln P / d ln rho = rise / run. A caller folds the division into its own.
     */
    double rise, run;
    double beta; /* the share of the pressure that is not radiation's */
} tj_enthalpy;

TJ_INLINE tj_enthalpy tj_enthalpy_of_perfect_gas(double thermal, double slope) {
    return (tj_enthalpy){thermal, slope, slope, slope - 1, 1};
}

/* The ratio is Chandrasekhar's Gamma_1. */
TJ_INLINE tj_enthalpy tj_enthalpy_with_radiation(double pressure, double beta) {
    return (tj_enthalpy){pressure * (4 - 1.5 * beta), (16 - 13.5 * beta) / (4 - 3 * beta),
                         16 - beta * (12 + 1.5 * beta), 12 - 10.5 * beta, beta};
}

TJ_INLINE tj_enthalpy tj_eos_enthalpy(tj_eos eos, double rho, double pressure) {
    if (eos.kind == TJ_EOS_GAS_RADIATION) {
        const double dilution = tj_dilution(eos.mu, rho);
        return tj_enthalpy_with_radiation(pressure,
                                          tj_gas_share_of_pressure(dilution, pressure * (1 / rho)));
    }
    if (eos.kind == TJ_EOS_IDEAL) {
        const double slope = eos.gamma / (eos.gamma - 1);
        return tj_enthalpy_of_perfect_gas(slope * pressure, slope);
    }
    if (eos.kind == TJ_EOS_TM) {
        const double root = sqrt(2.25 * pressure * pressure + rho * rho);
        const double ratio = 2.25 * pressure / (root * (root + rho));
        return tj_enthalpy_of_perfect_gas(pressure * (2.5 + ratio * root),
                                          2.5 + ratio * (root + rho));
    }
    const double coldness = rho / (3 * pressure + 2 * rho);
    return tj_enthalpy_of_perfect_gas(pressure * (4 - 3 * coldness), 4 - 6 * coldness * coldness);
}

/* The same for unit rest mass: `thermal` is h - 1. The density may be 0 or infinite. */
TJ_INLINE tj_enthalpy tj_eos_specific(tj_eos eos, double rho, double temperature) {
    if (tj_eos_is_perfect(eos)) {
        return tj_eos_enthalpy(eos, 1, temperature);
    }
    const double dilution = tj_dilution(eos.mu, rho);
    return tj_enthalpy_with_radiation(temperature, tj_gas_share_of_pressure(dilution, temperature));
}

/* The law that `eos` tends to as the density falls at a fixed Theta, which depends on Theta alone.
 * It is for gas that has no density of its own, such as an engine's. */
TJ_INLINE tj_eos tj_eos_dilute(tj_eos eos) {
    return tj_eos_is_perfect(eos) ? eos : (tj_eos){.kind = TJ_EOS_IDEAL, .gamma = 4.0 / 3};
}

/* The sound speed as a ratio, c_s^2 = stiffness / (stiffness + inertia), so that a caller can
 * fold the division into one of its own. */
typedef struct {
    double stiffness, inertia;
} tj_sound;

TJ_INLINE tj_sound tj_eos_sound(tj_enthalpy enthalpy, double rho, double pressure) {
    const double stiffness = pressure * enthalpy.rise;
    return (tj_sound){stiffness, enthalpy.run * (rho + enthalpy.thermal) - stiffness};
}

/* (W c_s)^2 = c_s^2 / (1 - c_s^2), the square of the four-velocity of sound. */
TJ_INLINE double tj_eos_sound_u2(tj_enthalpy enthalpy, double rho, double pressure) {
    const tj_sound sound = tj_eos_sound(enthalpy, rho, pressure);
    return sound.stiffness / sound.inertia;
}

/* tau = rho h W^2 - P - rho W, from terms that do not cancel in cold or slow gas. */
TJ_INLINE double tj_eos_tau(double rho, double pressure, double thermal, double u2,
                            double lorentz) {
    return thermal * (1 + u2) + rho * lorentz * u2 / (lorentz + 1) - pressure;
}

/* The adiabatic index of cold gas, without its radiation. */
TJ_INLINE double tj_eos_cold_gamma(tj_eos eos) {
    return eos.kind == TJ_EOS_IDEAL ? eos.gamma : 5.0 / 3;
}

/* Along an isentrope of a perfect gas P g(Theta) goes as rho to the cold gas's index. This is g. */
TJ_INLINE double tj_eos_warmth(tj_eos eos, double temperature) {
    const double x = 1.5 * temperature;
    return !eos.exact_adiabat || eos.kind == TJ_EOS_IDEAL ? 1
           : eos.kind == TJ_EOS_TM                        ? x + sqrt(x * x + 1)
                                   : (1 + x) * tj_exp2(x / ((1 + x) * TJ_LN2));
}

/* The Theta at which Theta g is y. For RC, a formula like TM's is within 2%, and two steps of
 * Halley's method for a power law leave 1e-10. */
TJ_INLINE double tj_eos_unwarmed(tj_eos eos, double y) {
    if (!eos.exact_adiabat || eos.kind == TJ_EOS_IDEAL) {
        return y;
    }
    if (eos.kind == TJ_EOS_TM) {
        return y / sqrt(1 + 3 * y);
    }
    double share = sqrt((1 + 2 * y) / (1 + y * (8 + 8.15 * y))); /* Theta / y */
    TJ_UNROLLED for (int step = 0; step < 2; step++) {
        const double x = 1.5 * share * y;
        const double coldness = 1 / (1 + x);
        const double power = 1 + x * coldness * (1 + coldness);
        const double ratio = share * tj_eos_warmth(eos, share * y);
        share *= (power + 1 + (power - 1) * ratio) / (power - 1 + (power + 1) * ratio);
    }
    return share * y;
}

/* The form in which cold gas carries its entropy: rho times a function of that, so without shocks
 * it is conserved as rho is. In a perfect gas it is (P g)^(1 / gamma). Unlike other forms that is
 * level across a contact, so mixing leaves the pressure alone; with radiation it is roughly level.
 * `beta` is that of tj_enthalpy, which a caller often has at hand. */
TJ_INLINE double tj_eos_adiabat(tj_eos eos, double rho, double pressure, double beta) {
    return tj_eos_is_perfect(eos)
               ? tj_power(pressure * tj_eos_warmth(eos, pressure / rho), 1 / tj_eos_cold_gamma(eos))
               : rho * tj_potential_volume(tj_dilution(eos.mu, rho), beta * pressure * (1 / rho));
}

/* The Theta that goes with each density and adiabat, for a block. */
TJ_INLINE void tj_eos_adiabat_temperatures(tj_eos eos, int count, const double *rho,
                                           const double *adiabat, double *temperature) {
    if (tj_eos_is_perfect(eos)) {
#pragma omp simd
        for (int i = 0; i < count; i++) {
            temperature[i] = tj_power(adiabat[i], tj_eos_cold_gamma(eos)) / rho[i];
        }
#pragma omp simd
        for (int i = 0; i < count; i++) {
            temperature[i] = tj_eos_unwarmed(eos, temperature[i]);
        }
        return;
    }
    TJ_ALIGNED double dilution[TJ_BLOCK];
    TJ_ALIGNED double volume[TJ_BLOCK];
#pragma omp simd
    for (int i = 0; i < count; i++) {
        dilution[i] = tj_dilution(eos.mu, rho[i]);
        volume[i] = adiabat[i] * (1 / rho[i]);
    }
    tj_temperatures_of_potential_volumes(count, dilution, volume, temperature);
}

TJ_INLINE tj_eos tj_eos_as(tj_eos_kind kind, bool exact_adiabat, tj_eos eos) {
    return (tj_eos){kind, eos.gamma, eos.mu, exact_adiabat};
}

/* Calls `kernel(eos, ...)` with the kind and `exact_adiabat` as constants, so that an inlined
 * kernel has no branch. */
#define TJ_FOR_ADIABAT(exact, eos, kernel, ...)                                                    \
    ((eos).kind == TJ_EOS_IDEAL ? kernel(tj_eos_as(TJ_EOS_IDEAL, exact, eos), __VA_ARGS__)         \
     : (eos).kind == TJ_EOS_TM  ? kernel(tj_eos_as(TJ_EOS_TM, exact, eos), __VA_ARGS__)            \
     : (eos).kind == TJ_EOS_RC  ? kernel(tj_eos_as(TJ_EOS_RC, exact, eos), __VA_ARGS__)            \
                                : kernel(tj_eos_as(TJ_EOS_GAS_RADIATION, exact, eos), __VA_ARGS__))

/* The same for a kernel that has no use for the exact adiabat. */
#define TJ_FOR_EOS(eos, kernel, ...) TJ_FOR_ADIABAT(false, eos, kernel, __VA_ARGS__)

/* The Theta at which h - 1 equals `thermal`. */
double tj_eos_temperature(tj_eos eos, double rho, double thermal);

/* The density along an isentrope of a perfect gas, up to a constant factor. For the ideal gas with
 * P = kappa rho^gamma, that factor is kappa^(-1 / (gamma - 1)). */
double tj_eos_isentrope(tj_eos eos, double temperature);

/* An isentrope of any gas. `level` is that factor, or with radiation the entropy. */
typedef struct {
    tj_eos eos;
    double level;
} tj_isentrope;

typedef struct {
    double rho, temperature;
} tj_gas_state;

/* In both, `thermal` is h - 1, and is positive. */
tj_isentrope tj_isentrope_through(tj_eos eos, double rho, double thermal);
tj_gas_state tj_isentrope_at(tj_isentrope line, double thermal);

/* Refuses gas with radiation for `what`, which is worked out for a perfect gas alone. */
tj_status tj_require_perfect_gas(tj_eos eos, const char *what, tj_error *error);

#endif
