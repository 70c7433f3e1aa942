/* What a model predicts for each datum, and how far that can be trusted. */
#ifndef TJ_FIT_MODEL_H
#define TJ_FIT_MODEL_H

#include "fit/probes.h"
#include "fit/space.h"

typedef struct {
    const tj_model *runs; /* NULL for a formula, which is of no explosion */
    tj_light_source observe;
    double (*horizon)(const tj_model *runs, const tj_view *view); /* 0 where there is no model */
} tj_fit_model;

tj_fit_model tj_fit_model_of(const tj_model *runs);

typedef struct {
    tj_fit_model model;
    const tj_fit_data *data;
    const tj_fit_space *space;
    const tj_probes *probes; /* optional: a quicker way to the light of these data */
} tj_fit_task;

/* Why a run does not cover a datum. */
typedef enum {
    TJ_GAP_NONE,
    TJ_GAP_EARLY,
    TJ_GAP_BLURRED,
    TJ_GAP_THERMAL,
    TJ_GAP_LATE,
    TJ_GAPS
} tj_gap;

typedef struct {
    double value;        /* in the datum's unit, with the host */
    double below, above; /* how far the light that is missed or blurred could move it */
    double lateness;     /* ln(time / horizon), or 0 if that is less */
    tj_gap gap;
    /* Of a flux that is worked out at its own time: its thermal part, and the part of that which
     * is from transparent ejecta. */
    double thermal, thermal_thin;
} tj_modelled;

/* Fills in the light of each probe. Where there is no model, it is left dark and not covered. */
tj_status tj_fit_observe(const tj_fit_model *model, const tj_view *view, int count,
                         tj_light_probe *probes, tj_error *error);

/* Fills in one prediction for each datum. Several threads may call it at once. */
tj_status tj_fit_predict(const tj_fit_task *task, const tj_fit_setting *setting,
                         tj_modelled *predictions, tj_error *error);

/* The same at a place of the task's space. */
tj_status tj_fit_predict_at(const tj_fit_task *task, const tj_fit_place *place,
                            tj_modelled *predictions, tj_error *error);

#endif
