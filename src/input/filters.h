/* The filters of optical and infrared photometry, by name. */
#ifndef TJ_INPUT_FILTERS_H
#define TJ_INPUT_FILTERS_H

#include <stdbool.h>

typedef struct {
    const char *names;      /* between spaces; letter case matters */
    const char *long_names; /* in any letter case, and without their punctuation */
    double wavelength;      /* in Angstrom */
    double vega;            /* the flux density of Vega magnitude 0, in Jy; 0 if it is not known */
    bool often_vega;        /* observers often give Vega magnitudes without saying so */
} tj_filter;

/* Such as "R", "r'", "Ks-band" or "ps1::g". NULL if there is none. */
const tj_filter *tj_filter_named(const char *name);

/* The Johnson, Cousins or 2MASS filter within 2% of this frequency, in Hz. NULL if there is none.
 */
const tj_filter *tj_filter_near(double frequency);

/* In Hz. */
double tj_filter_frequency(const tj_filter *filter);

/* Whether radio astronomers have a band of this name. K, U and V are filters too. */
bool tj_is_radio_band(const char *name);

#endif
