#include "radiation/observer/batch.h"

#include <float.h>

#include "base/tile.h"

void tj_batch_locate(const tj_batch *restrict batch, int layer, tj_departures *restrict from) {
    const int count = batch->count;
    const double time = batch->time;
    from->layer = layer;
    memcpy(from->delay, batch->delay, sizeof from->delay);
    for (int i = 0; i < TJ_BLOCK; i++) {
        from->lit[i] = 1;
    }
    unsigned page[TJ_BLOCK];
    for (int i = 0; i < count; i++) {
        const tj_worldline *line = batch->lines[i] + layer;
        /* The layer's first light may still be crossing the patch. */
        if (line->first_lag + line->first_radius * batch->delay_to[i] > time) {
            const double nearest = batch->delay_from[i];
            const double farthest = (time - line->first_lag) / line->first_radius;
            from->lit[i] = tj_max((farthest - nearest) / (batch->delay_to[i] - nearest), 0);
            from->delay[i] = nearest + from->lit[i] * (batch->delay[i] - nearest);
        }
        page[i] = tj_worldline_page(line, (float)from->delay[i], (float)time);
    }
    for (int i = 0; i < count; i++) {
        const tj_worldline *line = batch->lines[i] + layer;
        const tj_layer_state *early =
            line->states + tj_worldline_sample(line, page[i], (float)from->delay[i], (float)time);
        __builtin_prefetch(early);
        __builtin_prefetch(early + 1);
        from->early[i] = early;
    }
}

/* The search was in single precision, and may be a sample out. Any that is gets moved, and then
 * this returns false. */
static bool find_along(const tj_batch *restrict batch, tj_departures *restrict from) {
    const int lanes = tj_padded(batch->count);
    const double time = batch->time;
    _Static_assert(TJ_AT_RADIUS == TJ_AT_LAG + 1, "the two are fetched together");
    TJ_ALIGNED float early[TJ_BLOCK][2];
    TJ_ALIGNED float late[TJ_BLOCK][2];
    for (int i = 0; i < lanes; i++) {
        memcpy(early[i], from->early[i][0].at + TJ_AT_LAG, sizeof early[i]);
        memcpy(late[i], from->early[i][1].at + TJ_AT_LAG, sizeof late[i]);
    }
    TJ_ALIGNED double passed[TJ_BLOCK];
#pragma omp simd
    for (int i = 0; i < lanes; i++) {
        const double before = (double)early[i][0] + (double)early[i][1] * from->delay[i];
        const double after = (double)late[i][0] + (double)late[i][1] * from->delay[i];
        const double interval = tj_max(after - before, DBL_MIN);
        from->along[i] = tj_min(tj_max(time, before) - before, interval) / interval;
        passed[i] = time >= after ? 1 : time < before ? -1 : 0;
    }
    bool found = true;
    for (int i = tj_last_marked(passed, batch->count); i >= 0; i = tj_last_marked(passed, i)) {
        const tj_worldline *line = batch->lines[i] + from->layer;
        if (passed[i] > 0 && from->early[i] + 2 >= line->states + line->count) {
            from->lit[i] = 0;
        } else if (passed[i] > 0 || from->early[i] > line->states) {
            from->early[i] += passed[i] > 0 ? 1 : -1;
            found = false;
        }
    }
    return found;
}

TJ_INLINE tj_part widened(const float *narrow) {
    tj_part wide;
    TJ_UNROLLED for (int lane = 0; lane < TJ_VECTOR_WIDTH; lane++) {
        wide[lane] = (double)narrow[lane];
    }
    return wide;
}

/* All the shells behind one kind of shock have a field, or none has. */
static void read_fields(const tj_batch *batch, const tj_departures *from, tj_layer_block *states) {
    states->magnetised = batch->lines[0]->fields != NULL;
    for (int i = 0; states->magnetised && i < tj_padded(batch->count); i++) {
        const tj_worldline *line = batch->lines[i] + from->layer;
        const tj_field_state *early = line->fields + (from->early[i] - line->states);
        for (int field = 0; field < TJ_BY_FIELDS; field++) {
            const double before = (double)early[0].at[field];
            states->by[field][i] = before + from->along[i] * ((double)early[1].at[field] - before);
        }
    }
}

void tj_batch_read(tj_batch *restrict batch, tj_departures *restrict from,
                   tj_layer_block *restrict states) {
    for (int i = batch->count; i < tj_padded(batch->count); i++) {
        tj_batch_set(batch, i, batch->view[0], batch->patch[0]);
        from->lit[i] = 0;
        from->delay[i] = from->delay[0];
        from->early[i] = from->early[0];
    }
    while (!find_along(batch, from)) {
    }
    read_fields(batch, from, states);
    for (int i = 0; i < tj_padded(batch->count); i += TJ_VECTOR_WIDTH) {
        TJ_UNROLLED for (int field = 0; field < TJ_AT_FIELDS; field += TJ_VECTOR_WIDTH) {
            tj_part tile[TJ_VECTOR_WIDTH];
            TJ_UNROLLED for (int k = 0; k < TJ_VECTOR_WIDTH; k++) {
                const tj_part early = widened(from->early[i + k][0].at + field);
                const tj_part late = widened(from->early[i + k][1].at + field);
                tile[k] = early + from->along[i + k] * (late - early);
            }
            tj_transpose(tile);
            TJ_UNROLLED for (int k = 0; k < TJ_VECTOR_WIDTH; k++) {
                const tj_part row = tile[k];
                memcpy(&states->at[field + k][i], &row, sizeof row);
            }
        }
    }
}
