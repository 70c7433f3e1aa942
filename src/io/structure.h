/* The outflow's structure in angle and in speed, which is written beside each snapshot.
 *
 * Energies are sums of the conserved tau: kinetic, thermal and magnetic energy, without rest mass,
 * as the normal observer measures it. They therefore add up to the history's `energy`. The
 * outflow's columns leave out bound gas and the medium's own heat: see diagnostics/outflow.h. A run
 * with a field has columns for each of the three forms too. */
#ifndef TJ_IO_STRUCTURE_H
#define TJ_IO_STRUCTURE_H

#include "evolve/sim.h"
#include "io/file.h"

enum { TJ_STRUCTURE_VERSION = 1 };

/* Level 0 is W v = 0. The others run from 1e-3 to 1e3, twenty to a decade. */
enum { TJ_SPEED_LEVELS = 122, TJ_SPEED_LEVEL_ONE = 61 };

typedef enum { TJ_STRUCTURE_ANGLES, TJ_STRUCTURE_SPEEDS } tj_structure_table;

/* DIR/snap_00003.h5 has DIR/snap_00003_angles.csv and DIR/snap_00003_speeds.csv. */
tj_path tj_structure_path(const char *snapshot_path, tj_structure_table table);

/* Writes both tables of the simulation's present state. Each appears whole or not at all. Every
 * rank calls this, and rank 0 writes. */
tj_status tj_structure_save(const tj_sim *sim, bool verified, const char *snapshot_path,
                            tj_error *error);

#endif
