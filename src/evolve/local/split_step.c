#include "evolve/local/split_step.h"

#include "evolve/attempt.h"
#include "evolve/local/radial_steps.h"
#include "evolve/regrid.h"
#include "mesh/front.h"

/* The step is counted in ticks, which are the finest level's periods. */
typedef struct {
    tj_sim *sim;
    tj_bands bands;
    double start, end;
    int tick, ticks;
    bool kicked; /* each track holds the result of a kick, yet to be kept */
    /* The most of each level's period that a kick may last, having failed with more. */
    double share[TJ_MOST_LEVELS + 1];
} timeline;

static double time_at(const timeline *line, int tick) {
    return tick == line->ticks ? line->end
                               : line->start + (line->end - line->start) * tick / line->ticks;
}

/* The coarsest level whose radial steps begin or end at a tick. No cell's is longer than half of
 * the step, since all have the kick in its middle. */
static int level_at(const timeline *line, int tick) {
    int level = 1;
    while (tick % (line->ticks >> level) != 0) {
        level++;
    }
    return level;
}

static int level_of_kick(const timeline *line, int tick) {
    return 2 * tick == line->ticks ? 0 : level_at(line, tick);
}

static void prepare_kick(const timeline *line, int tick, int index) {
    const tj_sim *sim = line->sim;
    tj_track *track = &sim->mesh.tracks[index];
    const int reached = tj_piece_cells_within(track, line->bands.edge[level_of_kick(line, tick)]);
    tj_boundary_fill(&sim->boundary, track, &track->now, time_at(line, tick));
    const int front =
        reached < track->count ? tj_front_of(&sim->gas, &sim->mesh.config, track).face : 0;
    sim->workspace->progress[index].before_kick =
        tj_piece_focus(track, (tj_cell_range){0, reached}, front);
}

static void finish_kick(const timeline *line, int index) {
    tj_track *track = &line->sim->mesh.tracks[index];
    tj_progress_of_track *progress = &line->sim->workspace->progress[index];
    if (line->kicked) {
        tj_piece_keep_kick(track);
    }
    tj_piece_unfocus(track, progress->before_kick);
}

/* Takes back in hand what the levels above this one have put aside. */
static void widen_to(const timeline *line, int level, int index) {
    tj_progress_of_track *progress = &line->sim->workspace->progress[index];
    for (int finer = line->bands.levels; finer > level; finer--) {
        if (progress->narrowed[finer]) {
            tj_piece_widen(&line->sim->mesh.tracks[index]);
            progress->narrowed[finer] = false;
        }
    }
}

static void begin_task(void *context, int thread, int index) {
    (void)thread;
    const timeline *line = context;
    tj_track *track = &line->sim->mesh.tracks[index];
    track->whole = tj_track_summarise(track);
    prepare_kick(line, 0, index);
}

static void kick_again_task(void *context, int thread, int index) {
    (void)thread;
    const timeline *line = context;
    finish_kick(line, index);
    prepare_kick(line, line->tick, index);
}

/* From one kick to the next. */
static void tick_task(void *context, int thread, int index) {
    const timeline *line = context;
    tj_sim *sim = line->sim;
    tj_track *track = &sim->mesh.tracks[index];
    const tj_stepper with = {sim, tj_workspace_cache(sim->workspace, thread), index};
    const double time = time_at(line, line->tick);
    const double next = time_at(line, line->tick + 1);
    finish_kick(line, index);
    if (line->tick > 0) {
        tj_regrid_piece(sim, with.cache, index, time);
    } else {
        tj_boundary_fill(&sim->boundary, track, &track->now, time); /* a kick leaves no ghosts */
    }
    for (int level = level_at(line, line->tick); level < line->bands.levels; level++) {
        sim->workspace->progress[index].narrowed[level + 1] =
            tj_radial_steps_outside(&with, line->bands.edge[level + 1], time,
                                    time_at(line, line->tick + (line->ticks >> level)));
    }
    tj_radial_steps(&with, time, next);
    widen_to(line, level_at(line, line->tick + 1), index);
    if (!sim->workspace->progress[index].failure.given_up) {
        /* Or it would differ between tracks by round-off. */
        track->now.face[0] = sim->stats.r_min + (next - line->start) * sim->boundary.inner_speed;
    }
    prepare_kick(line, line->tick + 1, index);
}

static void end_task(void *context, int thread, int index) {
    (void)thread;
    finish_kick(context, index);
    widen_to(context, 1, index);
}

/* A kick that proves too long is given in parts, and so are that level's later ones. */
static tj_stage_verdict kick(timeline *line) {
    tj_sim *sim = line->sim;
    const int level = level_of_kick(line, line->tick);
    const double time = time_at(line, line->tick);
    const double period = (line->end - line->start) / (1 << level);
    double *share = &line->share[level];
    tj_setbacks setbacks = {0};
    line->kicked = false;
    if (level > line->bands.levels) {
        return tj_worst_failure(sim);
    }
    for (double left = level == 1 ? 0.5 : 1;;) {
        const double part = fmin(*share, left);
        const tj_stage stage = {.sim = sim,
                                .dt = part * period,
                                .advance = part * period,
                                .transverse = true,
                                .bands = &line->bands,
                                .level = level,
                                .start_time = time,
                                .input_time = time,
                                .predicts = true};
        const tj_stage_verdict worst = tj_attempt_stage((tj_scope){.sim = sim}, &stage);
        line->kicked = !tj_stage_failed(worst);
        if (line->kicked ? part == left : !tj_may_halve(&setbacks, worst.outcome, stage.dt, time)) {
            return worst;
        }
        if (line->kicked) {
            left -= part;
            tj_sweep(sim->sweeper, kick_again_task, line);
        } else {
            *share = 0.5 * part;
            sim->clock.retries++;
        }
    }
}

tj_stage_verdict tj_split_step(tj_sim *sim, double end) {
    const double start = sim->clock.time;
    timeline line = {sim, tj_bands_make(&sim->plan.kicks, end - start), start, .end = end};
    line.ticks = line.bands.levels > 0 ? 1 << line.bands.levels : 2;
    for (int level = 0; level <= line.bands.levels; level++) {
        line.share[level] = 1;
    }
    tj_sources_prepare(&sim->sources, 0, 0.5 * (end - start));
    tj_sweep(sim->sweeper, begin_task, &line);
    tj_stage_verdict worst = kick(&line);
    while (!tj_stage_failed(worst) && line.tick < line.ticks) {
        (level_at(&line, line.tick) == 1 ? tj_deal : tj_sweep)(sim->sweeper, tick_task, &line);
        line.tick++;
        worst = kick(&line);
    }
    tj_sweep(sim->sweeper, end_task, &line);
    return worst;
}
