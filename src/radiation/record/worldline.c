#include "radiation/record/worldline.h"

#include <math.h>
#include <stdlib.h>

/* Enters every `stride`th sample. */
static void fill_pages(const tj_worldline *line, tj_page *pages, int count, int stride) {
    for (int entry = 0; entry < count * TJ_PAGE; entry++) {
        const int k = (entry + 1) * stride;
        const bool listed = k + 1 < line->count;
        tj_page *page = &pages[entry / TJ_PAGE];
        page->lag[entry % TJ_PAGE] = listed ? line->states[k].at[TJ_AT_LAG] : INFINITY;
        page->radius[entry % TJ_PAGE] = listed ? line->states[k].at[TJ_AT_RADIUS] : 0;
    }
}

bool tj_worldline_index(tj_worldline *line) {
    const int pages = line->count / TJ_PAGE + 1;
    const int headings = pages / TJ_PAGE + 1;
    line->headings = aligned_alloc(TJ_ALIGNMENT, (size_t)(headings + pages) * sizeof(tj_page));
    if (!line->headings) {
        return false;
    }
    line->pages = line->headings + headings;
    fill_pages(line, line->headings, headings, TJ_PAGE);
    fill_pages(line, line->pages, pages, 1);
    line->first_lag = (double)line->states->at[TJ_AT_LAG];
    line->first_radius = (double)line->states->at[TJ_AT_RADIUS];
    return true;
}
