/* One radial track: a wedge of the sphere, cut into cells of its own. */
#ifndef TJ_MESH_TRACK_H
#define TJ_MESH_TRACK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/simd.h"
#include "mesh/ledger.h"
#include "mesh/wedge.h"
#include "physics/fluid.h"

enum { TJ_GHOSTS = 2 };

/* Rows of cells have this much room before their first cell and after their last, for ghosts and
 * for the padding of vector loops. */
enum { TJ_MARGIN = 2 * TJ_LANES };

/* A track at one instant, as a structure of arrays. Cell i lies between face[i] and face[i + 1].
 * `face` and `prim` reach TJ_GHOSTS cells past each end.
 *
 * `prim` holds values at the centroid. `cons` holds integrals over the cell, with
 * momentum in the coordinate basis: the sum of cons[TJ_S_PHI] is the angular momentum. */
typedef struct {
    int variables;   /* how many rows of each set there are */
    bool magnetised; /* one of them is TJ_B */
    double *face;
    double *prim[TJ_MOST_VARIABLES];
    double *cons[TJ_MOST_VARIABLES];
} tj_state;

typedef enum { TJ_END_INNER, TJ_END_OUTER } tj_end;

/* What lies beyond an end of a track's cells. Within a step they may be only some: see piece.h. */
typedef enum {
    TJ_BEYOND_BOUNDARY, /* the domain ends */
    TJ_BEYOND_CELLS,    /* more cells, at the same time */
    TJ_BEYOND_SEAM,     /* cells that have taken a longer step, and are put aside */
} tj_beyond;

/* How the cells in hand lie in their track. Zeroed, they are all of it. */
typedef struct {
    tj_beyond beyond[2];
    int first;         /* how many lie inside them */
    int aside;         /* how many are put aside, at both ends */
    bool behind_front; /* the track's front lies outside them */
} tj_piece;

/* What crosses a radial face in some time, as in tj_radial_faces. */
typedef struct {
    double flux[TJ_MOST_VARIABLES];
    double adiabat, pressure_weight;
    double injected; /* the energy that the nozzle puts outside the face */
} tj_crossing;

/* A face at which the step changes: see seam.h. Pairs are for the long step's start and end. */
typedef struct {
    double time[2], radius[2];
    tj_crossing owed;
    double width[2][TJ_GHOSTS]; /* of the cells beyond, from the nearest on */
    tj_prim gas[2][TJ_GHOSTS];
} tj_seam;

/* What the rules for a piece need to know of the whole track. */
typedef struct {
    int count;
    double inner, outer;
    double energy;
} tj_track_summary;

/* Between steps a track is wholly described by `count`, the interior of `now`, `signal` and
 * `ledger`. The rest is derived, or is working space. */
typedef struct {
    TJ_ALIGNED tj_wedge wedge;
    int count;
    int capacity;
    const tj_variables *variables;
    tj_state now;
    /* The fastest signal in each cell in the last stage: dr/dt relative to its faces for TJ_R,
     * r dtheta/dt for TJ_THETA. In 3D that also stands for phi: see evolve/wave_speeds.h. The next
     * time step comes from these. */
    double *signal[2];
    tj_ledger ledger;

    tj_piece piece;
    tj_track_summary whole; /* as it last was, if `piece` is not all of it */
    tj_crossing crossed[2]; /* in the last stage, at the ends that are no boundary */
    tj_seam seam[2];
    struct {
        double *values;
        size_t size, capacity;
    } aside; /* a stack of the cells beyond the seams */

    tj_state mid, next;        /* the results of a step's first stage and of its second, */
    bool two_stages;           /* if it has one */
    double *adiabat;           /* tj_cell_adiabat of each cell of `now` */
    tj_ledger stage_ledger[2]; /* what each stage would add to `ledger` */
    unsigned char *health;     /* the tj_cell_health of each cell in this stage */
    /* Sets of variables, for each cell: the scalars that this stage took out of their bounds, if
     * the run has any; and the variables whose fluxes through its faces are at first order. */
    tj_variable_set *unbounded, *first_order;
    bool any_first_order;
    bool troubled;               /* it has more of them than when the stage was last tried */
    double ghost_radius[2];      /* where `ghost` was evaluated, inside and outside */
    tj_prim ghost[2][TJ_GHOSTS]; /* a steady Dirichlet boundary's values */
    void *storage;
} tj_track;

/* The part of the inner face's flux that a cone or a table feeds in. */
typedef struct {
    tj_cons flux;
    double fall; /* the energy in it that is owed to the fall from infinity */
} tj_fed;

/* What crosses each radial face of a track in unit time, and where a stage leaves that face. */
typedef struct {
    double *moved;
    double *flux[TJ_MOST_VARIABLES];
    double *adiabat;
    double *pressure_weight;
    double *signal_left, *signal_right;
    tj_fed *fed; /* set only if the boundary has an inlet */
} tj_radial_faces;

/* Whether the domain ends where the cells in hand do. */
TJ_INLINE bool tj_track_ends(const tj_track *track, tj_end side) {
    return track->piece.beyond[side] == TJ_BEYOND_BOUNDARY;
}

/* Of the whole track, even if only a piece is in hand. */
tj_track_summary tj_track_summarise(const tj_track *track);

/* Makes room for `count` cells and any that are put aside, keeping `now` and `signal`. False if
 * memory runs out. */
bool tj_track_reserve(tj_track *track, int count);
void tj_track_free(tj_track *track);

/* Shifts cells `from` to the last, with their faces and signals, by `by` places, and changes the
 * count to match. There must be room. */
void tj_track_shift(tj_track *track, int from, int by);

/* The variables that this stage has left unphysical or out of bounds in a cell. */
tj_variable_set tj_track_faults(const tj_track *track, int cell);

TJ_INLINE tj_fluid tj_state_fluid(const tj_state *state, int cell) {
    double *const *q = state->prim;
    return (tj_fluid){q[TJ_RHO][cell],
                      {q[TJ_U_R][cell], q[TJ_U_THETA][cell], q[TJ_U_PHI][cell]},
                      q[TJ_PRESSURE][cell],
                      q[TJ_TRACER][cell],
                      state->magnetised ? q[TJ_B][cell] : 0};
}

tj_prim tj_state_prim(const tj_state *state, int cell);
tj_cons tj_state_cons(const tj_state *state, int cell);
void tj_state_set_prim(const tj_state *state, int cell, tj_prim prim);
void tj_state_set_cons(const tj_state *state, int cell, tj_cons cons);

/* The mean of r^2 between two radii. */
TJ_INLINE double tj_mean_r2(double inner, double outer) {
    return (inner * inner + inner * outer + outer * outer) * (1.0 / 3);
}

/* Int r^2 dr. Times the wedge's solid angle, it is a cell's background volume. */
TJ_INLINE double tj_shell_volume(double inner, double outer) {
    return (outer - inner) * tj_mean_r2(inner, outer);
}

/* The volume-weighted mean radius, where a cell's primitive variables and metric are taken. */
TJ_INLINE double tj_centroid(double inner, double outer) {
    const double middle = 0.5 * (inner + outer);
    return middle + middle * tj_square(outer - inner) / (6 * tj_mean_r2(inner, outer));
}

TJ_INLINE double tj_state_centroid(const tj_state *state, int cell) {
    return tj_centroid(state->face[cell], state->face[cell + 1]);
}

#endif
