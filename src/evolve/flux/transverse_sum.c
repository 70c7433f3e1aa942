#include "evolve/flux/transverse_sum.h"

#include "evolve/flux/transverse.h"

static double lever_of(const tj_wedge *wedge, const tj_neighbour *next) {
    if (next->normal == TJ_PHI) {
        return wedge->mean_cot;
    }
    const double theta = next->direction > 0 ? wedge->upper : wedge->lower;
    return 1 / (tan(theta) * cos(tj_face_bend(next->breadth, theta)));
}

void tj_transverse_add(tj_transverse *transverse, const tj_stage *stage, const tj_cache *cache,
                       const tj_neighbour *next, const tj_interface *interface) {
    const tj_slopes *slopes = transverse->slopes;
    const bool above = next->direction > 0;
    transverse->faces[transverse->count++] =
        (tj_transverse_face){.flux = above ? interface->sum_below[0] : interface->sum_above[0],
                             .scalars = above ? interface->scalars_below : interface->scalars_above,
                             .signal = above ? interface->signal_below : interface->signal_above,
                             .place = (int)(interface - cache->interfaces),
                             .normal = next->normal,
                             .inward = -next->direction,
                             .share = next->share,
                             .turn = tj_turn_by(slopes->ring, next->offset),
                             .lever = next->offset != 0 ? lever_of(&slopes->ring->wedge, next) : 0,
                             .edge = next->track >= stage->sim->mesh.n_tracks};
}

void tj_transverse_release(const tj_transverse *transverse, tj_cache *cache) {
    for (int k = 0; k < transverse->count; k++) {
        const tj_transverse_face *face = &transverse->faces[k];
        if (++cache->interfaces[face->place].sides_served == 2 || face->edge) {
            tj_directory_release(&cache->interfaces_held, face->place);
        }
    }
    tj_directory_release(&cache->slopes_held,
                         tj_directory_find(&cache->slopes_held, transverse->slopes->index));
}

/* The pressure on a face in phi is left to push as it does, which conserves angular momentum. */
TJ_INLINE void add_face(bool first, const tj_transverse_face *face, int start, int count,
                        tj_packed *total) {
    double lanes[TJ_PACKED_LANES];
    for (int v = 0; v < TJ_PACKED_LANES; v++) {
        lanes[v] = v == TJ_LANE_PRESSURE_WEIGHT && face->normal == TJ_PHI ? 0 : face->inward;
    }
    const tj_packed factor = tj_packed_from(lanes);
    const tj_packed *flux = face->flux + start;
    for (int i = 0; i < count; i++) {
        TJ_UNROLLED for (int p = 0; p < TJ_PARTS; p++) {
            const tj_part term = flux[i].part[p] * factor.part[p];
            total[i].part[p] = first ? term : total[i].part[p] + term;
        }
    }
}

/* The cell's own pressure is taken off, since it has no net force. Gas that does not stream
 * straight gets the turn to first order alone, which makes axisymmetric gas move just as in 2D. */
static void add_turn(const tj_transverse_face *face, const tj_slopes *slopes, int start, int count,
                     double *momentum) {
    const tj_turn turn = face->turn;
    const double curvature = turn.angle != 0 ? turn.sin / turn.angle - 1 : 0;
    const double swing = turn.offset * face->lever;
    const double inward = face->inward;
    const double on_phi = face->normal == TJ_PHI ? 1 : 0;
    const double *flux = (const void *)(face->flux + start);
    const double *pressure = slopes->total_pressure + start;
    const double *straight = slopes->straight + start;
#pragma omp simd
    for (ptrdiff_t i = 0; i < count; i++) {
        const double own = pressure[i] * flux[i * TJ_PACKED_LANES + TJ_LANE_PRESSURE_WEIGHT];
        const double in_theta = flux[i * TJ_PACKED_LANES + TJ_S_THETA] - (1 - on_phi) * own;
        const double round = flux[i * TJ_PACKED_LANES + TJ_S_PHI] - on_phi * own;
        momentum[i] += inward * (straight[i] * turn.cos_less_1 * in_theta -
                                 swing * (1 + straight[i] * curvature) * round);
    }
}

static void gather_scalars(const tj_transverse *transverse, int part, int start, int count,
                           double rows[][TJ_BLOCK]) {
    for (int i = 0; i < count; i += TJ_VECTOR_WIDTH) {
        tj_part tile[TJ_VECTOR_WIDTH] = {0};
        for (int k = 0; k < transverse->count; k++) {
            const tj_transverse_face *face = &transverse->faces[k];
            TJ_UNROLLED for (int cell = 0; cell < TJ_VECTOR_WIDTH; cell++) {
                tile[cell] += face->inward * face->scalars[part][start + i + cell];
            }
        }
        tj_transpose(tile);
        TJ_UNROLLED for (int lane = 0; lane < TJ_VECTOR_WIDTH; lane++) {
            const tj_part row = tile[lane];
            memcpy(&rows[lane][i], &row, sizeof row);
        }
    }
}

void tj_transverse_gather(const tj_transverse *transverse, int start, int count,
                          tj_transverse_block *block) {
    const tj_transverse_face *end = transverse->faces + transverse->count;
    const int variables = transverse->slopes->variables;
    memset(block->signal, 0, sizeof block->signal);
    if (transverse->count == 0) {
        memset(block->q, 0, sizeof block->q);
        for (int v = TJ_VARIABLES; v < variables; v++) {
            memset(block->scalars[v], 0, sizeof block->scalars[v]);
        }
        return;
    }
    for (int part = TJ_FIRST_SCALAR_PART; part < tj_scalar_parts(variables); part++) {
        gather_scalars(transverse, part, start, count, block->scalars + part * TJ_VECTOR_WIDTH);
    }
    tj_packed total[TJ_BLOCK];
    add_face(true, transverse->faces, start, count, total);
    for (const tj_transverse_face *face = transverse->faces + 1; face < end; face++) {
        add_face(false, face, start, count, total);
    }
    tj_unpack(total, count, TJ_FLUX_LANES, block->q);
    for (const tj_transverse_face *face = transverse->faces; face < end; face++) {
        double *sum = block->signal[face->normal == TJ_PHI];
        const double *signal = face->signal + start;
        const double share = face->share;
#pragma omp simd
        for (int i = 0; i < count; i++) {
            sum[i] += share * signal[i];
        }
        if (face->turn.offset != 0) {
            add_turn(face, transverse->slopes, start, count, block->q[TJ_S_THETA]);
        }
    }
}

void tj_transverse_leaving(const tj_transverse *transverse, tj_cons *leaving) {
    const tj_slopes *slopes = transverse->slopes;
    *leaving = (tj_cons){0};
    for (int k = 0; k < transverse->count; k++) {
        const tj_transverse_face *face = &transverse->faces[k];
        if (!face->edge) {
            continue;
        }
        const double outward = -face->inward;
        tj_packed sum = {0};
        for (int i = 0; i < slopes->count; i++) {
            sum = tj_packed_add(sum, face->flux[i], outward);
        }
        for (int v = 0; v < TJ_VARIABLES; v++) {
            leaving->q[v] += tj_packed_lane(&sum, v);
        }
        for (int v = TJ_VARIABLES; v < slopes->variables; v++) {
            for (int i = 0; i < slopes->count; i++) {
                leaving->q[v] +=
                    outward * face->scalars[v / TJ_VECTOR_WIDTH][i][v % TJ_VECTOR_WIDTH];
            }
        }
    }
}
