/* A problem: initial data with its parameters and its preset. Each is one file that exports one
 * tj_problem, and one line in problems.def. */
#ifndef TJ_PROBLEMS_PROBLEM_H
#define TJ_PROBLEMS_PROBLEM_H

#include "base/notes.h"
#include "evolve/sim.h"
#include "problems/jet_profile.h"
#include "problems/medium.h"

/* What every production preset begins with. With the declared defaults, it is the one scheme that
 * the gate checks. */
#define TJ_PRODUCTION_PRESET "[mesh]\nmotion = moving\n[boundary]\ngrow = true\n[hydro]\neos = rc\n"

/* The values of a new run as the user gave them, and a way to fill in those that nobody chose. */
typedef struct {
    const tj_sim_config *config;
    double start;       /* time.start */
    bool from_snapshot; /* which will replace it */
    /* Sets the key as a preset would. False, with no change, if the user has set it. */
    bool (*offer)(void *context, const char *key, const char *value);
    bool (*is_given)(void *context, const char *key); /* by the user */
    void *context;
} tj_draft;

typedef struct {
    const char *name;
    const char *summary; /* one line */
    const char *preset;  /* INI text: this problem's departures from the declared defaults */
    bool production;     /* needs a pass of the gate */

    /* The problem's own struct, `self` below: its size, and the parameters that fill it. It starts
     * zeroed, and also holds whatever `prepare` works out. */
    size_t size;
    const tj_param *params;

    /* Optional: the medium that TJ_MEDIUM_PARAMS fill. It is configured before the problem is, and
     * loaded before `prepare`. */
    tj_medium *(*medium)(void *self);
    /* Optional: offers the defaults that follow from problem.file. A resume does not call it. */
    void (*imply)(void *self, const tj_draft *draft);
    /* Optional, and quick: checks values against each other, and derives settings from them. It
     * must give the same result when run on its own output. */
    tj_status (*configure)(void *self, tj_sim_config *config, tj_error *error);
    /* Optional: solves for the initial data. `sim` has no cells yet, and outlives `self`'s use. */
    tj_status (*prepare)(void *self, const tj_sim *sim, tj_error *error);
    /* Optional: the time of the initial state, asked after `prepare` unless time.start is set. */
    double (*start_time)(const void *self);
    /* Optional: the rest mass that starts unbound, over the whole sphere, for the run to report. */
    double (*unbound_mass)(const void *self);
    /* Optional: the initial rest mass inside r, over the whole sphere. In flat space, what lies
     * inside the mesh is the central mass of self-gravity. */
    double (*mass_inside)(const void *self, double r);
    /* Optional: the radius of a star, from which the run is to report a breakout. */
    double (*star_radius)(const void *self);
    /* Optional, after `configure`: whether the gas has a jet in the north and none in the south. */
    bool (*lacks_counter_jet)(const void *self);
    /* Optional, after `configure`: a jet that is stated, and so need not be measured. */
    const tj_jet_profile *(*jet_profile)(const void *self);
    /* Optional: a checksum of what `prepare` read from problem.file, which a resume must match. */
    uint64_t (*digest)(const void *self);
    /* Optional: what the user should be told of that file. */
    const tj_notes *(*notes)(const void *self);
    /* Optional: frees what `prepare` allocated, even if that failed or never ran. */
    void (*release)(void *self);

    tj_initial_state initial; /* its context is `self`, unless it has another */
} tj_problem;

/* As `imply`, for a medium: its kind follows from the keys that were given. */
void tj_medium_imply(const tj_medium *medium, const tj_draft *draft);

/* The table of problems; NULL past its end. */
const tj_problem *tj_problem_at(int index);
const tj_problem *tj_problem_find(const char *name);

#endif
