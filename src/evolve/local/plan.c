#include "evolve/local/plan.h"

#include "evolve/local/survey.h"
#include "evolve/work/cost.h"

/* A split step is at most this fraction of the time since t = 0. */
static const double unseen = 0.01;

/* A step is split only if that is expected to leave at most this share of the work. */
static const double worthwhile = 0.8;

/* A mesh that takes its steps whole is looked at again after so many. */
enum { STEPS_BETWEEN_SURVEYS = 8 };

double tj_sim_allowed_dt(const tj_sim *sim) {
    return sim->config.hydro.cfl / sim->stats.rate;
}

bool tj_plan_is_split(const tj_sim *sim) {
    return sim->plan.length > tj_sim_allowed_dt(sim);
}

/* Whether the engine is about to outgrow the signals, which know only of its last step. */
static bool engine_wakes(const tj_sim *sim, double length) {
    const tj_clock *clock = &sim->clock;
    return tj_engine_power(&sim->engine, clock->time, length) >
           2 * tj_engine_power(&sim->engine, clock->time - clock->dt, clock->dt);
}

/* Nothing steers the domain, samples the flow or solves for its gravity within a step. */
static double longest_step(const tj_sim *sim) {
    const tj_hydro_config *hydro = &sim->config.hydro;
    const double share =
        hydro->watched_every > 0 ? fmin(0.5 * hydro->watched_every, unseen) : unseen;
    return fmin(fmin(share * sim->clock.time, hydro->substeps * tj_sim_allowed_dt(sim)),
                tj_sources_longest(&sim->sources));
}

/* The finest kicks are the dearest, so a step that has several is made of whole ones. */
static double in_whole_kicks(const tj_kick_limits *limits, double longest) {
    double length = fmin(limits->longest[0], longest);
    while (2 * length <= longest) {
        length *= 2;
    }
    return length;
}

/* The work of a split step, over that of whole ones for as long. */
static double work_share(const tj_sim *sim, const tj_survey *found, double length) {
    const double overhead = (double)TJ_TRACK_COST * sim->mesh.n_tracks;
    const tj_kick_limits *limits = &sim->plan.kicks;
    const tj_bands bands = tj_bands_make(limits, length);
    double periods = overhead * (1 << bands.levels);
    double radial_steps = 0;
    for (int k = 0, level = bands.levels; k < TJ_RADIAL_NODES; k++) {
        while (level > 0 && bands.edge[level] <= limits->radius[k]) {
            level--;
        }
        periods += found->cells[k] * (1 << level);
        radial_steps += found->radial_steps[k];
    }
    const double cells = (double)sim->stats.cells + overhead;
    const double whole_steps = length / tj_sim_allowed_dt(sim);
    radial_steps *= 2 * whole_steps; /* cells take about twice the steps that they need */
    const double radial = fmax(periods + cells, fmin(radial_steps, cells * whole_steps));
    return (tj_cell_cost(sim, true, false) * radial + tj_cell_cost(sim, false, true) * periods) /
           (tj_cell_cost(sim, true, true) * cells * whole_steps);
}

void tj_plan_step(tj_sim *sim) {
    tj_plan *plan = &sim->plan;
    const tj_clock *clock = &sim->clock;
    const double whole = plan->length = tj_sim_allowed_dt(sim);
    const double longest = longest_step(sim);
    const bool due = clock->dt > 1.25 * whole || clock->step % STEPS_BETWEEN_SURVEYS == 1;
    if (sim->integrator->stages > 1 || sim->mesh.n_tracks == 1 || !(longest > whole) || !due) {
        return;
    }
    const tj_survey found = tj_survey_mesh(sim, whole, &plan->kicks);
    if (work_share(sim, &found, in_whole_kicks(&plan->kicks, longest)) > worthwhile) {
        return;
    }
    /* Signals are known only from the last step, so steps grow no faster than those can. */
    double length = in_whole_kicks(&plan->kicks, fmin(longest, 3 * fmax(clock->dt, whole)));
    while (length > whole && engine_wakes(sim, length)) {
        length *= 0.5;
    }
    plan->length = fmax(length, whole);
}
