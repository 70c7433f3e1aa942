/* Along the flow, whose coordinate velocity is V = alpha u / W - beta, smooth gas obeys
 *
 *     d ln(rho W) / dt = -div V,
 *     d (h u_i) / dt = -alpha d_i P / (rho W) + h force_i / W,
 *     dP = rho h c_s^2 d ln rho,   dh = dP / rho,
 *
 * with the force of flow.h. W follows from the u_i, which leaves one linear equation for the rate
 * of compression, d ln rho / dt. Components are in the background's orthonormal basis.
 *
 * With a field, B / (rho W) goes as the length of the gas's circle about the axis, and the momentum
 * h u_i gains B^2 / (rho W^2) times its poloidal part. */
#include "physics/predictor.h"

#include "physics/magnetic.h"
#include "physics/riemann.h"

/* The least that may be left of the density or the pressure. */
static const double least_factor = 0.25;

/* A cell that follows its gas sees it thin as a power of time, about the fourth. If that is by a
 * fraction x in half of a step, to first order, the mean over the step has this much of x^2 too. A
 * cell that stays put must not count it, or steady flow would not be steady. */
static const double curvature = 0.8;

/* What the equation of state says of each cell. */
typedef struct {
    TJ_ALIGNED double per_inertia[TJ_BLOCK]; /* 1 / (rho h) */
    double sound2[TJ_BLOCK];
    double index[TJ_BLOCK]; /* d ln P / d ln rho */
    double per_rho[TJ_BLOCK], per_pressure[TJ_BLOCK];
} gas_block;

/* Which terms are wanted. It is a constant in each copy of the loop. */
typedef struct {
    int dimensions;
    bool radial, field;
} terms;

typedef struct {
    tj_gradients cells;
    tj_prediction prediction;
    double span;
    double cot, per_sin;
} inputs;

/* One cell, and the metric around it. */
typedef struct {
    tj_flow flow;
    tj_variation radial, in_theta; /* of the metric's orthonormal components */
    tj_vector velocity;            /* V */
    double per_r, per_lorentz;
    double per_arc; /* 1 / r, times the weight of the transverse terms */
} place;

TJ_INLINE void describe_gas(tj_eos eos, int count, const double *rho, const double *pressure,
                            gas_block *gas) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double per_rho = 1 / rho[i];
        const double temperature = pressure[i] * per_rho;
        const tj_enthalpy enthalpy = tj_eos_specific(eos, rho[i], temperature);
        const double h = 1 + enthalpy.thermal;
        const double reciprocal = 1 / (h * enthalpy.run * temperature);
        gas->per_rho[i] = per_rho;
        gas->per_pressure[i] = per_rho * (reciprocal * h * enthalpy.run);
        gas->per_inertia[i] = per_rho * (reciprocal * enthalpy.run * temperature);
        gas->sound2[i] = temperature * enthalpy.rise * (reciprocal * temperature);
        gas->index[i] = enthalpy.rise * h * (reciprocal * temperature);
    }
}

TJ_INLINE place place_at(tj_metric_kind kind, terms with, const tj_metric_gradient *g,
                         const inputs *in, int i) {
    const tj_flow f = tj_flow_at(kind, &g->value, i, tj_rows_vector(in->cells.prim, i, TJ_R));
    const double reciprocal = 1 / (in->cells.r[i] * f.lorentz);
    const double per_lorentz = reciprocal * in->cells.r[i];
    const tj_vector v = tj_scaled(f.u, f.lapse * per_lorentz);
    const double per_r = reciprocal * f.lorentz;
    return (place){f,
                   tj_variation_along(kind, g, i, f, TJ_R),
                   tj_variation_along(kind, g, i, f, TJ_THETA),
                   {v.n - f.shift.n, v.t - f.shift.t, v.phi - f.shift.phi},
                   per_r,
                   per_lorentz,
                   with.radial ? per_r : in->cells.weight[i] * per_r};
}

/* The rate of change of variable v from being carried across the track at the velocity `by`. */
TJ_INLINE double carried_transverse(int dimensions, const inputs *in, int i, int v, tj_vector by,
                                    double per_arc) {
    if (dimensions == 1) {
        return 0;
    }
    const double in_theta = by.t * in->cells.d_theta.q[v][i];
    return per_arc *
           (dimensions == 3 ? in_theta + by.phi * in->per_sin * in->cells.d_phi.q[v][i] : in_theta);
}

TJ_INLINE double carried(terms with, const inputs *in, int i, int v, tj_vector by, double per_arc) {
    const double across = carried_transverse(with.dimensions, in, i, v, by, per_arc);
    return with.radial ? by.n * in->cells.d_r.q[v][i] + across : across;
}

/* div V. */
TJ_INLINE double expansion(tj_metric_kind kind, terms with, const inputs *in, place at, int i) {
    const tj_flow f = at.flow;
    double of_u = with.radial ? in->cells.d_r.q[TJ_U_R][i] + 2 * at.per_r * f.u.n : 0;
    if (with.dimensions > 1) {
        const double round =
            with.dimensions == 3 ? in->per_sin * in->cells.d_phi.q[TJ_U_PHI][i] : 0;
        of_u += at.per_arc * (in->cells.d_theta.q[TJ_U_THETA][i] + in->cot * f.u.t + round);
    }
    const tj_vector onward = {carried(with, in, i, TJ_U_R, f.u, at.per_arc),
                              carried(with, in, i, TJ_U_THETA, f.u, at.per_arc),
                              carried(with, in, i, TJ_U_PHI, f.u, at.per_arc)};
    double speeding = tj_dot(f.lowered, onward); /* W u^k d_k W */
    double of_metric = 0;
    if (kind != TJ_FLAT && with.radial) {
        of_u += f.u.n * at.radial.volume;
        speeding += f.u.n * at.radial.stretch;
        of_metric = at.per_lorentz * f.u.n * at.radial.lapse -
                    (at.radial.divergence + 2 * at.per_r * f.shift.n);
    }
    if (kind == TJ_GENERAL && with.dimensions > 1) {
        const double turning = at.per_arc * f.u.t;
        of_u += turning * at.in_theta.volume;
        speeding += turning * at.in_theta.stretch;
        of_metric += at.per_lorentz * turning * at.in_theta.lapse -
                     at.per_arc * (at.in_theta.divergence + in->cot * f.shift.t);
    }
    const double of_gas = f.lapse * at.per_lorentz * (of_u - speeding * tj_square(at.per_lorentz));
    return kind == TJ_FLAT ? of_gas : of_gas + of_metric;
}

/* The rate of change of the covariant u_i along the flow, were h to stay as it is. */
TJ_INLINE tj_vector acceleration(tj_metric_kind kind, terms with, const inputs *in, place at,
                                 double per_inertia, int i) {
    const tj_flow f = at.flow;
    const tj_vector v = at.velocity;
    const double yielding = f.lapse * at.per_lorentz * per_inertia;
    /* The background's basis turns as the gas goes along, and as the shift carries it. */
    const double swirl = f.lowered.phi * v.phi;
    tj_vector a = {0, 0, 0};
    if (with.radial) {
        a = (tj_vector){at.per_r * (f.lowered.t * v.t + swirl) -
                            yielding * in->cells.d_r.q[TJ_PRESSURE][i] -
                            f.lorentz * in->cells.pull[i],
                        -at.per_r * f.lowered.t * v.n, -at.per_r * f.lowered.phi * v.n};
    }
    if (with.dimensions > 1) {
        a.t += at.per_arc * (in->cot * swirl - yielding * in->cells.d_theta.q[TJ_PRESSURE][i]);
        a.phi -= at.per_arc * f.lowered.phi * in->cot * v.t;
    }
    if (with.dimensions == 3) {
        a.phi -= at.per_arc * in->per_sin * yielding * in->cells.d_phi.q[TJ_PRESSURE][i];
    }
    if (kind != TJ_FLAT && with.radial) {
        a.n += at.per_lorentz * tj_force(f, at.radial);
    }
    if (kind == TJ_GENERAL && with.dimensions > 1) {
        a.t += at.per_lorentz * at.per_arc * tj_force(f, at.in_theta);
    }
    return a;
}

/* What a field makes of that acceleration, and what else it changes. */
typedef struct {
    tj_vector acceleration;
    tj_vector inertia; /* its part of -du_i / d ln rho */
    double widening;   /* d ln(length of the circle) / dt */
    double along;      /* u_phi^2 / (1 + u_phi^2) */
} field_terms;

/* How the logarithm of the circle's length changes in r and, for unit arc, in theta. */
TJ_INLINE tj_vector circle_gradient(tj_metric_kind kind, terms with, const tj_metric_gradient *g,
                                    const inputs *in, place at, tj_flow along, int i) {
    const double in_r = at.per_r + tj_variation_along(kind, g, i, along, TJ_R).stretch;
    const double in_theta = in->cot + tj_variation_along(kind, g, i, along, TJ_THETA).stretch;
    return (tj_vector){with.radial ? in_r : 0, with.dimensions > 1 ? at.per_arc * in_theta : 0, 0};
}

/* How the covariant unit vector along phi changes along the flow. */
TJ_INLINE tj_vector circle_turning(tj_metric_kind kind, terms with, const tj_metric_gradient *g,
                                   place at, tj_flow along, int i) {
    const double in_r = with.radial ? at.velocity.n : 0;
    if (kind != TJ_GENERAL) {
        return tj_scaled(along.lowered, in_r * tj_variation_along(kind, g, i, along, TJ_R).stretch);
    }
    const double in_theta = with.dimensions > 1 ? at.velocity.t * at.per_arc : 0;
    const tj_vector change = tj_sum(tj_scaled(tj_contract(&g->d_r, i, along.u), in_r),
                                    tj_contract(&g->d_theta, i, along.u), in_theta);
    return tj_sum(change, along.lowered, -0.5 * tj_dot(along.u, change));
}

TJ_INLINE field_terms feel_field(tj_metric_kind kind, terms with, const tj_metric_gradient *g,
                                 const gas_block *gas, const inputs *in, place at, tj_vector of_gas,
                                 int i) {
    const tj_magnetic_flow field = tj_magnetic_flow_at(kind, &g->value, i, at.flow);
    const double b = in->cells.prim.q[TJ_B][i];
    const double spin2 = 1 + tj_square(field.spin);
    const double sigma = b * b * gas->per_inertia[i];
    const double reciprocal = 1 / (spin2 * (spin2 + sigma));
    const double gas_share = spin2 * spin2 * reciprocal; /* of the poloidal inertia */
    const double share = spin2 * sigma * reciprocal;

    place poloidal = at;
    poloidal.flow = field.poloidal;
    poloidal.radial = tj_variation_along(kind, g, i, field.poloidal, TJ_R);
    poloidal.in_theta = tj_variation_along(kind, g, i, field.poloidal, TJ_THETA);
    const tj_vector circle = circle_gradient(kind, with, g, in, at, field.along, i);
    const tj_vector d_b = {with.radial ? in->cells.d_r.q[TJ_B][i] : 0,
                           with.dimensions > 1 ? at.per_arc * in->cells.d_theta.q[TJ_B][i] : 0, 0};
    const double widening = tj_dot(at.velocity, circle);
    const double yielding = at.flow.lapse * at.per_lorentz * gas->per_inertia[i];

    const tj_vector pushed = tj_sum(of_gas, tj_sum(d_b, circle, b), -yielding * b);
    const tj_vector stretched =
        tj_sum(acceleration(kind, with, in, poloidal, 0, i),
               tj_sum(field.poloidal.lowered, at.flow.lowered, 1), -widening);
    const tj_vector turned =
        tj_sum(stretched, circle_turning(kind, with, g, at, field.along, i), field.spin);
    return (field_terms){tj_sum(tj_scaled(pushed, gas_share), turned, share),
                         tj_scaled(field.poloidal.lowered, share * (1 - gas->sound2[i])), widening,
                         tj_square(field.spin) * (spin2 + sigma) * reciprocal};
}

/* The rate of change of u^i, from that of u_i. */
TJ_INLINE tj_vector raised(tj_metric_kind kind, terms with, const tj_metric_gradient *g, place at,
                           tj_vector lowered, int i) {
    const tj_vector u = at.flow.u;
    if (kind == TJ_FLAT) {
        return lowered;
    }
    if (kind == TJ_CONFORMAL) {
        const double per_psi2 = 1 / g->value.psi2[i];
        const double growth = with.radial ? 2 * at.velocity.n * g->d_r.psi2[i] * per_psi2 : 0;
        return tj_sum(tj_scaled(lowered, per_psi2 * per_psi2), u, -growth);
    }
    tj_vector rest = lowered;
    if (with.radial) {
        rest = tj_sum(rest, tj_contract(&g->d_r, i, u), -at.velocity.n);
    }
    if (with.dimensions > 1) {
        rest = tj_sum(rest, tj_contract(&g->d_theta, i, u), -at.velocity.t * at.per_arc);
    }
    return tj_raise(&g->value, i, rest);
}

TJ_INLINE double factor(double squeezed, double carried_off, double following) {
    const double x = tj_min(fabs(squeezed), 0.5);
    return tj_max(1 + squeezed + following * curvature * x * x - carried_off, least_factor);
}

TJ_INLINE void predict_at(tj_metric_kind kind, terms with, const tj_metric_gradient *g,
                          const gas_block *gas, const inputs *in, int i) {
    const int dimensions = with.dimensions;
    const place at = place_at(kind, with, g, in, i);
    const tj_flow f = at.flow;
    tj_vector a = acceleration(kind, with, in, at, gas->per_inertia[i], i);
    const double u2 = tj_dot(f.u, f.lowered);
    double resistance = 1 + u2 * (1 - gas->sound2[i]);
    field_terms field = {0};
    if (with.field) {
        field = feel_field(kind, with, g, gas, in, at, a, i);
        a = field.acceleration;
        resistance -= tj_dot(f.u, field.inertia);
    }
    double speeding = tj_dot(f.u, a); /* W dW/dt, likewise */
    if (kind != TJ_FLAT && with.radial) {
        speeding -= at.velocity.n * at.radial.stretch;
    }
    if (kind == TJ_GENERAL && dimensions > 1) {
        speeding -= at.velocity.t * at.per_arc * at.in_theta.stretch;
    }
    const double compression =
        -((1 + u2) * expansion(kind, with, in, at, i) + speeding) / resistance;
    const double heating = gas->sound2[i] * compression; /* d ln h / dt */
    if (with.field) {
        a = tj_sum(a, field.inertia, -compression);
    }
    const tj_vector du = raised(kind, with, g, at, tj_sum(a, f.lowered, -heating), i);

    double transverse[TJ_VARIABLES];
    TJ_UNROLLED for (int v = 0; v < TJ_VARIABLES; v++) {
        transverse[v] = carried_transverse(dimensions, in, i, v, at.velocity, at.per_arc);
    }
    const double span = in->span;
    const double following =
        with.radial ? tj_following(at.velocity.n, in->cells.inflow_factor, in->cells.coupling[i])
                    : 0;
    const tj_rows change = in->prediction.change;
    change.q[TJ_RHO][i] =
        factor(span * compression, span * transverse[TJ_RHO] * gas->per_rho[i], following);
    change.q[TJ_U_R][i] = span * (du.n - transverse[TJ_U_R]);
    change.q[TJ_U_THETA][i] = span * (du.t - transverse[TJ_U_THETA]);
    change.q[TJ_U_PHI][i] = span * (du.phi - transverse[TJ_U_PHI]);
    change.q[TJ_PRESSURE][i] =
        factor(span * gas->index[i] * compression,
               span * transverse[TJ_PRESSURE] * gas->per_pressure[i], following);
    TJ_UNROLLED for (int v = TJ_FIRST_CARRIED; v < TJ_VARIABLES; v++) {
        change.q[v][i] = -span * transverse[v];
    }
    if (with.field) {
        const double growth =
            compression + field.widening - field.along * (field.widening + heating);
        change.q[TJ_B][i] =
            in->cells.prim.q[TJ_B][i] * (factor(span * growth, 0, following) - 1) -
            span * carried_transverse(dimensions, in, i, TJ_B, at.velocity, at.per_arc);
    }
    if (dimensions > 1) {
        in->prediction.turn[0][i] = span * at.per_arc * at.velocity.t;
    }
    if (dimensions == 3) {
        in->prediction.turn[1][i] = span * at.per_arc * at.velocity.phi * in->per_sin;
    }
    in->prediction.following[i] = following;
    in->prediction.travel[i] = with.radial ? span * at.velocity.n : 0;
}

TJ_INLINE void predict(tj_metric_kind kind, terms with, int count, const tj_metric_gradient *g,
                       const gas_block *gas, const inputs *in) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        predict_at(kind, with, g, gas, in, i);
    }
}

TJ_INLINE void predict_block(bool field, const tj_spacetime *spacetime, tj_eos eos, int count,
                             const tj_gradients *cells, double span, tj_prediction prediction) {
    const tj_metric_kind kind = spacetime->metric->kind;
    const double per_sin = 1 / cells->theta.sin;
    const inputs in = {*cells, prediction, span, cells->theta.cos * per_sin, per_sin};
    tj_metric_gradient gradient;
    gas_block gas;
    if (kind != TJ_FLAT) {
        spacetime->metric->gradient(spacetime, count, cells->r, cells->theta, &gradient);
    }
    TJ_FOR_EOS(eos, describe_gas, count, cells->prim.q[TJ_RHO], cells->prim.q[TJ_PRESSURE], &gas);
    const bool in_2d = field || cells->dimensions == 2;
    if (cells->dimensions == 1) {
        TJ_FOR_METRIC(kind, predict, (terms){1, true, field}, count, &gradient, &gas, &in);
    } else if (cells->weight == NULL && in_2d) {
        TJ_FOR_METRIC(kind, predict, (terms){2, true, field}, count, &gradient, &gas, &in);
    } else if (cells->weight == NULL) {
        TJ_FOR_METRIC(kind, predict, (terms){3, true, false}, count, &gradient, &gas, &in);
    } else if (in_2d) {
        TJ_FOR_METRIC(kind, predict, (terms){2, false, field}, count, &gradient, &gas, &in);
    } else {
        TJ_FOR_METRIC(kind, predict, (terms){3, false, false}, count, &gradient, &gas, &in);
    }
}

void tj_predict(const tj_spacetime *spacetime, tj_eos eos, int count, const tj_gradients *cells,
                double span, tj_prediction prediction) {
    predict_block(false, spacetime, eos, count, cells, span, prediction);
}

void tj_magnetic_predict(const tj_spacetime *spacetime, tj_eos eos, int count,
                         const tj_gradients *cells, double span, tj_prediction prediction) {
    predict_block(true, spacetime, eos, count, cells, span, prediction);
}
