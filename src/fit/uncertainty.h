/* How well the data fix the free keys, from the Jacobian at the best place. */
#ifndef TJ_FIT_UNCERTAINTY_H
#define TJ_FIT_UNCERTAINTY_H

#include "fit/model.h"

/* A way to change the keys that the data hardly notice. */
typedef struct {
    int leader;                /* the key that moves by 1; it has no part in the other ways */
    double slope[TJ_FIT_KEYS]; /* of each key's ln(value - origin); 0 if it takes no part */
} tj_degeneracy;

typedef struct {
    /* Of the coordinates. Where the data say nothing it is that of a flat spread over the bounds.
     */
    double covariance[TJ_FIT_KEYS][TJ_FIT_KEYS];
    int degeneracies; /* directions in which a unit step costs less than 1 in chi^2 */
    tj_degeneracy degeneracy[TJ_FIT_KEYS];
    double shift[TJ_FIT_KEYS]; /* of each key, in its errors, if the residuals had a `change` */
} tj_uncertainty;

/* `predictions` are those at `place`. */
tj_status tj_fit_uncertainty(const tj_fit_task *task, const tj_fit_place *place,
                             const tj_modelled *predictions, const double *change,
                             tj_uncertainty *uncertainty, tj_error *error);

double tj_fit_correlation(const tj_uncertainty *uncertainty, int a, int b);

/* Whether the key takes part in a degeneracy. */
bool tj_fit_is_degenerate(const tj_uncertainty *uncertainty, int key);

#endif
