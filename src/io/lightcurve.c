#include "io/lightcurve.h"

#include "input/number.h"
#include "io/file.h"

enum { FORMAT_VERSION = 1 };

const tj_table_column tj_lightcurve_columns[] = {
    [TJ_LIGHT_FREQUENCY] = {.name = "frequency_hz", .required = true},
    [TJ_LIGHT_TIME] = {.name = "time_s", .required = true},
    [TJ_LIGHT_FLUX] = {.name = "flux_mjy", .required = true},
    [TJ_LIGHT_ANGLE] = {.name = "theta_obs", .required = true},
    [TJ_LIGHT_CENTROID] = {.name = "centroid_mas", .required = true},
    {0},
};

tj_status tj_lightcurve_read(tj_table *table, const char *folder, tj_error *error) {
    const tj_path path = tj_path_in(folder, TJ_FILE_LIGHTCURVE);
    *table = (tj_table){0};
    return tj_file_exists(path.text)
               ? tj_table_read_growing(table, path.text, tj_lightcurve_columns, error)
               : TJ_OK;
}

static void write_curve(FILE *file, const tj_radiation *radiation, int angle, int frequency,
                        bool verified) {
    const tj_radiation_config *config = tj_radiation_configuration(radiation);
    const int bins = tj_radiation_bins(config);
    for (int bin = 0; bin < bins; bin++) {
        const tj_light light = tj_radiation_light(radiation, angle, frequency, bin);
        if (light.covered) {
            (void)fprintf(file, "%s,%s,%.17g,%.17g,%.17g,%d,%d\n",
                          tj_number_format(config->theta_obs.value[angle]).text,
                          tj_number_format(config->frequencies.value[frequency]).text, light.time,
                          light.flux, light.centroid, verified, FORMAT_VERSION);
        }
    }
}

tj_status tj_lightcurve_write(const tj_radiation *radiation, bool verified, const char *folder,
                              tj_error *error) {
    const tj_radiation_config *config = tj_radiation_configuration(radiation);
    const tj_path path = tj_path_in(folder, TJ_FILE_LIGHTCURVE);
    FILE *file = tj_file_begin(path.text, error);
    if (!file) {
        return TJ_FAILED;
    }
    (void)fputs("theta_obs,frequency_hz,time_s,flux_mjy,centroid_mas,verified,format_version\n",
                file);
    for (int angle = 0; angle < config->theta_obs.count; angle++) {
        for (int frequency = 0; frequency < config->frequencies.count; frequency++) {
            write_curve(file, radiation, angle, frequency, verified);
        }
    }
    return tj_file_finish(file, path.text, error);
}
