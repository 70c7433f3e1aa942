#include "evolve/local/survey.h"

#include "evolve/wave_speeds.h"
#include "mesh/front.h"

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

/* Steps are counted in whole numbers of this, so that they add up alike in any order. */
static const double grain = 1.0 / 65536;

typedef struct {
    tj_survey count;
    double kick_rate[TJ_RADIAL_NODES]; /* the highest */
} tally;

typedef struct {
    const tj_sim *sim;
    double whole;
    const double *radius;
    tally *tallies; /* one a thread */
} survey_job;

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
    const double *radius = job->radius;
    const int given = cells_beside_given_gas(sim, track);
    tally *found = &job->tallies[thread];
    /* Between steps the ghosts are stale, so the end cells stand in for them. */
    const int front =
        tj_front_find(&sim->gas, &sim->mesh.config, &track->wedge, track->now.face + 1,
                      tj_rows_from(track->now.prim, 1), track->count - 2)
            .face;
    const double haste = sim->config.hydro.watched_every > 0 ? shining_front_haste : front_haste;
    const double per_grain = job->whole / grain;
    for (int start = 0, node = 0; start < track->count; start += TJ_BLOCK) {
        const int count = tj_block_size(start, track->count);
        const double *face = track->now.face + start;
        TJ_ALIGNED double radial[TJ_BLOCK];
        TJ_ALIGNED double transverse[TJ_BLOCK];
        tj_wave_speeds_radial_rates(sim, track, start, count, radial);
        tj_wave_speeds_transverse_rates(sim, track, start, count, transverse);
        const int shocked = front - start;
        if (front > 0 && shocked >= 0 && shocked < count) {
            transverse[shocked] =
                tj_hastened(transverse[shocked], haste, 1 / (least_front_kick * job->whole));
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

static tally count_cells(const tj_sim *sim, double whole, const double *radius) {
    const int threads = tj_sweeper_threads(sim->sweeper);
    tally tallies[threads];
    memset(tallies, 0, sizeof tallies);
    tj_sweep(sim->sweeper, survey_track, &(survey_job){sim, whole, radius, tallies});
    tally all = {0};
    for (const tally *part = tallies; part < tallies + threads; part++) {
        for (int k = 0; k < TJ_RADIAL_NODES; k++) {
            all.kick_rate[k] = tj_max(part->kick_rate[k], all.kick_rate[k]);
            all.count.cells[k] += part->count.cells[k];
            all.count.kicks[k] += part->count.kicks[k] * grain;
            all.count.radial_steps[k] += part->count.radial_steps[k] * grain;
        }
    }
    tj_comm_largest(sim->mesh.comm, all.kick_rate, TJ_RADIAL_NODES);
    tj_comm_sum(sim->mesh.comm, all.count.cells, TJ_RADIAL_NODES);
    tj_comm_sum(sim->mesh.comm, all.count.kicks, TJ_RADIAL_NODES);
    tj_comm_sum(sim->mesh.comm, all.count.radial_steps, TJ_RADIAL_NODES);
    return all;
}

tj_survey tj_survey_mesh(const tj_sim *sim, double whole, tj_kick_limits *limits) {
    const double ratio = exp2(1.0 / TJ_NODES_AN_OCTAVE);
    limits->radius[0] = sim->stats.r_min > 0 ? sim->stats.r_min : sim->stats.r_max / 1024;
    for (int k = 1; k < TJ_RADIAL_NODES; k++) {
        limits->radius[k] = ratio * limits->radius[k - 1];
    }
    const tally found = count_cells(sim, whole, limits->radius);
    double fastest = 0;
    for (int k = TJ_RADIAL_NODES - 1; k >= 0; k--) {
        const double to_mean = 1 / (whole * tj_max(found.count.cells[k], 1));
        const tj_range stable = {found.kick_rate[k], found.kick_rate[k] / least_share};
        const double transverse = found.count.kicks[k] * to_mean;
        const double radial = found.count.radial_steps[k] * to_mean;
        fastest = tj_max(tj_within(stable, transverse / mean_share), fastest);
        fastest = tj_max(sqrt(transverse * radial) / joint_share, fastest);
        limits->longest[k] = 1 / fastest;
    }
    return found.count;
}
