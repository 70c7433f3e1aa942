/* The runs around a view of a bank: what each counts for, and how it is to be looked at.
 *
 * Light is far from linear in a bank's keys, because its breaks move. So each run is first made
 * like the flow that is wanted, by the exact rescaling and by turning the line of sight. What is
 * left to interpolate is then small and smooth. docs/method/banks.md has the rules. */
#ifndef TJ_BANK_CELL_H
#define TJ_BANK_CELL_H

#include "bank/model.h"

enum { TJ_CELL_CORNERS = 1 << TJ_BANK_AXES };

typedef struct {
    const tj_observation *run;
    double weight;
    double energy, density;    /* factors on the view's scales */
    double edge_from, edge_to; /* a line of sight at the first angle turns to the second */
} tj_corner;

typedef struct {
    int count; /* of the corners that have a weight; 1 at a point of the grid */
    tj_corner corner[TJ_CELL_CORNERS];
} tj_grid_cell;

/* Keys are interpolated in their logarithms, unless a value is not positive. */
bool tj_axis_is_logarithmic(const tj_bank_axis *axis);
double tj_axis_coordinate(const tj_bank_axis *axis, double value);

/* The index of the value at which the interval that holds `value` begins. */
int tj_axis_interval(const tj_bank_axis *axis, double value);

/* TJ_BAD_INPUT if a key of the grid is not set, or if a run that is needed has not finished. */
tj_status tj_grid_cell_find(tj_grid_cell *cell, const tj_model *model, const tj_view *view,
                            tj_error *error);

/* How a corner's run is to be observed. */
tj_radiation_config tj_corner_config(const tj_corner *corner, const tj_radiation_config *wanted);

/* The cell's explosion, with the rescaling of `config`. */
tj_explosion tj_grid_cell_explosion(const tj_grid_cell *cell, const tj_radiation_config *config);

#endif
