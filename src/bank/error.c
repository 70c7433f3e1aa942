#include "bank/error.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>

#include "bank/cell.h"
#include "bank/light.h"
#include "base/units.h"

enum { FORMAT_VERSION = 1 };

/* Times are compared at this spacing, over this many decades before the run's horizon. */
enum { TIMES_PER_DECADE = 3, TIMES = 7 * TIMES_PER_DECADE };

/* A median error above this, between the runs, calls for more of them. */
static const double tolerable = 0.03;

bool tj_bank_omit(const tj_bank_grid *grid, const tj_view *view, int axis, tj_omission *omission) {
    const tj_bank_axis *along = &grid->axis[axis];
    const double *values = along->values.value;
    if (along->values.count < 3) {
        return false;
    }
    const int low = tj_axis_interval(along, view->varied[axis]);
    const double from = tj_axis_coordinate(along, values[low]);
    const double width = tj_axis_coordinate(along, values[low + 1]) - from;
    int index = low + (tj_axis_coordinate(along, view->varied[axis]) > from + 0.5 * width);
    index += (index == 0) - (index == along->values.count - 1);
    omission->with = *view;
    omission->with.varied[axis] = values[index];
    omission->without = omission->with;
    omission->without.left_out[axis] = index;
    omission->share = width / (tj_axis_coordinate(along, values[index + 1]) -
                               tj_axis_coordinate(along, values[index - 1]));
    return true;
}

/* One run, left out along one key. */
typedef struct {
    int points; /* that both ways cover */
    double median, worst, share;
} comparison;

/* Adds the relative errors of one light curve's covered points to `errors`, and counts them. */
static int compare_curve(const tj_model *model, const tj_omission *omission, int curve,
                         double *errors) {
    const tj_radiation_config *config = &model->config;
    const tj_view with = tj_view_from(&omission->with, curve / config->frequencies.count);
    const tj_view without = tj_view_from(&omission->without, curve / config->frequencies.count);
    const double last =
        fmin(tj_model_coverage(model, &with).until, config->time_max * TJ_UNIT_TIME);
    tj_light own[TIMES];
    tj_light between[TIMES];
    for (int k = 0; k < TIMES; k++) {
        own[k] = between[k] =
            (tj_light){.time = last * pow(10, -(k + 0.5) / TIMES_PER_DECADE),
                       .frequency = config->frequencies.value[curve % config->frequencies.count]};
    }
    tj_error unused = {0};
    const bool seen = tj_model_observe(model, &with, TIMES, own, &unused) == TJ_OK &&
                      tj_model_observe(model, &without, TIMES, between, &unused) == TJ_OK;
    int count = 0;
    for (int k = 0; seen && k < TIMES; k++) {
        if (own[k].covered && between[k].covered && own[k].flux > 0) {
            errors[count++] = fabs(between[k].flux / own[k].flux - 1);
        }
    }
    return count;
}

/* It has no points at an end of the key, beside a run that has not finished, or without memory. */
static comparison compare(const tj_model *model, int run, int axis) {
    const tj_bank_grid *grid = &model->grid;
    int index[TJ_BANK_AXES];
    tj_bank_index_of(grid, run, index);
    tj_view view = tj_model_own_view(model);
    for (int a = 0; a < grid->count; a++) {
        view.varied[a] = grid->axis[a].values.value[index[a]];
    }
    tj_omission omission;
    if (!tj_bank_omit(grid, &view, axis, &omission) ||
        omission.without.left_out[axis] != index[axis]) {
        return (comparison){0};
    }
    const int curves = model->config.theta_obs.count * model->config.frequencies.count;
    double *errors = calloc((size_t)curves * TIMES, sizeof *errors);
    comparison found = {.share = omission.share};
    for (int curve = 0; errors && curve < curves; curve++) {
        found.points += compare_curve(model, &omission, curve, errors + found.points);
    }
    if (errors && found.points > 0) {
        found.worst = gsl_stats_max(errors, 1, (size_t)found.points);
        found.median = gsl_stats_median(errors, 1, (size_t)found.points);
    }
    free(errors);
    return found;
}

static void print_axis(FILE *out, const tj_bank_grid *grid, int axis, const comparison *found,
                       bool verified, tj_notes *notes) {
    const char *key = grid->axis[axis].param->key;
    comparison most = {0};
    double expected = 0;
    for (int run = 0; run < tj_bank_runs(grid); run++) {
        const comparison *own = &found[run];
        if (own->points > 0) {
            fprintf(out, "%s,%d,%d,%.4g,%.4g,%d,%d\n", key, run, own->points, own->median,
                    own->worst, verified, FORMAT_VERSION);
            most = (comparison){1, fmax(most.median, own->median), fmax(most.worst, own->worst), 0};
            expected = fmax(expected, own->share * own->median);
        }
    }
    if (most.points == 0) {
        tj_note(notes, "%s: the error is not measured; that takes three runs in a row", key);
        return;
    }
    tj_note(notes,
            "%s: with a run left out, its fluxes are missed by up to %.1f%% in the median, and "
            "%.0f%% at worst",
            key, 100 * most.median, 100 * most.worst);
    if (expected > tolerable) {
        tj_warn(notes,
                "between the values of %s, expect a median error of about %.0f%%; add values, or "
                "tracks if the runs are noisy",
                key, 100 * expected);
    }
}

static tj_status write_table(const tj_model *model, const comparison *found, const char *path,
                             bool verified, tj_notes *notes, tj_error *error) {
    FILE *out = tj_file_begin_shared(path, error);
    if (!out) {
        return TJ_FAILED;
    }
    fputs("key,run,points,median_error,worst_error,verified,format_version\n", out);
    for (int axis = 0; axis < model->grid.count; axis++) {
        print_axis(out, &model->grid, axis, found + (ptrdiff_t)axis * tj_bank_runs(&model->grid),
                   verified && model->verified, notes);
    }
    return tj_file_finish_shared(out, path, error);
}

/* The runs have made their tables, if they could. */
static void add_own_thermal(tj_model *model, const char *folder, tj_notes *notes) {
    const tj_view view = tj_model_own_view(model);
    tj_error why = {0};
    if (tj_model_add_thermal(model, folder, &view, NULL, notes, &why) != TJ_OK) {
        tj_warn(notes, "the bank has no thermal light: %s", why.text);
        tj_warn(notes, "its afterglow is whole; use it with radiation.thermal=false");
        model->config.with_thermal = false;
    }
}

tj_status tj_bank_error_write(const char *folder, bool verified, tj_notes *notes, tj_error *error) {
    tj_model model;
    tj_notes known = {0};
    tj_status status = tj_model_open(&model, folder, (tj_model_use){0}, &known, error);
    if (status == TJ_OK) {
        add_own_thermal(&model, folder, notes);
    }
    const int runs = tj_bank_runs(&model.grid);
    const int count = status == TJ_OK ? runs * model.grid.count : 0;
    comparison *found = calloc((size_t)count + 1, sizeof *found);
    if (status == TJ_OK && !found) {
        status = tj_error_add(error, TJ_FAILED, "out of memory");
    } else if (status == TJ_OK) {
#pragma omp parallel for schedule(dynamic)
        for (int k = 0; k < count; k++) {
            found[k] = compare(&model, k % runs, k / runs);
        }
        status = write_table(&model, found, tj_path_in(folder, TJ_FILE_BANK_ERROR).text, verified,
                             notes, error);
    }
    free(found);
    tj_model_close(&model);
    return status;
}
