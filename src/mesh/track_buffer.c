#include "mesh/track_buffer.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    int64_t count;
    tj_ledger ledger;
} heading;

double *tj_track_array(const tj_track *track, int array) {
    const int v = (array - TJ_ARRAY_VARIABLES) / 2;
    if (array >= TJ_ARRAY_VARIABLES)
        return array == tj_array_of_prim(v) ? track->now.prim[v] : track->now.cons[v];
    if (array >= TJ_ARRAY_SIGNAL)
        return track->signal[array - TJ_ARRAY_SIGNAL];
    return track->now.face + (array == TJ_ARRAY_OUTER);
}

static size_t array_size(const tj_track *track) {
    return (size_t)track->count * sizeof(double);
}

tj_track_buffer tj_track_buffer_pack(const tj_track *tracks, int count) {
    size_t size = 0;
    for (const tj_track *track = tracks; track < tracks + count; track++)
        size += sizeof(heading) + (size_t)tj_array_count(track->variables) * array_size(track);
    const tj_track_buffer buffer = {size > 0 ? malloc(size) : NULL, size};
    char *next = buffer.data;
    for (const tj_track *track = tracks; next && track < tracks + count; track++) {
        const heading head = {track->count, track->ledger};
        memcpy(next, &head, sizeof head);
        next += sizeof head;
        for (int array = 0; array < tj_array_count(track->variables);
             array++, next += array_size(track))
            memcpy(next, tj_track_array(track, array), array_size(track));
    }
    return buffer;
}

bool tj_track_buffer_unpack(const tj_track_buffer *buffer, tj_track *tracks, int count) {
    const char *next = buffer->data;
    for (tj_track *track = tracks; track < tracks + count; track++) {
        heading head;
        memcpy(&head, next, sizeof head);
        next += sizeof head;
        if (!tj_track_reserve(track, (int)head.count))
            return false;
        track->count = (int)head.count;
        track->ledger = head.ledger;
        for (int array = 0; array < tj_array_count(track->variables);
             array++, next += array_size(track))
            memcpy(tj_track_array(track, array), next, array_size(track));
    }
    return true;
}
