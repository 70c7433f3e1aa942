/* A polytrope under its own gravity, as the cases that ring one set it up. */
#ifndef TJ_VERIFY_STAR_H
#define TJ_VERIFY_STAR_H

#include "reference/lane_emden.h"
#include "verify/case.h"

/* sqrt(R^3 / M) */
double tj_dynamical_time(const ref_polytrope *star);

/* Overrides that start the table preset from the star, with a homologous speed that reaches `kick`
 * times sqrt(M / R) at the surface. NULL fails the case. */
const char *tj_kicked_star(tj_trial *trial, const ref_polytrope *star, double kick);

#endif
