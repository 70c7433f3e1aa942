/* Where and when packets begin. Early light comes from a thin skin of the mass, and so that skin is
 * given as many packets as the bulk, of a lower weight: the noise is then even in time. */
#ifndef TJ_RADIATION_THERMAL_EMISSION_H
#define TJ_RADIATION_THERMAL_EMISSION_H

#include "radiation/thermal/random.h"
#include "radiation/thermal/table.h"

typedef struct tj_emission tj_emission;

/* Also chooses the table's times. NULL if memory runs out. It refers to the ejecta. */
tj_emission *tj_emission_alloc(const tj_ejecta *ejecta, tj_thermal_times *times);
void tj_emission_free(tj_emission *emission);

typedef struct {
    int cell;
    double tau;  /* in seconds */
    double node; /* its place among the times of emission; their count for the flow's own heat */
    /* Its share of the heat; or its share of the mass, times the range of ln(tau) that it stands
     * for. Both are times the number of packets. */
    double weight;
} tj_birth;

/* Packets that are even in `place`, from 0 to 1, cover all the emission. */
tj_birth tj_emission_draw(const tj_emission *emission, double place, tj_random *random);

#endif
