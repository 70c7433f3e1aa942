/* Local time steps, by track.
 *
 * Tracks do not feel each other in radial substeps (see substeps.h). So each goes through a run of
 * them by itself, in as few substeps as its own cells allow. Away from a jet that is often one. */
#ifndef TJ_EVOLVE_SUBCYCLE_H
#define TJ_EVOLVE_SUBCYCLE_H

#include "evolve/stage.h"

/* Takes every track from the clock's time to `end` with the radial terms alone, and leaves it
 * regridded and measured. The inner boundary keeps its speed meanwhile. A track that fails stays
 * where it had got to. Every rank calls it, and gets the same verdict. */
tj_stage_verdict tj_subcycle_tracks(tj_sim *sim, double end);

#endif
