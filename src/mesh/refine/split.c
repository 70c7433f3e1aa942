#include "mesh/refine/split.h"

#include "mesh/limiter.h"
#include "physics/magnetic.h"

/* The two parts of a cell, with faces edge[0..2]. */
typedef struct {
    double edge[3];
    tj_prim prim[2];
    tj_cons cons[2];
} halves;

static void find_slopes(const tj_state *state, int cell, double slope[TJ_MOST_VARIABLES]) {
    const tj_stencil stencil = tj_stencil_make(
        tj_state_centroid(state, cell - 1), state->face[cell], tj_state_centroid(state, cell),
        state->face[cell + 1], tj_state_centroid(state, cell + 1));
    for (int v = 0; v < state->variables; v++) {
        const double *q = state->prim[v] + cell;
        slope[v] = tj_limited_slope(stencil, q[0] - q[-1], q[1] - q[0]);
    }
    const double *u = state->prim[TJ_U_R] + cell;
    const double speed[] = {tj_speed_of(u[-1]), tj_speed_of(u[0]), tj_speed_of(u[1])};
    double pressure[3];
    for (int k = 0; k < 3; k++) {
        pressure[k] = tj_whole_pressure(tj_state_fluid(state, cell - 1 + k));
    }
    slope[TJ_U_R] =
        tj_velocity_slope(stencil, state->prim[TJ_RHO] + cell, pressure + 1, u[0], speed + 1);
}

static void follow_slopes(const tj_state *state, int cell, const double slope[TJ_MOST_VARIABLES],
                          halves *parts) {
    for (int k = 0; k < 2; k++) {
        const double offset =
            tj_centroid(parts->edge[k], parts->edge[k + 1]) - tj_state_centroid(state, cell);
        for (int v = 0; v < state->variables; v++) {
            parts->prim[k].q[v] = tj_value_along(v, state->prim[v][cell], slope[v] * offset);
        }
    }
}

static double adiabat_of(const tj_gas *gas, tj_cons cons, tj_prim prim) {
    return tj_cell_adiabat(gas->eos, cons.q[TJ_MASS], prim.rho, prim.pressure);
}

/* Makes the parts add up to `whole`, sharing what they lack by mass. True if the gas that they
 * then hold is close to what was meant. */
static bool share_out(const tj_gas *gas, const tj_wedge *wedge, tj_cons whole, halves *parts,
                      tj_ledger *ledger) {
    for (int k = 0; k < 2; k++) {
        parts->cons[k] =
            tj_cells_conserve(gas, wedge, parts->edge[k], parts->edge[k + 1], parts->prim[k]);
    }
    double *inner = parts->cons[0].q;
    double *outer = parts->cons[1].q;
    const double share = inner[TJ_MASS] / (inner[TJ_MASS] + outer[TJ_MASS]);
    for (int v = 0; v < gas->variables->count; v++) {
        inner[v] += share * (whole.q[v] - inner[v] - outer[v]);
        if (tj_is_carried(&gas->variables->at[v])) {
            /* Sharing may take either half a little past a bound. */
            const tj_range b = gas->variables->at[v].bounds;
            const tj_range room = {
                tj_max(whole.q[v] - b.highest * outer[TJ_MASS], b.lowest * inner[TJ_MASS]),
                tj_min(whole.q[v] - b.lowest * outer[TJ_MASS], b.highest * inner[TJ_MASS])};
            inner[v] = tj_within(room, inner[v]);
        }
        outer[v] = whole.q[v] - inner[v];
    }
    bool faithful = true;
    for (int k = 0; k < 2; k++) {
        const double meant = parts->prim[k].pressure;
        const tj_cell_health health = tj_cells_recover(
            gas, wedge, parts->edge[k], parts->edge[k + 1], &parts->cons[k],
            adiabat_of(gas, parts->cons[k], parts->prim[k]), &parts->prim[k], ledger);
        faithful &= health == TJ_CELL_SOUND && fabs(parts->prim[k].pressure - meant) < 0.5 * meant;
    }
    return faithful;
}

void tj_split_cell(const tj_gas *gas, tj_track *track, int cell, double r) {
    double slope[TJ_MOST_VARIABLES];
    find_slopes(&track->now, cell, slope);
    tj_split_cell_along(gas, track, cell, r, slope);
}

void tj_split_cell_along(const tj_gas *gas, tj_track *track, int cell, double r,
                         const double slope[TJ_MOST_VARIABLES]) {
    const tj_state *state = &track->now;
    const tj_cons whole = tj_state_cons(state, cell);
    halves parts = {.edge = {state->face[cell], r, state->face[cell + 1]}};
    tj_ledger ledger = {0};
    follow_slopes(state, cell, slope, &parts);
    if (!share_out(gas, &track->wedge, whole, &parts, &ledger)) {
        /* A velocity slope takes its kinetic energy from the heat, and cold gas has too little. */
        ledger = (tj_ledger){0};
        parts.prim[0] = parts.prim[1] = tj_state_prim(state, cell);
        share_out(gas, &track->wedge, whole, &parts, &ledger);
    }
    tj_track_shift(track, cell, 1);
    state->face[cell + 1] = r;
    for (int k = 0; k < 2; k++) {
        tj_state_set_prim(state, cell + k, parts.prim[k]);
        tj_state_set_cons(state, cell + k, parts.cons[k]);
    }
    ledger.events[TJ_EVENT_SPLIT]++;
    tj_ledger_add(&track->ledger, &ledger, 1, state->variables);
}

void tj_merge_cells(const tj_gas *gas, tj_track *track, int cell) {
    const tj_state *state = &track->now;
    const double inner = state->face[cell];
    tj_cons cons = tj_state_cons(state, cell);
    const double adiabat =
        adiabat_of(gas, cons, tj_state_prim(state, cell)) +
        adiabat_of(gas, tj_state_cons(state, cell + 1), tj_state_prim(state, cell + 1));
    for (int v = 0; v < state->variables; v++) {
        cons.q[v] += state->cons[v][cell + 1];
    }
    const bool outer_leads = state->cons[TJ_TAU][cell + 1] > state->cons[TJ_TAU][cell];
    tj_prim prim = tj_state_prim(state, cell + outer_leads);
    tj_cells_recover(gas, &track->wedge, inner, state->face[cell + 2], &cons, adiabat, &prim,
                     &track->ledger);
    for (int axis = TJ_R; axis <= TJ_THETA; axis++) {
        double *signal = track->signal[axis] + cell;
        signal[1] = tj_max(signal[0], signal[1]);
    }
    tj_track_shift(track, cell + 1, -1);
    state->face[cell] = inner;
    tj_state_set_prim(state, cell, prim);
    tj_state_set_cons(state, cell, cons);
    track->ledger.events[TJ_EVENT_MERGE]++;
}
