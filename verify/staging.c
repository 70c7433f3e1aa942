#include "verify/staging.h"

#include <math.h>

#include "radiation/record/recorder.h"
#include "verify/trial.h"

/* Each step's end over its beginning. */
static const double step_ratio = 1.004;

/* False if memory runs out. */
static bool place(tj_sim *sim, const tj_staged_flow *flow, double time) {
    tj_sim_set_time(sim, time);
    sim->stats.shock_radius = flow->face(flow->context, time, flow->cells - 1);
    sim->stats.r_max = flow->face(flow->context, time, flow->cells);
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        tj_track *track = &sim->mesh.tracks[j];
        if (!tj_track_reserve(track, flow->cells)) {
            return false;
        }
        track->count = flow->cells;
        double *face = track->now.face;
        face[0] = flow->face(flow->context, time, 0);
        for (int i = 0; i < flow->cells; i++) {
            face[i + 1] = flow->face(flow->context, time, i + 1);
            const double r = tj_centroid(face[i], face[i + 1]);
            tj_state_set_prim(&track->now, i,
                              flow->gas(flow->context, time, tj_wedge_point(&track->wedge, r)));
        }
    }
    return true;
}

static tj_status perform(tj_trial *trial, tj_sim *sim, const tj_staged_flow *flow,
                         tj_error *error) {
    const int steps = (int)ceil(log(flow->end / flow->start) / log(step_ratio));
    tj_sim_set_initial(sim, (tj_initial_state){.context = flow->context, .state = flow->gas});
    const tj_recording *recording = &trial->radiation.recording;
    tj_status status = tj_recorder_begin(&trial->record, recording, &sim->mesh, error);
    for (int step = 0; status == TJ_OK && step <= steps; step++) {
        if (!place(sim, flow, flow->start * pow(flow->end / flow->start, (double)step / steps))) {
            return tj_error_add(error, TJ_FAILED, "out of memory");
        }
        status = tj_recorder_watch(&trial->record, recording, sim, error);
    }
    return status;
}

const tj_curves *tj_trial_stage(tj_trial *trial, const tj_staged_flow *flow,
                                const char *const *overrides) {
    tj_error error = {0};
    tj_setup *setup = tj_setup_load("afterglow", overrides, &error);
    tj_sim *sim = setup != NULL ? tj_sim_alloc(&setup->sim, (tj_comm){0}, &error) : NULL;
    tj_trial_forget_light(trial);
    if (sim != NULL) {
        trial->radiation = setup->radiation;
    }
    const bool seen = sim != NULL && perform(trial, sim, flow, &error) == TJ_OK;
    tj_sim_free(sim);
    tj_setup_free(setup);
    if (!seen) {
        tj_trial_fail(trial, "%s", error.text);
    }
    return seen ? tj_trial_light(trial) : NULL;
}
