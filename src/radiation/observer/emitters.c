#include "radiation/observer/emitters.h"

#include <float.h>
#include <math.h>

#include "base/power.h"

/* Light goes as the Doppler factor to a power from 5/3 to 2 + p/2, by spectral segment. This one
 * stands for them all in the correction for sideways motion across a patch. */
static const double beaming_power = 2.5;

/* Even slow gas is cut into a few patches, because its near side is seen at a later age. */
static const double widest_core = 4;

/* Most patches are beamed away. The layers at the shock and halfway back are looked at first, and a
 * patch with less than this share of their light is left out of the others. */
static const double faint = 2e-5;

/* The emitters of one point, as they are found. Each step is taken for a whole block before the
 * next, so that the processor waits for many emitters' memory at once. Only the stored states are
 * in single precision: the light must be smooth in the time and the angle, for an optimiser. */
typedef struct {
    tj_emitters block;
    TJ_ALIGNED tj_layer_state early[TJ_BLOCK]; /* the samples between which the light set out */
    tj_layer_state late[TJ_BLOCK];
    double delay[TJ_BLOCK], width[TJ_BLOCK], solid_angle[TJ_BLOCK]; /* of the part that is lit */
    /* The mean and the variance, over the patch, of the transverse W v towards the observer. */
    double transverse[TJ_BLOCK], variance[TJ_BLOCK];
    double frequency[TJ_BLOCK]; /* the logarithm of the comoving one */
    double mirror[TJ_BLOCK];
    double along[TJ_BLOCK]; /* from the last sample that has arrived to the next */
    unsigned sample[TJ_BLOCK];
    const tj_shell_history *shell[TJ_BLOCK];
    const tj_sight *sight;
    double time, log_frequency; /* in the source's frame */
    double probed;              /* the light so far */
    double least; /* that a patch must have shown; negative while they are being probed */
    tj_emitter_sink sink;
    void *context;
} gathering;

/* Finds the samples between which each emitter's light set out. */
static void search(gathering *found, int count) {
    const tj_worldline *const *line = found->block.line;
    const float time = (float)found->time;
    TJ_ALIGNED float delay[TJ_BLOCK];
    for (int i = 0; i < TJ_BLOCK; i++) {
        delay[i] = (float)found->delay[i];
    }
    for (int i = 0; i < count; i++) {
        found->sample[i] = tj_worldline_page(line[i], delay[i], time);
    }
    for (int i = 0; i < count; i++) {
        found->sample[i] = tj_worldline_sample(line[i], found->sample[i], delay[i], time);
    }
    for (int i = 0; i < count; i++) {
        const tj_layer_state *early = line[i]->states + found->sample[i];
        found->early[i] = early[0];
        found->late[i] = early[1];
    }
}

/* Sets each emitter's state to that at which its light set out. One that the record has ended for
 * is dark. */
static void interpolate(gathering *found, int count) {
    tj_emitters *block = &found->block;
    const double time = found->time;
    TJ_ALIGNED double passed[TJ_BLOCK] = {0};
    const int lanes = 2 * tj_padded((count + 1) / 2); /* a vector holds twice as many floats */
    for (int i = 0; i < lanes; i++) {
        const float *early = found->early[i].at;
        const float *late = found->late[i].at;
        const double before =
            (double)early[TJ_AT_LAG] + (double)early[TJ_AT_RADIUS] * found->delay[i];
        const double after = (double)late[TJ_AT_LAG] + (double)late[TJ_AT_RADIUS] * found->delay[i];
        const double interval = tj_max(after - before, DBL_MIN);
        const double along = tj_min(tj_max(time, before) - before, interval) / interval;
        TJ_UNROLLED for (int field = 0; field < TJ_AT_FIELDS; field++) {
            const double first = (double)early[field];
            block->layers.at[field][i] = first + along * ((double)late[field] - first);
        }
        found->along[i] = along;
        passed[i] = time >= after ? 1 : 0;
    }
    const int last = tj_last_marked(passed, count);
    for (int i = 0; i <= last; i++) {
        if (passed[i] > 0 && (int)found->sample[i] + 2 == block->line[i]->count) {
            found->solid_angle[i] = 0;
        }
    }
}

/* From the patch's moments of the direction to the observer, to those of the motion that way. */
static void turn(gathering *found, int count) {
    tj_emitters *block = &found->block;
    double *u_theta = block->layers.at[TJ_AT_U_THETA];
#pragma omp simd
    for (int i = 0; i < tj_padded(count); i++) {
        u_theta[i] *= found->mirror[i];
        found->transverse[i] *= u_theta[i];
        found->variance[i] *= u_theta[i] * u_theta[i];
    }
    for (int i = 0; found->sight->history->three_d && i < count; i++) {
        const tj_patch *patch = block->patch[i];
        const float *u = block->line[i]->u_phi + found->sample[i];
        const double u_phi = (double)u[0] + found->along[i] * (double)(u[1] - u[0]);
        found->transverse[i] += u_phi * patch->round;
        found->variance[i] +=
            u_phi * (u_phi * patch->round_variance + 2 * u_theta[i] * patch->covariance);
    }
}

/* The mass of the medium in each shell's hollow, over that from there to the emitter. */
static void find_lacking(gathering *found, int count) {
    const double least_swept = 1e-3;
    tj_emitters *block = &found->block;
    if (!found->sight->missed_medium) {
        memset(block->lacking, 0, sizeof block->lacking);
        return;
    }
    TJ_ALIGNED double hollow[TJ_BLOCK];
    TJ_ALIGNED double power[TJ_BLOCK];
    for (int i = 0; i < count; i++) {
        hollow[i] = found->shell[i]->hollow;
        power[i] = found->shell[i]->mass_power;
    }
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double within = tj_power(block->layers.at[TJ_AT_RADIUS][i] / hollow[i], power[i]);
        block->lacking[i] = hollow[i] > 0 ? 1 / tj_max(within - 1, least_swept) : 0;
    }
}

/* Sets all of a block but what needs its spectrum, and leaves in `luminosity` the factor on that.
 */
static void project(gathering *found, int count) {
    tj_emitters *block = &found->block;
    double(*at)[TJ_BLOCK] = block->layers.at;
    const double start = found->sight->history->start;
    const double length = found->sight->units.length;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double delay = found->delay[i];
        const double r = at[TJ_AT_RADIUS][i];
        const double depth = at[TJ_AT_DEPTH][i];
        /* The inverse of the Doppler factor, with the patch's brighter side counting for more. */
        const double mean = at[TJ_AT_SLACK][i] + at[TJ_AT_U_R][i] * delay - found->transverse[i];
        const double spread = 0.5 * (beaming_power + 1) * found->variance[i];
        const double doppler = (mean * mean + spread) / (mean * mean * mean);
        const double arrival_rate =
            tj_max(at[TJ_AT_LAG_RATE][i] + at[TJ_AT_SPEED][i] * delay, (double)FLT_MIN);
        const double seen_depth = depth / arrival_rate;
        const double span = fabs(depth * (1 - delay)) + r * found->width[i];
        const double own = 0.5 + (at[TJ_AT_TIME][i] - start) * arrival_rate / span;
        found->frequency[i] = found->log_frequency - tj_log2(doppler);
        block->luminosity[i] = found->solid_angle[i] * r * r * seen_depth * doppler * doppler;
        block->path[i] = length * seen_depth / doppler;
        block->offset[i] *= r;
        block->own[i] = tj_min(tj_max(own, 0), 1);
        block->blurred[i] = fabs(at[TJ_AT_CELL_DEPTH][i] * (1 - delay)) > found->time ? 1 : 0;
    }
}

static void flush(gathering *found) {
    tj_emitters *block = &found->block;
    const int count = block->count;
    if (count == 0) {
        return;
    }
    search(found, count);
    interpolate(found, count);
    turn(found, count);
    find_lacking(found, count);
    const int lanes = tj_padded(count);
    project(found, lanes);
    tj_synchrotron_emit(&found->sight->physics[block->shock], &block->layers, lanes,
                        found->frequency, &block->gas);
    for (int i = 0; i < lanes; i++) {
        block->luminosity[i] *= block->gas.power[i];
        block->opacity[i] = block->gas.absorption[i] * block->path[i];
    }
    for (int i = 0; found->least < 0 && i < count; i++) {
        block->patch[i]->probed += block->luminosity[i];
    }
    found->probed += found->least < 0 ? tj_block_sum(block->luminosity, count) : 0;
    found->sink(found->context, block);
    block->count = 0;
}

/* Adds an emitter for each of some patches of one layer, as far as it is lit. */
static void gather_layer(gathering *found, const tj_view *view, int layer, tj_patch *first,
                         const tj_patch *end) {
    tj_emitters *block = &found->block;
    const tj_shell_history *shell = view->shell;
    const tj_worldline *line = &shell->lines[layer];
    /* At a delay of this over the first radius, the layer's first light is only just arriving. */
    const double lead = found->time - line->first_lag;
    const double radius = line->first_radius;
    const double least = found->least;
    const double mirror = view->mirror;
    int i = block->count;
    for (tj_patch *patch = first; patch < end; patch++) {
        if (patch->probed < least) {
            continue;
        }
        double delay = patch->delay;
        double width = patch->delay_to - patch->delay_from;
        double solid_angle = patch->solid_angle;
        if (patch->delay_to * radius > lead) {
            const double share = (lead / radius - patch->delay_from) / width;
            if (!(share > 0)) {
                break;
            }
            delay = patch->delay_from + share * (delay - patch->delay_from);
            width *= share;
            solid_angle *= share;
        }
        found->delay[i] = delay;
        found->width[i] = width;
        found->solid_angle[i] = solid_angle;
        found->transverse[i] = patch->transverse;
        found->variance[i] = patch->transverse_variance;
        found->mirror[i] = mirror;
        found->shell[i] = shell;
        block->offset[i] = patch->offset;
        block->patch[i] = patch;
        block->line[i] = line;
        if (++i == TJ_BLOCK) {
            block->count = i;
            flush(found);
            i = 0;
        }
    }
    block->count = i;
}

/* The delay within which neither the Doppler factor nor the arrival time changes much, for the
 * layer at the shock where it is nearest to the line of sight. Gas that has only just lit up is
 * seen in less. */
static double core_of(const tj_shell_history *shell, double nearest, double time) {
    const unsigned page = tj_worldline_page(shell->lines, (float)nearest, (float)time);
    const unsigned sample = tj_worldline_sample(shell->lines, page, (float)nearest, (float)time);
    const float *at = shell->states[sample].at;
    const double radius = (double)at[TJ_AT_RADIUS];
    const double lag = (double)at[TJ_AT_LAG];
    const double beam = (double)(at[TJ_AT_SLACK] / (fabsf(at[TJ_AT_U_R]) + FLT_EPSILON));
    const double lit = time - (shell->lines->first_lag + shell->lines->first_radius * nearest);
    const double span = lit > 0 ? tj_min(lit + radius * nearest, lag) : lag;
    return tj_min(tj_min(beam, span / radius), widest_core);
}

/* Lists the views that some light has arrived from, cuts them into patches, and counts them. */
static int prepare_views(tj_sight *sight, tj_shock_kind shock, double time, bool tiled) {
    tj_rings *rings = tiled ? sight->tiles : sight->rings;
    tj_view *view = sight->lit;
    for (int image = 0; image < sight->history->tracks * TJ_SIDES; image++) {
        const tj_shell_history *shell =
            &sight->history->shells[image / TJ_SIDES * TJ_SHOCKS + (int)shock];
        for (int sector = 0; sector < sight->sectors; sector++, rings++) {
            if (rings->rings && shell->count > 0 &&
                time >= shell->first_lag + shell->first_radius * rings->nearest) {
                *view++ = (tj_view){shell, rings, image % TJ_SIDES == TJ_JET ? 1 : -1,
                                    core_of(shell, rings->nearest, time)};
            }
        }
    }
    const int count = (int)(view - sight->lit);
    for (view = sight->lit; view < sight->lit + count; view++) {
        (tiled ? tj_rings_tile : tj_rings_cut)(view->rings, view->core);
    }
    return count;
}

static void probe(gathering *found, const tj_view *view) {
    tj_patch *first = view->rings->patches;
    const tj_patch *end = first + view->rings->count;
    for (tj_patch *patch = first; patch < end; patch++) {
        patch->probed = 0;
    }
    gather_layer(found, view, 0, first, end);
    gather_layer(found, view, found->sight->history->layers / 2, first, end);
}

/* The layers that did not probe. */
static void gather_rest(gathering *found, const tj_view *view) {
    const int layers = found->sight->history->layers;
    tj_patch *first = view->rings->patches;
    const tj_patch *end = first + view->rings->count;
    while (first < end && first->probed < found->least) {
        first++;
    }
    while (first < end && end[-1].probed < found->least) {
        end--;
    }
    for (int layer = 1; first < end && layer < layers; layer++) {
        if (layer != layers / 2) {
            gather_layer(found, view, layer, first, end);
        }
    }
}

void tj_emitters_gather(tj_sight *sight, const tj_light *point, bool tiled, tj_emitter_sink sink,
                        void *context) {
    gathering found = {.sight = sight,
                       .time = point->time / sight->units.time,
                       .log_frequency = log2(sight->stretch * point->frequency),
                       .sink = sink,
                       .context = context};
    for (int shock = 0; shock < sight->shocks; shock++) {
        found.block.shock = (tj_shock_kind)shock;
        found.probed = 0;
        found.least = -1;
        const int views = prepare_views(sight, found.block.shock, found.time, tiled);
        for (int k = 0; k < views; k++) {
            probe(&found, &sight->lit[k]);
        }
        flush(&found);
        /* On a map, faint gas may hide bright gas, or be all that is left to see. */
        found.least = tiled ? 0 : faint * found.probed;
        for (int k = 0; k < views; k++) {
            gather_rest(&found, &sight->lit[k]);
        }
        flush(&found);
    }
}
