/* A black sphere at rest, in cgs: L = 4 pi R^2 sigma T^4, and L_nu = 4 pi^2 R^2 B_nu(T). */
#ifndef REF_BLACK_BODY_H
#define REF_BLACK_BODY_H

typedef struct {
    double luminosity, radius;
} ref_black_body;

double ref_black_body_temperature(ref_black_body body);

/* The AB magnitude at an observed frequency, from a luminosity distance. */
double ref_black_body_magnitude(ref_black_body body, double frequency, double distance,
                                double redshift);

#endif
