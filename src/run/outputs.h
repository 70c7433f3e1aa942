/* The files of a run. Every rank makes the same calls and gets the same status; rank 0 writes. */
#ifndef TJ_RUN_OUTPUTS_H
#define TJ_RUN_OUTPUTS_H

#include "base/build_id.h"
#include "io/checkpoint.h"
#include "io/history.h"
#include "io/summary.h"
#include "run/own_thermal.h"
#include "run/setup.h"

/* It points into itself, so it stays where it was opened. */
typedef struct {
    const char *folder;
    const tj_sim *sim;
    const tj_setup *setup;
    tj_build_id build_id;
    char *parameters;
    tj_checkpoint record; /* the provenance, the bookmark and the light, as they stand */
    tj_history history;
    tj_totals totals;    /* at the last row of the history */
    double unbound_mass; /* as in the summary */
    double star_radius;  /* 0 without a star */
    bool observer_ends;  /* time.observer_end is set */
    bool quiet;          /* the caller sets it */
    tj_own_thermal thermal;
} tj_outputs;

/* Writes parameters.ini, and cuts history.csv back to `record.bookmark`, which the caller has set.
 * Whatever it returns, tj_outputs_close must follow. */
tj_status tj_outputs_open(tj_outputs *outputs, const char *folder, const tj_setup *setup,
                          const tj_sim *sim, bool verified, tj_error *error);
void tj_outputs_close(tj_outputs *outputs);

/* Adds a row to the history. */
tj_status tj_outputs_row(tj_outputs *outputs, tj_error *error);

/* The next numbered snapshot, or one under a name. */
tj_status tj_outputs_snapshot(tj_outputs *outputs, tj_error *error);
tj_status tj_outputs_named_snapshot(const tj_outputs *outputs, const char *name, tj_error *error);

/* Makes the thermal light, if its time has come. A numbered snapshot sees to that itself. A run
 * that has `finished` must have written its last snapshot. */
tj_status tj_outputs_thermal(tj_outputs *outputs, bool finished, tj_error *error);

/* Also removes what an earlier attempt wrote beyond this point, which the run will write anew. */
tj_status tj_outputs_checkpoint(tj_outputs *outputs, tj_error *error);

/* For a run with a star. Until the engine stops, the figures are those of the present state. */
tj_jet_report tj_outputs_jet(const tj_outputs *outputs);

/* Also brings the record and the light curves up to date, as a numbered snapshot does. */
tj_status tj_outputs_summary(const tj_outputs *outputs, const char *status, tj_error *error);

/* Says on standard error if more than 1% of the outflow's energy has been lost, or if floors have
 * added or removed more than 1% of the engine's. */
void tj_outputs_warn_of_energy(const tj_outputs *outputs);

#endif
