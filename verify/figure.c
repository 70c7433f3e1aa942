#include "verify/figure.h"

#include <math.h>
#include <string.h>

#include "verify/figure_data.h"
#include "verify/trial.h"

static const char *keep(tj_trial *trial, const char *text) {
    return tj_trial_text(trial, "%s", text != NULL ? text : "");
}

tj_figure *tj_figure_plot(tj_trial *trial, tj_axes axes) {
    tj_figure *figure = tj_trial_alloc(trial, 1, sizeof *figure);
    if (figure == NULL) {
        return NULL;
    }
    axes.name = keep(trial, axes.name);
    axes.title = keep(trial, axes.title);
    axes.x_label = keep(trial, axes.x_label);
    axes.y_label = keep(trial, axes.y_label);
    *figure = (tj_figure){.trial = trial, .axes = axes};
    tj_figure **end = &trial->figures;
    for (; *end != NULL; end = &(*end)->next) {
        if (strcmp((*end)->axes.name, axes.name) == 0) {
            tj_trial_fail(trial, "two figures are named '%s'", axes.name);
        }
    }
    *end = figure;
    return figure;
}

/* A series of `count` points that are still to be filled in; NULL without memory. */
static tj_series *add_series(tj_figure *figure, tj_draw draw, const char *label, int count) {
    if (figure == NULL || count < 1) {
        return NULL;
    }
    tj_series *series = tj_trial_alloc(figure->trial, 1, sizeof *series);
    double *points = tj_trial_alloc(figure->trial, 2 * (size_t)count, sizeof *points);
    if (series == NULL || points == NULL) {
        return NULL;
    }
    *series = (tj_series){.draw = draw,
                          .label = keep(figure->trial, label),
                          .count = count,
                          .x = points,
                          .y = points + count};
    tj_series **end = &figure->series;
    while (*end != NULL) {
        end = &(*end)->next;
    }
    *end = series;
    return series;
}

void tj_figure_series(tj_figure *figure, tj_draw draw, const char *label, int count,
                      const double *x, const double *y) {
    tj_series *series = add_series(figure, draw, label, count);
    for (int i = 0; series != NULL && i < count; i++) {
        series->x[i] = x[i];
        series->y[i] = y[i];
    }
}

void tj_figure_track(tj_figure *figure, tj_draw draw, const char *label, const tj_sim *sim,
                     int track, double origin, tj_field field, const void *context) {
    tj_series *series = add_series(figure, draw, label, sim->mesh.tracks[track].count);
    for (int i = 0; series != NULL && i < series->count; i++) {
        const tj_probe cell = tj_probe_at(sim, track, i);
        series->x[i] = cell.r - origin;
        series->y[i] = field(context, &cell);
    }
}

double tj_figure_convergence(tj_figure *figure, const char *label, int count,
                             const double *resolution, const double *error) {
    const double order = tj_fit_order(count, resolution, error);
    if (figure == NULL) {
        return order;
    }
    figure->axes.log_x = figure->axes.log_y = figure->convergence = true;
    tj_figure_series(figure, TJ_DRAW_POINTS,
                     tj_trial_text(figure->trial, "%s: order %.2f", label, order), count,
                     resolution, error);
    double log_scale = 0;
    for (int i = 0; i < count; i++) {
        log_scale += (log(error[i]) + order * log(resolution[i])) / count;
    }
    tj_series *fit =
        add_series(figure, TJ_DRAW_LINE, tj_trial_text(figure->trial, "%s: fit", label), count);
    for (int i = 0; fit != NULL && i < count; i++) {
        fit->role = TJ_SERIES_FIT;
        fit->x[i] = resolution[i];
        fit->y[i] = exp(log_scale - order * log(resolution[i]));
    }
    return order;
}

void tj_figure_mark(tj_figure *figure, double x, const char *label) {
    tj_series *mark = add_series(figure, TJ_DRAW_EXACT, label, 1);
    if (mark != NULL) {
        mark->role = TJ_SERIES_MARK;
        mark->x[0] = x;
    }
}

void tj_figure_map(tj_trial *trial, tj_map_axes axes, const tj_sim *sim, tj_field field,
                   const void *context) {
    const tj_ring *rings = sim->mesh.tiling.rings;
    const int tracks = sim->mesh.tiling.n_rings;
    size_t cells = 0;
    for (int j = 0; j < tracks; j++) {
        cells += (size_t)sim->mesh.tracks[rings[j].tracks[0]].count;
    }
    tj_map *map = tj_trial_alloc(trial, 1, sizeof *map);
    double *theta = tj_trial_alloc(trial, (size_t)tracks + 1, sizeof *theta);
    int64_t *start = tj_trial_alloc(trial, (size_t)tracks + 1, sizeof *start);
    double *inner = tj_trial_alloc(trial, 3 * cells, sizeof *inner);
    if (map == NULL || theta == NULL || start == NULL || inner == NULL) {
        return;
    }
    double *outer = inner + cells;
    double *values = outer + cells;
    for (int j = 0; j < tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[rings[j].tracks[0]];
        theta[j] = track->wedge.lower;
        theta[j + 1] = track->wedge.upper;
        start[j + 1] = start[j] + track->count;
        for (int i = 0; i < track->count; i++) {
            const tj_probe cell = tj_probe_at(sim, rings[j].tracks[0], i);
            inner[start[j] + i] = cell.r_inner;
            outer[start[j] + i] = cell.r_outer;
            values[start[j] + i] = field(context, &cell);
        }
    }
    axes.label = keep(trial, axes.label);
    *map = (tj_map){axes, {tracks, theta, start, inner, outer}, values};
    tj_figure *figure = tj_figure_plot(trial, (tj_axes){.name = axes.name, .title = axes.title});
    if (figure != NULL) {
        figure->map = map;
    }
}

double tj_field_density(const void *context, const tj_probe *cell) {
    (void)context;
    return cell->prim.rho;
}

double tj_field_pressure(const void *context, const tj_probe *cell) {
    (void)context;
    return cell->prim.pressure;
}

double tj_field_temperature(const void *context, const tj_probe *cell) {
    (void)context;
    return cell->prim.pressure / cell->prim.rho;
}

double tj_field_radial_u(const void *context, const tj_probe *cell) {
    (void)context;
    return cell->prim.u[TJ_R];
}

double tj_field_tracer(const void *context, const tj_probe *cell) {
    (void)context;
    return cell->prim.tracer;
}
