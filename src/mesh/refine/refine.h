/* Which cells of a moving mesh split and merge. Aspect ratios are widths over the starting mesh's
 * width at the same radius: dr / (r dtheta) when that mesh has square cells. */
#ifndef TJ_MESH_REFINE_REFINE_H
#define TJ_MESH_REFINE_REFINE_H

#include "mesh/cells.h"
#include "mesh/refine/flags.h"

extern const tj_param tj_refine_params[];

/* The rules after `step` steps. The narrowest cells start `start_zoom` times narrower, and regain
 * their width by a fixed factor a step. The time step follows them, so they stay a fixed fraction
 * of the distance that signals have travelled, whatever the problem's scales. */
tj_refine_config tj_refine_zoom(const tj_refine_config *config, int64_t step);

/* The aspect ratio of the starting cells that touch a jump; 0 if jumps get no cells of their own.
 */
double tj_refine_jump_aspect(const tj_refine_config *config);

/* Regrids one track, whose ghosts must be filled. False if memory runs out. */
bool tj_refine_track(const tj_refine_config *config, const tj_gas *gas, const tj_mesh *mesh,
                     double shock_radius, double time, tj_track *track, tj_scratch *scratch);

#endif
