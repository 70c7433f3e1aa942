/* What a run is a model of, in the terms in which bursts are compared, and how the flow shows it.
 * docs/reference/results.md has the definitions. */
#ifndef TJ_DIAGNOSTICS_EXPLOSION_H
#define TJ_DIAGNOSTICS_EXPLOSION_H

#include "evolve/state.h"

/* The radius at which a medium's density is quoted, in cm. */
#define TJ_MEDIUM_RADIUS 1e17

/* Of the outflow before the medium has slowed or spread it, and before any rescaling. A figure that
 * the run cannot tell is NaN. */
typedef struct {
    double energy_iso;    /* on the axis, in erg */
    double energy;        /* of both jets, in erg */
    double opening_angle; /* the half-angle of a top hat, or of a structured jet's core */
    double density;       /* protons per cm^3, at TJ_MEDIUM_RADIUS */
    double slope;         /* there the density falls as r^-slope */
} tj_explosion;

#define TJ_UNKNOWN_EXPLOSION ((tj_explosion){NAN, NAN, NAN, NAN, NAN})

/* The figures' names in files, and their places in the struct. The list ends with a NULL key. */
typedef struct {
    const char *key;
    size_t offset;
} tj_explosion_field;

extern const tj_explosion_field tj_explosion_fields[];

double *tj_explosion_figure(tj_explosion *explosion, const tj_explosion_field *field);

/* Sets the last two figures to the power law through two radii and densities, in code units. */
void tj_explosion_set_medium(tj_explosion *explosion, const double r[2], const double rho[2]);

/* Whether the engine is long over, and the outflow has begun to give its energy to the medium.
 * Every rank calls this and the next, and gets the same bits. */
bool tj_explosion_is_ripe(const tj_sim *sim);

/* The first three figures of the present state; the others are NaN. */
tj_explosion tj_explosion_measure(const tj_sim *sim);

#endif
