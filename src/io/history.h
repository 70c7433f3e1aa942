/* history.csv: totals against time, in code units, one whole row at a time. */
#ifndef TJ_IO_HISTORY_H
#define TJ_IO_HISTORY_H

#include "diagnostics/totals.h"
#include "evolve/sim.h"
#include "io/file.h"

/* Zeroed, it is closed. */
typedef struct {
    tj_path path;
    bool open;
    int descriptor;
    int64_t size; /* in bytes */
} tj_history;

/* Keeps the whole rows within the first `size` bytes of the file, and drops the rest; 0 starts it
 * afresh. If `history->size` is then below `size`, the file had lost rows. */
tj_status tj_history_open(tj_history *history, const char *path, int64_t size, tj_error *error);

/* A row that cannot be written whole is taken back. */
tj_status tj_history_append(tj_history *history, const tj_sim *sim, const tj_totals *totals,
                            bool verified, tj_error *error);

/* Returns once the rows are on the disk. */
tj_status tj_history_sync(const tj_history *history, tj_error *error);
void tj_history_close(tj_history *history);

/* What the ledger does not account for, over the largest of the initial, present and injected
 * amounts of that conserved variable. */
double tj_relative_residual(const tj_totals *totals, int variable);

/* The same for the magnetic flux, over the largest of its accounts and its cells' unsigned sum. */
double tj_flux_residual(const tj_totals *totals);

#endif
