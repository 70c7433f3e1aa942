/* A figure as numbers and as a picture. */
#include <math.h>
#include <stdlib.h>

#include "io/file.h"
#include "plots/field.h"
#include "verify/figure_data.h"

enum { WIDTH = 760, HEIGHT = 520, NAME_SIZE = 32, MANY_POINTS = 40 };

static void write_quoted(FILE *out, const char *text) {
    fputc('"', out);
    for (; *text != '\0'; text++) {
        if (*text == '"') {
            fputc('"', out);
        }
        fputc(*text, out);
    }
    fputc('"', out);
}

static void write_series(FILE *out, const tj_series *series) {
    fputs("series,x,y\n", out);
    for (; series != NULL; series = series->next) {
        for (int i = 0; i < series->count; i++) {
            write_quoted(out, series->label);
            fprintf(out, ",%.12g,%.12g\n", series->x[i], series->y[i]);
        }
    }
}

static void write_map(FILE *out, const tj_map *map) {
    const tj_plot_mesh *mesh = &map->mesh;
    fputs("theta_lower,theta_upper,r_inner,r_outer,value\n", out);
    for (int j = 0; j < mesh->tracks; j++) {
        for (int64_t i = mesh->track_start[j]; i < mesh->track_start[j + 1]; i++) {
            fprintf(out, "%.9g,%.9g,%.9g,%.9g,%.9g\n", mesh->theta_faces[j],
                    mesh->theta_faces[j + 1], mesh->r_inner[i], mesh->r_outer[i], map->values[i]);
        }
    }
}

tj_status tj_figure_write(const tj_figure *figure, const char *path, tj_error *error) {
    FILE *out = tj_file_begin(path, error);
    if (out == NULL) {
        return TJ_FAILED;
    }
    if (figure->map != NULL) {
        write_map(out, figure->map);
    } else {
        write_series(out, figure->series);
    }
    return tj_file_finish(out, path, error);
}

static tj_status draw_map(const tj_figure *figure, const char *path, tj_error *error) {
    const tj_map *map = figure->map;
    char label[2 * TJ_PATH_SIZE];
    (void)snprintf(label, sizeof label, "%s%s", map->axes.log ? "log_{10} " : "", map->axes.label);
    tj_shading shading = {.values = map->values, .label = label, .log = map->axes.log};
    if (map->axes.min < map->axes.max) {
        shading.low = map->axes.log ? log10(map->axes.min) : map->axes.min;
        shading.high = map->axes.log ? log10(map->axes.max) : map->axes.max;
    }
    return tj_draw_fields(path, figure->axes.title, 1, &map->mesh, &shading, map->axes.r_max,
                          error);
}

static void send_axes(const tj_gnuplot *plot, const tj_figure *figure) {
    const tj_axes *axes = &figure->axes;
    tj_gnuplot_label(plot, "heading", axes->title);
    tj_gnuplot_label(plot, "x_label", axes->x_label);
    tj_gnuplot_label(plot, "y_label", axes->y_label);
    tj_gnuplot_number(plot, "log_x", axes->log_x);
    tj_gnuplot_number(plot, "log_y", axes->log_y);
    tj_gnuplot_number(plot, "x_min", axes->x_min);
    tj_gnuplot_number(plot, "x_max", axes->x_max);
    tj_gnuplot_number(plot, "convergence", figure->convergence);
}

static void send_mark(const tj_gnuplot *plot, const tj_series *mark, int index) {
    const double x = mark->x[0];
    if (isfinite(x)) {
        fprintf(plot->script, "set arrow from %.17g, graph 0 to %.17g, graph 1 @mark_style\n", x,
                x);
        fprintf(plot->script, "set label label_%d at %.17g, graph 0.98 @mark_text\n", index, x);
    }
}

static void describe_curve(FILE *curves, const tj_series *series, int index, int colour) {
    fprintf(curves, "$data_%d ", index);
    if (series->role == TJ_SERIES_FIT) {
        fprintf(curves, "with lines linetype %d linewidth 1 notitle, ", colour);
        return;
    }
    if (series->draw == TJ_DRAW_EXACT) {
        fputs("with lines linecolor rgb ink linewidth 1", curves);
    } else if (series->draw == TJ_DRAW_LINE) {
        fprintf(curves, "with lines linetype %d linewidth 1.5", colour);
    } else {
        fprintf(curves, "with points linetype %d linewidth 1 pointsize %g", colour,
                series->count > MANY_POINTS ? 0.4 : 1.1);
    }
    fprintf(curves, " title label_%d, ", index);
}

/* Sends each series, and writes the arguments of the plot command that draws them to `curves`. */
static void send_series(const tj_gnuplot *plot, const tj_series *first, FILE *curves) {
    int colour = 0;
    int index = 0;
    for (const tj_series *series = first; series != NULL; series = series->next, index++) {
        char name[NAME_SIZE];
        (void)snprintf(name, sizeof name, "label_%d", index);
        tj_gnuplot_label(plot, name, series->label);
        if (series->role == TJ_SERIES_MARK) {
            send_mark(plot, series, index);
            continue;
        }
        (void)snprintf(name, sizeof name, "data_%d", index);
        tj_gnuplot_table(plot, name, (size_t)series->count, 2,
                         (const double *const[]){series->x, series->y});
        colour += series->role == TJ_SERIES_DATA && series->draw != TJ_DRAW_EXACT;
        if (series->draw != TJ_DRAW_EXACT) {
            describe_curve(curves, series, index, colour);
        }
    }
    /* Last, so that crowded points do not hide them. */
    index = 0;
    for (const tj_series *series = first; series != NULL; series = series->next, index++) {
        if (series->role == TJ_SERIES_DATA && series->draw == TJ_DRAW_EXACT) {
            describe_curve(curves, series, index, 0);
        }
    }
}

/* The resolutions themselves label a convergence plot's axis. */
static void send_resolutions(const tj_gnuplot *plot, const tj_series *series) {
    fputs("set xtics (); unset mxtics\n", plot->script);
    for (; series != NULL; series = series->next) {
        for (int i = 0; series->role == TJ_SERIES_FIT && i < series->count; i++) {
            fprintf(plot->script, "set xtics add (%g)\n", series->x[i]);
        }
    }
}

static tj_status draw_plot(const tj_figure *figure, const char *path, tj_error *error) {
    static const char layout[] = {
#include "verify/figure.gp.inc"
    };
    tj_gnuplot plot;
    if (tj_gnuplot_begin(&plot, path, WIDTH, HEIGHT, error) != TJ_OK) {
        return TJ_FAILED;
    }
    send_axes(&plot, figure);
    fputs(layout, plot.script);
    if (figure->convergence) {
        send_resolutions(&plot, figure->series);
    }
    char *command = NULL;
    size_t length = 0;
    FILE *curves = open_memstream(&command, &length);
    if (curves != NULL) {
        fputs("plot ", curves);
        send_series(&plot, figure->series, curves);
    }
    if (curves == NULL || fclose(curves) != 0) {
        free(command);
        tj_gnuplot_cancel(&plot);
        return tj_error_add(error, TJ_FAILED, "no memory to draw %s", path);
    }
    const tj_status status = tj_gnuplot_finish(&plot, command, error);
    free(command);
    return status;
}

tj_status tj_figure_draw(const tj_figure *figure, const char *path, tj_error *error) {
    return figure->map != NULL ? draw_map(figure, path, error) : draw_plot(figure, path, error);
}
