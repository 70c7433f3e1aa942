#include "evolve/reconstruct/half_step.h"

#include "evolve/reconstruct/radial_slopes.h"

static void place_cells(const tj_slopes *start, const double *moved, double *face,
                        tj_slopes *later) {
    const int padded = tj_padded(start->count + 1);
    const double *before = start->face;
    double *centre = later->centre = start->half->centre;
    double *per_volume = later->per_volume = start->half->per_volume;
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        face[i] = 0.5 * (before[i] + moved[i]);
    }
    for (int k = 1; k <= TJ_GHOSTS; k++) {
        face[-k] = before[-k];
        face[start->count + k] = before[start->count + k];
    }
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        centre[i] = tj_centroid(face[i], face[i + 1]);
        per_volume[i] = 1 / tj_shell_volume(face[i], face[i + 1]);
    }
    later->face = face;
}

static void hold_cells(const tj_slopes *start, tj_slopes *later) {
    later->face = start->face;
    later->centre = start->centre;
    later->per_volume = start->per_volume;
}

/* The gas is that which the cell's centroid has come to, this far from where it started. */
TJ_INLINE double shift_at(const tj_slopes *start, const double *travel, const tj_slopes *later,
                          int i) {
    const double inward = start->face[i] - start->centre[i];
    const double outward = start->face[i + 1] - start->centre[i];
    return tj_min(tj_max(later->centre[i] - start->centre[i] - travel[i], 0.9 * inward),
                  0.9 * outward);
}

/* Slopes stretch with the cell by this factor, and thin with its gas, so that they make no new
 * extremum. */
TJ_INLINE double squeeze_at(const tj_slopes *start, const tj_slopes *later, int i) {
    const double inward = start->face[i] - start->centre[i];
    const double outward = start->face[i + 1] - start->centre[i];
    const double new_inward = later->face[i] - later->centre[i];
    const double new_outward = later->face[i + 1] - later->centre[i];
    return tj_max(inward * new_outward, outward * new_inward) / (new_inward * new_outward);
}

/* Returns the variable's new value. */
TJ_INLINE double advance_at(bool positive, bool sloped, const tj_slopes *start,
                            const tj_track_prediction *prediction, const tj_slopes *later,
                            double shift, double squeeze, int v, int i) {
    const double q = start->prim[v][i];
    const double slope = start->slope[v][i];
    const double change = prediction->change[v][i];
    const double value = later->prim[v][i] =
        positive ? tj_max(q * change + slope * shift, 0.1 * q) : q + slope * shift + change;
    if (sloped) {
        later->slope[v][i] = slope * squeeze * (positive ? tj_min(value / q, 1) : 1);
    }
    return value;
}

/* Without transverse faces, only the velocity's slopes are of any use. Without radial ones, the
 * cells stay where they are. */
TJ_INLINE void advance_fluid_at(bool radial, bool transverse, const tj_slopes *start,
                                const tj_track_prediction *prediction, const tj_slopes *later,
                                int i) {
    const double shift = radial ? shift_at(start, prediction->travel, later, i) : 0;
    const double squeeze = radial ? squeeze_at(start, later, i) : 1;
    double value[TJ_VARIABLES];
    TJ_UNROLLED for (int v = 0; v < TJ_VARIABLES; v++) {
        value[v] = advance_at(tj_is_positive(v), transverse || (v >= TJ_U_R && v <= TJ_U_PHI),
                              start, prediction, later, shift, squeeze, v, i);
    }
    if (transverse) {
        later->least_rho[i] = tj_least_rho(value[TJ_RHO], value[TJ_PRESSURE]);
    }
}

TJ_INLINE void advance_fluid(bool radial, bool transverse, const tj_slopes *start,
                             const tj_track_prediction *prediction, const tj_slopes *later) {
    const int padded = tj_padded(start->count);
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        advance_fluid_at(radial, transverse, start, prediction, later, i);
    }
}

/* The variables after those of variables.def, and before `end`. */
static void advance_added(const tj_slopes *start, const tj_track_prediction *prediction,
                          const tj_slopes *later, int end) {
    for (int first = 0; end > TJ_VARIABLES && first < start->count; first += TJ_BLOCK) {
        const int padded = tj_padded(tj_block_size(first, start->count));
        TJ_ALIGNED double shift[TJ_BLOCK];
        TJ_ALIGNED double squeeze[TJ_BLOCK];
#pragma omp simd
        for (int i = 0; i < padded; i++) {
            shift[i] = shift_at(start, prediction->travel, later, first + i);
            squeeze[i] = squeeze_at(start, later, first + i);
        }
        for (int v = TJ_VARIABLES; v < end; v++) {
#pragma omp simd
            for (int i = 0; i < padded; i++) {
                advance_at(false, true, start, prediction, later, shift[i], squeeze[i], v,
                           first + i);
            }
        }
    }
}

static tj_slopes *begin(const tj_slopes *start) {
    tj_slopes *later = &start->half->gas;
    later->index = start->index;
    later->count = start->count;
    later->ring = start->ring;
    later->circle = start->circle;
    later->first_order = start->first_order;
    later->front = start->front;
    later->moving = start->moving;
    later->warm = start->warm;
    return later;
}

void tj_half_step_advance(const tj_stage *stage, const tj_slopes *start,
                          const tj_track_prediction *prediction) {
    tj_slopes *later = begin(start);
    if (stage->radial) {
        place_cells(start, start->half->radial.moved, start->half->face, later);
    } else {
        hold_cells(start, later);
    }
    if (!tj_stage_is_transverse(stage)) {
        advance_fluid(true, false, start, prediction, later);
        advance_added(start, prediction, later, tj_first_scalar(start));
    } else {
        stage->radial ? advance_fluid(true, true, start, prediction, later)
                      : advance_fluid(false, true, start, prediction, later);
        advance_added(start, prediction, later, start->variables);
    }
    for (int i = 0; start->first_order != NULL && i < start->count; i++) {
        for (int v = 0; start->first_order[i] != 0 && v < start->variables; v++) {
            later->prim[v][i] = (tj_is_first_order(start, i, v) ? start : later)->prim[v][i];
        }
    }
    tj_slopes_finish(stage, later);
}

void tj_half_step_mirror(const tj_stage *stage, const tj_slopes *start, const tj_slopes *source) {
    tj_slopes *later = begin(start);
    const bool given = stage->sim->boundary.config.theta == TJ_BOUNDARY_DIRICHLET;
    tj_state state = {start->variables, start->magnetised, .face = start->half->face};
    memcpy(state.prim, source->prim, sizeof state.prim);
    memcpy(state.face - TJ_GHOSTS, source->face - TJ_GHOSTS,
           (size_t)(start->count + 2 * TJ_GHOSTS + 1) * sizeof(double));
    later->centre = start->half->centre;
    memcpy(later->centre, source->centre, (size_t)start->count * sizeof(double));
    later->face = state.face;
    tj_boundary_fill_track(&stage->sim->boundary, start->index, &state, start->count,
                           tj_stage_time(stage), later->prim);
    for (int v = 0; v < start->variables; v++) {
        for (int i = 0; i < start->count; i++) {
            const double own = start->slope[v][i];
            later->slope[v][i] = given ? own : copysign(source->slope[v][i], own);
        }
    }
    for (int i = 0; i < start->count; i++) {
        later->least_rho[i] = tj_least_rho(later->prim[TJ_RHO][i], later->prim[TJ_PRESSURE][i]);
    }
    tj_slopes_finish(stage, later);
}
