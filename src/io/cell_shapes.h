/* The cells of a track, as VTK draws them.
 *
 * Each radial face has a lattice of points on its sphere, which the cells to both sides share. A
 * narrow cell is a quadrilateral in 2D and a hexahedron in 3D. A wide one has curved edges: it is a
 * strip of triangles in 2D, and in 3D a Lagrange hexahedron that is linear in r. As a polygon or a
 * polyhedron, a thin curved cell would not be convex, and VTK would integrate it wrongly. */
#ifndef TJ_IO_CELL_SHAPES_H
#define TJ_IO_CELL_SHAPES_H

#include <stdint.h>

#include "mesh/wedge.h"

enum { TJ_MOST_CORNERS = 2 * 182 };

typedef struct {
    int rows, columns; /* of the lattice, in theta and phi; one column in 2D */
    unsigned char type;
    /* A cell's points in VTK's order, counted from the first of its inner face. Theta runs fastest.
     */
    int corners[TJ_MOST_CORNERS];
} tj_cell_shape;

tj_cell_shape tj_cell_shape_of(const tj_wedge *wedge);

static inline int64_t tj_cell_shape_lattice(const tj_cell_shape *shape) {
    return (int64_t)shape->rows * shape->columns;
}

#endif
