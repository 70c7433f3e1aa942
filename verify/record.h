/* The record that a binary has passed the gate: one small file, named after its build id.
 *
 * It is kept in $XDG_CACHE_HOME/tetrajet, or ~/.cache/tetrajet. Where that cannot be written, it
 * goes to a folder in $TMPDIR, or /tmp, that only this user can write to. */
#ifndef TJ_VERIFY_RECORD_H
#define TJ_VERIFY_RECORD_H

#include "base/build_id.h"

/* A binary that does not know its own id has no record, and gets none. */
bool tj_pass_on_record(tj_build_id build);

/* False if no folder would take it. */
bool tj_pass_record(tj_build_id build);

void tj_pass_revoke(tj_build_id build);

#endif
