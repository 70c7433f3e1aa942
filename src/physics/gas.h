/* The gas of a run, and what its equations are told of a block of cells. */
#ifndef TJ_PHYSICS_GAS_H
#define TJ_PHYSICS_GAS_H

#include "physics/eos.h"
#include "physics/spacetime.h"

/* None of these holds a density scale unless `rho` is set, so they follow the local medium. */
typedef struct {
    double temperature; /* the lowest P / rho */
    double lorentz;     /* the highest Lorentz factor */
    double rho;         /* the lowest density; 0 for none */
} tj_floors;

/* What turns one set of variables into the other. */
typedef struct {
    const tj_spacetime *spacetime;
    tj_eos eos;
    tj_floors floors;
    const tj_variables *variables;
    const struct tj_equations *equations;
} tj_gas;

/* Where a block of cells in one track is. */
typedef struct {
    TJ_ALIGNED double volume[TJ_BLOCK]; /* in the background metric */
    double radius[TJ_BLOCK];            /* centroid */
    tj_metric_block metric;             /* at the centroid */
    double mean_sin;
} tj_cell_block;

/* What decides the heat of cold gas, in which the energy is too blunt to do so. */
typedef struct {
    TJ_ALIGNED double adiabat[TJ_BLOCK]; /* the integral of W tj_eos_adiabat; 0 if unknown */
    /* The squared change of velocity across the cell, in the gas's frame, that is not a
     * compression. Its kinetic energy is part of the cell's energy, and is not heat. */
    double spread[TJ_BLOCK];
    /* In a run that has a field: 1 where no shock can be, else 0; and there, the same for b. */
    double calm[TJ_BLOCK], field_spread[TJ_BLOCK];
} tj_cold_block;

typedef enum {
    TJ_CELL_SOUND,
    TJ_CELL_FLOORED,    /* held at a floor that a lower order would not avoid */
    TJ_CELL_UNPHYSICAL, /* no gas has these conserved variables; floored in the meantime */
    TJ_CELL_BROKEN,     /* not finite; left as it is */
} tj_cell_health;

/* What recovery had to do, added up over calls. */
typedef struct {
    int bracketed, cold, floored, unphysical, broken;
    tj_cons added; /* by floors */
} tj_recovery;

#endif
