/* A toroidal magnetic field in ideal, axisymmetric gas.
 *
 * The normal observer measures a field B along phi, and sees the gas at u = W v in its own frame.
 * The primitive variable is the field in the frame of the gas, b, with the sign of B:
 *
 *     b^2 = B^2 (1 - v_p^2),   1 - v_p^2 = (1 + u_phi^2) / W^2,
 *
 * where v_p is the poloidal part of v. Its pressure is b^2 / 2. Unlike B it changes little between
 * a jet and the slow gas beside it, so slopes of b and of u make no false pressure together.
 *
 * The field adds B^2 v_p to the momentum, nothing to the angular momentum, and B^2 - b^2 / 2 to the
 * energy. */
#ifndef TJ_PHYSICS_MAGNETIC_H
#define TJ_PHYSICS_MAGNETIC_H

#include "physics/eos.h"
#include "physics/flow.h"

/* Each `u` is in the normal observer's frame. */

/* B / b: the Lorentz factor of the poloidal motion alone. */
TJ_INLINE double tj_magnetic_boost(tj_vector u) {
    const double spin2 = 1 + u.phi * u.phi;
    return sqrt((spin2 + u.n * u.n + u.t * u.t) / spin2);
}

/* B, from b. */
TJ_INLINE double tj_magnetic_seen(double b, tj_vector u) {
    return b * tj_magnetic_boost(u);
}

/* b, from B. */
TJ_INLINE double tj_magnetic_comoving(double seen, tj_vector u) {
    return seen / tj_magnetic_boost(u);
}

TJ_INLINE double tj_magnetic_pressure(double b) {
    return 0.5 * b * b;
}

/* The density of the field's energy, for the normal observer. */
TJ_INLINE double tj_magnetic_energy(double b, tj_vector u) {
    return tj_square(tj_magnetic_seen(b, u)) - tj_magnetic_pressure(b);
}

/* What pushes on a face: the gas's pressure, and that of any field. */
TJ_INLINE double tj_total_pressure(const tj_variables *variables, const tj_prim *gas) {
    return gas->pressure + (tj_has_field(variables) ? tj_magnetic_pressure(gas->b) : 0);
}

/* The same for a tj_fluid, whose b is 0 if there is no field. */
TJ_INLINE double tj_whole_pressure(tj_fluid gas) {
    return gas.pressure + tj_magnetic_pressure(gas.b);
}

/* The fast wave, from the sound of tj_eos_sound. That is across the field, where it is fastest. */
TJ_INLINE tj_sound tj_magnetic_fast(tj_enthalpy enthalpy, double rho, double pressure, double b) {
    const tj_sound sound = tj_eos_sound(enthalpy, rho, pressure);
    return (tj_sound){sound.stiffness + enthalpy.run * b * b, sound.inertia};
}

/* The square of its four-velocity. */
TJ_INLINE double tj_magnetic_fast_u2(tj_enthalpy enthalpy, double rho, double pressure, double b) {
    const tj_sound fast = tj_magnetic_fast(enthalpy, rho, pressure, b);
    return fast.stiffness / fast.inertia;
}

/* Beside its pressure, the field's stress is that of two gases. One has the enthalpy
 * b^2 / (1 + u_phi^2), the gas's own W, and the poloidal part of its W v. The other is the tension:
 * it has the enthalpy -b^2, W = 0, and in place of W v the unit vector along phi. */
typedef struct {
    tj_flow poloidal, along;
    double spin; /* u_phi */
} tj_magnetic_flow;

TJ_INLINE tj_magnetic_flow tj_magnetic_flow_at(tj_metric_kind kind, const tj_metric_block *m, int i,
                                               tj_flow f) {
    const double length = kind == TJ_FLAT        ? 1
                          : kind == TJ_CONFORMAL ? m->psi2[i]
                                                 : sqrt(m->gamma[TJ_PP][i]);
    tj_magnetic_flow field = {f, f, f.lowered.phi * (1 / length)};
    field.along.u = (tj_vector){0, 0, 1 / length};
    field.along.lowered =
        kind == TJ_GENERAL ? tj_contract(m, i, field.along.u) : (tj_vector){0, 0, length};
    field.along.lorentz = 0;
    field.poloidal.u = tj_sum(f.u, field.along.u, -field.spin);
    field.poloidal.lowered = tj_sum(f.lowered, field.along.lowered, -field.spin);
    return field;
}

#endif
