/* Where the faces between rings lie in theta. */
#ifndef TJ_MESH_POLAR_SPACING_H
#define TJ_MESH_POLAR_SPACING_H

#include <stdbool.h>

/* How the rings widen away from the axis. A cubic keeps the equator's narrow. With sinh, each is
 * wider than the last by one factor, which suits a jet, whose structure is a power law in angle. */
typedef enum { TJ_FOCUS_CUBIC, TJ_FOCUS_SINH } tj_focus_law;

typedef struct {
    double theta_min, theta_max;
    double focus; /* the mean ring's width over that of a thin one at theta_min */
    tj_focus_law law;
    bool south; /* a mesh from pole to pole is focused on both */
} tj_polar_spacing;

/* Face `index` of `rings`, from 0 at theta_min. */
double tj_polar_face(const tj_polar_spacing *spacing, int index, int rings);

/* Keeps its two ends, gives it the same first ring as these `rings` + 1 faces, and brings it as
 * near to the rest as it can. */
void tj_polar_spacing_fit(tj_polar_spacing *best, const double *face, int rings);

#endif
