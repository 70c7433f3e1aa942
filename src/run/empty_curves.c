#include "run/empty_curves.h"

#include <stdlib.h>

#include "io/file.h"
#include "io/lightcurve.h"
#include "radiation/observer/coverage.h"
#include "run/gaps.h"
#include "run/observation.h"

static bool has_row(const tj_table *rows, double angle, double frequency) {
    for (size_t row = 0; row < rows->rows; row++) {
        if (rows->column[TJ_LIGHT_ANGLE][row] == angle &&
            rows->column[TJ_LIGHT_FREQUENCY][row] == frequency)
            return true;
    }
    return false;
}

/* Working the light out again costs something, and so is done only for an empty curve. */
static void explain(const char *folder, const tj_table *rows, tj_notes *notes) {
    tj_error unused = {0};
    tj_observation run;
    const tj_radiation_config *config = &run.config;
    tj_curves *curves = tj_observation_open(&run, folder, &unused) == TJ_OK
                            ? tj_observation_curves(&run, config, &unused)
                            : NULL;
    tj_gaps gaps = {run.history, config, .binned = true, .with_sums = true};
    for (int angle = 0; curves && angle < config->theta_obs.count; angle++) {
        const double theta_obs = config->theta_obs.value[angle];
        const tj_coverage coverage = tj_coverage_of(run.history, config, theta_obs);
        for (int band = 0; band < config->frequencies.count; band++) {
            const bool empty = !has_row(rows, theta_obs, config->frequencies.value[band]);
            for (int bin = 0; empty && bin < curves->bins; bin++) {
                const tj_light light = tj_curves_light(curves, angle, band, bin);
                tj_gaps_add(&gaps, &coverage, &light);
            }
        }
    }
    tj_gaps_give_causes(&gaps, notes);
    free(curves);
    tj_observation_close(&run);
}

static void name_empty(const char *path, const tj_table *rows, const tj_radiation_config *config,
                       tj_notes *notes) {
    for (int angle = 0; angle < config->theta_obs.count; angle++) {
        const double theta_obs = config->theta_obs.value[angle];
        int empty = 0;
        for (int band = 0; band < config->frequencies.count; band++)
            empty += !has_row(rows, theta_obs, config->frequencies.value[band]);
        if (empty > 0)
            tj_warn(notes, "%s has no rows for theta_obs = %.4g, at %d of the %d frequencies", path,
                    theta_obs, empty, config->frequencies.count);
    }
}

void tj_warn_of_empty_curves(const char *folder, const tj_radiation_config *config, FILE *out) {
    const tj_path path = tj_path_in(folder, TJ_FILE_LIGHTCURVE);
    tj_error unused = {0};
    tj_table rows;
    if (!tj_radiation_wanted(config) || tj_lightcurve_read(&rows, folder, &unused) != TJ_OK)
        return;
    tj_notes notes = {0};
    if (rows.rows == 0)
        tj_warn(&notes, "%s has no rows, because the run covers none of the observer's times",
                path.text);
    else
        name_empty(path.text, &rows, config, &notes);
    if (notes.warnings.count > 0)
        explain(folder, &rows, &notes);
    tj_notes_print(&notes, true, out);
    tj_table_free(&rows);
}
