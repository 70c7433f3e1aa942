/* How often the transverse terms act, at each radius.
 *
 * They act in kicks: stages that have no other terms. The kick of level 0 is in the middle of the
 * step, and reaches all the gas. That of level 1 is shared between the step's two ends. Those of
 * level 2 are at the quarters, those of level 3 at the odd eighths, and so on. Each level but the
 * first reaches only to the edge of its band. So gas between the edges of bands k + 1 and k gets a
 * kick every 2^-k of the step.
 *
 * A sharp edge would give gas that crosses it half a kick too much or too little, which is an error
 * of first order. So over a ramp inside the edge, a level's kicks fade, and the coarser ones take
 * up what they leave. At any radius the kicks add up to the step. */
#ifndef TJ_EVOLVE_LOCAL_BANDS_H
#define TJ_EVOLVE_LOCAL_BANDS_H

enum { TJ_MOST_LEVELS = 12, TJ_NODES_AN_OCTAVE = 8, TJ_RADIAL_NODES = 16 * TJ_NODES_AN_OCTAVE };

/* The longest kick that the gas outside each of a series of radii can take. It never falls. */
typedef struct {
    double radius[TJ_RADIAL_NODES];
    double longest[TJ_RADIAL_NODES]; /* the first also holds further in */
} tj_kick_limits;

typedef struct {
    int levels;
    double ramp[TJ_MOST_LEVELS + 1], edge[TJ_MOST_LEVELS + 1]; /* where each begins and ends */
} tj_bands;

/* The fewest and narrowest bands that keep a step of this length within the limits. */
tj_bands tj_bands_make(const tj_kick_limits *limits, double length);

/* The weight of a level's kicks, from 0 to 1, in at most TJ_BLOCK shells between ascending radii.
 * It is the exact mean over each one's volume, so a uniform pressure has no net force on a cell,
 * however its sides are cut. */
void tj_bands_weigh(const tj_bands *bands, int level, int count, const double *r, double *weight);

#endif
