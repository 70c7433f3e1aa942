#include "evolve/scalar_bounds.h"

#include "physics/cell.h"
#include "physics/scalars.h"

/* Shares of a scalar's size. Up to the first, a cell keeps what round-off has put beyond a bound,
 * and only its value is cut, so that the errors do not add up on one side. Beyond the second it is
 * no round-off. */
static const double tolerated = 1e-14;
static const double overshoot = 1e-13;

/* Returns the most by which one had to be cut. */
static double find_values(tj_range bounds, int count, const double *total, const double *per_mass,
                          double *value) {
    double most[TJ_LANES] = {0};
    for (int i = 0; i < count; i += TJ_LANES) {
#pragma omp simd
        for (int lane = 0; lane < TJ_LANES; lane++) {
            const double found = total[i + lane] * per_mass[i + lane];
            value[i + lane] = tj_within(bounds, found);
            most[lane] = tj_max(fabs(found - value[i + lane]), most[lane]);
        }
    }
    return tj_largest(most, TJ_LANES);
}

int tj_scalars_recover(const tj_track *track, const tj_state *output, int start, int count,
                       tj_cons *added) {
    const int padded = tj_padded(count);
    const double *mass = output->cons[TJ_MASS] + start;
    tj_variable_set *unbounded = track->unbounded + start;
    memset(unbounded, 0, (size_t)count * sizeof *unbounded);
    /* The NaN leaves the padding, and any cell without mass, out of the search for an excess. */
    TJ_ALIGNED double per_mass[TJ_BLOCK];
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        per_mass[i] = 1 / (mass[i] > 0 ? mass[i] : (double)NAN);
    }
    for (int i = count; i < padded; i++) {
        per_mass[i] = NAN;
    }
    int marks = 0;
    for (int v = track->variables->first_scalar; v < output->variables; v++) {
        const tj_range bounds = track->variables->at[v].bounds;
        const double size = tj_max(fabs(bounds.lowest), fabs(bounds.highest));
        double *total = output->cons[v] + start;
        double *value = output->prim[v] + start;
        if (find_values(bounds, padded, total, per_mass, value) <= tolerated * size) {
            continue;
        }
        for (int i = 0; i < count; i++) {
            const double excess = fabs(total[i] * per_mass[i] - value[i]);
            if (excess > overshoot * size) {
                unbounded[i] |= 1U << v;
                marks++;
            }
            if (excess > tolerated * size) {
                tj_scalar_restore(&total[i], mass[i], value[i], &added->q[v]);
            }
        }
    }
    return marks;
}

void tj_scalars_follow_floors(const tj_track *track, const tj_state *input, const tj_state *output,
                              int start, int count, tj_cons *added) {
    for (int i = start; i < start + count; i++) {
        for (int v = track->variables->first_scalar;
             track->health[i] != TJ_CELL_SOUND && v < output->variables; v++) {
            double *value = &output->prim[v][i];
            *value = isnan(*value) ? input->prim[v][i] : *value;
            tj_scalar_restore(&output->cons[v][i], output->cons[TJ_MASS][i], *value, &added->q[v]);
        }
    }
}
