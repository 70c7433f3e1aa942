/* Keys that a user has changed, but that the run's other choices leave with nothing to act on. Each
 * says so itself, in the `needs` of its declaration. */
#ifndef TJ_RUN_IDLE_KEYS_H
#define TJ_RUN_IDLE_KEYS_H

#include "run/parameters.h"

#include <stdio.h>

/* Whether the key would be idle, changed or not. */
bool tj_slot_is_idle(const tj_parameters *parameters, const tj_slot *slot);

/* Prints one line for each. */
void tj_warn_of_idle_keys(const tj_parameters *parameters, FILE *out);

/* Prints a line if the key of "section.key=value" is idle. `parameters` may be one section's
 * alone: the key's needs of other sections then count as met. */
void tj_warn_of_idle_override(const tj_parameters *parameters, const char *override, FILE *out);

/* Whether every key and choice that the `needs` of `param` name is among `parameters`. */
bool tj_needs_are_declared(const tj_parameters *parameters, const tj_param *param);

#endif
