/* One layer through time, with an index of its samples by the time at which their light arrives.
 *
 * That time is lag + radius delay, and rises along the line whatever the delay. A search compares a
 * page of samples at once: first the headings, which are the pages' own first samples, and then one
 * page. So it has no branch to guess wrong, and keeps nothing from the search before. */
#ifndef TJ_RADIATION_RECORD_WORLDLINE_H
#define TJ_RADIATION_RECORD_WORLDLINE_H

#include <stdbool.h>
#if defined(__AVX512F__)
#include <immintrin.h>
#endif

#include "base/simd.h"

/* A layer at one time. Lengths and times are in code units. Logarithms are to base 2, and of cgs
 * values. Every field may be interpolated linearly between samples. */
typedef enum {
    TJ_AT_TIME,
    TJ_AT_LAG,      /* t - r, which never falls */
    TJ_AT_RADIUS,   /* light at a delay 1 - cos chi arrives at lag + radius delay */
    TJ_AT_LAG_RATE, /* d/dt of those two */
    TJ_AT_SPEED,
    TJ_AT_DEPTH, /* as in tj_layer */
    TJ_AT_CELL_DEPTH,
    TJ_AT_SLACK, /* W - W v_r */
    TJ_AT_U_R,
    TJ_AT_U_THETA,
    TJ_AT_LOG_DENSITY, /* of protons */
    TJ_AT_LOG_HEAT,
    TJ_AT_LOG_AGE,   /* of its oldest electrons: see radiation/record/cooling.h */
    TJ_AT_LOG_YOUTH, /* the age of its youngest, over that */
    TJ_AT_PER_AGE,   /* 1 / (1 - youth) */
    TJ_AT_LOG_SHELL, /* age times heat over density, halfway through the whole shell's mass */
    TJ_AT_FIELDS
} tj_event_field;

typedef struct {
    float at[TJ_AT_FIELDS];
} tj_layer_state;

/* The field that the flow brings to a layer, and the cooling that it alone would give. The first is
 * the logarithm of its comoving energy density. The others are as above, with that for the heat
 * that makes the field. */
enum { TJ_BY_LOG_ENERGY, TJ_BY_LOG_AGE, TJ_BY_LOG_YOUTH, TJ_BY_LOG_SHELL, TJ_BY_FIELDS };

typedef struct {
    float at[TJ_BY_FIELDS];
} tj_field_state;

enum { TJ_PAGE = 16 };

/* Places with no sample have an infinite lag. */
typedef struct {
    TJ_ALIGNED float lag[TJ_PAGE];
    float radius[TJ_PAGE];
} tj_page;

typedef struct {
    const tj_layer_state *states;
    const float *u_phi;           /* NULL in a whole ring, where it does not turn the beam */
    const tj_field_state *fields; /* NULL if the flow brings none */
    tj_page *headings, *pages;    /* the second follow the first, in one allocation */
    double first_lag, first_radius;
    int count;
} tj_worldline;

/* Makes the index of a line whose states are set. False if memory runs out. */
bool tj_worldline_index(tj_worldline *line);

/* How many of a page's entries have arrived. Unrolled, the loop would not vectorise. Compilers do
 * not find the count of a mask's bits by themselves. */
TJ_INLINE unsigned tj_page_arrived(const tj_page *page, float delay, float time) {
#if defined(__AVX512F__)
    const __m512 arrival = _mm512_load_ps(page->lag) + _mm512_load_ps(page->radius) * delay;
    return (unsigned)__builtin_popcount(_mm512_cmple_ps_mask(arrival, _mm512_set1_ps(time)));
#else
    unsigned arrived = 0;
#pragma GCC unroll 1
    for (int k = 0; k < TJ_PAGE; k++) {
        arrived += page->lag[k] + page->radius[k] * delay <= time;
    }
    return arrived;
#endif
}

/* The two steps of the search for the last sample that has arrived and has another after it, or
 * else the first. The index holds neither that first sample nor the last. */
TJ_INLINE unsigned tj_worldline_page(const tj_worldline *line, float delay, float time) {
    const tj_page *heading = line->headings;
    unsigned passed = tj_page_arrived(heading, delay, time);
    for (unsigned all = TJ_PAGE; passed == all && ++heading < line->pages; all += TJ_PAGE) {
        passed += tj_page_arrived(heading, delay, time);
    }
    return passed;
}

TJ_INLINE unsigned tj_worldline_sample(const tj_worldline *line, unsigned page, float delay,
                                       float time) {
    return page * TJ_PAGE + tj_page_arrived(line->pages + page, delay, time);
}

#endif
