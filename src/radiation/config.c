#include "radiation/config.h"

#include <math.h>

#define FIELD(name) offsetof(tj_radiation_config, name)

static const char *const models[] = {"full", "simple", NULL};
static const char *const dust_laws[] = {"smc", "lmc", "mw", NULL};
static const char *const opacities[] = {"ye", NULL};
static const char *const heatings[] = {"r_process", "none", NULL};
static const char *const floors[] = {"auto", NULL};

static const char shining[] = "radiation.frequencies";
static const char reversed[] = "radiation.frequencies and radiation.reverse_shock";

const tj_param tj_radiation_params[] = {
    {"radiation.frequencies", FIELD(frequencies), "",
     "Observed frequencies of the light curves; with none, radiation is off.", TJ_PARAM_LIST,
     TJ_DIM_FREQUENCY, .range = "(0, inf)"},
    {"radiation.theta_obs", FIELD(theta_obs), "0", "Viewing angles, from the axis.", TJ_PARAM_LIST,
     TJ_DIM_ANGLE, .range = "[0, pi]", .needs = shining},
    {"radiation.phi_obs", FIELD(phi_obs), "0", "The observer's azimuth, which matters in 3D.",
     TJ_PARAM_REAL, TJ_DIM_ANGLE, .range = "[-1000, 1000]",
     .needs = "radiation.frequencies and mesh.n_phi above 1"},
    {"radiation.model", FIELD(model), "full",
     "Smooth spectra of electrons that cool from where they were shocked, or a broken power law "
     "with one cooling time and no absorption.",
     TJ_PARAM_CHOICE, .choices = models, .needs = shining},
    {"radiation.epsilon_e", FIELD(physics[TJ_FORWARD].epsilon_e), "0.1",
     "The share of shocked gas's thermal energy in accelerated electrons.", TJ_PARAM_REAL,
     .range = "[1e-20, 1]", .needs = shining},
    {"radiation.epsilon_b", FIELD(physics[TJ_FORWARD].epsilon_b), "0.01",
     "The share of shocked gas's thermal energy in the magnetic field.", TJ_PARAM_REAL,
     .range = "[1e-20, 1]", .needs = shining},
    {"radiation.p", FIELD(physics[TJ_FORWARD].p), "2.5",
     "The index of the electrons' power law in energy; 2 or less needs gamma_max.", TJ_PARAM_REAL,
     .range = "[1.1, 10]", .needs = shining},
    {"radiation.gamma_max", FIELD(physics[TJ_FORWARD].gamma_max), "inf",
     "The highest Lorentz factor that the shock gives to electrons: up to 1e15, or inf.",
     TJ_PARAM_REAL, .range = "[100, inf]", .needs = shining},
    {"radiation.xi", FIELD(physics[TJ_FORWARD].xi), "1",
     "The fraction of electrons that are accelerated.", TJ_PARAM_REAL, .range = "[1e-20, 1]",
     .needs = shining},
    {"radiation.self_absorption", FIELD(self_absorption), "true",
     "In the full model, the electrons also absorb synchrotron light.", TJ_PARAM_BOOL,
     .needs = "radiation.frequencies and radiation.model = full"},
    {"radiation.inverse_compton", FIELD(inverse_compton), "false",
     "The electrons also cool by scattering their own light, in the Thomson regime.", TJ_PARAM_BOOL,
     .needs = shining},
    {"radiation.reverse_shock", FIELD(reverse_shock), "false",
     "The source's own matter also shines, once the reverse shock has heated it.", TJ_PARAM_BOOL,
     .needs = shining},
    {"radiation.reverse_epsilon_e", FIELD(physics[TJ_REVERSE].epsilon_e), "0.1",
     "As epsilon_e, behind the reverse shock.", TJ_PARAM_REAL, .range = "[1e-20, 1]",
     .needs = reversed},
    {"radiation.reverse_epsilon_b", FIELD(physics[TJ_REVERSE].epsilon_b), "0.01",
     "As epsilon_b, behind the reverse shock.", TJ_PARAM_REAL, .range = "[1e-20, 1]",
     .needs = reversed},
    {"radiation.reverse_p", FIELD(physics[TJ_REVERSE].p), "2.5", "As p, behind the reverse shock.",
     TJ_PARAM_REAL, .range = "[1.1, 10]", .needs = reversed},
    {"radiation.reverse_gamma_max", FIELD(physics[TJ_REVERSE].gamma_max), "inf",
     "As gamma_max, behind the reverse shock.", TJ_PARAM_REAL, .range = "[100, inf]",
     .needs = reversed},
    {"radiation.reverse_xi", FIELD(physics[TJ_REVERSE].xi), "1", "As xi, behind the reverse shock.",
     TJ_PARAM_REAL, .range = "[1e-20, 1]", .needs = reversed},
    {"radiation.energy_scale", FIELD(energy_scale), "1",
     "See the same flow with this many times the energy and the mass.", TJ_PARAM_REAL,
     .range = "[1e-20, 1e20]", .needs = shining},
    {"radiation.density_scale", FIELD(density_scale), "1",
     "See the same flow at this many times the density.", TJ_PARAM_REAL, .range = "[1e-20, 1e20]",
     .needs = shining},
    {"radiation.distance", FIELD(distance), "1e28 cm", "The luminosity distance.", TJ_PARAM_REAL,
     TJ_DIM_LENGTH, .range = "(0, inf)", .needs = shining},
    {"radiation.redshift", FIELD(redshift), "0", "The source's redshift.", TJ_PARAM_REAL,
     .range = "[0, 1000]", .needs = shining},
    {"radiation.ebv_galaxy", FIELD(ebv_galaxy), "0",
     "The reddening E(B-V) by dust in the Galaxy, in magnitudes, with R_V = 3.1.", TJ_PARAM_REAL,
     .range = "[0, 10]", .needs = shining},
    {"radiation.ebv_host", FIELD(ebv_host), "0",
     "The reddening E(B-V) by dust at the source's redshift, in magnitudes.", TJ_PARAM_REAL,
     .range = "[0, 10]", .needs = shining},
    {"radiation.dust_host", FIELD(dust_host), "smc",
     "The host's dust is like that of the Small or Large Magellanic Cloud, or the Milky Way.",
     TJ_PARAM_CHOICE, .choices = dust_laws,
     .needs = "radiation.frequencies and radiation.ebv_host"},
    {"radiation.counter_jet", FIELD(counter_jet), "true",
     "Add the mirror image of a domain that ends at or before the equator.", TJ_PARAM_BOOL,
     .needs = shining},
    {"radiation.shock_heating", FIELD(recording.shock_heating), "10",
     "Gas counts as shocked once its P / rho is this many times the undisturbed medium's.",
     TJ_PARAM_REAL, .range = "(1, inf)", .needs = shining},
    {"radiation.time_min", FIELD(time_min), "1 s", "The earliest observer time that is recorded.",
     TJ_PARAM_REAL, TJ_DIM_TIME, .range = "[1e-10, 1e30]", .needs = shining},
    {"radiation.time_max", FIELD(time_max), "1e10 s", "The latest observer time that is recorded.",
     TJ_PARAM_REAL, TJ_DIM_TIME, .range = "[1e-10, 1e30]", .needs = shining},
    {"radiation.bins_per_decade", FIELD(bins_per_decade), "10",
     "Points of a light curve in each decade of observer time.", TJ_PARAM_INT, .range = "[1, 1000]",
     .needs = shining},
    {"radiation.sample_interval", FIELD(recording.sample_interval), "0.02",
     "The time between samples of the flow, as a fraction of the time since t = 0; below 0.001 it "
     "counts as that.",
     TJ_PARAM_REAL, .range = "[0, 0.2]", .needs = shining},
    {"radiation.layers", FIELD(recording.layers), "12",
     "The record keeps each track's gas behind each shock as this many layers.", TJ_PARAM_INT,
     .range = "[2, 64]", .needs = shining},
    {"radiation.most_missed", FIELD(most_missed), "0.05",
     "A time is left out if the light from before the run's start is estimated at more than this "
     "share of its flux.",
     TJ_PARAM_REAL, .range = "[0, inf)", .needs = shining},
    {"radiation.missed_medium", FIELD(missed_medium), "false",
     "That light includes the medium's which coasting matter would have swept up by the start. "
     "problem.start = coasting sets it.",
     TJ_PARAM_BOOL, .needs = shining},
    {"radiation.thermal", FIELD(with_thermal), "false",
     "Add the thermal light of the ejecta to the afterglow.", TJ_PARAM_BOOL, .needs = shining},
    {"thermal.opacity", FIELD(thermal.opacity), "ye",
     "The ejecta's grey opacity, in cm^2/g, or ye to follow the scalar of that name.",
     TJ_PARAM_REAL, TJ_DIM_OPACITY, .range = "[1e-20, 1e10]", .choices = opacities},
    {"thermal.opacity_scale", FIELD(thermal.opacity_scale), "1", "A factor on that opacity.",
     TJ_PARAM_REAL, .range = "[1e-6, 1e6]"},
    {"thermal.heating", FIELD(thermal.heating), "r_process",
     "The decay of r-process nuclei, none, or a steady rate in erg/g/s that is all thermalised.",
     TJ_PARAM_REAL, TJ_DIM_HEATING, .range = "[0, 1e30]", .choices = heatings},
    {"thermal.heating_scale", FIELD(thermal.heating_scale), "1", "A factor on that heating.",
     TJ_PARAM_REAL, .range = "[1e-6, 1e6]"},
    {"thermal.temperature_floor", FIELD(thermal.temperature_floor), "auto",
     "The black body is never colder than this, in K. auto is 2500 with r_process heating, and "
     "otherwise 0.",
     TJ_PARAM_REAL, TJ_DIM_TEMPERATURE, .range = "[0, 1e6]", .choices = floors},
    {"thermal.snapshot_time", FIELD(thermal.snapshot_time), "0",
     "The ejecta are those of the snapshot nearest to this time; 0 takes the one in which they "
     "coast best.",
     TJ_PARAM_REAL, TJ_DIM_TIME, .range = "[0, inf)"},
    {"thermal.packets", FIELD(thermal.packets), "4000000",
     "The number of packets of light; noise falls as its square root.", TJ_PARAM_INT,
     .range = "[1000, 2e9]"},
    {"thermal.seed", FIELD(thermal.seed), "1", "The seed of the packets' random numbers.",
     TJ_PARAM_INT, .range = "[0, inf)"},
    {0},
};

/* The most points that light curves may have, all together. */
static const double most_points = 1e7;

/* The tables for a gamma_max reach this far. */
static const double highest_gamma = 1e15;

double tj_recording_interval(const tj_recording *recording) {
    const double least_interval = 1e-3; /* it bounds the record's size */
    return fmax(recording->sample_interval, least_interval);
}

bool tj_has_gamma_max(const tj_microphysics *physics) {
    return physics->gamma_max > 0 && isfinite(physics->gamma_max);
}

bool tj_radiation_wanted(const tj_radiation_config *config) {
    return config->frequencies.count > 0;
}

int tj_radiation_bins(const tj_radiation_config *config) {
    const double bins = config->bins_per_decade * log10(config->time_max / config->time_min);
    return (int)fmax(1, ceil(bins - 1e-9));
}

static void check_physics(const tj_microphysics *physics, const char *prefix, tj_error *error) {
    if (physics->epsilon_e + physics->epsilon_b > 1) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "radiation.%sepsilon_e and radiation.%sepsilon_b add up to more than 1",
                     prefix, prefix);
    }
    if (physics->p <= 2 && !tj_has_gamma_max(physics)) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "radiation.%sp = %g is 2 or less, so the electrons need a highest Lorentz "
                     "factor; a usual value is radiation.%sgamma_max=1e8",
                     prefix, physics->p, prefix);
    }
    if (tj_has_gamma_max(physics) && physics->gamma_max > highest_gamma) {
        tj_error_add(error, TJ_BAD_INPUT, "radiation.%sgamma_max is at most %g, or inf for none",
                     prefix, highest_gamma);
    }
}

tj_status tj_radiation_check(const tj_radiation_config *config, tj_error *error) {
    if (!tj_radiation_wanted(config)) {
        return TJ_OK;
    }
    const int known = error->count;
    if (config->theta_obs.count == 0) {
        tj_error_add(error, TJ_BAD_INPUT, "radiation.theta_obs needs at least one angle");
    }
    check_physics(&config->physics[TJ_FORWARD], "", error);
    check_physics(&config->physics[TJ_REVERSE], "reverse_", error);
    if (config->model == TJ_MODEL_SIMPLE && (config->reverse_shock || config->inverse_compton)) {
        tj_error_add(error, TJ_BAD_INPUT, "radiation.%s needs radiation.model = full",
                     config->reverse_shock ? "reverse_shock" : "inverse_compton");
    }
    if (config->time_max <= config->time_min) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "radiation.time_max must be later than radiation.time_min");
    }
    const double points =
        (double)config->theta_obs.count * config->frequencies.count * tj_radiation_bins(config);
    if (points > most_points) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "radiation.theta_obs x radiation.frequencies x bins of observer time is %.3g, "
                     "above the limit of %.3g",
                     points, most_points);
    }
    return error->count == known ? TJ_OK : TJ_BAD_INPUT;
}
