/* The record of a run's shocked gas, as record.h5 and as a part of a checkpoint. */
#ifndef TJ_IO_RECORD_FILE_H
#define TJ_IO_RECORD_FILE_H

#include "io/h5.h"
#include "io/snapshot.h"
#include "radiation/record/record.h"

#define TJ_FILE_RECORD "record.h5"

enum { TJ_RECORD_VERSION = 1 };

void tj_record_put(tj_h5 *file, const tj_record *record);

/* Into a record that is zeroed or in use. It is the caller's to free, whatever fails. A file with
 * binned light alone adds that to the record, which keeps its tracks. */
void tj_record_get(tj_h5 *file, tj_record *record);

/* The same with no tracks, for the ranks that only need to know when a sample is due. */
void tj_record_get_times(tj_h5 *file, tj_record *record);

/* The file appears whole or not at all. */
tj_status tj_record_write(const tj_record *record, const tj_provenance *provenance,
                          const char *path, tj_error *error);

/* `*texts` is what the provenance points into. It and the record are the caller's to free, whatever
 * fails. A damaged or newer file is TJ_BAD_INPUT. */
tj_status tj_record_read(tj_record *record, tj_provenance *provenance, char **texts,
                         const char *path, tj_error *error);

/* Says why a folder has no such file, and returns TJ_BAD_INPUT. */
tj_status tj_record_report_missing(const char *folder, tj_error *error);

#endif
