/* What the light curves are of, and who sees them. */
#ifndef TJ_RADIATION_CONFIG_H
#define TJ_RADIATION_CONFIG_H

#include "base/error.h"
#include "base/param.h"
#include "radiation/thermal/config.h"

typedef enum { TJ_MODEL_FULL, TJ_MODEL_SIMPLE } tj_radiation_model;

/* Dust like that of the Small or the Large Magellanic Cloud, or of the Milky Way. */
typedef enum { TJ_DUST_SMC, TJ_DUST_LMC, TJ_DUST_MW } tj_dust_law;

/* The two kinds of gas that shine: the medium behind the forward shock, and the source's own matter
 * behind the reverse one. */
typedef enum { TJ_FORWARD, TJ_REVERSE, TJ_SHOCKS } tj_shock_kind;

typedef struct {
    double epsilon_e; /* the share of the thermal energy in accelerated electrons, */
    double epsilon_b; /* and in the magnetic field */
    double p;         /* their distribution falls as gamma^-p */
    double xi;        /* the fraction of the electrons that are accelerated */
    double gamma_max; /* the highest before they cool; infinite or 0 for none, which needs p > 2 */
} tj_microphysics;

/* How the flow is recorded. These are fixed once a run has begun. */
typedef struct {
    double shock_heating;
    double sample_interval;
    int layers;
} tj_recording;

/* It holds no pointers, so a copy is independent. */
typedef struct {
    tj_list frequencies; /* observed, in Hz; none turns radiation off */
    tj_list theta_obs;
    double phi_obs;
    tj_radiation_model model;
    tj_microphysics physics[TJ_SHOCKS];
    bool reverse_shock, self_absorption, inverse_compton;
    double energy_scale, density_scale;
    double distance; /* luminosity distance */
    double redshift;
    double ebv_galaxy, ebv_host; /* E(B - V), in magnitudes */
    tj_dust_law dust_host;
    bool counter_jet;
    double time_min, time_max; /* the observer's */
    int bins_per_decade;
    double most_missed;
    bool missed_medium;
    tj_recording recording;
    bool with_thermal; /* radiation.thermal: the ejecta's light is added to the afterglow */
    tj_thermal_config thermal;
} tj_radiation_config;

extern const tj_param tj_radiation_params[];

bool tj_has_gamma_max(const tj_microphysics *physics);

bool tj_radiation_wanted(const tj_radiation_config *config);

/* Between samples, as a share of the time. */
double tj_recording_interval(const tj_recording *recording);

/* The number of bins of observer time. */
int tj_radiation_bins(const tj_radiation_config *config);

/* Reports every combination of values that cannot work. */
tj_status tj_radiation_check(const tj_radiation_config *config, tj_error *error);

#endif
