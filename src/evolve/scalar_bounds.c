#include "evolve/scalar_bounds.h"

#include "physics/cell.h"
#include "physics/scalars.h"

/* Shares of a scalar's size. Up to the first, a cell keeps what round-off has put beyond a bound,
 * and only its value is cut, so that the errors do not add up on one side. Beyond the second it is
 * no round-off. */
static const double tolerated = 1e-14;
static const double overshoot = 1e-13;

int tj_scalars_recover(const tj_track *track, const tj_state *input, const tj_state *output,
                       int start, int count, tj_cons *added) {
    const int padded = tj_padded(count);
    const double *mass = output->cons[TJ_MASS] + start;
    tj_variable_set *unbounded = track->unbounded + start;
    memset(unbounded, 0, (size_t)count * sizeof *unbounded);
    int marks = 0;
    for (int v = TJ_VARIABLES; v < output->variables; v++) {
        const tj_range bounds = track->variables->at[v].bounds;
        const double size = tj_max(fabs(bounds.lowest), fabs(bounds.highest));
        const double *was = input->prim[v] + start;
        double *total = output->cons[v] + start;
        double *value = output->prim[v] + start;
        TJ_ALIGNED double excess[TJ_BLOCK];
#pragma omp simd
        for (int i = 0; i < padded; i++) {
            value[i] = tj_scalar_value(bounds, total[i], mass[i], was[i]);
            excess[i] = fabs(total[i] - mass[i] * value[i]) > tolerated * size * mass[i] ? 1 : 0;
        }
        for (int i = tj_last_marked(excess, count); i >= 0; i = tj_last_marked(excess, i)) {
            if (fabs(total[i] - mass[i] * value[i]) > overshoot * size * mass[i]) {
                unbounded[i] |= 1U << v;
                marks++;
            }
            tj_scalar_restore(&total[i], mass[i], value[i], &added->q[v]);
        }
    }
    return marks;
}

void tj_scalars_follow_floors(const tj_track *track, const tj_state *output, int start, int count,
                              tj_cons *added) {
    for (int i = start; i < start + count; i++) {
        for (int v = TJ_VARIABLES; track->health[i] != TJ_CELL_SOUND && v < output->variables;
             v++) {
            tj_scalar_restore(&output->cons[v][i], output->cons[TJ_MASS][i], output->prim[v][i],
                              &added->q[v]);
        }
    }
}
