/* What is known of each variable. Rows, boundaries, splits, remaps, halos and files follow from it.
 *
 * Those of variables.def are known to the compiler, and kernels unroll their loops over them. A run
 * may add more after those: a magnetic field, and then passive scalars. They take no time or memory
 * otherwise.
 *
 * Vectors are in the orthonormal basis of the flat background metric. The primitive ones are W v of
 * the normal observer, the conserved ones are covariant, and the energy leaves out the rest mass.
 */
#ifndef TJ_PHYSICS_VARIABLES_H
#define TJ_PHYSICS_VARIABLES_H

#include <math.h>

#include "base/param.h"
#include "base/range.h"
#include "base/units.h"

#define VARIABLE(primitive, conserved, ...) primitive,
enum {
#include "physics/variables.def"
    TJ_VARIABLES
};
#undef VARIABLE

#define VARIABLE(primitive, conserved, ...) conserved,
enum {
#include "physics/variables.def"
};
#undef VARIABLE

enum {
    TJ_FIRST_CARRIED = TJ_TRACER,
    TJ_B = TJ_VARIABLES, /* in a run that has a field: see magnetic.h */
    TJ_MAGNETIC_FLUX = TJ_B,
    TJ_MOST_SCALARS = 16,
    TJ_MOST_VARIABLES = TJ_B + 1 + TJ_MOST_SCALARS,
    TJ_NAME_SIZE = 32,
};

/* Variable v is bit v. The fluid's own are never apart, so any of them stands for all. */
typedef uint32_t tj_variable_set;
_Static_assert(TJ_MOST_VARIABLES <= 32, "a set has a bit for each variable");

TJ_INLINE bool tj_set_has(tj_variable_set set, int v) {
    return set >> v & 1;
}

/* The mirrors of the mesh. A cone is a wall in theta, such as the equator. */
typedef enum { TJ_AT_ORIGIN = 1, TJ_AT_AXIS = 2, TJ_AT_CONE = 4 } tj_mirror;

/* What a cell holds of a conserved variable: the integral over its volume of ... */
typedef enum {
    TJ_AS_DENSITY,   /* a density that the equations give */
    TJ_TIMES_RADIUS, /* that, times r */
    TJ_TIMES_ARM,    /* that, times r sin(theta) */
    TJ_OVER_ARM,     /* that, over 2 pi r sin(theta): the integral over its area in r and theta */
    TJ_WITH_MASS,    /* the density of rest mass, times the primitive variable */
} tj_conservation;

/* clang-format off */
#define TJ_POSITIVE {0, HUGE_VAL}
#define TJ_UNBOUNDED {-HUGE_VAL, HUGE_VAL}
/* clang-format on */

typedef struct {
    char name[TJ_NAME_SIZE];
    tj_dimension unit;
    tj_range bounds;
    unsigned odd; /* the mirrors in which it changes sign */
    struct {
        char name[TJ_NAME_SIZE + sizeof "_mass"];
        tj_dimension unit;
        tj_conservation as;
    } conserved;
} tj_variable;

/* The variables of one run. */
typedef struct {
    int count;
    int first_scalar; /* or `count` if there is none */
    tj_variable at[TJ_MOST_VARIABLES];
} tj_variables;

/* Those of a run that adds none. */
#define VARIABLE(primitive, conserved, ...) [primitive] = {__VA_ARGS__},
static const tj_variables tj_fluid_variables = {
    TJ_VARIABLES,
    TJ_VARIABLES,
    {
#include "physics/variables.def"
    },
};
#undef VARIABLE

/* A positive variable may span many decades, and so it changes by factors and not by terms. */
TJ_INLINE bool tj_is_positive(int v) {
    return v < TJ_VARIABLES && tj_fluid_variables.at[v].bounds.lowest == 0 &&
           tj_fluid_variables.at[v].bounds.highest == HUGE_VAL;
}

TJ_INLINE bool tj_has_scalars(const tj_variables *variables) {
    return variables->count > variables->first_scalar;
}

TJ_INLINE bool tj_has_field(const tj_variables *variables) {
    return variables->first_scalar > TJ_B;
}

TJ_INLINE bool tj_is_carried(const tj_variable *variable) {
    return variable->conserved.as == TJ_WITH_MASS;
}

TJ_INLINE double tj_parity(const tj_variable *variable, tj_mirror mirror) {
    return variable->odd & mirror ? -1 : 1;
}

/* The weight of a flux of variable v of variables.def: `plain` for a density, or that with one of
 * the two lever arms. */
TJ_INLINE double tj_weight_of(int v, double plain, double times_radius, double times_arm) {
    const tj_conservation as = tj_fluid_variables.at[v].conserved.as;
    return as == TJ_TIMES_RADIUS ? times_radius : as == TJ_TIMES_ARM ? times_arm : plain;
}

/* The weight of the field, whose lever arm divides: `plain` is that of a density. */
TJ_INLINE double tj_over_arm(double plain, double arm) {
    return plain / (2 * TJ_PI * arm);
}

/* Those of a run before it adds any scalars. */
tj_variables tj_variables_make(bool field);

/* Appends a passive scalar, with no bounds yet. There must be room for it and for its name. */
void tj_variables_add_scalar(tj_variables *variables, const char *name);

/* Widens the bounds of each scalar v to hold `values[v]`. */
void tj_variables_admit(tj_variables *variables, const double *values);

typedef struct {
    char text[TJ_MOST_VARIABLES * (TJ_NAME_SIZE + sizeof "_mass")];
} tj_names;

/* The primitive or conserved names of the variables from `first` on, between blanks. */
tj_names tj_variables_names(const tj_variables *variables, int first, bool conserved);

/* The variable of that primitive name, or -1. */
int tj_variables_find(const tj_variables *variables, const char *name);

#endif
