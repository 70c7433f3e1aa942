/* Gas with radiation runs into its like, and two equal shocks part from the contact. On the moving
 * mesh a face follows the one that runs into gas at rest. The others are captured. */
#include <math.h>

#include "base/units.h"
#include "physics/shock.h"
#include "verify/figure.h"
#include "verify/gas_radiation.h"

enum { SIDES = 2, CURVE = 60 };
enum { MOVING, FIXED, MESHES };

static const double mu = 0.6;
static const double origin = 1e6; /* the tube's problem.r0 */
static const double travel = 0.4; /* of the forward shock */

static const char *const names[MESHES] = {"moving mesh", "fixed mesh"};
static const char *const meshes[MESHES] = {"mesh.motion=moving mesh.follow=outflow",
                                           "mesh.motion=fixed"};

/* Each shock changes the velocity by `speed`. From the first to the fifth the gas's share of the
 * shocked pressure falls from 1 to 0.01; in the last, radiation holds the pressure ahead too. */
static const struct {
    double rho, kelvin, speed;
} shocks[] = {{1, 1e4, 0.001}, {1, 1e4, 0.005}, {1, 1e4, 0.012},  {1, 1e4, 0.04},
              {1, 1e4, 0.3},   {1, 1e4, 0.9},   {1e-3, 5e7, 0.02}};
enum { SHOCKS = sizeof shocks / sizeof shocks[0] };

typedef struct {
    double contact, shock[SIDES]; /* where they end up */
    double rho[SIDES], pressure[SIDES];
} layers;

/* The mean of each shocked layer, clear of its shock and of the heat that the start leaves. */
static void measure(void *context, const tj_sim *sim, bool last) {
    layers *gas = context;
    for (int side = 0; last && side < SIDES; side++) {
        const double depth = gas->shock[side] - gas->contact;
        const double from = gas->contact + fmin(0.35 * depth, 0.75 * depth);
        const double to = gas->contact + fmax(0.35 * depth, 0.75 * depth);
        for (int i = 0; i < sim->mesh.tracks[0].count; i++) {
            const tj_probe cell = tj_probe_at(sim, 0, i);
            const double share =
                fmax(fmin(cell.r_outer, to) - fmax(cell.r_inner, from), 0) / (to - from);
            gas->rho[side] += share * cell.prim.rho * TJ_UNIT_DENSITY;
            gas->pressure[side] += share * cell.prim.pressure * TJ_UNIT_PRESSURE;
        }
    }
}

static double added(double a, double b) {
    return (a + b) / (1 + a * b);
}

/* The fixed mesh is at rest with the contact, so that the layers come to fill it. */
static bool collide(tj_trial *trial, ref_photon_gas ahead, ref_photon_gas behind, double speed,
                    int mesh, layers *gas) {
    /* Each shock leaves the contact at the speed that conserves mass. */
    const double parting = speed / (behind.rho / ahead.rho * sqrt(1 - speed * speed) - 1);
    const double contact = mesh == MOVING ? speed : 0;
    const double end = travel / added(contact, parting);
    const double rho = ahead.rho / TJ_UNIT_DENSITY;
    const double pressure = ref_photon_gas_pressure(ahead) / TJ_UNIT_PRESSURE;
    *gas = (layers){.contact = origin + contact * end,
                    .shock = {origin + travel, origin + added(contact, -parting) * end}};
    return tj_trial_run(trial, "riemann", measure, gas,
                        "hydro.eos=gas_radiation hydro.mu=%g %s mesh.n_r=400 "
                        "problem.left_rho=%.17g problem.right_rho=%.17g "
                        "problem.left_pressure=%.17g problem.right_pressure=%.17g "
                        "problem.left_v=%.17g problem.right_v=%.17g time.end=%.17g",
                        mu, meshes[mesh], rho, rho, pressure, pressure, added(contact, speed),
                        added(contact, -speed), end);
}

static void draw_exact(tj_figure *figure) {
    double speed[CURVE];
    double compression[CURVE];
    for (int i = 0; i < CURVE; i++) {
        speed[i] = 0.92 * pow(1e-3, 1 - i / (CURVE - 1.0));
        const ref_photon_gas ahead = {mu, shocks[0].rho, shocks[0].kelvin};
        compression[i] = ref_photon_gas_shocked(ahead, speed[i]).rho / ahead.rho;
    }
    tj_figure_series(figure, TJ_DRAW_LINE, "exact, for the cold gas", CURVE, speed, compression);
}

static tj_stream stream_of(ref_photon_gas gas, double v) {
    return (tj_stream){gas.rho / TJ_UNIT_DENSITY, ref_photon_gas_pressure(gas) / TJ_UNIT_PRESSURE,
                       v / sqrt(1 - v * v), 0};
}

/* The face that follows a shock takes its speed from this solver. Were that a little wrong, the
 * layers would be too little changed to show it. */
static void check_front(tj_trial *trial) {
    double worst = 0;
    for (int k = 0; k < SHOCKS - 1; k++) {
        const ref_photon_gas ahead = {mu, shocks[k].rho, shocks[k].kelvin};
        const ref_photon_gas exact = ref_photon_gas_shocked(ahead, shocks[k].speed);
        const tj_shock shock =
            tj_shock_solve((tj_eos){.kind = TJ_EOS_GAS_RADIATION, .mu = mu},
                           stream_of(exact, shocks[k].speed), stream_of(ahead, 0));
        worst = tj_worst(worst, tj_relative_error(shock.shocked.rho * TJ_UNIT_DENSITY, exact.rho));
    }
    tj_check_at_most(trial, worst, 1e-4, "the front's solver: error of the compression");
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    tj_figure *figure =
        tj_figure_plot(trial, (tj_axes){"compression", "Shocks in gas with radiation",
                                        "change of velocity / c", "compression", .log_x = true});
    draw_exact(figure);
    check_front(trial);
    for (int m = 0; m < MESHES; m++) {
        double speed[SHOCKS];
        double compression[SHOCKS];
        for (int k = 0; k < SHOCKS; k++) {
            const ref_photon_gas ahead = {mu, shocks[k].rho, shocks[k].kelvin};
            const ref_photon_gas exact = ref_photon_gas_shocked(ahead, shocks[k].speed);
            layers gas;
            if (!collide(trial, ahead, exact, shocks[k].speed, m, &gas)) {
                return;
            }
            double rho = 0;
            double pressure = 0;
            for (int side = 0; side < SIDES; side++) {
                rho = tj_worst(rho, tj_relative_error(gas.rho[side], exact.rho));
                pressure = tj_worst(pressure, tj_relative_error(gas.pressure[side],
                                                                ref_photon_gas_pressure(exact)));
            }
            const char *name = tj_trial_text(trial, "%s, %g c, beta = %.2g", names[m],
                                             shocks[k].speed, ref_photon_gas_beta(exact));
            tj_check_margin(
                tj_check_at_most(trial, rho, 0.01, "%s: error of the compression", name), 1);
            tj_check_margin(
                tj_check_at_most(trial, pressure, 0.01, "%s: error of the pressure", name), 1);
            speed[k] = shocks[k].speed;
            compression[k] = gas.rho[0] / ahead.rho;
        }
        tj_figure_series(figure, TJ_DRAW_POINTS, names[m], SHOCKS - 1, speed, compression);
    }
}

const tj_case tj_photon_shock_case = {
    .name = "photon_shock",
    .summary = "shocks from the gas's regime to radiation's, against Taub's adiabat",
    .cost = {3},
    .run = run,
    .part = &tj_gas_radiation_part,
};
