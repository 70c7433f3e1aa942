/* A run's cells at one time, as thermal light takes them from a snapshot or a simulation. */
#ifndef TJ_RADIATION_THERMAL_FLOW_H
#define TJ_RADIATION_THERMAL_FLOW_H

#include "mesh/wedge.h"
#include "physics/eos.h"

/* A track's cells, outwards, in code units. The arrays are the caller's. */
typedef struct {
    tj_wedge wedge;
    int count;
    const double *r_inner, *r_outer;
    const double *prim[TJ_VARIABLES];
    const double *mass; /* cons[TJ_MASS] */
    const double *ye;   /* NULL if the run has no such scalar */
} tj_flow_track;

typedef struct {
    int n_tracks;
    const tj_flow_track *tracks;
    tj_eos eos;                    /* at that time */
    const tj_spacetime *spacetime; /* NULL for flat space */
    bool mirror; /* add the mirror image, if the tracks end at or before the equator */
} tj_flow_cells;

#endif
