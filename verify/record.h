/* The record that a binary has passed a part of the gate: one small file, named after its build id
 * and the part. A `part` is that name, or NULL for the common part.
 *
 * It is kept in $XDG_CACHE_HOME/tetrajet, or ~/.cache/tetrajet. Where that cannot be written, it
 * goes to a folder in $TMPDIR, or /tmp, that only this user can write to. */
#ifndef TJ_VERIFY_RECORD_H
#define TJ_VERIFY_RECORD_H

#include "base/build_id.h"

/* A binary that does not know its own id has no record, and gets none. */
bool tj_pass_on_record(tj_build_id build, const char *part);

/* False if no folder would take it. */
bool tj_pass_record(tj_build_id build, const char *part);

void tj_pass_revoke(tj_build_id build, const char *part);

#endif
