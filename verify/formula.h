/* A model for fits whose answer is known in closed form. Its energy is energy_scale times the root
 * of density_scale. */
#ifndef TJ_VERIFY_FORMULA_H
#define TJ_VERIFY_FORMULA_H

#include "verify/fitting.h"

enum { TJ_FORMULA_DAYS = 1000 }; /* that it covers */

/* In mJy. */
double tj_formula_flux(double energy, double p, double days, double gigahertz);

/* A blob that slows down. Its offset, in mas, is the same from two angles, but the second is not
 * the same at all times. That leaves a false minimum near theta = 0.1. */
double tj_formula_offset(double theta, double days);
double tj_formula_offset_slope(double theta, double days);

/* It starts in that false minimum. */
tj_trial_request tj_formula_request(const char *free, const char *fluxes, const char *centroids);

#endif
