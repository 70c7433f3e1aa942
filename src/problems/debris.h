/* One part of a merger's ejecta, by the W v = u that it has far from the remnant. Its rest mass is
 * spread as
 *
 *     dM / (du dOmega) ~ u (1 + (u / speed)^4)^((1 - slope) / 4) exp(-(u / fastest)^4)
 *                        (polar_density + (1 - polar_density) sin^2 theta).
 *
 * So in slow, homologous flow the density falls as 1 / r below `speed`, and as r^-slope above. */
#ifndef TJ_PROBLEMS_DEBRIS_H
#define TJ_PROBLEMS_DEBRIS_H

typedef struct {
    double mass; /* over the whole sphere */
    double speed, slope;
    double polar_density; /* on the axis, over that at the equator */
    double ye;
    double fastest, scale; /* set by tj_debris_normalise */
} tj_debris;

/* Nothing is left beyond this many times `fastest`. */
#define TJ_DEBRIS_REACH 3.0

void tj_debris_normalise(tj_debris *debris, double fastest);

/* dM / (du dOmega). */
double tj_debris_at(const tj_debris *debris, double u, double theta);

#endif
