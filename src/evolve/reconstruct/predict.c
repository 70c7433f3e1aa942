#include "evolve/reconstruct/predict.h"

#include "evolve/motion.h"
#include "sources/heating.h"

/* Gas that streams straight has components that change with phi, as the basis turns under it. Their
 * slopes go into `turned`. */
static tj_rows turn_basis(const tj_slopes *slopes, int start, int count,
                          double turned[2][TJ_BLOCK]) {
    const double cosine = slopes->ring->wedge.angle.cos;
    const double *straight = slopes->straight + start;
    const tj_rows prim = tj_rows_from(slopes->prim, start);
    tj_rows d_phi = tj_rows_from(slopes->d_phi, start);
#pragma omp simd
    for (int i = 0; i < count; i++) {
        turned[0][i] = d_phi.q[TJ_U_THETA][i] + straight[i] * cosine * prim.q[TJ_U_PHI][i];
        turned[1][i] = d_phi.q[TJ_U_PHI][i] - straight[i] * cosine * prim.q[TJ_U_THETA][i];
    }
    d_phi.q[TJ_U_THETA] = turned[0];
    d_phi.q[TJ_U_PHI] = turned[1];
    return d_phi;
}

/* The slope of b itself, from its curl: see current.h. */
static void find_field_slope(const tj_slopes *slopes, int start, int count, double *d_theta) {
    const tj_angle theta = slopes->ring->wedge.angle;
    const double cot = theta.cos / theta.sin;
    const double *curl = slopes->d_theta[TJ_B] + start;
    const double *b = slopes->prim[TJ_B] + start;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        d_theta[i] = curl[i] - cot * b[i];
    }
}

/* A scalar changes only as the gas brings other values across the track. */
static void predict_scalar(int v, int dimensions, int start, int count, const tj_slopes *slopes,
                           double *const turn[2], double *change) {
    memset(change, 0, (size_t)count * sizeof *change);
    for (int axis = 0; axis < dimensions - 1; axis++) {
        const double *by = turn[axis];
        const double *slope = (axis == 0 ? slopes->d_theta : slopes->d_phi)[v] + start;
#pragma omp simd
        for (int i = 0; i < count; i++) {
            change[i] -= by[i] * slope[i];
        }
    }
}

/* Whether the first ghost cell at one end is a cell like any other, and is needed. */
static bool has_real_ghost(const tj_stage *stage, const tj_track *track, tj_end side) {
    return stage->radial && !tj_track_ends(track, side);
}

static void predict_cells(const tj_stage *stage, const tj_slopes *slopes,
                          const tj_track_prediction *prediction) {
    const tj_sim *sim = stage->sim;
    const tj_sources *sources = &sim->sources;
    const tj_track *track = &sim->mesh.tracks[slopes->index];
    const double span = 0.5 * stage->dt;
    TJ_ALIGNED double turned[2][TJ_BLOCK];
    TJ_ALIGNED double field_slope[TJ_BLOCK];
    TJ_ALIGNED double pull[TJ_BLOCK] = {0};
    TJ_ALIGNED double coupling[TJ_BLOCK];
    TJ_ALIGNED double turn[2][TJ_BLOCK];
    TJ_ALIGNED double weight[TJ_BLOCK];
    tj_gradients cells = {.theta = slopes->ring->wedge.angle,
                          .dimensions =
                              tj_stage_is_transverse(stage) ? 2 + (slopes->ring->count > 1) : 1,
                          .weight = stage->radial ? NULL : weight,
                          .pull = pull,
                          .coupling = coupling,
                          .inflow_factor = sim->mesh.config.follow == TJ_FOLLOW_OUTFLOW ? 0 : -1};
    const int first = has_real_ghost(stage, track, TJ_END_INNER) ? -1 : 0;
    const int last = slopes->count + has_real_ghost(stage, track, TJ_END_OUTER);
    for (int start = first; start < last; start += TJ_BLOCK) {
        tj_source_cells at = tj_cells_of(stage, track, slopes, start, stage->input_time);
        at.count = tj_block_size(start, last);
        const int padded = tj_padded(at.count);
        const tj_prediction block = {tj_rows_from(prediction->change, start),
                                     prediction->travel + start,
                                     prediction->following + start,
                                     {turn[0], turn[1]}};
        cells.r = at.centre;
        cells.prim = at.gas;
        cells.d_r = tj_rows_from(slopes->slope, start);
        if (cells.dimensions > 1) {
            cells.d_theta = tj_rows_from(slopes->d_theta, start);
        }
        if (cells.dimensions > 1 && slopes->magnetised) {
            find_field_slope(slopes, start, padded, field_slope);
            cells.d_theta.q[TJ_B] = field_slope;
        }
        if (cells.dimensions == TJ_DIMENSIONS) {
            cells.d_phi = turn_basis(slopes, start, padded, turned);
        }
        if (stage->radial) {
            tj_motion_coupling(sim, cells.r, padded, coupling);
        } else {
            tj_bands_weigh(stage->bands, stage->level, at.count, at.face, weight);
        }
        if (stage->radial && sources->pull) {
            tj_sources_pull(sources, &at, pull);
        }
        sim->gas.equations->predict(&sim->spacetime, sim->gas.eos, padded, &cells, span, block);
        if (stage->radial && sources->heat) {
            tj_heating_predict(sources, &at, span, block.change);
        }
        for (int v = tj_first_scalar(slopes); v < slopes->variables; v++) {
            predict_scalar(v, cells.dimensions, start, padded, slopes, block.turn,
                           prediction->change[v] + start);
        }
    }
}

/* A ghost that is given its gas changes as that does. Any other follows the cell beside it. */
static void predict_ghost(const tj_stage *stage, const tj_slopes *slopes, tj_end side,
                          const tj_track_prediction *prediction) {
    const tj_boundary *boundary = &stage->sim->boundary;
    const tj_wedge *wedge = &stage->sim->mesh.tracks[slopes->index].wedge;
    const int cell = side == TJ_END_INNER ? 0 : slopes->count - 1;
    const int ghost = side == TJ_END_INNER ? -1 : slopes->count;
    const double r = slopes->face[side == TJ_END_INNER ? 0 : slopes->count];
    tj_prim change;
    const bool given =
        tj_boundary_change(boundary, wedge, side, r, stage->input_time, 0.5 * stage->dt, &change);
    for (int v = 0; v < slopes->variables; v++) {
        prediction->change[v][ghost] = given ? change.q[v] : prediction->change[v][cell];
    }
    prediction->travel[ghost] = given ? 0 : prediction->travel[cell];
}

void tj_predict_track(const tj_stage *stage, const tj_slopes *slopes,
                      const tj_track_prediction *prediction) {
    predict_cells(stage, slopes, prediction);
    for (tj_end side = TJ_END_INNER; stage->radial && side <= TJ_END_OUTER; side++) {
        if (tj_track_ends(&stage->sim->mesh.tracks[slopes->index], side)) {
            predict_ghost(stage, slopes, side, prediction);
        }
    }
}
