/* The keys that a fit varies: their bounds, and the coordinates in which it searches. */
#ifndef TJ_FIT_SPACE_H
#define TJ_FIT_SPACE_H

#include "bank/model.h"
#include "fit/host.h"

enum { TJ_RADIATION_KEYS = 19, TJ_FIT_KEYS = TJ_RADIATION_KEYS + TJ_BANK_AXES + TJ_HOSTS };

#define TJ_FIT_SECTION "radiation."
#define TJ_FIT_USUAL_KEYS "theta_obs,energy_scale,density_scale,epsilon_e,epsilon_b,p"

/* All that a prediction depends on. */
typedef struct {
    tj_view view;          /* with one angle */
    double host[TJ_HOSTS]; /* mJy */
} tj_fit_setting;

/* Its coordinate is weight ln(value - origin). A unit of any coordinate changes a flux by a factor
 * of a few, so one step and one damping suit them all. */
typedef struct {
    const char *key; /* with its section */
    size_t offset;   /* of its double in a tj_fit_setting */
    double low, high;
    double origin, weight;
    tj_dimension dimension;
    bool shapes; /* it bends the light curves, and so may have several minima */
} tj_fit_key;

typedef struct {
    tj_fit_setting start; /* it also holds the fixed values */
    int count;
    tj_fit_key key[TJ_FIT_KEYS];
} tj_fit_space;

/* The coordinates of a space's keys, in order. */
typedef struct {
    double x[TJ_FIT_KEYS];
} tj_fit_place;

/* What a space is made from. The grid and the hosts may be NULL, and must outlast it. */
typedef struct {
    const tj_view *start;
    const char *list; /* the free keys, between commas; NULL for the usual ones and the grid's */
    const tj_bank_grid *grid;
    const tj_hosts *hosts;
} tj_fit_choice;

/* A key of the grid that has no value is free in any case, and starts in the middle. A bound of
 * another key widens to take in the start, with a note. Every place within the bounds gives a valid
 * configuration, if the start is one. */
tj_status tj_fit_space_make(tj_fit_space *space, tj_fit_choice choice, tj_notes *notes,
                            tj_error *error);

/* For a reader: a key of [radiation] goes without its section. */
const char *tj_fit_key_name(const tj_fit_key *key);

/* Whether it is one that a bank varies. */
bool tj_fit_key_is_varied(const tj_fit_key *key);

/* The index of the free key of this name, with or without its section; -1 if there is none. */
int tj_fit_space_find(const tj_fit_space *space, const char *name);

double tj_fit_key_get(const tj_fit_key *key, const tj_fit_setting *setting);
double tj_fit_coordinate(const tj_fit_key *key, double value);
/* The inverse, held within the bounds. */
double tj_fit_value(const tj_fit_key *key, double coordinate);
/* The nearest coordinate within the bounds. */
double tj_fit_confine(const tj_fit_key *key, double coordinate);

tj_fit_place tj_fit_start(const tj_fit_space *space);
tj_fit_setting tj_fit_setting_at(const tj_fit_space *space, const tj_fit_place *place);

#endif
