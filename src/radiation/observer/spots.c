#include "radiation/observer/spots.h"

#include <math.h>
#include <stdlib.h>

#include "base/power.h"
#include "base/units.h"

/* A spot spans at least this much azimuth. */
static const double least_arc = 1e-9;

typedef struct {
    tj_spots *list;
    tj_sight *sight;
    bool absorbing, failed;
} spotting;

/* Where a block's patches are, and then one part of each of its layers. */
typedef struct {
    TJ_ALIGNED double delay[TJ_BLOCK];
    double width[TJ_BLOCK], middle[TJ_BLOCK], azimuth[TJ_BLOCK], arc[TJ_BLOCK];
    /* The cosine of the ray to the normal, in the layer's frame: positive on its near side. */
    double facing[TJ_BLOCK];
    double inner[TJ_BLOCK], outer[TJ_BLOCK], opacity[TJ_BLOCK];
    tj_crossings parts;
} placing;

static void read_patches(const tj_emitters *block, placing *place) {
    for (int i = 0; i < tj_padded(block->count); i++) {
        const tj_patch *patch = block->patch[i < block->count ? i : 0];
        place->delay[i] = patch->delay;
        place->width[i] = patch->delay_to - patch->delay_from;
        place->middle[i] = 0.5 * (patch->delay_from + patch->delay_to);
        place->azimuth[i] = patch->azimuth;
        place->arc[i] = patch->arc;
    }
}

static void place_parts(const tj_emitters *block, placing *place) {
    const double(*at)[TJ_BLOCK] = block->layers.at;
    const double outwards = block->shock == TJ_FORWARD ? 1 : -1; /* the way to the shock */
    tj_crossings *parts = &place->parts;
#pragma omp simd
    for (int i = 0; i < tj_padded(block->count); i++) {
        const double delay = place->delay[i];
        const double r = at[TJ_AT_RADIUS][i];
        const double lag_rate = at[TJ_AT_LAG_RATE][i];
        const double per_rate = 1 / tj_max(lag_rate + at[TJ_AT_SPEED][i] * delay, 1e-30);
        const double facing = (lag_rate - delay) * per_rate;
        const double sin2 = delay * (2 - delay);
        const double thickness = sin2 * tj_min(at[TJ_AT_DEPTH][i] / r * per_rate, 0.5);
        const double centre = sin2 + 2 * facing * (place->middle[i] - delay) +
                              thickness * outwards * (1 - parts->from[i] - parts->to[i]);
        const double half = sqrt(tj_square(facing * place->width[i]) +
                                 tj_square(thickness * (parts->to[i] - parts->from[i])));
        place->facing[i] = facing;
        place->inner[i] = r * r * tj_max(centre - half, 0);
        place->outer[i] = place->inner[i] + 2 * r * r * half;
        parts->path[i] = block->path[i] * place->width[i] / half;
        parts->shockward[i] = facing * outwards;
    }
}

static void add_parts(const spotting *job, const tj_emitters *block, const placing *place,
                      int number) {
    const int sheets = TJ_MOST_PARTS * job->sight->history->layers;
    tj_spot *spot = job->list->spots + job->list->count;
    for (int i = 0; i < block->count; i++) {
        const int behind = TJ_MOST_PARTS * (block->layer + 1) - 1 - number;
        const int inward = block->shock == TJ_FORWARD ? behind : 2 * sheets - 1 - behind;
        const double arc = tj_max(place->arc[i], least_arc);
        spot->inner = place->inner[i];
        spot->outer = place->outer[i];
        spot->from = tj_min(tj_max(place->azimuth[i] - 0.5 * arc, 0), TJ_PI - arc);
        spot->to = spot->from + arc;
        spot->luminosity = block->luminosity[i] * place->parts.escaping[i];
        spot->opacity = place->opacity[i];
        spot->own = block->own[i];
        spot->lacking = block->lacking[i];
        spot->offset = block->offset[i];
        spot->blurred = block->blurred[i];
        spot->surface = place->facing[i] > 0 ? inward : 2 * TJ_SHOCKS * sheets - 1 - inward;
        spot->second_half = block->patch[i]->half < 0;
        spot += (block->luminosity[i] > 0) & (place->parts.to[i] > 0);
    }
    job->list->count = (int)(spot - job->list->spots);
}

static bool make_room(tj_spots *list) {
    if (list->count + TJ_MOST_PARTS * TJ_BLOCK <= list->capacity) {
        return true;
    }
    const int capacity = 2 * list->capacity + 64 * TJ_BLOCK;
    tj_spot *spots = realloc(list->spots, (size_t)capacity * sizeof *spots);
    if (spots) {
        list->spots = spots;
        list->capacity = capacity;
    }
    return spots != NULL;
}

static void add_spots(void *context, const tj_emitters *block) {
    spotting *job = context;
    job->failed = job->failed || !make_room(job->list);
    if (job->failed) {
        return;
    }
    placing place;
    tj_crossings *parts = &place.parts;
    read_patches(block, &place);
    if (!job->absorbing) {
        for (int i = 0; i < TJ_BLOCK; i++) {
            parts->from[i] = place.opacity[i] = 0;
            parts->to[i] = parts->escaping[i] = 1;
        }
        place_parts(block, &place);
        add_parts(job, block, &place, 0);
        return;
    }
    for (int number = 0;
         tj_crossings_divide(parts, &block->layers, &block->gas, block->count, number); number++) {
        place_parts(block, &place);
        tj_crossings_trace(parts, &job->sight->physics[block->shock], &block->layers, &block->gas,
                           block->count);
#pragma omp simd
        for (int i = 0; i < tj_padded(block->count); i++) {
            place.opacity[i] = 1 - tj_exp2(-parts->optical_depth[i] * M_LOG2E);
        }
        add_parts(job, block, &place, number);
    }
}

bool tj_spots_find(tj_spots *list, tj_sight *sight, const tj_light *point, bool absorbing) {
    spotting job = {list, sight, absorbing, false};
    list->count = 0;
    tj_emitters_gather(sight, point, true, add_spots, &job);
    return !job.failed;
}
