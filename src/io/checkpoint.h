/* Checkpoints: all that a run needs to go on bit for bit, in one sealed HDF5 file that does not
 * depend on the number of ranks. */
#ifndef TJ_IO_CHECKPOINT_H
#define TJ_IO_CHECKPOINT_H

#include "diagnostics/breakout.h"
#include "diagnostics/explosion.h"
#include "diagnostics/jet.h"
#include "evolve/sim.h"
#include "io/seal.h"
#include "io/snapshot.h"
#include "radiation/record/record.h"

/* A checkpoint's version is one above that of its run's snapshots. */
enum { TJ_CHECKPOINT_VERSION = TJ_SNAPSHOT_VERSION + 1 };

/* How far a run's outputs have come. */
typedef struct {
    int64_t snapshots;    /* numbered ones written */
    double snapshot_time; /* of the last of them */
    int64_t history_size; /* bytes */
    double step_seconds, wall_seconds;
    tj_fate fate;
    double figures[TJ_FIGURES]; /* 0 until the breakout, and until the engine has stopped */
    bool explosion_kept;        /* the flow has been measured, or it is too late to */
    tj_explosion explosion;
} tj_bookmark;

/* What a checkpoint holds besides the simulation. */
typedef struct {
    tj_provenance provenance;
    tj_bookmark bookmark;
    tj_record *light; /* NULL if radiation is off */
    char *texts;      /* what the provenance points into after tj_checkpoint_inspect; to be freed */
    tj_seal_state seal; /* as tj_checkpoint_inspect found it, whatever that returned */
} tj_checkpoint;

/* Every rank calls it. Once the new file is whole, what was at `path` is renamed to `previous`. */
tj_status tj_checkpoint_write(const tj_checkpoint *checkpoint, const tj_sim *sim, const char *path,
                              const char *previous, tj_error *error);

/* Checks the seal, and reads the provenance and the bookmark. A missing, damaged or unreadable
 * file is TJ_FAILED, and one of a newer format is TJ_BAD_INPUT. */
tj_status tj_checkpoint_inspect(tj_checkpoint *checkpoint, const char *path, tj_error *error);

/* Reads the clock, the scalars' bounds, this rank's tracks, and its share of the record of light
 * if there is one to fill, from a file that has passed inspection. Tables other than the run's own
 * are TJ_BAD_INPUT. */
tj_status tj_checkpoint_load(const tj_checkpoint *checkpoint, tj_sim *sim, const char *path,
                             tj_error *error);

#endif
