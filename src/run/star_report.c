#include "run/star_report.h"

#include "base/units.h"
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
    const tj_sim *sim = run->sim;
    const tj_problem *problem = run->setup->problem;
    if (!problem->star_radius)
        return;
    const double radius = problem->star_radius(run->setup->problem_self);
    tj_bookmark *bookmark = &run->outputs.record.bookmark;
    if (bookmark->fate == TJ_FATE_INSIDE) {
        bookmark->fate = tj_jet_fate(sim, radius);
        if (bookmark->fate == TJ_FATE_BROKE_OUT)
            bookmark->figures[TJ_FIGURE_BREAKOUT] = sim->clock.time;
    }
    if (bookmark->figures[TJ_FIGURE_TIME] == 0 && sim->clock.time >= tj_engine_stop(sim))
        tj_jet_figures_measure(sim, radius, bookmark->figures);
}

static void show_figures(const tj_jet_report *jet, double now) {
    double shown[TJ_FIGURES];
    for (tj_jet_figure figure = 0; figure < TJ_FIGURES; figure++)
        shown[figure] = jet->figures[figure] * tj_jet_figures[figure].unit;
    fputs(tj_fate_sentence(jet->fate), stderr);
    if (jet->fate == TJ_FATE_BROKE_OUT)
        fprintf(stderr, " at %.3g s", shown[TJ_FIGURE_BREAKOUT]);
    fprintf(stderr,
            "\nat %.3g s%s the jet holds %.3g erg and the cocoon %.3g erg, in both hemispheres\n",
            shown[TJ_FIGURE_TIME], jet->stopped ? ", with the engine stopped," : "",
            shown[TJ_FIGURE_JET], shown[TJ_FIGURE_COCOON]);
    if (shown[TJ_FIGURE_JET] > 0)
        fprintf(stderr, "  %.3g erg would pass W = %g\n", shown[TJ_FIGURE_BURST], TJ_BURST_LORENTZ);
    if (!isnan(shown[TJ_FIGURE_ANGLE]))
        fprintf(stderr, "  outside the star, the jet's opening angle is %.3g deg\n",
                shown[TJ_FIGURE_ANGLE]);
    if (!isnan(shown[TJ_FIGURE_LORENTZ]))
        fprintf(stderr, "  the gas that has left along the axis would reach W = %.3g\n",
                shown[TJ_FIGURE_LORENTZ]);
    if (now > jet->figures[TJ_FIGURE_TIME])
        fprintf(stderr, "at %.3g s the jet holds %.3g erg and the cocoon %.3g erg\n",
                now * TJ_UNIT_TIME, jet->now.jet * TJ_UNIT_ENERGY,
                jet->now.cocoon * TJ_UNIT_ENERGY);
}

/* The first gas to leave is the star's own, which the jet pushes ahead of it. So the jet is judged
 * only once it has had the time to flow a further radius. */
static void warn_of_slow_jet(const tj_run_state *run, const tj_jet_report *jet) {
    const tj_engine_config *engine = &run->sim->config.engine;
    const double lorentz = jet->figures[TJ_FIGURE_LORENTZ];
    const double flowing = jet->figures[TJ_FIGURE_TIME] - jet->figures[TJ_FIGURE_BREAKOUT];
    if (tj_engine_wanted(engine) && lorentz < 0.5 * engine->eta &&
        flowing > run->outputs.star_radius)
        fprintf(stderr,
                "tetrajet: warning: on the axis the jet would reach W = %.3g, far short of "
                "engine.eta = %g. The star's gas mixes into it, in a nozzle and wherever the jet "
                "is only a few tracks wide. Use %smore tracks near the axis "
                "(mesh.n_theta, mesh.axis_focus)\n",
                lorentz, engine->eta,
                tj_engine_is(engine, TJ_ENGINE_NOZZLE) ? "engine.kind=cone, and " : "");
}

void tj_star_report(const tj_run_state *run) {
    if (!run->setup->problem->star_radius)
        return;
    const tj_jet_report jet = tj_outputs_jet(&run->outputs);
    if (!tj_comm_leads(run->options->comm))
        return;
    if (!run->options->quiet)
        show_figures(&jet, run->sim->clock.time);
    warn_of_slow_jet(run, &jet);
}
