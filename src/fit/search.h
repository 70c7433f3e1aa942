/* The search for the lowest minimum within the bounds, with no need of a good start. */
#ifndef TJ_FIT_SEARCH_H
#define TJ_FIT_SEARCH_H

#include "fit/descent.h"

/* It uses OpenMP threads, and gives the same bits on any number of them. `best->calls` counts those
 * of the whole search. */
tj_status tj_fit_search(const tj_fit_task *task, tj_candidate *best, tj_error *error);

#endif
