/* What the light curves are of, and who sees them. */
#ifndef TJ_RADIATION_CONFIG_H
#define TJ_RADIATION_CONFIG_H

#include "base/error.h"
#include "base/param.h"
#include "mesh/mesh.h"
#include "radiation/synchrotron.h"

typedef struct {
    tj_list frequencies; /* observed, in Hz; none turns radiation off */
    tj_list theta_obs;
    tj_microphysics physics;
    double distance; /* luminosity distance */
    double redshift;
    bool counter_jet;
    double shock_heating;
    double time_min, time_max; /* the observer's */
    int bins_per_decade;
    double sample_interval;
    double most_missed;
} tj_radiation_config;

extern const tj_param tj_radiation_params[];

bool tj_radiation_wanted(const tj_radiation_config *config);

/* The number of bins of observer time. */
int tj_radiation_bins(const tj_radiation_config *config);

/* Reports every combination of values that cannot work. */
tj_status tj_radiation_check(const tj_radiation_config *config, const tj_mesh_config *mesh,
                             tj_error *error);

#endif
