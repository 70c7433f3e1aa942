/* The measures of error that cases share. */
#ifndef TJ_VERIFY_NORMS_H
#define TJ_VERIFY_NORMS_H

#include "evolve/sim.h"

/* One interior cell, as a case sees it. */
typedef struct {
    int track, index;
    double r, theta, phi; /* the centroid */
    double r_inner, r_outer, theta_lower, theta_upper;
    double volume; /* in the flat background */
    tj_prim prim;
} tj_probe;

tj_probe tj_probe_at(const tj_sim *sim, int track, int index);

/* A number for each cell: an exact solution, or a quantity to draw. */
typedef double (*tj_field)(const void *context, const tj_probe *cell);

typedef struct {
    double l1;          /* Sum |q - exact| dV / Sum dV */
    double relative_l1; /* Sum |q - exact| dV / Sum |exact| dV */
    double max;         /* the largest |q - exact| */
    int64_t cells;
} tj_norms;

/* The error of one primitive variable (TJ_RHO, ...). Cells where `exact` gives NaN are left out.
 * The norms are NaN if no cell is left, or if the solution holds a NaN. */
tj_norms tj_error_norms(const tj_sim *sim, int variable, tj_field exact, const void *context);

/* How far faces lie from the nearest face of the next track, in that track's cell widths, on
 * average: 0 if the tracks line up, and about 1/4 if they are unrelated. */
double tj_misalignment(const tj_sim *sim);

/* The splits and merges so far. */
int64_t tj_regrids(const tj_sim *sim);

/* The slope of the least-squares line through (x, y). */
double tj_fit_slope(int count, const double *x, const double *y);

/* The p of the least-squares fit error = C resolution^-p, in the logarithms. */
double tj_fit_order(int count, const double *resolution, const double *error);

/* |value / exact - 1| */
double tj_relative_error(double value, double exact);

/* The larger of two errors, and NaN if either is: fmax would hide it. */
double tj_worst(double a, double b);

/* The largest |value|, and NaN if any is. */
double tj_largest_magnitude(int count, const double *values);

#endif
