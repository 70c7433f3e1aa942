/* What a model predicts for each datum, and how far that can be trusted. */
#ifndef TJ_FIT_MODEL_H
#define TJ_FIT_MODEL_H

#include "fit/data.h"
#include "fit/space.h"
#include "radiation/observer/observe.h"

/* A source of light, with the promises of tj_observe and tj_observe_horizon. */
typedef struct {
    const tj_emitter_history *history;
    tj_status (*observe)(const tj_emitter_history *history, const tj_radiation_config *config,
                         double theta_obs, int count, tj_light *points, tj_error *error);
    double (*horizon)(const tj_emitter_history *history, const tj_radiation_config *config);
} tj_fit_model;

typedef struct {
    tj_fit_model model;
    const tj_fit_data *data;
    const tj_fit_space *space;
} tj_fit_task;

/* Why a run does not cover a datum. */
typedef enum { TJ_GAP_NONE, TJ_GAP_EARLY, TJ_GAP_BLURRED, TJ_GAP_LATE, TJ_GAPS } tj_gap;

typedef struct {
    double value;        /* in the datum's unit */
    double below, above; /* how far the light that is missed or blurred could move it */
    double lateness;     /* ln(time / horizon), or 0 if that is less */
    tj_gap gap;
} tj_modelled;

/* Fills in one prediction for each datum. Several threads may call it at once. */
tj_status tj_fit_predict(const tj_fit_task *task, const tj_fit_place *place,
                         tj_modelled *predictions, tj_error *error);

#endif
