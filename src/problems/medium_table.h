/* A medium's density against radius, from a file. Between two rows it is a power law, and a radius
 * that is given twice is a jump. Beyond each end it goes on as the power law through the two rows
 * there, or is level if no medium may have that slope. */
#ifndef TJ_PROBLEMS_MEDIUM_TABLE_H
#define TJ_PROBLEMS_MEDIUM_TABLE_H

#include <stdint.h>

#include "base/notes.h"
#include "problems/power_law.h"

typedef struct {
    size_t count;       /* at least 2 */
    tj_power_law *laws; /* from each row outwards, in ascending order */
    double inner_slope;
    uint64_t digest;
} tj_medium_table;

/* Whatever it returns, the caller frees `laws`. */
tj_status tj_medium_table_read(tj_medium_table *medium, const char *path, tj_notes *notes,
                               tj_error *error);

#endif
