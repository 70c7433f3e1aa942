/* What a convergence study compares: quantities along curves, at each of its resolutions. */
#ifndef TJ_CONVERGE_SERIES_H
#define TJ_CONVERGE_SERIES_H

#include "converge/estimate.h"
#include "diagnostics/jet.h"

typedef enum {
    TJ_ENERGY_ABOVE,
    TJ_ENERGY_ISO,
    TJ_SHOCK_RADIUS,
    TJ_LORENTZ_TERMINAL,
    TJ_LORENTZ_MAX,  /* at a snapshot */
    TJ_LORENTZ_PEAK, /* of the whole run */
    TJ_FLUX,
    TJ_CENTROID,
    TJ_LUMINOSITY,   /* of the thermal light */
    TJ_FIRST_FIGURE, /* of a jet in a star, in the order of tj_jet_figure */
    TJ_QUANTITIES = TJ_FIRST_FIGURE + TJ_FIGURES
} tj_quantity;

/* What varies along a series. Angles are in radians, and times in seconds. */
typedef enum { TJ_ALONG_WV, TJ_ALONG_THETA, TJ_ALONG_TIME } tj_abscissa;

typedef struct {
    tj_quantity quantity;
    tj_abscissa along;
    double seconds, theta_obs, frequency; /* what is fixed along it; NAN where they do not apply */
} tj_subject;

/* Values are in the units of the runs' own tables, and NAN where a coarser run has none. */
typedef struct {
    tj_subject subject;
    size_t count;
    double *x, *value[TJ_LEVELS], *error, *order;
    double *alone;     /* the error without regard to earlier times */
    double *converged; /* 1 or 0 */
} tj_series;

typedef struct {
    int resolution[TJ_LEVELS];
    bool verified; /* all three runs are */
    size_t count;
    tj_series *series;
} tj_comparison;

const char *tj_quantity_name(tj_quantity quantity);

/* Appends an empty series with room for `room` points. It lasts until the next is added. NULL for
 * lack of memory. */
tj_series *tj_comparison_add(tj_comparison *comparison, tj_subject subject, size_t room);
void tj_comparison_free(tj_comparison *comparison);

void tj_series_append(tj_series *series, double x, const double value[TJ_LEVELS]);

/* Fills in the errors and orders of every series. False for lack of memory. */
bool tj_comparison_estimate(tj_comparison *comparison);

bool tj_series_converged(const tj_series *series, size_t point);

/* Over the points of one quantity whose fine value is not zero. */
typedef struct {
    size_t points, converged;
    double median_error; /* relative */
} tj_tally;

tj_tally tj_comparison_tally(const tj_comparison *comparison, tj_quantity quantity);

#endif
