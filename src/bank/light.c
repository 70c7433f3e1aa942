#include "bank/light.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "bank/cell.h"
#include "radiation/observer/point_source.h"
#include "radiation/observer/sight.h"

/* A run that is dark counts as this faint beside the brightest, so that the light still tends to a
 * neighbour's own as that takes all the weight. */
static const double darkest = 1e-12;

/* From `each` corner's point, which lie `stride` apart. Fluxes are interpolated in their
 * logarithms, and so are the shares of them that are in doubt. */
static tj_light blend(const tj_grid_cell *cell, const tj_light *each, size_t stride) {
    if (cell->count == 1) {
        return *each;
    }
    double brightest = 0;
    for (int k = 0; k < cell->count; k++) {
        brightest = fmax(brightest, each[(size_t)k * stride].flux);
    }
    tj_light light = {each->time, each->frequency, .flux = brightest, .covered = true};
    for (int k = 0; k < cell->count && brightest > 0; k++) {
        light.flux *=
            pow(fmax(each[(size_t)k * stride].flux / brightest, darkest), cell->corner[k].weight);
    }
    for (int k = 0; k < cell->count; k++) {
        const tj_light *own = &each[(size_t)k * stride];
        const double weight = cell->corner[k].weight;
        const double factor = own->flux > own->missed ? light.flux / own->flux : 1;
        light.centroid += weight * own->centroid;
        light.missed += weight * factor * own->missed;
        light.blurred += weight * factor * own->blurred;
        light.covered = light.covered && own->covered;
    }
    return light;
}

static tj_status out_of_memory(tj_error *error) {
    return tj_error_add(error, TJ_FAILED, "not enough memory to observe the runs");
}

static tj_status observe_afterglow(const tj_model *model, const tj_view *view, int count,
                                   tj_light *points, tj_error *error) {
    tj_grid_cell cell;
    tj_status status = tj_grid_cell_find(&cell, model, view, error);
    if (status != TJ_OK || count == 0) {
        return status;
    }
    const size_t size = (size_t)count;
    tj_light *each = calloc((size_t)cell.count * size, sizeof *each);
    if (!each) {
        return out_of_memory(error);
    }
    for (int k = 0; k < cell.count && status == TJ_OK; k++) {
        const tj_radiation_config config = tj_corner_config(&cell.corner[k], &view->radiation);
        tj_light *own = memcpy(each + (size_t)k * size, points, size * sizeof *each);
        status = tj_observe(cell.corner[k].run->history, &config, config.theta_obs.value[0], count,
                            own, error);
    }
    for (size_t i = 0; i < size && status == TJ_OK; i++) {
        points[i] = blend(&cell, each + i, size);
    }
    free(each);
    return status;
}

/* The runs are not made alike first, as they are for the afterglow: the ejecta have neither the
 * jet's edge nor its energy. */
tj_status tj_model_thermal(const tj_model *model, const tj_view *view, tj_thermal_mix *mix,
                           tj_error *error) {
    _Static_assert((int)TJ_THERMAL_SOURCES >= (int)TJ_CELL_CORNERS, "each corner needs room");
    *mix = (tj_thermal_mix){1, {model->runs->thermal}, {1}};
    if (!model->has_thermal || !tj_model_serves(model, view)) {
        return tj_error_add(error, TJ_FAILED, "the runs were not opened for this thermal light");
    }
    tj_grid_cell cell = {0};
    const tj_status status =
        model->grid.count > 0 ? tj_grid_cell_find(&cell, model, view, error) : TJ_OK;
    for (int k = 0; k < cell.count; mix->count = ++k) {
        mix->table[k] = cell.corner[k].run->thermal;
        mix->weight[k] = cell.corner[k].weight;
    }
    return status;
}

/* A point whose afterglow has no estimate, and so waits for a bound. */
typedef struct {
    tj_light *point;
    tj_light thermal;
} waiting;

/* Looks at ever later times, until each afterglow has an estimate or the runs end. */
static tj_status add_when_bounded(const tj_model *model, const tj_view *view,
                                  const tj_coverage *coverage, int count, waiting *list,
                                  tj_error *error) {
    tj_light *later = calloc((size_t)count, sizeof *later);
    if (!later) {
        return out_of_memory(error);
    }
    tj_status status = TJ_OK;
    for (int doublings = 0; count > 0 && status == TJ_OK; doublings++) {
        for (int k = 0; k < count; k++) {
            const tj_light *point = list[k].point;
            later[k] = (tj_light){.time = ldexp(fmax(point->time, coverage->from), doublings),
                                  .frequency = point->frequency};
        }
        status = observe_afterglow(model, view, count, later, error);
        const int asked = count;
        count = 0;
        for (int k = 0; k < asked; k++) {
            const bool ended = later[k].time > coverage->until;
            const double time = list[k].point->time;
            const double bound = ended ? HUGE_VAL : later[k].flux + later[k].missed;
            if (ended || tj_has_estimate(coverage, later[k].time, &later[k])) {
                tj_light_add_thermal(list[k].point, &list[k].thermal,
                                     (tj_afterglow_limits){coverage, time, time, bound});
            } else {
                list[count++] = list[k];
            }
        }
    }
    free(later);
    return status;
}

static tj_status add_thermal(const tj_model *model, const tj_view *view, int count,
                             tj_light *points, tj_error *error) {
    tj_thermal_mix mix;
    tj_status status = tj_model_thermal(model, view, &mix, error);
    if (status != TJ_OK || count == 0) {
        return status;
    }
    waiting *list = calloc((size_t)count, sizeof *list);
    if (!list) {
        return out_of_memory(error);
    }
    const tj_coverage coverage = tj_model_coverage(model, view);
    tj_thermal_viewer viewer;
    tj_thermal_viewer_init(&viewer, &mix, &view->radiation, view->radiation.theta_obs.value[0]);
    int waits = 0;
    for (tj_light *point = points; point < points + count; point++) {
        const double time = point->time;
        const tj_light thermal = tj_thermal_viewer_see(&viewer, time, point->frequency);
        if (tj_thermal_wants_bound(point, &thermal, &coverage, time)) {
            list[waits++] = (waiting){point, thermal};
        } else {
            tj_light_add_thermal(point, &thermal,
                                 (tj_afterglow_limits){&coverage, time, time, HUGE_VAL});
        }
    }
    if (waits > 0) {
        status = add_when_bounded(model, view, &coverage, waits, list, error);
    }
    free(list);
    return status;
}

tj_status tj_model_observe(const tj_model *model, const tj_view *view, int count, tj_light *points,
                           tj_error *error) {
    const tj_status status = observe_afterglow(model, view, count, points, error);
    return status == TJ_OK && view->radiation.with_thermal
               ? add_thermal(model, view, count, points, error)
               : status;
}

/* With no afterglow to fit the square to, it reaches as far as light has gone. */
static tj_status add_thermal_to_image(const tj_model *model, const tj_view *view, tj_image *image,
                                      tj_error *error) {
    const tj_observer_units units = tj_observer_units_of(&view->radiation);
    tj_light sum = image->light;
    const tj_status status = add_thermal(model, view, 1, &sum, error);
    return status != TJ_OK ||
                   tj_image_add_point(image, &sum, 2 * sum.time / units.time * units.angle)
               ? status
               : out_of_memory(error);
}

/* Each square is fitted to its own light. They are laid over one another, and share the flux. */
static void blend_images(const tj_grid_cell *cell, const tj_image *each, tj_image *image) {
    tj_light lights[TJ_CELL_CORNERS] = {0};
    *image = (tj_image){.pixels = image->pixels, .intensity = image->intensity};
    for (int k = 0; k < cell->count; k++) {
        const double weight = cell->corner[k].weight;
        lights[k] = each[k].light;
        image->centroid_across += weight * each[k].centroid_across;
        image->size_along += weight * each[k].size_along;
        image->size_across += weight * each[k].size_across;
        image->x_min += weight * each[k].x_min;
        image->y_min += weight * each[k].y_min;
        image->step += weight * each[k].step;
    }
    image->light = blend(cell, lights, 1);
    for (int k = 0; k < cell->count; k++) {
        const double factor = cell->corner[k].weight * (image->light.flux / lights[k].flux) *
                              tj_square(each[k].step / image->step);
        for (int i = 0; isfinite(factor) && i < image->pixels * image->pixels; i++) {
            image->intensity[i] += factor * each[k].intensity[i];
        }
    }
}

tj_status tj_model_image(const tj_model *model, const tj_view *view, tj_image *image,
                         tj_error *error) {
    tj_grid_cell cell;
    tj_image each[TJ_CELL_CORNERS] = {0};
    image->intensity = NULL;
    tj_status status = tj_grid_cell_find(&cell, model, view, error);
    for (int k = 0; status == TJ_OK && k < cell.count; k++) {
        const tj_radiation_config config = tj_corner_config(&cell.corner[k], &view->radiation);
        each[k] = *image;
        status = tj_observe_image(cell.corner[k].run->history, &config, config.theta_obs.value[0],
                                  &each[k], error);
    }
    if (status == TJ_OK) {
        image->intensity =
            calloc((size_t)image->pixels * (size_t)image->pixels, sizeof *image->intensity);
        status = image->intensity ? TJ_OK : out_of_memory(error);
    }
    if (status == TJ_OK) {
        blend_images(&cell, each, image);
    }
    for (int k = 0; k < TJ_CELL_CORNERS; k++) {
        free(each[k].intensity);
    }
    return status == TJ_OK && view->radiation.with_thermal
               ? add_thermal_to_image(model, view, image, error)
               : status;
}

static tj_status add_thermal_to_curves(const tj_model *model, const tj_view *view,
                                       tj_curves *curves, tj_error *error) {
    for (int angle = 0; angle < view->radiation.theta_obs.count; angle++) {
        const tj_view one = tj_view_from(view, angle);
        curves->coverage[angle] = tj_model_coverage(model, &one);
    }
    tj_thermal_mix mix;
    const tj_status status = tj_model_thermal(model, view, &mix, error);
    if (status == TJ_OK) {
        tj_curves_add_thermal(curves, &mix);
    }
    return status;
}

tj_status tj_model_curves(const tj_model *model, const tj_view *view, tj_curves **curves,
                          tj_error *error) {
    tj_grid_cell cell;
    *curves = NULL;
    if (tj_grid_cell_find(&cell, model, view, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    const tj_radiation_config *wanted = &view->radiation;
    const size_t size = (size_t)wanted->theta_obs.count * (size_t)wanted->frequencies.count *
                        (size_t)tj_radiation_bins(wanted);
    tj_light *each = calloc((size_t)cell.count * size, sizeof *each);
    tj_status status = each ? TJ_OK : out_of_memory(error);
    for (int k = 0; each && k < cell.count && status == TJ_OK; k++) {
        const tj_radiation_config config = tj_corner_config(&cell.corner[k], wanted);
        free(*curves);
        *curves = tj_observation_curves(cell.corner[k].run, &config, error);
        status = *curves ? TJ_OK : TJ_FAILED;
        if (*curves) {
            memcpy(each + (size_t)k * size, (*curves)->light, size * sizeof *each);
            (*curves)->config = *wanted;
        }
    }
    for (size_t i = 0; each && *curves && i < size; i++) {
        (*curves)->light[i] = blend(&cell, each + i, size);
    }
    free(each);
    return status == TJ_OK && *curves && wanted->with_thermal
               ? add_thermal_to_curves(model, view, *curves, error)
               : status;
}

tj_coverage tj_model_coverage(const tj_model *model, const tj_view *view) {
    tj_grid_cell cell;
    tj_error unused = {0};
    tj_coverage all = {.most_missed = view->radiation.most_missed};
    const bool found = tj_grid_cell_find(&cell, model, view, &unused) == TJ_OK;
    for (int k = 0; found && k < cell.count; k++) {
        const tj_radiation_config config = tj_corner_config(&cell.corner[k], &view->radiation);
        const tj_coverage own =
            tj_coverage_of(cell.corner[k].run->history, &config, config.theta_obs.value[0]);
        all.from = fmax(all.from, own.from);
        all.until = k > 0 ? fmin(all.until, own.until) : own.until;
        all.dark_from = fmax(all.dark_from, own.dark_from);
        all.binned_until = fmax(all.binned_until, own.binned_until);
    }
    return all;
}

tj_explosion tj_model_explosion(const tj_model *model, const tj_view *view) {
    tj_grid_cell cell;
    tj_error unused = {0};
    return tj_grid_cell_find(&cell, model, view, &unused) == TJ_OK
               ? tj_grid_cell_explosion(&cell, &view->radiation)
               : (tj_explosion){NAN, NAN, NAN, NAN, NAN};
}

tj_view tj_view_from(const tj_view *view, int angle) {
    tj_view one = *view;
    one.radiation.theta_obs = (tj_list){1, {view->radiation.theta_obs.value[angle]}};
    return one;
}
