/* The table of source terms, and those of them that act in a run. */
#ifndef TJ_SOURCES_SOURCES_H
#define TJ_SOURCES_SOURCES_H

#include "sources/term.h"

enum { TJ_MOST_SOURCE_TERMS = 16 };

/* In the order in which they act; NULL past the end. */
const tj_source_term *tj_source_term_at(int index);

typedef struct {
    const tj_source_term *term;
    const void *self;
} tj_source;

typedef struct {
    tj_source_world world;
    int count;
    tj_source on[TJ_MOST_SOURCE_TERMS];
    bool heat, pull; /* whether any of them does */
} tj_sources;

/* `selves` has each term's struct, in the order of the table. */
tj_sources tj_sources_make(tj_source_world world, void *const *selves);

/* These call each term's function of that name. The rows start from zero. */
void tj_sources_settle(const tj_sources *sources);
void tj_sources_prepare(const tj_sources *sources, int input, double span);
void tj_sources_pull(const tj_sources *sources, const tj_source_cells *cells, double *pull);
void tj_sources_heat(const tj_sources *sources, const tj_source_cells *cells, double *heating);
void tj_sources_on_track(const tj_sources *sources, const tj_wedge *wedge, double time, double dt,
                         double *strength);
void tj_sources_rate(const tj_sources *sources, const double *strength, tj_source_site *site);
void tj_sources_impulse(const tj_sources *sources, const double *strength, tj_source_site *site);

/* The strengths for a kick: 1 for the terms that have a part in it, else 0. */
void tj_sources_in_kick(const tj_sources *sources, double *strength);

/* The longest step with substeps that all terms allow. */
double tj_sources_longest(const tj_sources *sources);

/* The first event after `time`, or `stop` if that is sooner. */
double tj_sources_next_event(const tj_sources *sources, double time, double stop);

#endif
