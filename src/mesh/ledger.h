/* Where conserved quantities came from, and what the solver had to do. */
#ifndef TJ_MESH_LEDGER_H
#define TJ_MESH_LEDGER_H

#include <stdint.h>

#include "physics/variables.h"

/* They add up to what the mesh holds, for every variable but the momenta in r and theta. */
typedef enum {
    TJ_ACCOUNT_INITIAL,
    TJ_ACCOUNT_BOUNDARY, /* fluxes through the boundaries, moving or not */
    TJ_ACCOUNT_DOMAIN,   /* cells added outside or cut away inside */
    TJ_ACCOUNT_ENGINE,
    TJ_ACCOUNT_GRAVITY, /* the source term of the energy */
    TJ_ACCOUNT_FLOOR,
    TJ_ACCOUNT_SOURCES, /* any other source term, such as heating or cooling */
    TJ_ACCOUNTS
} tj_account;

typedef enum {
    TJ_EVENT_BRACKETED,   /* Newton's method handed a cell to the bracketed solve */
    TJ_EVENT_COLD,        /* cold gas took its heat from its entropy */
    TJ_EVENT_FIRST_ORDER, /* a cell's faces were redone at first order */
    TJ_EVENT_FLOOR,       /* a floor changed a cell's conserved variables */
    TJ_EVENT_SPLIT,
    TJ_EVENT_MERGE,
    TJ_EVENTS
} tj_event;

/* As files have them. */
extern const char *const tj_account_names[TJ_ACCOUNTS];
extern const char *const tj_event_names[TJ_EVENTS];

typedef struct {
    double account[TJ_ACCOUNTS][TJ_MOST_VARIABLES];
    int64_t events[TJ_EVENTS];
    double lost_outflow; /* the outflow's energy that has left through the boundaries */
    double inside;       /* the rest mass that began inside the inner boundary, or has gone there */
} tj_ledger;

/* These touch only the first so many variables, since a step does them for every track. */
void tj_ledger_clear(tj_ledger *ledger, int variables);

/* Adds all of the events of `term`, and this share of its amounts. */
void tj_ledger_add(tj_ledger *sum, const tj_ledger *term, double share, int variables);

#endif
