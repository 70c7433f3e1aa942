/* What a track gains from all the tracks beside it.
 *
 * A cell's momentum in theta is kept along the basis at its own middle in phi. Each face's flux is
 * turned into that basis. For the two faces in phi this gives the centrifugal force, which a whole
 * ring takes from its sources instead. */
#ifndef TJ_EVOLVE_FLUX_TRANSVERSE_SUM_H
#define TJ_EVOLVE_FLUX_TRANSVERSE_SUM_H

#include "evolve/work/cache.h"

typedef struct {
    double *const *flux; /* by lane, for each of the track's cells */
    int place;           /* of its interface in the cache */
    tj_axis normal;
    double inward; /* 1 if the flux enters the track, or -1 */
    double share;  /* of its side of the track */
    tj_turn turn;  /* from the track's middle to the face's */
    double lever;  /* what makes a flux of angular momentum one of momentum in theta, a unit turn */
    double curvature; /* the fraction by which the turn's sine differs from its angle */
    bool edge;        /* it is one of the domain's */
} tj_transverse_face;

typedef struct {
    const tj_slopes *slopes;
    int count;
    tj_transverse_face faces[TJ_MOST_NEIGHBOURS];
} tj_transverse;

/* What enters a block of cells in unit time. */
typedef struct {
    TJ_ALIGNED double q[TJ_LANE_SIGNAL][TJ_BLOCK]; /* by lane */
    /* Across theta and across phi: the sum of the fastest on each side, times the cell's width. */
    double signal[2][TJ_BLOCK];
    double added[TJ_MOST_VARIABLES][TJ_BLOCK]; /* any field and scalars, by variable */
} tj_transverse_block;

/* Adds the solved face to one neighbour. It lasts until the cache is used for another track. */
void tj_transverse_add(tj_transverse *transverse, const tj_stage *stage, const tj_cache *cache,
                       const tj_neighbour *next, const tj_interface *interface);

/* Once the track is updated, gives up what no other will need. */
void tj_transverse_release(const tj_transverse *transverse, tj_cache *cache);

/* `count` is a multiple of TJ_LANES. */
void tj_transverse_gather(const tj_transverse *transverse, int start, int count,
                          tj_transverse_block *block);

/* Sets what leaves the whole track through the edges of the domain. */
void tj_transverse_leaving(const tj_transverse *transverse, tj_cons *leaving);

#endif
