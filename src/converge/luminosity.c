#include "converge/luminosity.h"

#include <math.h>

#include "io/bolometric.h"

/* The runs share their steps of time, but not their first and last. */
static double luminosity_at(const tj_table *table, double theta_obs, double seconds) {
    for (size_t row = 0; row < table->rows; row++) {
        if (table->column[TJ_BOLOMETRIC_ANGLE][row] == theta_obs &&
            table->column[TJ_BOLOMETRIC_TIME][row] == seconds) {
            return table->column[TJ_BOLOMETRIC_LUMINOSITY][row];
        }
    }
    return NAN;
}

/* False for lack of memory. */
static bool add_angles(tj_comparison *comparison, const tj_table tables[TJ_LEVELS]) {
    const tj_table *fine = &tables[TJ_FINE];
    tj_series *series = NULL;
    for (size_t row = 0; row < fine->rows; row++) {
        const double theta_obs = fine->column[TJ_BOLOMETRIC_ANGLE][row];
        const double seconds = fine->column[TJ_BOLOMETRIC_TIME][row];
        if (!series || series->subject.theta_obs != theta_obs) {
            const tj_subject subject = {TJ_LUMINOSITY, TJ_ALONG_TIME, NAN, theta_obs, NAN};
            series = tj_comparison_add(comparison, subject, fine->rows - row);
        }
        if (!series) {
            return false;
        }
        double value[TJ_LEVELS];
        for (tj_level level = 0; level < TJ_LEVELS; level++) {
            value[level] = luminosity_at(&tables[level], theta_obs, seconds);
        }
        tj_series_append(series, seconds, value);
    }
    return true;
}

tj_status tj_compare_luminosities(tj_comparison *comparison, const char *folder, tj_error *error) {
    tj_table tables[TJ_LEVELS] = {0};
    tj_status status = TJ_OK;
    for (tj_level level = 0; level < TJ_LEVELS && status == TJ_OK; level++) {
        status = tj_bolometric_read(&tables[level], tj_level_folder(folder, level).text, error);
    }
    if (status == TJ_OK && !add_angles(comparison, tables)) {
        status = tj_error_add(error, TJ_FAILED, "not enough memory to compare the runs");
    }
    for (tj_level level = 0; level < TJ_LEVELS; level++) {
        tj_table_free(&tables[level]);
    }
    return status;
}
