/* The fluid's variables. Vectors are in the orthonormal basis of the flat background metric. */
#ifndef TJ_PHYSICS_FLUID_H
#define TJ_PHYSICS_FLUID_H

#include "base/simd.h"

typedef enum { TJ_R, TJ_THETA, TJ_PHI, TJ_DIMENSIONS } tj_axis;

/* Primitive: rest-mass density, W v^{i} of the normal observer, pressure, tracer fraction. */
enum { TJ_RHO, TJ_U_R, TJ_U_THETA, TJ_U_PHI, TJ_PRESSURE, TJ_TRACER, TJ_VARIABLES };

/* Conserved: rest mass, covariant momentum, energy without rest mass, tracer mass. */
enum { TJ_MASS, TJ_S_R, TJ_S_THETA, TJ_S_PHI, TJ_TAU, TJ_TRACER_MASS };

/* The primitive variables at one point. */
typedef struct {
    double rho;
    double u[TJ_DIMENSIONS];
    double pressure;
    double tracer;
} tj_prim;

/* The conserved variables of one cell or one point. */
typedef struct {
    double q[TJ_VARIABLES];
} tj_cons;

/* Either set of variables at a block of points. */
typedef struct {
    TJ_ALIGNED double q[TJ_VARIABLES][TJ_BLOCK];
} tj_block;

/* Either set of variables as rows that live elsewhere, each padded to a multiple of TJ_LANES. */
typedef struct {
    double *q[TJ_VARIABLES];
} tj_rows;

TJ_INLINE tj_rows tj_rows_from(double *const rows[TJ_VARIABLES], int start) {
    return (tj_rows){{rows[0] + start, rows[1] + start, rows[2] + start, rows[3] + start,
                      rows[4] + start, rows[5] + start}};
}

TJ_INLINE tj_rows tj_block_rows(tj_block *block) {
    return (tj_rows){
        {block->q[0], block->q[1], block->q[2], block->q[3], block->q[4], block->q[5]}};
}

TJ_INLINE tj_prim tj_rows_prim(tj_rows rows, int i) {
    return (tj_prim){rows.q[TJ_RHO][i],
                     {rows.q[TJ_U_R][i], rows.q[TJ_U_THETA][i], rows.q[TJ_U_PHI][i]},
                     rows.q[TJ_PRESSURE][i],
                     rows.q[TJ_TRACER][i]};
}

TJ_INLINE void tj_rows_set_prim(tj_rows rows, int i, tj_prim prim) {
    rows.q[TJ_RHO][i] = prim.rho;
    rows.q[TJ_U_R][i] = prim.u[TJ_R];
    rows.q[TJ_U_THETA][i] = prim.u[TJ_THETA];
    rows.q[TJ_U_PHI][i] = prim.u[TJ_PHI];
    rows.q[TJ_PRESSURE][i] = prim.pressure;
    rows.q[TJ_TRACER][i] = prim.tracer;
}

#endif
