/* The normal observer's local Minkowski frame, turned so that its first axis is normal to a face.
 *
 * The frame's covectors are the rows of a triangular factor of the spatial metric, with the axes
 * in the order (r, theta, phi), (theta, r, phi) or (phi, r, theta), called (n, t, p):
 *
 *     e^n = nn dx^n
 *     e^t = tn dx^n + tt dx^t
 *     e^p = pn dx^n + pt dx^t + pp dx^p
 *
 * This is the tetrad of Xie & Lam, section III A, with nn = 1 / sqrt(gamma^{nn}). */
#ifndef TJ_PHYSICS_TETRAD_H
#define TJ_PHYSICS_TETRAD_H

#include <math.h>

#include "physics/spacetime.h"

typedef struct {
    double n, t, phi; /* the last is along p */
} tj_vector;

typedef struct {
    double lapse;
    double shift; /* along the normal */
    double nn, tn, tt, pn, pt, pp;
} tj_tetrad;

TJ_INLINE double tj_dot(tj_vector a, tj_vector b) {
    return a.n * b.n + a.t * b.t + a.phi * b.phi;
}

TJ_INLINE tj_vector tj_scaled(tj_vector v, double factor) {
    return (tj_vector){v.n * factor, v.t * factor, v.phi * factor};
}

/* a + b * factor. */
TJ_INLINE tj_vector tj_sum(tj_vector a, tj_vector b, double factor) {
    return (tj_vector){a.n + b.n * factor, a.t + b.t * factor, a.phi + b.phi * factor};
}

TJ_INLINE tj_axis tj_second_axis(tj_axis normal) {
    return normal == TJ_R ? TJ_THETA : TJ_R;
}

TJ_INLINE tj_axis tj_third_axis(tj_axis normal) {
    return normal == TJ_PHI ? TJ_THETA : TJ_PHI;
}

/* The velocity or momentum at point i of some rows. */
TJ_INLINE tj_vector tj_rows_vector(tj_rows rows, int i, tj_axis normal) {
    return (tj_vector){rows.q[TJ_U_R + normal][i], rows.q[TJ_U_R + tj_second_axis(normal)][i],
                       rows.q[TJ_U_R + tj_third_axis(normal)][i]};
}

TJ_INLINE void tj_rows_set_vector(tj_rows rows, int i, tj_axis normal, tj_vector v) {
    rows.q[TJ_U_R + normal][i] = v.n;
    rows.q[TJ_U_R + tj_second_axis(normal)][i] = v.t;
    rows.q[TJ_U_R + tj_third_axis(normal)][i] = v.phi;
}

TJ_INLINE tj_tetrad tj_tetrad_at(tj_metric_kind kind, const tj_metric_block *metric, int i,
                                 tj_axis normal) {
    const bool radial = normal == TJ_R;
    if (kind == TJ_FLAT) {
        return (tj_tetrad){.lapse = 1, .nn = 1, .tt = 1, .pp = 1};
    }
    if (kind == TJ_CONFORMAL) {
        const double psi2 = metric->psi2[i];
        return (tj_tetrad){.lapse = metric->lapse[i],
                           .shift = radial ? metric->shift[TJ_R][i] : 0,
                           .nn = psi2,
                           .tt = psi2,
                           .pp = psi2};
    }
    const tj_axis t = tj_second_axis(normal);
    const tj_axis p = tj_third_axis(normal);
    const double pp = sqrt(metric->gamma[tj_pair(p, p)][i]);
    const double per_pp = 1 / pp;
    const double pn = metric->gamma[tj_pair(p, normal)][i] * per_pp;
    const double pt = metric->gamma[tj_pair(p, t)][i] * per_pp;
    const double tt = sqrt(metric->gamma[tj_pair(t, t)][i] - pt * pt);
    const double tn = (metric->gamma[tj_pair(t, normal)][i] - pn * pt) * (1 / tt);
    const double nn = sqrt(metric->gamma[tj_pair(normal, normal)][i] - pn * pn - tn * tn);
    return (tj_tetrad){metric->lapse[i], metric->shift[normal][i], nn, tn, tt, pn, pt, pp};
}

/* sqrt(det gamma_{ij}). */
TJ_INLINE double tj_tetrad_volume(tj_tetrad e) {
    return e.nn * e.tt * e.pp;
}

/* The speed in the frame of a face that moves at the coordinate speed `speed`. */
TJ_INLINE double tj_tetrad_face_speed(tj_tetrad e, double speed) {
    return (speed + e.shift) * e.nn / e.lapse;
}

/* Contravariant components to the frame. */
TJ_INLINE tj_vector tj_vector_to_frame(tj_metric_kind kind, tj_tetrad e, tj_vector v) {
    if (kind != TJ_GENERAL) {
        return tj_scaled(v, e.nn);
    }
    return (tj_vector){e.nn * v.n, e.tn * v.n + e.tt * v.t, e.pn * v.n + e.pt * v.t + e.pp * v.phi};
}

/* The same for a gas's W v, into the frame of a radial face. */
TJ_INLINE tj_vector tj_velocity_to_frame(tj_metric_kind kind, tj_tetrad e,
                                         const double u[TJ_DIMENSIONS]) {
    return tj_vector_to_frame(kind, e, (tj_vector){u[TJ_R], u[TJ_THETA], u[TJ_PHI]});
}

TJ_INLINE tj_vector tj_vector_from_frame(tj_metric_kind kind, tj_tetrad e, tj_vector v) {
    if (kind != TJ_GENERAL) {
        return tj_scaled(v, 1 / e.nn);
    }
    const double n = v.n * (1 / e.nn);
    const double t = (v.t - e.tn * n) * (1 / e.tt);
    return (tj_vector){n, t, (v.phi - e.pn * n - e.pt * t) * (1 / e.pp)};
}

/* Covariant components to the frame. */
TJ_INLINE tj_vector tj_covector_to_frame(tj_metric_kind kind, tj_tetrad e, tj_vector s) {
    if (kind != TJ_GENERAL) {
        return tj_scaled(s, 1 / e.nn);
    }
    const double phi = s.phi * (1 / e.pp);
    const double t = (s.t - e.pt * phi) * (1 / e.tt);
    return (tj_vector){(s.n - e.tn * t - e.pn * phi) * (1 / e.nn), t, phi};
}

TJ_INLINE tj_vector tj_covector_from_frame(tj_metric_kind kind, tj_tetrad e, tj_vector s) {
    if (kind != TJ_GENERAL) {
        return tj_scaled(s, e.nn);
    }
    return (tj_vector){e.nn * s.n + e.tn * s.t + e.pn * s.phi, e.tt * s.t + e.pt * s.phi,
                       e.pp * s.phi};
}

#endif
