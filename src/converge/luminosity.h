/* The thermal luminosities of a study's runs. */
#ifndef TJ_CONVERGE_LUMINOSITY_H
#define TJ_CONVERGE_LUMINOSITY_H

#include "converge/series.h"

/* Adds a series for each viewing angle, if the fine run in the study's folder has thermal light. */
tj_status tj_compare_luminosities(tj_comparison *comparison, const char *folder, tj_error *error);

#endif
