/* One track's gas behind one shock, with each layer as a worldline. */
#ifndef TJ_RADIATION_RECORD_SHELL_HISTORY_H
#define TJ_RADIATION_RECORD_SHELL_HISTORY_H

#include "radiation/record/worldline.h"

/* One shock's gas in one track, from the sample before the first that has any. */
typedef struct {
    int count;              /* of samples, of which an excerpt keeps only some in each line */
    tj_layer_state *states; /* by layer, then sample */
    float *u_phi;           /* likewise, in 3D */
    tj_field_state *fields; /* likewise, if the flow brings a field */
    tj_worldline *lines;    /* by layer */
    double first_lag, first_radius; /* the least of any layer, at the first sample */
    /* A shock that formed after the start has swept up none of the medium within `hollow`, where
     * it would have been then; else that is 0. The medium's mass grows as r^`mass_power`. */
    double hollow, mass_power;
} tj_shell_history;

/* Gives a shell its lines, with room for so many states in each. False if memory runs out. */
bool tj_shell_reserve(tj_shell_history *shell, int layers, const int *counts, bool three_d,
                      bool magnetised);

/* Indexes the lines, once their states are set. False if memory runs out. */
bool tj_shell_index(tj_shell_history *shell, int layers);

/* It is zeroed afterwards. */
void tj_shell_free(tj_shell_history *shell, int layers);

#endif
