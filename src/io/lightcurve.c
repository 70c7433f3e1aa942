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
    [TJ_LIGHT_THERMAL] = {.name = "thermal_mjy"},
    {0},
};

tj_status tj_lightcurve_read(tj_table *table, const char *folder, tj_error *error) {
    const tj_path path = tj_path_in(folder, TJ_FILE_LIGHTCURVE);
    *table = (tj_table){0};
    return tj_file_exists(path.text)
               ? tj_table_read_growing(table, path.text, tj_lightcurve_columns, error)
               : TJ_OK;
}

void tj_lightcurve_print(FILE *file, const tj_curves *curves, bool verified) {
    const tj_radiation_config *config = &curves->config;
    const int per_angle = config->frequencies.count * curves->bins;
    (void)fputs("theta_obs,frequency_hz,time_s,flux_mjy,centroid_mas,verified,format_version",
                file);
    (void)fputs(curves->has_thermal ? ",thermal_mjy\n" : "\n", file);
    for (int k = 0; k < config->theta_obs.count * per_angle; k++) {
        const tj_light *light = &curves->light[k];
        if (light->covered) {
            (void)fprintf(file, "%s,%s,%.17g,%.17g,%.17g,%d,%d",
                          tj_number_format(config->theta_obs.value[k / per_angle]).text,
                          tj_number_format(light->frequency).text, light->time, light->flux,
                          light->centroid, verified, FORMAT_VERSION);
            (void)fprintf(file, curves->has_thermal ? ",%.17g\n" : "\n", light->thermal);
        }
    }
}

tj_status tj_lightcurve_write(const tj_curves *curves, bool verified, const char *folder,
                              tj_error *error) {
    const tj_path path = tj_path_in(folder, TJ_FILE_LIGHTCURVE);
    FILE *file = tj_file_begin(path.text, error);
    if (!file) {
        return TJ_FAILED;
    }
    tj_lightcurve_print(file, curves, verified);
    return tj_file_finish(file, path.text, error);
}
