#include "radiation/synchrotron/synchrotron.h"

#include <math.h>

#include "base/power.h"
#include "base/units.h"

/* CODATA 2018, in Gaussian units. */
#define ELECTRON_MASS 9.1093837015e-28
#define ELECTRON_CHARGE 4.80320471e-10
#define THOMSON_AREA 6.6524587321e-25
#define MOMENTUM (ELECTRON_MASS * TJ_CGS_LIGHT_SPEED)
#define REST_ENERGY (MOMENTUM * TJ_CGS_LIGHT_SPEED)

/* Light stops falling this many octaves past the frequency of gamma_max, at e^-64. A flux of 0
 * would pass for a time that the run does not cover. */
static const double falling_octaves = 6;

/* The logarithms of what sets one layer's spectrum. */
typedef struct {
    double field;
    double gamma;     /* gamma_m */
    double power;     /* sqrt(3) q^3 B / m c^2 for each radiating electron in a volume */
    double frequency; /* over that of gamma_m */
    double cooling;   /* gamma_m / gamma_c, of its oldest electrons */
    double shell;     /* that halfway through the shell */
    double span;      /* gamma_max / gamma_m, if there is a gamma_max */
} plasma;

/* The Compton parameter obeys Y (1 + Y) = (epsilon_e / epsilon_B) min(1, cooling^(p - 2)), where
 * the cooling includes the factor 1 + Y (Sari & Esin 2001). */
TJ_INLINE double solve_boost(double p, double ratio, double cooling, double log_boost) {
    enum { ITERATIONS = 30 };
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
        const double radiated = tj_exp2((p - 2) * tj_min(log_boost + cooling, 0));
        const double next = tj_log2(0.5 + sqrt(0.25 + ratio * radiated));
        if (next == log_boost) {
            break;
        }
        log_boost = next;
    }
    return log_boost;
}

static void tabulate_boost(tj_synchrotron *physics) {
    double log_boost = 0;
    for (int k = 2 * TJ_COMPTON_OCTAVES + 1; k >= 0; k--) {
        log_boost = physics->log_boost[k] =
            solve_boost(physics->p, physics->ratio, -0.5 * k, log_boost);
    }
}

static void fill_tables(tj_synchrotron *physics, tj_process process) {
    if (physics->limited) {
        tj_electron_end_fill(&physics->tables[process], &physics->ends[process], process,
                             physics->p);
    } else {
        tj_electron_table_fill(&physics->tables[process], process, physics->p);
    }
}

void tj_synchrotron_absorb(tj_synchrotron *physics) {
    if (!physics->absorbs) {
        fill_tables(physics, TJ_ABSORPTION);
        physics->absorbs = true;
    }
}

void tj_synchrotron_init(tj_synchrotron *physics, const tj_radiation_config *config,
                         tj_shock_kind shock) {
    const tj_microphysics *micro = &config->physics[shock];
    const double p = micro->p;
    physics->model = config->model;
    physics->p = p;
    physics->log_xi = log2(micro->xi);
    physics->log_density_scale = log2(config->density_scale);
    physics->log_length_scale = log2(config->energy_scale / config->density_scale) / 3;
    physics->log_field = 0.5 * log2(8 * TJ_PI * micro->epsilon_b * config->density_scale);
    physics->limited = tj_has_gamma_max(micro);
    const double of_mean = physics->limited ? 1 : (p - 2) / (p - 1);
    physics->log_gamma = log2(of_mean * micro->epsilon_e / (micro->xi * REST_ENERGY));
    physics->log_cooling = log2(4 * THOMSON_AREA / (3 * MOMENTUM) * micro->epsilon_b) +
                           physics->log_density_scale + physics->log_length_scale;
    physics->log_epsilon_b = log2(micro->epsilon_b);
    physics->ratio = micro->epsilon_e / micro->epsilon_b;
    physics->compton = config->inverse_compton;
    physics->absorbs = false;
    if (physics->limited) {
        tj_cutoff_init(&physics->cutoff, micro);
    } else if (physics->compton) {
        tabulate_boost(physics);
    }
    if (physics->model == TJ_MODEL_FULL) {
        fill_tables(physics, TJ_EMISSION);
    }
}

void tj_synchrotron_magnetise(const tj_synchrotron *physics, tj_layer_block *layers, int count) {
    double(*at)[TJ_BLOCK] = layers->at;
    double(*by)[TJ_BLOCK] = layers->by;
    const double share = physics->log_epsilon_b;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double age = by[TJ_BY_LOG_AGE][i] - share;
        const double oldest = tj_max(at[TJ_AT_LOG_AGE][i], age);
        const double youngest =
            tj_max(at[TJ_AT_LOG_AGE][i] + at[TJ_AT_LOG_YOUTH][i], age + by[TJ_BY_LOG_YOUTH][i]);
        layers->excess[i] = tj_max(by[TJ_BY_LOG_ENERGY][i] - share - at[TJ_AT_LOG_HEAT][i], 0);
        at[TJ_AT_LOG_AGE][i] = oldest;
        at[TJ_AT_LOG_YOUTH][i] = youngest - oldest;
        at[TJ_AT_PER_AGE][i] = 1 / (1 - tj_exp2(youngest - oldest));
        at[TJ_AT_LOG_SHELL][i] = tj_max(at[TJ_AT_LOG_SHELL][i], by[TJ_BY_LOG_SHELL][i] - share);
    }
}

/* `limited` is that of `physics`. It is a constant in loops, which are then compiled for each. */
TJ_INLINE plasma plasma_of(const tj_synchrotron *physics, bool limited,
                           const tj_layer_block *layers, int i, double excess, double frequency) {
    const double density = layers->at[TJ_AT_LOG_DENSITY][i];
    const double heat = layers->at[TJ_AT_LOG_HEAT][i];
    const double field = physics->log_field + 0.5 * (heat + excess);
    /* Where the energy is too little to make all the accelerated electrons relativistic (the deep
     * Newtonian regime), the distribution starts at gamma = 1 and holds fewer of them. */
    const double wanted = physics->log_gamma + heat - density;
    const double accelerated = physics->log_xi + physics->log_density_scale + density;
    const tj_energy_range range =
        limited ? tj_cutoff_range(&physics->cutoff, wanted) : (tj_energy_range){0, 0};
    const double gamma = limited ? physics->cutoff.log_gamma_max - range.span : tj_max(wanted, 0);
    const double electrons =
        limited ? accelerated + range.log_weight : accelerated + wanted - gamma;
    const double charge = ELECTRON_CHARGE;
    const double scaled = frequency - field - 2 * gamma - log2(3 * charge / (4 * TJ_PI * MOMENTUM));
    return (plasma){
        .field = field,
        .gamma = gamma,
        .power = electrons + field + log2(sqrt(3) * charge * charge * charge / REST_ENERGY),
        .frequency = limited ? tj_min(scaled, 2 * range.span + falling_octaves) : scaled,
        .cooling = physics->log_cooling + gamma + layers->at[TJ_AT_LOG_AGE][i],
        .shell = physics->log_cooling + physics->log_gamma + gamma - wanted +
                 layers->at[TJ_AT_LOG_SHELL][i],
        .span = range.span};
}

TJ_INLINE double boost_of(const tj_synchrotron *physics, bool limited, double shell, double span,
                          double excess) {
    if (limited) {
        return tj_cutoff_boost(&physics->cutoff, span, shell, excess);
    }
    const double place = 2 * tj_min(tj_max(-shell, 0), TJ_COMPTON_OCTAVES);
    const int k = (int)place;
    const double boost =
        physics->log_boost[k] + (place - k) * (physics->log_boost[k + 1] - physics->log_boost[k]);
    if (excess == 0) {
        return boost;
    }
    /* As a factor on the table's value, so that the light has no jump where the excess begins. */
    const double usual = solve_boost(physics->p, physics->ratio, shell, boost);
    const double own = solve_boost(physics->p, physics->ratio * tj_exp2(-excess), shell, boost);
    return usual > 0 ? boost * own / usual : 0;
}

/* What turns an entry of the second table into absorption, where the first gives power. */
TJ_INLINE double absorption_unit(const plasma *gas, double frequency) {
    return -log2(8 * TJ_PI * ELECTRON_MASS) - 2 * frequency - gas->gamma;
}

/* The broken power law of Sari, Piran & Narayan (1998), with one cooling time t / W for all. It is
 * concave, so it is the lowest of its three lines. A gamma_max cuts it off exponentially. */
TJ_INLINE void emit_simple(const tj_synchrotron *physics, bool limited,
                           const tj_layer_block *layers, int count, const double *frequency,
                           double *power, double *absorption) {
    const double p = physics->p;
    const double rate =
        log2(THOMSON_AREA / (6 * TJ_PI * MOMENTUM) * TJ_UNIT_TIME) + physics->log_length_scale;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const plasma gas = plasma_of(physics, limited, layers, i, 0, frequency[i]);
        const double lorentz = layers->at[TJ_AT_SLACK][i] + layers->at[TJ_AT_U_R][i];
        const double age = layers->at[TJ_AT_TIME][i] / lorentz;
        const double cooled = -2 * (rate + 2 * gas.field + tj_log2(age) + gas.gamma);
        const double lower = tj_min(cooled, 0);
        const double upper = tj_max(cooled, 0);
        const double slope = cooled > 0 ? 0.5 * (1 - p) : -0.5;
        const double rising = (gas.frequency - lower) * (1.0 / 3);
        const double middle = (gas.frequency - lower) * slope;
        const double falling = (upper - lower) * slope - 0.5 * p * (gas.frequency - upper);
        const double cut = limited ? tj_exp2(gas.frequency - 2 * gas.span) * M_LOG2E : 0;
        power[i] =
            0.5 * (p - 1) * tj_exp2(gas.power + tj_min(rising, tj_min(middle, falling)) - cut);
        absorption[i] = 0;
    }
}

void tj_synchrotron_look_up(const tj_synchrotron *physics, tj_process process, int count,
                            const double *frequency, const double *cooling, const double *span,
                            double *value) {
    const tj_electron_table *table = &physics->tables[process];
    if (physics->limited) {
        tj_electrons_within(table, &physics->ends[process], count, frequency, cooling, span, value);
    } else {
        tj_electrons_at_each(table, count, frequency, cooling, value);
    }
}

TJ_INLINE void emit_full(const tj_synchrotron *physics, bool limited, const tj_layer_block *layers,
                         int count, const double *frequency, tj_plasma *gas) {
    static const double none[TJ_BLOCK];
    const double *excess = layers->magnetised ? layers->excess : none;
    TJ_ALIGNED double shell[TJ_BLOCK];
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const plasma own = plasma_of(physics, limited, layers, i, excess[i], frequency[i]);
        gas->frequency[i] = own.frequency;
        gas->oldest[i] = own.cooling;
        gas->span[i] = own.span;
        gas->to_power[i] = own.power;
        gas->to_absorption[i] = absorption_unit(&own, frequency[i]);
        shell[i] = own.shell;
    }
    for (int i = 0; physics->compton && i < count; i++) {
        gas->oldest[i] += boost_of(physics, limited, shell[i], gas->span[i], excess[i]);
    }
    for (int i = 0; i < count; i++) {
        gas->youngest[i] = gas->oldest[i] + layers->at[TJ_AT_LOG_YOUTH][i];
    }
    TJ_ALIGNED double all[TJ_BLOCK];
    TJ_ALIGNED double younger[TJ_BLOCK];
    tj_synchrotron_look_up(physics, TJ_EMISSION, count, gas->frequency, gas->oldest, gas->span,
                           all);
    tj_synchrotron_look_up(physics, TJ_EMISSION, count, gas->frequency, gas->youngest, gas->span,
                           younger);
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double unit = gas->to_power[i] - gas->oldest[i];
        const double difference = tj_exp2(unit + all[i]) - tj_exp2(unit + younger[i]);
        gas->to_power[i] = unit;
        gas->power[i] = tj_max(difference, 0) * layers->at[TJ_AT_PER_AGE][i];
        /* By Kirchhoff's law, at the temperature of the electrons that make this light. */
        const double temperature = tj_max(0.5 * gas->frequency[i], -tj_max(gas->oldest[i], 0));
        gas->absorption[i] = 3 * gas->power[i] * tj_exp2(gas->to_absorption[i] - temperature);
    }
}

TJ_INLINE void emit(const tj_synchrotron *physics, bool limited, const tj_layer_block *layers,
                    int count, const double *frequency, tj_plasma *gas) {
    if (physics->model == TJ_MODEL_SIMPLE) {
        emit_simple(physics, limited, layers, count, frequency, gas->power, gas->absorption);
    } else {
        emit_full(physics, limited, layers, count, frequency, gas);
    }
}

void tj_synchrotron_emit(const tj_synchrotron *physics, const tj_layer_block *layers, int count,
                         const double *frequency, tj_plasma *gas) {
    if (physics->limited) {
        emit(physics, true, layers, count, frequency, gas);
    } else {
        emit(physics, false, layers, count, frequency, gas);
    }
}
