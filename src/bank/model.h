/* A bank of runs, opened to be observed. One run is a bank that varies no key. */
#ifndef TJ_BANK_MODEL_H
#define TJ_BANK_MODEL_H

#include "bank/grid.h"
#include "base/notes.h"
#include "run/observation.h"

typedef struct {
    tj_bank_grid grid;
    /* One for each point of the grid. A run that has not finished, or that was not asked for, has
     * no history. */
    tj_observation *runs;
    tj_radiation_config config; /* the runs' own */
    bool verified;              /* every run was made by a build that had passed the gate */
    bool has_thermal;           /* each run that it holds has a table of thermal light, */
    tj_radiation_config tabled; /* made for these settings */
} tj_model;

/* One way to look at a model. */
typedef struct {
    tj_radiation_config radiation;
    double varied[TJ_BANK_AXES]; /* the values of the grid's keys; NaN for one that is not set */
    /* Values of the grid that interpolation must do without: an index, or 0 for none. */
    int left_out[TJ_BANK_AXES];
} tj_view;

/* What a bank will be asked for, so that it reads no more. Zeroed, that is any view of the forward
 * shock, and of the reverse one if the runs show it themselves. */
typedef struct {
    const char *const *overrides; /* optional: as for tj_model_view */
    bool one_view;                /* only the runs around that which they give */
} tj_model_use;

/* Reads a run's or a bank's folder. `notes` names the runs that have not finished. Whatever it
 * returns, tj_model_close may follow. */
tj_status tj_model_open(tj_model *model, const char *folder, tj_model_use use, tj_notes *notes,
                        tj_error *error);
void tj_model_close(tj_model *model);

/* The runs' own view. Only a key that has one value is set. */
tj_view tj_model_own_view(const tj_model *model);

/* Changes a view by overrides, which end with NULL: keys of [radiation], and those of the grid. A
 * value outside the grid is TJ_BAD_INPUT. */
tj_status tj_model_view(const tj_model *model, const char *const *overrides, tj_view *view,
                        tj_error *error);

/* Whether it has the thermal light that the view asks for, if that asks for any. */
bool tj_model_serves(const tj_model *model, const tj_view *view);

/* Gives it that light, from the `folder` that it was opened in. `progress` is as for
 * tj_thermal_fetch. On failure the model has no thermal light, and is otherwise as it was. */
tj_status tj_model_add_thermal(tj_model *model, const char *folder, const tj_view *view,
                               FILE *progress, tj_notes *notes, tj_error *error);
void tj_model_drop_thermal(tj_model *model);

/* One of the runs that the model holds, for what they have in common. */
const tj_observation *tj_model_any_run(const tj_model *model);

#endif
