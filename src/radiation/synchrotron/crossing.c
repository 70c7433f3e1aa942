#include "radiation/synchrotron/crossing.h"

#include <math.h>

#include "base/power.h"

/* Gas that is deeper than the first of these is crossed in slices of half an octave in age, and
 * none of its light comes from deeper than the second. */
static const double thin_depth = 0.1;
static const double hidden_depth = 12;

/* Electrons are all alike until this many octaves of age before they cool. */
static const double uncooled_octaves = 4;

/* The cooling at which electrons begin to change, at this frequency or at all. */
TJ_INLINE double onset_of(double frequency) {
    return -tj_max(0.5 * frequency, 0);
}

/* Each part but the youngest spans an octave of age. */
bool tj_crossings_divide(tj_crossings *parts, const tj_layer_block *layers, const tj_plasma *gas,
                         int count, int number) {
    const double age = ldexp(1, -number);
    TJ_ALIGNED double present[TJ_BLOCK];
#pragma omp simd
    for (int i = 0; i < tj_padded(count); i++) {
        const double oldest = gas->oldest[i];
        const double youngest = gas->youngest[i];
        const double per_age = layers->at[TJ_AT_PER_AGE][i];
        const double octaves = oldest - tj_max(youngest, onset_of(gas->frequency[i]) - 2);
        const double later = tj_min(tj_max(octaves + 0.5, 1), TJ_MOST_PARTS) - number;
        present[i] = later >= 1 ? 1 : 0;
        parts->to[i] = later >= 1 ? 1 - (1 - age) * per_age : 0;
        parts->from[i] = later >= 2 ? 1 - (1 - 0.5 * age) * per_age : 0;
        parts->old[i] = later >= 1 ? oldest - number : youngest;
        parts->young[i] = later >= 2 ? oldest - number - 1 : youngest;
    }
    return tj_last_marked(present, count) >= 0;
}

/* The share of a uniform slab's light that gets out. */
TJ_INLINE double escaping_slab(double depth) {
    const double deep = (1 - tj_exp2(-depth * M_LOG2E)) / depth;
    return depth > 1e-3 ? deep : 1 - depth * (0.5 - depth * (1.0 / 6));
}

/* Both tables' integrals, up to one age in each layer. */
typedef struct {
    TJ_ALIGNED double of[TJ_PROCESSES][TJ_BLOCK];
} integrals;

static void integrate(const tj_synchrotron *physics, int count, const double *frequency,
                      const double *cooling, const double *span, integrals *found) {
    for (int process = 0; process < TJ_PROCESSES; process++) {
        double *value = found->of[process];
        tj_synchrotron_look_up(physics, (tj_process)process, count, frequency, cooling, span,
                               value);
#pragma omp simd
        for (int i = 0; i < count; i++) {
            value[i] = tj_exp2(value[i]);
        }
    }
}

/* Rays on their way in from where they leave, a slice at a time. LIGHT and DEPTH are the integrals
 * where they are, and FAR is the cooling where they end. */
enum { FREQUENCY, SPAN, COOLING, STEP, FAR, LEFT, TO_DEPTH, LIGHT, DEPTH, IN_FRONT, FIELDS };

typedef struct {
    TJ_ALIGNED double at[FIELDS][TJ_BLOCK];
    int part[TJ_BLOCK];
    int count;
} descent;

/* Adds the light that gets out of each ray's next slice to its part's, and drops finished rays. */
static void cross_slice(const tj_synchrotron *physics, descent *rays, double *light) {
    double(*at)[TJ_BLOCK] = rays->at;
    const int lanes = tj_padded(rays->count);
#pragma omp simd
    for (int i = 0; i < lanes; i++) {
        const double far = at[FAR][i];
        const double next = at[COOLING][i] + at[STEP][i];
        at[LEFT][i] -= 1;
        at[COOLING][i] = at[LEFT][i] > 0 ? next : far;
    }
    integrals next;
    integrate(physics, lanes, at[FREQUENCY], at[COOLING], at[SPAN], &next);
    TJ_ALIGNED double seen[TJ_BLOCK];
#pragma omp simd
    for (int i = 0; i < lanes; i++) {
        const double sign = copysign(1, at[STEP][i]);
        const double depth =
            tj_max(sign * (next.of[TJ_ABSORPTION][i] - at[DEPTH][i]), 0) * at[TO_DEPTH][i];
        seen[i] = tj_max(sign * (next.of[TJ_EMISSION][i] - at[LIGHT][i]), 0) *
                  escaping_slab(depth) * tj_exp2(-at[IN_FRONT][i] * M_LOG2E);
        at[IN_FRONT][i] += depth;
        at[LIGHT][i] = next.of[TJ_EMISSION][i];
        at[DEPTH][i] = next.of[TJ_ABSORPTION][i];
    }
    int kept = 0;
    for (int i = 0; i < rays->count; i++) {
        light[rays->part[i]] += seen[i];
        const bool goes_on = (at[LEFT][i] > 0) & (at[IN_FRONT][i] < hidden_depth);
        TJ_UNROLLED for (int field = 0; field < FIELDS; field++) {
            at[field][kept] = at[field][i];
        }
        rays->part[kept] = rays->part[i];
        kept += goes_on;
    }
    rays->count = kept;
}

/* Finds anew the light of the deep parts whose electrons are not all alike. `ends` has the
 * integrals on the young side, and then the old. */
static void slice(const tj_synchrotron *physics, const tj_plasma *gas, const tj_crossings *parts,
                  int count, const integrals ends[2], const double *to_depth, double *light) {
    descent rays;
    rays.count = 0;
    for (int i = 0; i < count; i++) {
        const double alike = onset_of(gas->frequency[i]) - uncooled_octaves;
        const double young = tj_max(parts->young[i], alike);
        const int slices = 1 + (int)(2 * tj_max(parts->old[i] - young, 0));
        if (slices < 2 || !(parts->optical_depth[i] > thin_depth)) {
            continue;
        }
        const bool by_old = !(parts->shockward[i] > 0);
        const double ray[FIELDS] = {[FREQUENCY] = gas->frequency[i],
                                    [SPAN] = gas->span[i],
                                    [COOLING] = by_old ? parts->old[i] : young,
                                    [STEP] = (by_old ? -1 : 1) * (parts->old[i] - young) / slices,
                                    [FAR] = by_old ? parts->young[i] : parts->old[i],
                                    [LEFT] = slices,
                                    [TO_DEPTH] = to_depth[i],
                                    [LIGHT] = ends[by_old].of[TJ_EMISSION][i],
                                    [DEPTH] = ends[by_old].of[TJ_ABSORPTION][i]};
        TJ_UNROLLED for (int field = 0; field < FIELDS; field++) {
            rays.at[field][rays.count] = ray[field];
        }
        rays.part[rays.count++] = i;
        light[i] = 0;
    }
    for (int field = 0; field < FIELDS; field++) {
        for (int i = rays.count; i < tj_padded(rays.count); i++) {
            rays.at[field][i] = rays.at[field][0];
        }
    }
    while (rays.count > 0) {
        cross_slice(physics, &rays, light);
    }
}

void tj_crossings_trace(tj_crossings *parts, tj_synchrotron *physics, const tj_layer_block *layers,
                        const tj_plasma *gas, int count) {
    tj_synchrotron_absorb(physics);
    const int lanes = tj_padded(count);
    integrals ends[2];
    integrate(physics, lanes, gas->frequency, parts->young, gas->span, &ends[0]);
    integrate(physics, lanes, gas->frequency, parts->old, gas->span, &ends[1]);
    double *light = parts->escaping;
    TJ_ALIGNED double to_depth[TJ_BLOCK];
#pragma omp simd
    for (int i = 0; i < lanes; i++) {
        to_depth[i] = parts->path[i] * layers->at[TJ_AT_PER_AGE][i] *
                      tj_exp2(gas->to_power[i] + gas->to_absorption[i]);
        const double depth =
            tj_max(ends[1].of[TJ_ABSORPTION][i] - ends[0].of[TJ_ABSORPTION][i], 0) * to_depth[i];
        parts->optical_depth[i] = depth;
        light[i] = tj_max(ends[1].of[TJ_EMISSION][i] - ends[0].of[TJ_EMISSION][i], 0) *
                   escaping_slab(depth);
    }
    slice(physics, gas, parts, count, ends, to_depth, light);
#pragma omp simd
    for (int i = 0; i < lanes; i++) {
        const double share = tj_min(
            light[i] * layers->at[TJ_AT_PER_AGE][i] * tj_exp2(gas->to_power[i]) / gas->power[i], 1);
        light[i] = gas->power[i] > 0 ? share : 0;
    }
}
