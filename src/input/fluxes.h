/* Observed fluxes, from a table as observers publish it. docs/reference/observations.md has
 * the forms that it may take. */
#ifndef TJ_INPUT_FLUXES_H
#define TJ_INPUT_FLUXES_H

#include "input/flux.h"

/* On failure `fluxes` is empty. */
tj_status tj_fluxes_read(tj_fluxes *fluxes, tj_flux_source source, tj_error *error);
void tj_fluxes_free(tj_fluxes *fluxes);

/* Adds copies of the points of `more`, but not its notes. `all` may start from zeros. */
tj_status tj_fluxes_append(tj_fluxes *all, const tj_fluxes *more, tj_error *error);

/* Such as "106 detections and 118 upper limits". */
typedef struct {
    char text[80];
} tj_census;
tj_census tj_fluxes_census(const tj_fluxes *fluxes);

/* Adds a warning if the times have no unit, and would suit a model's span of times, in s, better if
 * they were days. */
void tj_fluxes_doubt_times(tj_fluxes *fluxes, const char *path, double first, double last);

#endif
