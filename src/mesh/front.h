/* A track's front: the face that rides on its outermost strong shock.
 *
 * A face that follows the contact lets a shock into the cell ahead of it, which is thousands of
 * times wider than the shell behind an ultrarelativistic one. The mixed cell then runs ahead of the
 * true shock, even of light. A face that moves at the shock's own speed passes just the flux of the
 * gas ahead, so that the jump stays sharp and that gas undisturbed. */
#ifndef TJ_MESH_FRONT_H
#define TJ_MESH_FRONT_H

#include "mesh/cells.h"

/* Densities that differ by this factor are on the two sides of a contact, and are kept apart. */
#define TJ_CONTACT_CONTRAST 10.0

typedef struct {
    int face;         /* 0 if the track has no front */
    double speed;     /* dr/dt */
    double signal;    /* of the fastest wave behind it, relative to it */
    tj_fluid shocked; /* the gas that the shock makes, without what its mass carries */
    /* d/dr in the cells to each side, from that side alone. What the mass carries has none. */
    double slope_behind[TJ_B + 1], slope_ahead[TJ_B + 1];
} tj_front;

/* The front among `count` cells with filled ghosts. It is a function of those cells alone. */
tj_front tj_front_find(const tj_gas *gas, const tj_mesh_config *mesh, const tj_wedge *wedge,
                       const double *face, tj_rows prim, int count);

/* That of the track's cells in hand, which have none if it lies outside them. */
tj_front tj_front_of(const tj_gas *gas, const tj_mesh_config *mesh, const tj_track *track);

/* Whether the gas behind the front is a piston: so much denser than the shocked gas that this would
 * be lost in it. */
bool tj_front_has_piston(const tj_front *front, const tj_track *track);

/* Gives the shocked gas a cell of its own, `width` wide, between a piston and its front. It starts
 * as the piston's matter in the shocked state, so that nothing is made and the front stays where it
 * is. The track must have room for one more cell. Nothing changes if the piston's last cell
 * cannot afford that. */
void tj_front_open_shell(const tj_gas *gas, const tj_front *front, double width, tj_track *track);

#endif
