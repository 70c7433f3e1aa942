/* A field from tables, in flat space. A turning, magnetised wind enters from one, and sweeps out
 * the magnetised gas of another. Once it is steady, the fluxes through both boundaries must be the
 * table's. With u = W v, those through a sphere of unit radius are the integrals of
 *
 *     rho u_r dOmega,   (rho h W u_r + B^2 v_r) dOmega,   B v_r dtheta. */
#include <math.h>
#include <string.h>

#include "base/units.h"
#include "reference/calculus.h"
#include "verify/figure.h"
#include "verify/magnetic.h"
#include "verify/scratch.h"

enum { MASS, ENERGY, FLUX, QUANTITIES };
enum { ROWS = 129, COLUMNS = 8 };

static const char *const names[QUANTITIES] = {"mass", "energy", "magnetic flux"};

/* The wind has rho = 1, and on the equator these u_phi and B. Both go as sin(theta). */
static const double wind_pressure = 0.5, wind_u = 4, wind_turning = 1, wind_field = -8;
static const double steady_from = 6, end = 8;

/* From r = 1 to 3, at v = 0.8, rho = 0.01 / r^2 and B = 0.1 sin(theta) / r. */
static const double gas_v = 0.8, gas_rho = 0.01, gas_field = 0.1, outer = 3;

static double flux_at(double theta, void *quantity) {
    const double lorentz = sqrt(1 + gsl_pow_2(wind_u) + gsl_pow_2(wind_turning * sin(theta)));
    const double field = wind_field * sin(theta);
    const double ring = 2 * TJ_PI * sin(theta);
    const double fluxes[QUANTITIES] = {
        ring * wind_u,
        ring * wind_u * ((1 + 4 * wind_pressure) * lorentz + field * field / lorentz),
        field * wind_u / lorentz};
    return fluxes[*(const int *)quantity];
}

static const char *write_wind(tj_trial *trial) {
    double rows[ROWS][COLUMNS];
    for (int j = 0; j < ROWS; j++) {
        const double theta = 0.5 * TJ_PI * j / (ROWS - 1);
        const double row[COLUMNS] = {0,
                                     theta,
                                     1,
                                     wind_pressure,
                                     wind_u,
                                     wind_turning * sin(theta),
                                     wind_field * sin(theta),
                                     0.25};
        memcpy(rows[j], row, sizeof row);
    }
    return tj_trial_table(trial, "wind.csv", "t,theta,rho,pressure,u_r,u_phi,b_phi,ye", ROWS,
                          rows[0]);
}

static const char *write_gas(tj_trial *trial) {
    double rows[2 * ROWS][COLUMNS];
    for (int k = 0; k < 2 * ROWS; k++) {
        const double r = k < ROWS ? 1 : outer;
        const double theta = 0.5 * TJ_PI * (k % ROWS) / (ROWS - 1);
        const double rho = gas_rho / (r * r);
        const double row[COLUMNS] = {
            r, theta, rho, 0.01 * rho, gas_v, 0, gas_field * sin(theta) / r, 0.5};
        memcpy(rows[k], row, sizeof row);
    }
    return tj_trial_table(trial, "gas.csv", "r,theta,rho,pressure,v_r,v_phi,b_phi,ye", 2 * ROWS,
                          rows[0]);
}

typedef struct {
    double first_flux;
    double from; /* when the wind was taken to be steady */
    tj_ledger then;
    double in[QUANTITIES], out[QUANTITIES];
    double ye; /* of what enters */
    tj_figure *profile;
    const char *label;
} watch;

static void find_rates(const watch *seen, const tj_ledger *now, tj_account account, double span,
                       double *rates) {
    const double *to = now->account[account];
    const double *from = seen->then.account[account];
    rates[MASS] = (to[TJ_MASS] - from[TJ_MASS]) / span;
    rates[ENERGY] = rates[MASS] + (to[TJ_TAU] - from[TJ_TAU]) / span;
    rates[FLUX] = (to[TJ_MAGNETIC_FLUX] - from[TJ_MAGNETIC_FLUX]) / span;
}

static double field_times_radius(const void *context, const tj_probe *cell) {
    (void)context;
    return cell->prim.b * cell->r;
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    if (sim->clock.time == 0) {
        seen->first_flux = tj_sim_totals(sim).held.q[TJ_MAGNETIC_FLUX];
    } else if (sim->clock.time >= steady_from && seen->from == 0) {
        seen->from = sim->clock.time;
        seen->then = tj_sim_totals(sim).ledger;
    } else if (last) {
        const tj_ledger now = tj_sim_totals(sim).ledger;
        const double *fed = now.account[TJ_ACCOUNT_ENGINE];
        find_rates(seen, &now, TJ_ACCOUNT_ENGINE, sim->clock.time - seen->from, seen->in);
        find_rates(seen, &now, TJ_ACCOUNT_BOUNDARY, seen->from - sim->clock.time, seen->out);
        seen->ye = fed[sim->variables.first_scalar] / fed[TJ_MASS];
        tj_figure_track(seen->profile, TJ_DRAW_POINTS, seen->label, sim,
                        sim->config.mesh.n_theta - 1, 0, field_times_radius, NULL);
    }
}

static void judge(tj_trial *trial, const watch *seen) {
    tj_check_at_most(trial, tj_relative_error(seen->first_flux, gas_field * (outer - 1)), 5e-3,
                     "%s: magnetic flux at the start", seen->label);
    for (int q = 0; q < QUANTITIES; q++) {
        const double exact = ref_panel_integral((gsl_function){flux_at, &q}, 0, TJ_PI / 2, 0.5);
        tj_check_at_most(trial, tj_relative_error(seen->in[q], exact), 1e-3, "%s: %s that enters",
                         seen->label, names[q]);
        tj_check_at_most(trial, tj_relative_error(seen->out[q], exact), 1e-3, "%s: %s that leaves",
                         seen->label, names[q]);
    }
    tj_check_at_most(trial, fabs(seen->ye - 0.25), 1e-12, "%s: scalar that enters", seen->label);
}

static void run(tj_trial *trial, tj_tier tier) {
    static const char *const motions[] = {"fixed", "moving"};
    const char *gas = write_gas(trial);
    const char *wind = write_wind(trial);
    tj_figure *profile =
        tj_figure_plot(trial, (tj_axes){"profile", "A magnetised wind from a table, on the equator",
                                        "r", .y_label = "r b"});
    for (int k = 0; gas && wind && k < 2; k++) {
        watch seen = {.profile = profile, .label = motions[k]};
        if (!tj_trial_run(trial, "table", observe, &seen,
                          "problem.file=%s boundary.inflow_file=%s hydro.field=toroidal "
                          "scalars.names=ye boundary.outer=outflow boundary.grow=false "
                          "hydro.eos=ideal hydro.gamma=4/3 time.end=%g mesh.r_max=%g "
                          "mesh.n_theta=%d mesh.motion=%s",
                          gas, wind, end, outer, tier == TJ_TIER_GATE ? 16 : 64, motions[k])) {
            return;
        }
        judge(trial, &seen);
    }
}

const tj_case tj_magnetic_table_case = {
    .name = "magnetic_table",
    .summary = "a magnetised wind from an inflow table, against that table's fluxes",
    .cost = {0.2, 1.5},
    .run = run,
    .part = &tj_magnetic_part,
};
