/* Measuring the mesh between steps. */
#ifndef TJ_EVOLVE_SURVEY_H
#define TJ_EVOLVE_SURVEY_H

#include "evolve/sim.h"

/* Uses the track's `mid` as working space. */
tj_survey tj_survey_track(const tj_sim *sim, const tj_track *track);

/* Combines every rank's own entries of `sim->surveys` into `sim->survey`. */
void tj_survey_combine(tj_sim *sim);

#endif
