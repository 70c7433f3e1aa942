/* What the cases of thermal light share. They run the table preset from homologous ejecta, and then
 * take the path of `tetrajet thermal` from that run's folder. Units are cgs, and speeds are over c.
 */
#ifndef TJ_VERIFY_THERMAL_H
#define TJ_VERIFY_THERMAL_H

#include "radiation/thermal/seeing.h"
#include "verify/gate.h"

typedef struct {
    double rho; /* in its own frame */
    double pressure;
    double ye;
} tj_cgs_gas;

/* The gas at a velocity, at the start. The third axis is that of the mesh. */
typedef tj_cgs_gas (*tj_cgs_gas_at)(const void *context, const double velocity[3]);

typedef struct {
    double start;
    tj_range speeds;
    double theta_max;
    int angles, azimuths; /* of the table that describes them; 0 leaves the coordinate out */
    tj_cgs_gas_at gas;
    const void *context;
    double medium, end; /* its density, and the run's end; 0 for a near vacuum, and twice `start` */
} tj_homologous_flow;

/* Runs them in place of any earlier run. Light is taken from the snapshot at twice their age. The
 * scalar `ye` needs scalars.names among the `overrides`. False fails the case. */
bool tj_trial_coast(tj_trial *trial, const tj_homologous_flow *flow, const char *overrides);

/* That run's settings. The gate can afford only `packets`; the paper tier keeps the default. */
tj_radiation_config tj_trial_thermal_config(const tj_trial *trial, int packets);

/* The thermal light of that run, for the caller to free. NULL fails the case. */
tj_thermal_table *tj_trial_thermal(tj_trial *trial, const tj_radiation_config *config);

/* The light towards `theta` at one time. */
tj_thermal_light tj_thermal_seen(const tj_thermal_table *table, const tj_radiation_config *config,
                                 double theta, double seconds);

double tj_lorentz_at(const double velocity[3]);

/* The volume at `seconds` of the sphere whose edge has that speed. */
double tj_coasting_volume(double speed, double seconds);

/* The largest relative error of a light curve. The gate's few packets leave each time too noisy for
 * the limits, so there it is the error of the mean ratio over each `group` of times. */
double tj_light_error(const tj_trial *trial, int count, int group, const double *found,
                      const double *exact);

#endif
