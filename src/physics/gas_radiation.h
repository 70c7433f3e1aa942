/* A monatomic ideal gas in equilibrium with black-body radiation. With t = k T / (mu m_u c^2),
 *
 *     P = rho t + A t^4,   rho (h - 1) = 5 rho t / 2 + 4 A t^4,   A = a (mu m_u c^2 / k)^4 / 3.
 *
 * In units of k for each particle, and less a constant, the entropy is
 *
 *     s = 4 y + ln(y A / rho) / 2,   y = A t^3 / rho,
 *
 * where y is the radiation's pressure over the gas's. The state depends on the density only through
 * A / rho, which is called `dilution` here. All of it vectorises. */
#ifndef TJ_PHYSICS_GAS_RADIATION_H
#define TJ_PHYSICS_GAS_RADIATION_H

#include "base/power.h"
#include "base/units.h"

/* A, in code units. */
TJ_INLINE double tj_radiation_constant(double mu) {
    const double kelvin =
        TJ_CGS_ATOMIC_MASS * TJ_CGS_LIGHT_SPEED * TJ_CGS_LIGHT_SPEED / TJ_CGS_BOLTZMANN;
    const double unit = TJ_CGS_RADIATION * tj_square(kelvin * kelvin) / (3 * TJ_UNIT_PRESSURE);
    return unit * tj_square(mu * mu);
}

/* A / rho, for a density from 0 to infinity. */
TJ_INLINE double tj_dilution(double mu, double rho) {
    return tj_min(tj_radiation_constant(mu) * (1 / rho), 1e200);
}

/* The root of b + x b^4 = 1, to round-off, for x from 0 to 1e300.
 *
 * Shifting the bits of 1 + x gives its inverse fourth root roughly, and the root is within 12% of
 * that. Newton's steps keep their ratio as a fraction, so that all share one division. */
TJ_INLINE double tj_quartic_share(double x) {
    const double rough = tj_from_bits(UINT64_C(0x4fe9a00000000000) - (tj_bits_of(1 + x) >> 2));
    const double k = x * tj_square(rough * rough);
    double above = 1 + 3 * k;
    double below = rough + 4 * k;
    TJ_UNROLLED for (int step = 0; step < 3; step++) {
        const double gas = below * below * below;
        const double photons = k * above * (above * above);
        above = gas * below + 3 * above * photons;
        below *= rough * gas + 4 * photons;
    }
    return rough * above / below;
}

/* Eddington's beta, the gas's share of the pressure, from Theta = P / rho. */
TJ_INLINE double tj_gas_share_of_pressure(double dilution, double temperature) {
    return tj_quartic_share(dilution * temperature * (temperature * temperature));
}

/* Theta from h - 1, and its derivatives by ln(h - 1) and ln(dilution), over h - 1. */
typedef struct {
    double temperature, by_thermal, by_dilution;
} tj_radiative_temperature;

TJ_INLINE tj_radiative_temperature tj_radiative_temperature_of(double dilution, double thermal) {
    const double t = 0.4 * thermal; /* were there no radiation */
    const double share = tj_quartic_share(1.6 * dilution * t * (t * t));
    const double ratio = 0.25 + 0.15 * share;
    const double shift = -0.15 * share * (1 - share) / (4 - 3 * share);
    return (tj_radiative_temperature){ratio * thermal, ratio + 3 * shift, shift};
}

TJ_INLINE double tj_radiative_entropy(double dilution, double t) {
    const double y = dilution * t * (t * t);
    return 4 * y + 0.5 * TJ_LN2 * tj_log2(y * dilution);
}

/* The entropy at which radiation begins to count, in gas at a few million kelvin. */
#define TJ_TURNING_ENTROPY 20.0

/* The volume that unit mass would have at a standard pressure, roughly and in arbitrary units. It
 * is a function of the entropy alone: exponential in gas, and linear in radiation. */
TJ_INLINE double tj_potential_volume(double dilution, double t) {
    const double power = 0.4 * (tj_radiative_entropy(dilution, t) - TJ_TURNING_ENTROPY);
    return power > 0 ? 1 + power : tj_exp2(power * (1 / TJ_LN2));
}

/* The Theta at which it has each value, to 1e-8, for a block. With w = 8 y, Halley's method solves
 * w + ln w = sum for ln w. The loops are short, so that the processor overlaps their work. */
TJ_INLINE void tj_temperatures_of_potential_volumes(int count, const double *dilution,
                                                    const double *volume, double *temperature) {
    TJ_ALIGNED double log_dilution[TJ_BLOCK];
    TJ_ALIGNED double sum[TJ_BLOCK];
    TJ_ALIGNED double log_w[TJ_BLOCK];
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double power = volume[i] > 1 ? volume[i] - 1 : TJ_LN2 * tj_log2(volume[i]);
        log_dilution[i] = TJ_LN2 * tj_log2(dilution[i]);
        sum[i] = 5 * power + (2 * TJ_TURNING_ENTROPY + 3 * TJ_LN2) - log_dilution[i];
    }
#pragma omp simd
    for (int i = 0; i < count; i++) {
        log_w[i] = tj_min(sum[i], TJ_LN2 * tj_log2(tj_max(sum[i], 1))) - 0.28; /* to within 0.3 */
    }
    for (int step = 0; step < 2; step++) {
#pragma omp simd
        for (int i = 0; i < count; i++) {
            const double w = tj_exp2(log_w[i] * (1 / TJ_LN2));
            const double miss = w + log_w[i] - sum[i];
            log_w[i] -= miss * (1 + w) / (tj_square(1 + w) - 0.5 * miss * w);
        }
    }
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double t = 0.5 * tj_exp2((log_w[i] - log_dilution[i]) * (1 / (3 * TJ_LN2)));
        temperature[i] = t + dilution[i] * tj_square(t * t);
    }
}

#endif
