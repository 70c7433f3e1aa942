#include "radiation/config.h"

#include <math.h>

#define FIELD(name) offsetof(tj_radiation_config, name)

const tj_param tj_radiation_params[] = {
    {"radiation.frequencies", FIELD(frequencies), "",
     "Observed frequencies of the light curves; with none, radiation is off.", TJ_PARAM_LIST,
     TJ_DIM_FREQUENCY, .range = "(0, inf)"},
    {"radiation.theta_obs", FIELD(theta_obs), "0", "Viewing angles, from the axis.", TJ_PARAM_LIST,
     TJ_DIM_ANGLE, .range = "[0, pi]"},
    {"radiation.epsilon_e", FIELD(physics.epsilon_e), "0.1",
     "The share of shocked gas's thermal energy in accelerated electrons.", TJ_PARAM_REAL,
     .range = "[1e-20, 1]"},
    {"radiation.epsilon_b", FIELD(physics.epsilon_b), "0.01",
     "The share of shocked gas's thermal energy in the magnetic field.", TJ_PARAM_REAL,
     .range = "[1e-20, 1]"},
    {"radiation.p", FIELD(physics.p), "2.5", "The index of the electrons' power law in energy.",
     TJ_PARAM_REAL, .range = "(2, 10]"},
    {"radiation.xi", FIELD(physics.xi), "1", "The fraction of electrons that are accelerated.",
     TJ_PARAM_REAL, .range = "[1e-20, 1]"},
    {"radiation.distance", FIELD(distance), "1e28 cm", "The luminosity distance.", TJ_PARAM_REAL,
     TJ_DIM_LENGTH, .range = "(0, inf)"},
    {"radiation.redshift", FIELD(redshift), "0", "The source's redshift.", TJ_PARAM_REAL,
     .range = "[0, 1000]"},
    {"radiation.counter_jet", FIELD(counter_jet), "true",
     "Add the mirror image of a domain that ends at or before the equator.", TJ_PARAM_BOOL,
     .range = NULL},
    {"radiation.shock_heating", FIELD(shock_heating), "10",
     "Gas counts as shocked once its P / rho is this many times the undisturbed medium's.",
     TJ_PARAM_REAL, .range = "(1, inf)"},
    {"radiation.time_min", FIELD(time_min), "1 s", "The earliest observer time that is recorded.",
     TJ_PARAM_REAL, TJ_DIM_TIME, .range = "[1e-10, 1e30]"},
    {"radiation.time_max", FIELD(time_max), "1e10 s", "The latest observer time that is recorded.",
     TJ_PARAM_REAL, TJ_DIM_TIME, .range = "[1e-10, 1e30]"},
    {"radiation.bins_per_decade", FIELD(bins_per_decade), "10",
     "Points of a light curve in each decade of observer time.", TJ_PARAM_INT,
     .range = "[1, 1000]"},
    {"radiation.sample_interval", FIELD(sample_interval), "0.02",
     "The time between samples of the flow, as a fraction of the time since t = 0.", TJ_PARAM_REAL,
     .range = "[0, 0.2]"},
    {"radiation.most_missed", FIELD(most_missed), "0.05",
     "A time is left out if the light from before the run's start is estimated at more than this "
     "share of its flux.",
     TJ_PARAM_REAL, .range = "[0, inf)"},
    {0},
};

/* Every track has a bin for each angle, frequency and time, of 24 bytes. */
static const double most_exposures = 1e8;

bool tj_radiation_wanted(const tj_radiation_config *config) {
    return config->frequencies.count > 0;
}

int tj_radiation_bins(const tj_radiation_config *config) {
    const double bins = config->bins_per_decade * log10(config->time_max / config->time_min);
    return (int)fmax(1, ceil(bins - 1e-9));
}

tj_status tj_radiation_check(const tj_radiation_config *config, const tj_mesh_config *mesh,
                             tj_error *error) {
    if (!tj_radiation_wanted(config)) {
        return TJ_OK;
    }
    tj_status status = TJ_OK;
    if (config->theta_obs.count == 0) {
        status = tj_error_add(error, TJ_BAD_INPUT, "radiation.theta_obs needs at least one angle");
    }
    if (config->physics.epsilon_e + config->physics.epsilon_b > 1) {
        status = tj_error_add(error, TJ_BAD_INPUT,
                              "radiation.epsilon_e and radiation.epsilon_b add up to more than 1");
    }
    if (config->time_max <= config->time_min) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "radiation.time_max must be later than radiation.time_min");
    }
    const double exposures = (double)mesh->n_theta * config->theta_obs.count *
                             config->frequencies.count * tj_radiation_bins(config);
    if (exposures > most_exposures) {
        status = tj_error_add(error, TJ_BAD_INPUT,
                              "tracks x radiation.theta_obs x radiation.frequencies x bins of "
                              "observer time is %.3g, above the limit of %.3g",
                              exposures, most_exposures);
    }
    return status;
}
