/* What the transport leaves: the ejecta's response to heat that is given at any time.
 *
 * The transport is linear, and depends on the opacity and the mass only through kappa M / t^2. So
 * one table serves every law of heating, and every factor on either. */
#ifndef TJ_RADIATION_THERMAL_TABLE_H
#define TJ_RADIATION_THERMAL_TABLE_H

#include "radiation/thermal/ejecta.h"
#include "radiation/thermal/harmonics.h"

enum { TJ_THERMAL_TIMES = 64, TJ_MOST_EMISSIONS = 128 };
enum { TJ_OUTLINE_RINGS = 13, TJ_OUTLINE_SECTORS = 8 };

/* Times of arrival and of emission are at first * exp(k * step), in seconds. For arrival k runs
 * from 0 to TJ_THERMAL_TIMES - 1, and for emission from -early to emissions - early - 1. */
typedef struct {
    double first, step;
    int early, emissions;
    double diffusion; /* the time that light takes to leave, as a mean by mass */
    double clearing;  /* and that at which the ejecta turn transparent */
} tj_thermal_times;

/* The share of the heat, given at the proper time `tau`, whose light is taken to meet nothing. That
 * is summed directly, and the response is for the rest. It rises from 0 to 1 as the mean optical
 * depth falls from 0.16 to 0.02. */
static inline double tj_direct_share(double clearing, double tau) {
    const double x = tj_within((tj_range){0, 1}, log(tau / (2.5 * clearing)));
    return x * x * (3 - 2 * x);
}

/* How the ejecta look from one side, at each time of arrival. */
typedef struct {
    float log_area[TJ_THERMAL_TIMES]; /* of the black body on the sky, in cm^2 */
    float trapped[TJ_THERMAL_TIMES];
} tj_outline;

typedef struct tj_thermal_table {
    tj_ejecta_figures figures;
    double opacity; /* the key's value */
    int packets;
    double mass, heat; /* on the grid, in g and erg s */
    tj_thermal_times times;
    tj_vgrid grid;
    tj_harmonics harmonics;
    /* Even in theta from pole to pole, and in phi. A sphere has one of each. */
    int outline_rings, outline_sectors;
    tj_outline outline[TJ_OUTLINE_RINGS * TJ_OUTLINE_SECTORS];
    /* By the time of arrival t; then by the time of emission tau, with one more for the flow's own
     * heat; then by harmonic, with one more for the variance of the first. It is the part of t^2 L
     * for each unit of Q tau^2, where Q is the heating of all the gas, or for each unit of `heat`.
     * After it comes each cell's share of the mass, and then of the heat. */
    float response[];
} tj_thermal_table;

static inline int tj_response_width(const tj_thermal_table *table) {
    return table->harmonics.count + 1;
}

static inline size_t tj_response_index(const tj_thermal_table *table, int arrival, int emission) {
    return (size_t)(arrival * (table->times.emissions + 1) + emission) *
           (size_t)tj_response_width(table);
}

static inline size_t tj_response_count(const tj_thermal_table *table) {
    return tj_response_index(table, TJ_THERMAL_TIMES, 0);
}

#endif
