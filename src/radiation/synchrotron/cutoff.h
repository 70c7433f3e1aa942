/* A power law of electrons that ends at gamma_max. Its `span` is the logarithm of gamma_max /
 * gamma_m. Logarithms are to base 2. */
#ifndef TJ_RADIATION_SYNCHROTRON_CUTOFF_H
#define TJ_RADIATION_SYNCHROTRON_CUTOFF_H

#include "base/power.h"
#include "radiation/config.h"

enum { TJ_SPAN_STEPS = 256, TJ_ENERGY_STEPS = 160 };

typedef struct {
    double p, log_gamma_max;
    /* The span, in even steps of `room`, the logarithm of gamma_max over the mean gamma. */
    double least_room, most_room, steps_a_room;
    double span[TJ_SPAN_STEPS + 2];
    /* For Compton cooling: epsilon_e / epsilon_B, Y at its largest, and the energy of the electrons
     * that have cooled, by half octaves of gamma_max / gamma_c. */
    double log_ratio, log_most_y;
    double log_energy[TJ_ENERGY_STEPS + 1];
} tj_cutoff;

void tj_cutoff_init(tj_cutoff *cutoff, const tj_microphysics *micro);

/* `log_weight` turns the number of electrons that are accelerated into that of an endless power law
 * with the same gamma_m and amplitude. */
typedef struct {
    double span, log_weight;
} tj_energy_range;

/* The power law whose mean gamma is 2^log_mean. It starts no lower than gamma = 1, where it holds
 * fewer electrons, and no higher than gamma_max / 4, where it holds less energy. */
TJ_INLINE tj_energy_range tj_cutoff_range(const tj_cutoff *cutoff, double log_mean) {
    const double room = tj_max(cutoff->log_gamma_max - log_mean, cutoff->least_room);
    const double within = tj_min(room, cutoff->most_room);
    const double place = (within - cutoff->least_room) * cutoff->steps_a_room;
    const int k = (int)place;
    const double span = cutoff->span[k] + (place - k) * (cutoff->span[k + 1] - cutoff->span[k]);
    return (tj_energy_range){span, within - room - tj_log2(1 - tj_exp2((1 - cutoff->p) * span))};
}

/* The logarithm of 1 + Y, where `cooling` is that of gamma_m / gamma_c by synchrotron light alone,
 * and `excess` that of the field's energy over epsilon_B's. */
double tj_cutoff_boost(const tj_cutoff *cutoff, double span, double cooling, double excess);

#endif
