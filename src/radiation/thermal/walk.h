/* A packet's way out of the ejecta.
 *
 * Grey gas gives back at once whatever it absorbs, evenly in its own frame. In that frame a
 * packet's energy falls as 1 / tau, whether it flies or scatters, and so it needs no keeping: a
 * packet that arrives at the time t brings its first energy times its first proper time, over t.
 *
 * While a cell is many free paths deep, packets hop between its neighbours at the rates that solve
 * the diffusion equation (discrete diffusion: Densmore et al. 2007). Later they fly through it. */
#ifndef TJ_RADIATION_THERMAL_WALK_H
#define TJ_RADIATION_THERMAL_WALK_H

#include "radiation/thermal/ejecta.h"
#include "radiation/thermal/random.h"

/* What a packet needs to know of a cell. Times are proper, in seconds. */
typedef struct {
    double extinction;
    double clearing;      /* tau^2 until which it is crossed by diffusion */
    double half_depth[3]; /* from its middle to a face, times tau^2 */
    double wait;          /* the mean step in tau^2 between tries at a hop */
    double chance[5];     /* that a try is at one of the faces so far */
} tj_walk_cell;

/* One for each cell, which the caller frees. NULL if memory runs out. */
tj_walk_cell *tj_walk_cells(const tj_ejecta *ejecta);

typedef struct {
    tj_xyz direction;
    double arrival; /* in seconds */
} tj_escape;

/* Of a packet that begins anywhere in a cell, at the proper time `tau`. */
tj_escape tj_walk(const tj_vgrid *grid, const tj_walk_cell *cells, int cell, double tau,
                  tj_random *random);

#endif
