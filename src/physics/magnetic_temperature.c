#include "physics/magnetic_temperature.h"

#include <float.h>

enum { MAX_ITERATIONS = 200 };

/* From above, each step falls until round-off stops it. */
static double settle_z(tj_magnetic_totals cell, double h, double guess) {
    double z = tj_magnetic_next_z(cell, h, tj_magnetic_bounded(cell, h, guess));
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        const double next = tj_magnetic_next_z(cell, h, z);
        if (!(next < z)) {
            break;
        }
        z = next;
    }
    return z;
}

static tj_newton try_root(tj_eos eos, tj_magnetic_totals cell, double hidden,
                          tj_magnetic_root *root) {
    root->z = settle_z(cell, 1 + tj_candidate_thermal(eos, root->unknown), root->z);
    const tj_magnetic_shares at = tj_magnetic_shares_at(cell, root->z);
    return tj_magnetic_newton(tj_candidate_at(eos, cell.density, at.s2, root->unknown), at, hidden);
}

tj_magnetic_root tj_magnetic_bracketed(tj_eos eos, tj_magnetic_totals cell, double hidden,
                                       double lowest) {
    tj_magnetic_root root = {lowest, HUGE_VAL};
    double low = lowest;
    /* The heat is less than all of the energy, and neither unknown is more than twice the heat. */
    double high = 2 * cell.energy + lowest;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        const tj_newton newton = try_root(eos, cell, hidden, &root);
        if (newton.mismatch < 0) {
            low = root.unknown;
        } else {
            high = root.unknown;
        }
        if (fabs(newton.step) <= 4 * DBL_EPSILON * root.unknown ||
            high - low <= 4 * DBL_EPSILON * high) {
            break;
        }
        const double next = root.unknown + newton.step;
        root.unknown = next > low && next < high ? next : 0.5 * (low + high);
    }
    return root;
}
