/* What a run is a model of, in the terms in which bursts are compared. */
#ifndef TJ_RUN_EXPLOSION_H
#define TJ_RUN_EXPLOSION_H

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

#endif
