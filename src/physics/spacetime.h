/* Stationary, axisymmetric spacetimes in 3+1 form.
 *
 * Components are in the orthonormal basis of the flat background: gamma_{ij} is the unit matrix in
 * Minkowski space, and beta^{theta} = r beta^theta. Derivatives are those of these components with
 * respect to the coordinates r and theta. A stationary metric's extrinsic curvature follows from
 * its shift, 2 alpha K_ij = Lie_beta gamma_ij, so a metric does not supply it. */
#ifndef TJ_PHYSICS_SPACETIME_H
#define TJ_PHYSICS_SPACETIME_H

#include "base/error.h"
#include "base/param.h"
#include "base/simd.h"
#include "physics/fluid.h"

/* How much of a metric is not trivial. The kernels are specialised on this. */
typedef enum {
    TJ_FLAT,      /* nothing */
    TJ_CONFORMAL, /* lapse, shift[TJ_R] and psi2, as functions of r: gamma_{ij} = psi2^2 delta_ij */
    TJ_GENERAL,   /* lapse, shift and gamma */
} tj_metric_kind;

/* Calls `kernel(kind, ...)` with the kind as a constant. */
#define TJ_FOR_METRIC(kind, kernel, ...)                                                           \
    ((kind) == TJ_FLAT        ? kernel(TJ_FLAT, __VA_ARGS__)                                       \
     : (kind) == TJ_CONFORMAL ? kernel(TJ_CONFORMAL, __VA_ARGS__)                                  \
                              : kernel(TJ_GENERAL, __VA_ARGS__))

enum { TJ_RR, TJ_RT, TJ_RP, TJ_TT, TJ_TP, TJ_PP, TJ_SYMMETRIC };

/* The entry for two axes. */
TJ_INLINE int tj_pair(tj_axis a, tj_axis b) {
    return (int)a + (int)b + (a != TJ_R && b != TJ_R);
}

/* A metric, or one derivative of it, along a row of radii. Only the kind's own rows are used. */
typedef struct {
    TJ_ALIGNED double lapse[TJ_BLOCK];
    double psi2[TJ_BLOCK];
    double shift[TJ_DIMENSIONS][TJ_BLOCK];
    double gamma[TJ_SYMMETRIC][TJ_BLOCK];
} tj_metric_block;

typedef struct {
    tj_metric_block value, d_r, d_theta;
} tj_metric_gradient;

/* A metric at one point, with every component filled in. */
typedef struct {
    double lapse;
    double shift[TJ_DIMENSIONS];
    double gamma[TJ_SYMMETRIC];
} tj_metric_point;

typedef struct {
    double sin, cos;
} tj_angle;

typedef struct {
    int metric; /* index in the table of metrics */
    double mass;
    double spin; /* a / M */
    double star_rho_c, star_kappa, star_gamma;
    bool self_gravity;
} tj_spacetime_config;

typedef struct tj_spacetime tj_spacetime;

/* What a metric's file exports. `count` is a multiple of TJ_LANES, at most TJ_BLOCK. The samplers
 * run in the innermost loops, from any thread, and must not fault on any r, NaN included.
 * A flat metric has none. */
typedef struct {
    const char *name;
    tj_metric_kind kind;
    /* A domain must lie outside this radius. Negative if it may include the origin. */
    double (*inner_limit)(const tj_spacetime_config *config);
    /* Optional: builds `spacetime->data` as one malloc block, and may set `spacetime->mass`. */
    tj_status (*prepare)(tj_spacetime *spacetime, tj_error *error);
    void (*sample)(const tj_spacetime *spacetime, int count, const double *r, tj_angle theta,
                   tj_metric_block *out);
    void (*gradient)(const tj_spacetime *spacetime, int count, const double *r, tj_angle theta,
                     tj_metric_gradient *out);
} tj_metric;

struct tj_spacetime {
    tj_spacetime_config config;
    const tj_metric *metric;
    double mass; /* as seen from far away: 0 in flat space */
    void *data;
    double gas_mass; /* all that has gravity of its own, at the start of the step */
};

TJ_INLINE double tj_spacetime_total_mass(const tj_spacetime *spacetime) {
    return spacetime->mass + spacetime->gas_mass;
}

extern const tj_param tj_spacetime_params[];

/* The table of metrics; NULL past its end. */
const tj_metric *tj_metric_at(int index);

tj_status tj_spacetime_init(tj_spacetime *spacetime, const tj_spacetime_config *config,
                            tj_error *error);
void tj_spacetime_free(tj_spacetime *spacetime);

/* The metric at `count` radii, a multiple of TJ_LANES. */
void tj_spacetime_sample(const tj_spacetime *spacetime, int count, const double *r, tj_angle theta,
                         tj_metric_block *out);

/* The metric at one point, as the first entry of a block. */
void tj_spacetime_sample_one(const tj_spacetime *spacetime, double r, tj_angle theta,
                             tj_metric_block *out);

/* For set-up and diagnostics; too slow for a loop over cells in every step. */
tj_metric_point tj_spacetime_at(const tj_spacetime *spacetime, double r, double theta);

/* sqrt(det gamma_{ij}): proper volume over background volume. */
double tj_metric_volume(const tj_metric_point *metric);

/* The Lorentz factor of the normal observer's W v^{i}. */
double tj_metric_lorentz(const tj_metric_point *metric, const double u[TJ_DIMENSIONS]);

#endif
