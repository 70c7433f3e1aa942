/* A file of gas, in any of the forms that docs/initial-data.md lists, as a grid to interpolate.
 * mesh/gas_table.h evaluates it. */
#ifndef TJ_INPUT_GAS_FILE_H
#define TJ_INPUT_GAS_FILE_H

#include "base/notes.h"
#include "input/grid.h"

/* The grid's columns, in code units. RHO and PRESSURE hold logarithms, and U is W v along the
 * normal observer's axes. OMEGA adds v_phi = omega r sin(theta). A checkpoint's digest of a table
 * depends on these numbers, so new ones go last. */
enum {
    TJ_GAS_ALONG,
    TJ_GAS_THETA,
    TJ_GAS_RHO,
    TJ_GAS_PRESSURE,
    TJ_GAS_U_R,
    TJ_GAS_U_THETA,
    TJ_GAS_U_PHI,
    TJ_GAS_TRACER,
    TJ_GAS_OMEGA,
    TJ_GAS_COLUMNS
};

typedef enum { TJ_GAS_IN_RADIUS, TJ_GAS_IN_TIME } tj_gas_axis;

/* What to read. */
typedef struct {
    const char *path;
    tj_gas_axis along;
    const char *names; /* optional: the list of its columns */
} tj_gas_source;

typedef struct {
    tj_grid grid;
    tj_gas_axis along;
    double inner;    /* the radius at which a mesh should begin */
    uint64_t digest; /* of the file's numbers */
    tj_notes notes;
} tj_gas_table;

/* An angle printed with three decimals, as 3.142, may pass pi by this much. */
#define TJ_ANGLE_SLACK 1e-3

/* On failure `table` is empty. */
tj_status tj_gas_table_read(tj_gas_table *table, tj_gas_source source, tj_error *error);
void tj_gas_table_free(tj_gas_table *table);

#endif
