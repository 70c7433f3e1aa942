#include "plots/sky.h"

#include <math.h>

#include "base/units.h"
#include "plots/gnuplot.h"

static const char sky_script[] = {
#include "plots/sky.gp.inc"
};

enum { WIDTH = 760, HEIGHT = 680, HEADING_SIZE = 128 };

/* As shares of the brightest, which a float can hold at any distance. */
static void send_pixels(const tj_gnuplot *plot, const tj_image *image) {
    const int count = image->pixels * image->pixels;
    double brightest = 0;
    double second = 0;
    for (int i = 0; i < count; i++) {
        second = fmax(second, fmin(brightest, image->intensity[i]));
        brightest = fmax(brightest, image->intensity[i]);
    }
    /* The one pixel of the ejecta would leave the afterglow black. */
    brightest = image->light.thermal > 0 && second > 0 ? second : brightest;
    brightest = brightest > 0 ? brightest : 1;
    for (int i = 0; i < count; i++) {
        const float share = (float)fmin(image->intensity[i] / brightest, 1);
        fwrite(&share, sizeof share, 1, plot->binary);
    }
    tj_gnuplot_number(plot, "brightest", brightest);
    fprintf(plot->script, "pixels = %d\n", image->pixels);
}

tj_status tj_draw_sky(const char *path, const tj_image *image, double theta_obs, tj_error *error) {
    tj_gnuplot plot;
    const tj_status status = tj_gnuplot_begin(&plot, path, WIDTH, HEIGHT, error);
    if (status != TJ_OK) {
        return status;
    }
    char part[32] = "";
    if (image->light.thermal > 0.005 * image->light.flux) {
        (void)snprintf(part, sizeof part, ", %.0f%% thermal,",
                       100 * image->light.thermal / image->light.flux);
    }
    char heading[HEADING_SIZE];
    (void)snprintf(heading, sizeof heading, "%.3g mJy%s at %.3g Hz and %.4g days, seen from %.3g°",
                   image->light.flux, part, image->light.frequency, image->light.time / 86400,
                   theta_obs * 180 / TJ_PI);
    tj_gnuplot_label(&plot, "heading", heading);
    tj_gnuplot_number(&plot, "x_min", image->x_min);
    tj_gnuplot_number(&plot, "y_min", image->y_min);
    tj_gnuplot_number(&plot, "step", image->step > 0 ? image->step : 1);
    tj_gnuplot_number(&plot, "centroid", image->light.centroid);
    tj_gnuplot_number(&plot, "size_along", image->size_along);
    tj_gnuplot_number(&plot, "size_across", image->size_across);
    send_pixels(&plot, image);
    return tj_gnuplot_finish(&plot, sky_script, error);
}
