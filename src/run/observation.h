/* A finished or unfinished run, opened to be observed anew. */
#ifndef TJ_RUN_OBSERVATION_H
#define TJ_RUN_OBSERVATION_H

#include "radiation/observer/curves.h"
#include "run/explosion.h"

typedef struct {
    tj_emitter_history *history;
    tj_radiation_config config; /* the run's own */
    bool verified;              /* the run was made by a build that had passed the gate */
    tj_curves *own_curves;      /* only if its record has binned light */
    tj_explosion explosion;
    struct tj_thermal_table *thermal; /* NULL until the caller gives it one, which closing frees */
} tj_observation;

/* Reads the record in a run's folder. Whatever it returns, tj_observation_close may follow. */
tj_status tj_observation_open(tj_observation *observation, const char *folder, tj_error *error);

/* The same in less memory, for a bank: the record is thinned, and its reverse shock is left out
 * unless the run asked for that light, or `reverse` does. */
tj_status tj_observation_open_lean(tj_observation *observation, const char *folder, bool reverse,
                                   tj_error *error);
void tj_observation_close(tj_observation *observation);

/* Changes `config` by overrides such as "radiation.p=2.2", which end with NULL, and checks it. Keys
 * of other sections, and those that say how the flow was recorded, are TJ_BAD_INPUT. */
tj_status tj_observation_override(tj_radiation_config *config, const char *const *overrides,
                                  tj_error *error);

/* With the run's own settings, they are those of its lightcurve.csv. As tj_curves_make otherwise.
 */
tj_curves *tj_observation_curves(const tj_observation *observation,
                                 const tj_radiation_config *config, tj_error *error);

#endif
