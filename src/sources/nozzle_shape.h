/* Where the engine points, and how its nozzle is shared among the tracks. */
#ifndef TJ_SOURCES_NOZZLE_SHAPE_H
#define TJ_SOURCES_NOZZLE_SHAPE_H

#include "mesh/wedge.h"
#include "sources/engine.h"

/* The nozzle's tails are dropped beyond this many e-foldings, where they are below round-off. */
enum { TJ_NOZZLE_CUTOFF = 40 };

/* A unit vector, with z along the mesh's axis and x at phi = 0. */
typedef struct {
    double x, y, z;
} tj_direction;

/* Of the northern nozzle. The southern one points the opposite way. */
tj_direction tj_nozzle_axis(const tj_engine_config *config, double time);

/* Of the angle between that direction and a wedge's centre. */
double tj_cosine_from(tj_direction axis, const tj_wedge *wedge);

/* A track's share of one hemisphere's energy. It is exact for an upright nozzle, and a quadrature
 * for any other. */
double tj_nozzle_share(const tj_engine_config *config, tj_direction axis, const tj_wedge *wedge);

enum { TJ_GAUSS_NODES = 4 };

/* Gauss's rule on equal panels of a range of angles. Returns the number of points. */
int tj_gauss_angles(double from, double width, int panels, tj_angle *angle, double *weight);

#endif
