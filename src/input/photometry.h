/* A frequency or a flux density in an observer's words. Messages name no file or option: the caller
 * adds those. */
#ifndef TJ_INPUT_PHOTOMETRY_H
#define TJ_INPUT_PHOTOMETRY_H

#include "base/error.h"

/* A frequency, a photon's energy, a wavelength or a filter's name, as a positive, finite number of
 * Hz: "3 GHz", "1 keV", "650 nm", "Rc". */
tj_status tj_frequency_parse(const char *text, double *hz, tj_error *error);

/* A flux density, as a finite number of mJy: "3 uJy", "23.5 AB mag", "23.5 Vega mag". A plain
 * "23.5 mag" is in the usual system of the filter. `where` is what tj_frequency_parse was given. */
tj_status tj_flux_parse(const char *text, const char *where, double *mjy, tj_error *error);

#endif
