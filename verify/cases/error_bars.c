/* The errors in convergence.csv: of three runs' tables that are written here, with known limits and
 * orders, and of a real study of a blast wave. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/units.h"
#include "converge/compare.h"
#include "converge/csv.h"
#include "converge/study.h"
#include "io/folder.h"
#include "reference/sedov.h"
#include "verify/norms.h"
#include "verify/scratch.h"
#include "verify/trial.h"

/* The columns of convergence.csv after the first. */
enum { TIME, THETA_OBS, FREQUENCY, VALUE, ERROR, ORDER, CONVERGED, WV, THETA, COLUMNS };

/* Reads the next row of that quantity, and moves `text` past its name. */
static bool next_row(const char **text, const char *quantity, double row[COLUMNS]) {
    const char *line = strchr(*text, '\n');
    while (line != NULL && strncmp(line + 1, quantity, strlen(quantity)) != 0) {
        line = strchr(line + 1, '\n');
    }
    for (int c = 0; c < COLUMNS && line != NULL; c++) {
        line = strchr(line + 1, ',');
        row[c] = line != NULL ? strtod(line + 1, NULL) : (double)NAN;
    }
    *text = line;
    return line != NULL;
}

/* The text of convergence.csv for the three runs in `folder`. NULL fails the case. */
static const char *conclude(tj_trial *trial, const char *folder, const tj_mesh_config *fine) {
    tj_error error = {0};
    tj_comparison comparison;
    tj_text text = {0};
    const bool done =
        tj_compare_levels(&comparison, folder, fine, &error) == TJ_OK &&
        tj_convergence_write(&comparison, folder, &error) == TJ_OK &&
        tj_text_read(&text, tj_path_in(folder, TJ_FILE_CONVERGENCE).text, 1 << 20, &error) == TJ_OK;
    const char *table = done ? tj_trial_text(trial, "%s", text.data) : NULL;
    if (!done) {
        tj_trial_fail(trial, "%s", error.text);
    }
    tj_text_free(&text);
    tj_comparison_free(&comparison);
    return table;
}

static const char *const folders[TJ_LEVELS] = {"fine", "medium", "coarse"};
static const int tracks[TJ_LEVELS] = {48, 27, 18};

/* On a mesh h times as coarse as the fine one, its value is its limit times 1 + miss h^order. */
typedef struct {
    const char *quantity;
    int along; /* the column in which its limit is exp(-x) */
    double order, miss;
    double believed; /* the order that the estimate may take */
    bool converges;
} sequence;

enum { ABOVE, ISO, LORENTZ, PEAK, FLUX, CENTROID, SEQUENCES };

static const sequence sequences[SEQUENCES] = {
    [ABOVE] = {"energy_above", WV, 2, -0.03, 2, true},
    [ISO] = {"energy_iso", THETA, 1, 0.2, 1, true},
    [LORENTZ] = {"lorentz_max", TIME, 4, 1e-3, 1, true},
    [PEAK] = {"lorentz_peak", COLUMNS, -1, 0.1, 2.0 / 3, false}, /* it grows without limit */
    [FLUX] = {"flux_mjy", TIME, 0.75, -0.1, 0.75, true},
    [CENTROID] = {"centroid_mas", FREQUENCY, 2.5, 0.5, 2, false}, /* its error is over half of it */
};

static double on_level(int which, tj_level level, double x) {
    const double width = (double)tracks[TJ_FINE] / tracks[level];
    return exp(-x) * (1 + sequences[which].miss * pow(width, sequences[which].order));
}

/* The shock radius has the limit 1. The runs are 20% short of it and more, until at the last time
 * they cross, and look like a sequence of second order with the wrong limit. */
static double crossing_radius(tj_level level, bool last) {
    const double width = (double)tracks[TJ_FINE] / tracks[level];
    return last ? 0.8 - 0.01 * width * width : 1 - 0.2 * width;
}

static const char *in_level(tj_trial *trial, tj_level level, const char *stem, const char *ending) {
    return tj_trial_text(trial, "%s/%s%s", folders[level], stem, ending);
}

static void write_snapshot(tj_trial *trial, tj_level level, const char *stem, double seconds) {
    enum { ROWS = 4 };
    const double angles[ROWS] = {0, 3.0 / tracks[level], 1 + 3.0 / tracks[level], TJ_PI / 2};
    double by_angle[ROWS][7];
    double by_speed[ROWS][2];
    for (int j = 0; j < ROWS; j++) {
        const double row[] = {angles[j],
                              1,
                              on_level(ISO, level, angles[j]),
                              crossing_radius(level, strcmp(stem, "final") == 0),
                              on_level(LORENTZ, level, seconds + abs(j - 1)),
                              seconds / TJ_UNIT_TIME,
                              1};
        memcpy(by_angle[j], row, sizeof row);
        by_speed[j][0] = j;
        by_speed[j][1] = on_level(ABOVE, level, j);
    }
    tj_trial_table(trial, in_level(trial, level, stem, "_angles.csv"),
                   "theta,energy_iso,energy_iso_outflow,shock_radius,lorentz_max,time,verified",
                   ROWS, by_angle[0]);
    tj_trial_table(trial, in_level(trial, level, stem, "_speeds.csv"), "wv,energy_above", ROWS,
                   by_speed[0]);
}

/* A coarser run's light curves begin earlier, so that their rows do not line up. */
static void write_light(tj_trial *trial, tj_level level) {
    enum { BANDS = 2, MOST_TIMES = 3 + TJ_LEVELS };
    double rows[BANDS * MOST_TIMES][5];
    int count = 0;
    for (int band = 1; band <= BANDS; band++) {
        for (int seconds = 3 - (int)level; seconds <= 5; seconds++) {
            const double row[] = {0.5, band, seconds, on_level(FLUX, level, seconds),
                                  on_level(CENTROID, level, band)};
            memcpy(rows[count++], row, sizeof row);
        }
    }
    tj_trial_table(trial, in_level(trial, level, "lightcurve", ".csv"),
                   "theta_obs,frequency_hz,time_s,flux_mjy,centroid_mas", count, rows[0]);
}

static void write_level(tj_trial *trial, const char *folder, tj_level level) {
    tj_error error = {0};
    if (tj_folder_make(tj_path_in(folder, folders[level]).text, &error) != TJ_OK) {
        tj_trial_fail(trial, "%s", error.text);
        return;
    }
    write_snapshot(trial, level, "snap_00001", 1);
    write_snapshot(trial, level, "snap_00002", 2);
    write_snapshot(trial, level, "final", 4);
    write_light(trial, level);
    const double history[] = {0.5, on_level(PEAK, level, 0), 0.7};
    tj_trial_table(trial, in_level(trial, level, "history", ".csv"), "lorentz_max", 3, history);
    tj_trial_table(trial, in_level(trial, level, "final", ".h5"), "", 0, NULL);
}

/* Over the limit. It is 1.25 times the miss, if the order is believed. */
static double exact_error(const sequence *of) {
    double larger = 0;
    for (tj_level level = TJ_MEDIUM; level < TJ_LEVELS; level++) {
        const double width = (double)tracks[TJ_FINE] / tracks[level];
        larger = fmax(larger, fabs(pow(width, of->order) - 1) / (pow(width, of->believed) - 1));
    }
    return 1.25 * fabs(of->miss) * larger;
}

static void check_sequence(tj_trial *trial, const char *table, const sequence *of, int rows) {
    double value_error = 0;
    double order_error = 0;
    double error_error = 0;
    int right = 0;
    for (double row[COLUMNS]; next_row(&table, of->quantity, row);) {
        const double limit = of->along < COLUMNS ? exp(-row[of->along]) : 1;
        value_error = tj_worst(value_error, tj_relative_error(row[VALUE], limit * (1 + of->miss)));
        order_error = tj_worst(order_error, fabs(row[ORDER] - of->order));
        error_error = tj_worst(error_error, tj_relative_error(row[ERROR], exact_error(of) * limit));
        right += row[CONVERGED] == of->converges;
    }
    const char *name = tj_trial_text(trial, "%s of order %g", of->quantity, of->order);
    tj_check_at_most(trial, tj_worst(value_error, order_error), 1e-9, "%s: its value and order",
                     name);
    tj_check_at_most(trial, error_error, 1e-7, "%s: its error", name);
    tj_check_at_most(trial, abs(right - rows), 0, "%s: rows that are missing or misjudged", name);
}

static void check_crossing(tj_trial *trial, const char *table) {
    double distance = NAN;
    double converged = NAN;
    for (double row[COLUMNS]; next_row(&table, "shock_radius", row);) {
        if (row[TIME] > 3) {
            distance = fmax(distance, fabs(row[VALUE] - 1) / row[ERROR]);
            converged = fmax(converged, row[CONVERGED]);
        }
    }
    tj_check_at_most(trial, distance, 1, "runs that meet by chance: their miss, in errors");
    tj_check_at_most(trial, converged, 0, "runs that meet by chance: called converged");
}

static void check_known_orders(tj_trial *trial) {
    static const int rows[SEQUENCES] = {
        [ABOVE] = 3 * 4, [ISO] = 3 * 33, [LORENTZ] = 3, [PEAK] = 1, [FLUX] = 6, [CENTROID] = 6};
    const char *folder = tj_trial_path(trial, ".");
    if (folder == NULL) {
        return;
    }
    for (tj_level level = 0; level < TJ_LEVELS; level++) {
        write_level(trial, folder, level);
    }
    const tj_mesh_config fine = {.n_theta = tracks[TJ_FINE],
                                 .n_phi = 1,
                                 .n_r = 64,
                                 .r_min = 1,
                                 .r_max = 10,
                                 .theta_max = TJ_PI / 2,
                                 .axis_focus = 1};
    const char *table = conclude(trial, folder, &fine);
    if (table == NULL) {
        return;
    }
    for (int k = 0; k < SEQUENCES; k++) {
        check_sequence(trial, table, &sequences[k], rows[k]);
    }
    check_crossing(trial, table);
}

static const char *study_blast(tj_trial *trial, const char *folder) {
    static const char *const overrides[] = {"problem.start=point",
                                            "problem.energy=1e-6",
                                            "problem.rho_ambient=1",
                                            "problem.r_ambient=1",
                                            "problem.ball_radius=0.05",
                                            "problem.temperature=1e-12",
                                            "mesh.n_r=256",
                                            "mesh.r_min=0",
                                            "mesh.r_max=1.2",
                                            "mesh.spacing=uniform",
                                            "mesh.motion=fixed",
                                            "boundary.inner=reflecting",
                                            "boundary.inner_fraction=0",
                                            "boundary.grow=false",
                                            "time.end=700",
                                            "output.snapshots=0",
                                            "output.times=100,200,400",
                                            NULL};
    const tj_run_options options = tj_trial_options(trial);
    tj_error error = {0};
    tj_study study;
    const char *table = NULL;
    if (tj_study_open(&study, folder, tj_setup_load("blast", overrides, &error), options.comm,
                      &error) == TJ_OK &&
        tj_study_run(&study, &options, &error) == TJ_OK) {
        table = conclude(trial, folder, &study.setup->sim.mesh);
    } else {
        tj_trial_fail(trial, "tetrajet converge blast: %s", error.text);
    }
    tj_study_close(&study);
    return table;
}

/* A captured shock is a few cells ahead of the exact one, which makes an error of first order. */
static void check_blast(tj_trial *trial) {
    ref_sedov sedov;
    const char *folder = tj_trial_path(trial, "blast");
    const char *table = folder != NULL ? study_blast(trial, folder) : NULL;
    if (table == NULL || !ref_sedov_solve(&sedov, (ref_explosion){1e-6, 1, 0}, 5.0 / 3)) {
        tj_trial_fail(trial, "there is no blast to compare");
        return;
    }
    double most = NAN;
    double least = NAN;
    for (double row[COLUMNS]; next_row(&table, "shock_radius", row);) {
        const double miss = fabs(row[VALUE] - ref_sedov_radius(&sedov, row[TIME] / TJ_UNIT_TIME));
        most = fmax(most, miss / row[ERROR]);
        least = fmin(least, miss / row[ERROR]);
    }
    tj_check_margin(
        tj_check_at_most(trial, most, 3, "Sedov-Taylor radius: the largest miss, in errors"), 2);
    tj_check_margin(
        tj_check_at_least(trial, least, 0.1, "Sedov-Taylor radius: the least miss, in errors"),
        0.8);
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    check_known_orders(trial);
    check_blast(trial);
}

const tj_case tj_error_bars_case = {
    .name = "error_bars",
    .summary = "the errors that converge gives, against known limits and the Sedov-Taylor radius",
    .cost = {0.2},
    .run = run,
};
