#include "radiation/record/emitter_history.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/simd.h"
#include "base/units.h"
#include "radiation/record/cooling.h"
#include "radiation/record/readings.h"

double tj_record_settled(const tj_record *record) {
    if (record->count == 0) {
        return 0;
    }
    const int settled = record->count > TJ_REACH ? record->count - 1 - TJ_REACH : 0;
    return record->samples[settled].horizon;
}

double tj_record_horizon(const tj_record *record) {
    const double escape = record->count > 0 ? record->samples[record->count - 1].escape : 0;
    return fmin(tj_record_settled(record), escape);
}

/* From the record's logarithm of an energy density to a worldline's. */
static float log_energy_of(double recorded) {
    return (float)(recorded * M_LOG2E + log2(TJ_UNIT_PRESSURE));
}

static void set_gas(tj_layer_state *state, const tj_reading *gas) {
    const double time = exp(gas->log[TJ_READ_TIME]);
    const double u_r = sinh(gas->log[TJ_READ_U_R]);
    const double u_theta = sinh(gas->log[TJ_READ_U_THETA]);
    const double across = 1 + u_theta * u_theta + tj_square(sinh(gas->log[TJ_READ_U_PHI]));
    const double lorentz = sqrt(across + u_r * u_r);
    float *at = state->at;
    at[TJ_AT_TIME] = (float)time;
    at[TJ_AT_LAG] = (float)(time * TJ_LEAST_LAG * sinh(gas->log[TJ_READ_LAG]));
    at[TJ_AT_RADIUS] = (float)(time * exp(gas->log[TJ_READ_RADIUS]));
    at[TJ_AT_DEPTH] = (float)(time * exp(gas->log[TJ_READ_DEPTH]));
    at[TJ_AT_CELL_DEPTH] = (float)(time * exp(gas->log[TJ_READ_CELL_DEPTH]));
    at[TJ_AT_SLACK] = (float)(u_r > 0 ? across / (lorentz + u_r) : lorentz - u_r);
    at[TJ_AT_U_R] = (float)u_r;
    at[TJ_AT_U_THETA] = (float)u_theta;
    at[TJ_AT_LOG_DENSITY] =
        (float)(gas->log[TJ_READ_DENSITY] * M_LOG2E + log2(TJ_UNIT_NUMBER_DENSITY));
    at[TJ_AT_LOG_HEAT] = log_energy_of(gas->log[TJ_READ_HEAT]);
}

/* A layer whose gas has gone stays where it was, with no depth. */
static void set_dark(tj_layer_state *state, double time) {
    *state = state[-1];
    state->at[TJ_AT_LAG] += (float)time - state->at[TJ_AT_TIME];
    state->at[TJ_AT_TIME] = (float)time;
    state->at[TJ_AT_DEPTH] = 0;
}

/* A layer is a pattern, and can outrun light where a shock enters its track from the side. Its
 * earlier light is then taken to arrive with the later, so that each direction sees it once at a
 * time, and none of its energy is lost. */
static void keep_in_order(tj_layer_state *line, int count) {
    for (int k = count - 2; k >= 0; k--) {
        line[k].at[TJ_AT_LAG] = fminf(line[k].at[TJ_AT_LAG], line[k + 1].at[TJ_AT_LAG]);
    }
    for (int k = 1; k < count; k++) {
        const float *before = line[k - 1].at;
        const float room = 0.25F * (line[k].at[TJ_AT_LAG] - before[TJ_AT_LAG]);
        line[k].at[TJ_AT_RADIUS] = fmaxf(line[k].at[TJ_AT_RADIUS], before[TJ_AT_RADIUS] - room);
    }
}

/* d/dt at `now`: exact for a power law, unless the field changes too fast to be one. */
static float rate_of(tj_event_field field, const float *early, const float *now,
                     const float *late) {
    const float ratio = late[field] / early[field];
    if (early[field] > 0 && ratio > 0 && ratio < 2) {
        return now[field] / now[TJ_AT_TIME] * logf(ratio) /
               logf(late[TJ_AT_TIME] / early[TJ_AT_TIME]);
    }
    return (late[field] - early[field]) / (late[TJ_AT_TIME] - early[TJ_AT_TIME]);
}

/* Gas that is first seen in `line[1]` began to gather at the sample before, at `time`. */
static void set_birth(tj_layer_state *line, double time) {
    const float *first = line[1].at;
    const float interval = first[TJ_AT_TIME] - (float)time;
    const float lagging = first[TJ_AT_SLACK] / (first[TJ_AT_SLACK] + first[TJ_AT_U_R]);
    line[0] = line[1];
    line[0].at[TJ_AT_TIME] = (float)time;
    line[0].at[TJ_AT_LAG] -= interval * lagging;
    line[0].at[TJ_AT_RADIUS] =
        fmaxf(first[TJ_AT_RADIUS] - interval * (1 - lagging), 0.5F * first[TJ_AT_RADIUS]);
    line[0].at[TJ_AT_DEPTH] = 0;
}

/* Dark samples take the field of the same neighbours as they take the rest from. */
static void set_fields(tj_field_state *line, const tj_reading *readings, int count) {
    for (int k = 0, lit = 1; k < count; k++) {
        lit = readings[k].room >= 0 ? k : lit;
        line[k].at[TJ_BY_LOG_ENERGY] = log_energy_of(readings[lit].log[TJ_READ_MAGNETIC]);
    }
}

static void set_rates(tj_layer_state *line, int count) {
    for (int k = 0; k < count; k++) {
        const float *early = line[k > 0 ? k - 1 : 0].at;
        const float *late = line[k + 1 < count ? k + 1 : k].at;
        float *now = line[k].at;
        now[TJ_AT_LAG_RATE] = rate_of(TJ_AT_LAG, early, now, late);
        now[TJ_AT_SPEED] =
            fmaxf(rate_of(TJ_AT_RADIUS, early, now, late), -0.25F * now[TJ_AT_LAG_RATE]);
    }
}

static int first_lit(const tj_record *record, int track, tj_shock_kind shock) {
    int first = 0;
    while (first < record->count && tj_record_layers(record, first, track, shock)->depth == 0) {
        first++;
    }
    return first;
}

static bool make_shell(const tj_record *record, int track, tj_shock_kind shock, bool three_d,
                       tj_shell_history *shell) {
    int first = first_lit(record, track, shock);
    if (record->count - first < 2) {
        return true;
    }
    first -= first > 0;
    const int count = record->count - first;
    shell->count = count;
    int counts[TJ_MOST_LAYERS];
    for (int layer = 0; layer < record->layers; layer++) {
        counts[layer] = count;
    }
    tj_reader reader;
    const bool ready = tj_reader_init(&reader, record, track, shock, first) &&
                       tj_shell_reserve(shell, record->layers, counts, three_d,
                                        tj_record_has_field(record, shock));
    for (int layer = 0; ready && layer < record->layers; layer++) {
        tj_layer_state *line = shell->states + (ptrdiff_t)layer * count;
        const tj_reading *readings = tj_reader_layer(&reader, layer);
        for (int k = 0; k < count; k++) {
            if (readings[k].room >= 0) {
                set_gas(&line[k], &readings[k]);
                if (three_d) {
                    shell->u_phi[(ptrdiff_t)layer * count + k] =
                        (float)sinh(readings[k].log[TJ_READ_U_PHI]);
                }
            } else if (k > 0) {
                set_dark(&line[k], record->samples[first + k].time);
            }
        }
        if (readings[0].room < 0) {
            set_birth(line, record->samples[first].time);
        }
        if (shell->fields) {
            set_fields(shell->fields + (ptrdiff_t)layer * count, readings, count);
        }
        keep_in_order(line, count);
        set_rates(line, count);
    }
    tj_reader_free(&reader);
    return ready && tj_cooling_follow(record, track, shock, shell) &&
           tj_shell_index(shell, record->layers);
}

/* A front in a track that was dark at the start is taken back to then at a constant speed. */
static void find_hollow(const tj_record *record, int track, tj_shell_history *shell) {
    int first = record->past;
    while (first < record->count && tj_record_column(record, first, track)->front == 0) {
        first++;
    }
    if (first == record->past || first + 1 >= record->count) {
        return;
    }
    const tj_column *early = tj_record_column(record, first, track);
    const tj_column *late = tj_record_column(record, first + 1, track);
    const double growth = record->samples[first + 1].time / record->samples[first].time *
                          (double)(late->front / early->front);
    const double thinning = (double)(early->log_ambient - late->log_ambient);
    shell->hollow = record->start * (double)early->front;
    shell->mass_power = growth > 1 ? tj_min(tj_max(3 - thinning / log(growth), 0.1), 5) : 3;
}

static bool fill(tj_emitter_history *history, const tj_record *record, bool reverse_shock) {
    const size_t tracks = (size_t)record->tracks;
    history->extents = calloc(tracks, sizeof *history->extents);
    history->shells = calloc(tracks * TJ_SHOCKS, sizeof *history->shells);
    history->first_fronts = record->past > 0 ? calloc(tracks, sizeof *history->first_fronts) : NULL;
    if (!history->extents || !history->shells || (record->past > 0 && !history->first_fronts)) {
        return false;
    }
    memcpy(history->extents, record->extents, tracks * sizeof *history->extents);
    for (int track = record->first; history->first_fronts && track < record->last; track++) {
        history->first_fronts[track] = record->samples[record->past].time *
                                       (double)tj_record_column(record, record->past, track)->front;
    }
    bool made = true;
    for (int k = record->first * TJ_SHOCKS; made && k < record->last * TJ_SHOCKS; k++) {
        if (k % TJ_SHOCKS == TJ_REVERSE && !reverse_shock) {
            history->lacks_reverse |= first_lit(record, k / TJ_SHOCKS, TJ_REVERSE) < record->count;
            continue;
        }
        made = make_shell(record, k / TJ_SHOCKS, (tj_shock_kind)(k % TJ_SHOCKS), history->three_d,
                          &history->shells[k]);
        find_hollow(record, k / TJ_SHOCKS, &history->shells[k]);
    }
    return made;
}

tj_emitter_history *tj_emitter_history_alloc(const tj_record *record, tj_error *error) {
    return tj_emitter_history_for(record, true, error);
}

tj_emitter_history *tj_emitter_history_for(const tj_record *record, bool reverse_shock,
                                           tj_error *error) {
    tj_emitter_history *history = malloc(sizeof *history);
    if (history) {
        const bool three_d = record->extents[0].phi_upper < 2 * TJ_PI;
        *history = (tj_emitter_history){.tracks = record->tracks,
                                        .layers = record->layers,
                                        .three_d = three_d,
                                        .half = tj_record_is_half(record),
                                        .binned_until = record->binned.horizon,
                                        .start = record->past > 0 ? record->start : -HUGE_VAL,
                                        .horizon = tj_record_horizon(record)};
        if (fill(history, record, reverse_shock)) {
            return history;
        }
    }
    tj_emitter_history_free(history);
    tj_error_add(error, TJ_FAILED, "not enough memory to observe the record");
    return NULL;
}

size_t tj_emitter_history_size(int layers, bool reverse_shock, bool three_d, bool magnetised) {
    const size_t state =
        sizeof(tj_layer_state) + sizeof(tj_page) / TJ_PAGE + (three_d ? sizeof(float) : 0);
    const size_t reverse = state + (magnetised ? sizeof(tj_field_state) : 0);
    return (size_t)layers * (state + (reverse_shock ? reverse : 0));
}

void tj_emitter_history_free(tj_emitter_history *history) {
    if (!history) {
        return;
    }
    for (int k = 0; history->shells && k < history->tracks * TJ_SHOCKS; k++) {
        tj_shell_free(&history->shells[k], history->layers);
    }
    free(history->shells);
    free(history->extents);
    free(history->first_fronts);
    free(history);
}
