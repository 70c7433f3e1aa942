/* A snapshot, opened as the flow that thermal light takes. */
#ifndef TJ_RUN_SNAPSHOT_FLOW_H
#define TJ_RUN_SNAPSHOT_FLOW_H

#include "evolve/hydro.h"
#include "io/snapshot.h"
#include "radiation/thermal/flow.h"

/* `flow` points into the rest, so it must not be moved. */
typedef struct {
    tj_snapshot snapshot;
    tj_hydro_config hydro;
    tj_spacetime spacetime;
    tj_flow_track *tracks;
    tj_flow_cells flow;
} tj_snapshot_flow;

/* Whatever it returns, tj_snapshot_flow_close follows. */
tj_status tj_snapshot_flow_open(tj_snapshot_flow *file, const char *path, bool mirror,
                                tj_error *error);
void tj_snapshot_flow_close(tj_snapshot_flow *file);

#endif
