#include "io/lightcurve.h"

#include "base/number.h"
#include "io/file.h"

static void write_curve(FILE *file, const tj_radiation *radiation, int angle, int frequency) {
    const tj_radiation_config *config = tj_radiation_configuration(radiation);
    const int bins = tj_radiation_bins(config);
    for (int bin = 0; bin < bins; bin++) {
        const tj_light light = tj_radiation_light(radiation, angle, frequency, bin);
        if (light.covered) {
            (void)fprintf(file, "%s,%s,%.17g,%.17g,%.17g\n",
                          tj_number_format(config->theta_obs.value[angle]).text,
                          tj_number_format(config->frequencies.value[frequency]).text, light.time,
                          light.flux, light.centroid);
        }
    }
}

tj_status tj_lightcurve_write(const tj_radiation *radiation, const char *folder, tj_error *error) {
    const tj_radiation_config *config = tj_radiation_configuration(radiation);
    const tj_path path = tj_path_in(folder, "lightcurve.csv");
    FILE *file = tj_file_begin(path.text, error);
    if (!file) {
        return TJ_FAILED;
    }
    (void)fputs("theta_obs,frequency_hz,time_s,flux_mjy,centroid_mas\n", file);
    for (int angle = 0; angle < config->theta_obs.count; angle++) {
        for (int frequency = 0; frequency < config->frequencies.count; frequency++) {
            write_curve(file, radiation, angle, frequency);
        }
    }
    return tj_file_finish(file, path.text, error);
}
