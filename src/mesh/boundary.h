/* Boundary conditions, and how the domain's radial edges move. */
#ifndef TJ_MESH_BOUNDARY_H
#define TJ_MESH_BOUNDARY_H

#include "mesh/inflow.h"
#include "mesh/mesh.h"

/* The axis and the origin are recognised from the domain, whatever is asked for there. */
typedef enum {
    TJ_BOUNDARY_REFLECTING,
    TJ_BOUNDARY_OUTFLOW,   /* no gradient, and no flow into the domain */
    TJ_BOUNDARY_DIRICHLET, /* the initial state's own values */
} tj_boundary_kind;

typedef struct {
    tj_boundary_kind inner, outer, theta;
    bool grow; /* add cells outside, to keep the shock below `shock_fraction` of the boundary */
    double shock_fraction;
    double cut_time; /* when the inner boundary jumps to `cut_radius` and starts to move */
    double cut_radius;
    double inner_speed;    /* its speed over that of the fastest gas beside it */
    double inner_fraction; /* it also keeps up with this fraction of the shock radius */
    const char *inflow_file;
} tj_boundary_config;

/* Everything that decides what lies outside the mesh. */
typedef struct {
    tj_boundary_config config;
    const tj_mesh *mesh;
    const tj_spacetime *spacetime;
    tj_initial_state initial;
    tj_inflow inflow;
    /* If there is a cone: whether it covers all of a wedge, and then its gas. */
    struct {
        bool (*covers)(const void *context, const tj_wedge *wedge, double r, double time,
                       tj_prim *gas);
        const void *context;
    } cone;
    double inner_speed; /* dr/dt of the inner boundary in this step */
} tj_boundary;

extern const tj_param tj_boundary_params[];

/* Whether a cone or a table feeds the inner boundary, at any time of the run. */
bool tj_boundary_has_inlet(const tj_boundary *boundary);

bool tj_boundary_has_inflow(const tj_boundary *boundary, double time);

/* Whether the gas at the inner boundary is given, by a table or the initial state. */
bool tj_boundary_feeds(const tj_boundary *boundary, double time);

/* Fills the radial ghost cells of one of a track's states, at the boundaries and at any seams. */
void tj_boundary_fill(const tj_boundary *boundary, tj_track *track, const tj_state *state,
                      double time);

/* Entry i of `inside` and of `ghost` is the state that the slopes bring to a radial boundary at r
 * from each side. This changes the ghost's, so that a wall passes nothing and an outflow lets
 * nothing in. */
void tj_boundary_beyond(const tj_boundary *boundary, const tj_track *track, tj_end side, double r,
                        tj_rows inside, tj_rows ghost, int i);

/* The image of some gas in a wall at the inner boundary. */
tj_prim tj_boundary_mirror(const tj_boundary *boundary, const tj_track *track, double r,
                           tj_prim gas);

/* False unless the gas at a radial boundary is given by the initial state. If it is,
 * this is how it changes over the time `span`: by a factor for density and pressure, else by a
 * term. */
bool tj_boundary_change(const tj_boundary *boundary, const tj_wedge *wedge, tj_end side, double r,
                        double time, double span, tj_prim *change);

/* The primitive variables of a ghost track, from the `count` cells of its source track and their
 * ghosts. */
void tj_boundary_fill_track(const tj_boundary *boundary, int index, const tj_state *source,
                            int count, double time, double *const *ghost);

#endif
