/* Tracks as they are between steps, laid end to end: to be put back later, or on another rank. */
#ifndef TJ_MESH_TRACK_BUFFER_H
#define TJ_MESH_TRACK_BUFFER_H

#include <stddef.h>

#include "mesh/track.h"

/* The arrays that describe a track between steps, each with a value for each cell. The outer
 * faces overlap the inner ones. Then comes each variable's primitive row, and its conserved one. */
enum { TJ_ARRAY_INNER, TJ_ARRAY_OUTER, TJ_ARRAY_SIGNAL, TJ_ARRAY_VARIABLES = TJ_ARRAY_SIGNAL + 2 };

static inline int tj_array_of_prim(int v) {
    return TJ_ARRAY_VARIABLES + 2 * v;
}

static inline int tj_array_of_cons(int v) {
    return tj_array_of_prim(v) + 1;
}

static inline int tj_array_count(const tj_variables *variables) {
    return tj_array_of_prim(variables->count);
}

double *tj_track_array(const tj_track *track, int array);

typedef struct {
    char *data; /* the caller frees it */
    size_t size;
} tj_track_buffer;

/* `data` is NULL if memory runs out. */
tj_track_buffer tj_track_buffer_pack(const tj_track *tracks, int count);

/* False if memory runs out. Ghost cells and all else that is derived are left to be rebuilt. */
bool tj_track_buffer_unpack(const tj_track_buffer *buffer, tj_track *tracks, int count);

#endif
