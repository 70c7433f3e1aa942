#include "evolve/spread.h"

#include "physics/cold.h"

/* A shock slows the gas between a cell's two neighbours by more than this share of the Alfven
 * speed. Unlike a smooth wave, it also has higher differences of more than the second share of
 * that. */
static const double weakest_shock = 0.01;
static const double roughness = 0.15;

static void measure_motion(const tj_slopes *slopes, int start, int count, tj_cold_block *cold) {
    const tj_rows prim = tj_rows_from(slopes->prim, start);
    const tj_rows slope = tj_rows_from(slopes->slope, start);
    const double *face = slopes->face + start;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const tj_vector u = tj_rows_vector(prim, i, TJ_R);
        const tj_vector d = {tj_max(slope.q[TJ_U_R][i], 0), slope.q[TJ_U_THETA][i],
                             slope.q[TJ_U_PHI][i]};
        cold->spread[i] = tj_square(face[i + 1] - face[i]) *
                          (tj_dot(d, d) - tj_square(tj_dot(u, d)) / (1 + tj_dot(u, u)));
    }
}

/* The fall of W v^r across a cell, unless it is smooth. Limited slopes would miss a sharp one. */
TJ_INLINE double sudden_fall(const double *u) {
    const double fall = u[-1] - u[1];
    const double rough = fabs(u[-1] - 2 * u[0] + u[1]) + fabs(u[-2] - u[2] - 2 * fall);
    return rough > roughness * fall ? tj_max(fall, 0) : 0;
}

static void measure_field(const tj_stage *stage, const tj_slopes *slopes, int start, int count,
                          tj_cold_block *cold) {
    const tj_track *track = &stage->sim->mesh.tracks[slopes->index];
    double *const *prim = tj_stage_input(stage, track)->prim;
    const double *rho = prim[TJ_RHO] + start;
    const double *u = prim[TJ_U_R] + start;
    const double *field = prim[TJ_B] + start;
    const bool transverse = tj_stage_is_transverse(stage);
    const double height = track->wedge.upper - track->wedge.lower;
    const double *d_u = transverse ? slopes->d_theta[TJ_U_THETA] + start : tj_zeros;
    const double *curl = transverse ? slopes->d_theta[TJ_B] + start : tj_zeros;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double *b = field + i;
        const double b2 = b[0] * b[0];
        const double lorentz2 = 1 + tj_square(u[i]);
        const double closing =
            tj_square(sudden_fall(u + i)) + tj_square(tj_min(2 * height * d_u[i], 0)) * lorentz2;
        const double least = tj_square(weakest_shock) * b2 * lorentz2;
        const double calm = closing * (rho[i] + b2) < least ? 1 : 0;
        const double change = tj_max(fabs(b[1] - b[0]), fabs(b[0] - b[-1]));
        cold->calm[i] = calm;
        cold->field_spread[i] =
            calm * (change * change + tj_square(height * curl[i]) + TJ_COLD_DRIFT * b2);
    }
}

void tj_measure_spread(const tj_stage *stage, const tj_slopes *slopes, int start, int count,
                       tj_cold_block *cold) {
    measure_motion(slopes, start, count, cold);
    if (slopes->magnetised) {
        measure_field(stage, slopes, start, count, cold);
    }
}
