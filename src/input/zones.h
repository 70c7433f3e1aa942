/* From the mean density in spherical shells to a profile with the same mass in each.
 *
 * A zone has a node at each face, and one between them that halves its volume. The profile is a
 * power law from node to node, as a gas table interpolates. It is continuous unless two zones
 * differ greatly. Steps at every face would be jumps to the solver, and the means taken as points
 * would lose several percent of a coarse model's mass. */
#ifndef TJ_INPUT_ZONES_H
#define TJ_INPUT_ZONES_H

#include <stddef.h>

enum { TJ_ZONE_INNER, TJ_ZONE_MIDDLE, TJ_ZONE_OUTER, TJ_ZONE_NODES };

typedef struct {
    size_t count;
    const double *face; /* ascending, and one more than the zones */
} tj_zones;

/* Over the whole sphere. */
double tj_zone_volume(double inner, double outer);

/* The radii of the nodes. */
void tj_zones_place(tj_zones zones, double *radius);

/* ln of the density at those nodes, from each zone's positive mean. */
void tj_zones_fill(tj_zones zones, const double *radius, const double *mean, double *log_density);

/* The radius at which a mesh leaves out no more than 0.1% of the mass. */
double tj_zones_core(tj_zones zones, const double *mean);

#endif
