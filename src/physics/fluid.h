/* The fluid's variables. Vectors are in the orthonormal basis of the flat background metric. */
#ifndef TJ_PHYSICS_FLUID_H
#define TJ_PHYSICS_FLUID_H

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

#endif
