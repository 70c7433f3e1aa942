#include "evolve/local/plan.h"

#include "evolve/wave_speeds.h"
#include "evolve/work/cost.h"
#include "mesh/front.h"

/* A split step is at most this fraction of the time since t = 0. */
static const double unseen = 0.01;

/* A step is split only if that is expected to leave at most this share of the work. */
static const double worthwhile = 0.8;

/* Splitting has an error, which these keep below a tenth of that of smooth flow. The tracks that
 * need kicks most may have the longest that are stable. But the mean cell at a radius gets at most
 * the first share of its own, until the fastest has only the second. On thin cells the error goes
 * as the product of the shares of both directions, so their geometric mean is held to the third. */
static const double mean_share = 0.4;
static const double least_share = 0.5;
static const double joint_share = 0.8;

/* The cell behind a tilted front takes in what crosses a whole riser, and passes it on along the
 * track. A kick of full length would bring too much at once, so there they come this many times as
 * often. Light comes from that very cell, and needs more. Below so many whole steps, shorter ones
 * make no difference. */
static const double front_haste = 4;
static const double shining_front_haste = 16;
static const double least_front_kick = 4;

/* A mesh that takes its steps whole is looked at again after so many. */
enum { STEPS_BETWEEN_SURVEYS = 8 };

/* Counts are kept in whole numbers of this, so that they add up alike on any ranks. */
static const double grain = 1.0 / 65536;

/* What the cells need. The ranks' rates are combined as maxima, and the counts as sums. */
typedef struct {
    double kick_rate[TJ_RADIAL_NODES]; /* of the cells from each node to the next */
    struct {
        double cells[TJ_RADIAL_NODES];
        /* That they need together, while the whole mesh would take one step. */
        double kicks[TJ_RADIAL_NODES], radial_steps[TJ_RADIAL_NODES];
    } count;
} survey;

typedef struct {
    const tj_sim *sim;
    survey *surveys; /* one a thread */
} survey_job;

double tj_sim_allowed_dt(const tj_sim *sim) {
    return sim->config.hydro.cfl / sim->stats.rate;
}

bool tj_plan_is_split(const tj_sim *sim) {
    return sim->plan.length > tj_sim_allowed_dt(sim);
}

/* Gas that a boundary gives has had the transverse terms all along. Beside it they act as often as
 * the radial ones, or the mismatch would be an error of first order. The undisturbed medium outside
 * has none, and a cone has no transverse gradient but at its edge. */
static int cells_beside_given_gas(const tj_sim *sim, const tj_track *track) {
    return sim->config.boundary.theta == TJ_BOUNDARY_DIRICHLET  ? track->count
           : tj_boundary_feeds(&sim->boundary, sim->clock.time) ? 1
                                                                : 0;
}

static void survey_track(void *context, int thread, int index) {
    const survey_job *job = context;
    const tj_sim *sim = job->sim;
    const tj_track *track = &sim->mesh.tracks[index];
    const double *radius = sim->plan.kicks.radius;
    const int given = cells_beside_given_gas(sim, track);
    survey *found = &job->surveys[thread];
    /* Between steps the ghosts are stale, so the end cells stand in for them. */
    const int front =
        tj_front_find(&sim->gas, &sim->mesh.config, &track->wedge, track->now.face + 1,
                      tj_rows_from(track->now.prim, 1), track->count - 2)
            .face;
    const double haste = sim->config.hydro.watched_every > 0 ? shining_front_haste : front_haste;
    const double per_grain = tj_sim_allowed_dt(sim) / grain;
    for (int start = 0, node = 0; start < track->count; start += TJ_BLOCK) {
        const int count = tj_block_size(start, track->count);
        const double *face = track->now.face + start;
        TJ_ALIGNED double radial[TJ_BLOCK];
        TJ_ALIGNED double transverse[TJ_BLOCK];
        tj_wave_speeds_radial_rates(sim, track, start, count, radial);
        tj_wave_speeds_transverse_rates(sim, track, start, count, transverse);
        const int shocked = front - start;
        if (front > 0 && shocked >= 0 && shocked < count) {
            transverse[shocked] = tj_hastened(transverse[shocked], haste,
                                              1 / (least_front_kick * tj_sim_allowed_dt(sim)));
        }
        for (int i = 0; i < count; i++) {
            while (node + 1 < TJ_RADIAL_NODES && 2 * radius[node + 1] <= face[i] + face[i + 1]) {
                node++;
            }
            const double rate =
                start + i < given ? tj_max(radial[i], transverse[i]) : transverse[i];
            found->kick_rate[node] = tj_max(rate, found->kick_rate[node]);
            found->count.cells[node]++;
            found->count.kicks[node] += rint(rate * per_grain);
            found->count.radial_steps[node] += rint(radial[i] * per_grain);
        }
    }
}

/* It lays out the plan's nodes first. */
static survey survey_mesh(tj_sim *sim) {
    tj_kick_limits *limits = &sim->plan.kicks;
    const double ratio = exp2(1.0 / TJ_NODES_AN_OCTAVE);
    limits->radius[0] = sim->stats.r_min > 0 ? sim->stats.r_min : sim->stats.r_max / 1024;
    for (int k = 1; k < TJ_RADIAL_NODES; k++) {
        limits->radius[k] = ratio * limits->radius[k - 1];
    }
    const int threads = tj_sweeper_threads(sim->sweeper);
    survey surveys[threads];
    memset(surveys, 0, sizeof surveys);
    tj_sweep(sim->sweeper, survey_track, &(survey_job){sim, surveys});
    survey all = surveys[0];
    for (int thread = 1; thread < threads; thread++) {
        for (int k = 0; k < TJ_RADIAL_NODES; k++) {
            all.kick_rate[k] = tj_max(surveys[thread].kick_rate[k], all.kick_rate[k]);
            all.count.cells[k] += surveys[thread].count.cells[k];
            all.count.kicks[k] += surveys[thread].count.kicks[k];
            all.count.radial_steps[k] += surveys[thread].count.radial_steps[k];
        }
    }
    tj_comm_largest(sim->mesh.comm, all.kick_rate, TJ_RADIAL_NODES);
    tj_comm_sum(sim->mesh.comm, all.count.cells, TJ_RADIAL_NODES);
    tj_comm_sum(sim->mesh.comm, all.count.kicks, TJ_RADIAL_NODES);
    tj_comm_sum(sim->mesh.comm, all.count.radial_steps, TJ_RADIAL_NODES);
    return all;
}

static void limit_kicks(const survey *found, double whole, tj_kick_limits *limits) {
    double fastest = 0;
    for (int k = TJ_RADIAL_NODES - 1; k >= 0; k--) {
        const double to_mean = grain / (whole * tj_max(found->count.cells[k], 1));
        const tj_range stable = {found->kick_rate[k], found->kick_rate[k] / least_share};
        const double transverse = found->count.kicks[k] * to_mean;
        const double radial = found->count.radial_steps[k] * to_mean;
        fastest = tj_max(tj_within(stable, transverse / mean_share), fastest);
        fastest = tj_max(sqrt(transverse * radial) / joint_share, fastest);
        limits->longest[k] = 1 / fastest;
    }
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
static double work_share(const tj_sim *sim, const survey *found, double length) {
    const double overhead = (double)TJ_TRACK_COST * sim->mesh.n_tracks;
    const tj_kick_limits *limits = &sim->plan.kicks;
    const tj_bands bands = tj_bands_make(limits, length);
    double periods = overhead * (1 << bands.levels);
    double radial_steps = 0;
    for (int k = 0, level = bands.levels; k < TJ_RADIAL_NODES; k++) {
        while (level > 0 && bands.edge[level] <= limits->radius[k]) {
            level--;
        }
        periods += found->count.cells[k] * (1 << level);
        radial_steps += found->count.radial_steps[k];
    }
    const double cells = (double)sim->stats.cells + overhead;
    const double whole_steps = length / tj_sim_allowed_dt(sim);
    radial_steps *= 2 * grain * whole_steps;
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
    const survey found = survey_mesh(sim);
    limit_kicks(&found, whole, &plan->kicks);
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
