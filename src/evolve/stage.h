/* One stage of a step. Those of both integrators have the form
 *
 *     output = (start + input) / 2 + advance * rate of change,
 *
 * for the conserved integrals and for the faces alike. A stage never alters its input, so any
 * track can be done in any order, by any thread, or over again, with the same bits. */
#ifndef TJ_EVOLVE_STAGE_H
#define TJ_EVOLVE_STAGE_H

#include "evolve/state.h"

typedef struct {
    tj_sim *sim;
    int index;      /* 0 takes `now` to `mid`; 1 takes `mid` to `next` */
    double dt;      /* of the whole step, or substep */
    double advance; /* dt, then dt / 2 */
    /* Which terms it has. Transverse ones have a derivative in theta or phi. A stage with those
     * alone is a kick, which takes no time, and has the weights of one level of some bands. */
    bool radial, transverse;
    const tj_bands *bands;
    int level;
    double start_time, input_time;
    double end_time; /* needed only beside a seam */
    bool predicts;   /* the rate of change is that of the gas half way through the step */
} tj_stage;

/* Worst last. */
typedef enum {
    TJ_STAGE_DONE,
    TJ_STAGE_UNPHYSICAL, /* in a cell that has not been tried at first order */
    TJ_STAGE_TOO_LONG,   /* a signal went much further than the Courant number allows */
    TJ_STAGE_BROKEN,     /* a cell is not finite */
    TJ_STAGE_NO_MEMORY,
} tj_stage_result;

/* How a track's stage went, and in which cell. */
typedef struct {
    tj_stage_result result;
    int cell;      /* counted through the whole track */
    bool given_up; /* shorter steps have been tried already */
} tj_outcome;

/* The worst outcome of a stage, and the track that had it. */
typedef struct {
    tj_outcome outcome;
    int track;
} tj_stage_verdict;

/* Whether the step has to be given up, or begun again. */
TJ_INLINE bool tj_stage_failed(tj_stage_verdict verdict) {
    return verdict.outcome.result >= TJ_STAGE_TOO_LONG;
}

/* Whether tracks feel their neighbours in this stage. */
TJ_INLINE bool tj_stage_is_transverse(const tj_stage *stage) {
    return stage->transverse && stage->sim->mesh.n_tracks > 1;
}

/* When the rate of change is taken. */
TJ_INLINE double tj_stage_time(const tj_stage *stage) {
    return stage->input_time + (stage->predicts && stage->radial ? 0.5 * stage->dt : 0);
}

TJ_INLINE const tj_state *tj_stage_input(const tj_stage *stage, const tj_track *track) {
    return stage->index == 0 ? &track->now : &track->mid;
}

TJ_INLINE const tj_state *tj_stage_output(const tj_stage *stage, const tj_track *track) {
    return stage->index == 0 ? &track->mid : &track->next;
}

#endif
