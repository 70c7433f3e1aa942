#include "reference/slicing.h"

#include <gsl/gsl_math.h>

#include "reference/calculus.h"

double ref_trumpet_radius(double areal) {
    const double square = areal * areal;
    const double outer = (2 * areal + 1 + sqrt(4 * square + 4 * areal + 3)) / 4;
    const double above = (4 + 3 * M_SQRT2) * (2 * areal - 3);
    const double below = 8 * areal + 6 + 3 * sqrt(8 * square + 8 * areal + 6);
    return outer * pow(above / below, M_SQRT1_2);
}

static double trumpet_mismatch(double areal, void *r) {
    return ref_trumpet_radius(areal) - *(double *)r;
}

ref_slice ref_slice_at(ref_slicing slicing, double r) {
    if (slicing == REF_KERR_SCHILD) {
        const double stretch = sqrt(1 + 2 / r);
        return (ref_slice){r, 1 / stretch, 2 / (r + 2), stretch};
    }
    if (slicing == REF_ISOTROPIC) {
        const double stretch = gsl_pow_2(1 + 0.5 / r);
        return (ref_slice){r * stretch, (r - 0.5) / (r + 0.5), 0, stretch};
    }
    const double areal = ref_bracketed_root((gsl_function){trumpet_mismatch, &r}, 1.5, 2 * r + 2);
    const double lapse = sqrt(1 - 2 / areal + 27 / (16 * gsl_pow_4(areal)));
    return (ref_slice){areal, lapse, 0.75 * M_SQRT3 * r / gsl_pow_3(areal), areal / r};
}
