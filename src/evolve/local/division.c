#include "evolve/local/division.h"

#include <float.h>
#include <stdlib.h>

#include "evolve/wave_speeds.h"
#include "mesh/front.h"

/* Fewer slow cells than this save less than their seams cost. Beside fast cells and the front, so
 * many more take the short steps too. */
enum { FEWEST_SLOW = 12, MARGIN = 2 };

/* Each cell's steps in unit time. */
typedef struct {
    const tj_sim *sim;
    const tj_track *track;
    const double *rate;
    double fastest;
} needs;

static needs measure(const tj_sim *sim, const tj_track *track, tj_scratch *scratch) {
    double *rate = tj_scratch_take(scratch, (size_t)tj_padded(track->count));
    if (rate == NULL) {
        return (needs){0};
    }
    tj_wave_speeds_radial_rates(sim, track, 0, track->count, rate);
    return (needs){sim, track, rate, tj_largest(rate, track->count)};
}

/* The first run of slow cells from `first` on that is long enough to count; empty if there is none.
 * A fast cell rules out every run that would hold it, so most cells are never looked at. */
static tj_cell_range next_run(const needs *of, int first, double limit) {
    const int count = of->track->count;
    const int least = FEWEST_SLOW + MARGIN;
    for (int last = first + least; last <= count; last = first + least) {
        int cell = last - 1;
        while (cell >= first && of->rate[cell] <= limit) {
            cell--;
        }
        if (cell < first) {
            while (last < count && of->rate[last] <= limit) {
                last++;
            }
            return (tj_cell_range){first, last};
        }
        first = cell + 1;
    }
    return (tj_cell_range){count, count};
}

/* About how far the faces of cell i go in `dt`. */
TJ_INLINE double drift_of(const tj_state *now, double dt, int i) {
    const double u = now->prim[TJ_U_R][i];
    const double across = tj_square(now->prim[TJ_U_THETA][i]) + tj_square(now->prim[TJ_U_PHI][i]);
    return dt * u / sqrt(1 + across + u * u);
}

/* How far the signals of some cells get in a step, outwards (1) or inwards (-1), times that sign.
 * Their faces drift for the time `drifting`. */
TJ_INLINE double reach_of(const tj_track *track, tj_cell_range cells, int sign, double dt,
                          double drifting) {
    const double *face = track->now.face + (sign > 0);
    const double *signal = track->signal[TJ_R];
    double reach = -DBL_MAX;
#pragma omp simd reduction(max : reach)
    for (int i = cells.first; i < cells.last; i++) {
        reach =
            tj_max(sign * (face[i] + drift_of(&track->now, drifting, i)) + signal[i] * dt, reach);
    }
    return reach;
}

/* Gives up the cells of each run that the fast cells' signals could reach within the step. None
 * goes back through the front, but the boundary may be right behind that. */
static void keep_clear(const needs *of, tj_division *division) {
    const tj_track *track = of->track;
    const double *face = track->now.face;
    const double dt = division->dt;
    const double drifting = of->sim->mesh.config.motion == TJ_MOTION_MOVING ? dt : 0;
    tj_cell_range runs[TJ_MOST_SLOW_RANGES];
    memcpy(runs, division->slow, sizeof runs);
    double reach = -DBL_MAX;
    for (int k = 0; k < division->count; k++) {
        int *first = &division->slow[k].first;
        const tj_cell_range fast = {k > 0 ? runs[k - 1].last : 0, runs[k].first};
        reach = tj_max(reach_of(track, fast, 1, dt, drifting), reach);
        while (*first < runs[k].last &&
               face[*first + 1] + drift_of(&track->now, drifting, *first) < reach) {
            ++*first;
        }
        *first += runs[k].first > 0 ? MARGIN : 0;
    }
    reach = -DBL_MAX;
    for (int k = division->count - 1; k >= 0; k--) {
        int *last = &division->slow[k].last;
        tj_cell_range fast = {runs[k].last,
                              k + 1 < division->count ? runs[k + 1].first : track->count};
        if (division->front >= fast.first && division->front < fast.last) {
            fast.last = division->front;
            reach = tj_track_ends(track, TJ_END_OUTER) ? -face[track->count] : -DBL_MAX;
        }
        reach = tj_max(reach_of(track, fast, -1, dt, drifting), reach);
        while (*last > runs[k].first &&
               face[*last - 1] + drift_of(&track->now, drifting, *last - 1) > -reach) {
            --*last;
        }
        *last -= runs[k].last < track->count ? MARGIN : 0;
    }
}

/* The front needs two cells on each side that take its own step. */
static void avoid_front(const tj_track *track, int front, tj_cell_range *slow) {
    if (front > 0 && slow->first > 0 && abs(slow->first - front) <= MARGIN) {
        slow->first = front + MARGIN + 1;
    }
    if (front > 0 && slow->last < track->count && abs(slow->last - front) <= MARGIN) {
        slow->last = front - MARGIN - 1;
    }
}

static void drop_short_runs(tj_division *division) {
    int kept = 0;
    for (int k = 0; k < division->count; k++) {
        if (division->slow[k].last - division->slow[k].first >= FEWEST_SLOW) {
            division->slow[kept++] = division->slow[k];
        }
    }
    division->count = kept;
}

static tj_division divide(const needs *of, double dt, int first) {
    const tj_track *track = of->track;
    tj_division division = {.dt = dt};
    for (tj_cell_range run = next_run(of, first, 1 / dt);
         run.first < track->count && division.count < TJ_MOST_SLOW_RANGES;
         run = next_run(of, run.last, 1 / dt)) {
        division.slow[division.count++] = run;
    }
    if (division.count > 0) {
        division.front = tj_front_of(&of->sim->gas, &of->sim->mesh.config, track).face;
        keep_clear(of, &division);
        for (int k = 0; k < division.count; k++) {
            avoid_front(track, division.front, &division.slow[k]);
        }
        drop_short_runs(&division);
    }
    return division;
}

bool tj_divide_freely(const tj_sim *sim, const tj_track *track, double left, double longest,
                      tj_scratch *scratch, tj_division *division) {
    const needs of = measure(sim, track, scratch);
    if (of.rate == NULL) {
        return false;
    }
    const double fewest = ceil(left / longest);
    const double finest = fmax(ceil(left * of.fastest), fewest);
    for (double steps = fewest; 2 * steps <= finest + 1 && steps < finest; steps *= 2) {
        *division = divide(&of, steps > 1 ? left * ceil(finest / steps) / finest : left, 0);
        if (division->count > 0 && division->dt <= longest) {
            return true;
        }
    }
    *division = (tj_division){left / finest, 0, 1, {{0, track->count}}};
    return true;
}

bool tj_divide_for(const tj_sim *sim, const tj_track *track, double dt, double edge,
                   tj_scratch *scratch, tj_division *division) {
    const needs of = measure(sim, track, scratch);
    if (of.rate != NULL) {
        *division = divide(&of, dt, tj_piece_cells_within(track, edge));
    }
    return of.rate != NULL;
}
