/* What snapshots, checkpoints and summaries have in common. The names are part of the formats. */
#ifndef TJ_IO_LAYOUT_H
#define TJ_IO_LAYOUT_H

#include "base/error.h"
#include "io/h5.h"
#include "mesh/track.h"

/* What every output says of the run that made it. A NULL text is written as "". */
typedef struct {
    const char *build_id;
    const char *problem;
    const char *title;
    const char *parameters; /* the resolved INI: tj_setup_resume gives its metric and EOS */
    bool verified;
} tj_provenance;

/* The arrays that have a value for each cell. */
typedef enum {
    TJ_COLUMN_R_INNER,
    TJ_COLUMN_R_OUTER,
    TJ_COLUMN_LORENTZ,
    TJ_COLUMN_B_PHI, /* only a run with a field has these two */
    TJ_COLUMN_SIGMA,
    TJ_COLUMN_VARIABLES /* each one's primitive values, and then its conserved ones */
} tj_snapshot_column;

static inline bool tj_has_column(const tj_variables *variables, int column) {
    return tj_has_field(variables) || (column != TJ_COLUMN_B_PHI && column != TJ_COLUMN_SIGMA);
}

static inline int tj_column_of_prim(int v) {
    return TJ_COLUMN_VARIABLES + 2 * v;
}

static inline int tj_column_of_cons(int v) {
    return tj_column_of_prim(v) + 1;
}

typedef struct {
    char text[TJ_H5_NAME_SIZE];
} tj_dataset;

/* The dataset that holds a tj_snapshot_column. */
tj_dataset tj_column_name(const tj_variables *variables, int column);

/* Whether there is a field, and the names and bounds of any scalars. */
void tj_variables_write(tj_h5 *file, const tj_variables *variables);
tj_variables tj_variables_read(tj_h5 *file);

/* The bounds alone, of the scalars that `variables` has. */
void tj_bounds_read(tj_h5 *file, tj_variables *variables);

void tj_provenance_write(tj_h5 *file, const tj_provenance *provenance);

/* Returns the block that the texts point into, for the caller to free; NULL on failure. */
char *tj_provenance_read(tj_h5 *file, tj_provenance *provenance);

/* `count` ledgers, as one dataset an account and one an event. The file names the variables of an
 * account, and the reader finds its own by name. What a file lacks is read as zero, so that older
 * files stay readable when entries are added. */
void tj_ledgers_write(tj_h5 *file, const tj_variables *variables, const tj_ledger *ledgers,
                      int count);
void tj_ledgers_read(tj_h5 *file, const tj_variables *variables, tj_ledger *ledgers, int count);

/* Reads /mesh/track_start, and fails unless it starts at 0 and gives every track some cells. */
void tj_track_start_read(tj_h5 *file, int n_tracks, int64_t *track_start);

/* TJ_BAD_INPUT if the file's format_version is above `known`. */
tj_status tj_refuse_newer(tj_h5 *file, const char *path, int known, tj_error *error);

#endif
