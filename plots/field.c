#include "plots/field.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/units.h"

static const char field_script[] = {
#include "plots/field.gp.inc"
};

/* In pixels. */
enum { LONG_SIDE = 520, SHORT_SIDE = 260, MARGIN_X = 70, MARGIN_Y = 125 };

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

/* The pixels must follow, by rows. */
static void announce_image(const tj_gnuplot *plot, const tj_canvas *canvas, double unit) {
    const tj_viewport window = canvas->window;
    const double dx = (window.x_max - window.x_min) / unit / canvas->columns;
    const double dz = (window.z_max - window.z_min) / unit / canvas->rows;
    fprintf(plot->script,
            "image = \"binary_file binary skip=%ld array=(%d,%d) format='%%float' dx=%.12e "
            "dy=%.12e origin=(%.12e,%.12e) with image notitle\"\n",
            ftell(plot->binary), canvas->columns, canvas->rows, dx, dz,
            window.x_min / unit + 0.5 * dx, window.z_min / unit + 0.5 * dz);
    tj_gnuplot_number(plot, "window_left", window.x_min / unit);
    tj_gnuplot_number(plot, "window_right", window.x_max / unit);
    tj_gnuplot_number(plot, "window_bottom", window.z_min / unit);
    tj_gnuplot_number(plot, "window_top", window.z_max / unit);
}

static void send_image(const tj_gnuplot *plot, const tj_plot_mesh *mesh, const double *shown,
                       const tj_canvas *canvas, double unit) {
    announce_image(plot, canvas, unit);
    for (int row = 0; row < canvas->rows; row++) {
        for (int column = 0; column < canvas->columns; column++) {
            const float pixel = tj_raster_pixel(mesh, shown, canvas, column, row);
            fwrite(&pixel, sizeof pixel, 1, plot->binary);
        }
    }
}

tj_status tj_shading_send(const tj_gnuplot *plot, const tj_plot_mesh *mesh, const tj_shading *field,
                          tj_canvas canvas, double unit, tj_error *error) {
    const int64_t cells = mesh->track_start[mesh->tracks];
    double *shown = malloc((size_t)cells * sizeof *shown);
    if (shown == NULL) {
        return tj_error_add(error, TJ_FAILED, "out of memory for a picture");
    }
    const double least = field->low < field->high ? pow(10, field->low) : DBL_MIN;
    for (int64_t i = 0; i < cells; i++) {
        shown[i] = field->log ? log10(fmax(field->values[i], least)) : field->values[i];
    }
    send_colours(plot, field, shown, cells);
    send_image(plot, mesh, shown, &canvas, unit);
    free(shown);
    return TJ_OK;
}

/* Square pixels, with the window widened if it is a sliver. */
static tj_canvas fit_window(tj_viewport window) {
    const double width = window.x_max - window.x_min;
    const double height = window.z_max - window.z_min;
    const double pixel = fmax(width, height) / LONG_SIDE;
    const int columns = (int)fmax(round(width / pixel), SHORT_SIDE);
    const int rows = (int)fmax(round(height / pixel), SHORT_SIDE);
    window.x_max = window.x_min + columns * pixel;
    window.z_min -= 0.5 * (rows * pixel - height);
    window.z_max = window.z_min + rows * pixel;
    return (tj_canvas){window, columns, rows};
}

tj_status tj_draw_field_sheet(const char *path, tj_field_sheet sheet, int count,
                              const tj_plot_mesh *meshes, const tj_shading *fields,
                              tj_error *error) {
    const tj_canvas shape = fit_window(sheet.window);
    const int across = count <= 3 ? count : count <= 8 ? (count + 1) / 2 : 4;
    const int down = (count + across - 1) / across;
    const int width = shape.columns + MARGIN_X;
    const int height = shape.rows + MARGIN_Y;
    tj_gnuplot plot;
    tj_status status =
        tj_gnuplot_begin(&plot, path, across * width + 30, down * height + 35, error);
    if (status != TJ_OK) {
        return status;
    }
    tj_gnuplot_markup(&plot, "heading", sheet.title);
    tj_gnuplot_markup(&plot, "unit", sheet.unit_name);
    fputs("horizontal = 'x'; vertical = 'z'\nset multiplot title heading font ',13'\n",
          plot.script);
    for (int i = 0; i < count && status == TJ_OK; i++) {
        fprintf(plot.script, "left = %d; bottom = %d; columns = %d; rows = %d; first = %d\n",
                MARGIN_X + i % across * width, 55 + (down - 1 - i / across) * height, shape.columns,
                shape.rows, i % across == 0);
        status = tj_shading_send(&plot, &meshes[i], &fields[i], shape, sheet.unit, error);
        fputs(field_script, plot.script);
    }
    if (status != TJ_OK) {
        tj_gnuplot_cancel(&plot);
        return status;
    }
    return tj_gnuplot_finish(&plot, "", error);
}

tj_status tj_draw_fields(const char *path, const char *title, int count, const tj_plot_mesh *meshes,
                         const tj_shading *fields, double radius, tj_error *error) {
    const tj_viewport window =
        tj_plot_mesh_window(meshes, radius > 0 ? radius : tj_plot_mesh_radius(meshes));
    return tj_draw_field_sheet(path, (tj_field_sheet){title, window, 1, ""}, count, meshes, fields,
                               error);
}

tj_status tj_draw_polar_maps(const char *path, const char *title, const tj_plot_sphere *sphere,
                             double reach, int count, const tj_shading *fields, tj_error *error) {
    enum { SIDE = 400, PIXELS = SIDE * SIDE };
    const tj_canvas canvas = {{-reach, reach, -reach, reach}, SIDE, SIDE};
    int *tracks = malloc(PIXELS * sizeof *tracks);
    if (tracks == NULL) {
        return tj_error_add(error, TJ_FAILED, "out of memory for a picture");
    }
    tj_gnuplot plot;
    if (tj_gnuplot_begin(&plot, path, count * (SIDE + MARGIN_X) + 30, SIDE + MARGIN_Y + 35,
                         error) != TJ_OK) {
        free(tracks);
        return TJ_FAILED;
    }
    tj_raster_sphere(sphere, reach, SIDE, tracks);
    tj_gnuplot_markup(&plot, "heading", title);
    fputs("horizontal = 'θ cos φ'; vertical = 'θ sin φ'; unit = ' [degrees]'\n"
          "set multiplot title heading font ',13'\n",
          plot.script);
    for (int i = 0; i < count; i++) {
        const tj_shading *field = &fields[i];
        fprintf(plot.script, "left = %d; bottom = 55; columns = %d; rows = %d; first = %d\n",
                MARGIN_X + i * (SIDE + MARGIN_X), SIDE, SIDE, i == 0);
        send_colours(&plot, field, &field->low, 1);
        announce_image(&plot, &canvas, TJ_PI / 180);
        for (int k = 0; k < PIXELS; k++) {
            const double value = field->values[tracks[k] < 0 ? 0 : tracks[k]];
            const float shown = (float)(field->log ? fmax(log10(value), field->low) : value);
            const float pixel = tracks[k] < 0 ? NAN : shown;
            fwrite(&pixel, sizeof pixel, 1, plot.binary);
        }
        fputs(field_script, plot.script);
    }
    free(tracks);
    return tj_gnuplot_finish(&plot, "", error);
}
