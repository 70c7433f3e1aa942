/* A run's page: its pictures, and one HTML file that holds them all. */
#ifndef TJ_PAGE_PAGE_H
#define TJ_PAGE_PAGE_H

#include "page/catalog.h"

/* Draws what `folder` holds so far into folder/plots/ and folder/index.html, and changes nothing
 * else, so the run may still be going. If a file is damaged or a picture fails, the page is made
 * from the rest, `written` is still set, and the status and `error` tell of it. */
tj_status tj_page_make(const char *folder, tj_page_options options, bool *written, tj_error *error);

#endif
