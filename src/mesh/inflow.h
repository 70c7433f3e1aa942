/* Gas that a table gives at the inner boundary, as the faces of the tracks see it. */
#ifndef TJ_MESH_INFLOW_H
#define TJ_MESH_INFLOW_H

#include "mesh/gas_table.h"

/* It enters between two times, whatever the boundary's kind. */
typedef struct {
    tj_gas_table table; /* has no rows if there is no inflow */
    double from, until;
} tj_inflow;

/* Receives the gas that covers a share of a face, with u along the observer's axes. */
typedef void (*tj_inflow_visitor)(void *context, double share, tj_prim gas);

/* A quadrature over a wedge, whose shares add up to 1. Rows that move alike are interpolated. Any
 * others meet at an edge, and share the face between them: a mean of thin, fast gas and dense gas
 * at rest would be dense and fast, and carry more than either. */
void tj_inflow_visit(const tj_inflow *inflow, const tj_wedge *wedge, double time,
                     tj_inflow_visitor visit, void *context);

/* The interpolated gas at a wedge's centre. Like all that a visitor gets, it is the source's own
 * matter, with tracer 1. */
tj_prim tj_inflow_at(const tj_inflow *inflow, const tj_mesh_config *mesh, const tj_wedge *wedge,
                     double time);

/* Warns if the table gives any other tracer. */
void tj_inflow_check_tracer(tj_inflow *inflow, const char *path);

#endif
