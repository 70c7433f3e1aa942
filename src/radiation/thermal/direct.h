/* The light of transparent gas, which needs no packets. A mass m with the Doppler factor D, heated
 * at the rate q, is seen at the time t to have the luminosity m D^4 q(D t). */
#ifndef TJ_RADIATION_THERMAL_DIRECT_H
#define TJ_RADIATION_THERMAL_DIRECT_H

#include "radiation/thermal/table.h"

enum { TJ_MOST_DOPPLERS = 48, TJ_FLASH_BINS = 64 };

/* The ejecta as one observer sees them: D^4 times the share of the mass at each D, which rise. */
typedef struct {
    int count;
    double doppler[TJ_MOST_DOPPLERS], weight[TJ_MOST_DOPPLERS];
} tj_dopplers;

void tj_dopplers_find(tj_dopplers *dopplers, const tj_thermal_table *table, double theta,
                      double phi);

/* If the gas is transparent when its snapshot is taken, its own heat leaves at once. This is t^2 L
 * for a unit of the table's heat, in bins of ln(t / age). */
typedef struct {
    double first, step; /* the first bin's lower edge, and their width */
    double light[TJ_FLASH_BINS];
} tj_flash;

void tj_flash_find(tj_flash *flash, const tj_thermal_table *table, double theta, double phi);

/* It is continuous, and keeps the bins' sum. */
double tj_flash_at(const tj_flash *flash, double ages);

#endif
