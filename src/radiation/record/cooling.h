/* How far the electrons have cooled since each was shocked.
 *
 * An electron loses energy to radiation, and to expansion as n^(1/3). One that began infinitely
 * energetic has come to 1 / gamma = (4 sigma_T / 3 m c) epsilon_B times
 *
 *   age = n^(-1/3) Int e n^(1/3) dtau,
 *
 * over its proper time since the shock, with e the thermal energy density. Gas keeps its order
 * along a track, so an element is followed by its place in the shell's mass. Gas that crosses
 * between tracks is taken to be of all ages, in the proportion of the track that it joins.
 *
 * A field that the flow brings gives an age of its own, with b^2 / 2 for e and without epsilon_B.
 */
#ifndef TJ_RADIATION_RECORD_COOLING_H
#define TJ_RADIATION_RECORD_COOLING_H

#include "radiation/record/record.h"
#include "radiation/record/shell_history.h"

/* Fills in the ages of a shell whose other fields are set. False if memory runs out. */
bool tj_cooling_follow(const tj_record *record, int track, tj_shock_kind shock,
                       tj_shell_history *shell);

#endif
