/* A file of gas, in any of the forms that docs/reference/initial-data.md lists, as a grid to
 * interpolate. mesh/gas_table.h evaluates it. */
#ifndef TJ_INPUT_GAS_FILE_H
#define TJ_INPUT_GAS_FILE_H

#include "base/notes.h"
#include "base/range.h"
#include "input/grid.h"

/* The grid's columns, in code units. RHO and PRESSURE hold logarithms, and U is W v. A checkpoint's
 * digest of a table depends on these numbers, so new ones go last. */
enum {
    TJ_GAS_ALONG,
    TJ_GAS_THETA,
    TJ_GAS_RHO,
    TJ_GAS_PRESSURE,
    TJ_GAS_U_R,
    TJ_GAS_U_THETA,
    TJ_GAS_U_PHI,
    TJ_GAS_TRACER,
    TJ_GAS_OMEGA,   /* adds v_phi = omega r sin(theta) */
    TJ_GAS_LORENTZ, /* as the file states it */
    TJ_GAS_INNER,   /* of a cell: its faces, and the rest mass and energy that it states */
    TJ_GAS_OUTER,
    TJ_GAS_MASS,
    TJ_GAS_ENERGY,
    TJ_GAS_COLUMNS
};

/* After those come the columns that any one form adds while it is read, and then these. */
enum {
    TJ_GAS_MOST_SCALARS = 16,
    TJ_GAS_SCALARS = TJ_TABLE_COLUMNS - TJ_GAS_MOST_SCALARS,
    TJ_GAS_B = TJ_GAS_SCALARS - 1, /* the comoving field */
    TJ_GAS_SIGMA = TJ_GAS_B - 1,   /* its square, over rho */
};

typedef enum { TJ_GAS_IN_RADIUS, TJ_GAS_IN_TIME } tj_gas_axis;

typedef enum {
    TJ_GAS_POINTS, /* the grid's nodes */
    TJ_GAS_STAR,   /* nodes in r; where two coincide there may be a jump */
    /* The same for each band of theta, with v = r / age. RHO is that of the mass at rest in the
     * frame of the explosion, rho W, and PRESSURE is in proportion to it. */
    TJ_GAS_EJECTA,
    /* Each band of theta has its own uniform cells. The first axis has only the two end radii. */
    TJ_GAS_CELLS,
} tj_gas_form;

/* What to read. */
typedef struct {
    const char *path;
    tj_gas_axis along;
    const char *names;  /* optional: the list of its columns */
    double age, warmth; /* for ejecta: the time since they left r = 0, and their P / rho */
    int scalars;        /* the file must have a column for each */
    const char *scalar_names[TJ_GAS_MOST_SCALARS];
    bool field; /* the run has one */
} tj_gas_source;

typedef struct {
    tj_grid grid;
    tj_gas_axis along;
    tj_gas_form form;
    bool in_background;  /* U is in the solver's basis, and not yet along the observer's axes */
    bool field_as_seen;  /* B is still the normal observer's, and SIGMA is not yet set */
    bool field_left_out; /* the file has a field, and the run has none */
    bool mirrored;       /* beyond the equator, the gas is the mirror image of the table's */
    double *band_face;   /* of ejecta and cells: theta on either side of the second axis's nodes */
    size_t *band_start;  /* of cells: each band's first row, and then the number of rows */
    double age;          /* of ejecta */
    double inner;        /* the radius at which a mesh should begin */
    uint64_t digest;     /* of the file's numbers */
    int scalars;
    int first_scalar; /* their place among the run's variables; set by tj_gas_table_load */
    /* Of each scalar: in all rows, and in those at the last radius or time. */
    tj_range range[TJ_GAS_MOST_SCALARS], edge_range[TJ_GAS_MOST_SCALARS];
    tj_notes notes;
} tj_gas_table;

/* A file on its way into a table. */
typedef struct {
    tj_gas_source source;
    const tj_text *text;
    tj_gas_table *table;
    tj_error *error;
} tj_gas_reading;

/* An angle printed with three decimals, as 3.142, may pass pi by this much. */
#define TJ_ANGLE_SLACK 1e-3

#endif
