/* What the files of earlier releases mean in today's terms. No code but the readers knows of them.
 */
#ifndef TJ_IO_OLD_FORMATS_H
#define TJ_IO_OLD_FORMATS_H

#include "input/value.h"
#include "io/layout.h"
#include "radiation/record/record.h"

/* A checkpoint's parameters lack the keys that came after it. This adds those whose defaults would
 * change its run. `*texts`, from tj_provenance_read, may be replaced. */
void tj_complete_parameters(tj_h5 *file, tj_provenance *provenance, char **texts);

/* The same for a snapshot, of which only the mesh is built again. */
void tj_complete_mesh_parameters(tj_h5 *file, tj_provenance *provenance, char **texts);

/* Whether a release printed this value as its default, so that nobody need have chosen it. */
bool tj_is_printed_default(const tj_param *param, const tj_value *value);

/* False of a checkpoint of format 1, whose light is all binned. */
bool tj_has_samples(tj_h5 *file);

/* The binned light of such a checkpoint, or of any file of a run that went on from one. The record
 * starts where that light ends. */
void tj_binned_light_get(tj_h5 *file, tj_record *record);
void tj_binned_light_put(tj_h5 *file, const tj_record *record);

#endif
