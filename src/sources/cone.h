/* The cone engine: gas that enters through the inner boundary, within `angle` of the engine's axis
 * in each hemisphere.
 *
 * The gas has one state, which gives the engine's power and eta at infinity, and its Lorentz factor
 * for the static observer. It fills all of the boundary within that angle. With a finite
 * `wing_index` b, it also fills the fraction (theta / angle)^-b of the rest, out to 90 degrees. */
#ifndef TJ_SOURCES_CONE_H
#define TJ_SOURCES_CONE_H

#include "physics/equations.h"
#include "sources/nozzle_shape.h"

typedef struct {
    const tj_engine *engine; /* NULL if the run has no cone */
    const tj_gas *gas;
    double solid_angle; /* that the gas fills, in one hemisphere */
} tj_cone;

tj_cone tj_cone_make(const tj_engine *engine, const tj_gas *gas);

/* Refuses a cone that cannot enter at the radius r. */
tj_status tj_cone_check(const tj_cone *cone, double r, tj_error *error);

/* The gas at r on a wedge, in the background basis, for the mean power from `time` to `time + dt`.
 * False if the engine is off. */
bool tj_cone_gas(const tj_cone *cone, const tj_wedge *wedge, double r, double time, double dt,
                 tj_prim *gas);

/* The fraction of a wedge that the gas fills, when the cone points along `axis`. */
double tj_cone_filling(const tj_engine_config *config, tj_direction axis, const tj_wedge *wedge);

/* A tj_boundary's `cone.covers`, for a tj_cone. */
bool tj_cone_covers(const void *context, const tj_wedge *wedge, double r, double time,
                    tj_prim *gas);

#endif
