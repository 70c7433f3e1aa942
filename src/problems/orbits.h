/* Gas on circular orbits about a black hole. Tori are written in the products of the two Killing
 * vectors, which are the same in every stationary slicing. Only the final velocity needs the lapse
 * and shift of the metric in use. */
#ifndef TJ_PROBLEMS_ORBITS_H
#define TJ_PROBLEMS_ORBITS_H

#include "physics/spacetime.h"

typedef struct {
    double g_pp;
    double dragging, lapse2; /* dphi / dt and (u^t)^-2 of an observer without angular momentum */
    double sigma;            /* sqrt(-g) / sin(theta) */
} tj_killing;

/* At an areal (Boyer-Lindquist) radius. `a` is the mass times the spin. */
static inline tj_killing tj_killing_at(double mass, double a, double radius, double theta) {
    const double sin2 = tj_square(sin(theta));
    const double sigma = radius * radius + a * a * (1 - sin2);
    const double depth = 2 * mass * radius / sigma;
    const double g_tp = -depth * a * sin2;
    const double g_pp = (radius * radius + a * a - a * g_tp) * sin2;
    const double dragging = -g_tp / g_pp;
    return (tj_killing){g_pp, dragging, 1 - depth - dragging * g_tp, sigma};
}

/* Gives `gas` the velocity of the orbit with u^t = `u_t` and dphi / dt = `omega`. */
static inline void tj_set_orbiting(tj_prim *gas, const tj_spacetime *spacetime, double r,
                                   double theta, double u_t, double omega) {
    const tj_metric_point metric = tj_spacetime_at(spacetime, r, theta);
    gas->u[TJ_R] = u_t * metric.shift[TJ_R];
    gas->u[TJ_PHI] = u_t * (omega * r * sin(theta) + metric.shift[TJ_PHI]);
}

#endif
