/* Optically thin synchrotron emission of shock-accelerated electrons, in the gas's rest frame and
 * in cgs: the broken power law of Sari, Piran & Narayan (1998), with one cooling time for all. */
#ifndef TJ_RADIATION_SYNCHROTRON_H
#define TJ_RADIATION_SYNCHROTRON_H

#include "base/simd.h"

typedef struct {
    double epsilon_e; /* the share of the thermal energy in accelerated electrons, */
    double epsilon_b; /* and in the magnetic field */
    double p;         /* their distribution falls as gamma^-p, with p > 2 */
    double xi;        /* the fraction of the electrons that are accelerated */
} tj_microphysics;

/* Natural logarithms throughout, in which the spectrum is three straight lines. */
typedef struct {
    double peak;         /* power per volume and frequency at the lower break, in all directions */
    double lower, upper; /* the break frequencies */
    double middle_slope, upper_slope;
} tj_spectrum;

/* `electrons` is their number density, `thermal` the thermal energy density, both positive, and
 * `age` the proper time for which the electrons have been cooling. */
tj_spectrum tj_synchrotron_spectrum(const tj_microphysics *physics, double electrons,
                                    double thermal, double age);

/* ln(power) at ln(frequency). The spectrum is concave, so it is the lowest of its lines. */
TJ_INLINE double tj_spectrum_at(const tj_spectrum *spectrum, double frequency) {
    const double rising = (frequency - spectrum->lower) * (1.0 / 3);
    const double middle = (frequency - spectrum->lower) * spectrum->middle_slope;
    const double falling = (spectrum->upper - spectrum->lower) * spectrum->middle_slope +
                           (frequency - spectrum->upper) * spectrum->upper_slope;
    return spectrum->peak + tj_min(rising, tj_min(middle, falling));
}

#endif
