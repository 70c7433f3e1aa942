/* convergence.csv: a row for each point of a comparison. */
#ifndef TJ_CONVERGE_CSV_H
#define TJ_CONVERGE_CSV_H

#include "converge/series.h"

#define TJ_FILE_CONVERGENCE "convergence.csv"

tj_status tj_convergence_write(const tj_comparison *comparison, const char *folder,
                               tj_error *error);

#endif
