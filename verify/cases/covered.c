/* Which times of a light curve count as covered. The radiation code watches the exact
 * Blandford-McKee wave, so whatever its flux lacks is light that it has missed. */
#include <math.h>

#include "base/units.h"
#include "reference/afterglow.h"
#include "verify/norms.h"
#include "verify/staged_wave.h"

static const ref_afterglow source = {1e53, 1, {0.1, 1e-6, 2.5, 1, 1e28, 0, 0}};
static const ref_explosion explosion = {1e53 / TJ_UNIT_ENERGY, 1 / TJ_UNIT_NUMBER_DENSITY, 0};
static const double frequency = 1e21; /* between the breaks */
static const double most_missed = 0.3;

enum { CELLS = 80 };

/* From one Lorentz factor of the shock until it is 100. */
static const tj_curves *watch(tj_trial *trial, tj_staged_wave cells, double lorentz) {
    const tj_staged_flow flow = tj_staged_wave_flow(&cells, lorentz, 100);
    const char *const overrides[] = {"mesh.n_theta=1",
                                     "radiation.model=simple",
                                     "hydro.eos=ideal",
                                     "hydro.gamma=4/3",
                                     "radiation.theta_obs=0",
                                     "radiation.counter_jet=false",
                                     "radiation.epsilon_b=1e-6",
                                     "radiation.time_max=100 s",
                                     "radiation.bins_per_decade=50",
                                     tj_trial_text(trial, "radiation.frequencies=%g", frequency),
                                     tj_trial_text(trial, "radiation.most_missed=%g", most_missed),
                                     NULL};
    return tj_trial_stage(trial, &flow, overrides);
}

/* The first bin that is covered and has light, or the number of bins if there is none. */
static int first_covered(const tj_curves *curves) {
    const int bins = curves->bins;
    int bin = 0;
    while (bin < bins && !(tj_curves_light(curves, 0, 0, bin).covered &&
                           tj_curves_light(curves, 0, 0, bin).flux > 0)) {
        bin++;
    }
    return bin;
}

/* The light that a bin lacks, over what it has. */
static double missed(const tj_curves *curves, int bin) {
    const tj_light light = tj_curves_light(curves, 0, 0, bin);
    return ref_afterglow_flux(&source, frequency, light.time) / light.flux - 1;
}

static void check_uncovered(tj_trial *trial, tj_staged_wave cells, const char *name) {
    const tj_curves *curves = watch(trial, cells, 1000);
    if (curves != NULL) {
        const int bins = curves->bins;
        tj_check_at_most(trial, first_covered(curves) < bins, 0, "any time covered, %s", name);
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    enum { EARLY = 65, LATE = 85 }; /* 20 s and 50 s, when the shock has Lorentz factor 112 */
    const tj_staged_wave fine = {explosion, CELLS, 0.05, CELLS - 1};
    const tj_curves *curves = watch(trial, fine, 3000);
    if (curves == NULL) {
        return;
    }
    double mean = 0;
    for (int bin = EARLY; bin < LATE; bin++) {
        mean += missed(curves, bin) / (LATE - EARLY);
    }
    tj_check_at_most(trial, fabs(mean), 0.005, "mean flux error, from an early start");

    curves = watch(trial, fine, 600);
    if (curves == NULL) {
        return;
    }
    const int first = first_covered(curves);
    if (first == 0 || first > LATE) {
        tj_trial_fail(trial, "from a late start, the first bin that is covered is number %d",
                      first);
        return;
    }
    tj_check_at_most(trial, missed(curves, first) / most_missed, 1.05,
                     "light missed in the first time covered, over most_missed");
    tj_check_at_least(trial, missed(curves, first - 1) / most_missed, 0.95,
                      "light missed in the time before, over most_missed");

    check_uncovered(trial, (tj_staged_wave){explosion, CELLS, 0.05, CELLS},
                    "with the shock on the outer boundary");
    check_uncovered(trial, (tj_staged_wave){explosion, 2, 6, 1}, "with the whole wave in one cell");
}

const tj_case tj_covered_case = {
    .name = "covered",
    .summary = "which times of a light curve are covered, against the light that is missed",
    .cost = {0.3},
    .run = run,
};
