#include "evolve/local/radial_steps.h"

#include "evolve/attempt.h"
#include "evolve/local/division.h"
#include "evolve/regrid.h"
#include "evolve/wave_speeds.h"
#include "mesh/seam.h"

/* Cells that have yet to go through a step that those beside them have taken. */
typedef struct {
    tj_cell_range cells;
    tj_seam seam[2];
} laggard;

typedef struct {
    int count;
    laggard at[TJ_MOST_SLOW_RANGES + 1];
    tj_outcome setback; /* of the last slow cells whose stage failed */
} laggards;

static tj_track *track_of(const tj_stepper *with) {
    return &with->sim->mesh.tracks[with->index];
}

static tj_progress_of_track *progress_of(const tj_stepper *with) {
    return &with->sim->workspace->progress[with->index];
}

static bool has_failed(const tj_stepper *with) {
    return progress_of(with)->failure.given_up;
}

static void give_up(const tj_stepper *with, tj_outcome outcome) {
    outcome.given_up = true;
    progress_of(with)->failure = outcome;
}

/* Cells whose stage fails are left with the fast ones, since their signals have grown. */
static void step_slow_cells(const tj_stepper *with, const tj_division *division, double start,
                            double end, laggards *left) {
    tj_track *track = track_of(with);
    const tj_stage stage = {.sim = with->sim,
                            .dt = end - start,
                            .advance = end - start,
                            .radial = true,
                            .start_time = start,
                            .input_time = start,
                            .end_time = end,
                            .predicts = true};
    const int count = track->count;
    laggard *next = left->at;
    next->cells.first = 0;
    left->setback = (tj_outcome){TJ_STAGE_DONE, 0, false};
    tj_boundary_fill(&with->sim->boundary, track, &track->now, start);
    for (const tj_cell_range *slow = division->slow; slow < division->slow + division->count;
         slow++) {
        const tj_focus before = tj_piece_focus(track, *slow, division->front);
        const tj_stage_verdict verdict =
            tj_attempt_stage((tj_scope){with->sim, with->cache, with->index}, &stage);
        if (tj_stage_failed(verdict)) {
            left->setback = verdict.outcome;
        } else {
            if (slow->first > 0) {
                tj_seam_open(&next->seam[TJ_END_OUTER], track, TJ_END_INNER, start, end);
                next++->cells.last = slow->first;
            }
            if (slow->last < count) {
                tj_seam_open(&next->seam[TJ_END_INNER], track, TJ_END_OUTER, start, end);
            }
            next->cells.first = slow->last;
            tj_piece_keep(track);
            progress_of(with)->zone_steps += track->count;
        }
        tj_piece_unfocus(track, before);
    }
    next->cells.last = count;
    left->count = (int)(next - left->at) + (next->cells.first < count);
}

static bool are_all(const tj_stepper *with, const laggards *left) {
    return left->count == 1 && left->at->cells.first == 0 &&
           left->at->cells.last == track_of(with)->count;
}

static bool take_in_hand(const tj_stepper *with, const laggard *fast, int front) {
    if (!has_failed(with) && !tj_piece_narrow(track_of(with), fast->cells, front, fast->seam)) {
        give_up(with, (tj_outcome){.result = TJ_STAGE_NO_MEMORY});
    }
    return !has_failed(with);
}

static void take_steps(const tj_stepper *with, double start, double end, double longest);

/* From the outermost in, so that splits and merges do not renumber those still to come. */
static void catch_up(const tj_stepper *with, const laggards *left, int first, int front,
                     double start, double end) {
    for (int k = left->count - 1; k >= first && take_in_hand(with, &left->at[k], front); k--) {
        take_steps(with, start, end, 0.75 * (end - start));
        tj_piece_widen(track_of(with));
    }
}

static void take_steps(const tj_stepper *with, double start, double end, double longest) {
    tj_track *track = track_of(with);
    tj_setbacks setbacks = {0};
    for (double time = start; time < end && !has_failed(with);) {
        tj_division division;
        if (!tj_divide_freely(with->sim, track, end - time, fmin(longest, end - time),
                              &with->cache->scratch, &division)) {
            give_up(with, (tj_outcome){.result = TJ_STAGE_NO_MEMORY});
            return;
        }
        if (tj_step_collapses(division.dt, time) && division.dt < end - time) {
            const int cell = track->piece.first + tj_wave_speeds_fastest(with->sim, track).cell;
            give_up(with, (tj_outcome){TJ_STAGE_TOO_LONG, cell, false});
            return;
        }
        const double next = division.dt < end - time ? time + division.dt : end;
        laggards left;
        step_slow_cells(with, &division, time, next, &left);
        if (are_all(with, &left)) {
            if (!tj_may_halve(&setbacks, left.setback, division.dt, time)) {
                give_up(with, left.setback);
            }
            progress_of(with)->retries++;
            longest = 0.5 * division.dt;
            continue;
        }
        catch_up(with, &left, 0, division.front, time, next);
        time = next;
        longest = INFINITY;
        setbacks = (tj_setbacks){0};
        if (time < end && !has_failed(with)) {
            tj_regrid_piece(with->sim, with->cache, with->index, time);
        }
    }
}

void tj_radial_steps(const tj_stepper *with, double start, double end) {
    take_steps(with, start, end, INFINITY);
}

bool tj_radial_steps_outside(const tj_stepper *with, double edge, double start, double end) {
    tj_division division;
    if (has_failed(with) || !(edge < track_of(with)->now.face[track_of(with)->count])) {
        return false;
    }
    if (!tj_divide_for(with->sim, track_of(with), end - start, edge, &with->cache->scratch,
                       &division)) {
        give_up(with, (tj_outcome){.result = TJ_STAGE_NO_MEMORY});
        return false;
    }
    laggards left;
    step_slow_cells(with, &division, start, end, &left);
    catch_up(with, &left, 1, division.front, start, end);
    return !are_all(with, &left) && take_in_hand(with, &left.at[0], division.front);
}
