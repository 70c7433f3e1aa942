/* With w = rho h and u^i = W v^i, the sources of Xie & Lam, section II, over sqrt(gamma) are
 *
 *     momentum:  w (alpha stretch_i + W shear_i - W^2 d_i alpha)
 *     energy:    w (beta^i stretch_i + u^i shear_i - W u^i d_i alpha) + P D_i beta^i
 *
 * with the stretch and shear of flow.h, in the coordinate basis. The energy's terms in beta are
 * alpha K_ij S^ij, since 2 alpha K_ij = Lie_beta gamma_ij. */
#include "physics/source.h"

#include <float.h>

#include "physics/flow.h"

TJ_INLINE double power(tj_flow f, tj_variation c, double u, double shift) {
    return shift * c.stretch + u * (c.shear - f.lorentz * c.lapse);
}

/* The energy source holds (F_S d_r beta^r - F_E d_r alpha) / alpha, with F the radial fluxes of
 * momentum and energy in the cell's own state. This is what it gains, times alpha, from taking the
 * fluxes that the faces really pass, which would conserve the energy at infinity. */
TJ_INLINE double work_on_slip(tj_flow f, tj_variation radial, double d_shift, double weight,
                              double pressure, const tj_source_block *block, int i) {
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
TJ_INLINE double orbital_share(tj_flow f, tj_variation radial, double centrifugal) {
    const double support = tj_max(centrifugal, 0);
    const double gravity = tj_max(f.lorentz * f.lorentz * radial.lapse, DBL_MIN);
    return support / tj_max(gravity, f.lapse * support);
}

TJ_INLINE void evaluate_at(tj_metric_kind kind, bool with_radial, const tj_metric_gradient *g,
                           tj_cotangent cot, tj_rows prim, const double *inertia,
                           tj_source_block *block, int i) {
    const tj_flow f = tj_flow_at(kind, &g->value, i, tj_rows_vector(prim, i, TJ_R));
    const double per_r = block->mean_per_r[i];
    tj_variation radial = tj_variation_along(kind, g, i, f, TJ_R);
    tj_variation in_theta = tj_variation_along(kind, g, i, f, TJ_THETA);

    /* The background's own scale factors, r and r sin(theta), vary too. */
    const double spin = f.u.phi * f.lowered.phi;
    radial.stretch += per_r * (f.u.t * f.lowered.t + spin);
    tj_variation pushing = in_theta;
    pushing.stretch += cot.turning * spin;
    in_theta.stretch += cot.mean * spin;
    radial.divergence += 2 * per_r * f.shift.n;
    if (kind == TJ_GENERAL) {
        const double drag = f.lowered.phi * f.shift.phi;
        radial.shear -= per_r * (f.lowered.t * f.shift.t + drag);
        pushing.shear -= cot.turning * drag;
        in_theta.shear -= cot.mean * drag;
        in_theta.divergence += cot.mean * f.shift.t;
    }

    const double volume = block->volume[i] * f.volume_factor;
    const double weight = inertia[i] * volume;
    const double transverse = with_radial ? block->transverse : block->weight[i];
    if (kind == TJ_FLAT) {
        block->radial[i] = with_radial ? weight * radial.stretch : 0;
        block->in_theta[i] = transverse * weight * pushing.stretch;
        block->energy[i] = 0;
        return;
    }
    block->radial[i] = with_radial ? weight * tj_force(f, radial) : 0;
    block->in_theta[i] = transverse * weight * tj_force(f, pushing);
    double work = with_radial ? power(f, radial, f.u.n, f.shift.n) : 0;
    double expansion = with_radial ? radial.divergence : 0;
    if (kind == TJ_GENERAL) {
        work += transverse * per_r * power(f, in_theta, f.u.t, f.shift.t);
        expansion += transverse * per_r * in_theta.divergence;
    }
    const double pressure = prim.q[TJ_PRESSURE][i] * volume;
    block->energy[i] = weight * work + pressure * expansion;
    if (with_radial) {
        block->energy[i] +=
            work_on_slip(f, radial, g->d_r.shift[TJ_R][i], weight, pressure, block, i) *
            orbital_share(f, radial, spin * per_r);
    }
}

TJ_INLINE void evaluate(tj_metric_kind kind, bool with_radial, int count,
                        const tj_metric_gradient *g, tj_cotangent cot, tj_rows prim,
                        const double *inertia, tj_source_block *block) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        evaluate_at(kind, with_radial, g, cot, prim, inertia, block, i);
    }
}

TJ_INLINE void find_inertia(tj_eos eos, int count, const double *rho, const double *pressure,
                            double *inertia) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        inertia[i] = rho[i] + tj_eos_enthalpy(eos, rho[i], pressure[i]).thermal;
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
    const tj_metric_kind kind = spacetime->metric->kind;
    if (block->with_radial) {
        TJ_FOR_METRIC(kind, evaluate, true, count, &gradient, cot, prim, inertia, block);
    } else {
        TJ_FOR_METRIC(kind, evaluate, false, count, &gradient, cot, prim, inertia, block);
    }
}
