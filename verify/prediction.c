#include "verify/prediction.h"

#include <math.h>
#include <string.h>

#include "base/draw.h"
#include "physics/predictor.h"
#include "reference/conservation.h"
#include "verify/gases.h"
#include "verify/norms.h"

enum { DRAWS = 36, TIME = 0, ROWS = TJ_B + 1 };

/* So short that the change is linear in it. */
static const double span = 1e-4;

/* Gas that is linear in t, r, theta and phi, about one event. */
typedef struct {
    const tj_spacetime *spacetime;
    double x[4];
    double radial, transverse; /* the weights of the derivatives in r, and in theta and phi */
    double value[ROWS], slope[4][ROWS];
} linear_gas;

static ref_event event_at(const void *context, const double event[4]) {
    const linear_gas *gas = context;
    double x[4] = {event[0]};
    for (int a = 1; a < 4; a++) {
        x[a] = gas->x[a] + (a == 1 ? gas->radial : gas->transverse) * (event[a] - gas->x[a]);
    }
    double q[ROWS];
    for (int v = 0; v < ROWS; v++) {
        q[v] = gas->value[v];
        for (int a = 0; a < 4; a++) {
            q[v] += gas->slope[a][v] * (x[a] - gas->x[a]);
        }
    }
    const tj_metric_point metric = tj_spacetime_at(gas->spacetime, x[1], x[2]);
    const double scale[] = {1, x[1], x[1] * sin(x[2])};
    ref_event at = {.lapse = metric.lapse,
                    .rho = q[TJ_RHO],
                    .pressure = q[TJ_PRESSURE],
                    .tracer = q[TJ_TRACER],
                    .b = q[TJ_B]};
    for (tj_axis i = TJ_R; i <= TJ_PHI; i++) {
        at.shift[i] = metric.shift[i] / scale[i];
        at.u[i] = q[TJ_U_R + i] / scale[i];
        for (tj_axis j = TJ_R; j <= TJ_PHI; j++) {
            at.gamma[i][j] = metric.gamma[tj_pair(i, j)] * scale[i] * scale[j];
        }
    }
    return at;
}

static linear_gas draw_gas(const tj_spacetime *spacetime, bool field, int dimensions, int seed) {
    int drawn = 0;
    const bool kick = dimensions > 1 && seed >= DRAWS / 2;
    linear_gas gas = {spacetime, .radial = !kick, .transverse = kick ? 0.6 : dimensions > 1};
    gas.x[1] = 2 + 4 * tj_draw(seed, drawn++, 0, 0);
    gas.x[2] = 0.3 + 2 * tj_draw(seed, drawn++, 0, 0);
    for (int v = 0; v < TJ_VARIABLES + field; v++) {
        const double draw = tj_draw(seed, drawn++, 0, 0);
        gas.value[v] = tj_is_positive(v) ? exp(4 * draw - 2) : 4 * draw - 2;
        for (int a = 1; a <= dimensions; a++) {
            gas.slope[a][v] = gas.value[v] * (2 * tj_draw(seed, drawn++, 0, 0) - 1);
        }
    }
    return gas;
}

/* Fills in the slope in time. */
static void predict(tj_eos eos, bool field, int dimensions, linear_gas *gas) {
    tj_block rows[4] = {0}; /* the gas, and its slopes in space */
    tj_block change = {0};
    TJ_ALIGNED double r[TJ_LANES];
    TJ_ALIGNED double weight[TJ_LANES];
    TJ_ALIGNED double travel[TJ_LANES];
    TJ_ALIGNED double following[TJ_LANES];
    TJ_ALIGNED double turn[2][TJ_LANES];
    TJ_ALIGNED const double none[TJ_LANES] = {0};
    for (int i = 0; i < TJ_LANES; i++) {
        r[i] = gas->x[1];
        weight[i] = gas->transverse;
        for (int k = 0; k < 4 * ROWS; k++) {
            const int v = k / 4;
            rows[k % 4].q[v][i] = k % 4 == 0 ? gas->value[v] : gas->slope[k % 4][v];
        }
    }
    const tj_gradients cells = {.r = r,
                                .theta = {sin(gas->x[2]), cos(gas->x[2])},
                                .prim = tj_block_rows(&rows[0]),
                                .d_r = tj_block_rows(&rows[1]),
                                .d_theta = tj_block_rows(&rows[2]),
                                .d_phi = tj_block_rows(&rows[3]),
                                .dimensions = dimensions,
                                .weight = gas->radial > 0 ? NULL : weight,

                                .pull = none,
                                .coupling = none};
    (field ? tj_magnetic_predict : tj_predict)(
        gas->spacetime, eos, TJ_LANES, &cells, span,
        (tj_prediction){tj_block_rows(&change), travel, following, {turn[0], turn[1]}});
    for (int v = 0; v < ROWS; v++) {
        const double gain =
            tj_is_positive(v) ? gas->value[v] * (change.q[v][0] - 1) : change.q[v][0];
        gas->slope[TIME][v] = (gain - gas->slope[1][v] * travel[0]) / span;
    }
}

static void check_metric(tj_trial *trial, bool field, const char *name, double spin) {
    tj_spacetime_config config = {.mass = 1, .spin = spin};
    while (strcmp(tj_metric_at(config.metric)->name, name) != 0) {
        config.metric++;
    }
    tj_spacetime spacetime;
    tj_error error = {0};
    if (tj_spacetime_init(&spacetime, &config, &error) != TJ_OK) {
        tj_trial_fail(trial, "%s", error.text);
        return;
    }
    double worst = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
        /* Gas with radiation is not in the common part of the gate, and a field is not in 3D. */
        const int gases = field ? 4 : 3;
        const tj_eos_kind kind = (tj_eos_kind)(draw % gases);
        const int dimensions = 1 + draw / gases % (field ? 2 : 3);
        linear_gas gas = draw_gas(&spacetime, field, dimensions, draw);
        predict(tj_trial_eos(kind), field, dimensions, &gas);
        worst =
            tj_worst(worst, ref_conservation_residual(tj_matter_of(kind), event_at, &gas, gas.x));
    }
    tj_check_at_most(trial, worst, 1e-6, "%s: largest residual of the conservation laws", name);
    tj_spacetime_free(&spacetime);
}

void tj_check_predictor(tj_trial *trial, bool field) {
    check_metric(trial, field, "minkowski", 0);
    check_metric(trial, field, "isotropic", 0);
    check_metric(trial, field, "trumpet", 0);
    check_metric(trial, field, "kerr_schild", 0.9);
}
