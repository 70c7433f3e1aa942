/* A source term: one file that exports one tj_source_term, and one line in local.mk.
 *
 * Every function is optional. `self` is the term's own struct, which its parameters fill. Those
 * that take cells are called from any thread, and may be called again for the same cells. */
#ifndef TJ_SOURCES_TERM_H
#define TJ_SOURCES_TERM_H

#include "mesh/cells.h"

/* What a term may know of the run. */
typedef struct {
    const tj_gas *gas;
    const struct tj_engine *engine;
    struct tj_gravity *gravity; /* NULL without self-gravity */
} tj_source_world;

/* At most TJ_BLOCK cells of one track, as they are when a rate is wanted. Each row begins at the
 * first of them, and may be read and written up to tj_padded(count). */
typedef struct {
    const tj_source_world *world;
    const tj_wedge *wedge;
    double time;
    int count;
    const double *face, *centre;
    tj_rows gas; /* primitive */
    /* The state that the stage began from, which has the scalars too, and the cells' place in it.
     */
    const tj_state *input;
    int first;
} tj_source_cells;

/* Such cells in a stage, which takes them to (now + input) / 2 + advance * rate. */
typedef struct {
    tj_source_cells cells;
    const tj_track *track;
    const tj_state *output;
    double advance;
    bool predicted;       /* the cells are those of half way through the step */
    bool transverse;      /* terms with a derivative in theta or phi count */
    const double *weight; /* of those in each cell, in a kick; else NULL */
    double strength;      /* as the term's `on_track` gave it */
    const tj_radial_faces
        *radial; /* of the whole track, like `track` and `output`; NULL in a kick */

    const double *per_volume; /* 1 / Int r^2 dr */
    const double *total_pressure;
    const double *pressure_weight;   /* the momentum in theta that a unit pressure's fluxes bring */
    double *rate[TJ_MOST_VARIABLES]; /* of the conserved integrals, less the radial fluxes' part */
    double *signal;                  /* raising a cell's fastest signal shortens the steps */
    double stride;             /* a signal may cross this times time.cfl of a cell in a step */
    tj_ledger *ledger;         /* for what the term adds */
    tj_crossing *crossed;      /* at each end of the track's cells in hand, */
    const tj_seam *closing[2]; /* and the seam there if this is its last step; else NULL */
} tj_source_site;

typedef struct {
    size_t size; /* of `self` */
    const tj_param *params;
    /* A term that is off for a run costs it nothing. Without this it is always on. */
    bool (*is_on)(const void *self, const tj_source_world *world);

    /* Adds the heat that unit rest mass gains in unit proper time; negative for cooling. The solver
     * gives the gas its energy, momentum and entropy, limits the step, and keeps the ledger. */
    void (*heat)(const void *self, const tj_source_cells *cells, double *heating);

    /* Whether its `rate` has derivatives in theta or phi. Only then is it called in a kick, the
     * stage that has no other terms. */
    bool kicks;

    /* Any other term changes the conserved integrals itself. It adds to `rate`, or else to `output`
     * once that holds the result of all rates. */
    void (*rate)(const void *self, const tj_source_site *site);
    void (*impulse)(const void *self, const tj_source_site *site);
    /* Its strength on a track, for a step of `dt` from `time`. With 0 it skips that track. */
    double (*on_track)(const void *self, const tj_source_world *world, const tj_wedge *wedge,
                       double time, double dt);
    /* Adds its inward acceleration, for the predictor. */
    void (*pull)(const void *self, const tj_source_cells *cells, double *pull);
    /* A time at which it is switched, and so at which a step should end. */
    double (*event)(const void *self, const tj_source_world *world);

    /* For a term that depends on the whole mesh. Every rank calls the first between steps, and the
     * second before a stage that reads `now` (0) or `mid` (1) and wants its rates `span` later.
     * What that prepares serves all the substeps of a step, which may last as long as the third
     * says. */
    void (*settle)(const void *self, const tj_source_world *world);
    void (*prepare)(const void *self, const tj_source_world *world, int input, double span);
    double (*longest)(const void *self, const tj_source_world *world);
} tj_source_term;

#endif
