#include "radiation/observer/emitters.h"

#include <float.h>
#include <math.h>

#include "base/power.h"
#include "radiation/observer/batch.h"

/* Light goes as the Doppler factor to a power from 5/3 to 2 + p/2, by spectral segment. This one
 * stands for them all in the correction for sideways motion across a patch. */
static const double beaming_power = 2.5;

/* Even slow gas is cut into a few patches, because its near side is seen at a later age. */
static const double widest_core = 4;

/* Most patches are beamed away. The layers at the shock and halfway back are looked at first, and a
 * patch with less than this share of their light is left out of the others. */
static const double faint = 2e-5;

/* The emitters of one point, as they are found. */
typedef struct {
    tj_emitters block;
    tj_batch batch;
    /* The mean and the variance, over the patch, of the transverse W v towards the observer. */
    TJ_ALIGNED double transverse[TJ_BLOCK];
    double variance[TJ_BLOCK];
    double frequency[TJ_BLOCK]; /* the logarithm of the comoving one */
    const tj_sight *sight;
    double log_frequency; /* in the source's frame */
    double probed;        /* the light of the layers that probe */
    tj_emitter_sink sink;
    void *context;
} gathering;

/* From the patch's moments of the direction to the observer, to those of the motion that way. */
static void turn(gathering *found, const tj_departures *from, int count) {
    const tj_batch *batch = &found->batch;
    const double *u_theta = found->block.layers.at[TJ_AT_U_THETA];
#pragma omp simd
    for (int i = 0; i < tj_padded(count); i++) {
        found->transverse[i] = batch->transverse[i] * u_theta[i];
        found->variance[i] = batch->transverse_variance[i] * u_theta[i] * u_theta[i];
    }
    for (int i = 0; found->sight->history->three_d && i < count; i++) {
        const tj_patch *patch = batch->patch[i];
        const tj_track_view *view = batch->view[i];
        const float *u = view->shell->u_phi + (from->early[i] - view->shell->states);
        const double u_phi = (double)u[0] + from->along[i] * (double)(u[1] - u[0]);
        found->transverse[i] += u_phi * patch->round;
        found->variance[i] += u_phi * (u_phi * patch->round_variance +
                                       2 * view->mirror * u_theta[i] * patch->covariance);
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
        hollow[i] = found->batch.view[i]->shell->hollow;
        power[i] = found->batch.view[i]->shell->mass_power;
    }
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double within = tj_power(block->layers.at[TJ_AT_RADIUS][i] / hollow[i], power[i]);
        block->lacking[i] = hollow[i] > 0 ? 1 / tj_max(within - 1, least_swept) : 0;
    }
}

/* Sets all of a block but what needs its spectrum, and leaves in `luminosity` the factor on that.
 */
static void project(gathering *found, const tj_departures *from, int count) {
    const tj_batch *batch = &found->batch;
    tj_emitters *block = &found->block;
    double(*at)[TJ_BLOCK] = block->layers.at;
    const double start = found->sight->history->start;
    const double length = found->sight->units.length;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double delay = from->delay[i];
        const double width = from->lit[i] * (batch->delay_to[i] - batch->delay_from[i]);
        const double solid_angle = from->lit[i] * batch->solid_angle[i];
        const double r = at[TJ_AT_RADIUS][i];
        const double depth = at[TJ_AT_DEPTH][i];
        /* The inverse of the Doppler factor, with the patch's brighter side counting for more. */
        const double mean = at[TJ_AT_SLACK][i] + at[TJ_AT_U_R][i] * delay - found->transverse[i];
        const double spread = 0.5 * (beaming_power + 1) * found->variance[i];
        const double doppler = (mean * mean + spread) / (mean * mean * mean);
        const double arrival_rate =
            tj_max(at[TJ_AT_LAG_RATE][i] + at[TJ_AT_SPEED][i] * delay, (double)FLT_MIN);
        const double seen_depth = depth / arrival_rate;
        const double span = fabs(depth * (1 - delay)) + r * width;
        const double own = 0.5 + (at[TJ_AT_TIME][i] - start) * arrival_rate / span;
        found->frequency[i] = found->log_frequency - tj_log2(doppler);
        block->luminosity[i] = solid_angle * r * r * seen_depth * doppler * doppler;
        block->path[i] = length * seen_depth / doppler;
        block->offset[i] = batch->offset[i] * r;
        block->own[i] = tj_min(tj_max(own, 0), 1);
        block->blurred[i] = fabs(at[TJ_AT_CELL_DEPTH][i] * (1 - delay)) > batch->time ? 1 : 0;
    }
}

/* Passes on one layer of the batch. */
static void shine(gathering *found, tj_departures *from) {
    tj_emitters *block = &found->block;
    const int count = found->batch.count;
    const int lanes = tj_padded(count);
    block->count = count;
    block->layer = from->layer;
    tj_batch_read(&found->batch, from, &block->layers);
    turn(found, from, count);
    find_lacking(found, lanes);
    project(found, from, lanes);
    if (block->layers.magnetised) {
        tj_synchrotron_magnetise(&found->sight->physics[block->shock], &block->layers, lanes);
    }
    tj_synchrotron_emit(&found->sight->physics[block->shock], &block->layers, lanes,
                        found->frequency, &block->gas);
    for (int i = 0; i < lanes; i++) {
        block->luminosity[i] *= block->gas.power[i];
        block->opacity[i] = block->gas.absorption[i] * block->path[i];
    }
    found->sink(found->context, block);
}

/* The layers at the shock and halfway back, whose light each patch keeps. */
static void shine_probes(gathering *found) {
    const tj_batch *batch = &found->batch;
    const double *light = found->block.luminosity;
    tj_departures from[2];
    tj_batch_locate(batch, 0, &from[0]);
    tj_batch_locate(batch, found->sight->history->layers / 2, &from[1]);
    for (int k = 0; k < 2; k++) {
        shine(found, &from[k]);
        for (int i = 0; i < batch->count; i++) {
            batch->patch[i]->probed = light[i] + (k > 0 ? batch->patch[i]->probed : 0);
        }
        found->probed += tj_block_sum(light, batch->count);
    }
}

/* The layers that did not probe. Each is located before the last one is read. */
static void shine_rest(gathering *found) {
    const int layers = found->sight->history->layers;
    tj_departures from[2];
    tj_departures *ready = NULL;
    for (int layer = 1; layer < layers; layer++) {
        if (layer == layers / 2) {
            continue;
        }
        tj_departures *next = ready == from ? from + 1 : from;
        tj_batch_locate(&found->batch, layer, next);
        if (ready) {
            shine(found, ready);
        }
        ready = next;
    }
    if (ready) {
        shine(found, ready);
    }
}

/* Does `work` on the patches that light has arrived from, but those that probed under `least`. */
static void sweep(gathering *found, int views, double least, void (*work)(gathering *)) {
    tj_batch *batch = &found->batch;
    int count = 0;
    for (int k = 0; k < views; k++) {
        const tj_track_view *view = &found->sight->lit[k];
        const double farthest = (batch->time - view->shell->first_lag) / view->shell->first_radius;
        tj_patch *patch = view->rings->patches;
        for (const tj_patch *end = patch + view->rings->count;
             patch < end && patch->delay_from < farthest; patch++) {
            tj_batch_set(batch, count, view, patch);
            count += patch->probed >= least;
            if (count == TJ_BLOCK) {
                batch->count = count;
                work(found);
                count = 0;
            }
        }
    }
    if (count > 0) {
        batch->count = count;
        work(found);
    }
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
    tj_track_view *view = sight->lit;
    for (int image = 0; image < sight->history->tracks * TJ_SIDES; image++) {
        const tj_shell_history *shell =
            &sight->history->shells[image / TJ_SIDES * TJ_SHOCKS + (int)shock];
        for (int sector = 0; sector < sight->sectors; sector++, rings++) {
            if (rings->rings && shell->count > 0 &&
                time >= shell->first_lag + shell->first_radius * rings->nearest) {
                *view++ = (tj_track_view){shell, rings, image % TJ_SIDES == TJ_JET ? 1 : -1,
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

void tj_emitters_gather(tj_sight *sight, const tj_light *point, bool tiled, tj_emitter_sink sink,
                        void *context) {
    gathering found = {.sight = sight,
                       .batch.time = point->time / sight->units.time,
                       .log_frequency = log2(sight->stretch * point->frequency),
                       .sink = sink,
                       .context = context};
    found.block.patch = found.batch.patch;
    for (int shock = 0; shock < sight->shocks; shock++) {
        found.block.shock = (tj_shock_kind)shock;
        found.probed = 0;
        const int views = prepare_views(sight, found.block.shock, found.batch.time, tiled);
        sweep(&found, views, -HUGE_VAL, shine_probes);
        /* On a map, faint gas may hide bright gas, or be all that is left to see. */
        sweep(&found, views, tiled ? 0 : faint * found.probed, shine_rest);
    }
}
