#include "radiation/observer/sky.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/power.h"
#include "base/units.h"

/* From one ring of patches to the next, the delay grows by this over the number of the map's rings.
 */
static const double ring_growth = 6;

/* The map leaves out the outermost emitters, as long as they have this little of the light. */
static const double negligible = 1e-7;

/* One surface on a strip of pixels, and the light from there that gets through those before it. */
struct tj_sky_strip {
    /* Sums over its spots of the area that each has on the pixel, and of that times its opacity. */
    TJ_ALIGNED double cover[TJ_STRIP];
    double stopped[TJ_STRIP];
    double clear[TJ_STRIP]; /* the share of the light that passes the earlier surfaces */
    double seen[TJ_STRIP];  /* and of this surface's own light */
};

double tj_sky_azimuth(const tj_sky *sky, double sector) {
    const double south = sky->sectors - sky->north;
    return sector < sky->north ? 0.5 * TJ_PI * tj_square(sector / sky->north)
                               : TJ_PI * (1 - 0.5 * tj_square((sky->sectors - sector) / south));
}

double tj_sky_sector(const tj_sky *sky, double azimuth) {
    const double share = sqrt(tj_max(tj_min(azimuth, TJ_PI - azimuth), 0) * (2 / TJ_PI));
    return azimuth < 0.5 * TJ_PI ? share * sky->north
                                 : sky->sectors - share * (sky->sectors - sky->north);
}

void tj_sky_free(tj_sky *sky) {
    free(sky->luminosity);
    free(sky->list.spots);
    free(sky->edges);
    free(sky->map);
}

static int strips_of(const tj_sky *sky) {
    return sky->sectors / TJ_STRIP;
}

static bool prepare(tj_sky *sky, double theta_obs) {
    if (sky->map) {
        return true;
    }
    sky->edges = malloc(((size_t)sky->sectors + 1) * sizeof *sky->edges);
    const size_t size = (size_t)sky->rings * (size_t)strips_of(sky) * sizeof *sky->map;
    sky->map = sky->edges ? aligned_alloc(TJ_ALIGNMENT, size) : NULL;
    if (!sky->map) {
        return false;
    }
    memset(sky->map, 0, size);
    sky->north = sky->sectors * (0.5 + 0.25 * cos(theta_obs));
    for (int k = 0; k <= sky->sectors; k++) {
        sky->edges[k] = tj_sky_azimuth(sky, k);
    }
    return true;
}

static double map_radius(const tj_spots *list) {
    double total = 0;
    for (int k = 0; k < list->count; k++) {
        total += list->spots[k].luminosity;
    }
    double outermost = 0;
    for (int k = 0; k < list->count; k++) {
        if (list->spots[k].outer > outermost && list->spots[k].luminosity > negligible * total) {
            outermost = list->spots[k].outer;
        }
    }
    return sqrt(outermost);
}

/* Puts a spot's radii in units in which ring k begins at k^2, and finds what it touches. */
static void locate(const tj_sky *sky, double per_area, tj_spot *light) {
    const double limit = tj_square(sky->rings);
    light->inner = tj_min(light->inner * per_area, limit - 1);
    light->outer =
        tj_max(tj_min(light->outer * per_area, limit), light->inner * (1 + 1e-9) + 1e-30);
    light->rings[0] = (short)sqrt(light->inner);
    light->rings[1] = (short)sqrt(tj_min(light->outer, limit - 1));
    light->strips[0] = light->strips[1] = 0;
    for (int edge = TJ_STRIP; edge < sky->sectors; edge += TJ_STRIP) {
        light->strips[0] = (short)(light->strips[0] + (light->from >= sky->edges[edge]));
        light->strips[1] = (short)(light->strips[1] + (light->to > sky->edges[edge]));
    }
}

/* How much of a spot's azimuths each sector of a strip has. */
TJ_INLINE void find_arcs(const tj_sky *sky, const tj_spot *light, int strip,
                         double arcs[TJ_STRIP]) {
    const double *edge = sky->edges + strip * TJ_STRIP;
    const double from = light->from;
    const double to = light->to;
#pragma omp simd
    for (int k = 0; k < TJ_STRIP; k++) {
        arcs[k] = tj_max(tj_min(to, edge[k + 1]) - tj_max(from, edge[k]), 0);
    }
}

TJ_INLINE double overlap(const tj_spot *light, int ring) {
    return tj_min(light->outer, tj_square(ring + 1)) - tj_max(light->inner, tj_square(ring));
}

static void cover(const tj_sky *sky, const tj_spot *light) {
    for (int strip = light->strips[0]; strip <= light->strips[1]; strip++) {
        TJ_ALIGNED double arcs[TJ_STRIP];
        find_arcs(sky, light, strip, arcs);
        for (int ring = light->rings[0]; ring <= light->rings[1]; ring++) {
            tj_sky_strip *here = sky->map + strip * sky->rings + ring;
            const double width = overlap(light, ring);
            const double dark = width * light->opacity;
#pragma omp simd
            for (int k = 0; k < TJ_STRIP; k++) {
                here->cover[k] += width * arcs[k];
                here->stopped[k] += dark * arcs[k];
            }
        }
    }
}

/* The spots of a surface lie side by side until they cover a pixel, and then one behind another. */
static void settle(const tj_sky *sky, int strip, const int rings[2]) {
    const double *edge = sky->edges + strip * TJ_STRIP;
    TJ_ALIGNED double per_arc[TJ_STRIP];
    for (int k = 0; k < TJ_STRIP; k++) {
        per_arc[k] = 1 / (edge[k + 1] - edge[k]);
    }
    for (int ring = rings[0]; ring <= rings[1]; ring++) {
        tj_sky_strip *here = sky->map + strip * sky->rings + ring;
        const double per_width = 1.0 / (2 * ring + 1);
#pragma omp simd
        for (int k = 0; k < TJ_STRIP; k++) {
            const double covered = here->cover[k] * per_arc[k] * per_width;
            const double summed = here->stopped[k] * per_arc[k] * per_width;
            const double stacked = 1 - tj_power(tj_max(1 - summed / covered, 0), covered);
            const bool overlaid = (covered > 1) & (summed > 1e-5);
            const double stopped = overlaid ? stacked : summed;
            const double share = stacked / summed;
            here->seen[k] = here->clear[k] * (overlaid ? share : 1);
            here->clear[k] *= tj_max(1 - stopped, 0);
            here->cover[k] = here->stopped[k] = 0;
        }
    }
}

static void collect(const tj_sky *sky, const tj_spot *light, tj_light_sums *sums) {
    const double brightness =
        light->luminosity / ((light->outer - light->inner) * (light->to - light->from));
    TJ_ALIGNED double seen[TJ_STRIP] = {0};
    for (int strip = light->strips[0]; strip <= light->strips[1]; strip++) {
        TJ_ALIGNED double arcs[TJ_STRIP];
        find_arcs(sky, light, strip, arcs);
        for (int ring = light->rings[0]; ring <= light->rings[1]; ring++) {
            const double *passed = sky->map[strip * sky->rings + ring].seen;
            const double width = overlap(light, ring);
#pragma omp simd
            for (int k = 0; k < TJ_STRIP; k++) {
                seen[k] += width * arcs[k] * passed[k];
            }
            const int row = light->second_half ? sky->rings + ring : ring;
            for (int k = 0; sky->luminosity && k < TJ_STRIP; k++) {
                sky->luminosity[row * sky->sectors + strip * TJ_STRIP + k] +=
                    width * arcs[k] * passed[k] * brightness * light->own;
            }
        }
    }
    tj_light_add(
        sums, tj_block_sum(seen, TJ_STRIP),
        tj_light_of(brightness, light->own, light->lacking, light->offset, light->blurred));
}

static void widen(int range[2], const short more[2]) {
    range[0] = more[0] < range[0] ? more[0] : range[0];
    range[1] = more[1] > range[1] ? more[1] : range[1];
}

static void lay_surface(const tj_sky *sky, int first, tj_light_sums *sums) {
    const tj_spot *spots = sky->list.spots;
    int rings[2] = {sky->rings, -1};
    int strips[2] = {strips_of(sky), -1};
    for (int k = first; k >= 0; k = spots[k].next) {
        cover(sky, &spots[k]);
        widen(rings, spots[k].rings);
        widen(strips, spots[k].strips);
    }
    for (int strip = strips[0]; strip <= strips[1]; strip++) {
        settle(sky, strip, rings);
    }
    for (int k = first; k >= 0; k = spots[k].next) {
        collect(sky, &spots[k], sums);
    }
}

static void lay_half(const tj_sky *sky, bool second_half, tj_light_sums *sums) {
    int first[TJ_MOST_SURFACES];
    memset(first, -1, sizeof first);
    const double per_area = tj_square(sky->rings / sky->radius);
    for (int k = 0; k < sky->list.count; k++) {
        tj_spot *light = &sky->list.spots[k];
        if (light->second_half == second_half) {
            locate(sky, per_area, light);
            light->next = first[light->surface];
            first[light->surface] = k;
        }
    }
    for (tj_sky_strip *here = sky->map; here < sky->map + sky->rings * strips_of(sky); here++) {
        for (int k = 0; k < TJ_STRIP; k++) {
            here->clear[k] = 1;
        }
    }
    for (int surface = 0; surface < TJ_MOST_SURFACES; surface++) {
        lay_surface(sky, first[surface], sums);
    }
}

bool tj_sky_trace(tj_sight *sight, const tj_light *point, bool absorbing, tj_sky *sky,
                  tj_light_sums *sums) {
    *sums = (tj_light_sums){0};
    if (!prepare(sky, sight->theta_obs) || !tj_sight_tile(sight, 1 + ring_growth / sky->rings) ||
        !tj_spots_find(&sky->list, sight, point, absorbing)) {
        return false;
    }
    sky->radius = map_radius(&sky->list);
    sky->halves = sight->history->three_d ? 2 : 1;
    for (int half = 0; sky->radius > 0 && half < sky->halves; half++) {
        lay_half(sky, half > 0, sums);
    }
    return true;
}
