/* What a stage works out for a track, and for the face between two. */
#ifndef TJ_EVOLVE_WORK_SLOPES_H
#define TJ_EVOLVE_WORK_SLOPES_H

#include "mesh/tiling.h"
#include "mesh/track.h"

typedef struct tj_half_step tj_half_step;

/* A track's gas, as values and slopes. The track may be a ghost. */
typedef struct {
    int index;
    int count;
    int variables;
    bool magnetised; /* one of them is TJ_B */
    const tj_ring *ring;
    double circle;         /* with a field: see current.h */
    tj_neighbours *around; /* only in a stage with transverse terms */
    const double *face;
    double *prim[TJ_MOST_VARIABLES];
    double *slope[TJ_MOST_VARIABLES]; /* d/dr */
    const double *total_pressure;
    const tj_variable_set *first_order; /* NULL if no cell is */
    double *centre;                     /* centroids */
    double *per_volume;                 /* 1 / Int r^2 dr */
    double *speed;                      /* tj_speed_of the radial W v */
    double *least_rho; /* at a face, for unit pressure: see tj_limit_face_temperature */
    double *in_shock;  /* 1 in a strong radial shock, else 0 */
    double *straight;  /* see phi_slopes.h; it comes with d_phi */
    double *spare;     /* holds `total_pressure` if `prim` does not */
    double *d_theta[TJ_MOST_VARIABLES], *d_phi[TJ_MOST_VARIABLES];
    tj_half_step *half;
    struct {
        int face; /* 0 if there is none, and count + 1 if it is further out; see tj_front */
        double speed, signal;
    } front;
    bool moving; /* the faces are; v is then what is linear, and not W v */
    bool warm;   /* as tj_cells_are_warm says of the stage's input */
    bool has_d_theta, has_d_phi;
} tj_slopes;

TJ_INLINE int tj_first_scalar(const tj_slopes *slopes) {
    return TJ_VARIABLES + slopes->magnetised;
}

TJ_INLINE bool tj_is_first_order(const tj_slopes *slopes, int cell, int v) {
    return slopes->first_order != NULL && tj_set_has(slopes->first_order[cell], v);
}

/* A track's radial fluxes, and with a predictor its gas half way through the step. That shares its
 * transverse slopes with the input state. */
struct tj_half_step {
    bool ready;
    tj_slopes gas;
    double *face, *centre, *per_volume; /* for `gas`, unless its cells stay where they were */
    double *ghost[TJ_MOST_VARIABLES];   /* holds the input state's `prim` for a ghost track */
    tj_radial_faces radial;
};

/* A tj_prediction for a whole track, and all of its variables. */
typedef struct {
    double *change[TJ_MOST_VARIABLES];
    double *travel, *following;
} tj_track_prediction;

/* The rows of a transverse flux: those of the variables of variables.def, these, and those of any
 * field and scalars. The signal is the fastest one, times the length that it is found over. */
enum {
    TJ_LANE_PRESSURE_WEIGHT = TJ_VARIABLES,
    TJ_LANE_ADIABAT,
    TJ_LANE_SIGNAL,
    TJ_FLUID_LANES,
    TJ_MOST_FLUX_LANES = TJ_FLUID_LANES + TJ_MOST_VARIABLES - TJ_VARIABLES,
};

/* The row of a variable's flux. For the number of variables, it is the number of rows. */
TJ_INLINE int tj_flux_lane(int v) {
    return v < TJ_VARIABLES ? v : v - TJ_VARIABLES + TJ_FLUID_LANES;
}

/* The face between two tracks, cut into segments wherever either has a radial face. Below is the
 * side of lower theta or phi. The padding is of segments of no length, in the last one's cells. */
typedef struct {
    int count;
    int sides_served;   /* of its two tracks, how many have been updated with its fluxes */
    int *below, *above; /* the cell to each side of a segment */
    double *edge, *centre, *volume;
    /* Sums over the segments of each cell: first of each variable's jumps across them, and then, in
     * their place, of the fluxes. If the cells face each other one to one, both have the same rows.
     */
    double *const *sum_below, *const *sum_above;
    double *rows[2][TJ_MOST_FLUX_LANES];
} tj_interface;

/* The segments of an interface whose fluxes are redistributed, and those fluxes. */
typedef struct {
    int count;
    int *segment;
    double *flux; /* all the lanes of one segment, and then of the next */
} tj_withheld;

#endif
