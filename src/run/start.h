/* A new run that starts from a snapshot of another, at any resolution. */
#ifndef TJ_RUN_START_H
#define TJ_RUN_START_H

#include "evolve/sim.h"

typedef struct {
    const char *snapshot; /* "" to start from the problem's initial data */
    tj_sim_config origin; /* of the run that wrote it */
} tj_start_config;

extern const tj_param tj_start_params[];

/* Checks that the snapshot suits `config`, and gives its time and the cells that it makes. */
tj_status tj_start_check(const tj_start_config *start, const tj_sim_config *config, double *time,
                         double *cells, tj_error *error);

/* In place of tj_sim_fill. The ledger goes on from what the engine had added by then. Each rank
 * reads only the bands of tracks that it needs. */
tj_status tj_start_fill(const tj_start_config *start, tj_sim *sim, tj_error *error);

#endif
