/* A seam is a radial face at which the time step changes.
 *
 * The slow cells on one side take their long step first, which settles where the face goes and how
 * much crosses it. The fast cells on the other side then take their short ones. They solve the face
 * like any other, against the slow cells' gas at that time, and their last step makes up the
 * difference. So both sides agree to round-off, and both are of second order. */
#ifndef TJ_MESH_SEAM_H
#define TJ_MESH_SEAM_H

#include "mesh/track.h"

/* At one end of slow cells that have taken a stage from `start` to `end`, and not yet kept it. */
void tj_seam_open(tj_seam *seam, const tj_track *slow, tj_end side, double start, double end);

/* Whether there is one on that side, and a step to the time `end` is the last that it lasts for. */
bool tj_seam_closes(const tj_track *track, tj_end side, double end);

/* The rest are for a track that has a seam on that side. */

/* Fills the ghost cells of `now`. */
void tj_seam_fill(const tj_track *track, tj_end side, double time);

/* `radial` has the face's own solution for a step from `start` to `end`. It is replaced by a share
 * of what is owed if the step is the last, or if the two are too far apart to make up later. */
void tj_seam_reconcile(const tj_track *track, tj_end side, double start, double end,
                       const tj_radial_faces *radial);

/* Takes what has `crossed` in the last stage off what is owed. */
void tj_seam_pay(tj_track *track, tj_end side);

#endif
