/* A planar fast magnetosonic wave of any size, which runs towards larger x across the field, until
 * it breaks. It is a simple wave: the entropy and b / rho are uniform, b being the comoving field,
 * and with s = ln rho the gas's rapidity y and each state's own speed follow from
 *
 *     dy / ds = c,   c^2 = (P d ln P / ds + b^2) / (rho h + b^2),   dx / dt = tanh(y + artanh c).
 *
 * At t = 0, s exceeds that of the gas ahead by (1 - tanh(x / width)) ln(compression) / 2. */
#ifndef REF_FAST_WAVE_H
#define REF_FAST_WAVE_H

#include "reference/matter.h"

typedef struct {
    double rho, pressure, b;
    double u; /* W v */
} ref_wave_state;

typedef struct {
    ref_matter matter;
    ref_wave_state ahead;
    double compression; /* above 1 the wave steepens, and below it spreads */
    double width;
} ref_fast_wave;

/* When the first characteristics meet, to 1e-3 of itself; infinite if they never do. */
double ref_fast_wave_breaking(const ref_fast_wave *wave);

/* The gas before that time, to 1e-13. */
ref_wave_state ref_fast_wave_at(const ref_fast_wave *wave, double time, double x);

#endif
