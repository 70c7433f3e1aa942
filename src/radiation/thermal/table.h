/* What the transport leaves: the ejecta's response to heat that is given at any time.
 *
 * The transport is linear, and depends on the opacity and the mass only through kappa M / t^2. So
 * one table serves every law of heating, and every factor on either. */
#ifndef TJ_RADIATION_THERMAL_TABLE_H
#define TJ_RADIATION_THERMAL_TABLE_H

#include "radiation/thermal/harmonics.h"
#include "radiation/thermal/transport.h"

enum { TJ_MOST_EMISSIONS = 256, TJ_OUTLINE_RINGS = 13, TJ_OUTLINE_SECTORS = 8 };

/* Times of arrival and of emission are at first * exp(k * step), in seconds. For arrival k runs
 * from 0 to TJ_THERMAL_TIMES - 1, and for emission from -early to emissions - early - 1. */
typedef struct {
    double first, step;
    int early, emissions;
    int lag;          /* light that meets nothing arrives within this many steps of its emission */
    double diffusion; /* the time that light takes to leave, as a mean by mass */
    double clearing;  /* and that at which the ejecta turn transparent */
    int transparent;  /* 1 if they are so at all of these times */
} tj_thermal_times;

/* How the ejecta look from one side, at each time of arrival. */
typedef struct {
    float log_area[TJ_THERMAL_TIMES]; /* of the black body on the sky, in cm^2 */
    float trapped[TJ_THERMAL_TIMES];
} tj_outline;

struct tj_thermal_table {
    tj_ejecta_figures figures;
    double opacity; /* the key's value */
    int packets;
    double mass, heat; /* on the grid, in g and erg s */
    tj_thermal_times times;
    tj_harmonics harmonics;
    /* Even in theta from pole to pole, and in phi. A sphere has one of each. */
    int outline_rings, outline_sectors;
    tj_outline outline[TJ_OUTLINE_RINGS * TJ_OUTLINE_SECTORS];
    /* By the time of arrival t; then by the time of emission tau, with one more for the flow's own
     * heat; then by harmonic, with one more for the variance of the first. It is the part of t^2 L
     * for each unit of Q tau^2, where Q is the heating of all the gas, or for each unit of `heat`.
     */
    float response[];
};

static inline int tj_response_width(const tj_thermal_table *table) {
    return table->harmonics.count + 1;
}

static inline size_t tj_response_index(const tj_thermal_table *table, int arrival, int emission) {
    return (size_t)(arrival * (table->times.emissions + 1) + emission) *
           (size_t)tj_response_width(table);
}

#endif
