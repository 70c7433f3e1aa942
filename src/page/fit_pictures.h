/* The pictures of a fit. */
#ifndef TJ_PAGE_FIT_PICTURES_H
#define TJ_PAGE_FIT_PICTURES_H

#include "fit/fit.h"

/* Every flux, scaled by the model's spectrum to the best observed frequency, over that one light
 * curve; the residuals; and the centroids, if there are any. */
tj_status tj_draw_fit(const tj_fit *fit, bool verified, const char *path, tj_error *error);

/* The fluxes as they were observed, in one chart for each of the best observed frequencies. */
tj_status tj_draw_fit_bands(const tj_fit *fit, bool verified, const char *path, tj_error *error);

#endif
