#include "run/star_report.h"

#include "base/units.h"
#include "diagnostics/breakout.h"
#include "sources/gravity.h"

static void watch_depth(tj_run_state *run) {
    const tj_sim *sim = run->sim;
    const double potential = tj_gravity_potential(sim->gravity, sim->stats.r_min);
    if (run->too_deep || potential >= TJ_DEEPEST_POTENTIAL)
        return;
    run->too_deep = true;
    if (run->options->directory && tj_comm_leads(run->options->comm))
        fprintf(
            stderr,
            "tetrajet: warning: at t = %.4g s the gas's own potential is %.3g c^2. "
            "spacetime.self_gravity is Newtonian, errs by about that fraction, and is meant for "
            "no more than %g; a compact centre belongs in spacetime.metric\n",
            sim->clock.time * TJ_UNIT_TIME, potential, -TJ_DEEPEST_POTENTIAL);
}

void tj_star_watch(tj_run_state *run) {
    watch_depth(run);
    const tj_problem *problem = run->setup->problem;
    double *breakout = &run->outputs.record.bookmark.breakout_time;
    if (problem->star_radius && *breakout == TJ_NO_BREAKOUT &&
        tj_has_broken_out(run->sim, problem->star_radius(run->setup->problem_self)))
        *breakout = run->sim->clock.step > 0 ? run->sim->clock.time : TJ_EARLIER_BREAKOUT;
}

void tj_star_report(const tj_run_state *run) {
    if (!run->setup->problem->star_radius || run->options->quiet)
        return;
    const tj_outflow_parts energy = tj_outflow_divide(run->sim);
    const double breakout = run->outputs.record.bookmark.breakout_time;
    if (!tj_comm_leads(run->options->comm))
        return;
    if (breakout > 0)
        fprintf(stderr, "the jet broke out of the star at %.3g s\n", breakout * TJ_UNIT_TIME);
    else
        fputs(breakout == TJ_NO_BREAKOUT ? "nothing has broken out of the star\n"
                                         : "the jet broke out of the star before this run began\n",
              stderr);
    fprintf(stderr,
            "at %.3g s the jet holds %.3g erg and the cocoon %.3g erg, in both hemispheres\n",
            run->sim->clock.time * TJ_UNIT_TIME, energy.jet * TJ_UNIT_ENERGY,
            energy.cocoon * TJ_UNIT_ENERGY);
}
