#include "sources/sources.h"

/* The list is made from SOURCE_TERMS in local.mk. */
#define TERM(name) extern const tj_source_term tj_##name##_term;
#include "src/sources/terms.def"
#undef TERM

const tj_source_term *tj_source_term_at(int index) {
#define TERM(name) &tj_##name##_term,
    static const tj_source_term *const table[TJ_MOST_SOURCE_TERMS + 1] = {
#include "src/sources/terms.def"
    };
    return table[index];
}

tj_sources tj_sources_make(tj_source_world world, void *const *selves) {
    tj_sources sources = {.world = world};
    for (int k = 0; tj_source_term_at(k) != NULL; k++) {
        const tj_source_term *term = tj_source_term_at(k);
        if (term->is_on == NULL || term->is_on(selves[k], &world)) {
            sources.on[sources.count++] = (tj_source){term, selves[k]};
            sources.heat |= term->heat != NULL;
            sources.pull |= term->pull != NULL;
        }
    }
    return sources;
}

/* Goes through the terms that are on and have this function, as `s`. */
#define FOR_EACH_WITH(function)                                                                    \
    for (const tj_source *s = sources->on; s < sources->on + sources->count; s++)                  \
        if (s->term->function != NULL)

void tj_sources_settle(const tj_sources *sources) {
    FOR_EACH_WITH(settle) {
        s->term->settle(s->self, &sources->world);
    }
}

void tj_sources_prepare(const tj_sources *sources, int input, double span) {
    FOR_EACH_WITH(prepare) {
        s->term->prepare(s->self, &sources->world, input, span);
    }
}

void tj_sources_pull(const tj_sources *sources, const tj_source_cells *cells, double *pull) {
    memset(pull, 0, TJ_BLOCK * sizeof *pull);
    FOR_EACH_WITH(pull) {
        s->term->pull(s->self, cells, pull);
    }
}

void tj_sources_heat(const tj_sources *sources, const tj_source_cells *cells, double *heating) {
    memset(heating, 0, TJ_BLOCK * sizeof *heating);
    FOR_EACH_WITH(heat) {
        s->term->heat(s->self, cells, heating);
    }
}

void tj_sources_on_track(const tj_sources *sources, const tj_wedge *wedge, double time, double dt,
                         double *strength) {
    for (int k = 0; k < sources->count; k++) {
        const tj_source *s = &sources->on[k];
        strength[k] = s->term->on_track != NULL
                          ? s->term->on_track(s->self, &sources->world, wedge, time, dt)
                          : 1;
    }
}

void tj_sources_rate(const tj_sources *sources, const double *strength, tj_source_site *site) {
    FOR_EACH_WITH(rate) {
        site->strength = strength[s - sources->on];
        if (site->strength != 0) {
            s->term->rate(s->self, site);
        }
    }
}

void tj_sources_impulse(const tj_sources *sources, const double *strength, tj_source_site *site) {
    FOR_EACH_WITH(impulse) {
        site->strength = strength[s - sources->on];
        if (site->strength != 0) {
            s->term->impulse(s->self, site);
        }
    }
}

void tj_sources_in_kick(const tj_sources *sources, double *strength) {
    for (int k = 0; k < sources->count; k++) {
        strength[k] = sources->on[k].term->kicks;
    }
}

double tj_sources_longest(const tj_sources *sources) {
    double longest = INFINITY;
    FOR_EACH_WITH(longest) {
        longest = fmin(longest, s->term->longest(s->self, &sources->world));
    }
    return longest;
}

double tj_sources_next_event(const tj_sources *sources, double time, double stop) {
    FOR_EACH_WITH(event) {
        const double event = s->term->event(s->self, &sources->world);
        stop = event > time ? fmin(stop, event) : stop;
    }
    return stop;
}
