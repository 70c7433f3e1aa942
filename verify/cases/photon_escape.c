/* A slow blast whose pressure is radiation's has the Sedov solution of index 4/3. When its photons
 * are freed it keeps its pressure, and so loses half of its heat. It then tends to the solution of
 * index 5/3 for the energy that is left. */
#include <math.h>

#include "diagnostics/totals.h"
#include "reference/sedov.h"
#include "verify/gas_radiation.h"
#include "verify/norms.h"

/* The shock is at 0.004 c at the switch. In gas so thin, the particles have next to no pressure. */
static const ref_explosion explosion = {1e-45, 1e-35, 0};
static const double freed = 1;
static const double end = 50;

typedef struct {
    double radius, compression;
} shock;

typedef struct {
    shock at_switch, at_end;
    double lost, unaccounted; /* energy, over the explosion's */
} outcome;

/* Int 3 P dV, by the midpoint rule. */
static double photon_energy(const ref_sedov *blast, double time) {
    enum { SHELLS = 2000 };
    const double width = ref_sedov_radius(blast, time) / SHELLS;
    double sum = 0;
    for (int i = 0; i < SHELLS; i++) {
        const double r = (i + 0.5) * width;
        sum += 3 * ref_sedov_at(blast, time, r).pressure * 4 * TJ_PI * r * r * width;
    }
    return sum;
}

/* The outer face of the last cell at half of the peak pressure, and the density carried on to it
 * from the two cells behind it. */
static shock find_shock(const tj_sim *sim) {
    const tj_track *track = &sim->mesh.tracks[0];
    const double *pressure = track->now.prim[TJ_PRESSURE];
    const double half = 0.5 * tj_largest_magnitude(track->count, pressure);
    int last = track->count - 1;
    while (last > 1 && pressure[last] < half) {
        last--;
    }
    const tj_probe near = tj_probe_at(sim, 0, last);
    const tj_probe far = tj_probe_at(sim, 0, last - 1);
    const double reach = (near.r_outer - near.r) / (near.r - far.r);
    return (shock){near.r_outer,
                   near.prim.rho * pow(near.prim.rho / far.prim.rho, reach) / explosion.rho};
}

static void measure(void *context, const tj_sim *sim, bool last) {
    outcome *run = context;
    if (sim->clock.time == freed) {
        run->at_switch = find_shock(sim);
    }
    if (last) {
        const tj_totals totals = tj_sim_totals(sim);
        const double(*account)[TJ_MOST_VARIABLES] = totals.ledger.account;
        const double energy = explosion.energy * tj_mesh_sphere_share(&sim->mesh.config);
        run->at_end = find_shock(sim);
        run->lost = -account[TJ_ACCOUNT_SOURCES][TJ_TAU] / energy;
        run->unaccounted = fabs(tj_totals_residual(&totals, TJ_TAU)) / energy;
    }
}

static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    ref_sedov early;
    ref_sedov late;
    if (!ref_sedov_solve(&early, explosion, 4.0 / 3)) {
        tj_trial_fail(trial, "no Sedov solution of index 4/3");
        return;
    }
    const double lost = 0.5 * photon_energy(&early, freed) / explosion.energy;
    if (!ref_sedov_solve(&late, (ref_explosion){explosion.energy * (1 - lost), explosion.rho, 0},
                         5.0 / 3)) {
        tj_trial_fail(trial, "no Sedov solution of index 5/3");
        return;
    }
    const double radius = ref_sedov_radius(&early, freed);
    outcome run = {0};
    /* An open inner boundary would let 1.5% of the hot ball out. */
    if (!tj_trial_run(trial, "blast", measure, &run,
                      "problem.start=point problem.energy=%g problem.rho_ambient=%g "
                      "problem.temperature=1e-14 problem.ball_radius=%g mesh.r_min=%g "
                      "boundary.inner=reflecting "
                      "mesh.r_max=%g mesh.n_r=100 hydro.eos=gas_radiation "
                      "hydro.transparent_time=%g time.end=%g",
                      explosion.energy, explosion.rho, 0.15 * radius, 0.03 * radius, 0.3 * radius,
                      freed, end)) {
        return;
    }
    const struct {
        const char *name;
        double found, exact, limit;
    } errors[] = {
        {"the radius at the switch", run.at_switch.radius, radius, 0.01},
        {"the compression at the switch", run.at_switch.compression, 7, 0.03},
        {"the energy lost", run.lost, lost, 0.01},
        {"the radius at the end", run.at_end.radius, ref_sedov_radius(&late, end), 0.01},
        {"the compression at the end", run.at_end.compression, 4, 0.03},
    };
    for (size_t k = 0; k < sizeof errors / sizeof *errors; k++) {
        tj_check_margin(tj_check_at_most(trial, tj_relative_error(errors[k].found, errors[k].exact),
                                         errors[k].limit, "error of %s", errors[k].name),
                        1);
    }
    tj_record_value(trial, run.lost, "share of the energy lost");
    tj_check_at_most(trial, run.unaccounted, 1e-10, "energy not accounted for");
}

const tj_case tj_photon_escape_case = {
    .name = "photon_escape",
    .summary = "a blast whose photons are freed, against Sedov's solutions before and after",
    .cost = {0.4},
    .run = run_case,
    .part = &tj_gas_radiation_part,
};
