/* Three stationary slicings of Schwarzschild spacetime, with M = 1 and R the areal radius:
 *
 *     ds^2 = -lapse^2 dt^2 + stretch^2 (dr + shift dt)^2 + R^2 dOmega^2.
 *
 * Isotropic:    R = r (1 + 1/2r)^2, no shift.
 * Trumpet:      lapse^2 = 1 - 2/R + 27/16R^4, shift = (3 sqrt(3)/4) r / R^3, and r(R) from
 *               Baumgarte & Naculich 2007 (PRD 75, 067502), as quoted by Xie & Lam.
 * Kerr-Schild:  R = r, stretch^2 = 1 + 2/r = lapse^-2, shift = 2 / (r + 2). */
#ifndef REF_SLICING_H
#define REF_SLICING_H

typedef enum { REF_ISOTROPIC, REF_TRUMPET, REF_KERR_SCHILD } ref_slicing;

typedef struct {
    double areal, lapse, shift, stretch;
} ref_slice;

ref_slice ref_slice_at(ref_slicing slicing, double r);

/* The trumpet's coordinate r at an areal radius above 3/2. */
double ref_trumpet_radius(double areal);

#endif
