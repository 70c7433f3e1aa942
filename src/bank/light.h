/* The light of a model: that of its one run, or interpolated between the runs of a bank. At a point
 * of the grid it has that run's own bits. A time is covered if all the runs around it cover it.
 * With radiation.thermal it is the sum of the afterglow and the thermal light, which are
 * interpolated apart.
 *
 * These promise what their namesakes in radiation/observer/ do, and fail as tj_grid_cell_find does.
 * But for the curves, they take the view's first angle. */
#ifndef TJ_BANK_LIGHT_H
#define TJ_BANK_LIGHT_H

#include "bank/model.h"
#include "radiation/observer/thermal.h"

tj_status tj_model_observe(const tj_model *model, const tj_view *view, int count, tj_light *points,
                           tj_error *error);

tj_status tj_model_image(const tj_model *model, const tj_view *view, tj_image *image,
                         tj_error *error);

/* The caller frees them, whatever the status. */
tj_status tj_model_curves(const tj_model *model, const tj_view *view, tj_curves **curves,
                          tj_error *error);

/* The tables around the view, for its thermal light alone. The model must serve it. */
tj_status tj_model_thermal(const tj_model *model, const tj_view *view, tj_thermal_mix *mix,
                           tj_error *error);

/* What the afterglows of all the runs cover; nothing, where there is no model. */
tj_coverage tj_model_coverage(const tj_model *model, const tj_view *view);

/* With the view's rescaling. Its figures are NaN where there is no model. */
tj_explosion tj_model_explosion(const tj_model *model, const tj_view *view);

/* The view from one of its angles. */
tj_view tj_view_from(const tj_view *view, int angle);

#endif
