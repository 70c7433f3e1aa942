/* Measuring the mesh between steps. */
#ifndef TJ_EVOLVE_SURVEY_H
#define TJ_EVOLVE_SURVEY_H

#include "evolve/sim.h"

/* Uses the track's `mid` as working space. */
tj_survey tj_survey_track(const tj_sim *sim, const tj_track *track);

/* Shares this rank's entries of `sim->surveys`, and combines all into `sim->survey`. */
void tj_survey_combine(tj_sim *sim);

#endif
