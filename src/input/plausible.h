/* Bare numbers that were probably meant in cgs. */
#ifndef TJ_INPUT_PLAUSIBLE_H
#define TJ_INPUT_PLAUSIBLE_H

#include "base/param.h"

/* The cgs unit, as a user would write it; NULL if bare numbers of this dimension are not in
 * G = c = M_sun = 1, or cannot be mistaken. The rest is for the other dimensions. */
const char *tj_cgs_unit(tj_dimension dimension);

/* What a bare number is in that unit. */
double tj_in_cgs(tj_dimension dimension, double bare);

/* Whether a star, a jet or an afterglow could have this value in cgs. */
bool tj_is_ordinary(tj_dimension dimension, double cgs);

/* Whether a bare number is not ordinary as it stands, but would be if it were in cgs. */
bool tj_is_mistaken(tj_dimension dimension, double bare);

#endif
