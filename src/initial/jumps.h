/* Fine starting cells around the jumps in initial data.
 *
 * While the waves that leave a jump are still within a few cells of it, any scheme gives those
 * cells the wrong entropy, by an amount that does not depend on their size. A moving mesh has no
 * diffusion to erase it. So the jump starts among cells that hold very little mass, and merges
 * dilute the error as the narrowest allowed width grows back: see tj_refine_zoom. */
#ifndef TJ_INITIAL_JUMPS_H
#define TJ_INITIAL_JUMPS_H

#include "mesh/mesh.h"

/* A walk outwards along one track. */
typedef struct {
    const tj_mesh *mesh;
    const tj_initial_state *initial;
    double time;
    const tj_wedge *wedge;
    double finest;        /* the aspect ratio of the cells that touch a jump */
    double behind, ahead; /* the nearest jumps; infinite if there is none */
    int searched;         /* regular cells so far */
    int regular;          /* the index of the next regular face */
} tj_jump_walk;

/* With `finest` 0 the walk finds no jumps, and never looks at the initial state. */
tj_jump_walk tj_jump_walk_begin(const tj_mesh *mesh, const tj_initial_state *initial, double time,
                                const tj_wedge *wedge, double finest);

/* The first face outside r, and r_max at the last. A track with no jump has the regular faces.
 * Successive calls must not go inwards. */
double tj_jump_walk_next_face(tj_jump_walk *walk, double r);

#endif
