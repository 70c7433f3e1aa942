/* Files of fluxes that are known by their look: Swift's light curves, NMMA's, and journals' tables.
 */
#ifndef TJ_INPUT_FLUX_FORMATS_H
#define TJ_INPUT_FLUX_FORMATS_H

#include "input/flux_table.h"

/* Before the text is parsed. Turns what is no row of a QDP file into comments, and lists the
 * columns of a known file that has no header, unless the user has. */
tj_status tj_flux_prepare(tj_flux_table *t);

/* After it is parsed. Supplies what Swift's files leave unsaid: units, and which rows are limits.
 */
tj_status tj_flux_complete(tj_flux_table *t);

/* Such as "a LaTeX table", for a format that only Astropy reads. NULL for any other. */
const char *tj_flux_foreign_format(const tj_text *text);

#endif
