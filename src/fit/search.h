/* The search for the minima within the bounds, with no need of a good start. */
#ifndef TJ_FIT_SEARCH_H
#define TJ_FIT_SEARCH_H

#include "fit/descent.h"

enum { TJ_FINDS = 8 };

typedef struct {
    int count;
    tj_candidate candidate[TJ_FINDS]; /* by rising cost; several may lie in one valley */
    int calls;                        /* of the model, in the whole search */
} tj_finds;

/* It uses OpenMP threads, and gives the same bits on any number of them. */
tj_status tj_fit_search(const tj_fit_task *task, tj_finds *finds, tj_error *error);

#endif
