/* What a run's folder holds, measured once so that all of its pictures agree. */
#ifndef TJ_PAGE_CATALOG_H
#define TJ_PAGE_CATALOG_H

#include "input/fluxes.h"
#include "input/table.h"
#include "io/file.h"
#include "io/summary.h"
#include "page/slice.h"
#include "plots/chart.h"

/* A run with more snapshots shows this many, evenly chosen. */
enum { TJ_CATALOG_LIMIT = 120 };

/* The columns of the structure tables that are drawn. */
enum {
    TJ_ANGLE_THETA,
    TJ_ANGLE_ENERGY,
    TJ_ANGLE_MILD,
    TJ_ANGLE_RELATIVISTIC,
    TJ_ANGLE_LORENTZ,
    TJ_ANGLE_SHOCK,
    TJ_ANGLE_OUTFLOW, /* older tables lack the outflow's columns */
    TJ_ANGLE_OUTFLOW_MILD,
    TJ_ANGLE_OUTFLOW_RELATIVISTIC,
    TJ_ANGLE_OUTFLOW_LORENTZ,
    TJ_ANGLE_TERMINAL, /* and some that have those lack this */
    TJ_ANGLE_FORMS     /* with a field, one for each tj_energy_form */
};
enum { TJ_SPEED_WV, TJ_SPEED_ENERGY, TJ_SPEED_OUTFLOW };

/* One snapshot. */
typedef struct {
    tj_caption name; /* of its file, without ".h5" */
    double time;
    tj_table angles, speeds; /* a row for each ring, or none if the files are missing */
    tj_bounds radii;         /* of the domain */
    tj_viewport frame;       /* what to show of x >= 0: the outflow, or else the domain */
    tj_bounds extents[TJ_SHOWN];
} tj_epoch;

typedef enum { TJ_PAGE_UNITS_AUTO, TJ_PAGE_UNITS_CODE, TJ_PAGE_UNITS_CGS } tj_page_units;

typedef struct {
    tj_page_units units; /* by default, code units for verification problems and cgs otherwise */
    bool own_scales;     /* each snapshot has its own scales, in place of the run's */
    const tj_fluxes *observed; /* optional: to draw with the light curves */
} tj_page_options;

typedef struct {
    const char *folder;
    tj_page_options options;
    tj_snapshot first; /* for the provenance and the tracks */
    tj_summary_extract summary;
    bool production; /* not a verification problem: pictures are framed on the outflow */
    bool physical;   /* shown in cgs */
    bool verified;   /* every snapshot is from a build that passed the gate */
    int found;       /* snapshots in the folder */
    int count;
    tj_epoch *epochs; /* in order of time */
    tj_bounds extents[TJ_SHOWN];
} tj_catalog;

/* A snapshot that cannot be read is reported in `error` and left out; it is a failure only if none
 * is left. Free the catalog whatever the status. */
tj_status tj_catalog_read(tj_catalog *catalog, const char *folder, tj_page_options options,
                          tj_error *error);
void tj_catalog_free(tj_catalog *catalog);

tj_path tj_catalog_path(const tj_catalog *catalog, int epoch);
tj_status tj_catalog_slice(const tj_catalog *catalog, int epoch, tj_slice *slice, tj_error *error);

/* The range that a snapshot's pictures give to a quantity. */
tj_bounds tj_catalog_extent(const tj_catalog *catalog, int epoch, tj_shown shown);

/* The same for scalar `v` of that snapshot's slice: its bounds, which hold for the whole run. */
tj_bounds tj_catalog_scalar_extent(const tj_catalog *catalog, const tj_slice *slice, int v);

/* The index of the `rank`th of `wanted` items, spread evenly from the first to the last of
 * `count`. `wanted` is at most `count`. */
int tj_spread(int rank, int wanted, int count);

/* Whether the outflow can be shown apart from the rest of the gas, at every time. */
bool tj_catalog_knows_outflow(const tj_catalog *catalog);

#endif
