#include "evolve/engine.h"

#include "mesh/cells.h"
#include "physics/tetrad.h"

#define AT(field) offsetof(tj_engine_config, field)
const tj_param tj_engine_params[] = {
    {"engine.power", AT(power), "0", "The starting power in each hemisphere; 0 for no engine.",
     TJ_PARAM_REAL, TJ_DIM_POWER, .range = "[0, inf)"},
    {"engine.decay_time", AT(decay_time), "100 ms", "The power falls by e in this time.",
     TJ_PARAM_REAL, TJ_DIM_TIME, .range = "(0, inf]"},
    {"engine.duration", AT(duration), "30 ms", "When the engine stops.", TJ_PARAM_REAL, TJ_DIM_TIME,
     .range = "[0, inf]"},
    {"engine.power_file", AT(power_file), "",
     "A table of t and power in each hemisphere, in place of power, decay_time and duration.",
     TJ_PARAM_PATH, .resumable = true},
    {"engine.eta", AT(eta), "100", "Energy over rest mass: the terminal Lorentz factor.",
     TJ_PARAM_REAL, .range = "(1, 1e5]"},
    {"engine.lorentz", AT(lorentz), "5", "The Lorentz factor of the new gas.", TJ_PARAM_REAL,
     .range = "[1, inf)"},
    {"engine.angle", AT(angle), "0.1", "The nozzle's opening angle.", TJ_PARAM_REAL, TJ_DIM_ANGLE,
     .range = "(0, 1.5]"},
    {"engine.radius", AT(radius), "88", "Where the nozzle is centred.", TJ_PARAM_REAL,
     TJ_DIM_LENGTH, .range = "(0, inf)"},
    {0},
};

/* The nozzle's tails are dropped where they hold less than this, far below round-off. */
static const double negligible = 1e-18;

tj_engine tj_engine_make(const tj_engine_config *config, tj_eos eos) {
    /* eta = h W - Theta / W, which rises with Theta. This iteration contracts by 1 / (h' W^2). */
    const double w = config->lorentz;
    double heat = 0;
    for (int i = 0; i < 100; i++) {
        heat = fmax((config->eta + tj_eos_theta(eos, heat) / w) / w - 1, 0);
    }
    return (tj_engine){*config, .momentum = (1 + heat) * sqrt(w * w - 1) / config->eta};
}

bool tj_engine_wanted(const tj_engine_config *config) {
    return config->power > 0 || tj_is_set(config->power_file);
}

double tj_engine_power(const tj_engine *engine, double time, double dt) {
    const tj_engine_config *config = &engine->config;
    if (engine->table.grid.table.rows > 0) {
        return dt > 0 ? tj_power_table_energy(&engine->table, time, time + dt) / dt : 0;
    }
    if (config->power == 0 || time >= config->duration) {
        return 0;
    }
    const double decay = dt / config->decay_time;
    return config->power * exp(-time / config->decay_time) *
           (decay > 0 ? -expm1(-decay) / decay : 1);
}

/* The share of one hemisphere's nozzle between two cosines, both positive. */
static double share_between(double angle, double near, double far) {
    const double sharpness = 1 / (angle * angle);
    return exp((near - 1) * sharpness) * expm1((far - near) * sharpness) / expm1(-sharpness);
}

static double polar_share(double angle, const tj_wedge *wedge) {
    const double top = cos(wedge->lower);
    const double bottom = cos(wedge->upper);
    return share_between(angle, fmax(top, 0), fmax(bottom, 0)) +
           share_between(angle, fmax(-bottom, 0), fmax(-top, 0));
}

static double share_outside(double radius, double r) {
    const double y = 0.5 * tj_square(r / radius);
    return y < 100 ? (1 + y) * exp(-y) : 0;
}

void tj_engine_inject(const tj_engine *engine, const tj_gas *gas, const tj_wedge *wedge,
                      const double *face, int count, double energy, tj_rows cons,
                      double account[TJ_VARIABLES]) {
    const tj_engine_config *config = &engine->config;
    double outside = share_outside(config->radius, face[0]);
    const double share = outside < negligible ? 0 : polar_share(config->angle, wedge);
    if (share * outside < negligible) {
        return;
    }
    const tj_metric_kind kind = gas->spacetime->metric->kind;
    tj_cell_block cells;
    tj_cells_locate(gas, wedge, face, count, &cells);
    for (int i = 0; i < count && share * outside >= negligible; i++) {
        const double beyond = share_outside(config->radius, face[i + 1]);
        const double total = energy * share * (outside - beyond);
        outside = beyond;
        const tj_tetrad e = tj_tetrad_at(kind, &cells.metric, i, TJ_R);
        const tj_vector along = tj_vector_to_frame(kind, e, (tj_vector){1, 0, 0});
        const tj_vector s = tj_covector_from_frame(
            kind, e, tj_scaled(along, total * engine->momentum / sqrt(tj_dot(along, along))));
        const double mass = total / config->eta;
        const double r = cells.radius[i];
        const tj_cons added = {
            {mass, s.n, s.t * r, s.phi * r * wedge->mean_sin, total - mass, mass}};
        for (int v = 0; v < TJ_VARIABLES; v++) {
            cons.q[v][i] += added.q[v];
            account[v] += added.q[v];
        }
    }
}
