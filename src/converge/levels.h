/* The three resolutions of a convergence study. */
#ifndef TJ_CONVERGE_LEVELS_H
#define TJ_CONVERGE_LEVELS_H

#include "io/file.h"
#include "mesh/mesh.h"

/* The fine level is the resolution asked for. */
typedef enum { TJ_FINE, TJ_MEDIUM, TJ_COARSE, TJ_LEVELS } tj_level;

const char *tj_level_name(tj_level level);

/* The level's run folder, inside the study's. */
tj_path tj_level_folder(const char *folder, tj_level level);

/* What a study varies: the tracks, or in 1D the starting cells. */
int tj_resolution(const tj_mesh_config *mesh);
const char *tj_resolution_unit(const tj_mesh_config *mesh);

/* The level's mesh, given the fine one with its n_r resolved. Cells keep their shape, and n_r is 0
 * if they are square. */
tj_mesh_config tj_level_mesh(const tj_mesh_config *fine, tj_level level);

/* TJ_BAD_INPUT, with the least that would do, if the mesh is too small to coarsen twice. */
tj_status tj_levels_check(const tj_mesh_config *fine, tj_error *error);

#endif
