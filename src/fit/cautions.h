/* What a reader of a fit must be told. */
#ifndef TJ_FIT_CAUTIONS_H
#define TJ_FIT_CAUTIONS_H

#include "fit/fit.h"

/* Adds the facts of fit/words.h; and warnings of a poor fit, other minima, data that the run does
 * not cover, a bank's error, keys on a bound, limits that are exceeded and a search that did not
 * settle. */
void tj_fit_describe(const tj_fit *fit, tj_notes *notes);

#endif
