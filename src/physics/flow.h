/* Gas in a curved metric, and how that metric varies. With u^i = W v^i,
 *
 *     stretch_i = u^j u^k d_i gamma_jk / 2,   shear_i = u_j d_i beta^j.
 *
 * Vectors are ordered (r, theta, phi). */
#ifndef TJ_PHYSICS_FLOW_H
#define TJ_PHYSICS_FLOW_H

#include "physics/tetrad.h"

/* The flow in one cell. */
typedef struct {
    tj_vector u, lowered; /* W v^{i} and W v_{i} */
    tj_vector shift;
    double lapse, lorentz;
    double volume_factor; /* sqrt(det gamma_{ij}) */
} tj_flow;

/* What changes along one coordinate. */
typedef struct {
    double stretch, shear, lapse;
    double volume;     /* d_i ln sqrt(gamma), less the background's part */
    double divergence; /* d_i(sqrt(gamma) beta^{i}) / sqrt(gamma), less the background's part */
} tj_variation;

TJ_INLINE tj_vector tj_contract(const tj_metric_block *m, int i, tj_vector u) {
    const double rt = m->gamma[TJ_RT][i];
    const double rp = m->gamma[TJ_RP][i];
    const double tp = m->gamma[TJ_TP][i];
    return (tj_vector){m->gamma[TJ_RR][i] * u.n + rt * u.t + rp * u.phi,
                       rt * u.n + m->gamma[TJ_TT][i] * u.t + tp * u.phi,
                       rp * u.n + tp * u.t + m->gamma[TJ_PP][i] * u.phi};
}

TJ_INLINE tj_vector tj_shift_at(const tj_metric_block *m, int i) {
    return (tj_vector){m->shift[TJ_R][i], m->shift[TJ_THETA][i], m->shift[TJ_PHI][i]};
}

/* The cofactors of gamma_{ij}, contracted with `other`: 3 det for the metric itself, and d(det)
 * for its derivative. */
TJ_INLINE double tj_cofactor_sum(const tj_metric_block *m, const tj_metric_block *other, int i) {
    const double rr = m->gamma[TJ_RR][i];
    const double rt = m->gamma[TJ_RT][i];
    const double rp = m->gamma[TJ_RP][i];
    const double tt = m->gamma[TJ_TT][i];
    const double tp = m->gamma[TJ_TP][i];
    const double pp = m->gamma[TJ_PP][i];
    return (tt * pp - tp * tp) * other->gamma[TJ_RR][i] +
           (rr * pp - rp * rp) * other->gamma[TJ_TT][i] +
           (rr * tt - rt * rt) * other->gamma[TJ_PP][i] +
           2 * ((rp * tp - rt * pp) * other->gamma[TJ_RT][i] +
                (rt * tp - rp * tt) * other->gamma[TJ_RP][i] +
                (rt * rp - rr * tp) * other->gamma[TJ_TP][i]);
}

/* The inverse of tj_contract. */
TJ_INLINE tj_vector tj_raise(const tj_metric_block *m, int i, tj_vector lowered) {
    const double rr = m->gamma[TJ_RR][i];
    const double rt = m->gamma[TJ_RT][i];
    const double rp = m->gamma[TJ_RP][i];
    const double tt = m->gamma[TJ_TT][i];
    const double tp = m->gamma[TJ_TP][i];
    const double pp = m->gamma[TJ_PP][i];
    const tj_vector first = {tt * pp - tp * tp, rp * tp - rt * pp, rt * tp - rp * tt};
    const tj_vector second = {first.t, rr * pp - rp * rp, rt * rp - rr * tp};
    const tj_vector third = {first.phi, second.phi, rr * tt - rt * rt};
    return tj_scaled(
        (tj_vector){tj_dot(first, lowered), tj_dot(second, lowered), tj_dot(third, lowered)},
        1 / tj_dot(first, (tj_vector){rr, rt, rp}));
}

TJ_INLINE tj_flow tj_flow_at(tj_metric_kind kind, const tj_metric_block *m, int i, tj_vector u) {
    tj_flow f = {.u = u, .lowered = u, .lapse = 1, .volume_factor = 1};
    if (kind == TJ_CONFORMAL) {
        const double psi4 = m->psi2[i] * m->psi2[i];
        f.lowered = tj_scaled(u, psi4);
        f.shift.n = m->shift[TJ_R][i];
        f.lapse = m->lapse[i];
        f.volume_factor = psi4 * m->psi2[i];
    } else if (kind == TJ_GENERAL) {
        f.lowered = tj_contract(m, i, u);
        f.shift = tj_shift_at(m, i);
        f.lapse = m->lapse[i];
        f.volume_factor = sqrt(tj_cofactor_sum(m, m, i) * (1.0 / 3));
    }
    f.lorentz = sqrt(1 + tj_dot(u, f.lowered));
    return f;
}

/* From the derivatives of the orthonormal components along `axis`. */
TJ_INLINE tj_variation tj_variation_along(tj_metric_kind kind, const tj_metric_gradient *g, int i,
                                          tj_flow f, tj_axis axis) {
    const tj_metric_block *d = axis == TJ_R ? &g->d_r : &g->d_theta;
    if (kind == TJ_GENERAL) {
        const double d_log_volume =
            tj_cofactor_sum(&g->value, d, i) * (1.5 / tj_cofactor_sum(&g->value, &g->value, i));
        return (tj_variation){.stretch = 0.5 * tj_dot(f.u, tj_contract(d, i, f.u)),
                              .shear = tj_dot(f.lowered, tj_shift_at(d, i)),
                              .lapse = d->lapse[i],
                              .volume = d_log_volume,
                              .divergence =
                                  d->shift[axis][i] + g->value.shift[axis][i] * d_log_volume};
    }
    if (kind == TJ_CONFORMAL && axis == TJ_R) {
        const double d_log_psi2 = d->psi2[i] / g->value.psi2[i];
        return (tj_variation){.stretch = tj_dot(f.u, f.lowered) * d_log_psi2,
                              .shear = f.lowered.n * d->shift[TJ_R][i],
                              .lapse = d->lapse[i],
                              .volume = 3 * d_log_psi2,
                              .divergence = d->shift[TJ_R][i] + 3 * f.shift.n * d_log_psi2};
    }
    return (tj_variation){0, 0, 0, 0, 0};
}

/* The source of covariant momentum along a coordinate, over rho h sqrt(gamma). */
TJ_INLINE double tj_force(tj_flow f, tj_variation c) {
    return f.lapse * c.stretch + f.lorentz * (c.shear - f.lorentz * c.lapse);
}

#endif
