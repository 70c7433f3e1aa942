#include "physics/riemann.h"

#include <stdint.h>
#include <string.h>

#include "physics/magnetic.h"

/* In gas that is very cold and very fast, round-off would close the fan, and leave 0 / 0. */
static const double narrowest_fan = 1e-15;

typedef struct {
    bool magnetised;      /* a constant in each copy of a loop */
    double rho, pressure; /* the total */
    tj_vector u;
    double thermal, lorentz, speed, slowest, fastest;
    double seen, field_inertia;
} side;

/* The Riemann fan. `pressure` is that at the contact. */
typedef struct {
    double left, contact, right, pressure;
} fan;

/* One side's conserved variables, or a flux of them. */
typedef struct {
    double mass;
    tj_vector momentum;
    double tau;
    double field;
    double mass_of[2]; /* the parts of the mass that are the left side's and the right's */
} amount;

TJ_INLINE void find_waves_at(tj_eos eos, bool magnetised, tj_rows prim, tj_waves *waves, int i) {
    const double rho = prim.q[TJ_RHO][i];
    const double pressure = prim.q[TJ_PRESSURE][i];
    const tj_vector u = tj_rows_vector(prim, i, TJ_R);
    const tj_enthalpy enthalpy = tj_eos_is_perfect(eos)
                                     ? tj_eos_enthalpy(eos, rho, pressure)
                                     : tj_enthalpy_with_radiation(pressure, waves->beta[i]);
    const tj_sound c = magnetised ? tj_magnetic_fast(enthalpy, rho, pressure, prim.q[TJ_B][i])
                                  : tj_eos_sound(enthalpy, rho, pressure);
    const double across = 1 + u.t * u.t + u.phi * u.phi;
    const double lorentz2 = across + u.n * u.n;
    const double lorentz = sqrt(lorentz2);
    const double spread = sqrt(c.stiffness * (c.inertia * across + c.stiffness));
    const double weight = c.inertia * lorentz2 + c.stiffness;
    const double reciprocal = 1 / (weight * lorentz);
    const double centre = c.inertia * lorentz * u.n;
    waves->thermal[i] = enthalpy.thermal;
    waves->lorentz[i] = lorentz;
    waves->speed[i] = u.n * weight * reciprocal;
    waves->slowest[i] = (centre - spread) * (lorentz * reciprocal) - narrowest_fan;
    waves->fastest[i] = (centre + spread) * (lorentz * reciprocal) + narrowest_fan;
    if (magnetised) {
        waves->seen[i] = tj_magnetic_seen(prim.q[TJ_B][i], u);
        waves->field_inertia[i] = tj_square(waves->seen[i]) * (weight * reciprocal);
    }
}

TJ_INLINE void find_waves(tj_eos eos, bool magnetised, int count, tj_rows prim, tj_waves *waves) {
    if (!tj_eos_is_perfect(eos)) { /* apart, since short loops overlap more of their work */
#pragma omp simd
        for (int i = 0; i < count; i++) {
            waves->beta[i] = tj_eos_enthalpy(eos, prim.q[TJ_RHO][i], prim.q[TJ_PRESSURE][i]).beta;
        }
    }
#pragma omp simd
    for (int i = 0; i < count; i++) {
        find_waves_at(eos, magnetised, prim, waves, i);
    }
}

TJ_INLINE side side_at(bool magnetised, tj_rows prim, const tj_waves *waves, int i) {
    const double pressure = prim.q[TJ_PRESSURE][i];
    return (side){.magnetised = magnetised,
                  .rho = prim.q[TJ_RHO][i],
                  .pressure =
                      magnetised ? pressure + tj_magnetic_pressure(prim.q[TJ_B][i]) : pressure,
                  .u = tj_rows_vector(prim, i, TJ_R),
                  .thermal = waves->thermal[i],
                  .lorentz = waves->lorentz[i],
                  .speed = waves->speed[i],
                  .slowest = waves->slowest[i],
                  .fastest = waves->fastest[i],
                  .seen = magnetised ? waves->seen[i] : 0,
                  .field_inertia = magnetised ? waves->field_inertia[i] : 0};
}

/* Field by field, which compilers turn into blends where they would branch on whole structs. */
TJ_INLINE side choose_side(bool first, side a, side b) {
    return (side){.magnetised = a.magnetised,
                  .rho = first ? a.rho : b.rho,
                  .pressure = first ? a.pressure : b.pressure,
                  .u = {first ? a.u.n : b.u.n, first ? a.u.t : b.u.t, first ? a.u.phi : b.u.phi},
                  .thermal = first ? a.thermal : b.thermal,
                  .lorentz = first ? a.lorentz : b.lorentz,
                  .speed = first ? a.speed : b.speed,
                  .seen = first ? a.seen : b.seen,
                  .field_inertia = first ? a.field_inertia : b.field_inertia};
}

TJ_INLINE amount conserved(side s) {
    const double mass = s.rho * s.lorentz;
    amount u = {.mass = mass,
                .momentum = tj_scaled(s.u, (s.rho + s.thermal) * s.lorentz),
                .tau = tj_eos_tau(s.rho, s.pressure, s.thermal, tj_dot(s.u, s.u), s.lorentz)};
    if (s.magnetised) {
        u.momentum.n += s.field_inertia * s.u.n;
        u.momentum.t += s.field_inertia * s.u.t;
        u.tau += s.seen * s.seen;
        u.field = s.seen;
    }
    return u;
}

/* `carried` times U, plus the momentum and energy that pressure delivers. */
TJ_INLINE amount transport(amount u, double carried, double push, double work) {
    return (amount){.mass = u.mass * carried,
                    .momentum = {u.momentum.n * carried + push, u.momentum.t * carried,
                                 u.momentum.phi * carried},
                    .tau = u.tau * carried + work,
                    .field = u.field * carried};
}

TJ_INLINE double swept_inertia(side s, double wave) {
    const double of_gas = (s.rho + s.thermal) * s.lorentz * s.lorentz;
    return (s.magnetised ? of_gas + s.seen * s.seen : of_gas) * (wave - s.speed);
}

/* Across each outer wave, of speed s, the jump conditions give the pressure behind it as
 *
 *     P* = P + rho h W^2 (s - v) (v* - v) / (1 - s v*).
 *
 * Equating the two sides is the HLLC quadratic for v*. It is solved here for the kick v* - v_left:
 * the coefficients then hold differences alone, and keep their digits in cold or very fast gas. */
TJ_INLINE double find_kick(side l, side r) {
    const double sl = tj_min(l.slowest, r.slowest);
    const double sr = tj_max(l.fastest, r.fastest);
    const double ql = swept_inertia(l, sl);
    const double qr = swept_inertia(r, sr);
    const double gl = 1 - sl * l.speed;
    const double gr = 1 - sr * l.speed;
    const double dv = r.speed - l.speed;
    const double dp = r.pressure - l.pressure;
    const double a = qr * sl - ql * sr - dp * sl * sr;
    const double b = qr * (gl + sl * dv) - ql * gr - dp * (gl * sr + gr * sl);
    const double c = gl * (qr * dv - dp * gr);
    const double root = 2 * c / (b + sqrt(tj_max(b * b - 4 * a * c, 0)));
    return tj_min(sr - l.speed, tj_max(sl - l.speed, root));
}

/* The pressure comes from the lighter side: the heavier one's round-off could be all of it. */
TJ_INLINE fan open_fan(side l, side r, double kick) {
    const double sl = tj_min(l.slowest, r.slowest);
    const double sr = tj_max(l.fastest, r.fastest);
    const double ql = swept_inertia(l, sl);
    const double qr = swept_inertia(r, sr);
    const bool left = -ql < qr;
    const double wave = left ? sl : sr;
    const double push = left ? ql * kick : qr * (kick - (r.speed - l.speed));
    const double jump = push / (1 - wave * l.speed - wave * kick);
    return (fan){sl, l.speed + kick, sr, (left ? l.pressure : r.pressure) + jump};
}

/* `slip` is the contact's speed relative to the face: exactly zero on a Lagrangian face. */
TJ_INLINE amount hllc_flux(side l, side r, fan f, double face_speed, double slip) {
    const bool left = slip >= 0;
    const side s = choose_side(left, l, r);
    const double wave = left ? f.left : f.right;
    const bool star = (wave - face_speed) * (left ? -1 : 1) > 0;
    const double share = star ? slip / (wave - f.contact) : 0;
    const double pressure = star ? f.pressure : s.pressure;
    const double work = pressure * (star ? f.contact : s.speed);
    amount flux = transport(conserved(s), star ? share * (wave - s.speed) : s.speed - face_speed,
                            pressure + share * (pressure - s.pressure),
                            work + share * (work - s.pressure * s.speed));
    flux.mass_of[0] = left ? flux.mass : 0;
    flux.mass_of[1] = left ? 0 : flux.mass;
    return flux;
}

TJ_INLINE amount hlle_part(side s, double weight, double wave, double face_speed) {
    return transport(conserved(s), weight * (s.speed - face_speed - wave), weight * s.pressure,
                     weight * s.pressure * s.speed);
}

TJ_INLINE amount hlle_flux(side l, side r, fan f, double face_speed) {
    const double inward = tj_min(f.left - face_speed, 0);
    const double outward = tj_max(f.right - face_speed, 0);
    const double reciprocal = 1 / (outward - inward);
    const amount a = hlle_part(l, outward * reciprocal, inward, face_speed);
    const amount b = hlle_part(r, -inward * reciprocal, outward, face_speed);
    return (amount){
        a.mass + b.mass,
        {a.momentum.n + b.momentum.n, a.momentum.t + b.momentum.t, a.momentum.phi + b.momentum.phi},
        a.tau + b.tau,
        a.field + b.field,
        {a.mass, b.mass}};
}

/* A side's own sound waves, not the fan's: beside an ultrarelativistic shock the fan is as wide as
 * the light cone, while the shocked cell changes a factor W^2 more slowly. */
TJ_INLINE double fastest_signal(side s, double face_speed, double slip) {
    return tj_max(tj_max(s.fastest - face_speed, face_speed - s.slowest), fabs(slip));
}

/* A block's rows, with the normal component of each vector first. */
typedef struct {
    tj_rows left, right, flux;
    const tj_waves *left_waves, *right_waves;
    double inflow_factor; /* -1 if faces follow inflow too, else 0 */
    TJ_ALIGNED double kick[TJ_BLOCK];
} problem;

TJ_INLINE void find_kick_at(bool magnetised, problem *p, int i) {
    p->kick[i] = find_kick(side_at(magnetised, p->left, p->left_waves, i),
                           side_at(magnetised, p->right, p->right_waves, i));
}

TJ_INLINE void store_flux(bool magnetised, const problem *p, int i, amount flux) {
    const tj_rows rows = p->flux;
    rows.q[TJ_MASS][i] = flux.mass;
    tj_rows_set_vector(rows, i, TJ_R, flux.momentum);
    rows.q[TJ_TAU][i] = flux.tau;
    if (magnetised) {
        rows.q[TJ_MAGNETIC_FLUX][i] = flux.field;
    }
    TJ_UNROLLED for (int v = TJ_FIRST_CARRIED; v < TJ_VARIABLES; v++) {
        rows.q[v][i] = flux.mass_of[0] * p->left.q[v][i] + flux.mass_of[1] * p->right.q[v][i];
    }
}

TJ_INLINE void solve_at(bool magnetised, tj_riemann_kind kind, const problem *p,
                        tj_riemann_block *block, int i) {
    const side l = side_at(magnetised, p->left, p->left_waves, i);
    const side r = side_at(magnetised, p->right, p->right_waves, i);
    const fan f = open_fan(l, r, p->kick[i]);
    const double relative = f.contact - block->base_speed[i];
    const double drift = relative * tj_following(relative, p->inflow_factor, block->coupling[i]);
    const double face_speed = block->base_speed[i] + drift;
    const double slip = relative - drift;
    const amount flux =
        kind == TJ_HLLC ? hllc_flux(l, r, f, face_speed, slip) : hlle_flux(l, r, f, face_speed);
    store_flux(magnetised, p, i, flux);
    block->drift[i] = drift;
    block->signal_left[i] = fastest_signal(l, face_speed, slip);
    block->signal_right[i] = fastest_signal(r, face_speed, slip);
}

TJ_INLINE void solve(bool magnetised, tj_riemann_kind kind, int count, const problem *p,
                     tj_riemann_block *block) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        solve_at(magnetised, kind, p, block, i);
    }
}

/* Such faces are few, so they are done one by one. */
TJ_INLINE void use_hlle_where(bool magnetised, const unsigned char *marked, int count,
                              const problem *p, const tj_riemann_block *block) {
    for (int first = 0; first < count; first += TJ_LANES) {
        uint64_t any;
        _Static_assert(sizeof any == TJ_LANES, "one word holds the marks of one vector");
        memcpy(&any, marked + first, sizeof any);
        for (int i = first; any != 0 && i < first + TJ_LANES; i++) {
            if (marked[i]) {
                const side l = side_at(magnetised, p->left, p->left_waves, i);
                const side r = side_at(magnetised, p->right, p->right_waves, i);
                const double face_speed = block->base_speed[i] + block->drift[i];
                store_flux(magnetised, p, i,
                           hlle_flux(l, r, open_fan(l, r, p->kick[i]), face_speed));
            }
        }
    }
}

/* The mass brings the entropy of the side that it comes from. */
TJ_INLINE void carry_entropy(tj_eos eos, int count, const problem *p, tj_riemann_block *block) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double mass = block->flux.q[TJ_MASS][i];
        const double rho_left = block->left.q[TJ_RHO][i];
        const double rho_right = block->right.q[TJ_RHO][i];
        const double left = block->left.q[TJ_PRESSURE][i];
        const double right = block->right.q[TJ_PRESSURE][i];
        const double beta_left = tj_eos_is_perfect(eos) ? 1 : p->left_waves->beta[i];
        const double beta_right = tj_eos_is_perfect(eos) ? 1 : p->right_waves->beta[i];
        const double rho = mass > 0 ? rho_left : rho_right;
        block->adiabat[i] =
            mass / rho *
            tj_eos_adiabat(eos, rho, mass > 0 ? left : right, mass > 0 ? beta_left : beta_right);
    }
}

TJ_INLINE tj_rows normal_first(tj_block *block, tj_axis normal) {
    tj_rows rows = tj_block_rows(block);
    rows.q[TJ_U_R] = block->q[TJ_U_R + normal];
    rows.q[TJ_U_THETA] = block->q[TJ_U_R + tj_second_axis(normal)];
    rows.q[TJ_U_PHI] = block->q[TJ_U_R + tj_third_axis(normal)];
    return rows;
}

TJ_INLINE void find_both_waves(bool magnetised, const tj_riemann_solver *solver, int count,
                               tj_riemann_block *block) {
    TJ_FOR_EOS(solver->eos, find_waves, magnetised, count,
               normal_first(&block->left, solver->normal), &block->left_waves);
    TJ_FOR_EOS(solver->eos, find_waves, magnetised, count,
               normal_first(&block->right, solver->normal), &block->right_waves);
}

TJ_INLINE void find_fluxes(bool magnetised, const tj_riemann_solver *solver, int count,
                           tj_riemann_block *block) {
    problem p;
    p.left = normal_first(&block->left, solver->normal);
    p.right = normal_first(&block->right, solver->normal);
    p.flux = normal_first(&block->flux, solver->normal);
    p.inflow_factor = solver->outflow_only ? 0 : -1;
    p.left_waves = &block->left_waves;
    p.right_waves = &block->right_waves;
    /* In a loop of its own: short loops let the processor overlap more of their divisions. */
#pragma omp simd
    for (int i = 0; i < count; i++) {
        find_kick_at(magnetised, &p, i);
    }
    if (solver->kind == TJ_HLLC) {
        solve(magnetised, TJ_HLLC, count, &p, block);
        if (solver->hlle_faces != NULL) {
            use_hlle_where(magnetised, solver->hlle_faces, count, &p, block);
        }
    } else {
        solve(magnetised, TJ_HLLE, count, &p, block);
    }
    if (solver->warm) {
        memset(block->adiabat, 0, sizeof block->adiabat);
    } else {
        TJ_FOR_ADIABAT(magnetised, solver->eos, carry_entropy, count, &p, block);
    }
}

void tj_riemann_waves(const tj_riemann_solver *solver, int count, tj_riemann_block *block) {
    find_both_waves(false, solver, count, block);
}

void tj_riemann_solve(const tj_riemann_solver *solver, int count, tj_riemann_block *block) {
    find_fluxes(false, solver, count, block);
}

void tj_magnetic_waves(const tj_riemann_solver *solver, int count, tj_riemann_block *block) {
    find_both_waves(true, solver, count, block);
}

void tj_magnetic_solve(const tj_riemann_solver *solver, int count, tj_riemann_block *block) {
    find_fluxes(true, solver, count, block);
}
