/* With w = rho h and u^i = W v^i, the sources of Xie & Lam, section II, over sqrt(gamma) are
 *
 *     momentum:  w (alpha stretch_i + W shear_i - W^2 d_i alpha)
 *     energy:    w (beta^i stretch_i + u^i shear_i - W u^i d_i alpha) + P D_i beta^i
 *
 * with the stretch and shear of flow.h, in the coordinate basis. The energy's terms in beta are
 * alpha K_ij S^ij, since 2 alpha K_ij = Lie_beta gamma_ij. A field adds the terms in w of the two
 * gases of tj_magnetic_flow, and its pressure. */
#include "physics/source.h"

#include <float.h>

#include "physics/magnetic.h"

TJ_INLINE double power(tj_flow f, tj_variation c, double u, double shift) {
    return shift * c.stretch + u * (c.shear - f.lorentz * c.lapse);
}

/* The terms of one gas, for unit w. */
typedef struct {
    double radial, in_theta, work;
    double energy_flux, momentum_flux; /* along r, past the cell */
} terms;

/* With how the metric varies for that gas. */
typedef struct {
    terms of_gas;
    tj_variation radial;
    double expansion; /* what multiplies the pressure */
} stress;

TJ_INLINE terms add_terms(terms a, terms b, double weight) {
    return (terms){a.radial + weight * b.radial, a.in_theta + weight * b.in_theta,
                   a.work + weight * b.work, a.energy_flux + weight * b.energy_flux,
                   a.momentum_flux + weight * b.momentum_flux};
}

/* The energy source holds (F_S d_r beta^r - F_E d_r alpha) / alpha, with F the radial fluxes of
 * momentum and energy in the cell's own state. This is what it gains, times alpha, from taking the
 * fluxes that the faces really pass, which would conserve the energy at infinity. */
TJ_INLINE double work_on_slip(tj_flow f, stress own, double d_shift, double weight, double pressure,
                              const tj_source_block *block, int i) {
    const double sweep = f.shift.n + block->drift[i];
    const double energy =
        block->carried_energy[i] - (weight * own.of_gas.energy_flux + pressure * sweep);
    const double momentum =
        block->carried_momentum[i] - (weight * own.of_gas.momentum_flux + pressure * f.lapse);
    return momentum * d_shift - energy * own.radial.lapse;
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

TJ_INLINE stress stress_of(tj_metric_kind kind, bool with_radial, const tj_metric_gradient *g,
                           tj_cotangent cot, tj_flow f, const tj_source_block *block, int i) {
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

    const double transverse = with_radial ? block->transverse : block->weight[i];
    if (kind == TJ_FLAT) {
        return (stress){
            .of_gas = {.radial = radial.stretch, .in_theta = transverse * pushing.stretch}};
    }
    stress own = {{.radial = tj_force(f, radial), .in_theta = transverse * tj_force(f, pushing)},
                  .radial = radial};
    if (with_radial) {
        const double transport = f.lapse * f.u.n - (f.shift.n + block->drift[i]) * f.lorentz;
        own.of_gas.work = power(f, radial, f.u.n, f.shift.n);
        own.of_gas.energy_flux = transport * f.lorentz;
        own.of_gas.momentum_flux = transport * f.lowered.n;
        own.expansion = radial.divergence;
    }
    if (kind == TJ_GENERAL) {
        own.of_gas.work += transverse * per_r * power(f, in_theta, f.u.t, f.shift.t);
        own.expansion += transverse * per_r * in_theta.divergence;
    }
    return own;
}

/* Both are constants in each copy of the loop. */
typedef struct {
    bool radial, field;
} wanted;

TJ_INLINE void evaluate_at(tj_metric_kind kind, wanted with, const tj_metric_gradient *g,
                           tj_cotangent cot, tj_rows prim, const double *inertia,
                           tj_source_block *block, int i) {
    const tj_flow f = tj_flow_at(kind, &g->value, i, tj_rows_vector(prim, i, TJ_R));
    stress own = stress_of(kind, with.radial, g, cot, f, block, i);
    double pressure = prim.q[TJ_PRESSURE][i];
    if (with.field) {
        const tj_magnetic_flow field = tj_magnetic_flow_at(kind, &g->value, i, f);
        const double spin2 = 1 + tj_square(field.spin);
        const double share = tj_square(prim.q[TJ_B][i]) / (inertia[i] * spin2);
        const terms moving = stress_of(kind, with.radial, g, cot, field.poloidal, block, i).of_gas;
        const tj_cotangent hoop = {cot.mean, .turning = cot.hoop};
        const terms tension = stress_of(kind, with.radial, g, hoop, field.along, block, i).of_gas;
        own.of_gas = add_terms(own.of_gas, add_terms(moving, tension, -spin2), share);
        pressure += tj_magnetic_pressure(prim.q[TJ_B][i]);
    }
    const double volume = block->volume[i] * f.volume_factor;
    const double weight = inertia[i] * volume;
    block->radial[i] = with.radial ? weight * own.of_gas.radial : 0;
    block->in_theta[i] = weight * own.of_gas.in_theta;
    block->energy[i] =
        kind == TJ_FLAT ? 0 : weight * own.of_gas.work + pressure * volume * own.expansion;
    if (kind != TJ_FLAT && with.radial) {
        block->energy[i] +=
            work_on_slip(f, own, g->d_r.shift[TJ_R][i], weight, pressure * volume, block, i) *
            orbital_share(f, own.radial, f.u.phi * f.lowered.phi * block->mean_per_r[i]);
    }
}

TJ_INLINE void evaluate(tj_metric_kind kind, wanted with, int count, const tj_metric_gradient *g,
                        tj_cotangent cot, tj_rows prim, const double *inertia,
                        tj_source_block *block) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        evaluate_at(kind, with, g, cot, prim, inertia, block, i);
    }
}

TJ_INLINE void find_inertia(tj_eos eos, int count, const double *rho, const double *pressure,
                            double *inertia) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        inertia[i] = rho[i] + tj_eos_enthalpy(eos, rho[i], pressure[i]).thermal;
    }
}

TJ_INLINE void find_sources(bool field, const tj_spacetime *spacetime, tj_eos eos, int count,
                            const double *r, tj_angle theta, tj_cotangent cot, tj_rows prim,
                            tj_source_block *block) {
    tj_metric_gradient gradient;
    TJ_ALIGNED double inertia[TJ_BLOCK];
    if (spacetime->metric->kind != TJ_FLAT) {
        spacetime->metric->gradient(spacetime, count, r, theta, &gradient);
    }
    TJ_FOR_EOS(eos, find_inertia, count, prim.q[TJ_RHO], prim.q[TJ_PRESSURE], inertia);
    const tj_metric_kind kind = spacetime->metric->kind;
    if (block->with_radial) {
        TJ_FOR_METRIC(kind, evaluate, (wanted){true, field}, count, &gradient, cot, prim, inertia,
                      block);
    } else {
        TJ_FOR_METRIC(kind, evaluate, (wanted){false, field}, count, &gradient, cot, prim, inertia,
                      block);
    }
}

void tj_source_evaluate(const tj_spacetime *spacetime, tj_eos eos, int count, const double *r,
                        tj_angle theta, tj_cotangent cot, tj_rows prim, tj_source_block *block) {
    find_sources(false, spacetime, eos, count, r, theta, cot, prim, block);
}

void tj_magnetic_source(const tj_spacetime *spacetime, tj_eos eos, int count, const double *r,
                        tj_angle theta, tj_cotangent cot, tj_rows prim, tj_source_block *block) {
    find_sources(true, spacetime, eos, count, r, theta, cot, prim, block);
}
