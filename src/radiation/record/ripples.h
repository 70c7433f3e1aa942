/* Where the gas at a track's forward shock ripples, and must be averaged over a longer time.
 *
 * A tilted shock is a staircase. The next track's step heats the cell ahead of this one's front all
 * at once, and the front then leaps across it. That happens once for each cell of the medium, which
 * is about as long as a track is wide. */
#ifndef TJ_RADIATION_RECORD_RIPPLES_H
#define TJ_RADIATION_RECORD_RIPPLES_H

#include "radiation/record/record.h"

typedef struct {
    int reach;    /* of the average to each side, in samples */
    double share; /* from 0 to 1: how much of that average is wanted */
} tj_ripple;

/* It depends on earlier samples alone. */
tj_ripple tj_ripple_at(const tj_record *record, int sample, int track);

#endif
