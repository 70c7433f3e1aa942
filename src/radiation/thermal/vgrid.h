/* A grid in velocity space.
 *
 * Seen from the gas, at equal proper times, that space is hyperbolic: with the rapidity chi its
 * metric is d chi^2 + sinh^2(chi) d Omega^2, and real lengths are c tau times its own. In terms of
 * the velocity the cells' faces are spheres, cones and planes, and light moves in straight lines.
 */
#ifndef TJ_RADIATION_THERMAL_VGRID_H
#define TJ_RADIATION_THERMAL_VGRID_H

#include "radiation/thermal/parcels.h"

enum { TJ_VGRID_MOST = 256 }; /* cells along each axis */

/* The cells of each axis are called shells, rings and sectors. They fill a whole sphere. */
typedef struct {
    int count[3];
    bool mirrored;                        /* its two hemispheres are alike */
    double face[3][TJ_VGRID_MOST + 1];    /* rapidity, theta and phi */
    double speed[TJ_VGRID_MOST + 1];      /* at the shells' faces */
    tj_angle angle[2][TJ_VGRID_MOST + 1]; /* of the faces in theta, and in phi */
} tj_vgrid;

/* Its shells follow the mass, and its rings and sectors the tracks. False if memory runs out. */
bool tj_vgrid_make(tj_vgrid *grid, const tj_homology *homology);

static inline int tj_vgrid_cells(const tj_vgrid *grid) {
    return grid->count[TJ_R] * grid->count[TJ_THETA] * grid->count[TJ_PHI];
}

typedef struct {
    int at[3];
} tj_vgrid_place;

TJ_INLINE int tj_vgrid_index(const tj_vgrid *grid, tj_vgrid_place place) {
    return (place.at[TJ_PHI] * grid->count[TJ_THETA] + place.at[TJ_THETA]) * grid->count[TJ_R] +
           place.at[TJ_R];
}

tj_vgrid_place tj_vgrid_place_of(const tj_vgrid *grid, int index);

/* Through a face: `way` is -1 or 1. The sectors wrap round; the caller minds the other ends. */
TJ_INLINE tj_vgrid_place tj_vgrid_step(const tj_vgrid *grid, tj_vgrid_place place, int axis,
                                       int way) {
    const int sector = place.at[TJ_PHI] + (axis == TJ_PHI ? way : 0);
    const int sectors = grid->count[TJ_PHI];
    return (tj_vgrid_place){{place.at[TJ_R] + (axis == TJ_R ? way : 0),
                             place.at[TJ_THETA] + (axis == TJ_THETA ? way : 0),
                             sector < 0          ? sectors - 1
                             : sector == sectors ? 0
                                                 : sector}};
}

/* The cell along an axis that holds a coordinate, or the nearest. */
int tj_vgrid_find(const tj_vgrid *grid, int axis, double coordinate);

/* In the hyperbolic metric. A face that leads nowhere has no area. */
typedef struct {
    double volume;
    double half_width[3];
    double area[3][2];
} tj_vgrid_geometry;

tj_vgrid_geometry tj_vgrid_shape(const tj_vgrid *grid, tj_vgrid_place place);

#endif
