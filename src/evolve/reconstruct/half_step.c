#include "evolve/reconstruct/half_step.h"

#include <string.h>

#include "evolve/flux/radial.h"
#include "evolve/reconstruct/predict.h"
#include "evolve/reconstruct/radial_slopes.h"
#include "evolve/reconstruct/transverse_slopes.h"

static void place_cells(const tj_slopes *start, const double *moved, double *face,
                        tj_slopes *later) {
    const int padded = tj_padded(start->count + 1);
    const double *before = start->face;
    double *centre = later->centre;
    double *per_volume = later->per_volume;
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        face[i] = 0.5 * (before[i] + moved[i]);
    }
    for (int k = 1; k <= TJ_GHOSTS; k++) {
        face[-k] = before[-k];
        face[start->count + k] = before[start->count + k];
    }
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        centre[i] = tj_centroid(face[i], face[i + 1]);
        per_volume[i] = 1 / tj_shell_volume(face[i], face[i + 1]);
    }
    later->face = face;
}

/* The gas is that which the cell's centroid has come to. Slopes stretch with the cell, and thin
 * with its gas, so that they make no new extremum. */
TJ_INLINE void advance_at(const tj_slopes *start, tj_prediction prediction, const tj_slopes *later,
                          int i) {
    const double inward = start->face[i] - start->centre[i];
    const double outward = start->face[i + 1] - start->centre[i];
    const double new_inward = later->face[i] - later->centre[i];
    const double new_outward = later->face[i + 1] - later->centre[i];
    const double shift =
        tj_min(tj_max(later->centre[i] - start->centre[i] - prediction.travel[i], 0.9 * inward),
               0.9 * outward);
    const double squeeze =
        tj_max(inward * new_outward, outward * new_inward) / (new_inward * new_outward);
    double value[TJ_VARIABLES];
    TJ_UNROLLED for (int v = 0; v < TJ_VARIABLES; v++) {
        const double q = start->prim.q[v][i];
        const double slope = start->slope.q[v][i];
        value[v] = later->prim.q[v][i] =
            tj_is_positive(v) ? tj_max(q * prediction.change.q[v][i] + slope * shift, 0.1 * q)
                              : q + slope * shift + prediction.change.q[v][i];
        later->slope.q[v][i] = slope * squeeze * (tj_is_positive(v) ? tj_min(value[v] / q, 1) : 1);
    }
    later->least_rho[i] = tj_least_rho(value[TJ_RHO], value[TJ_PRESSURE]);
}

static void advance_gas(tj_slopes start, tj_prediction prediction, tj_slopes later) {
    const int padded = tj_padded(start.count);
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        advance_at(&start, prediction, &later, i);
    }
    for (int i = 0; start.first_order != NULL && i < start.count; i++) {
        if (start.first_order[i]) {
            tj_rows_set_prim(later.prim, i, tj_rows_prim(start.prim, i));
        }
    }
}

/* A ghost has its source's cells, and the gas that the boundary gives it at that time. */
static void follow_source(const tj_stage *stage, const tj_slopes *start, const tj_slopes *source,
                          tj_half_step *half) {
    tj_slopes *later = &half->gas;
    const bool given = stage->sim->boundary.config.theta == TJ_BOUNDARY_DIRICHLET;
    tj_state state = {TJ_VARIABLES, .face = half->face};
    memcpy(state.prim, source->prim.q, sizeof source->prim.q);
    memcpy(state.face - TJ_GHOSTS, source->face - TJ_GHOSTS,
           (size_t)(start->count + 2 * TJ_GHOSTS + 1) * sizeof(double));
    memcpy(later->centre, source->centre, (size_t)start->count * sizeof(double));
    later->face = state.face;
    tj_boundary_fill_track(&stage->sim->boundary, start->index, &state, start->count,
                           stage->input_time + 0.5 * stage->dt, later->prim.q);
    for (int v = 0; v < TJ_VARIABLES; v++) {
        for (int i = 0; i < start->count; i++) {
            const double own = start->slope.q[v][i];
            const double slope = source->slope.q[v][i];
            later->slope.q[v][i] = given ? own : copysign(slope, own);
        }
    }
    for (int i = 0; i < start->count; i++) {
        later->least_rho[i] = tj_least_rho(later->prim.q[TJ_RHO][i], later->prim.q[TJ_PRESSURE][i]);
    }
}

const tj_half_step *tj_half_step_of(const tj_stage *stage, tj_cache *cache, int index) {
    const tj_mesh *mesh = &stage->sim->mesh;
    const bool transverse = tj_stage_is_transverse(stage);
    const tj_slopes *start = transverse ? tj_transverse_slopes(stage, cache, index, TJ_THETA)
                                        : tj_slopes_of(stage, cache, index);
    tj_half_step *half = start->half;
    if (half->ready) {
        return half;
    }
    tj_slopes *later = &half->gas;
    later->index = index;
    later->count = start->count;
    later->ring = start->ring;
    later->first_order = start->first_order;
    later->front = start->front;
    later->moving = start->moving;
    const int source = tj_tiling_source(&mesh->tiling, index);
    if (source != index) {
        follow_source(stage, start, &tj_half_step_of(stage, cache, source)->gas, half);
    } else {
        tj_cache_charge(cache, TJ_PHASE_SLOPES);
        tj_predict_track(stage, start, cache->prediction);
        tj_cache_charge(cache, TJ_PHASE_PREDICTOR);
        tj_radial_fluxes(stage, start, &cache->prediction, &mesh->tracks[index], &half->radial);
        tj_cache_charge(cache, TJ_PHASE_RADIAL_FLUX);
        place_cells(start, half->radial.moved, half->face, later);
        advance_gas(*start, cache->prediction, *later);
    }
    if (transverse) {
        tj_slopes_pack(later);
    }
    tj_cache_charge(cache, TJ_PHASE_PREDICTOR);
    half->ready = true;
    return half;
}

const tj_slopes *tj_stage_gas(const tj_stage *stage, tj_cache *cache, int index, tj_axis normal) {
    return stage->predicts ? &tj_half_step_of(stage, cache, index)->gas
                           : tj_transverse_slopes(stage, cache, index, normal);
}
