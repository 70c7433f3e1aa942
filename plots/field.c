#include "plots/field.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "plots/scripts.h"

/* In pixels. */
enum { LONG_SIDE = 520, SHORT_SIDE = 260, MARGIN_X = 70, MARGIN_Y = 100 };

static void send_colours(const tj_gnuplot *plot, const tj_shading *field, const double *shown,
                         int64_t cells) {
    static const char *const palettes[] = {"viridis", "inferno", "magma", "cividis"};
    double low = field->low;
    double high = field->high;
    if (!(low < high)) {
        low = INFINITY;
        high = -INFINITY;
        for (int64_t i = 0; i < cells; i++) {
            low = fmin(low, shown[i]);
            high = fmax(high, shown[i]);
        }
    }
    const double padding = high - low > 1e-6 * fabs(high) ? 0 : 0.01 * fabs(high) + (high == 0);
    tj_gnuplot_number(plot, "colour_low", low - padding);
    tj_gnuplot_number(plot, "colour_high", high + padding);
    tj_gnuplot_markup(plot, "colour_label", field->label);
    fprintf(plot->script, "colour_map = %s\n", palettes[field->palette]);
}

static void send_image(const tj_gnuplot *plot, const tj_raster *raster, const double *shown,
                       double unit) {
    const tj_window window = raster->window;
    const double dx = (window.x_max - window.x_min) / unit / raster->columns;
    const double dz = (window.z_max - window.z_min) / unit / raster->rows;
    fprintf(plot->script,
            "image = \"binary_file binary skip=%ld array=(%d,%d) format='%%float' dx=%.12e "
            "dy=%.12e origin=(%.12e,%.12e) with image notitle\"\n",
            ftell(plot->binary), raster->columns, raster->rows, dx, dz,
            window.x_min / unit + 0.5 * dx, window.z_min / unit + 0.5 * dz);
    for (int row = 0; row < raster->rows; row++) {
        for (int column = 0; column < raster->columns; column++) {
            const float pixel = tj_raster_pixel(raster, shown, column, row);
            fwrite(&pixel, sizeof pixel, 1, plot->binary);
        }
    }
    tj_gnuplot_number(plot, "window_left", window.x_min / unit);
    tj_gnuplot_number(plot, "window_right", window.x_max / unit);
    tj_gnuplot_number(plot, "window_bottom", window.z_min / unit);
    tj_gnuplot_number(plot, "window_top", window.z_max / unit);
}

tj_status tj_shading_send(const tj_gnuplot *plot, const tj_raster *raster, const tj_shading *field,
                          int64_t cells, double unit, tj_error *error) {
    double *shown = malloc((size_t)cells * sizeof *shown);
    if (shown == NULL) {
        return tj_error_add(error, TJ_FAILED, "out of memory for a picture");
    }
    for (int64_t i = 0; i < cells; i++) {
        shown[i] = field->log ? log10(fmax(field->values[i], DBL_MIN)) : field->values[i];
    }
    send_colours(plot, field, shown, cells);
    send_image(plot, raster, shown, unit);
    free(shown);
    return TJ_OK;
}

static tj_status send_panel(const tj_gnuplot *plot, const tj_plot_mesh *mesh,
                            const tj_shading *field, tj_raster shape, tj_error *error) {
    tj_raster raster;
    if (!tj_raster_init(&raster, mesh, shape.window, shape.columns, shape.rows)) {
        return tj_error_add(error, TJ_FAILED, "out of memory for a picture");
    }
    const tj_status status =
        tj_shading_send(plot, &raster, field, mesh->track_start[mesh->tracks], 1, error);
    tj_raster_free(&raster);
    return status;
}

/* Square pixels, with the window widened if it is a sliver. */
static tj_raster fit_window(tj_window window) {
    const double width = window.x_max - window.x_min;
    const double height = window.z_max - window.z_min;
    const double pixel = fmax(width, height) / LONG_SIDE;
    const int columns = (int)fmax(round(width / pixel), SHORT_SIDE);
    const int rows = (int)fmax(round(height / pixel), SHORT_SIDE);
    window.x_max = window.x_min + columns * pixel;
    window.z_min -= 0.5 * (rows * pixel - height);
    window.z_max = window.z_min + rows * pixel;
    return (tj_raster){window, columns, rows, NULL};
}

tj_status tj_draw_fields(const char *path, const char *title, int count, const tj_plot_mesh *meshes,
                         const tj_shading *fields, double radius, tj_error *error) {
    const double outermost = tj_plot_mesh_radius(&meshes[0]);
    const tj_raster shape =
        fit_window(tj_plot_mesh_window(&meshes[0], radius > 0 ? radius : outermost));
    const int stride = shape.columns + MARGIN_X;
    tj_gnuplot plot;
    tj_status status =
        tj_gnuplot_begin(&plot, path, count * stride + 30, shape.rows + MARGIN_Y + 60, error);
    if (status != TJ_OK) {
        return status;
    }
    tj_gnuplot_markup(&plot, "heading", title);
    fputs("set multiplot title heading font ',13'\nx_label = 'x'; z_label = 'z'\n", plot.script);
    for (int i = 0; i < count && status == TJ_OK; i++) {
        fprintf(plot.script, "left = %d; bottom = 55; columns = %d; rows = %d; first = %d\n",
                MARGIN_X + i * stride, shape.columns, shape.rows, i == 0);
        status = send_panel(&plot, &meshes[i], &fields[i], shape, error);
        fputs(tj_script_field, plot.script);
    }
    if (status != TJ_OK) {
        tj_gnuplot_cancel(&plot);
        return status;
    }
    return tj_gnuplot_finish(&plot, "", error);
}
