/* The values of the variables: at a point, in a block of points, or in rows. */
#ifndef TJ_PHYSICS_FLUID_H
#define TJ_PHYSICS_FLUID_H

#include "physics/variables.h"

typedef enum { TJ_R, TJ_THETA, TJ_PHI, TJ_DIMENSIONS } tj_axis;

/* The primitive variables at one point, by name or by row. Those that a run lacks are 0. */
typedef union {
    struct {
        double rho;
        double u[TJ_DIMENSIONS];
        double pressure;
        double tracer;
        double b; /* only in a run that has a field; otherwise the scalars begin here */
        double others[TJ_MOST_SCALARS];
    };
    double q[TJ_MOST_VARIABLES];
} tj_prim;

_Static_assert(offsetof(tj_prim, b) == TJ_B * sizeof(double), "names follow the rows");

/* The same gas with a list's values, if it has any, as its scalars. */
TJ_INLINE tj_prim tj_with_scalars(tj_prim gas, int first_scalar, const tj_list *values) {
    for (int k = 0; k < values->count && k < TJ_MOST_SCALARS; k++) {
        gas.q[first_scalar + k] = values->value[k];
    }
    return gas;
}

/* The first of them alone, for loops over cells that have no use for scalars. */
typedef struct {
    double rho;
    double u[TJ_DIMENSIONS];
    double pressure;
    double tracer;
    double b; /* 0 without a field */
} tj_fluid;

/* The conserved variables of one cell or one point. */
typedef struct {
    double q[TJ_MOST_VARIABLES];
} tj_cons;

/* For kernels, either set of the variables of variables.def, and the field, which only a run that
 * has one may touch: at a block of points, */
typedef struct {
    TJ_ALIGNED double q[TJ_B + 1][TJ_BLOCK];
} tj_block;

/* or as rows that live elsewhere, each padded to a multiple of TJ_LANES. */
typedef struct {
    double *q[TJ_B + 1];
} tj_rows;

TJ_INLINE tj_rows tj_rows_from(double *const rows[TJ_B + 1], int start) {
#define VARIABLE(v, ...) rows[v] + start,
    return (tj_rows){{
#include "physics/variables.def"
        rows[TJ_B] != NULL ? rows[TJ_B] + start : NULL,
    }};
#undef VARIABLE
}

TJ_INLINE tj_rows tj_block_rows(tj_block *block) {
#define VARIABLE(v, ...) block->q[v],
    return (tj_rows){{
#include "physics/variables.def"
        block->q[TJ_B],
    }};
#undef VARIABLE
}

/* These take all but the scalars of a run's variables. */
TJ_INLINE tj_prim tj_rows_prim(const tj_variables *variables, tj_rows rows, int i) {
    tj_prim prim = {0};
    for (int v = 0; v < TJ_VARIABLES; v++) {
        prim.q[v] = rows.q[v][i];
    }
    prim.b = tj_has_field(variables) ? rows.q[TJ_B][i] : 0;
    return prim;
}

TJ_INLINE void tj_rows_set_prim(const tj_variables *variables, tj_rows rows, int i, tj_prim prim) {
    for (int v = 0; v < TJ_VARIABLES; v++) {
        rows.q[v][i] = prim.q[v];
    }
    if (tj_has_field(variables)) {
        rows.q[TJ_B][i] = prim.b;
    }
}

TJ_INLINE void tj_rows_copy(const tj_variables *variables, tj_rows to, tj_rows from, int i) {
    TJ_UNROLLED for (int v = 0; v <= TJ_B; v++) {
        if (v < variables->first_scalar) {
            to.q[v][i] = from.q[v][i];
        }
    }
}

#endif
