#include "evolve/work/cache.h"

#include <stdlib.h>

/* Hands out rows of one allocation; with no base, it only adds up their sizes. */
typedef struct {
    char *base;
    size_t used;
    const tj_variables *variables;
} arena;

static void *take_bytes(arena *from, size_t size) {
    const size_t start = from->used;
    /* An odd number of cache lines a row spreads the rows over the cache's sets. */
    from->used += ((size / TJ_ALIGNMENT + 1) | 1U) * TJ_ALIGNMENT;
    return from->base != NULL ? from->base + start : NULL;
}

static void *take(arena *from, int count, size_t size) {
    char *row = take_bytes(from, ((size_t)count + 2 * (size_t)TJ_MARGIN) * size);
    return row != NULL ? row + TJ_MARGIN * size : NULL;
}

static void take_rows(arena *from, int count, double **rows) {
    for (int v = 0; v < from->variables->count; v++) {
        rows[v] = take(from, count, sizeof(double));
    }
}

/* The rows that a track has both at the start of a step and half way. */
static void take_gas(arena *from, arena *seldom, int cells, tj_slopes *gas) {
    gas->centre = take(from, cells, sizeof(double));
    gas->per_volume = take(from, cells, sizeof(double));
    gas->least_rho = take(from, cells, sizeof(double));
    gas->spare = take(seldom, cells, sizeof(double));
    take_rows(from, cells, gas->slope);
}

static void take_radial(arena *from, int cells, tj_radial_faces *radial) {
    take_rows(from, cells, radial->flux);
    radial->fed = take_bytes(from, sizeof *radial->fed);
    radial->moved = take(from, cells, sizeof(double));
    radial->adiabat = take(from, cells, sizeof(double));
    radial->pressure_weight = take(from, cells, sizeof(double));
    radial->signal_left = take(from, cells, sizeof(double));
    radial->signal_right = take(from, cells, sizeof(double));
}

static tj_half_step *take_half_step(arena *from, int cells, const tj_slopes *start) {
    tj_half_step *place = take_bytes(from, sizeof *place);
    tj_half_step half = {.gas = *start, .face = take(from, cells, sizeof(double))};
    take_gas(from, from, cells, &half.gas);
    half.centre = half.gas.centre;
    half.per_volume = half.gas.per_volume;
    take_rows(from, cells, half.gas.prim);
    take_radial(from, cells, &half.radial);
    take_rows(from, cells, half.ghost);
    if (place != NULL) {
        *place = half;
    }
    return place;
}

/* `seldom` is for rows that many tracks never touch, and that then take up no memory. */
static tj_slopes take_slopes(arena *from, arena *seldom, int cells, bool three_d) {
    tj_slopes slopes = {.variables = from->variables->count,
                        .magnetised = tj_has_field(from->variables),
                        .around = take_bytes(from, sizeof(tj_neighbours))};
    take_gas(from, seldom, cells, &slopes);
    slopes.speed = take(from, cells, sizeof(double));
    slopes.in_shock = take(from, cells, sizeof(double));
    take_rows(from, cells, slopes.d_theta);
    take_rows(from, three_d ? cells : 0, slopes.d_phi);
    slopes.straight = take(from, three_d ? cells : 0, sizeof(double));
    slopes.half = take_half_step(seldom, cells, &slopes);
    return slopes;
}

static tj_interface take_interface(arena *from, int cells) {
    tj_interface interface = {0};
    interface.below = take(from, 2 * cells, sizeof(int));
    interface.above = take(from, 2 * cells, sizeof(int));
    interface.edge = take(from, 2 * cells, sizeof(double));
    interface.centre = take(from, 2 * cells, sizeof(double));
    interface.volume = take(from, 2 * cells, sizeof(double));
    for (int lane = 0; lane < tj_flux_lane(from->variables->count); lane++) {
        interface.rows[0][lane] = take(from, cells, sizeof(double));
        interface.rows[1][lane] = take(from, cells, sizeof(double));
    }
    return interface;
}

static tj_directory take_directory(arena *from, int size) {
    int64_t *key = take_bytes(from, (size_t)size * sizeof *key);
    return (tj_directory){size, 0, key, take_bytes(from, (size_t)size * sizeof *key), 0};
}

/* In 3D a sweep goes round a band, and comes back to each of its rings a column later. That takes
 * five or six columns of places; the rest keep the edges of a short band until they are met again.
 * One update may read more than that, where the rings' counts change steeply. */
static int places(const tj_tiling *tiling, int columns, int in_2d) {
    const int rings = (tiling->n_rings < TJ_BAND_RINGS ? tiling->n_rings : TJ_BAND_RINGS) + 4;
    const int stencil = tiling->most_neighbours * tiling->most_neighbours + 4;
    const int in_3d = columns * rings > 12 * stencil ? columns * rings : 12 * stencil;
    return tj_tiling_is_3d(tiling) ? in_3d : tiling->n_tracks > 1 ? in_2d : 1;
}

static void lay_out(tj_cache *cache, const tj_tiling *tiling, int cells, arena *from,
                    arena *seldom) {
    cache->slopes_held = take_directory(from, places(tiling, 8, 6));
    cache->interfaces_held = take_directory(from, places(tiling, 10, 5));
    cache->slopes = take_bytes(from, (size_t)cache->slopes_held.size * sizeof(tj_slopes));
    cache->interfaces =
        take_bytes(from, (size_t)cache->interfaces_held.size * sizeof(tj_interface));
    for (int k = 0; k < cache->slopes_held.size; k++) {
        const tj_slopes slopes = take_slopes(from, seldom, cells, tj_tiling_is_3d(tiling));
        if (cache->slopes != NULL) {
            cache->slopes[k] = slopes;
        }
    }
    for (int k = 0; k < cache->interfaces_held.size; k++) {
        const tj_interface interface = take_interface(from, cells);
        if (cache->interfaces != NULL) {
            cache->interfaces[k] = interface;
        }
    }
    cache->jumps[0] = take(seldom, cells, sizeof(double));
    cache->jumps[1] = take(seldom, cells, sizeof(double));
    cache->withheld.segment = take(seldom, 2 * cells, sizeof(int));
    cache->withheld.flux =
        take(seldom, 2 * cells * tj_flux_lane(from->variables->count), sizeof(double));
    take_radial(seldom, cells, &cache->radial);
    take_rows(from, cells, cache->prediction.change);
    cache->prediction.travel = take(from, cells, sizeof(double));
    cache->prediction.following = take(from, cells, sizeof(double));
}

static bool reserve(tj_cache *cache, const tj_mesh *mesh, int count) {
    const tj_tiling *tiling = &mesh->tiling;
    const tj_variables *variables = mesh->variables;
    tj_cache_free(cache);
    const int capacity = tj_padded(count + count / 8);
    arena often = {.variables = variables};
    arena seldom = often;
    lay_out(cache, tiling, capacity, &often, &seldom);
    char *storage = cache->storage = calloc(often.used + seldom.used + TJ_ALIGNMENT, 1);
    if (storage == NULL) {
        return false;
    }
    const size_t start = TJ_ALIGNMENT - (uintptr_t)storage % TJ_ALIGNMENT;
    seldom = (arena){storage, start + often.used, variables};
    often = (arena){storage, start, variables};
    lay_out(cache, tiling, capacity, &often, &seldom);
    cache->capacity = capacity;
    return true;
}

/* A place's `used` is a time, with the place in its last bits: the least then names its place. */
enum { PLACE_BITS = 16 };

static void stamp(tj_directory *directory, int place, int64_t time) {
    directory->used[place] = time * (1 << PLACE_BITS) + place;
}

bool tj_cache_prepare(tj_cache *cache, const tj_mesh *mesh, int count) {
    if (count > cache->capacity && !reserve(cache, mesh, count)) {
        return false;
    }
    cache->slopes_held.filled = cache->interfaces_held.filled = 0;
    return true;
}

void tj_cache_free(tj_cache *cache) {
    free(cache->storage);
    cache->storage = NULL;
    cache->capacity = 0;
}

int tj_directory_find(tj_directory *directory, int64_t key) {
    const int64_t *keys = directory->key;
    const int64_t filled = directory->filled;
    int64_t place = -1;
    for (int64_t k = 0; k < filled; k++) {
        const int64_t found = keys[k] == key ? k : -1;
        place = found > place ? found : place;
    }
    if (place >= 0) {
        stamp(directory, (int)place, ++directory->clock);
    }
    return (int)place;
}

int tj_directory_claim(tj_directory *directory, int64_t key) {
    int64_t least = INT64_MAX;
    for (int k = 0; k < directory->filled; k++) {
        least = directory->used[k] < least ? directory->used[k] : least;
    }
    const bool fresh = least >= 0 && directory->filled < directory->size;
    const int idlest = fresh ? directory->filled++ : (int)(least & ((1 << PLACE_BITS) - 1));
    directory->key[idlest] = key;
    stamp(directory, idlest, ++directory->clock);
    return idlest;
}

void tj_directory_release(tj_directory *directory, int place) {
    directory->key[place] = -1;
    stamp(directory, place, -++directory->clock);
}
