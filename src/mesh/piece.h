/* Pieces of a track. Within a step a track may stand for only some of its cells, so that a stage
 * or a regridding takes those alone, and knows nothing of the rest but what `beyond` says.
 *
 * A focus is for one stage, and moves nothing. A track that is narrowed puts its other cells aside,
 * and may then split and merge its own through many steps. Both nest. */
#ifndef TJ_MESH_PIECE_H
#define TJ_MESH_PIECE_H

#include "mesh/track.h"

/* The cells from `first` to `last` - 1, of those in hand. */
typedef struct {
    int first, last;
} tj_cell_range;

/* What was in hand before a focus. */
typedef struct {
    tj_piece piece;
    int count;
} tj_focus;

/* How many of the cells in hand begin inside a radius; but two, if it can be. */
int tj_piece_cells_within(const tj_track *track, double r);

/* `front` is the face of the front among the cells in hand, or 0. */
tj_focus tj_piece_focus(tj_track *track, tj_cell_range cells, int front);
void tj_piece_unfocus(tj_track *track, tj_focus before);

/* Makes the result of a single stage the present state of the cells in hand, and books it. */
void tj_piece_keep(tj_track *track);

/* The same for a stage that had no radial terms. */
void tj_piece_keep_kick(tj_track *track);

/* `seam` has the seam at each end of the range that is not the end of those in hand. False if
 * memory runs out, with nothing changed. */
bool tj_piece_narrow(tj_track *track, tj_cell_range cells, int front, const tj_seam seam[2]);

/* Undoes the last narrowing. */
void tj_piece_widen(tj_track *track);

#endif
