/* The part of a history that one observer sees in a short span of time.
 *
 * The light of one time leaves each layer of a track in one range of samples, and its mirror image
 * in another. A history with those alone, and each layer's first and last, gives the same bits. */
#ifndef TJ_RADIATION_OBSERVER_EXCERPT_H
#define TJ_RADIATION_OBSERVER_EXCERPT_H

#include "radiation/record/emitter_history.h"

typedef struct {
    const tj_radiation_config *config;
    double theta_obs;
    double from, until; /* the observer's times, in seconds */
} tj_glimpse;

/* Counts the bytes of the excerpt, a multiple of 8, and writes them unless `packed` is NULL. */
size_t tj_excerpt_pack(const tj_emitter_history *history, const tj_glimpse *glimpse, char *packed);

/* Replaces those shells of `history` that the excerpt has. False if memory runs out. */
bool tj_excerpt_unpack(tj_emitter_history *history, const char *packed, size_t size);

#endif
