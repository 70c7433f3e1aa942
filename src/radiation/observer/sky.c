#include "radiation/observer/sky.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/power.h"
#include "base/units.h"

enum { MOST_PIXELS_ACROSS = 512 };

/* From one ring of patches to the next, the delay grows by this over the number of the map's rings.
 */
static const double ring_growth = 6;

/* The map leaves out the outermost emitters, as long as they have this little of the light. */
static const double negligible = 1e-7;

/* An emitter on the sky: a part of a ring. */
typedef struct {
    double inner, outer; /* squares of radii */
    double from, to;     /* azimuths */
    double luminosity;   /* what gets out of it */
    double opacity;      /* the share of the light from behind that it stops */
    double own, lacking, offset, blurred;
    bool second_half;
    int surface, next; /* the next one of the same surface, or -1 */
} spot;

typedef struct {
    tj_sight *sight;
    bool absorbing, failed;
    spot *spots;
    int count, capacity;
} spot_list;

/* One surface on a pixel, and the light from there that gets through those before it. */
typedef struct {
    double cover, stopped; /* sums over its spots of the share of the pixel, and of its light */
    double clear;          /* the share of the light that passes the earlier surfaces */
    double seen;           /* and of this surface's own light */
} pixel;

/* The pixels that a spot touches in one direction, and its share of each. */
typedef struct {
    int first, count;
    double share[MOST_PIXELS_ACROSS];  /* of the pixel */
    double weight[MOST_PIXELS_ACROSS]; /* of the spot */
} footprint;

/* The pixels that a surface may have touched: those from the first of each pair to the second. */
typedef struct {
    int rings[2], sectors[2];
} box;

double tj_sky_azimuth(const tj_sky *sky, double sector) {
    return TJ_PI * tj_square(sector / sky->sectors);
}

/* The spot of one part of an emitter's layer. The parts are counted from the oldest. */
static spot spot_of(const spot_list *list, const tj_emitters *block, int i, int number,
                    tj_crossing part) {
    const tj_patch *patch = block->patch[i];
    const float(*at)[TJ_BLOCK] = block->layers.at;
    const bool forward = block->shock == TJ_FORWARD;
    const double r2 = tj_square((double)at[TJ_AT_RADIUS][i]);
    const double lag_rate = (double)at[TJ_AT_LAG_RATE][i];
    const double arrival_rate = tj_max(lag_rate + (double)at[TJ_AT_SPEED][i] * patch->delay, 1e-30);
    /* The cosine of the ray to the normal, in the layer's frame: positive on its near side. */
    const double facing = (lag_rate - patch->delay) / arrival_rate;
    const double sin2 = patch->delay * (2 - patch->delay);
    const double width = patch->delay_to - patch->delay_from;
    const double middle = 0.5 * (patch->delay_from + patch->delay_to);
    const double thickness =
        sin2 * tj_min((double)(at[TJ_AT_DEPTH][i] / at[TJ_AT_RADIUS][i]) / arrival_rate, 0.5);
    const double outward = (forward ? 1 : -1) * (1 - part.from - part.to);
    const double centre = r2 * (sin2 + 2 * facing * (middle - patch->delay) + thickness * outward);
    const double half = r2 * hypot(facing * width, thickness * (part.to - part.from));
    const double copies = patch->half == 0 ? 2 : 1;
    const double arc = tj_min(patch->solid_angle / (copies * width), TJ_PI);
    const double from = tj_min(patch->azimuth, TJ_PI - arc);
    const double inner = tj_max(centre - half, 0);

    const int sheets = TJ_MOST_PARTS * list->sight->history->layers;
    const int behind = TJ_MOST_PARTS * (block->layer[i] + 1) - 1 - number;
    const int inward = forward ? behind : 2 * sheets - 1 - behind;
    if (list->absorbing) {
        const double slant = r2 * patch->solid_angle / (copies * half * arc);
        const tj_ray ray = {block->frequency[i], block->path[i] * slant, (facing > 0) == forward};
        tj_synchrotron_cross(&list->sight->physics[block->shock], &block->layers, i, ray, &part);
    }
    return (spot){.inner = inner,
                  .outer = inner + 2 * half,
                  .from = from,
                  .to = from + arc,
                  .luminosity = block->luminosity[i] * part.escaping,
                  .opacity = -expm1(-part.optical_depth),
                  .own = block->own[i],
                  .lacking = block->lacking[i],
                  .offset = block->offset[i],
                  .blurred = block->blurred[i],
                  .second_half = patch->half<0, .surface = facing> 0
                                     ? inward
                                     : 2 * TJ_SHOCKS * sheets - 1 - inward};
}

static void add_spots(void *context, const tj_emitters *block) {
    spot_list *list = context;
    if (!list->failed && list->count + TJ_MOST_PARTS * block->count > list->capacity) {
        list->capacity = 2 * list->capacity + 16 * TJ_BLOCK;
        spot *spots = realloc(list->spots, (size_t)list->capacity * sizeof *spots);
        list->failed = spots == NULL;
        list->spots = spots ? spots : list->spots;
    }
    for (int i = 0; !list->failed && i < block->count; i++) {
        tj_crossing parts[TJ_MOST_PARTS] = {{.to = 1, .escaping = 1}};
        const int count = list->absorbing
                              ? tj_synchrotron_divide(&list->sight->physics[block->shock],
                                                      &block->layers, i, block->frequency[i], parts)
                              : 1;
        for (int k = 0; block->luminosity[i] > 0 && k < count; k++) {
            list->spots[list->count++] = spot_of(list, block, i, k, parts[k]);
        }
    }
}

static double map_radius(const spot_list *list) {
    double total = 0;
    for (int k = 0; k < list->count; k++) {
        total += list->spots[k].luminosity;
    }
    double outermost = 0;
    for (int k = 0; k < list->count; k++) {
        if (list->spots[k].luminosity > negligible * total) {
            outermost = tj_max(outermost, list->spots[k].outer);
        }
    }
    return sqrt(outermost);
}

/* In both directions, the edge of pixel k is at k^2 in units of the first's width. */
static void find_footprint(double from, double to, int pixels, footprint *print) {
    const double limit = tj_square(pixels);
    const double begin = tj_min(from, limit - 1);
    const double end = tj_max(tj_min(to, limit), begin * (1 + 1e-9) + 1e-30);
    print->first = (int)sqrt(begin);
    print->count = 0;
    for (int k = print->first; k < pixels && k * k < end; k++) {
        const double overlap = tj_min(end, tj_square(k + 1)) - tj_max(begin, tj_square(k));
        print->share[print->count] = overlap / (2 * k + 1);
        print->weight[print->count++] = overlap / (end - begin);
    }
}

static void find_pixels(const tj_sky *sky, const spot *light, footprint *rings,
                        footprint *sectors) {
    const double per_area = tj_square(sky->rings / sky->radius);
    const double per_azimuth = tj_square(sky->sectors) / TJ_PI;
    find_footprint(light->inner * per_area, light->outer * per_area, sky->rings, rings);
    find_footprint(light->from * per_azimuth, light->to * per_azimuth, sky->sectors, sectors);
}

static void widen(int range[2], const footprint *print) {
    range[0] = print->first < range[0] ? print->first : range[0];
    range[1] = print->first + print->count > range[1] ? print->first + print->count : range[1];
}

static void cover(const tj_sky *sky, const spot *light, pixel *map, box *touched) {
    footprint rings;
    footprint sectors;
    find_pixels(sky, light, &rings, &sectors);
    widen(touched->rings, &rings);
    widen(touched->sectors, &sectors);
    for (int j = 0; j < rings.count; j++) {
        pixel *row = map + (ptrdiff_t)(rings.first + j) * sky->sectors + sectors.first;
        for (int k = 0; k < sectors.count; k++) {
            row[k].cover += rings.share[j] * sectors.share[k];
            row[k].stopped += rings.share[j] * sectors.share[k] * light->opacity;
        }
    }
}

/* The spots of a surface lie side by side until they cover a pixel, and then one behind another. */
static void settle(pixel *map, int pixels) {
    for (pixel *here = map; here < map + pixels; here++) {
        double stopped = here->stopped;
        here->seen = here->clear;
        if (here->cover > 1 && stopped > 1e-6) {
            stopped = 1 - tj_power(tj_max(1 - stopped / here->cover, 0), here->cover);
            here->seen *= stopped / here->stopped;
        }
        here->clear *= tj_max(1 - stopped, 0);
        here->cover = here->stopped = 0;
    }
}

static void collect(const tj_sky *sky, const spot *light, const pixel *map, tj_light_sums *sums) {
    footprint rings;
    footprint sectors;
    find_pixels(sky, light, &rings, &sectors);
    double seen = 0;
    for (int j = 0; j < rings.count; j++) {
        const ptrdiff_t first = (ptrdiff_t)(rings.first + j) * sky->sectors + sectors.first;
        for (int k = 0; k < sectors.count; k++) {
            const double share = rings.weight[j] * sectors.weight[k] * map[first + k].seen;
            seen += share;
            if (sky->luminosity) {
                sky->luminosity[(light->second_half ? (ptrdiff_t)sky->rings * sky->sectors : 0) +
                                first + k] += share * light->luminosity * light->own;
            }
        }
    }
    tj_light_add(sums, seen * light->luminosity, light->own, light->lacking, light->offset,
                 light->blurred);
}

static void lay_surfaces(const spot_list *list, const tj_sky *sky, bool second_half, pixel *map,
                         tj_light_sums *sums) {
    int first[2 * TJ_SHOCKS * TJ_MOST_LAYERS * TJ_MOST_PARTS];
    memset(first, -1, sizeof first);
    for (int k = 0; k < list->count; k++) {
        if (list->spots[k].second_half == second_half) {
            list->spots[k].next = first[list->spots[k].surface];
            first[list->spots[k].surface] = k;
        }
    }
    for (int k = 0; k < sky->rings * sky->sectors; k++) {
        map[k].clear = 1;
    }
    for (size_t surface = 0; surface < sizeof first / sizeof *first; surface++) {
        box touched = {{sky->rings, 0}, {sky->sectors, 0}};
        for (int k = first[surface]; k >= 0; k = list->spots[k].next) {
            cover(sky, &list->spots[k], map, &touched);
        }
        for (int ring = touched.rings[0]; ring < touched.rings[1]; ring++) {
            settle(map + (ptrdiff_t)ring * sky->sectors + touched.sectors[0],
                   touched.sectors[1] - touched.sectors[0]);
        }
        for (int k = first[surface]; k >= 0; k = list->spots[k].next) {
            collect(sky, &list->spots[k], map, sums);
        }
    }
}

bool tj_sky_trace(tj_sight *sight, const tj_light *point, bool absorbing, tj_sky *sky,
                  tj_light_sums *sums) {
    spot_list list = {.sight = sight, .absorbing = absorbing};
    list.failed = !tj_sight_tile(sight, 1 + ring_growth / sky->rings);
    if (!list.failed) {
        tj_sight_gather(sight, point, true, add_spots, &list);
    }
    pixel *map = calloc((size_t)sky->rings * (size_t)sky->sectors, sizeof *map);
    const bool traced = map && !list.failed;
    *sums = (tj_light_sums){0};
    sky->radius = traced ? map_radius(&list) : 0;
    sky->halves = sight->history->three_d ? 2 : 1;
    for (int half = 0; traced && sky->radius > 0 && half < sky->halves; half++) {
        lay_surfaces(&list, sky, half > 0, map, sums);
    }
    free(map);
    free(list.spots);
    return traced;
}
