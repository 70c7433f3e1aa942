/* What the three cases on Bondi flow share: runs of the `bondi` preset against Michel's solution.
 */
#ifndef TJ_VERIFY_ACCRETION_H
#define TJ_VERIFY_ACCRETION_H

#include "reference/bondi.h"
#include "verify/case.h"

enum { TJ_ACCRETION_LEVELS = 3 };

/* Three runs, each with twice the radial cells of the one before. */
typedef struct {
    ref_slicing slicing;
    double r_sonic;
    int n_r;             /* of the first run */
    int cells_per_track; /* n_r / n_theta; 0 for the same `n_theta` in every run */
    int n_theta;
    const char *overrides; /* must select the metric that `slicing` names */
} tj_accretion_series;

typedef struct {
    double n_r[TJ_ACCRETION_LEVELS];
    /* Int |rho - exact| sqrt(-g) over Int rho sqrt(-g), which the outer cells dominate. */
    double density[TJ_ACCRETION_LEVELS];
    /* The mean over cells of |W v^{r} - exact|, in which the horizon counts as much as they do. */
    double velocity[TJ_ACCRETION_LEVELS];
    /* Of the last run: */
    tj_totals totals;
    double misaligned; /* the share of faces over a tenth of a cell from any of the next track's */
} tj_accretion_errors;

/* Runs and draws the series, and checks that both errors fall at least at `order`. False if a run
 * failed. */
bool tj_accretion_converges(tj_trial *trial, tj_accretion_series series, double order,
                            tj_accretion_errors *errors);

#endif
