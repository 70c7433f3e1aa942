/* A Newtonian polytrope: a star in balance under its own gravity, with P proportional to
 * rho^(1 + 1 / index). */
#ifndef TJ_PROBLEMS_POLYTROPE_H
#define TJ_PROBLEMS_POLYTROPE_H

#include "physics/fluid.h"

enum { TJ_POLYTROPE_ROWS = 4096 };

typedef struct {
    double mass, radius, index;

    /* The Lane-Emden function and its derivative, at even steps from the centre to the surface. */
    double depth[TJ_POLYTROPE_ROWS + 1], slope[TJ_POLYTROPE_ROWS + 1];
    double rho_c, pressure_c;
} tj_polytrope;

/* Fills in the rest from the mass, the radius and an index from 0 to 4.5. */
void tj_polytrope_solve(tj_polytrope *star);

/* For r up to the star's radius. */
tj_prim tj_polytrope_at(const tj_polytrope *star, double r);
double tj_polytrope_mass_inside(const tj_polytrope *star, double r);

#endif
