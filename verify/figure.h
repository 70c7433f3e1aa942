/* The figures of a case. They copy their data, which the report writes as text and draws.
 *
 * `name` is part of a file name (letters, digits, '_'), unique within the case. Titles and labels
 * are plain text. Every function accepts the NULL figure that a lack of memory gives. */
#ifndef TJ_VERIFY_FIGURE_H
#define TJ_VERIFY_FIGURE_H

#include "verify/case.h"
#include "verify/figure_axes.h"
#include "verify/norms.h"

/* Empty axes, for a profile over its exact solution, a history, a spectrum or a convergence plot.
 */
tj_figure *tj_figure_plot(tj_trial *trial, tj_axes axes);

void tj_figure_series(tj_figure *figure, tj_draw draw, const char *label, int count,
                      const double *x, const double *y);

/* `field` along one track, against r - origin. */
void tj_figure_track(tj_figure *figure, tj_draw draw, const char *label, const tj_sim *sim,
                     int track, double origin, tj_field field, const void *context);

/* Errors against resolution with their fitted power law, whose order it adds to the label and
 * returns. It makes both axes logarithmic. */
double tj_figure_convergence(tj_figure *figure, const char *label, int count,
                             const double *resolution, const double *error);

/* A labelled vertical line: an eigenfrequency, a horizon. */
void tj_figure_mark(tj_figure *figure, double x, const char *label);

/* `field` over the meridional plane, cell by cell. */
void tj_figure_map(tj_trial *trial, tj_map_axes axes, const tj_sim *sim, tj_field field,
                   const void *context);

/* Ready-made fields, which ignore their context. */
double tj_field_density(const void *context, const tj_probe *cell);
double tj_field_pressure(const void *context, const tj_probe *cell);
double tj_field_temperature(const void *context, const tj_probe *cell); /* P / rho */
double tj_field_radial_u(const void *context, const tj_probe *cell);    /* W v^{r} */
double tj_field_tracer(const void *context, const tj_probe *cell);

#endif
