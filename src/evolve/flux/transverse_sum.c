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
    const tj_turn turn = tj_turn_by(slopes->ring, next->offset);
    transverse->faces[transverse->count++] =
        (tj_transverse_face){.flux = above ? interface->sum_below : interface->sum_above,
                             .place = (int)(interface - cache->interfaces),
                             .normal = next->normal,
                             .inward = -next->direction,
                             .share = next->share,
                             .turn = turn,
                             .curvature = turn.angle != 0 ? turn.sin / turn.angle - 1 : 0,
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

/* What a face's turn adds to the momentum in theta of the cells from `i`. The cell's own pressure
 * is taken off, since it has no net force. Gas that does not stream straight gets the turn to first
 * order alone, which makes axisymmetric gas move just as in 2D. */
TJ_INLINE tj_part turned(const tj_transverse_face *face, const tj_slopes *slopes, int i,
                         const tj_part *flux) {
    const tj_turn *turn = &face->turn;
    const double swing = turn->offset * face->lever;
    const double on_phi = face->normal == TJ_PHI ? 1 : 0;
    const tj_part straight = tj_part_load(slopes->straight + i);
    const tj_part own = tj_part_load(slopes->total_pressure + i) * flux[TJ_LANE_PRESSURE_WEIGHT];
    const tj_part in_theta = flux[TJ_S_THETA] - (1 - on_phi) * own;
    const tj_part round = flux[TJ_S_PHI] - on_phi * own;
    return straight * turn->cos_less_1 * in_theta -
           swing * (1 + straight * face->curvature) * round;
}

/* The pressure on a face in phi is left to push as it does, which conserves angular momentum. */
TJ_INLINE void gather_fluid(const tj_transverse *transverse, int start, int i,
                            tj_transverse_block *block) {
    tj_part total[TJ_LANE_SIGNAL];
    TJ_UNROLLED for (int lane = 0; lane < TJ_LANE_SIGNAL; lane++) {
        total[lane] = (tj_part){0};
    }
    tj_part turning = {0};
    tj_part signal_theta = {0};
    tj_part signal_phi = {0};
    for (int k = 0; k < transverse->count; k++) {
        const tj_transverse_face *face = &transverse->faces[k];
        tj_part flux[TJ_FLUID_LANES];
        TJ_UNROLLED for (int lane = 0; lane < TJ_FLUID_LANES; lane++) {
            flux[lane] = tj_part_load(face->flux[lane] + start + i);
        }
        TJ_UNROLLED for (int lane = 0; lane < TJ_LANE_SIGNAL; lane++) {
            if (lane != TJ_LANE_PRESSURE_WEIGHT || face->normal != TJ_PHI) {
                total[lane] += face->inward * flux[lane];
            }
        }
        if (face->normal == TJ_PHI) {
            signal_phi += face->share * flux[TJ_LANE_SIGNAL];
        } else {
            signal_theta += face->share * flux[TJ_LANE_SIGNAL];
        }
        if (face->turn.offset != 0) {
            turning += face->inward * turned(face, transverse->slopes, start + i, flux);
        }
    }
    total[TJ_S_THETA] += turning;
    TJ_UNROLLED for (int lane = 0; lane < TJ_LANE_SIGNAL; lane++) {
        tj_part_store(block->q[lane] + i, total[lane]);
    }
    tj_part_store(block->signal[0] + i, signal_theta);
    tj_part_store(block->signal[1] + i, signal_phi);
}

void tj_transverse_gather(const tj_transverse *transverse, int start, int count,
                          tj_transverse_block *block) {
    for (int i = 0; i < count; i += TJ_VECTOR_WIDTH) {
        gather_fluid(transverse, start, i, block);
        for (int v = TJ_VARIABLES; v < transverse->slopes->variables; v++) {
            tj_part total = {0};
            for (int k = 0; k < transverse->count; k++) {
                const tj_transverse_face *face = &transverse->faces[k];
                total += face->inward * tj_part_load(face->flux[tj_flux_lane(v)] + start + i);
            }
            tj_part_store(block->added[v] + i, total);
        }
    }
}

void tj_transverse_leaving(const tj_transverse *transverse, tj_cons *leaving) {
    const tj_slopes *slopes = transverse->slopes;
    *leaving = (tj_cons){0};
    for (int k = 0; k < transverse->count; k++) {
        const tj_transverse_face *face = &transverse->faces[k];
        for (int v = 0; face->edge && v < slopes->variables; v++) {
            leaving->q[v] -=
                face->inward * tj_block_sum(face->flux[tj_flux_lane(v)], slopes->count);
        }
    }
}
