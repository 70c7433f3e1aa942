/* What local steps the mesh's cells need, by radius. */
#ifndef TJ_EVOLVE_LOCAL_SURVEY_H
#define TJ_EVOLVE_LOCAL_SURVEY_H

#include "evolve/state.h"

/* Of the cells from each node of the limits to the next. The steps and kicks are those that they
 * need together, while the whole mesh would take one step. */
typedef struct {
    double cells[TJ_RADIAL_NODES];
    double radial_steps[TJ_RADIAL_NODES], kicks[TJ_RADIAL_NODES];
} tj_survey;

/* Sets the `limits` too. `whole` is the step that all cells could take. Every rank calls it between
 * steps, and gets the same bits however the tracks are shared. */
tj_survey tj_survey_mesh(const tj_sim *sim, double whole, tj_kick_limits *limits);

#endif
