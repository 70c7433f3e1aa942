#include "physics/cell.h"

#include "physics/cold.h"
#include "physics/floors.h"
#include "physics/temperature.h"
#include "physics/tetrad.h"

/* Newton's method squares the error, so a step this small leaves only round-off. */
static const double newton_tolerance = 1e-8;
enum { NEWTON_ITERATIONS = 6 };

typedef struct {
    TJ_ALIGNED double density[TJ_BLOCK]; /* D */
    double s[TJ_DIMENSIONS][TJ_BLOCK];   /* S^{i} / D = h W v^{i} */
    double s2[TJ_BLOCK];
    double excess[TJ_BLOCK];  /* as in temperature.h */
    double margin[TJ_BLOCK];  /* positive unless the state is unphysical */
    double coolest[TJ_BLOCK]; /* the Theta below which the gas is cold */
    double cold[TJ_BLOCK];    /* 1 where it is */
    double temperature[TJ_BLOCK];
    double thermal[TJ_BLOCK];   /* h - 1; not kept up in a perfect gas */
    double unsettled[TJ_BLOCK]; /* 0 where Newton's method has converged, else 1 */
} unknowns;

tj_cons tj_cell_conserve(const tj_gas *gas, const tj_cell_block *cells, int i, tj_prim prim) {
    const tj_metric_kind kind = gas->spacetime->metric->kind;
    const tj_tetrad e = tj_tetrad_at(kind, &cells->metric, i, TJ_R);
    const tj_vector u = tj_velocity_to_frame(kind, e, prim.u);
    const double u2 = tj_dot(u, u);
    const double lorentz = sqrt(1 + u2);
    const double thermal = tj_eos_enthalpy(gas->eos, prim.rho, prim.pressure).thermal;
    const double volume = cells->volume[i] * tj_tetrad_volume(e);
    const double mass = prim.rho * lorentz * volume;
    const tj_vector s =
        tj_covector_from_frame(kind, e, tj_scaled(u, (prim.rho + thermal) * lorentz * volume));
    tj_cons cons = {{mass, s.n, s.t * cells->radius[i], s.phi * cells->radius[i] * cells->mean_sin,
                     tj_eos_tau(prim.rho, prim.pressure, thermal, u2, lorentz) * volume}};
    for (int v = TJ_FIRST_CARRIED; v < gas->variables->count; v++) {
        cons.q[v] = mass * prim.q[v];
    }
    return cons;
}

TJ_INLINE void find_adiabats(tj_eos eos, int count, const double *mass, const double *rho,
                             const double *pressure, double *adiabat) {
    TJ_ALIGNED double beta[TJ_BLOCK]; /* apart, since short loops overlap more of their work */
#pragma omp simd
    for (int i = 0; i < count; i++) {
        beta[i] = tj_eos_enthalpy(eos, rho[i], pressure[i]).beta;
    }
#pragma omp simd
    for (int i = 0; i < count; i++) {
        adiabat[i] = mass[i] * tj_eos_adiabat(eos, rho[i], pressure[i], beta[i]) / rho[i];
    }
}

void tj_cell_adiabats(tj_eos eos, int count, const double *mass, const double *rho,
                      const double *pressure, double *adiabat) {
    if (eos.exact_adiabat) {
        TJ_FOR_ADIABAT(true, eos, find_adiabats, count, mass, rho, pressure, adiabat);
    } else {
        TJ_FOR_EOS(eos, find_adiabats, count, mass, rho, pressure, adiabat);
    }
}

bool tj_cells_are_warm(int count, const double *rho, const double *pressure) {
    const double coolest = 1.01 * TJ_COLD_WARMEST; /* clear of round-off */
    int64_t cold = 0;
    for (int64_t i = 0; i < tj_padded(count); i++) {
        cold |= (pressure[i] < coolest * rho[i]) & (i < count);
    }
    return cold == 0;
}

typedef struct {
    tj_rows old, cons, prim;
    const tj_cold_block *cold;
    double per_mean_sin;
    double temperature_floor;
    double excess_per_temperature, temperature_per_excess; /* in cold gas */
} inputs;

TJ_INLINE void pose_at(tj_metric_kind kind, inputs in, const tj_cell_block *cells, unknowns *x,
                       int i) {
    const tj_tetrad e = tj_tetrad_at(kind, &cells->metric, i, TJ_R);
    const tj_specific_totals own = tj_cell_specific(kind, e, cells, in.cons, in.per_mean_sin, i);
    const tj_vector s = tj_vector_from_frame(kind, e, own.s);
    const double s2 = tj_dot(own.s, own.s);
    const double energy = own.energy;
    const double excess = energy * (2 + energy) - s2;
    const double error = tj_min(in.cold->spread[i] + TJ_COLD_DRIFT * tj_min(s2, 1),
                                TJ_COLD_WARMEST * in.excess_per_temperature);
    const double lowest = in.excess_per_temperature * in.temperature_floor;
    x->density[i] = own.density;
    x->s[TJ_R][i] = s.n;
    x->s[TJ_THETA][i] = s.t;
    x->s[TJ_PHI][i] = s.phi;
    x->s2[i] = s2;
    x->excess[i] = tj_max(lowest, excess);
    const double nan_if_broken = 0 * (excess + tj_cell_carry(in.cons, in.prim, own.per_mass, i));
    x->margin[i] = tj_min(tj_min(own.density, 1 + energy), excess + error + lowest) + nan_if_broken;
    x->temperature[i] = in.old.q[TJ_PRESSURE][i] / in.old.q[TJ_RHO][i];
    x->coolest[i] = error * in.temperature_per_excess;
    x->cold[i] = x->temperature[i] < x->coolest[i] ? 1 : 0;
}

TJ_INLINE void pose(tj_metric_kind kind, int count, inputs in, const tj_cell_block *cells,
                    unknowns *x) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        pose_at(kind, in, cells, x, i);
    }
}

TJ_INLINE double thermal_at(tj_eos eos, const unknowns *x, int i) {
    return tj_eos_is_perfect(eos) ? tj_eos_specific(eos, x->density[i], x->temperature[i]).thermal
                                  : x->thermal[i];
}

TJ_INLINE void guess_thermal(tj_eos eos, int count, const double *rho, unknowns *x) {
    if (tj_eos_is_perfect(eos)) {
        return;
    }
#pragma omp simd
    for (int i = 0; i < count; i++) {
        x->thermal[i] = tj_eos_specific(eos, rho[i], x->temperature[i]).thermal;
    }
}

/* For a cell that was cold, the excess that recovery is to match, from the Theta of its entropy. */
TJ_INLINE void keep_entropy_at(tj_eos eos, inputs in, double rho, double temperature, unknowns *x,
                               int i) {
    const double thermal = tj_eos_specific(eos, rho, temperature).thermal;
    const double kept = tj_temperature_excess(thermal, temperature, x->s2[i]);
    const double heated = x->excess[i] - TJ_COLD_HIDDEN * in.cold->spread[i];
    const bool cold = tj_max(temperature, x->temperature[i]) < x->coolest[i];
    x->excess[i] = cold ? tj_max(kept, heated) : x->excess[i];
    x->temperature[i] = cold ? temperature : x->temperature[i];
    if (!tj_eos_is_perfect(eos)) {
        x->thermal[i] = cold ? thermal : x->thermal[i];
    }
    x->cold[i] = cold && kept > heated ? 1 : 0;
}

TJ_INLINE void keep_entropy(tj_eos eos, int count, inputs in, unknowns *x) {
    TJ_ALIGNED double rho[TJ_BLOCK];
    TJ_ALIGNED double adiabat[TJ_BLOCK];
    TJ_ALIGNED double temperature[TJ_BLOCK];
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double h = 1 + thermal_at(eos, x, i);
        rho[i] = x->density[i] * h / sqrt(h * h + x->s2[i]);
        adiabat[i] = tj_max(in.cold->adiabat[i] * rho[i] / in.cons.q[TJ_MASS][i], 0);
    }
    tj_eos_adiabat_temperatures(eos, count, rho, adiabat, temperature);
#pragma omp simd
    for (int i = 0; i < count; i++) {
        keep_entropy_at(eos, in, rho[i], tj_max(temperature[i], in.temperature_floor), x, i);
    }
}

/* With radiation Theta / (h - 1) changes slowly, and a step that takes it as fixed costs little. */
TJ_INLINE void approach(int count, unknowns *x) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double ratio = x->temperature[i] / x->thermal[i];
        const tj_candidate gas = {x->thermal[i], x->temperature[i], 1, ratio};
        const double step = tj_temperature_newton(gas, x->s2[i], x->excess[i]).step;
        x->thermal[i] = tj_max(gas.thermal + step, 0.1 * gas.thermal);
        x->temperature[i] = ratio * x->thermal[i];
    }
}

TJ_INLINE void iterate_at(tj_eos eos, double coldest, unknowns *x, int i) {
    double *unknown = tj_eos_is_perfect(eos) ? x->temperature : x->thermal;
    const tj_candidate gas = tj_candidate_at(eos, x->density[i], x->s2[i], unknown[i]);
    const double step = tj_temperature_newton(gas, x->s2[i], x->excess[i]).step;
    const double next = tj_max(unknown[i] + step, 0);
    unknown[i] = next;
    if (!tj_eos_is_perfect(eos)) {
        x->temperature[i] = tj_max(gas.temperature + gas.d_temperature * step, coldest);
    }
    x->unsettled[i] = fabs(step) < newton_tolerance * next ? 0 : 1;
}

/* Sets a cell's primitive variables from its Theta, and returns W. */
TJ_INLINE double conclude_at(tj_eos eos, const unknowns *x, tj_rows prim, int i) {
    const double h = 1 + thermal_at(eos, x, i);
    const double z = sqrt(h * h + x->s2[i]);
    const double reciprocal = 1 / (h * z);
    const double per_h = z * reciprocal;
    const double rho = x->density[i] * h * h * reciprocal;
    prim.q[TJ_RHO][i] = rho;
    prim.q[TJ_PRESSURE][i] = rho * x->temperature[i];
    prim.q[TJ_U_R][i] = x->s[TJ_R][i] * per_h;
    prim.q[TJ_U_THETA][i] = x->s[TJ_THETA][i] * per_h;
    prim.q[TJ_U_PHI][i] = x->s[TJ_PHI][i] * per_h;
    return z * per_h;
}

/* The fast path. It leaves `unsettled` set in the cells that need more, and counts them. */
TJ_INLINE int solve(tj_eos eos, int count, tj_floors floors, tj_rows prim, unknowns *x) {
    const int padded = tj_padded(count);
    /* Cold gas is at its root already. */
    if (!tj_eos_is_perfect(eos) && tj_block_sum(x->cold, count) < count) {
        approach(padded, x);
        approach(padded, x);
    }
    for (int iteration = 0; iteration < NEWTON_ITERATIONS; iteration++) {
#pragma omp simd
        for (int i = 0; i < padded; i++) {
            iterate_at(eos, floors.temperature, x, i);
        }
        if (tj_block_sum(x->unsettled, count) == 0) {
            break;
        }
    }
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        const double lorentz = conclude_at(eos, x, prim, i);
        const double room = tj_min(floors.lorentz - lorentz, prim.q[TJ_RHO][i] - floors.rho);
        x->unsettled[i] = tj_min(room, x->margin[i]) > 0 ? x->unsettled[i] : 1;
    }
    return (int)tj_block_sum(x->unsettled, count);
}

/* For a cell whose energy is too little for its momentum. It slows to what it can afford. Making up
 * the energy instead would let near-empty cells gain speed without end. */
static void afford_momentum(const tj_recovering *block, unknowns *x, int i) {
    const double energy = block->cons.q[TJ_TAU][i] / block->cons.q[TJ_MASS][i];
    const tj_gas_state kept = tj_floors_former_warmth(block, i, x->density[i] / sqrt(1 + x->s2[i]));
    x->temperature[i] = kept.temperature;
    x->thermal[i] = tj_eos_specific(block->gas->eos, kept.rho, kept.temperature).thermal;
    const double affordable = (energy > 0 ? energy * (2 + energy) : 0) -
                              tj_temperature_excess(x->thermal[i], x->temperature[i], x->s2[i]);
    const double share = x->s2[i] > 0 ? tj_min(tj_max(affordable, 0) / x->s2[i], 1) : 1;
    x->s2[i] *= share;
    for (int axis = 0; axis < TJ_DIMENSIONS; axis++) {
        x->s[axis][i] *= sqrt(share);
    }
}

/* The slow path for one cell: the bracketed solve, then the floors. It sets `prim` alone. */
static tj_cell_health rescue(const tj_recovering *block, unknowns *x, int i) {
    const tj_gas *gas = block->gas;
    const tj_floors floors = gas->floors;
    tj_cell_health health = tj_floors_find_empty(block, i);
    if (health != TJ_CELL_SOUND) {
        return health;
    }
    if (x->margin[i] > 0) {
        const tj_candidate root =
            tj_temperature_bracketed(gas->eos, x->density[i], x->s2[i], x->excess[i]);
        x->temperature[i] =
            tj_max(root.temperature, tj_eos_is_perfect(gas->eos) ? 0 : floors.temperature);
        x->thermal[i] = root.thermal;
    } else {
        /* Gas that was cold already lacks the energy by the work of the source terms, which first
         * order does not lessen. */
        health = x->cold[i] != 0 ? TJ_CELL_FLOORED : TJ_CELL_UNPHYSICAL;
        afford_momentum(block, x, i);
    }
    const double lorentz = conclude_at(gas->eos, x, block->prim, i);
    tj_prim prim = tj_rows_prim(gas->variables, block->prim, i);
    health = tj_floors_hold(floors, x->density[i], lorentz, health, &prim);
    tj_rows_set_prim(gas->variables, block->prim, i, prim);
    return health;
}

void tj_cell_recover(const tj_gas *gas, const tj_cell_block *cells, const tj_cold_block *cold,
                     int count, tj_rows old, tj_rows cons, tj_rows prim, unsigned char *health,
                     tj_recovery *recovery) {
    const double excess_per_temperature = tj_cold_excess(gas->eos);
    const inputs in = {.old = old,
                       .cold = cold,
                       .cons = cons,
                       .prim = prim,
                       .per_mean_sin = 1 / cells->mean_sin,
                       .temperature_floor = gas->floors.temperature,
                       .excess_per_temperature = excess_per_temperature,
                       .temperature_per_excess = 1 / excess_per_temperature};
    unknowns x;
    TJ_FOR_METRIC(gas->spacetime->metric->kind, pose, tj_padded(count), in, cells, &x);
    TJ_FOR_EOS(gas->eos, guess_thermal, tj_padded(count), old.q[TJ_RHO], &x);
    if (tj_block_sum(x.cold, count) > 0) {
        TJ_FOR_EOS(gas->eos, keep_entropy, tj_padded(count), in, &x);
        recovery->cold += (int)tj_block_sum(x.cold, count);
    }
    const int unsettled = TJ_FOR_EOS(gas->eos, solve, count, gas->floors, prim, &x);
    for (int i = 0; unsettled > 0 && i < count; i++) {
        if (x.unsettled[i] != 0) {
            const tj_recovering block = {gas, cells, old, cons, prim, tj_cell_conserve};
            tj_floors_book(&block, i, rescue(&block, &x, i), health, recovery);
        }
    }
}
