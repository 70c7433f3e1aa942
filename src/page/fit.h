/* The page of a fit: its values, what is degenerate, and the data over the model. */
#ifndef TJ_PAGE_FIT_H
#define TJ_PAGE_FIT_H

#include "fit/files.h"

/* Writes folder/index.html and its pictures. Those of an earlier fit go, even on failure. */
tj_status tj_fit_page_make(const tj_fit *fit, const tj_fit_origin *origin, const char *folder,
                           tj_error *error);

#endif
