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

/* The nozzle's tails are dropped beyond this many e-foldings, where they are below round-off. */
static const double cutoff = 40;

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

/* (1 + y) exp(-y) with y = (r / radius)^2 / 2. The exponential is a series squared eight times,
 * which vectorises where the library's does not, and is good to 1e-13. */
TJ_INLINE double share_outside(double per_radius, double r) {
    const double y = tj_min(0.5 * tj_square(r * per_radius), 64);
    double power = 1;
    TJ_UNROLLED for (int term = 12; term > 0; term--) {
        power = 1 - power * y * (1.0 / (256 * term));
    }
    TJ_UNROLLED for (int squaring = 0; squaring < 8; squaring++) {
        power *= power;
    }
    return (1 + y) * power;
}

typedef struct {
    double energy; /* of the whole track */
    double momentum, per_eta;
    const double *outside;
} nozzle;

TJ_INLINE void inject_at(tj_metric_kind kind, nozzle from, const tj_cell_block *cells,
                         tj_block *added, int i) {
    const double energy = from.energy * tj_max(from.outside[i] - from.outside[i + 1], 0);
    const tj_tetrad e = tj_tetrad_at(kind, &cells->metric, i, TJ_R);
    const tj_vector along = tj_vector_to_frame(kind, e, (tj_vector){1, 0, 0});
    const tj_vector s = tj_covector_from_frame(
        kind, e, tj_scaled(along, energy * from.momentum / sqrt(tj_dot(along, along))));
    added->q[TJ_MASS][i] = added->q[TJ_TRACER_MASS][i] = energy * from.per_eta;
    added->q[TJ_S_R][i] = s.n;
    added->q[TJ_S_THETA][i] = s.t * cells->radius[i];
    added->q[TJ_S_PHI][i] = s.phi * cells->radius[i] * cells->mean_sin;
    added->q[TJ_TAU][i] = energy * (1 - from.per_eta);
}

TJ_INLINE void inject(tj_metric_kind kind, int count, nozzle from, const tj_cell_block *cells,
                      tj_block *added) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        inject_at(kind, from, cells, added, i);
    }
}

void tj_engine_inject(const tj_engine *engine, const tj_gas *gas, const tj_wedge *wedge,
                      const double *face, int count, double energy, tj_rows cons,
                      double account[TJ_VARIABLES]) {
    const tj_engine_config *config = &engine->config;
    const double per_radius = 1 / config->radius;
    if (0.5 * tj_square(face[0] * per_radius) > cutoff) {
        return;
    }
    const double share = polar_share(config->angle, wedge);
    if (share < exp(-cutoff)) {
        return;
    }
    const int padded = tj_padded(count);
    TJ_ALIGNED double outside[TJ_BLOCK + TJ_LANES];
#pragma omp simd
    for (int i = 0; i < padded + TJ_LANES; i++) {
        outside[i] = share_outside(per_radius, face[i]);
    }
    tj_cell_block cells;
    tj_block added;
    tj_cells_locate(gas, wedge, face, count, &cells);
    const nozzle from = {energy * share, engine->momentum, 1 / config->eta, outside};
    TJ_FOR_METRIC(gas->spacetime->metric->kind, inject, padded, from, &cells, &added);
    for (int v = 0; v < TJ_VARIABLES; v++) {
        account[v] += tj_block_sum(added.q[v], count);
#pragma omp simd
        for (int i = 0; i < padded; i++) {
            cons.q[v][i] += added.q[v][i];
        }
    }
}
