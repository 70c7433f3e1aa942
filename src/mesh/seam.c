#include "mesh/seam.h"

/* A face may follow its own solution while the difference, were it to last, would be below this
 * share of the width, mass and energy of the cell that has to make it up. */
static const double leeway = 0.1;

void tj_seam_open(tj_seam *seam, const tj_track *slow, tj_end side, double start, double end) {
    const tj_state *states[] = {&slow->now, &slow->mid};
    seam->time[0] = start;
    seam->time[1] = end;
    seam->owed = slow->crossed[side];
    for (int when = 0; when < 2; when++) {
        const tj_state *state = states[when];
        seam->radius[when] = state->face[side == TJ_END_INNER ? 0 : slow->count];
        for (int k = 0; k < TJ_GHOSTS; k++) {
            const int cell = side == TJ_END_INNER ? k : slow->count - 1 - k;
            seam->width[when][k] = state->face[cell + 1] - state->face[cell];
            for (int v = 0; v < state->variables; v++) {
                seam->gas[when][k].q[v] = state->prim[v][cell];
            }
        }
    }
}

static double between(double first, double second, double share) {
    return (1 - share) * first + share * second;
}

void tj_seam_fill(const tj_track *track, tj_end side, double time) {
    const tj_seam *seam = &track->seam[side];
    const tj_state *state = &track->now;
    const double share = (time - seam->time[0]) / (seam->time[1] - seam->time[0]);
    const int outward = side == TJ_END_INNER ? -1 : 1;
    double *face = state->face + (side == TJ_END_INNER ? 0 : track->count);
    for (int k = 0; k < TJ_GHOSTS; k++, face += outward) {
        const int cell = side == TJ_END_INNER ? -1 - k : track->count + k;
        face[outward] = face[0] + outward * between(seam->width[0][k], seam->width[1][k], share);
        for (int v = 0; v < state->variables; v++) {
            state->prim[v][cell] = between(seam->gas[0][k].q[v], seam->gas[1][k].q[v], share);
        }
    }
}

bool tj_seam_closes(const tj_track *track, tj_end side, double end) {
    return track->piece.beyond[side] == TJ_BEYOND_SEAM && end == track->seam[side].time[1];
}

/* Whether the face's own solution, kept up for the time that is `left`, ends near what is owed. */
static bool agrees(const tj_track *track, tj_end side, double dt, double left,
                   const tj_radial_faces *radial) {
    const tj_seam *seam = &track->seam[side];
    const tj_state *now = &track->now;
    const int face = side == TJ_END_INNER ? 0 : track->count;
    const int cell = side == TJ_END_INNER ? 0 : track->count - 1;
    const double path = (radial->moved[face] - now->face[face]) * (left / dt);
    bool close = fabs(now->face[face] + path - seam->radius[1]) <
                 leeway * (now->face[cell + 1] - now->face[cell]);
    static const int held[] = {TJ_MASS, TJ_TAU};
    for (size_t k = 0; k < sizeof held / sizeof *held; k++) {
        const int v = held[k];
        close &=
            fabs(radial->flux[v][face] * left - seam->owed.flux[v]) < leeway * now->cons[v][cell];
    }
    return close;
}

void tj_seam_reconcile(const tj_track *track, tj_end side, double start, double end,
                       const tj_radial_faces *radial) {
    const tj_seam *seam = &track->seam[side];
    const bool last = tj_seam_closes(track, side, end);
    const double left = seam->time[1] - start;
    if (!last && agrees(track, side, end - start, left, radial)) {
        return;
    }
    const int face = side == TJ_END_INNER ? 0 : track->count;
    const double r = track->now.face[face];
    radial->moved[face] = last ? seam->radius[1] : r + (seam->radius[1] - r) * (end - start) / left;
    for (int v = 0; v < track->now.variables; v++) {
        radial->flux[v][face] = seam->owed.flux[v] / left;
    }
    radial->adiabat[face] = seam->owed.adiabat / left;
    radial->pressure_weight[face] = seam->owed.pressure_weight / left;
}

void tj_seam_pay(tj_track *track, tj_end side) {
    tj_crossing *owed = &track->seam[side].owed;
    const tj_crossing *crossed = &track->crossed[side];
    for (int v = 0; v < track->now.variables; v++) {
        owed->flux[v] -= crossed->flux[v];
    }
    owed->adiabat -= crossed->adiabat;
    owed->pressure_weight -= crossed->pressure_weight;
    owed->injected -= crossed->injected;
}
