#include "evolve/reconstruct/predict.h"

#include "evolve/flux/radial.h"
#include "sources/gravity.h"

/* Gas that streams straight has components that change with phi, as the basis turns under it. */
static void find_d_phi(const tj_slopes *slopes, int start, int count, tj_block *d_phi) {
    const double cosine = slopes->ring->wedge.angle.cos;
    const double *straight = slopes->straight + start;
    const tj_rows prim = tj_rows_from(slopes->prim.q, start);
    tj_unpack(slopes->d_phi + start, count, TJ_VARIABLES, d_phi->q);
#pragma omp simd
    for (int i = 0; i < count; i++) {
        d_phi->q[TJ_U_THETA][i] += straight[i] * cosine * prim.q[TJ_U_PHI][i];
        d_phi->q[TJ_U_PHI][i] -= straight[i] * cosine * prim.q[TJ_U_THETA][i];
    }
}

static void predict_cells(const tj_stage *stage, const tj_slopes *slopes,
                          tj_prediction prediction) {
    const tj_sim *sim = stage->sim;
    tj_block d_theta;
    tj_block d_phi;
    TJ_ALIGNED double pull[TJ_BLOCK] = {0};
    TJ_ALIGNED double coupling[TJ_BLOCK];
    tj_gradients cells = {.theta = slopes->ring->wedge.angle,
                          .d_theta = tj_block_rows(&d_theta),
                          .d_phi = tj_block_rows(&d_phi),
                          .dimensions =
                              tj_stage_is_transverse(stage) ? 2 + (slopes->ring->count > 1) : 1,
                          .transverse = stage->transverse,
                          .pull = pull,
                          .coupling = coupling,
                          .inflow_factor = sim->mesh.config.follow == TJ_FOLLOW_OUTFLOW ? 0 : -1};
    for (int start = 0; start < slopes->count; start += TJ_BLOCK) {
        const int count = tj_block_size(start, slopes->count);
        const int padded = tj_padded(count);
        cells.r = slopes->centre + start;
        cells.prim = tj_rows_from(slopes->prim.q, start);
        cells.d_r = tj_rows_from(slopes->slope.q, start);
        if (cells.dimensions > 1) {
            tj_unpack(slopes->d_theta + start, padded, TJ_VARIABLES, d_theta.q);
        }
        if (cells.dimensions == TJ_DIMENSIONS) {
            find_d_phi(slopes, start, padded, &d_phi);
        }
        if (sim->gravity != NULL) {
            tj_gravity_pull(sim, count, cells.r, pull);
        }
        tj_radial_coupling(sim, cells.r, padded, coupling);
        tj_predict(&sim->spacetime, sim->gas.eos, padded, &cells, 0.5 * stage->dt,
                   (tj_prediction){tj_rows_from(prediction.change.q, start),
                                   prediction.travel + start, prediction.following + start});
    }
}

/* A ghost that is given its gas changes as that does. Any other follows the cell beside it. */
static void predict_ghost(const tj_stage *stage, const tj_slopes *slopes, tj_end side,
                          tj_prediction prediction) {
    const tj_boundary *boundary = &stage->sim->boundary;
    const tj_wedge *wedge = &stage->sim->mesh.tracks[slopes->index].wedge;
    const int cell = side == TJ_END_INNER ? 0 : slopes->count - 1;
    const int ghost = side == TJ_END_INNER ? -1 : slopes->count;
    const double r = slopes->face[side == TJ_END_INNER ? 0 : slopes->count];
    tj_prim change = tj_rows_prim(prediction.change, cell);
    const bool given =
        tj_boundary_change(boundary, wedge, side, r, stage->input_time, 0.5 * stage->dt, &change);
    tj_rows_set_prim(prediction.change, ghost, change);
    prediction.travel[ghost] = given ? 0 : prediction.travel[cell];
}

void tj_predict_track(const tj_stage *stage, const tj_slopes *slopes, tj_prediction prediction) {
    predict_cells(stage, slopes, prediction);
    predict_ghost(stage, slopes, TJ_END_INNER, prediction);
    predict_ghost(stage, slopes, TJ_END_OUTER, prediction);
}
