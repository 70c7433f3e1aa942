#include "radiation/record/shell_history.h"

#include <math.h>
#include <stddef.h>
#include <stdlib.h>

bool tj_shell_reserve(tj_shell_history *shell, int layers, const int *counts, bool three_d,
                      bool magnetised) {
    size_t states = 0;
    for (int layer = 0; layer < layers; layer++) {
        states += (size_t)counts[layer];
    }
    shell->states = aligned_alloc(TJ_ALIGNMENT, states * sizeof *shell->states);
    shell->u_phi = three_d ? calloc(states, sizeof *shell->u_phi) : NULL;
    shell->fields = magnetised ? calloc(states, sizeof *shell->fields) : NULL;
    shell->lines = calloc((size_t)layers, sizeof *shell->lines);
    if (!shell->states || !shell->lines || (three_d && !shell->u_phi) ||
        (magnetised && !shell->fields)) {
        return false;
    }
    ptrdiff_t first = 0;
    for (int layer = 0; layer < layers; first += counts[layer++]) {
        shell->lines[layer] = (tj_worldline){.states = shell->states + first,
                                             .u_phi = three_d ? shell->u_phi + first : NULL,
                                             .fields = magnetised ? shell->fields + first : NULL,
                                             .count = counts[layer]};
    }
    return true;
}

bool tj_shell_index(tj_shell_history *shell, int layers) {
    shell->first_lag = shell->first_radius = INFINITY;
    for (tj_worldline *line = shell->lines; line < shell->lines + layers; line++) {
        if (!tj_worldline_index(line)) {
            return false;
        }
        shell->first_lag = fmin(shell->first_lag, line->first_lag);
        shell->first_radius = fmin(shell->first_radius, line->first_radius);
    }
    return true;
}

void tj_shell_free(tj_shell_history *shell, int layers) {
    for (int layer = 0; shell->lines && layer < layers; layer++) {
        free(shell->lines[layer].headings);
    }
    free(shell->lines);
    free(shell->states);
    free(shell->u_phi);
    free(shell->fields);
    *shell = (tj_shell_history){0};
}
