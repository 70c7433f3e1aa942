#include "radiation/record/cooling.h"

#include <math.h>
#include <stdlib.h>

#include "base/power.h"
#include "base/units.h"
#include "mesh/track.h"

/* A shock that adds less than this share of the shell's mass in an e-fold of time has ended. */
static const double least_intake = 0.02;

/* A layer's light is a difference between its two ages, which must not be too close. */
static const double most_youth = 0.7;
static const double least_youth = 1e-18;

/* Elements are followed until they are this far back in the shell. */
static const double last_place = 0.99;

/* An element of gas. Its place is the share of the shell's mass that was shocked after it. */
typedef struct {
    double place;
    double integral;  /* Int e n^(1/3) dtau */
    double integrand; /* d/dt of that, at the latest sample */
} marker;

/* The shell at one sample. */
typedef struct {
    int layers;
    bool by_flow; /* the field that cools is the flow's own, and not a share of the heat */
    double mass;
    double edge[TJ_MOST_LAYERS + 1], middle[TJ_MOST_LAYERS]; /* places */
    double log_integrand[TJ_MOST_LAYERS];
} profile;

/* The markers from the oldest, at `first`, to the newest. */
typedef struct {
    marker *markers;
    int first, end;
} convoy;

static float *state_at(const tj_shell_history *shell, int layer, int sample) {
    return shell->states[(ptrdiff_t)layer * shell->count + sample].at;
}

static float *field_at(const tj_shell_history *shell, int layer, int sample) {
    return shell->fields[(ptrdiff_t)layer * shell->count + sample].at;
}

/* The logarithm of the e that cools a layer. */
static float log_energy_at(const tj_shell_history *shell, const profile *now, int layer,
                           int sample) {
    return now->by_flow ? field_at(shell, layer, sample)[TJ_BY_LOG_ENERGY]
                        : state_at(shell, layer, sample)[TJ_AT_LOG_HEAT];
}

/* In a steradian. */
static double mass_of(const float *at) {
    const double volume = (double)at[TJ_AT_DEPTH] * tj_square((double)at[TJ_AT_RADIUS]);
    const double density = tj_exp2((double)at[TJ_AT_LOG_DENSITY]) / TJ_UNIT_NUMBER_DENSITY;
    return volume * density * ((double)at[TJ_AT_SLACK] + (double)at[TJ_AT_U_R]);
}

static void read_profile(const tj_shell_history *shell, int sample, profile *now) {
    now->edge[0] = 0;
    for (int k = 0; k < now->layers; k++) {
        const float *at = state_at(shell, k, sample);
        const double lorentz = (double)at[TJ_AT_SLACK] + (double)at[TJ_AT_U_R];
        now->edge[k + 1] = now->edge[k] + mass_of(at);
        now->log_integrand[k] =
            (double)(log_energy_at(shell, now, k, sample) + at[TJ_AT_LOG_DENSITY] / 3) -
            tj_log2(lorentz);
    }
    now->mass = now->edge[now->layers];
    for (int k = 0; k < now->layers; k++) {
        now->edge[k + 1] /= now->mass;
        now->middle[k] = 0.5 * (now->edge[k] + now->edge[k + 1]);
    }
}

/* `*layer` is a guess at the layer below `place`, and is kept up. */
static double integrand_at(const profile *now, double place, int *layer) {
    int k = *layer;
    while (k + 2 < now->layers && now->middle[k + 1] < place) {
        k++;
    }
    *layer = k;
    const double along = (place - now->middle[k]) / (now->middle[k + 1] - now->middle[k]);
    const double *value = now->log_integrand + k;
    return tj_exp2(value[0] + tj_min(tj_max(along, -1), 1) * (value[1] - value[0]));
}

/* Moves the markers back behind a share `fresh` of new gas, which was shocked over `seconds`. */
static void advance(convoy *gas, const profile *now, double fresh, double seconds) {
    int layer = 0;
    const double at_shock = integrand_at(now, 0, &layer);
    for (int k = gas->end - 1; k >= gas->first; k--) {
        marker *element = &gas->markers[k];
        element->place = fresh + (1 - fresh) * element->place;
        const double integrand = integrand_at(now, element->place, &layer);
        element->integral += seconds * sqrt(element->integrand) * sqrt(integrand);
        element->integrand = integrand;
    }
    if (fresh > 0) {
        gas->markers[gas->end++] = (marker){0, 0, at_shock};
    }
    while (gas->first + 2 < gas->end && gas->markers[gas->first + 1].place > last_place) {
        gas->first++;
    }
}

/* Gas that is seen for the first time has been shocked evenly over `seconds`. */
static void begin(convoy *gas, const profile *now, double seconds) {
    int layer = 0;
    const double at_shock = integrand_at(now, 0, &layer);
    const double at_back = integrand_at(now, 1, &layer);
    gas->markers[0] = (marker){1, seconds * at_back, at_back};
    gas->markers[1] = (marker){0, 0, at_shock};
    gas->first = 0;
    gas->end = 2;
}

static double integral_at(const convoy *gas, double place) {
    int k = gas->end - 1;
    while (k - 1 > gas->first && gas->markers[k - 1].place < place) {
        k--;
    }
    const marker *young = &gas->markers[k];
    const marker *old = young - 1;
    const double along = (place - young->place) / (old->place - young->place);
    return young->integral + tj_min(along, 1) * (old->integral - young->integral);
}

static void set_ages(const convoy *gas, const profile *now, const tj_shell_history *shell,
                     int sample) {
    int halfway = 0;
    while (halfway + 2 < now->layers && now->middle[halfway + 1] < 0.5) {
        halfway++;
    }
    const float *before = state_at(shell, halfway, sample);
    const float *after = state_at(shell, halfway + 1, sample);
    const double along =
        (0.5 - now->middle[halfway]) / (now->middle[halfway + 1] - now->middle[halfway]);
    const double log_shell =
        tj_log2(integral_at(gas, 0.5)) +
        (1 - along) * (double)(before[TJ_AT_LOG_HEAT] - before[TJ_AT_LOG_DENSITY] * 4 / 3) +
        along * (double)(after[TJ_AT_LOG_HEAT] - after[TJ_AT_LOG_DENSITY] * 4 / 3);
    double near = integral_at(gas, 0);
    for (int k = 0; k < now->layers; k++) {
        const double far = integral_at(gas, now->edge[k + 1]);
        const double youth =
            tj_max(tj_min(tj_min(near, far) / tj_max(near, far), most_youth), least_youth);
        float *at = state_at(shell, k, sample);
        const float log_age =
            (float)tj_log2((near + far) / (1 + youth)) - at[TJ_AT_LOG_DENSITY] / 3;
        if (now->by_flow) {
            float *by = field_at(shell, k, sample);
            by[TJ_BY_LOG_AGE] = log_age;
            by[TJ_BY_LOG_YOUTH] = (float)tj_log2(youth);
            by[TJ_BY_LOG_SHELL] = (float)log_shell;
        } else {
            at[TJ_AT_LOG_AGE] = log_age;
            at[TJ_AT_LOG_YOUTH] = (float)tj_log2(youth);
            at[TJ_AT_PER_AGE] = (float)(1 / (1 - youth));
            at[TJ_AT_LOG_SHELL] = (float)log_shell;
        }
        near = far;
    }
}

static void copy_ages(const tj_shell_history *shell, int layers, int sample, int from) {
    for (int k = 0; k < layers; k++) {
        for (int field = TJ_AT_LOG_AGE; field <= TJ_AT_LOG_SHELL; field++) {
            state_at(shell, k, sample)[field] = state_at(shell, k, from)[field];
        }
        for (int field = TJ_BY_LOG_AGE; shell->fields && field < TJ_BY_FIELDS; field++) {
            field_at(shell, k, sample)[field] = field_at(shell, k, from)[field];
        }
    }
}

/* The medium in a steradian that the shock has passed in the `interval` up to a state. */
static double swept_mass(const tj_record *record, int sample, int track, const float *at,
                         double interval) {
    const tj_column *before = tj_record_column(record, sample - 1, track);
    const tj_column *now = tj_record_column(record, sample, track);
    const double radius = (double)at[TJ_AT_RADIUS];
    return exp(0.5 * (double)(before->log_ambient + now->log_ambient)) *
           tj_shell_volume(radius - (double)at[TJ_AT_SPEED] * interval, radius);
}

/* What the shell gains in the `interval` up to a sample. A difference is noisy, so it is taken over
 * the intervals to each side too. */
static double gained_mass(const tj_shell_history *shell, int layers, int sample, double interval) {
    const int wider = sample > 1 && sample + 1 < shell->count;
    const int early = sample - 1 - wider;
    const int late = sample + wider;
    double gain = 0;
    for (int k = 0; k < layers; k++) {
        gain += mass_of(state_at(shell, k, late)) - mass_of(state_at(shell, k, early));
    }
    return gain * interval /
           (double)(state_at(shell, 0, late)[TJ_AT_TIME] - state_at(shell, 0, early)[TJ_AT_TIME]);
}

static bool follow(const tj_record *record, int track, tj_shock_kind shock, bool by_flow,
                   tj_shell_history *shell) {
    convoy gas = {.markers = calloc((size_t)shell->count + 2, sizeof *gas.markers)};
    if (!gas.markers) {
        return false;
    }
    profile now = {.layers = record->layers, .by_flow = by_flow};
    for (int k = 0; k < shell->count; k++) {
        const int sample = record->count - shell->count + k;
        const double time = (double)state_at(shell, 0, k)[TJ_AT_TIME];
        const double earlier = sample > 0 ? record->samples[sample - 1].time : 0;
        const double interval =
            time - (k > 0 ? (double)state_at(shell, 0, k - 1)[TJ_AT_TIME] : earlier);
        const double old_mass = now.mass;
        if (state_at(shell, 0, k)[TJ_AT_DEPTH] == 0) {
            copy_ages(shell, record->layers, k, k > 0 ? k - 1 : 0);
            now.mass = 0;
            continue;
        }
        read_profile(shell, k, &now);
        double intake = now.mass;
        if (old_mass > 0) {
            /* Gas that leaves a track transverse hides part of what the forward shock takes in. */
            intake = shock == TJ_FORWARD
                         ? swept_mass(record, sample, track, state_at(shell, 0, k), interval)
                         : gained_mass(shell, record->layers, k, interval);
        }
        const double fresh = intake / now.mass;
        if (fresh >= 1) {
            begin(&gas, &now, interval * TJ_UNIT_TIME);
        } else {
            advance(&gas, &now, fresh > least_intake * interval / time ? fresh : 0,
                    interval * TJ_UNIT_TIME);
        }
        set_ages(&gas, &now, shell, k);
    }
    if (state_at(shell, 0, 0)[TJ_AT_DEPTH] == 0) {
        copy_ages(shell, record->layers, 0, 1);
    }
    free(gas.markers);
    return true;
}

bool tj_cooling_follow(const tj_record *record, int track, tj_shock_kind shock,
                       tj_shell_history *shell) {
    return follow(record, track, shock, false, shell) &&
           (!shell->fields || follow(record, track, shock, true, shell));
}
