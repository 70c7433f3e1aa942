/* The page of a convergence study: its resolutions together, with error bands. */
#ifndef TJ_PAGE_CONVERGENCE_H
#define TJ_PAGE_CONVERGENCE_H

#include "page/catalog.h"

/* Draws the finished study in `folder` into folder/plots/ and folder/index.html. */
tj_status tj_convergence_page_make(const char *folder, tj_page_units units, tj_error *error);

#endif
