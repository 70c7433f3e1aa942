#include "radiation/synchrotron/cutoff.h"

#include <math.h>

/* The light is a difference of two power laws, which must not begin too close together. */
static const double least_span = 2;

/* The octave of gamma_max / gamma_c at which the table of energies begins. */
static const double first_energy = -24;

/* Int (gamma_max / gamma)^index dln(gamma), over `width` e-folds below gamma_max. It counts
 * electrons for index = p - 1, and their energy for p - 2. */
static double moment(double index, double width) {
    return index == 0 ? width : expm1(index * width) / index;
}

static double room_of(double p, double span) {
    return log2(moment(p - 1, span * M_LN2) / moment(p - 2, span * M_LN2));
}

static void tabulate_spans(tj_cutoff *cutoff) {
    const double step = (cutoff->log_gamma_max - least_span) / TJ_SPAN_STEPS;
    double room[TJ_SPAN_STEPS + 1];
    for (int k = 0; k <= TJ_SPAN_STEPS; k++) {
        room[k] = room_of(cutoff->p, least_span + k * step);
    }
    cutoff->least_room = room[0];
    cutoff->most_room = room[TJ_SPAN_STEPS];
    cutoff->steps_a_room = TJ_SPAN_STEPS / (cutoff->most_room - cutoff->least_room);
    int below = 0;
    for (int k = 0; k <= TJ_SPAN_STEPS + 1; k++) {
        const double wanted = cutoff->least_room + k / cutoff->steps_a_room;
        while (below + 1 < TJ_SPAN_STEPS && room[below + 1] < wanted) {
            below++;
        }
        const double along = (wanted - room[below]) / (room[below + 1] - room[below]);
        cutoff->span[k] = least_span + (below + along) * step;
    }
}

/* The electrons radiate the energy that they have above gamma_c. Adding 1 to gamma_max / gamma_c
 * lets that fall in proportion to it, and not to 0, once even the highest are slow to cool. */
static void tabulate_energies(tj_cutoff *cutoff) {
    for (int k = 0; k <= TJ_ENERGY_STEPS; k++) {
        cutoff->log_energy[k] = log2(moment(cutoff->p - 2, log1p(exp2(first_energy + 0.5 * k))));
    }
}

/* The logarithm of Y, if the electrons radiate all of their energy. */
static double log_most_y_of(double ratio) {
    return log2(ratio / (0.5 + sqrt(0.25 + ratio)));
}

void tj_cutoff_init(tj_cutoff *cutoff, const tj_microphysics *micro) {
    const double ratio = micro->epsilon_e / micro->epsilon_b;
    cutoff->p = micro->p;
    cutoff->log_gamma_max = log2(micro->gamma_max);
    cutoff->log_ratio = log2(ratio);
    cutoff->log_most_y = log_most_y_of(ratio);
    tabulate_spans(cutoff);
    tabulate_energies(cutoff);
}

typedef struct {
    double value, slope;
} tangent;

TJ_INLINE tangent energy_within(const tj_cutoff *cutoff, double span) {
    const double place = 2 * (span - first_energy);
    const int k = (int)tj_min(tj_max(place, 0), TJ_ENERGY_STEPS - 1);
    const double rise = cutoff->log_energy[k + 1] - cutoff->log_energy[k];
    return (tangent){cutoff->log_energy[k] + (place - k) * rise, 2 * rise};
}

/* Newton's method for the logarithm of Y (1 + Y) = ratio times the radiated share. */
double tj_cutoff_boost(const tj_cutoff *cutoff, double span, double cooling, double excess) {
    enum { MOST_ITERATIONS = 20 };
    const double least_slope = 0.25;
    const double log_ratio = cutoff->log_ratio - excess;
    const double most = excess > 0 ? log_most_y_of(exp2(log_ratio)) : cutoff->log_most_y;
    const double scale = log_ratio - energy_within(cutoff, span).value;
    double log_y = tj_min(scale + energy_within(cutoff, span + cooling).value, most);
    double change = 1;
    for (int k = 0; k < MOST_ITERATIONS && fabs(change) > 1e-5; k++) {
        const double y = tj_exp2(log_y);
        const double boost = tj_log2(1 + y);
        const tangent radiated = energy_within(cutoff, span + cooling + boost);
        const double slope = tj_max(1 + (1 - radiated.slope) * y / (1 + y), least_slope);
        change = tj_min((scale + radiated.value - log_y - boost) / slope, most - log_y);
        log_y += change;
    }
    return tj_log2(1 + tj_exp2(log_y));
}
