/* Which of a track's cells in hand take the next radial step, and which need shorter ones. */
#ifndef TJ_EVOLVE_LOCAL_DIVISION_H
#define TJ_EVOLVE_LOCAL_DIVISION_H

#include "base/scratch.h"
#include "evolve/state.h"
#include "mesh/piece.h"

enum { TJ_MOST_SLOW_RANGES = 4 };

typedef struct {
    double dt;
    int front; /* its face, if the cells are divided and have it; else 0 */
    int count;
    tj_cell_range slow[TJ_MOST_SLOW_RANGES]; /* ascending, with fast cells between them */
} tj_division;

/* Both work in `scratch`, and return false if memory runs out. */

/* For the longest step that enough cells can take, of at most `longest`. It is a whole number of
 * the fastest cell's steps, which divide the time that is `left` evenly. */
bool tj_divide_freely(const tj_sim *sim, const tj_track *track, double left, double longest,
                      tj_scratch *scratch, tj_division *division);

/* For a given step, which no cell inside the radius `edge` is to take. There may be no slow cells.
 */
bool tj_divide_for(const tj_sim *sim, const tj_track *track, double dt, double edge,
                   tj_scratch *scratch, tj_division *division);

#endif
