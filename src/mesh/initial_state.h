/* Gas given as a function of time and place: initial data, and what lies beyond a boundary. */
#ifndef TJ_MESH_INITIAL_STATE_H
#define TJ_MESH_INITIAL_STATE_H

#include "base/param.h"
#include "mesh/wedge.h"

/* The functions are called from any thread. They see the problem upright, however it is tilted. */
typedef struct {
    const void *context;
    tj_prim (*state)(const void *context, double time, tj_point at);
    bool unsteady; /* `state` depends on time */
    /* Optional: the starting face after the one `at` a track's centre, given the `regular` one that
     * the spacing would put next. A smaller value, above at.r, adds a face: at a jump, or within a
     * thin shell. */
    double (*next_face)(const void *context, tj_point at, double regular);
    /* Optional: dr/dt of the interior faces of a moving mesh, in place of the contact speed. */
    double (*face_speed)(const void *context, double time, double r, int track);
    /* For a `state` that gives the scalars: widens their bounds to hold all that it has between
     * two radii. Without it, they have their `ambient` values. */
    void (*admit)(const void *context, tj_range radii, tj_variables *variables);
    bool tilts_itself; /* it reads start.tilt, and is given the mesh's own angles */
    double tilt;       /* set by the simulation */
    tj_list ambient;   /* likewise */
    int first_scalar;  /* likewise */
    /* Optional: the ascending radii of a medium's jumps, which get faces as the mesh grows too. */
    const double *jumps;
    size_t jump_count;
} tj_initial_state;

/* What breaks the symmetry of any problem's initial data. */
typedef struct {
    double tilt;
    double perturbation, perturbation_scale;
    int seed;
    bool from_snapshot;   /* set by the run: the initial state then only serves the boundaries */
    double snapshot_tilt; /* likewise: the tilt of the run that wrote the snapshot */
    /* Likewise, for the gate: a power law or a table as the medium; a shell below W = 2. */
    bool general_medium, slow_start;
} tj_initial_config;

extern const tj_param tj_initial_params[];

/* The gas at a point of the mesh, in the mesh's basis. */
tj_prim tj_initial_at(const tj_initial_state *initial, double time, tj_point at);

/* The first of `jumps` between r and `regular` that would leave no sliver, or else `regular`. */
double tj_initial_next_jump(const tj_initial_state *initial, double r, double regular);

/* As `next_face`, on the mesh; `regular` if the initial state has none. */
double tj_initial_next_face(const tj_initial_state *initial, tj_point at, double regular);

/* As `admit`, for any initial state. */
void tj_initial_admit(const tj_initial_state *initial, tj_range radii, tj_variables *variables);

/* The same point, in coordinates whose axis leans by `tilt` towards phi = 0. */
tj_point tj_point_upright(tj_point at, double tilt);

#endif
