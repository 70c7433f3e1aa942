/* What a user is told of a table that has been read. */
#ifndef TJ_INPUT_TABLE_NOTES_H
#define TJ_INPUT_TABLE_NOTES_H

#include "base/notes.h"
#include "input/table.h"

typedef struct {
    const tj_table *table;
    const tj_table_column *columns; /* that it was read with */
    const char *path;
    const char *kind; /* such as "a MESA profile" */
    /* Optional: whether ignoring a column may be a mistake, and then what to say of it. */
    bool (*is_missed)(const char *name, const char *unit);
    const char *if_missed;
} tj_table_account;

/* Notes which columns were read, in which units, and which were ignored. Warns of those that could
 * not be used, of bare numbers that look like cgs, and of bare frequencies too low for Hz. The
 * values must be as they were read. */
void tj_table_describe(tj_table_account account, tj_notes *notes);

#endif
