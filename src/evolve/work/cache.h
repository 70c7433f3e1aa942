/* A thread's working space. It keeps the slopes and interfaces that were used last, so that a sweep
 * over neighbouring tracks finds each once, while it is still in the processor's cache. None is
 * ever stored for the whole mesh. Anything missing is made again, with the same bits. */
#ifndef TJ_EVOLVE_WORK_CACHE_H
#define TJ_EVOLVE_WORK_CACHE_H

#include <omp.h>

#include "base/scratch.h"
#include "evolve/stage.h"
#include "evolve/work/slopes.h"

/* The block of a real track's cells from `start`, as the source terms see them. */
TJ_INLINE tj_source_cells tj_cells_of(const tj_stage *stage, const tj_track *track,
                                      const tj_slopes *gas, int start, double time) {
    return (tj_source_cells){.world = &stage->sim->sources.world,
                             .wedge = &track->wedge,
                             .time = time,
                             .count = tj_block_size(start, gas->count),
                             .face = gas->face + start,
                             .centre = gas->centre + start,
                             .gas = tj_rows_from(gas->prim, start),
                             .input = tj_stage_input(stage, track),
                             .first = start};
}

/* What each of a number of places holds, and when it was last asked for. */
typedef struct {
    int size, filled; /* the places after so many have not been claimed yet */
    int64_t *key, *used;
    int64_t clock;
} tj_directory;

typedef struct {
    TJ_ALIGNED tj_slopes *slopes;
    tj_interface *interfaces;
    tj_directory slopes_held, interfaces_held;
    double *jumps[2]; /* a track's sums over several interfaces, below and above it */
    tj_withheld withheld;
    tj_radial_faces radial; /* of the track in hand, in a stage that has no half step */
    tj_track_prediction prediction;
    double seconds[TJ_PHASES];
    double mark;
    bool timed;
    int capacity;
    void *storage;
    tj_scratch scratch; /* for regridding */
} tj_cache;

/* Makes room for tracks of `count` cells, and forgets what the cache holds. There are so many
 * places that one track's update never loses what it has asked for. False if memory runs out. */
bool tj_cache_prepare(tj_cache *cache, const tj_mesh *mesh, int count);
void tj_cache_free(tj_cache *cache);

/* The place that holds a key, which is not negative; or -1. */
int tj_directory_find(tj_directory *directory, int64_t key);

/* Gives a new key the place that has been idle longest. */
int tj_directory_claim(tj_directory *directory, int64_t key);

/* Frees a place whose work is done. It is the next to be claimed, while the processor still has it
 * at hand, and so a sweep touches no more places than it needs at once. */
void tj_directory_release(tj_directory *directory, int place);

/* If the cache is timed, charges the time since the last call to a phase. */
TJ_INLINE void tj_cache_charge(tj_cache *cache, tj_phase phase) {
    if (cache->timed) {
        const double now = omp_get_wtime();
        cache->seconds[phase] += now - cache->mark;
        cache->mark = now;
    }
}

#endif
