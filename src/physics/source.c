/* With w = rho h and u^i = W v^i, the sources of Xie & Lam, section II, over sqrt(gamma) are
 *
 *     momentum:  w (alpha stretch_i + W shear_i - W^2 d_i alpha)
 *     energy:    w (beta^i stretch_i + u^i shear_i - W u^i d_i alpha) + P D_i beta^i
 *
 * where stretch_i = u^j u^k d_i gamma_jk / 2 and shear_i = u_j d_i beta^j in the coordinate basis.
 * The energy's terms in beta are alpha K_ij S^ij, since 2 alpha K_ij = Lie_beta gamma_ij.
 *
 * Vectors below are ordered (r, theta, phi). */
#include "physics/source.h"

#include <float.h>

#include "physics/tetrad.h"

/* The flow in one cell. */
typedef struct {
    tj_vector u, lowered; /* W v^{i} and W v_{i} */
    tj_vector shift;
    double lapse, lorentz;
    double volume_factor; /* sqrt(det gamma_{ij}) */
} flow;

/* What changes along one coordinate. */
typedef struct {
    double stretch, shear, lapse;
    double divergence; /* d_i(sqrt(gamma) beta^{i}) / sqrt(gamma), less the background's part */
} change;

TJ_INLINE tj_vector contract(const tj_metric_block *m, int i, tj_vector u) {
    const double rt = m->gamma[TJ_RT][i];
    const double rp = m->gamma[TJ_RP][i];
    const double tp = m->gamma[TJ_TP][i];
    return (tj_vector){m->gamma[TJ_RR][i] * u.n + rt * u.t + rp * u.phi,
                       rt * u.n + m->gamma[TJ_TT][i] * u.t + tp * u.phi,
                       rp * u.n + tp * u.t + m->gamma[TJ_PP][i] * u.phi};
}

TJ_INLINE tj_vector shift_at(const tj_metric_block *m, int i) {
    return (tj_vector){m->shift[TJ_R][i], m->shift[TJ_THETA][i], m->shift[TJ_PHI][i]};
}

/* The cofactors of gamma_{ij}, contracted with `other`: 3 det for the metric itself, and d(det)
 * for its derivative. */
TJ_INLINE double cofactor_sum(const tj_metric_block *m, const tj_metric_block *other, int i) {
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

TJ_INLINE flow flow_at(tj_metric_kind kind, const tj_metric_block *m, int i, tj_vector u) {
    flow f = {.u = u, .lowered = u, .lapse = 1, .volume_factor = 1};
    if (kind == TJ_CONFORMAL) {
        const double psi4 = m->psi2[i] * m->psi2[i];
        f.lowered = tj_scaled(u, psi4);
        f.shift.n = m->shift[TJ_R][i];
        f.lapse = m->lapse[i];
        f.volume_factor = psi4 * m->psi2[i];
    } else if (kind == TJ_GENERAL) {
        f.lowered = contract(m, i, u);
        f.shift = shift_at(m, i);
        f.lapse = m->lapse[i];
        f.volume_factor = sqrt(cofactor_sum(m, m, i) * (1.0 / 3));
    }
    f.lorentz = sqrt(1 + tj_dot(u, f.lowered));
    return f;
}

/* From the derivatives of the orthonormal components along `axis`. */
TJ_INLINE change curvature_along(tj_metric_kind kind, const tj_metric_gradient *g, int i, flow f,
                                 tj_axis axis) {
    const tj_metric_block *d = axis == TJ_R ? &g->d_r : &g->d_theta;
    if (kind == TJ_GENERAL) {
        const double d_log_volume =
            cofactor_sum(&g->value, d, i) * (1.5 / cofactor_sum(&g->value, &g->value, i));
        return (change){.stretch = 0.5 * tj_dot(f.u, contract(d, i, f.u)),
                        .shear = tj_dot(f.lowered, shift_at(d, i)),
                        .lapse = d->lapse[i],
                        .divergence = d->shift[axis][i] + g->value.shift[axis][i] * d_log_volume};
    }
    if (kind == TJ_CONFORMAL && axis == TJ_R) {
        const double d_log_psi2 = d->psi2[i] / g->value.psi2[i];
        return (change){.stretch = tj_dot(f.u, f.lowered) * d_log_psi2,
                        .shear = f.lowered.n * d->shift[TJ_R][i],
                        .lapse = d->lapse[i],
                        .divergence = d->shift[TJ_R][i] + 3 * f.shift.n * d_log_psi2};
    }
    return (change){0, 0, 0, 0};
}

TJ_INLINE double force(flow f, change c) {
    return f.lapse * c.stretch + f.lorentz * (c.shear - f.lorentz * c.lapse);
}

TJ_INLINE double power(flow f, change c, double u, double shift) {
    return shift * c.stretch + u * (c.shear - f.lorentz * c.lapse);
}

/* The energy source holds (F_S d_r beta^r - F_E d_r alpha) / alpha, with F the radial fluxes of
 * momentum and energy in the cell's own state. This is what it gains, times alpha, from taking the
 * fluxes that the faces really pass, which would conserve the energy at infinity. */
TJ_INLINE double work_on_slip(flow f, change radial, double d_shift, double weight, double pressure,
                              const tj_source_block *block, int i) {
    const double sweep = f.shift.n + block->drift[i];
    const double transport = weight * (f.lapse * f.u.n - sweep * f.lorentz);
    const double energy = block->carried_energy[i] - (transport * f.lorentz + pressure * sweep);
    const double momentum =
        block->carried_momentum[i] - (transport * f.lowered.n + pressure * f.lapse);
    return momentum * d_shift - energy * radial.lapse;
}

/* The share of gravity that rotation bears, from 0 to 1, over alpha.
 *
 * Orbiting gas gains and loses its rotational energy as the faces move it, so gravity must do that
 * share of its work on the same motion: the difference would be heat, of either sign, and breaks up
 * a cold torus within an orbit. The rest of gravity accelerates the cell's own velocity, and must
 * work on that, or the outermost cell of a star pays for its fall with its heat. */
TJ_INLINE double orbital_share(flow f, change radial, double centrifugal) {
    const double support = tj_max(centrifugal, 0);
    const double gravity = tj_max(f.lorentz * f.lorentz * radial.lapse, DBL_MIN);
    return support / tj_max(gravity, f.lapse * support);
}

TJ_INLINE void evaluate_at(tj_metric_kind kind, const tj_metric_gradient *g, tj_cotangent cot,
                           tj_rows prim, const double *inertia, tj_source_block *block, int i) {
    const flow f = flow_at(kind, &g->value, i, tj_rows_vector(prim, i, TJ_R));
    const double per_r = block->mean_per_r[i];
    change radial = curvature_along(kind, g, i, f, TJ_R);
    change polar = curvature_along(kind, g, i, f, TJ_THETA);

    /* The background's own scale factors, r and r sin(theta), vary too. */
    const double spin = f.u.phi * f.lowered.phi;
    radial.stretch += per_r * (f.u.t * f.lowered.t + spin);
    change pushing = polar;
    pushing.stretch += cot.turning * spin;
    polar.stretch += cot.mean * spin;
    radial.divergence += 2 * per_r * f.shift.n;
    if (kind == TJ_GENERAL) {
        const double drag = f.lowered.phi * f.shift.phi;
        radial.shear -= per_r * (f.lowered.t * f.shift.t + drag);
        pushing.shear -= cot.turning * drag;
        polar.shear -= cot.mean * drag;
        polar.divergence += cot.mean * f.shift.t;
    }

    const double volume = block->volume[i] * f.volume_factor;
    const double weight = inertia[i] * volume;
    if (kind == TJ_FLAT) {
        block->radial[i] = weight * radial.stretch;
        block->polar[i] = weight * pushing.stretch;
        block->energy[i] = 0;
        return;
    }
    block->radial[i] = weight * force(f, radial);
    block->polar[i] = weight * force(f, pushing);
    double work = power(f, radial, f.u.n, f.shift.n);
    double expansion = radial.divergence;
    if (kind == TJ_GENERAL) {
        work += per_r * power(f, polar, f.u.t, f.shift.t);
        expansion += per_r * polar.divergence;
    }
    const double pressure = prim.q[TJ_PRESSURE][i] * volume;
    const double slip = work_on_slip(f, radial, g->d_r.shift[TJ_R][i], weight, pressure, block, i);
    block->energy[i] =
        weight * work + pressure * expansion + slip * orbital_share(f, radial, spin * per_r);
}

TJ_INLINE void evaluate(tj_metric_kind kind, int count, const tj_metric_gradient *g,
                        tj_cotangent cot, tj_rows prim, const double *inertia,
                        tj_source_block *block) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        evaluate_at(kind, g, cot, prim, inertia, block, i);
    }
}

TJ_INLINE void find_inertia(tj_eos eos, int count, const double *rho, const double *pressure,
                            double *inertia) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        inertia[i] = rho[i] + tj_eos_enthalpy(eos, rho[i], pressure[i]).heat;
    }
}

void tj_source_evaluate(const tj_spacetime *spacetime, tj_eos eos, int count, const double *r,
                        tj_angle theta, tj_cotangent cot, tj_rows prim, tj_source_block *block) {
    tj_metric_gradient gradient;
    TJ_ALIGNED double inertia[TJ_BLOCK];
    if (spacetime->metric->kind != TJ_FLAT) {
        spacetime->metric->gradient(spacetime, count, r, theta, &gradient);
    }
    TJ_FOR_EOS(eos, find_inertia, count, prim.q[TJ_RHO], prim.q[TJ_PRESSURE], inertia);
    TJ_FOR_METRIC(spacetime->metric->kind, evaluate, count, &gradient, cot, prim, inertia, block);
}
