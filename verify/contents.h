/* What a part of the mesh holds, beside an independent integral over the same part. */
#ifndef TJ_VERIFY_CONTENTS_H
#define TJ_VERIFY_CONTENTS_H

#include "reference/inventory.h"
#include "verify/case.h"

/* The cells whose centroids lie in `region`, which shrinks or grows to their faces. If `rotating`,
 * only those that rotate. */
ref_inventory tj_contents_of(const tj_sim *sim, ref_region *region, bool rotating);

/* The largest relative error of any content. A momentum that should be 0 is measured against the
 * mass at the speed of sound, and a tracer that should be 0 against the mass. */
double tj_contents_error(ref_inventory held, ref_inventory exact);

/* Checks that the cells of `region` hold what `body` does, within 1%. */
void tj_check_contents(tj_trial *trial, const tj_sim *sim, const ref_body *body, ref_region region,
                       const char *name);

/* A scratch file for the table preset, with the body's gas at those radii and angles. NULL fails
 * the case. */
enum { TJ_GAS_TABLE_SIDE = 3 };
const char *tj_trial_gas_table(tj_trial *trial, const ref_body *body,
                               const double radii[TJ_GAS_TABLE_SIDE],
                               const double angles[TJ_GAS_TABLE_SIDE]);

/* Calls `inspect` with the initial state of a preset, and takes no step. */
typedef void (*tj_inspector)(tj_trial *trial, const tj_sim *sim, const void *context);
bool tj_trial_start(tj_trial *trial, const char *preset, tj_inspector inspect, const void *context,
                    const char *overrides);

#endif
