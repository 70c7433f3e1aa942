#include "radiation/thermal/harmonics.h"

static bool is_allowed(const tj_harmonics *set, int l, int m) {
    return !set->mirrored || (l + m) % 2 == 0;
}

void tj_harmonics_init(tj_harmonics *set, int degree, bool axisymmetric, bool mirrored) {
    set->degree = degree;
    set->order = axisymmetric ? 0 : degree;
    set->mirrored = mirrored;
    set->count = 0;
    for (int m = 0; m <= set->order; m++) {
        set->first[m] = m == 0 ? 1 : set->first[m - 1] * sqrt((m == 1 ? 2 : 1) * (1 + 0.5 / m));
        for (int l = m; l <= degree; l++) {
            const double next = l + 1;
            set->rise[m][l] = sqrt((4 * next * next - 1) / (next * next - m * m));
            set->fall[m][l] = l == m ? 0 : set->rise[m][l] / set->rise[m][l - 1];
            for (int k = 0; is_allowed(set, l, m) && k < (m == 0 ? 1 : 2); k++) {
                set->degree_of[set->count++] = (unsigned char)l;
            }
        }
    }
}

void tj_harmonics_at(const tj_harmonics *set, tj_xyz direction, double *values) {
    double real = 1; /* the parts of (x + i y)^m */
    double imaginary = 0;
    for (int m = 0; m <= set->order; m++) {
        double before = 0;
        double now = set->first[m];
        for (int l = m; l <= set->degree; l++) {
            if (is_allowed(set, l, m)) {
                *values++ = now * real;
                if (m > 0) {
                    *values++ = now * imaginary;
                }
            }
            const double next = set->rise[m][l] * direction.z * now - set->fall[m][l] * before;
            before = now;
            now = next;
        }
        const double turned = real * direction.x - imaginary * direction.y;
        imaginary = real * direction.y + imaginary * direction.x;
        real = turned;
    }
}
