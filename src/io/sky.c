#include "io/sky.h"

#include "input/number.h"
#include "io/file.h"

enum { FORMAT_VERSION = 1 };

void tj_sky_print_header(FILE *out, bool has_thermal) {
    (void)fputs("theta_obs,frequency_hz,time_s,flux_mjy,centroid_mas,size_along_mas,"
                "size_across_mas,image,verified,format_version,centroid_across_mas",
                out);
    (void)fputs(has_thermal ? ",thermal_mjy\n" : "\n", out);
}

void tj_sky_print_row(FILE *out, const tj_image *image, double theta_obs, int number, bool verified,
                      bool has_thermal) {
    const tj_light *light = &image->light;
    (void)fprintf(out, "%s,%s,%.17g,%.17g,%.17g,%.17g,%.17g,%d,%d,%d,%.17g",
                  tj_number_format(theta_obs).text, tj_number_format(light->frequency).text,
                  light->time, light->flux, light->centroid, image->size_along, image->size_across,
                  number, verified, FORMAT_VERSION, image->centroid_across);
    (void)fprintf(out, has_thermal ? ",%.17g\n" : "\n", light->thermal);
}

tj_status tj_sky_write_pixels(const tj_image *image, bool verified, const char *path,
                              tj_error *error) {
    FILE *out = tj_file_begin(path, error);
    if (!out) {
        return TJ_FAILED;
    }
    (void)fputs("x_mas,y_mas,intensity_mjy_per_mas2,verified,format_version\n", out);
    for (int row = 0; row < image->pixels; row++) {
        for (int column = 0; column < image->pixels; column++) {
            (void)fprintf(out, "%.10g,%.10g,%.10g,%d,%d\n",
                          image->x_min + (column + 0.5) * image->step,
                          image->y_min + (row + 0.5) * image->step,
                          image->intensity[row * image->pixels + column], verified, FORMAT_VERSION);
        }
    }
    return tj_file_finish(out, path, error);
}
