/* What one observer needs to see a history at any time: units, microphysics, and a view of each
 * track as rings about the line of sight. */
#ifndef TJ_RADIATION_OBSERVER_SIGHT_H
#define TJ_RADIATION_OBSERVER_SIGHT_H

#include "radiation/observer/light.h"
#include "radiation/observer/rings.h"
#include "radiation/record/emitter_history.h"
#include "radiation/synchrotron/synchrotron.h"

/* What a code unit is to the observer, with the rescaling and the redshift. */
typedef struct {
    double time;   /* s */
    double length; /* cm, at the source */
    double angle;  /* mas for a length */
    double flux;   /* mJy for a luminosity */
} tj_observer_units;

tj_observer_units tj_observer_units_of(const tj_radiation_config *config);

enum { TJ_JET, TJ_COUNTER_JET, TJ_SIDES };

/* A sector of a track or of its mirror image, behind one shock, at one time. */
typedef struct {
    const tj_shell_history *shell;
    tj_rings *rings;
    double mirror; /* -1 for the counter-jet, whose motion in theta is reversed */
    double core;   /* see tj_rings_cut */
} tj_track_view;

typedef struct {
    const tj_emitter_history *history;
    tj_observer_units units;
    double stretch; /* 1 + z */
    double theta_obs, phi_obs;
    int sides, sectors, shocks;
    bool missed_medium;
    tj_rings *rings;    /* by track, then side, then sector; empty where there is none */
    tj_rings *tiles;    /* the same for a map of the sky, once one is wanted */
    tj_track_view *lit; /* room for the views of one point */
    tj_synchrotron physics[TJ_SHOCKS];
} tj_sight;

/* NULL if memory runs out. One thread may use it at a time. */
tj_sight *tj_sight_alloc(const tj_emitter_history *history, const tj_radiation_config *config,
                         double theta_obs);
void tj_sight_free(tj_sight *sight);

/* Prepares for tiled emitters. Only the first call's `ratio`, as in tj_rings_init, counts. False if
 * memory runs out. */
bool tj_sight_tile(tj_sight *sight, double ratio);

#endif
