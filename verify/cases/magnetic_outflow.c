/* What is reported of a cold, magnetised shell as it starts, against its electric and magnetic
 * fields. */
#include "base/units.h"
#include "diagnostics/jet.h"
#include "diagnostics/totals.h"
#include "evolve/escape.h"
#include "verify/magnetic.h"
#include "verify/norms.h"

static const double energy_iso = 1e52; /* erg */
static const double lorentz = 4;
static const double sigma = 2; /* so that only with its field is the shell a jet */

typedef struct {
    tj_totals totals;
    tj_outflow_parts outflow;
    double field, sigma, terminal; /* the worst errors in the shell's cells */
    int cells;
} findings;

static void measure(void *context, const tj_sim *sim, bool last) {
    findings *found = context;
    const tj_track *track = sim->mesh.tracks;
    for (int i = 0; last && i < track->count; i++) {
        const tj_fluid gas = tj_state_fluid(&track->now, i);
        if (gas.b != 0) {
            /* The Poynting flux B^2 v is sigma times the gas's, rho W^2 v. */
            const double field = sqrt(sigma * gas.rho) * lorentz;
            found->field =
                tj_worst(found->field, tj_relative_error(tj_cell_field(sim, track, i), field));
            found->sigma =
                tj_worst(found->sigma, tj_relative_error(tj_cell_sigma(sim, track, i), sigma));
            found->terminal =
                tj_worst(found->terminal, tj_relative_error(tj_terminal_lorentz(sim, track, i),
                                                            lorentz * (1 + sigma)));
            found->cells++;
        }
    }
    found->totals = tj_sim_totals(sim);
    found->outflow = tj_outflow_divide(sim);
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    findings found = {0};
    if (!tj_trial_run(trial, "afterglow", measure, &found,
                      "problem.start=coasting hydro.field=toroidal problem.sigma=%g "
                      "problem.lorentz=%g problem.energy_iso=%g erg "
                      "problem.shell_duration=1 d problem.theta_jet=pi/2 mesh.n_theta=1 "
                      "mesh.n_r=50 refine.crossing_min=0.005 time.max_steps=0",
                      sigma, lorentz, energy_iso)) {
        return;
    }
    const double *energy = found.totals.field.energy.of;
    const double speed2 = 1 - 1 / (lorentz * lorentz);
    const double over_kinetic = 0.5 * (1 + speed2) * sigma * lorentz / (lorentz - 1);
    tj_check_at_least(trial, found.cells, 10, "cells in the shell");
    tj_check_at_most(trial, found.field, 1e-3, "error of the field");
    tj_check_at_most(trial, found.sigma, 1e-3, "error of sigma");
    tj_check_at_most(trial, found.terminal, 1e-3, "error of the terminal Lorentz factor");
    tj_check_at_most(trial, tj_relative_error(found.outflow.jet * TJ_UNIT_ENERGY, energy_iso), 1e-3,
                     "error of the jet's energy");
    tj_check_at_most(trial,
                     tj_relative_error(energy[TJ_MAGNETIC] / energy[TJ_KINETIC], over_kinetic),
                     1e-3, "error of the magnetic over the kinetic energy");
}

const tj_case tj_magnetic_outflow_case = {
    .name = "magnetic_outflow",
    .summary = "the energy, its forms and the terminal Lorentz factor of a magnetised shell",
    .cost = {0.1},
    .run = run,
    .part = &tj_magnetic_part,
};
