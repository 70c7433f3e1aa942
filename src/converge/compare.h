/* Reads the tables of a study's three runs, and sets them side by side. */
#ifndef TJ_CONVERGE_COMPARE_H
#define TJ_CONVERGE_COMPARE_H

#include "converge/series.h"

/* `fine` is the mesh of the study in `folder`, whose runs must have finished. It changes no file.
 * Free the comparison whatever the status. */
tj_status tj_compare_levels(tj_comparison *comparison, const char *folder,
                            const tj_mesh_config *fine, tj_error *error);

#endif
