/* Boundary conditions, and how the domain's radial edges move. */
#ifndef TJ_MESH_BOUNDARY_H
#define TJ_MESH_BOUNDARY_H

#include "mesh/mesh.h"

/* The axis and the origin are recognised from the domain, whatever is asked for there. */
typedef enum {
    TJ_BOUNDARY_REFLECTING,
    TJ_BOUNDARY_OUTFLOW,   /* no gradient, and no flow into the domain */
    TJ_BOUNDARY_DIRICHLET, /* the medium's own values */
} tj_boundary_kind;

typedef struct {
    tj_boundary_kind inner, outer, theta;
    bool grow; /* add cells outside, to keep the shock below `shock_fraction` of the boundary */
    double shock_fraction;
    double cut_time; /* when the inner boundary jumps to `cut_radius` and starts to move */
    double cut_radius;
    double inner_speed;    /* its speed over that of the fastest gas beside it */
    double inner_fraction; /* it also keeps up with this fraction of the shock radius */
} tj_boundary_config;

/* Everything that decides what lies outside the mesh. */
typedef struct {
    tj_boundary_config config;
    const tj_mesh *mesh;
    const tj_spacetime *spacetime;
    tj_medium medium;
    tj_medium inflow;   /* what a Dirichlet inner boundary holds; the medium unless replaced */
    double inner_speed; /* dr/dt of the inner boundary in this step */
} tj_boundary;

extern const tj_param tj_boundary_params[];

/* Fills the radial ghost cells of one of a track's states. */
void tj_boundary_fill(const tj_boundary *boundary, tj_track *track, const tj_state *state,
                      double time);

/* Whether a theta face lies on the axis. */
bool tj_on_axis(double theta);

#endif
