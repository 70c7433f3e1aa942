#include "cli/images.h"

#include <stdlib.h>

#include "bank/light.h"
#include "io/file.h"
#include "io/sky.h"
#include "plots/gnuplot.h"
#include "plots/sky.h"

enum { PIXELS = 128, ENDING_SIZE = 32 };

typedef struct {
    tj_image_output output;
    bool drawn; /* as PNG files too */
    bool has_thermal;
    int count;
} series;

static tj_path numbered(const series *images, const char *extension) {
    char ending[ENDING_SIZE];
    (void)snprintf(ending, sizeof ending, "_%d.%s", images->count, extension);
    return tj_path_with_ending(images->output.path, ending);
}

static tj_status keep(series *images, const tj_image *image, double theta_obs, tj_error *error) {
    const tj_image_output *output = &images->output;
    tj_sky_print_row(output->table, image, theta_obs, ++images->count, output->verified,
                     images->has_thermal);
    if (!output->path) {
        return TJ_OK;
    }
    const tj_status status =
        tj_sky_write_pixels(image, output->verified, numbered(images, "csv").text, error);
    return status == TJ_OK && images->drawn
               ? tj_draw_sky(numbered(images, "png").text, image, theta_obs, error)
               : status;
}

tj_status tj_images_write(const tj_model *model, const tj_view *view, const tj_list *times,
                          tj_image_output output, tj_gaps *gaps, tj_error *error) {
    series images = {.output = output,
                     .drawn = output.path && tj_gnuplot_available(),
                     view->radiation.with_thermal};
    if (output.path && !images.drawn) {
        fputs("tetrajet: warning: without gnuplot (Debian: gnuplot-nox) there are no PNG files\n",
              stderr);
    }
    tj_sky_print_header(output.table, images.has_thermal);
    const tj_radiation_config *config = &view->radiation;
    const int each_angle = config->frequencies.count * times->count;
    tj_status status = TJ_OK;
    for (int i = 0; i < config->theta_obs.count * each_angle && status == TJ_OK; i++) {
        const tj_view one = tj_view_from(view, i / each_angle);
        const tj_coverage coverage = tj_model_coverage(model, &one);
        tj_image image = {.pixels = PIXELS};
        image.light.frequency = config->frequencies.value[i % each_angle / times->count];
        image.light.time = times->value[i % times->count];
        status = tj_model_image(model, &one, &image, error);
        tj_gaps_add(gaps, &coverage, &image.light);
        if (status == TJ_OK && image.light.covered) {
            status = keep(&images, &image, one.radiation.theta_obs.value[0], error);
        }
        free(image.intensity);
    }
    return status;
}
