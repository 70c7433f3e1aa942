/* Frequencies, bands and fluxes in an observer's words. Messages name no file or option: the caller
 * adds those. */
#ifndef TJ_INPUT_PHOTOMETRY_H
#define TJ_INPUT_PHOTOMETRY_H

#include "base/band.h"
#include "base/error.h"
#include "input/table_columns.h"

/* A frequency, a photon's energy, a wavelength or a filter's name, as a positive, finite number of
 * Hz: "3 GHz", "1 keV", "650 nm", "Rc". K, U and V are the filters, not the radio bands. */
tj_status tj_frequency_parse(const char *text, double *hz, tj_error *error);

/* A flux density, as a finite number of mJy: "3 uJy", "23.5 AB mag", "23.5 Vega mag". `where` is
 * what tj_frequency_parse was given. A plain "23.5 mag" is AB, but is refused for a filter that is
 * often used with Vega magnitudes. */
tj_status tj_flux_parse(const char *text, const char *where, double *mjy, tj_error *error);

/* Finds the first band in the text, such as "0.3-10 keV" or "300 eV, 10 keV". Gives its place,
 * whose start is NULL if there is none. */
tj_span tj_band_find(const char *text, tj_band *band);

/* Such as "0.3 to 10 keV", or "1e+09 to 2e+09 Hz" below X-rays. */
typedef struct {
    char text[48];
} tj_band_text;
tj_band_text tj_band_describe(tj_band band);

typedef enum {
    TJ_KIND_DENSITY,   /* `factor` gives mJy */
    TJ_KIND_BAND,      /* `factor` gives mJy Hz */
    TJ_KIND_MAGNITUDE, /* of no stated system */
    TJ_KIND_AB,
    TJ_KIND_VEGA,
} tj_flux_kind;

typedef struct {
    tj_flux_kind kind;
    double factor;
    tj_band band; /* if it names one, as "erg/s/cm2, 0.3-10 keV" does; else zeros */
} tj_flux_unit;

/* False if the text is no such unit. */
bool tj_flux_unit_parse(const char *text, tj_flux_unit *unit);

static inline bool tj_is_magnitude(tj_flux_unit unit) {
    return unit.kind >= TJ_KIND_MAGNITUDE;
}

/* In mJy. */
double tj_flux_of_ab(double magnitude);

/* What turns the flux of an AB magnitude into that of the same Vega magnitude, for the filter of
 * this name, or else for that at this frequency. 0 if it is not known. */
double tj_vega_over_ab(const char *filter, double frequency);

#endif
