#include "physics/flux.h"

#include "physics/tetrad.h"

/* The tetrads of a block, kept between the two transformations. */
typedef struct {
    TJ_ALIGNED double nn[TJ_BLOCK];
    double tn[TJ_BLOCK], tt[TJ_BLOCK], pn[TJ_BLOCK], pt[TJ_BLOCK], pp[TJ_BLOCK];
    tj_metric_block metric;
} frame_block;

TJ_INLINE void enter_frame_at(tj_metric_kind kind, tj_axis normal, frame_block *frames,
                              tj_riemann_block *block, int i) {
    const tj_tetrad e = tj_tetrad_at(kind, &frames->metric, i, normal);
    const tj_rows left = tj_block_rows(&block->left);
    const tj_rows right = tj_block_rows(&block->right);
    tj_rows_set_vector(left, i, normal,
                       tj_vector_to_frame(kind, e, tj_rows_vector(left, i, normal)));
    tj_rows_set_vector(right, i, normal,
                       tj_vector_to_frame(kind, e, tj_rows_vector(right, i, normal)));
    block->base_speed[i] = tj_tetrad_face_speed(e, block->base_speed[i]);
    if (kind == TJ_GENERAL) {
        frames->nn[i] = e.nn;
        frames->tn[i] = e.tn;
        frames->tt[i] = e.tt;
        frames->pn[i] = e.pn;
        frames->pt[i] = e.pt;
        frames->pp[i] = e.pp;
    }
}

TJ_INLINE tj_tetrad stored_tetrad(tj_metric_kind kind, tj_axis normal, const frame_block *frames,
                                  int i) {
    if (kind != TJ_GENERAL) {
        return tj_tetrad_at(kind, &frames->metric, i, normal);
    }
    return (tj_tetrad){.lapse = frames->metric.lapse[i],
                       .nn = frames->nn[i],
                       .tn = frames->tn[i],
                       .tt = frames->tt[i],
                       .pn = frames->pn[i],
                       .pt = frames->pt[i],
                       .pp = frames->pp[i]};
}

TJ_INLINE void leave_frame_at(tj_metric_kind kind, tj_axis normal, const frame_block *frames,
                              tj_face_block *faces, int i) {
    const tj_tetrad e = stored_tetrad(kind, normal, frames, i);
    tj_riemann_block *block = &faces->riemann;
    const tj_rows flux = tj_block_rows(&block->flux);
    const double area = e.lapse * e.tt * e.pp;
    const double light_speed = e.lapse / e.nn;
    const tj_vector momentum = tj_scaled(tj_rows_vector(flux, i, normal), area);
    tj_rows_set_vector(flux, i, normal, tj_covector_from_frame(kind, e, momentum));
    TJ_UNROLLED for (int v = 0; v < TJ_VARIABLES; v++) {
        flux.q[v][i] *= v >= TJ_S_R && v <= TJ_S_PHI ? 1 : area;
    }
    block->adiabat[i] *= area;
    block->drift[i] *= light_speed;
    block->signal_left[i] *= light_speed;
    block->signal_right[i] *= light_speed;
    faces->pressure_weight[i] = area * e.nn;
}

TJ_INLINE void solve(tj_metric_kind kind, tj_axis normal, const tj_gas *gas,
                     const tj_riemann_solver *solver, int count, frame_block *frames,
                     tj_face_block *faces) {
    if (kind != TJ_FLAT) {
#pragma omp simd
        for (int i = 0; i < count; i++) {
            enter_frame_at(kind, normal, frames, &faces->riemann, i);
        }
    }
    gas->equations->wave_speeds(solver, count, &faces->riemann);
    gas->equations->flux(solver, count, &faces->riemann);
#pragma omp simd
    for (int i = 0; i < count; i++) {
        leave_frame_at(kind, normal, frames, faces, i);
    }
    if (kind != TJ_FLAT && tj_has_field(gas->variables)) { /* it crosses a line, and no area */
#pragma omp simd
        for (int i = 0; i < count; i++) {
            const tj_tetrad e = stored_tetrad(kind, normal, frames, i);
            faces->riemann.flux.q[TJ_MAGNETIC_FLUX][i] *= e.lapse * e.tt;
        }
    }
}

void tj_flux_solve(const tj_gas *gas, const tj_riemann_solver *solver, int count, const double *r,
                   tj_angle theta, tj_face_block *faces) {
    const tj_spacetime *spacetime = gas->spacetime;
    frame_block frames;
    tj_spacetime_sample(spacetime, count, r, theta, &frames.metric);
    if (solver->normal == TJ_R) {
        TJ_FOR_METRIC(spacetime->metric->kind, solve, TJ_R, gas, solver, count, &frames, faces);
    } else if (solver->normal == TJ_THETA) {
        TJ_FOR_METRIC(spacetime->metric->kind, solve, TJ_THETA, gas, solver, count, &frames, faces);
    } else {
        TJ_FOR_METRIC(spacetime->metric->kind, solve, TJ_PHI, gas, solver, count, &frames, faces);
    }
}
