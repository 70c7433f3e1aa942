#include "radiation/observer/sight.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/power.h"
#include "base/units.h"

static const double millijansky = 1e-26;
static const double milliarcsecond = TJ_PI / (180 * 3600e3);

/* Light goes as the Doppler factor to a power from 5/3 to 2 + p/2, by spectral segment. This one
 * stands for them all in the correction for sideways motion across a patch. */
static const double beaming_power = 2.5;

/* Even slow gas is cut into a few patches, because its near side is seen at a later age. */
static const double widest_core = 4;

static const double ring_ratio = 1.15;

/* Most patches are beamed away. The layers at the shock and halfway back are looked at first, and a
 * patch with less than this share of their light is left out of the others. */
static const double faint = 2e-5;

enum { JET, COUNTER_JET, SIDES };

/* The emitters of one point, as they are found. */
typedef struct {
    tj_emitters block;
    TJ_ALIGNED tj_layer_state states[TJ_BLOCK];
    double solid_angle[TJ_BLOCK], delay[TJ_BLOCK], width[TJ_BLOCK];
    /* The mean and the variance, over the patch, of the transverse W v towards the observer. */
    double transverse[TJ_BLOCK], variance[TJ_BLOCK];
    const tj_sight *sight;
    double time, log_frequency; /* in the source's frame */
    double probed;              /* the light so far */
    double least; /* that a patch must have shown; negative while they are being probed */
    tj_emitter_sink sink;
    void *context;
} gathering;

tj_observer_units tj_observer_units_of(const tj_radiation_config *config) {
    const double scale = cbrt(config->energy_scale / config->density_scale);
    const double stretch = 1 + config->redshift;
    const double distance = config->distance;
    return (tj_observer_units){.time = stretch * scale * TJ_UNIT_TIME,
                               .length = scale * TJ_UNIT_LENGTH,
                               .angle = scale * stretch * stretch / distance / milliarcsecond,
                               .flux = stretch * scale * scale * scale * TJ_UNIT_LENGTH /
                                       (4 * TJ_PI * distance * distance) / millijansky};
}

static int views_of(const tj_sight *sight) {
    return sight->history->tracks * SIDES * sight->sectors;
}

static void free_rings(const tj_sight *sight, tj_rings *rings) {
    for (int k = 0; rings && k < views_of(sight); k++) {
        tj_rings_free(&rings[k]);
    }
    free(rings);
}

/* NULL if memory runs out. */
static tj_rings *make_rings(const tj_sight *sight, double ratio) {
    const tj_emitter_history *history = sight->history;
    tj_rings *all = calloc((size_t)views_of(sight), sizeof *all);
    bool made = all != NULL;
    for (int image = 0; made && image < history->tracks * SIDES; image++) {
        tj_sector sectors[TJ_MOST_SECTORS];
        const int count =
            tj_sectors_of(history->extents[image / SIDES], image % SIDES == COUNTER_JET,
                          sight->theta_obs, sight->phi_obs, sectors);
        for (int k = 0; made && image % SIDES < sight->sides && k < count; k++) {
            made = tj_rings_init(&all[image * sight->sectors + k], &sectors[k], ratio);
        }
    }
    if (!made) {
        free_rings(sight, all);
        return NULL;
    }
    return all;
}

bool tj_sight_tile(tj_sight *sight, double ratio) {
    if (!sight->tiles) {
        sight->tiles = make_rings(sight, ratio);
    }
    return sight->tiles != NULL;
}

tj_sight *tj_sight_alloc(const tj_emitter_history *history, const tj_radiation_config *config,
                         double theta_obs) {
    tj_sight *sight = malloc(sizeof *sight);
    if (!sight) {
        return NULL;
    }
    sight->history = history;
    sight->units = tj_observer_units_of(config);
    sight->stretch = 1 + config->redshift;
    sight->sides = config->counter_jet && history->half ? SIDES : 1;
    sight->shocks = config->reverse_shock ? TJ_SHOCKS : 1;
    sight->sectors = history->three_d ? TJ_MOST_SECTORS : 1;
    sight->missed_medium = config->missed_medium;
    sight->theta_obs = theta_obs;
    sight->phi_obs = config->phi_obs;
    sight->rings = make_rings(sight, ring_ratio);
    sight->tiles = NULL;
    sight->guesses = calloc((size_t)views_of(sight) * TJ_SHOCKS, sizeof *sight->guesses);
    if (!sight->rings || !sight->guesses) {
        tj_sight_free(sight);
        return NULL;
    }
    for (int shock = 0; shock < sight->shocks; shock++) {
        tj_synchrotron_init(&sight->physics[shock], config, (tj_shock_kind)shock);
    }
    return sight;
}

void tj_sight_free(tj_sight *sight) {
    if (!sight) {
        return;
    }
    free_rings(sight, sight->rings);
    free_rings(sight, sight->tiles);
    free(sight->guesses);
    free(sight);
}

/* Sets all of a block but what needs its spectrum, and leaves in `luminosity` the factor on that.
 */
static void project(gathering *found, int count) {
    tj_emitters *block = &found->block;
    float(*at)[TJ_BLOCK] = block->layers.at;
    const double start = found->sight->history->start;
    const double length = found->sight->units.length;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double delay = found->delay[i];
        const double r = (double)at[TJ_AT_RADIUS][i];
        const double depth = (double)at[TJ_AT_DEPTH][i];
        /* The inverse of the Doppler factor, with the patch's brighter side counting for more. */
        const double mean =
            (double)at[TJ_AT_SLACK][i] + (double)at[TJ_AT_U_R][i] * delay - found->transverse[i];
        const double spread = 0.5 * (beaming_power + 1) * found->variance[i];
        const double doppler = (mean * mean + spread) / (mean * mean * mean);
        const double arrival_rate = tj_max(
            (double)at[TJ_AT_LAG_RATE][i] + (double)at[TJ_AT_SPEED][i] * delay, (double)FLT_MIN);
        const double seen_depth = depth / arrival_rate;
        const double span = fabs(depth * (1 - delay)) + r * found->width[i];
        const double own = 0.5 + ((double)at[TJ_AT_TIME][i] - start) * arrival_rate / span;
        block->frequency[i] = found->log_frequency - tj_log2(doppler);
        block->luminosity[i] = found->solid_angle[i] * r * r * seen_depth * doppler * doppler;
        block->path[i] = length * seen_depth / doppler;
        block->offset[i] *= r;
        block->own[i] = tj_min(tj_max(own, 0), 1);
        block->blurred[i] =
            fabs((double)at[TJ_AT_CELL_DEPTH][i] * (1 - delay)) > found->time ? 1 : 0;
    }
}

static void flush(gathering *found) {
    tj_emitters *block = &found->block;
    const int count = block->count;
    if (count == 0) {
        return;
    }
    for (int i = 0; i < count; i++) {
        TJ_UNROLLED
        for (int field = 0; field < TJ_AT_FIELDS; field++) {
            block->layers.at[field][i] = found->states[i].at[field];
        }
    }
    project(found, count);
    TJ_ALIGNED double power[TJ_BLOCK];
    tj_synchrotron_emit(&found->sight->physics[block->shock], &block->layers, count,
                        block->frequency, power, block->opacity);
    for (int i = 0; i < count; i++) {
        block->luminosity[i] *= power[i];
        block->opacity[i] *= block->path[i];
    }
    for (int i = 0; found->least < 0 && i < count; i++) {
        block->patch[i]->probed += block->luminosity[i];
        found->probed += block->luminosity[i];
    }
    found->sink(found->context, block);
    block->count = 0;
}

TJ_INLINE float arrival(const tj_layer_state *state, float delay) {
    return state->at[TJ_AT_LAG] + state->at[TJ_AT_RADIUS] * delay;
}

/* The last sample whose light has arrived by `time`, which must lie between those of the first and
 * the last. It gallops from `guess`. */
TJ_INLINE int seen_sample(const tj_layer_state *line, int count, float delay, float time,
                          int guess) {
    int low = guess;
    int high = guess + 1;
    for (int step = 1; arrival(&line[low], delay) > time; step *= 2) {
        high = low;
        low = low > step ? low - step : 0;
    }
    for (int step = 1; arrival(&line[high], delay) <= time; step *= 2) {
        low = high;
        high = high + step < count ? high + step : count - 1;
    }
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        const bool arrived = arrival(&line[middle], delay) <= time;
        low = arrived ? middle : low;
        high = arrived ? high : middle;
    }
    return low;
}

/* The mass of the medium in a shell's hollow, over that from there to `radius`. */
TJ_INLINE double lacking_at(const tj_shell_history *shell, double radius) {
    const double least_swept = 1e-3;
    const double within = tj_exp2(shell->mass_power * tj_log2(radius / shell->hollow));
    return 1 / tj_max(within - 1, least_swept);
}

/* Adds an emitter for each patch of one layer. Returns the sample that its nearest is seen at. */
static int gather_layer(gathering *found, const tj_shell_history *shell, int layer,
                        const tj_rings *rings, double mirror, int guess) {
    const tj_layer_state *line = shell->states + (ptrdiff_t)layer * shell->count;
    const float time = (float)found->time;
    /* Beyond this delay, the layer's first light has yet to arrive. */
    const double edge = (double)((time - line->at[TJ_AT_LAG]) / line->at[TJ_AT_RADIUS]);
    const bool hollow = found->sight->missed_medium && shell->hollow > 0;
    int sample = guess;
    for (tj_patch *patch = rings->patches; patch < rings->patches + rings->count; patch++) {
        if (patch->probed < found->least) {
            continue;
        }
        const double width = patch->delay_to - patch->delay_from;
        const double share = patch->delay_to <= edge ? 1 : (edge - patch->delay_from) / width;
        const double place = patch->delay - (1 - share) * (patch->delay - patch->delay_from);
        const float delay = (float)place;
        if (share <= 0 || time < arrival(line, delay)) {
            break;
        }
        if (time >= arrival(line + shell->count - 1, delay)) {
            continue;
        }
        sample = seen_sample(line, shell->count, delay, time, sample);
        guess = patch == rings->patches ? sample : guess;
        const tj_layer_state *early = &line[sample];
        const float before = arrival(early, delay);
        const float along = (time - before) / (arrival(early + 1, delay) - before);
        const int i = found->block.count++;
#pragma omp simd
        for (int field = 0; field < TJ_AT_FIELDS; field++) {
            found->states[i].at[field] =
                early->at[field] + along * (early[1].at[field] - early->at[field]);
        }
        found->solid_angle[i] = share * patch->solid_angle;
        found->delay[i] = place;
        found->width[i] = share * width;
        const double u_theta =
            mirror * (double)(early->at[TJ_AT_U_THETA] +
                              along * (early[1].at[TJ_AT_U_THETA] - early->at[TJ_AT_U_THETA]));
        found->transverse[i] = u_theta * patch->transverse;
        found->variance[i] = u_theta * u_theta * patch->transverse_variance;
        if (shell->u_phi) {
            const float *u = shell->u_phi + (early - shell->states);
            const double u_phi = (double)(u[0] + along * (u[1] - u[0]));
            found->transverse[i] += u_phi * patch->round;
            found->variance[i] +=
                u_phi * (u_phi * patch->round_variance + 2 * u_theta * patch->covariance);
        }
        found->block.lacking[i] =
            hollow ? lacking_at(shell, (double)found->states[i].at[TJ_AT_RADIUS]) : 0;
        found->block.offset[i] = patch->offset;
        found->block.patch[i] = patch;
        found->block.layer[i] = layer;
        if (found->block.count == TJ_BLOCK) {
            flush(found);
        }
    }
    return guess;
}

/* The delay within which neither the Doppler factor nor the arrival time changes much, for the
 * layer at the shock where it is nearest to the line of sight. Gas that has only just lit up is
 * seen in less. */
static double core_of(const tj_shell_history *shell, double nearest, double time, int *guess) {
    const tj_layer_state *line = shell->states;
    const float delay = (float)nearest;
    if ((float)time < arrival(line, delay)) {
        *guess = 0;
    } else if ((float)time >= arrival(line + shell->count - 1, delay)) {
        *guess = shell->count - 2;
    } else {
        *guess = seen_sample(line, shell->count, delay, (float)time, *guess);
    }
    const float *at = line[*guess].at;
    const float beam = at[TJ_AT_SLACK] / (fabsf(at[TJ_AT_U_R]) + FLT_EPSILON);
    const float lit = (float)time - arrival(line, delay);
    const float span =
        lit > 0 ? fminf(lit + at[TJ_AT_RADIUS] * delay, at[TJ_AT_LAG]) : at[TJ_AT_LAG];
    return tj_min((double)fminf(beam, span / at[TJ_AT_RADIUS]), widest_core);
}

/* Cuts a view into patches, and returns the sample at which it is seen. */
static int prepare_view(const gathering *found, const tj_shell_history *shell, tj_rings *rings,
                        bool tiled, int guess) {
    const double core = core_of(shell, rings->nearest, found->time, &guess);
    (tiled ? tj_rings_tile : tj_rings_cut)(rings, core);
    for (int k = 0; k < rings->count; k++) {
        rings->patches[k].probed = 0;
    }
    return guess;
}

/* Either the layers that probe, or all the others. */
static void gather_views(gathering *found, tj_sight *sight, bool tiled) {
    const tj_emitter_history *history = sight->history;
    const int shock = (int)found->block.shock;
    const bool probing = found->least < 0;
    for (int view = 0; view < views_of(sight); view++) {
        const int image = view / sight->sectors;
        const tj_shell_history *shell = &history->shells[image / SIDES * TJ_SHOCKS + shock];
        tj_rings *rings = (tiled ? sight->tiles : sight->rings) + view;
        int *first_guess = &sight->guesses[view * TJ_SHOCKS + shock];
        if (!rings->rings || shell->count == 0) {
            continue;
        }
        if (probing) {
            *first_guess = prepare_view(found, shell, rings, tiled, *first_guess);
        }
        bool bright = false;
        for (int k = 0; k < rings->count; k++) {
            bright = bright || rings->patches[k].probed >= found->least;
        }
        for (int layer = 0, guess = *first_guess; bright && layer < history->layers; layer++) {
            if (probing == (layer == 0 || layer == history->layers / 2)) {
                guess =
                    gather_layer(found, shell, layer, rings, image % SIDES == JET ? 1 : -1, guess);
            }
        }
    }
    flush(found);
}

void tj_sight_gather(tj_sight *sight, const tj_light *point, bool tiled, tj_emitter_sink sink,
                     void *context) {
    gathering found;
    found.sight = sight;
    found.time = point->time / sight->units.time;
    found.log_frequency = log2(sight->stretch * point->frequency);
    found.sink = sink;
    found.context = context;
    found.block.count = 0;
    for (int shock = 0; shock < sight->shocks; shock++) {
        found.block.shock = (tj_shock_kind)shock;
        found.probed = 0;
        found.least = -1;
        gather_views(&found, sight, tiled);
        /* On a map, faint gas may hide bright gas, or be all that is left to see. */
        found.least = tiled ? 0 : faint * found.probed;
        gather_views(&found, sight, tiled);
    }
}
