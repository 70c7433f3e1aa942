#include "verify/scalars.h"

#include "base/draw.h"
#include "base/units.h"
#include "verify/scratch.h"

static bool has_scalars(const tj_sim_config *run) {
    return tj_is_set(run->scalars.names);
}

const tj_gate_part tj_scalars_part = {"scalars", has_scalars};

const tj_rough_scalar tj_rough_scalars[TJ_ROUGH_SCALARS] = {
    {"rough", {0, 1}},
    {"negative", {-7, -2}},
    {"huge", {-1e30, 3e30}},
    [TJ_ROUGH_UNIFORM] = {"uniform", {0.3, 0.3}},
};

const char *tj_trial_rough_gas(tj_trial *trial, tj_rough_flow flow) {
    enum { SIDE = 12, FLOW = 7, COLUMNS = FLOW + TJ_MOST_SCALARS };
    double rows[SIDE * SIDE][COLUMNS];
    const char *heading = "r,theta,rho,pressure,v_r,v_theta,v_phi";
    for (int n = 0; n < SIDE * SIDE; n++) {
        const int ring = n / SIDE;
        const double r = 1 + (double)(n % SIDE) / (SIDE - 1);
        const double theta = TJ_PI * ring / (SIDE - 1);
        const double wave = sin(9 * r + 3 * theta);
        const double swirl = sin(theta) * cos(7 * r);
        const double pressure = r < 1.5 + 0.2 * cos(3 * theta) ? 3 : 0.1;
        const double gas[][FLOW] = {
            [TJ_ROUGH_BLAST] = {r, theta, exp(wave), pressure, 0.3 * sin(5 * theta), 0.4 * swirl,
                                0.3 * sin(theta)},
            [TJ_ROUGH_STREAMS] = {r, theta, exp(3 * wave), 1e-3 * exp(3 * wave),
                                  0.9 * sin(5 * theta + 4 * r), 0.3 * swirl, 0.3 * sin(theta)},
        };
        memcpy(rows[n], gas[flow], sizeof *gas);
        for (int k = 0; k < TJ_MOST_SCALARS; k++) {
            const tj_range values = tj_rough_scalars[k % TJ_ROUGH_SCALARS].values;
            rows[n][FLOW + k] = tj_draw(1, k, r, theta) < 0.5 ? values.lowest : values.highest;
        }
    }
    for (int k = 0; k < TJ_MOST_SCALARS; k++) {
        heading = k < TJ_ROUGH_SCALARS
                      ? tj_trial_text(trial, "%s,%s", heading, tj_rough_scalars[k].name)
                      : tj_trial_text(trial, "%s,x%d", heading, k + 1);
    }
    const char *path = tj_trial_table(trial, "rough.csv", heading, SIDE * SIDE, rows[0]);
    return path == NULL
               ? NULL
               : tj_trial_text(
                     trial,
                     "problem.file=%s problem.ambient_rho=0.1 problem.ambient_pressure=0.01 "
                     "mesh.n_theta=12 mesh.theta_max=pi mesh.samples=2 output.snapshots=0",
                     path);
}
