/* A track's extent on the sphere: a range of theta, through all of phi or a part of it. */
#ifndef TJ_MESH_WEDGE_H
#define TJ_MESH_WEDGE_H

#include <stdbool.h>

#include "physics/spacetime.h"

typedef struct {
    double lower, upper; /* faces in theta */
    double centre;       /* centroid in theta */
    tj_angle angle;      /* of the centroid */
    double solid_angle;
    double mean_sin; /* Int sin^2 / Int sin */
    double mean_cot; /* Int cos / Int sin */
    /* The same to second order, but such that the tension of a field that goes as 1 / sin exactly
     * balances its pressure on the faces. */
    double hoop;
    double phi, breadth; /* the middle in phi, and the width: 0 and 2 pi for a whole ring */
} tj_wedge;

typedef struct {
    double r, theta, phi;
} tj_point;

/* A whole ring. */
tj_wedge tj_wedge_make(double lower, double upper);

/* The same range of theta, with another of phi. */
tj_wedge tj_wedge_sector(tj_wedge wedge, double phi, double breadth);

bool tj_wedge_is_ring(const tj_wedge *wedge);

/* The theta half way between its sides, and the Cartesian unit vector there. */
double tj_wedge_middle(const tj_wedge *wedge);
void tj_wedge_direction(const tj_wedge *wedge, double n[TJ_DIMENSIONS]);

/* The mean of sin(theta) over a face in phi. */
double tj_wedge_side_sin(const tj_wedge *wedge);

/* Whether a theta face lies on the axis. */
bool tj_on_axis(double theta);

TJ_INLINE tj_point tj_wedge_point(const tj_wedge *wedge, double r) {
    return (tj_point){r, wedge->centre, wedge->phi};
}

#endif
