#include "verify/staged_wave.h"

#include <math.h>

#include "reference/blandford_mckee.h"

static double face(const void *context, double time, int index) {
    const tj_staged_wave *of = context;
    const double depth = time - ref_bm_radius(of->explosion, time);
    return time - depth * exp(of->step * (of->shocked - index));
}

static tj_prim gas(const void *context, double time, tj_point at) {
    const tj_staged_wave *of = context;
    /* One deep cell has the fast gas of the front. */
    const double chi = fmin(ref_bm_chi(of->explosion, time, at.r), of->shocked > 1 ? HUGE_VAL : 1);
    if (chi < 1) {
        return (tj_prim){.rho = of->explosion.rho, .pressure = 1e-9 * of->explosion.rho};
    }
    const ref_bm_gas shocked = ref_bm_at(of->explosion, time, chi);
    return (tj_prim){.rho = shocked.rho,
                     .u = {sqrt(shocked.lorentz * shocked.lorentz - 1)},
                     .pressure = shocked.pressure};
}

tj_staged_flow tj_staged_wave_flow(const tj_staged_wave *wave, double from, double to) {
    return (tj_staged_flow){wave->cells,
                            face,
                            gas,
                            wave,
                            ref_bm_time(wave->explosion, from),
                            ref_bm_time(wave->explosion, to)};
}
