/* One track's gas behind one shock, with each layer as a worldline. */
#ifndef TJ_RADIATION_RECORD_SHELL_HISTORY_H
#define TJ_RADIATION_RECORD_SHELL_HISTORY_H

/* A layer at one time. Lengths and times are in code units. Logarithms are to base 2, and of cgs
 * values. Every field may be interpolated linearly between samples. */
typedef enum {
    TJ_AT_TIME,
    TJ_AT_LAG,      /* t - r, which never falls */
    TJ_AT_RADIUS,   /* light at a delay 1 - cos chi arrives at lag + radius delay */
    TJ_AT_LAG_RATE, /* d/dt of those two */
    TJ_AT_SPEED,
    TJ_AT_DEPTH, /* as in tj_layer */
    TJ_AT_CELL_DEPTH,
    TJ_AT_SLACK, /* W - W v_r */
    TJ_AT_U_R,
    TJ_AT_U_THETA,
    TJ_AT_LOG_DENSITY, /* of protons */
    TJ_AT_LOG_HEAT,
    TJ_AT_LOG_AGE,   /* of its oldest electrons: see radiation/record/cooling.h */
    TJ_AT_LOG_YOUTH, /* the age of its youngest, over that */
    TJ_AT_PER_AGE,   /* 1 / (1 - youth) */
    TJ_AT_LOG_SHELL, /* age times heat over density, halfway through the whole shell's mass */
    TJ_AT_FIELDS
} tj_event_field;

typedef struct {
    float at[TJ_AT_FIELDS];
} tj_layer_state;

/* One shock's gas in one track, from the sample before the first that has any. */
typedef struct {
    int count;
    tj_layer_state *states; /* by layer, then sample */
    float *u_phi;           /* likewise; NULL in a whole ring, where it does not turn the beam */
    /* A shock that formed after the start has swept up none of the medium within `hollow`, where
     * it would have been then; else that is 0. The medium's mass grows as r^`mass_power`. */
    double hollow, mass_power;
} tj_shell_history;

#endif
