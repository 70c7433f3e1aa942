/* From the mean density in spherical shells to a continuous profile with the same mass in each.
 *
 * The profile has a node at every face, and one between them that halves the shell's volume. It is
 * a power law from node to node, as a gas table interpolates. Steps would be jumps to the solver,
 * and the means taken as points would lose several percent of a coarse model's mass. */
#ifndef TJ_INPUT_ZONES_H
#define TJ_INPUT_ZONES_H

#include <stddef.h>

/* Face i is node 2 i. */
static inline size_t tj_zone_nodes(size_t zones) {
    return 2 * zones + 1;
}

/* Over the whole sphere. */
double tj_zone_volume(double inner, double outer);

/* The radii of the nodes, from `zones` + 1 ascending faces. */
void tj_zones_place(const double *face, size_t zones, double *radius);

/* ln of the density at the nodes, from each zone's positive mean. */
void tj_zones_fill(const double *radius, const double *mean, size_t zones, double *log_density);

#endif
