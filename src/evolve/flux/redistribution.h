/* Fronts and contacts that are further out in one track than in the next.
 *
 * The mesh shows a tilted surface as a staircase, on whose risers unlike gases meet. What crosses
 * there would put shocked gas ahead of its shock, or ejecta into a medium that is thirty decades
 * thinner. On the true surface it stays on its own side, and so it is delivered to that side. */
#ifndef TJ_EVOLVE_FLUX_REDISTRIBUTION_H
#define TJ_EVOLVE_FLUX_REDISTRIBUTION_H

#include "evolve/work/slopes.h"
#include "physics/riemann.h"

/* An interface whose fluxes are being found, and the tracks to each side. */
typedef struct {
    const tj_slopes *below, *above;
    tj_interface *interface;
    tj_withheld *withheld;
    tj_axis normal;
    double spacing; /* the angle between the tracks */
} tj_redistribution;

/* Takes the `flux` of each of a block's segments that may lie on a riser, and adds it to those
 * withheld. The block begins at segment `start`. */
void tj_redistribution_withhold(const tj_redistribution *way, int start, int count,
                                const tj_riemann_block *block, double *const *flux);

/* Once the other fluxes have been summed by cell, adds those withheld where they belong. */
void tj_redistribution_deliver(const tj_redistribution *way);

#endif
