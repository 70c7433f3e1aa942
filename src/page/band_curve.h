/* Curves from a run's table of light: at one of its frequencies, or over a band. */
#ifndef TJ_PAGE_BAND_CURVE_H
#define TJ_PAGE_BAND_CURVE_H

#include "input/photometry.h"
#include "input/table.h"
#include "plots/chart.h"

/* A column against time. It points into the table, and has no label. */
tj_curve tj_model_curve(const tj_table *model, double angle, double frequency, int column);

/* The frequencies of the table that are in the band or near its ends, in rising order. */
tj_list tj_band_curve_frequencies(const tj_table *model, tj_band band);

/* The mean flux density over the band, at one of the table's angles. The spectrum is taken as power
 * laws through those frequencies, so the curve is empty unless there are two. Its values are put in
 * `flux`, which has room for the rows of one frequency. They are NaN where a frequency has no row.
 */
tj_curve tj_band_curve(const tj_table *model, double angle, tj_band band, double *flux);

#endif
