#include "physics/magnetic_cell.h"

#include <float.h>

#include "base/bisect.h"
#include "physics/cold.h"
#include "physics/floors.h"
#include "physics/magnetic.h"
#include "physics/magnetic_temperature.h"

/* Newton's method squares the error, so a step this small leaves only round-off. */
static const double newton_tolerance = 1e-8;
enum { NEWTON_ITERATIONS = 8, MOST_Z_ITERATIONS = 100 };

typedef struct {
    /* As in tj_magnetic_totals. */
    TJ_ALIGNED double density[TJ_BLOCK];
    double poloidal[TJ_BLOCK], toroidal[TJ_BLOCK], field[TJ_BLOCK], energy[TJ_BLOCK];
    double seen[TJ_BLOCK];             /* B */
    double s[TJ_DIMENSIONS][TJ_BLOCK]; /* the poloidal momentum's S^{i} / D, */
    double spin[TJ_BLOCK];             /* and the toroidal one's */
    double lowered[2][TJ_BLOCK];       /* the poloidal one's part of the cell's S_r and S_theta */

    double z[TJ_BLOCK], unknown[TJ_BLOCK]; /* as in magnetic_temperature.h */
    double lowest[TJ_BLOCK];               /* that the unknown may be */
    double temperature[TJ_BLOCK];
    double error[TJ_BLOCK];                 /* of the excess, as in cold.h */
    double hidden[TJ_BLOCK];                /* the excess that is no heat */
    double gain[TJ_BLOCK], blame[TJ_BLOCK]; /* see match_momentum */
    double margin[TJ_BLOCK];                /* positive unless the state is unphysical */
    double cold[TJ_BLOCK];                  /* 1 where the gas is cold */
    double unsettled[TJ_BLOCK];             /* 0 where Newton's method has converged, else 1 */
} unknowns;

tj_cons tj_magnetic_conserve(const tj_gas *gas, const tj_cell_block *cells, int i, tj_prim prim) {
    const tj_metric_kind kind = gas->spacetime->metric->kind;
    const tj_tetrad e = tj_tetrad_at(kind, &cells->metric, i, TJ_R);
    const tj_vector u = tj_velocity_to_frame(kind, e, prim.u);
    const double seen = tj_magnetic_seen(prim.b, u);
    const double volume = cells->volume[i] * tj_tetrad_volume(e);
    const tj_vector s = tj_covector_from_frame(
        kind, e,
        tj_scaled((tj_vector){u.n, u.t, 0}, seen * seen * volume / sqrt(1 + tj_dot(u, u))));
    tj_cons cons = tj_cell_conserve(gas, cells, i, prim);
    cons.q[TJ_S_R] += s.n;
    cons.q[TJ_S_THETA] += s.t * cells->radius[i];
    cons.q[TJ_TAU] += tj_magnetic_energy(prim.b, u) * volume;
    cons.q[TJ_MAGNETIC_FLUX] = seen * tj_magnetic_area(cells, e, i);
    return cons;
}

TJ_INLINE tj_magnetic_totals totals_at(const unknowns *x, int i) {
    return (tj_magnetic_totals){x->density[i], x->poloidal[i], x->toroidal[i], x->field[i],
                                x->energy[i]};
}

typedef struct {
    tj_rows old, cons, prim;
    const tj_cold_block *cold;
    tj_floors floors;
    double per_mean_sin;
    double excess_per_temperature;
} inputs;

/* The field's energy has errors as the gas's has. They are those of cold.h times b^2 / rho, and it
 * has them at rest too. */
TJ_INLINE void judge_cold(inputs in, double s2, unknowns *x, int i) {
    const double per_rho = 1 / in.old.q[TJ_RHO][i];
    const double sigma = tj_square(in.old.q[TJ_B][i]) * per_rho;
    const double spread = in.cold->spread[i];
    const double field_spread = in.cold->field_spread[i] * per_rho;
    const double of_gas =
        tj_min(spread + TJ_COLD_DRIFT * tj_min(s2, 1), TJ_COLD_WARMEST * in.excess_per_temperature);
    const double of_field = tj_min(sigma * (spread + TJ_COLD_DRIFT) + field_spread, sigma);
    x->temperature[i] = in.old.q[TJ_PRESSURE][i] * per_rho;
    x->error[i] = of_gas + of_field;
    x->blame[i] = in.cold->calm[i] * of_field / tj_max(x->error[i], DBL_MIN);
    x->cold[i] = x->temperature[i] * in.excess_per_temperature < x->error[i] ? 1 : 0;
    x->hidden[i] = x->cold[i] * (TJ_COLD_HIDDEN * (1 + sigma) * spread + field_spread);
}

TJ_INLINE void pose_at(tj_metric_kind kind, inputs in, const tj_cell_block *cells, unknowns *x,
                       int i) {
    const tj_tetrad e = tj_tetrad_at(kind, &cells->metric, i, TJ_R);
    const tj_specific_totals own = tj_cell_specific(kind, e, cells, in.cons, in.per_mean_sin, i);
    const tj_vector s = tj_vector_from_frame(kind, e, (tj_vector){own.s.n, own.s.t, 0});
    const double seen = x->seen[i] = in.cons.q[TJ_MAGNETIC_FLUX][i] / tj_magnetic_area(cells, e, i);
    x->density[i] = own.density;
    x->poloidal[i] = sqrt(own.s.n * own.s.n + own.s.t * own.s.t);
    x->toroidal[i] = fabs(own.s.phi);
    x->field[i] = seen * seen * (cells->volume[i] * tj_tetrad_volume(e) * own.per_mass);
    x->energy[i] = own.energy;
    x->s[TJ_R][i] = s.n;
    x->s[TJ_THETA][i] = s.t;
    x->s[TJ_PHI][i] = s.phi;
    const tj_vector lowered = tj_covector_from_frame(
        kind, e, tj_scaled((tj_vector){own.s.n, own.s.t, 0}, in.cons.q[TJ_MASS][i]));
    x->lowered[TJ_R][i] = lowered.n;
    x->lowered[TJ_THETA][i] = lowered.t * cells->radius[i];
    x->spin[i] = own.s.phi * (1 / e.pp);
    const double carried = tj_cell_carry(in.cons, in.prim, own.per_mass, i);
    x->margin[i] = own.density + 0 * (own.density + own.energy + carried); /* NaN if broken */

    const tj_vector u = tj_vector_to_frame(kind, e, tj_rows_vector(in.old, i, TJ_R));
    x->z[i] = sqrt(1 + tj_dot(u, u)); /* the old W, until h is known */
    judge_cold(in, tj_dot(own.s, own.s), x, i);
}

TJ_INLINE void pose(tj_metric_kind kind, int count, inputs in, const tj_cell_block *cells,
                    unknowns *x) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        pose_at(kind, in, cells, x, i);
    }
}

TJ_INLINE double unknown_of(tj_eos eos, double rho, double temperature) {
    return tj_eos_is_perfect(eos) ? temperature : tj_eos_specific(eos, rho, temperature).thermal;
}

TJ_INLINE double enthalpy_at(tj_eos eos, const unknowns *x, int i) {
    return 1 + tj_candidate_thermal(eos, x->unknown[i]);
}

TJ_INLINE void guess_at(tj_eos eos, inputs in, unknowns *x, int i) {
    x->unknown[i] = unknown_of(eos, in.old.q[TJ_RHO][i], x->temperature[i]);
    x->lowest[i] = in.floors.temperature;
    const double h = enthalpy_at(eos, x, i);
    x->z[i] = tj_magnetic_bounded(totals_at(x, i), h, h * x->z[i]);
}

/* Returns 0 if z has settled, else 1. */
TJ_INLINE double improve_z(tj_eos eos, unknowns *x, int i) {
    const double z = x->z[i];
    x->z[i] = tj_magnetic_next_z(totals_at(x, i), enthalpy_at(eos, x, i), z);
    return fabs(x->z[i] - z) > newton_tolerance * z ? 1 : 0;
}

/* The entropy's `temperature` is for the density at the old h. A change of h changes W and so the
 * density too, which is allowed for to first order. */
TJ_INLINE void keep_entropy_at(tj_eos eos, inputs in, double rho, double temperature, unknowns *x,
                               int i) {
    const tj_magnetic_totals cell = totals_at(x, i);
    const double h = enthalpy_at(eos, x, i);
    const double z2 = tj_square(x->z[i]) * tj_magnetic_shares_at(cell, x->z[i]).yield;
    const tj_enthalpy gas = tj_eos_specific(eos, rho, temperature);
    const double response = z2 - h * h; /* z2 d ln rho / d ln h */
    const double growth = (gas.rise - gas.run) * response * (1 + gas.thermal - h) /
                          (z2 * gas.run * h - response * gas.rise * temperature);
    const double kept = tj_max(temperature * (1 + tj_max(growth, -0.5)), in.floors.temperature);
    const bool cold = (x->cold[i] != 0) & (kept * in.excess_per_temperature < x->error[i]);
    const double unknown = unknown_of(eos, rho, kept);
    x->lowest[i] = cold ? unknown : x->lowest[i];
    x->unknown[i] = cold ? unknown : x->unknown[i];
    x->hidden[i] = cold ? x->hidden[i] : 0;
    x->cold[i] = cold ? 1 : 0;
}

TJ_INLINE void keep_entropy(tj_eos eos, int count, inputs in, unknowns *x) {
    const int padded = tj_padded(count);
    for (int iteration = 0; iteration < MOST_Z_ITERATIONS; iteration++) {
#pragma omp simd
        for (int i = 0; i < padded; i++) {
            x->unsettled[i] = x->cold[i] * improve_z(eos, x, i);
        }
        if (!(tj_block_sum(x->unsettled, count) > 0)) {
            break;
        }
    }
    TJ_ALIGNED double rho[TJ_BLOCK];
    TJ_ALIGNED double adiabat[TJ_BLOCK];
    TJ_ALIGNED double temperature[TJ_BLOCK];
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        rho[i] = x->density[i] * enthalpy_at(eos, x, i) / x->z[i];
        adiabat[i] = tj_max(in.cold->adiabat[i] * rho[i] / in.cons.q[TJ_MASS][i], 0);
    }
    tj_eos_adiabat_temperatures(eos, padded, rho, adiabat, temperature);
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        keep_entropy_at(eos, in, rho[i], temperature[i], x, i);
    }
}

/* A mismatch within the round-off of the excess counts as none. */
TJ_INLINE void improve_unknown(tj_eos eos, unknowns *x, int i) {
    const tj_magnetic_totals cell = totals_at(x, i);
    const double z = x->z[i];
    const tj_magnetic_shares at = tj_magnetic_shares_at(cell, z);
    const tj_candidate gas = tj_candidate_at(eos, cell.density, at.s2, x->unknown[i]);
    const tj_newton newton = tj_magnetic_newton(gas, at, x->hidden[i]);
    const double next = tj_max(x->unknown[i] + newton.step, x->lowest[i]);
    const double step = next - x->unknown[i];
    const bool settled = (fabs(step) < newton_tolerance * next) |
                         (fabs(newton.mismatch) < 8 * DBL_EPSILON * cell.energy * z);
    const double rise = gas.d_thermal * step;
    x->unknown[i] = next;
    x->temperature[i] = gas.temperature + gas.d_temperature * step;
    x->z[i] = tj_magnetic_bounded(cell, 1 + gas.thermal + rise,
                                  z + (1 + gas.thermal) * rise / (z * at.yield));
    x->unsettled[i] = settled ? x->unsettled[i] : 1;
}

/* Sets a cell's primitive variables from Theta, and from W v over each of the two momenta. Returns
 * W. */
TJ_INLINE double set_gas(const unknowns *x, double temperature, double of_poloidal,
                         double of_toroidal, tj_rows prim, int i) {
    const double spin2 = 1 + tj_square(of_toroidal * x->toroidal[i]);
    const double lorentz = sqrt(spin2 + tj_square(of_poloidal * x->poloidal[i]));
    const double per_lorentz = 1 / lorentz;
    prim.q[TJ_RHO][i] = x->density[i] * per_lorentz;
    prim.q[TJ_PRESSURE][i] = prim.q[TJ_RHO][i] * temperature;
    prim.q[TJ_U_R][i] = x->s[TJ_R][i] * of_poloidal;
    prim.q[TJ_U_THETA][i] = x->s[TJ_THETA][i] * of_poloidal;
    prim.q[TJ_U_PHI][i] = x->s[TJ_PHI][i] * of_poloidal + x->spin[i] * of_toroidal;
    prim.q[TJ_B][i] = x->seen[i] * sqrt(spin2) * per_lorentz;
    return lorentz;
}

/* Sets the primitive variables from the root, and returns W. The margin is left as it is if the
 * energy falls short by no more than its error, and is made negative otherwise. */
TJ_INLINE double conclude_at(tj_eos eos, inputs in, unknowns *x, int i) {
    const tj_magnetic_shares at = tj_magnetic_shares_at(totals_at(x, i), x->z[i]);
    const double per_h = 1 / enthalpy_at(eos, x, i);
    const double temperature = tj_eos_is_perfect(eos) ? x->unknown[i] : x->temperature[i];
    const double room = at.excess + x->error[i] + in.excess_per_temperature * in.floors.temperature;
    const double surplus =
        at.excess -
        tj_temperature_excess(tj_candidate_thermal(eos, x->unknown[i]), temperature, at.s2);
    x->gain[i] = 0.5 * surplus * at.share / tj_square(x->z[i]);
    x->margin[i] = room > 0 ? x->margin[i] : -1;
    return set_gas(x, tj_max(temperature, in.floors.temperature), at.share * per_h, per_h, in.prim,
                   i);
}

/* The fast path. It leaves `unsettled` set in the cells that need more, and counts them. */
TJ_INLINE int solve(tj_eos eos, int count, inputs in, unknowns *x) {
    const int padded = tj_padded(count);
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        guess_at(eos, in, x, i);
    }
    if (tj_block_sum(x->cold, count) > 0) {
        keep_entropy(eos, count, in, x);
    }
    for (int iteration = 0; iteration < NEWTON_ITERATIONS; iteration++) {
#pragma omp simd
        for (int i = 0; i < padded; i++) {
            x->unsettled[i] = improve_z(eos, x, i);
        }
#pragma omp simd
        for (int i = 0; i < padded; i++) {
            improve_unknown(eos, x, i);
        }
        if (tj_block_sum(x->unsettled, count) == 0) {
            break;
        }
    }
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        const double lorentz = conclude_at(eos, in, x, i);
        const double room =
            tj_min(in.floors.lorentz - lorentz, in.prim.q[TJ_RHO][i] - in.floors.rho);
        x->unsettled[i] = tj_min(room, x->margin[i]) > 0 ? x->unsettled[i] : 1;
    }
    return (int)tj_block_sum(x->unsettled, count);
}

/* Gas of a given warmth, whose W v is to be scaled. */
typedef struct {
    tj_magnetic_totals cell;
    tj_vector u;
    double thermal, temperature;
} slowing;

/* What it would then hold beyond the cell's energy, for unit rest mass. */
static double overspent(const void *context, double factor) {
    const slowing *gas = context;
    const tj_vector u = tj_scaled(gas->u, factor);
    const double lorentz = sqrt(1 + tj_dot(u, u));
    const double b = tj_magnetic_comoving(1, u);
    return tj_eos_tau(1, gas->temperature, gas->thermal, tj_dot(u, u), lorentz) / lorentz +
           gas->cell.field * tj_magnetic_energy(b, u) - gas->cell.energy;
}

/* A cell that lacks the energy for its momentum slows to what it can afford, as in cell.c. */
static double afford_momentum(const tj_recovering *block, const unknowns *x, int i) {
    const tj_magnetic_totals cell = totals_at(x, i);
    const tj_gas_state kept = tj_floors_former_warmth(block, i, block->prim.q[TJ_RHO][i]);
    const double thermal = tj_eos_specific(block->gas->eos, kept.rho, kept.temperature).thermal;
    const double share = tj_magnetic_shares_at(cell, x->z[i]).share;
    const slowing gas = {
        cell, {share * cell.poloidal, 0, cell.toroidal}, thermal, kept.temperature};
    const double factor = overspent(&gas, 0) < 0 ? tj_bisect(overspent, &gas, 0, 1) : 0;
    return set_gas(x, kept.temperature, share * factor, factor, block->prim, i);
}

/* The slow path for one cell: the bracketed solve, then the floors, which keep its magnetic flux.
 * It sets `prim` alone. */
static tj_cell_health rescue(const tj_recovering *block, inputs in, unknowns *x, int i) {
    const tj_gas *gas = block->gas;
    tj_cell_health health = tj_floors_find_empty(block, i);
    if (health != TJ_CELL_SOUND) {
        return health;
    }
    const tj_magnetic_totals cell = totals_at(x, i);
    const tj_magnetic_root root = tj_magnetic_bracketed(gas->eos, cell, x->hidden[i], x->lowest[i]);
    const double s2 = tj_magnetic_shares_at(cell, root.z).s2;
    x->unknown[i] = root.unknown;
    x->z[i] = root.z;
    x->temperature[i] = tj_candidate_at(gas->eos, cell.density, s2, root.unknown).temperature;
    x->margin[i] = 1;
    double lorentz = conclude_at(gas->eos, in, x, i);
    if (x->margin[i] < 0) {
        health = x->cold[i] != 0 ? TJ_CELL_FLOORED : TJ_CELL_UNPHYSICAL;
        lorentz = afford_momentum(block, x, i);
    }
    tj_prim prim = tj_rows_prim(gas->variables, block->prim, i);
    health = tj_floors_hold(gas->floors, cell.density, lorentz, health, &prim);
    const tj_metric_kind kind = gas->spacetime->metric->kind;
    const tj_tetrad e = tj_tetrad_at(kind, &block->cells->metric, i, TJ_R);
    prim.b = tj_magnetic_comoving(x->seen[i], tj_velocity_to_frame(kind, e, prim.u));
    tj_rows_set_prim(gas->variables, block->prim, i, prim);
    return health;
}

/* Energy that a cold cell does not show would stay in it, as in cell.c. But a field speeds its gas
 * up, and at a Lorentz factor W the same energy passes for W times the heat. So away from shocks
 * the momentum gains v times that energy, which soon uses it up in fast gas, and leaves slow gas
 * be. That is done as far as the field is to `blame`, so that a weak one changes nothing. */
static void match_momentum(int count, inputs in, const unknowns *x) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double gain = x->cold[i] * x->blame[i] * x->gain[i];
        /* A cell that had no mass has no velocity to go by. */
        in.cons.q[TJ_S_R][i] += gain != 0 ? gain * x->lowered[TJ_R][i] : 0;
        in.cons.q[TJ_S_THETA][i] += gain != 0 ? gain * x->lowered[TJ_THETA][i] : 0;
    }
}

/* The cells whose heat is that of their entropy. */
static int count_cold(int count, const unknowns *x) {
    TJ_ALIGNED double kept[TJ_BLOCK];
#pragma omp simd
    for (int i = 0; i < tj_padded(count); i++) {
        kept[i] = x->unknown[i] > x->lowest[i] ? 0 : x->cold[i];
    }
    return (int)tj_block_sum(kept, count);
}

void tj_magnetic_recover(const tj_gas *gas, const tj_cell_block *cells, const tj_cold_block *cold,
                         int count, tj_rows old, tj_rows cons, tj_rows prim, unsigned char *health,
                         tj_recovery *recovery) {
    const inputs in = {
        old, cons, prim, cold, gas->floors, 1 / cells->mean_sin, tj_cold_excess(gas->eos)};
    unknowns x;
    TJ_FOR_METRIC(gas->spacetime->metric->kind, pose, tj_padded(count), in, cells, &x);
    const int unsettled = TJ_FOR_ADIABAT(true, gas->eos, solve, count, in, &x);
    for (int i = 0; unsettled > 0 && i < count; i++) {
        if (x.unsettled[i] != 0) {
            const tj_recovering block = {gas, cells, old, cons, prim, tj_magnetic_conserve};
            const tj_cell_health outcome = rescue(&block, in, &x, i);
            x.gain[i] = outcome == TJ_CELL_SOUND ? x.gain[i] : 0;
            tj_floors_book(&block, i, outcome, health, recovery);
        }
    }
    match_momentum(count, in, &x);
    recovery->cold += count_cold(count, &x);
}
