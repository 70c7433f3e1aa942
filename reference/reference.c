#include "reference/reference.h"

#include <string.h>

/* One line a solution: X(name) stands for the ref_solution called ref_name_solution. */
/* clang-format off */
#define SOLUTIONS(X) \
    X(riemann) \
    X(magnetic_riemann) \
    X(magnetic_expansion) \
    X(blandford_mckee) \
    X(sedov) \
    X(bondi) \
    X(bondi_kerr_schild) \
    X(tov) \
    X(torus) \
    X(magnetic_torus) \
    X(fast_wave) \
    X(pinch) \
    X(rayleigh_taylor) \
    X(wind) \
    X(afterglow) \
    X(stream) \
    X(nozzle) \
    X(piston) \
    X(coasting) \
    X(lane_emden) \
    X(free_fall) \
    X(diffusion) \
    /* end of the table */
/* clang-format on */

#define DECLARE(name) extern const ref_solution ref_##name##_solution;
#define ADDRESS(name) &ref_##name##_solution,

SOLUTIONS(DECLARE)

const ref_solution *ref_solution_at(int index) {
    static const ref_solution *const table[] = {SOLUTIONS(ADDRESS) NULL};
    return index >= 0 && index < (int)(sizeof table / sizeof table[0]) ? table[index] : NULL;
}

const ref_solution *ref_solution_find(const char *name) {
    const ref_solution *solution = NULL;
    for (int i = 0; (solution = ref_solution_at(i)) != NULL; i++) {
        if (strcmp(solution->name, name) == 0) {
            break;
        }
    }
    return solution;
}

void ref_print_row(FILE *out, int count, const double *values) {
    for (int i = 0; i < count; i++) {
        (void)fprintf(out, "%.14g%c", values[i], i + 1 < count ? ',' : '\n');
    }
}
