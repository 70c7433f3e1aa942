#include "sources/engine.h"

#define AT(field) offsetof(tj_engine_config, field)

static const char powered[] = "engine.power or engine.power_file";
static const char decaying[] = "engine.power and no engine.power_file";

static const char *const kinds[] = {"nozzle", "cone", NULL};

const tj_param tj_engine_params[] = {
    {"engine.kind", AT(kind), "nozzle",
     "A nozzle adds its gas to the cells near engine.radius; a cone enters at mesh.r_min.",
     TJ_PARAM_CHOICE, .choices = kinds, .needs = powered},
    {"engine.power", AT(power), "0",
     "The starting power in each hemisphere, as measured at infinity; 0 for no engine.",
     TJ_PARAM_REAL, TJ_DIM_POWER, .range = "[0, inf)", .needs = "no engine.power_file"},
    {"engine.decay_time", AT(decay_time), "100 ms", "The power falls by e in this time.",
     TJ_PARAM_REAL, TJ_DIM_TIME, .range = "(0, inf]", .needs = decaying},
    {"engine.duration", AT(duration), "30 ms", "When the engine stops.", TJ_PARAM_REAL, TJ_DIM_TIME,
     .range = "[0, inf]", .needs = decaying},
    {"engine.power_file", AT(power_file), "",
     "A table of t and power in each hemisphere, in place of power, decay_time and duration.",
     TJ_PARAM_PATH, .resumable = true},
    {"engine.eta", AT(eta), "100", "Energy over rest mass: the terminal Lorentz factor.",
     TJ_PARAM_REAL, .range = "(1, 1e5]", .needs = powered},
    {"engine.sigma", AT(sigma), "0",
     "The new gas's magnetic over its fluid energy flux; engine.eta counts both.", TJ_PARAM_REAL,
     .range = "[0, 100]", .needs = powered},
    {"engine.lorentz", AT(lorentz), "5",
     "The Lorentz factor of the new gas, for an observer who stays in place.", TJ_PARAM_REAL,
     .range = "[1, inf)", .needs = powered},
    {"engine.angle", AT(angle), "0.1", "The half-angle of the cone, or the nozzle's width.",
     TJ_PARAM_REAL, TJ_DIM_ANGLE, .range = "(0, 1.5]", .needs = powered},
    {"engine.wing_index", AT(wing_index), "inf",
     "Outside that angle the power falls as theta to minus this; with inf, a nozzle is a Gaussian "
     "and a cone a top hat.",
     TJ_PARAM_REAL, .range = "[2.5, inf]", .needs = powered},
    {"engine.radius", AT(radius), "88",
     "Where the nozzle is centred: the isotropic radius, in every slicing.", TJ_PARAM_REAL,
     TJ_DIM_LENGTH, .range = "(0, inf)",
     .needs = "engine.power or engine.power_file and engine.kind = nozzle"},
    {"engine.tilt", AT(tilt), "0",
     "In 3D, the jet leans this far from the axis, at first towards phi = 0.", TJ_PARAM_REAL,
     TJ_DIM_ANGLE, .range = "[0, pi/2]", .needs = powered},
    {"engine.precession_period", AT(precession_period), "inf",
     "The leaning jet goes round the axis in this time, towards larger phi.", TJ_PARAM_REAL,
     TJ_DIM_TIME, .range = "(0, inf]", .needs = "engine.tilt"},
    {"engine.wobble", AT(wobble), "0", "In 3D, the jet also strays at random, by this angle (rms).",
     TJ_PARAM_REAL, TJ_DIM_ANGLE, .range = "[0, 1]", .needs = powered},
    {"engine.wobble_time", AT(wobble_time), "2 ms",
     "It strays to an unrelated direction in this time.", TJ_PARAM_REAL, TJ_DIM_TIME,
     .range = "(0, inf)", .needs = "engine.wobble"},
    {"engine.seed", AT(seed), "1", "Chooses the wobble.", TJ_PARAM_INT, .range = "[0, inf)",
     .needs = "engine.wobble"},
    {"engine.scalars", AT(scalars), "", "The values of scalars.names in the new gas; by default 0.",
     TJ_PARAM_LIST, .needs = powered},
    {0},
};

tj_engine tj_engine_make(const tj_engine_config *config, const tj_gas *gas) {
    /* eta = h W - Theta / W, which rises with Theta. This iteration contracts by 1 / (h' W^2). */
    const double w = config->lorentz;
    const tj_eos dilute = tj_eos_dilute(gas->eos);
    double thermal = 0;
    for (int i = 0; i < 100; i++) {
        thermal = fmax(
            (tj_engine_fluid_eta(config) + tj_eos_temperature(dilute, 0, thermal) / w) / w - 1, 0);
    }
    return (tj_engine){*config, .magnetic = config->sigma / (1 + config->sigma),
                       .temperature = tj_eos_temperature(dilute, 0, thermal),
                       .carried = tj_with_scalars((tj_prim){.tracer = 1},
                                                  gas->variables->first_scalar, &config->scalars)};
}

bool tj_engine_wanted(const tj_engine_config *config) {
    return config->power > 0 || tj_is_set(config->power_file);
}

bool tj_engine_is(const tj_engine_config *config, tj_engine_kind kind) {
    return tj_engine_wanted(config) && config->kind == kind;
}

double tj_engine_power(const tj_engine *engine, double time, double dt) {
    const tj_engine_config *config = &engine->config;
    if (engine->table.grid.table.rows > 0) {
        return dt > 0 ? tj_power_table_energy(&engine->table, time, time + dt) / dt
                      : tj_power_table_at(&engine->table, time);
    }
    if (config->power == 0 || time >= config->duration) {
        return 0;
    }
    const double decay = dt / config->decay_time;
    return config->power * exp(-time / config->decay_time) *
           (decay > 0 ? -expm1(-decay) / decay : 1);
}
