/* The flux through a track's inner face, where a cone or a table feeds the mesh.
 *
 * Several kinds of gas may share the face, and it has the mean of their fluxes. Gas that enters
 * faster than its sound brings its own mass and energy, whatever lies inside. If the gas inside
 * presses harder than it does, it is a wall as well. Any other gas meets that inside in a Riemann
 * problem. What neither covers is the ordinary boundary.
 *
 * Where both kinds share a face, the first cell is a mixture that moves off with the fast gas. It
 * would draw in the slow gas, which is often far denser, and so that may give only its own flux. */
#ifndef TJ_EVOLVE_FLUX_INLET_H
#define TJ_EVOLVE_FLUX_INLET_H

#include "evolve/stage.h"

/* `radial` has the ordinary boundary's flux, and `inside` is the gas that the first cell brings to
 * the face. Sets `radial->fed`. */
void tj_inlet_flux(const tj_stage *stage, const tj_track *track, const tj_prim *inside,
                   const tj_radial_faces *radial);

#endif
