/* Setting and recovering the cells of a track. */
#ifndef TJ_MESH_CELLS_H
#define TJ_MESH_CELLS_H

#include "mesh/mesh.h"
#include "physics/equations.h"

/* The volumes, centroids and metric of the `count` cells after `face[0]`, at most TJ_BLOCK. */
void tj_cells_locate(const tj_gas *gas, const tj_wedge *wedge, const double *face, int count,
                     tj_cell_block *cells);

/* The conserved integrals of gas that is `prim` at the centroid of a cell. */
tj_cons tj_cells_conserve(const tj_gas *gas, const tj_wedge *wedge, double inner, double outer,
                          tj_prim prim);

/* The primitive variables of one cell, from `cons` and a `prim` like them. Supersonic gas takes its
 * heat from `adiabat`, the sum of tj_cell_adiabat over the parts that it is made of, unless that is
 * 0. Floors change `cons`, and are booked in the ledger. */
tj_cell_health tj_cells_recover(const tj_gas *gas, const tj_wedge *wedge, double inner,
                                double outer, tj_cons *cons, double adiabat, tj_prim *prim,
                                tj_ledger *ledger);

/* Books what recovery had to do. */
void tj_cells_book(const tj_gas *gas, const tj_recovery *recovery, tj_ledger *ledger);

/* Adds a cell outside the last one, out to `outer`, and fills it from the initial state. The error
 * names the place if the initial state is not a physical gas there. */
tj_status tj_cells_append(const tj_gas *gas, const tj_mesh *mesh, const tj_initial_state *initial,
                          double time, tj_track *track, double outer, tj_error *error);

#endif
