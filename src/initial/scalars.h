/* A run's passive scalars: their names, and the range of values that each can ever have. */
#ifndef TJ_INITIAL_SCALARS_H
#define TJ_INITIAL_SCALARS_H

#include "mesh/boundary.h"

typedef struct {
    const char *names;
    tj_list ambient; /* empty, or a value for each name */
} tj_scalars_config;

extern const tj_param tj_scalars_params[];

/* Appends the scalars to `variables`, and reports each name that is malformed or repeated. */
tj_status tj_scalars_declare(const tj_scalars_config *config, tj_variables *variables,
                             tj_error *error);

/* The variables of a run, for a caller that leaves it to tj_scalars_check to report bad names. */
tj_variables tj_scalars_variables(const tj_scalars_config *config, bool field);

/* Reports such names, names that files have another use for, and lists of values that do not fit
 * them.
 */
tj_status tj_scalars_check(const tj_scalars_config *config, bool field, const tj_list *of_engine,
                           tj_error *error);

/* Before the cells are filled: bounds the scalars by all that the initial state holds, so that
 * round-off in a cell's mean cannot leave that range. */
void tj_scalars_bound_initial(tj_variables *variables, const tj_initial_state *initial);

/* On every rank, once the cells are filled: bounds the scalars by the cells, by what the boundaries
 * and a growing domain can bring in, and by the gas of an `engine` unless that is NULL. Bounds that
 * are `inherited` from a snapshot only widen. */
void tj_scalars_bound(tj_variables *variables, const tj_boundary *boundary, const tj_prim *engine,
                      bool inherited);

#endif
