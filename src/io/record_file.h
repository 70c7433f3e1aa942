/* The record of a run's shocked gas, as record.h5 and as a part of a checkpoint. */
#ifndef TJ_IO_RECORD_FILE_H
#define TJ_IO_RECORD_FILE_H

#include "diagnostics/explosion.h"
#include "io/h5.h"
#include "io/snapshot.h"
#include "radiation/record/record.h"

#define TJ_FILE_RECORD "record.h5"

/* Only a run with a field has version 2. */
enum { TJ_RECORD_VERSION = 2 };

/* Every rank that shares the record calls it, and all but rank 0 with tj_h5_none. That one holds a
 * single sample of the others' tracks at a time. */
void tj_record_put(tj_h5 *file, const tj_record *record);

/* Into a record that is zeroed, or in use, when only its rank's share is read. It is the caller's
 * to free, whatever fails. A file with binned light alone adds that to the record, which keeps its
 * tracks. */
void tj_record_get(tj_h5 *file, tj_record *record);

/* A file from before these attributes gives NaN for each, and false. */
void tj_explosion_put(tj_h5 *file, tj_explosion explosion);
bool tj_explosion_get(tj_h5 *file, tj_explosion *explosion);

/* What record.h5 says of its run. */
typedef struct {
    tj_provenance provenance;
    char *texts; /* what that points into */
    bool has_explosion;
    tj_explosion explosion;
} tj_record_heading;

/* Every rank that shares the record calls it. The file appears whole or not at all. */
tj_status tj_record_write(const tj_record *record, const tj_provenance *provenance,
                          tj_explosion explosion, const char *path, tj_error *error);

/* The heading's texts and the record are the caller's to free, whatever fails. A damaged or newer
 * file is TJ_BAD_INPUT. */
tj_status tj_record_read(tj_record *record, tj_record_heading *heading, const char *path,
                         tj_error *error);

/* Says why a folder has no such file, and returns TJ_BAD_INPUT. */
tj_status tj_record_report_missing(const char *folder, tj_error *error);

#endif
