/* A magnetised engine, as a cone and as a nozzle. In gas too thin to matter, the outflow must carry
 * the engine's power, and the field sigma / (1 + sigma) of it. In dense gas the field piles up, and
 * must take no more energy than the engine gives. */
#include "verify/magnetic.h"
#include "verify/norms.h"
#include "verify/scratch.h"

static const double eta = 4000;
static const double adiabatic_index = 4.0 / 3;

typedef struct {
    double radius;             /* where the fluxes are taken, in flat space */
    double mass, fluid, field; /* those fluxes */
    double booked;             /* the energy from the engine */
    double floors;             /* the energy that they added */
    double flux_residual;
} watch;

static void add_fluxes(watch *seen, const tj_sim *sim, int j) {
    int i = 0;
    while (tj_probe_at(sim, j, i).r_outer < seen->radius) {
        i++;
    }
    const tj_probe cell = tj_probe_at(sim, j, i);
    const tj_prim gas = cell.prim;
    const double area = sim->mesh.tracks[j].wedge.solid_angle * cell.r * cell.r;
    const double lorentz = sqrt(1 + tj_square(gas.u[TJ_R]) + tj_square(gas.u[TJ_THETA]));
    const double enthalpy = gas.rho + gas.pressure * adiabatic_index / (adiabatic_index - 1);
    seen->mass += area * gas.rho * gas.u[TJ_R];
    seen->fluid += area * enthalpy * lorentz * gas.u[TJ_R];
    seen->field += area * gas.b * gas.b * lorentz * gas.u[TJ_R];
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    if (!last) {
        return;
    }
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        add_fluxes(seen, sim, j);
    }
    const tj_totals totals = tj_sim_totals(sim);
    const double *engine = totals.ledger.account[TJ_ACCOUNT_ENGINE];
    seen->booked = engine[TJ_TAU] + engine[TJ_MASS];
    seen->floors = totals.ledger.account[TJ_ACCOUNT_FLOOR][TJ_TAU];
    seen->flux_residual = tj_totals_residual(&totals, TJ_MAGNETIC_FLUX) / engine[TJ_MAGNETIC_FLUX];
}

/* An engine of unit power, in uniform gas of density `rho`. */
static bool launch(tj_trial *trial, watch *seen, double rho, double sigma, const char *overrides) {
    const double medium[][3] = {{0.1, rho, 1e-5 * rho}, {1000, rho, 1e-5 * rho}};
    const char *path = tj_trial_table(trial, "medium.csv", "r,rho,pressure", 2, medium[0]);
    return path != NULL &&
           tj_trial_run(trial, "table", observe, seen,
                        "problem.file=%s mesh.samples=1 hydro.field=toroidal hydro.eos=ideal "
                        "engine.power=1 engine.decay_time=inf engine.eta=%g engine.sigma=%g "
                        "engine.lorentz=20 engine.angle=0.3 %s",
                        path, eta, sigma, overrides);
}

/* One track has no transverse terms, so its wind keeps its field: B r v is the same at all radii.
 */
static void check_wind(tj_trial *trial, const char *kind, double sigma, const char *overrides) {
    watch seen = {.radius = 6};
    if (!launch(trial, &seen, 1e-20, sigma, overrides)) {
        return;
    }
    const double power = seen.fluid + seen.field;
    tj_check_at_most(trial, tj_worst(fabs(power - 1), fabs(seen.mass * eta - 1)), 0.01,
                     "%s, sigma = %g: fluxes of energy and mass", kind, sigma);
    tj_check_at_most(trial, tj_relative_error(seen.field / power, sigma / (1 + sigma)), 0.01,
                     "%s, sigma = %g: the field's share of the power", kind, sigma);
    tj_record_value(trial, seen.field / seen.fluid, "%s, sigma = %g: sigma of the wind", kind,
                    sigma);
}

static void check_confined(tj_trial *trial, const char *name, double sigma, const char *overrides) {
    const double duration = 30;
    watch seen = {0};
    if (!launch(trial, &seen, 10, sigma,
                tj_trial_text(trial, "mesh.n_theta=12 mesh.n_r=24 time.end=%g %s", duration,
                              overrides))) {
        return;
    }
    tj_check_at_most(trial, tj_relative_error(seen.booked, duration), 1e-3,
                     "%s in dense gas: energy booked to the engine", name);
    tj_check_margin(tj_check_at_most(trial, fabs(seen.floors) / duration, 0.01,
                                     "%s in dense gas: energy from floors, over that", name),
                    9);
    tj_check_at_most(trial, fabs(seen.flux_residual), 1e-12,
                     "%s in dense gas: magnetic flux that the ledger does not explain", name);
}

#define CONE "engine.kind=cone mesh.r_min=1 mesh.r_max=10 "
#define NOZZLE "engine.kind=nozzle engine.radius=1 mesh.r_min=0.2 mesh.r_max=10 "
#define WIND "mesh.n_theta=1 mesh.n_r=200 boundary.grow=false boundary.outer=outflow time.end=12"
#define KERR "spacetime.metric=kerr_schild spacetime.spin=0.9 spacetime.mass=0.2 "

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    static const double sigmas[] = {0.1, 1, 10, 100};
    for (size_t k = 0; k < sizeof sigmas / sizeof *sigmas; k++) {
        check_wind(trial, "cone", sigmas[k], CONE "mesh.theta_max=0.3 " WIND);
        check_wind(trial, "nozzle", sigmas[k], NOZZLE "mesh.motion=fixed " WIND);
    }
    check_confined(trial, "cone", 10, CONE);
    check_confined(trial, "nozzle", 10, NOZZLE);
    check_confined(trial, "cone by a spinning hole", 100, CONE KERR);
    check_confined(trial, "nozzle by a spinning hole", 100,
                   NOZZLE KERR "engine.radius=2 mesh.r_min=0.25");
}

const tj_case tj_magnetic_engine_case = {
    .name = "magnetic_engine",
    .summary = "a magnetised cone and nozzle, against their power and sigma",
    .cost = {2},
    .run = run,
    .part = &tj_magnetic_part,
};
