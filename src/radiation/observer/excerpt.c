#include "radiation/observer/excerpt.h"

#include <math.h>
#include <string.h>

#include "radiation/observer/sight.h"

/* Times and delays are widened by this factor, which is far beyond the observer's round-off. */
static const double margin = 1.001;

/* Samples from `first` to before `last`. */
typedef struct {
    int first, last;
} range;

/* A line's first sample, those of each side, and its last. */
enum { RANGES = TJ_SIDES + 2 };

/* The least and the greatest delay of a track, or of its mirror image. */
typedef struct {
    double nearest, farthest;
} delays;

/* What is kept of one shell. Its states follow, then any fields, and in 3D its u_phi, padded to
 * whole words. */
typedef struct {
    int shell, samples;
    int magnetised;
    int counts[TJ_MOST_LAYERS];
    size_t states;
    double hollow, mass_power;
} heading;

static delays delays_of(tj_extent track, bool mirrored, const tj_glimpse *glimpse) {
    tj_sector sectors[TJ_MOST_SECTORS];
    const int count =
        tj_sectors_of(track, mirrored, glimpse->theta_obs, glimpse->config->phi_obs, sectors);
    delays found = {2, 0};
    for (int k = 0; k < count; k++) {
        double grazings[TJ_GRAZINGS];
        tj_sector_grazings(&sectors[k], grazings);
        found.nearest = fmin(found.nearest, grazings[0]);
        found.farthest = fmax(found.farthest, grazings[TJ_GRAZINGS - 1]);
    }
    return found;
}

static int sample_seen(const tj_worldline *line, double delay, double time) {
    const unsigned page = tj_worldline_page(line, (float)delay, (float)time);
    return (int)tj_worldline_sample(line, page, (float)delay, (float)time);
}

/* Light is interpolated between the sample seen and the next. The times are in code units. */
static range range_seen(const tj_worldline *line, delays side, double from, double until) {
    return (range){sample_seen(line, side.farthest * margin, from / margin),
                   sample_seen(line, side.nearest / margin, until * margin) + 2};
}

/* The ranges come out in order, and do not overlap. Returns how many samples they have. */
static int join(range one, range other, int samples, range kept[RANGES]) {
    const bool in_order = one.first < other.first;
    const range wanted[RANGES] = {
        {0, 1}, in_order ? one : other, in_order ? other : one, {samples - 1, samples}};
    int count = 0;
    for (int k = 0, reached = 0; k < RANGES; k++) {
        kept[k].first = wanted[k].first > reached ? wanted[k].first : reached;
        reached = kept[k].last = wanted[k].last > kept[k].first ? wanted[k].last : kept[k].first;
        count += kept[k].last - kept[k].first;
    }
    return count;
}

static heading choose(const tj_emitter_history *history, const tj_glimpse *glimpse, int index,
                      range kept[][RANGES]) {
    const tj_shell_history *shell = &history->shells[index];
    const tj_extent track = history->extents[index / TJ_SHOCKS];
    const delays jet = delays_of(track, false, glimpse);
    const delays image = delays_of(track, glimpse->config->counter_jet && history->half, glimpse);
    const double seconds = tj_observer_units_of(glimpse->config).time;
    const double from = glimpse->from / seconds;
    const double until = glimpse->until / seconds;
    heading head = {index, shell->count, shell->fields != NULL, .hollow = shell->hollow,
                    .mass_power = shell->mass_power};
    for (int layer = 0; layer < history->layers; layer++) {
        const tj_worldline *line = &shell->lines[layer];
        head.counts[layer] = join(range_seen(line, jet, from, until),
                                  range_seen(line, image, from, until), line->count, kept[layer]);
        head.states += (size_t)head.counts[layer];
    }
    return head;
}

static size_t fields_size(const heading *head) {
    return head->magnetised ? head->states * sizeof(tj_field_state) : 0;
}

static size_t packed_size(const heading *head, bool three_d) {
    return sizeof *head + head->states * sizeof(tj_layer_state) + fields_size(head) +
           (three_d ? (head->states + head->states % 2) * sizeof(float) : 0);
}

/* Returns the end of what it wrote. */
static char *copy_ranges(char *packed, const void *items, size_t size, const range kept[RANGES]) {
    for (const range *part = kept; part < kept + RANGES; part++) {
        const size_t bytes = (size_t)(part->last - part->first) * size;
        memcpy(packed, (const char *)items + (size_t)part->first * size, bytes);
        packed += bytes;
    }
    return packed;
}

static void write_shell(const tj_emitter_history *history, const heading *head,
                        range kept[][RANGES], char *packed) {
    const tj_worldline *lines = history->shells[head->shell].lines;
    memcpy(packed, head, sizeof *head);
    packed += sizeof *head;
    for (int layer = 0; layer < history->layers; layer++) {
        packed = copy_ranges(packed, lines[layer].states, sizeof(tj_layer_state), kept[layer]);
    }
    for (int layer = 0; head->magnetised && layer < history->layers; layer++) {
        packed = copy_ranges(packed, lines[layer].fields, sizeof(tj_field_state), kept[layer]);
    }
    for (int layer = 0; history->three_d && layer < history->layers; layer++) {
        packed = copy_ranges(packed, lines[layer].u_phi, sizeof(float), kept[layer]);
    }
}

size_t tj_excerpt_pack(const tj_emitter_history *history, const tj_glimpse *glimpse, char *packed) {
    size_t size = 0;
    for (int index = 0; index < history->tracks * TJ_SHOCKS; index++) {
        if (history->shells[index].count == 0) {
            continue;
        }
        range kept[TJ_MOST_LAYERS][RANGES];
        const heading head = choose(history, glimpse, index, kept);
        if (packed) {
            write_shell(history, &head, kept, packed + size);
        }
        size += packed_size(&head, history->three_d);
    }
    return size;
}

static bool read_shell(tj_emitter_history *history, const heading *head, const char *values) {
    tj_shell_history *shell = &history->shells[head->shell];
    tj_shell_free(shell, history->layers);
    *shell =
        (tj_shell_history){head->samples, .hollow = head->hollow, .mass_power = head->mass_power};
    if (!tj_shell_reserve(shell, history->layers, head->counts, history->three_d,
                          head->magnetised)) {
        return false;
    }
    const size_t bytes = head->states * sizeof *shell->states;
    memcpy(shell->states, values, bytes);
    if (head->magnetised) {
        memcpy(shell->fields, values + bytes, fields_size(head));
    }
    if (history->three_d) {
        memcpy(shell->u_phi, values + bytes + fields_size(head),
               head->states * sizeof *shell->u_phi);
    }
    return tj_shell_index(shell, history->layers);
}

bool tj_excerpt_unpack(tj_emitter_history *history, const char *packed, size_t size) {
    for (size_t done = 0; done < size;) {
        heading head;
        memcpy(&head, packed + done, sizeof head);
        if (!read_shell(history, &head, packed + done + sizeof head)) {
            return false;
        }
        done += packed_size(&head, history->three_d);
    }
    return true;
}
