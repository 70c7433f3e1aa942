#include "evolve/hydro.h"

static const char *const solvers[] = {"hllc", "hlle", NULL};
static const char *const limiters[] = {"adaptive", "mc", NULL};
static const char *const integrators[] = {"hancock", "rk2", NULL};
static const char *const fields[] = {"none", "toroidal", NULL};
static const char *const gases[] = {"ideal", "tm", "rc", "gas_radiation", NULL};

#define AT(field) offsetof(tj_hydro_config, field)
const tj_param tj_hydro_params[] = {
    {"hydro.riemann", AT(riemann), "hllc", "The Riemann solver.", TJ_PARAM_CHOICE,
     .choices = solvers},
    {"hydro.limiter", AT(limiter), "adaptive",
     "Plain MC, or MC steepened at contacts, with HLLE between tracks in a strong shock.",
     TJ_PARAM_CHOICE, .choices = limiters},
    {"hydro.eos", AT(eos.kind), "ideal",
     "The equation of state. gas_radiation is a monatomic gas with black-body radiation.",
     TJ_PARAM_CHOICE, .choices = gases},
    {"hydro.gamma", AT(eos.gamma), "4/3", "The ideal gas's adiabatic index.", TJ_PARAM_REAL,
     .range = "(1, 2]", .needs = "hydro.eos = ideal"},
    {"hydro.mu", AT(eos.mu), "0.6",
     "The mean molecular weight: the mass for each free particle, electrons included, in atomic "
     "units.",
     TJ_PARAM_REAL, .range = "[0.01, 1000]", .needs = "hydro.eos = gas_radiation"},
    {"hydro.transparent_time", AT(transparent_time), "inf",
     "From this time the photons are free and the gas is rc, at the same density, velocity and "
     "pressure.",
     TJ_PARAM_REAL, TJ_DIM_TIME, .range = "(0, inf]", .needs = "hydro.eos = gas_radiation"},
    {"hydro.field", AT(field), "none",
     "The magnetic field: none, or one along phi in ideal, axisymmetric gas.", TJ_PARAM_CHOICE,
     .choices = fields},
    {"hydro.theta_floor", AT(floors.temperature), "1e-30", "The lowest pressure over density.",
     TJ_PARAM_REAL, .range = "[1e-30, 1]"},
    {"hydro.rho_floor", AT(floors.rho), "0", "The lowest density; 0 for none.", TJ_PARAM_REAL,
     TJ_DIM_DENSITY, .range = "[0, inf)"},
    {"hydro.lorentz_max", AT(floors.lorentz), "1e4", "The highest Lorentz factor.", TJ_PARAM_REAL,
     .range = "(1, 1e6]"},
    {"time.integrator", AT(integrator), "hancock",
     "MUSCL-Hancock's single stage, or the paper's two stages of Runge-Kutta.", TJ_PARAM_CHOICE,
     .choices = integrators},
    {"time.cfl", AT(cfl), "0.4",
     "Half of what the Courant numbers of all directions add up to; at most 0.5 in 2D.",
     TJ_PARAM_REAL, .range = "(0, 0.9]", .resumable = true},
    {"time.substeps", AT(substeps), "128",
     "The most local steps that the fastest cells take within one MUSCL-Hancock step; 1 keeps all "
     "cells in step.",
     TJ_PARAM_INT, .range = "[1, 2048]", .resumable = true},
    {0},
};

tj_eos tj_hydro_eos(const tj_hydro_config *config, double time) {
    const bool freed = !tj_eos_is_perfect(config->eos) && time >= config->transparent_time;
    return tj_eos_as(freed ? TJ_EOS_RC : config->eos.kind, tj_hydro_has_field(config), config->eos);
}
