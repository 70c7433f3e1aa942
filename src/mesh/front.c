#include "mesh/front.h"

#include "mesh/limiter.h"
#include "physics/magnetic.h"
#include "physics/shock.h"

/* A shock is strong if it raises the pressure by this factor. */
static const double least_jump = 20;

/* A quick test that no strong shock fails. */
TJ_INLINE bool may_be_strong(tj_rows prim, const double *total_pressure, int face) {
    const double *pressure = total_pressure + face;
    const double fall = prim.q[TJ_U_R][face - 1] - prim.q[TJ_U_R][face];
    const double ram = 4 * (prim.q[TJ_RHO][face] + 4 * pressure[0]) * fall * fabs(fall);
    return tj_max(pressure[-1], ram) > least_jump * pressure[0];
}

/* The gas of a cell at one of its faces, from the `other` cell, which lies away from that face.
 * A variable that jumps between the two has no slope. */
TJ_INLINE tj_fluid extrapolate(const tj_gas *gas, const double *face, tj_rows prim, int cell,
                               int other, double r, double *slope) {
    const double centre = tj_centroid(face[cell], face[cell + 1]);
    const double distance = centre - tj_centroid(face[other], face[other + 1]);
    double value[TJ_B + 1] = {0};
    TJ_UNROLLED for (int v = 0; v <= TJ_B; v++) {
        if (v >= TJ_FIRST_CARRIED && !(v == TJ_B && tj_has_field(gas->variables))) {
            continue;
        }
        const double q = prim.q[v][cell];
        const double change = v == TJ_U_R ? (tj_speed_of(q) - tj_speed_of(prim.q[v][other])) *
                                                (1 + q * q) * sqrt(1 + q * q)
                                          : q - prim.q[v][other];
        slope[v] = fabs(change) < 0.4 * fabs(q) ? change / distance : 0;
        value[v] = tj_value_along(v, q, slope[v] * (r - centre));
    }
    return (tj_fluid){value[TJ_RHO],
                      {value[TJ_U_R], value[TJ_U_THETA], value[TJ_U_PHI]},
                      .pressure = value[TJ_PRESSURE],
                      .b = value[TJ_B]};
}

static double transverse_lorentz(tj_vector u) {
    return sqrt(1 + u.t * u.t + u.phi * u.phi);
}

static tj_stream stream_of(tj_fluid gas, tj_vector u) {
    return (tj_stream){gas.rho, gas.pressure, u.n / transverse_lorentz(u), gas.b};
}

static bool is_front(const tj_gas *gas, const tj_mesh_config *mesh, const tj_wedge *wedge,
                     const double *face, tj_rows prim, tj_front *front) {
    const int i = front->face;
    const tj_metric_kind kind = gas->spacetime->metric->kind;
    tj_metric_block metric;
    tj_spacetime_sample_one(gas->spacetime, face[i], wedge->angle, &metric);
    const tj_tetrad frame = tj_tetrad_at(kind, &metric, 0, TJ_R);
    const tj_fluid behind =
        extrapolate(gas, face, prim, i - 1, i - 2, face[i], front->slope_behind);
    const tj_fluid ahead = extrapolate(gas, face, prim, i, i + 1, face[i], front->slope_ahead);
    const tj_stream driver = stream_of(behind, tj_velocity_to_frame(kind, frame, behind.u));
    tj_vector u = tj_velocity_to_frame(kind, frame, ahead.u);
    const tj_stream met = stream_of(ahead, u);
    const tj_shock shock = tj_shock_solve(gas->eos, driver, met);

    const double light_speed = frame.lapse / frame.nn;
    const double slowest =
        2 * mesh->follow_speed * sqrt(tj_spacetime_total_mass(gas->spacetime) / face[i]);
    front->speed = shock.speed * light_speed - frame.shift;
    if (!(tj_stream_pressure(shock.shocked) > least_jump * tj_stream_pressure(met) &&
          shock.speed < 1 && front->speed > slowest)) {
        return false;
    }
    front->signal =
        light_speed * (shock.speed - tj_min(tj_slow_wave_speed(gas->eos, driver),
                                            tj_slow_wave_speed(gas->eos, shock.shocked)));
    u.n = shock.shocked.u * transverse_lorentz(u);
    u = tj_vector_from_frame(kind, frame, u);
    front->shocked = (tj_fluid){shock.shocked.rho,
                                {u.n, u.t, u.phi},
                                .pressure = shock.shocked.pressure,
                                .b = shock.shocked.b};
    return true;
}

tj_front tj_front_find(const tj_gas *gas, const tj_mesh_config *mesh, const tj_wedge *wedge,
                       const double *face, tj_rows prim, int count) {
    tj_front front = {0};
    if (!tj_mesh_follows_shocks(mesh)) {
        return front;
    }
    for (int start = (count - 1) & -TJ_BLOCK; start >= 0; start -= TJ_BLOCK) {
        const int size = tj_block_size(start, count);
        const tj_rows block = tj_rows_from(prim.q, start);
        tj_spare_row spare;
        const double *pressure = tj_total_pressures(gas, block, size, spare.row + TJ_LANES);
        TJ_ALIGNED double likely[TJ_BLOCK];
#pragma omp simd
        for (int i = 0; i < tj_padded(size); i++) {
            likely[i] = may_be_strong(block, pressure, i) ? 1 : 0;
        }
        for (int i = tj_last_marked(likely, size); i >= 0; i = tj_last_marked(likely, i)) {
            front.face = start + i;
            if (front.face > 0 && is_front(gas, mesh, wedge, face, prim, &front)) {
                return front;
            }
        }
    }
    return (tj_front){0};
}

tj_front tj_front_of(const tj_gas *gas, const tj_mesh_config *mesh, const tj_track *track) {
    return tj_front_find(gas, mesh, &track->wedge, track->now.face,
                         tj_rows_from(track->now.prim, 0),
                         track->piece.behind_front ? 0 : track->count);
}

bool tj_front_has_piston(const tj_front *front, const tj_track *track) {
    return front->face > 0 &&
           track->now.prim[TJ_RHO][front->face - 1] > TJ_CONTACT_CONTRAST * front->shocked.rho;
}

void tj_front_open_shell(const tj_gas *gas, const tj_front *front, double width, tj_track *track) {
    const tj_state *state = &track->now;
    const int cell = front->face - 1;
    const double outer = state->face[front->face];
    const double contact = outer - width;
    tj_prim piston = tj_state_prim(state, cell);
    tj_prim shell = piston;
    shell.rho = front->shocked.rho;
    shell.pressure = front->shocked.pressure;
    memcpy(shell.u, front->shocked.u, sizeof shell.u);
    if (state->magnetised) { /* the rest of the field is squeezed aside, if the piston can pay */
        shell.b = piston.b * shell.rho / piston.rho;
    }
    const tj_cons taken = tj_cells_conserve(gas, &track->wedge, contact, outer, shell);
    tj_cons left = tj_state_cons(state, cell);
    for (int v = 0; v < state->variables; v++) {
        left.q[v] -= taken.q[v];
    }
    const double adiabat = tj_cell_adiabat(gas->eos, left.q[TJ_MASS], piston.rho, piston.pressure);
    tj_ledger ledger = {0};
    /* The shell's heat comes out of the piston's, or out of what cold gas may owe. */
    const double affordable =
        piston.pressure / piston.rho + 1e-4 * tj_min(tj_square(piston.u[TJ_R]), 1);
    if (!(contact > state->face[cell] && contact < outer) ||
        taken.q[TJ_MASS] * shell.pressure / shell.rho > 0.5 * affordable * left.q[TJ_MASS] ||
        tj_cells_recover(gas, &track->wedge, state->face[cell], contact, &left, adiabat, &piston,
                         &ledger) != TJ_CELL_SOUND) {
        return;
    }
    tj_track_shift(track, cell, 1);
    state->face[cell + 1] = contact;
    tj_state_set_prim(state, cell, piston);
    tj_state_set_cons(state, cell, left);
    tj_state_set_prim(state, cell + 1, shell);
    tj_state_set_cons(state, cell + 1, taken);
    track->signal[TJ_R][cell + 1] = front->signal;
    ledger.events[TJ_EVENT_SPLIT]++;
    tj_ledger_add(&track->ledger, &ledger, 1, state->variables);
}
