#include "sources/engine.h"

#include "mesh/cells.h"
#include "physics/tetrad.h"
#include "sources/nozzle.h"

#define AT(field) offsetof(tj_engine_config, field)

static const char powered[] = "engine.power or engine.power_file";
static const char decaying[] = "engine.power and no engine.power_file";

const tj_param tj_engine_params[] = {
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
    {"engine.lorentz", AT(lorentz), "5",
     "The Lorentz factor of the new gas, for an observer who stays in place.", TJ_PARAM_REAL,
     .range = "[1, inf)", .needs = powered},
    {"engine.angle", AT(angle), "0.1", "The nozzle's opening angle.", TJ_PARAM_REAL, TJ_DIM_ANGLE,
     .range = "(0, 1.5]", .needs = powered},
    {"engine.wing_index", AT(wing_index), "inf",
     "Outside that angle the nozzle falls as theta to minus this power; inf makes it a Gaussian.",
     TJ_PARAM_REAL, .range = "[2.5, inf]", .needs = powered},
    {"engine.radius", AT(radius), "88",
     "Where the nozzle is centred: the isotropic radius, in every slicing.", TJ_PARAM_REAL,
     TJ_DIM_LENGTH, .range = "(0, inf)", .needs = powered},
    {"engine.tilt", AT(tilt), "0",
     "In 3D, the nozzle leans this far from the axis, at first towards phi = 0.", TJ_PARAM_REAL,
     TJ_DIM_ANGLE, .range = "[0, pi/2]", .needs = powered},
    {"engine.precession_period", AT(precession_period), "inf",
     "The leaning nozzle goes round the axis in this time, towards larger phi.", TJ_PARAM_REAL,
     TJ_DIM_TIME, .range = "(0, inf]", .needs = "engine.tilt"},
    {"engine.wobble", AT(wobble), "0",
     "In 3D, the nozzle also strays at random, by this angle (rms).", TJ_PARAM_REAL, TJ_DIM_ANGLE,
     .range = "[0, 1]", .needs = powered},
    {"engine.wobble_time", AT(wobble_time), "2 ms",
     "It strays to an unrelated direction in this time.", TJ_PARAM_REAL, TJ_DIM_TIME,
     .range = "(0, inf)", .needs = "engine.wobble"},
    {"engine.seed", AT(seed), "1", "Chooses the wobble.", TJ_PARAM_INT, .range = "[0, inf)",
     .needs = "engine.wobble"},
    {"engine.scalars", AT(scalars), "", "The values of scalars.names in the new gas; by default 0.",
     TJ_PARAM_LIST, .needs = powered},
    {0},
};

/* Nothing is added so near to the horizon that the static observer's lapse is below this. */
static const double least_lapse = 0.01;

tj_engine tj_engine_make(const tj_engine_config *config, tj_eos eos) {
    /* eta = h W - Theta / W, which rises with Theta. This iteration contracts by 1 / (h' W^2). */
    const double w = config->lorentz;
    const tj_eos dilute = tj_eos_dilute(eos);
    double thermal = 0;
    for (int i = 0; i < 100; i++) {
        thermal = fmax((config->eta + tj_eos_temperature(dilute, 0, thermal) / w) / w - 1, 0);
    }
    return (tj_engine){*config, .temperature = tj_eos_temperature(dilute, 0, thermal),
                       .carried = tj_with_scalars((tj_prim){.tracer = 1}, &config->scalars)};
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

/* The faces' isotropic radii, where the slicing has a shift and so a radius of its own. Inside the
 * horizon it is the horizon's. */
static void find_isotropic_radii(const tj_spacetime *spacetime, const double *face, int count,
                                 double *radius) {
    const double mass = spacetime->mass;
    const double gap = mass * sqrt(1 - tj_square(spacetime->config.spin));
    const bool conformal = spacetime->metric->kind == TJ_CONFORMAL;
    for (int start = 0; start < count; start += TJ_LANES) {
        tj_metric_block equator;
        tj_spacetime_sample(spacetime, TJ_LANES, face + start, (tj_angle){1, 0}, &equator);
        for (int i = 0; i < TJ_LANES; i++) {
            const double stretch = conformal ? equator.psi2[i] : sqrt(equator.gamma[TJ_TT][i]);
            const double height = tj_max(face[start + i] * stretch - mass, gap);
            radius[start + i] = 0.5 * (height + sqrt((height - gap) * (height + gap)));
        }
    }
}

/* A block of cells, as their static observers see the new gas. */
typedef struct {
    TJ_ALIGNED double outside[TJ_BLOCK + TJ_LANES]; /* the share of the nozzle beyond each face */
    double speed[TJ_BLOCK];                      /* the observer's own, for the normal observer */
    double boost[TJ_BLOCK];                      /* its Lorentz factor; 0 where nothing is added */
    double stretch[TJ_BLOCK];                    /* proper length along r, for unit dr */
    double energy[TJ_BLOCK], momentum[TJ_BLOCK]; /* for unit rest mass */
} nozzle;

TJ_INLINE void place_observers(tj_metric_kind kind, int count, double eta,
                               const tj_cell_block *cells, nozzle *at) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const tj_tetrad e = tj_tetrad_at(kind, &cells->metric, i, TJ_R);
        const double speed = tj_tetrad_face_speed(e, 0);
        const double lapse2 = tj_square(e.lapse) * (1 - speed * speed);
        const double blueshift = 1 / sqrt(tj_max(lapse2, tj_square(least_lapse)));
        at->speed[i] = speed;
        at->boost[i] = lapse2 > tj_square(least_lapse) ? e.lapse * blueshift : 0;
        at->stretch[i] = e.nn;
        at->energy[i] = eta * blueshift;
    }
}

/* Newton's method for energy = h W - Theta / W, which is nearly linear in Theta. */
TJ_INLINE void find_momenta(tj_eos eos, int count, const tj_engine *engine, nozzle *at) {
    const double w = engine->config.lorentz;
    const double per_w = 1 / w;
    const double u = sqrt(w * w - 1);
    const double far = engine->temperature;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        double temperature = far;
        TJ_UNROLLED for (int iteration = 0; iteration < 3; iteration++) {
            const tj_enthalpy h = tj_eos_specific(tj_eos_dilute(eos), 0, temperature);
            temperature +=
                (at->energy[i] - (1 + h.thermal) * w + temperature * per_w) / (h.slope * w - per_w);
        }
        at->momentum[i] = (at->energy[i] + temperature * per_w) * per_w * u;
    }
}

static void deposit(const nozzle *from, int count, double whole_mass, double eta, tj_rows cons,
                    double *tau, tj_ledger *ledger) {
    TJ_ALIGNED double mass[TJ_BLOCK];
    TJ_ALIGNED double momentum[TJ_BLOCK];
    const int padded = tj_padded(count);
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        const double share = tj_max(from->outside[i] - from->outside[i + 1], 0);
        mass[i] = from->boost[i] > 0 ? whole_mass * share : 0;
        const double boosted = mass[i] * from->boost[i];
        momentum[i] =
            boosted * (from->momentum[i] + from->speed[i] * from->energy[i]) * from->stretch[i];
        tau[i] = boosted * (from->energy[i] + from->speed[i] * from->momentum[i]) - mass[i];
        cons.q[TJ_MASS][i] += mass[i];
        cons.q[TJ_TRACER_MASS][i] += mass[i];
        cons.q[TJ_S_R][i] += momentum[i];
        cons.q[TJ_TAU][i] += tau[i];
    }
    double *account = ledger->account[TJ_ACCOUNT_ENGINE];
    const double added = tj_block_sum(mass, count);
    account[TJ_MASS] += added;
    account[TJ_TRACER_MASS] += added;
    account[TJ_S_R] += tj_block_sum(momentum, count);
    account[TJ_TAU] += added * (eta - 1);
    ledger->account[TJ_ACCOUNT_GRAVITY][TJ_TAU] += tj_block_sum(tau, count) - added * (eta - 1);
}

bool tj_engine_inject(const tj_engine *engine, const tj_gas *gas, const tj_wedge *wedge,
                      const double *face, int count, double energy, tj_rows cons, double *gained,
                      tj_ledger *ledger) {
    const tj_engine_config *config = &engine->config;
    const tj_metric_kind kind = gas->spacetime->metric->kind;
    const double per_radius = 1 / config->radius;
    /* No slicing's radius exceeds the isotropic one by more than this. */
    const double least = tj_max(face[0] - 2 * gas->spacetime->mass, 0);
    if (0.5 * tj_square(least * per_radius) > TJ_NOZZLE_CUTOFF) {
        return false;
    }
    const int padded = tj_padded(count);
    tj_cell_block cells;
    nozzle from;
    tj_cells_locate(gas, wedge, face, count, &cells);
    TJ_FOR_METRIC(kind, place_observers, padded, config->eta, &cells, &from);
    TJ_FOR_EOS(gas->eos, find_momenta, padded, engine, &from);
    TJ_ALIGNED double isotropic[TJ_BLOCK + TJ_LANES];
    const double *radius = face;
    if (from.speed[0] != 0) {
        find_isotropic_radii(gas->spacetime, face, padded + TJ_LANES, isotropic);
        radius = isotropic;
    }
#pragma omp simd
    for (int i = 0; i < padded + TJ_LANES; i++) {
        from.outside[i] = share_outside(per_radius, radius[i]);
    }
    deposit(&from, count, energy / config->eta, config->eta, cons, gained, ledger);
    return true;
}
