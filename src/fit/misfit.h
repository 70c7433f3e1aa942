/* What a datum adds to the sum of squares that a fit minimises. */
#ifndef TJ_FIT_MISFIT_H
#define TJ_FIT_MISFIT_H

#include "fit/model.h"

typedef enum {
    TJ_MISFIT_PLAIN,
    /* Compares the logarithms of fluxes. Far from the data the plain misfit is flat on the faint
     * side and explodes on the bright one, while this still points the way. */
    TJ_MISFIT_ROUGH,
} tj_misfit;

/* ln(model / datum) for a datum above 0. It is finite even if the model is dark. */
double tj_fit_log_ratio(const tj_datum *datum, double model);

/* Plainly, (model - datum) / error, with the error on the model's side; or the same of their
 * logarithms, if the datum has an error in that. For an upper limit L it is
 * the root of -2 ln Phi((L - model) / noise), from the chance of measuring less than L. */
double tj_fit_residual(const tj_datum *datum, double model, tj_misfit misfit);

/* The root of what an uncovered datum adds to its squared residual; 0 for a covered one. Together
 * they are the worst that the light which the run lacks could make of it. */
double tj_fit_surcharge(const tj_datum *datum, const tj_modelled *prediction, tj_misfit misfit);

/* The sum of the squares of both, over all the data. Plainly, it is -2 ln(likelihood), less a
 * constant. */
double tj_fit_misfit(const tj_fit_data *data, const tj_modelled *predictions, tj_misfit misfit);

/* What the rough residual of a detection gains if the model grows by a factor e. */
double tj_fit_leverage(const tj_datum *datum);

#endif
