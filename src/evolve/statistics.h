/* Measuring the mesh between steps. */
#ifndef TJ_EVOLVE_STATISTICS_H
#define TJ_EVOLVE_STATISTICS_H

#include "evolve/state.h"

tj_mesh_stats tj_stats_of_track(const tj_sim *sim, const tj_track *track);

/* Combines every rank's own entries of `sim->track_stats` into `sim->stats`. */
void tj_stats_combine(tj_sim *sim);

/* Sets `track_stats` from this rank's tracks. */
void tj_stats_measure_tracks(tj_sim *sim);

/* On every rank: measures the tracks, combines them, and settles the source terms. */
void tj_stats_renew(tj_sim *sim);

#endif
