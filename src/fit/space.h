/* The keys that a fit varies: their bounds, and the coordinates in which it searches. */
#ifndef TJ_FIT_SPACE_H
#define TJ_FIT_SPACE_H

#include "base/notes.h"
#include "radiation/config.h"

enum { TJ_FIT_KEYS = 12 };

#define TJ_FIT_SECTION "radiation."
#define TJ_FIT_USUAL_KEYS "theta_obs,energy_scale,density_scale,epsilon_e,epsilon_b,p"

/* Its coordinate is weight ln(value - origin). A unit of any coordinate changes a flux by a factor
 * of a few, so one step and one damping suit them all. */
typedef struct {
    const char *name; /* without its section */
    size_t offset;    /* of its double in a tj_radiation_config */
    double low, high;
    double origin, weight;
    tj_dimension dimension;
} tj_fit_key;

typedef struct {
    tj_radiation_config start; /* with one viewing angle; it also holds the fixed values */
    int count;
    tj_fit_key key[TJ_FIT_KEYS];
} tj_fit_space;

/* The coordinates of a space's keys, in order. */
typedef struct {
    double x[TJ_FIT_KEYS];
} tj_fit_place;

/* `list` names the free keys, between commas. A bound widens to take in the start, with a note.
 * Every place within the bounds gives a valid configuration, if `start` is one. */
tj_status tj_fit_space_make(tj_fit_space *space, const tj_radiation_config *start, const char *list,
                            tj_notes *notes, tj_error *error);

/* The index of the free key of this name, with or without its section; -1 if there is none. */
int tj_fit_space_find(const tj_fit_space *space, const char *name);

double tj_fit_key_get(const tj_fit_key *key, const tj_radiation_config *config);
double tj_fit_coordinate(const tj_fit_key *key, double value);
/* The inverse, held within the bounds. */
double tj_fit_value(const tj_fit_key *key, double coordinate);
/* The nearest coordinate within the bounds. */
double tj_fit_confine(const tj_fit_key *key, double coordinate);

tj_fit_place tj_fit_start(const tj_fit_space *space);
tj_radiation_config tj_fit_config(const tj_fit_space *space, const tj_fit_place *place);

#endif
