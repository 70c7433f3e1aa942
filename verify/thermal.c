#include "verify/thermal.h"

#include <math.h>
#include <string.h>

#include "base/units.h"
#include "run/thermal.h"
#include "verify/norms.h"
#include "verify/scratch.h"
#include "verify/trial.h"

enum { RADII = 64, MOST_COLUMNS = 8 };

static const double vacuum = 1e-12; /* over the density of the thinnest ejecta */

/* Returns the number of columns. */
static int fill_row(const tj_homologous_flow *flow, double speed, double theta, double phi,
                    double *row) {
    const double arm = speed * fmax(sin(theta), 1e-9); /* so that phi counts on the axis too */
    const double velocity[] = {arm * cos(phi), arm * sin(phi), speed * cos(theta)};
    const tj_cgs_gas gas = flow->gas(flow->context, velocity);
    const double all[MOST_COLUMNS] = {gas.rho / TJ_UNIT_DENSITY,
                                      gas.pressure / TJ_UNIT_PRESSURE,
                                      speed * flow->start / TJ_UNIT_TIME,
                                      speed,
                                      1,
                                      gas.ye,
                                      theta,
                                      phi};
    const int columns = MOST_COLUMNS - (flow->angles == 0) - (flow->azimuths == 0);
    memcpy(row, all, (size_t)columns * sizeof *row);
    return columns;
}

bool tj_trial_coast(tj_trial *trial, const tj_homologous_flow *flow, const char *overrides) {
    const int angles = flow->angles + 1;
    const int azimuths = flow->azimuths + 1;
    const int rows = RADII * angles * azimuths;
    double *values = tj_trial_alloc(trial, (size_t)rows, MOST_COLUMNS * sizeof *values);
    if (values == NULL) {
        return false;
    }
    const tj_range speeds = flow->speeds;
    double thinnest = HUGE_VAL;
    double *row = values;
    for (int n = 0; n < rows; n++) {
        const int i = n % RADII;
        const int j = n / RADII % angles;
        const int k = n / RADII / angles;
        const int columns =
            fill_row(flow, speeds.lowest + (speeds.highest - speeds.lowest) * i / (RADII - 1),
                     flow->theta_max * j / fmax(flow->angles, 1),
                     2 * TJ_PI * k / fmax(flow->azimuths, 1), row);
        thinnest = fmin(thinnest, row[0]);
        row += columns;
    }
    const char *heading = tj_trial_text(trial, "rho,pressure,r,v_r,tracer,ye%s%s",
                                        flow->angles ? ",theta" : "", flow->azimuths ? ",phi" : "");
    tj_trial_remove_files(trial);
    const char *path = tj_trial_table(trial, "ejecta.csv", heading, rows, values);
    tj_trial_save_runs(trial, true);
    const double medium = flow->medium > 0 ? flow->medium / TJ_UNIT_DENSITY : vacuum * thinnest;
    const double snapshot = 2 * flow->start;
    return path != NULL &&
           tj_trial_run(trial, "table", NULL, NULL,
                        "problem.file=%s problem.ambient_rho=%.17g time.start=%.17g s "
                        "time.end=%.17g s boundary.inner_speed=1 mesh.theta_max=%.17g "
                        "output.snapshots=0 output.times=%.17g s thermal.snapshot_time=%.17g s %s",
                        path, medium, flow->start, fmax(flow->end, snapshot), flow->theta_max,
                        snapshot, snapshot, overrides);
}

tj_radiation_config tj_trial_thermal_config(const tj_trial *trial, int packets) {
    tj_radiation_config config = tj_trial_radiation(trial);
    if (trial->tier == TJ_TIER_GATE) {
        config.thermal.packets = packets;
    }
    return config;
}

tj_thermal_table *tj_trial_thermal(tj_trial *trial, const tj_radiation_config *config) {
    const char *folder = tj_trial_path(trial, ".");
    tj_thermal_table *table = NULL;
    tj_notes notes = {0};
    tj_error error = {0};
    if (folder != NULL && tj_thermal_of_run(folder, config, &table, &notes, &error) != TJ_OK) {
        tj_trial_fail(trial, "thermal light: %s", error.text);
        return NULL;
    }
    return table;
}

tj_thermal_light tj_thermal_seen(const tj_thermal_table *table, const tj_radiation_config *config,
                                 double theta, double seconds) {
    tj_thermal_curve curve;
    tj_thermal_curve_make(&curve, table, config, theta);
    return tj_thermal_curve_at(&curve, seconds);
}

double tj_lorentz_at(const double velocity[3]) {
    return 1 / sqrt(1 - tj_square(velocity[0]) - tj_square(velocity[1]) - tj_square(velocity[2]));
}

double tj_coasting_volume(double speed, double seconds) {
    return 4 * TJ_PI / 3 * pow(speed * TJ_CGS_LIGHT_SPEED * seconds, 3);
}

double tj_light_error(const tj_trial *trial, int count, int group, const double *found,
                      const double *exact) {
    const int size = trial->tier == TJ_TIER_GATE ? group : 1;
    double worst = 0;
    for (int first = 0; first + size <= count; first += size) {
        double ratio = 0;
        for (int i = first; i < first + size; i++) {
            ratio += found[i] / exact[i] / size;
        }
        worst = tj_worst(worst, fabs(ratio - 1));
    }
    return worst;
}
