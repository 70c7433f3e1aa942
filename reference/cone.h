/* A cone whose power for unit solid angle is 1 within `angle` of its axis, and (theta /
 * angle)^-index from there to 90 degrees. An infinite index makes it a top hat. */
#ifndef REF_CONE_H
#define REF_CONE_H

typedef struct {
    double angle, index;
} ref_cone;

/* The share of its power within theta of its axis, by quadrature. */
double ref_cone_share(ref_cone cone, double theta);

#endif
