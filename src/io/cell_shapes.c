#include "io/cell_shapes.h"

#include <math.h>

#include "base/units.h"

enum { VTK_TRIANGLE_STRIP = 6, VTK_QUAD = 9, VTK_HEXAHEDRON = 12, VTK_LAGRANGE_HEXAHEDRON = 72 };

/* Up to this width, in degrees, a chord is within 0.04% of its arc. */
static const double widest_quad = 3;

/* In 3D, points are at most this many degrees apart, which loses 0.2% of the volume. */
static const double widest_step = 6;
static const double highest_order = 10;

static tj_cell_shape flat_shape(double degrees) {
    if (degrees < widest_quad) {
        return (tj_cell_shape){2, 1, VTK_QUAD, {0, 2, 3, 1}};
    }
    tj_cell_shape shape = {1 + (int)fmin(ceil(degrees), 181), 1, VTK_TRIANGLE_STRIP, {0}};
    for (int k = 0; k < 2 * shape.rows; k++) {
        shape.corners[k] = k / 2 + k % 2 * shape.rows;
    }
    return shape;
}

/* VTK's three axes are theta, phi and r here. Its order is the vertices, then the edges of the
 * inner face and of the outer one, and then the insides of those two faces. */
static void order_corners(tj_cell_shape *shape) {
    const int rows = shape->rows;
    const int lattice = rows * shape->columns;
    const int vertex[4] = {0, rows - 1, lattice - 1, lattice - rows};
    const int edge_start[4] = {0, rows - 1, lattice - rows, 0};
    int *next = shape->corners;
    for (int k = 0; k < 8; k++) {
        *next++ = k / 4 * lattice + vertex[k % 4];
    }
    for (int k = 0; k < 8; k++) {
        const bool along_phi = k % 2;
        for (int i = 1; i + 1 < (along_phi ? shape->columns : rows); i++) {
            *next++ = k / 4 * lattice + edge_start[k % 4] + i * (along_phi ? rows : 1);
        }
    }
    for (int k = 0; k < 2 * lattice; k++) {
        const int row = k % rows;
        const int column = k % lattice / rows;
        if (row > 0 && row + 1 < rows && column > 0 && column + 1 < shape->columns) {
            *next++ = k;
        }
    }
}

static int points_across(double angle) {
    return 1 + (int)fmin(ceil(angle * 180 / TJ_PI / widest_step), highest_order);
}

tj_cell_shape tj_cell_shape_of(const tj_wedge *wedge) {
    const double height = wedge->upper - wedge->lower;
    if (tj_wedge_is_ring(wedge)) {
        return flat_shape(height * 180 / TJ_PI);
    }
    tj_cell_shape shape = {points_across(height), points_across(wedge->breadth), 0, {0}};
    shape.type = shape.rows + shape.columns > 4 ? VTK_LAGRANGE_HEXAHEDRON : VTK_HEXAHEDRON;
    order_corners(&shape);
    return shape;
}
