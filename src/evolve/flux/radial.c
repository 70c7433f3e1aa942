#include "evolve/flux/radial.h"

#include "evolve/flux/inlet.h"
#include "evolve/motion.h"
#include "evolve/reconstruct/radial_slopes.h"
#include "mesh/limiter.h"
#include "mesh/seam.h"
#include "physics/flux.h"

TJ_INLINE double value_at(bool moving, const tj_slopes *slopes, int v, int cell, double r) {
    const double change = slopes->slope[v][cell] * (r - slopes->centre[cell]);
    return moving ? tj_value_along(v, slopes->prim[v][cell], change)
                  : slopes->prim[v][cell] + change;
}

TJ_INLINE void reconstruct_at(bool moving, const tj_slopes *slopes, int face,
                              tj_riemann_block *block, int i) {
    TJ_UNROLLED for (int v = 0; v < TJ_VARIABLES; v++) {
        block->left.q[v][i] = value_at(moving, slopes, v, face - 1, slopes->face[face]);
        block->right.q[v][i] = value_at(moving, slopes, v, face, slopes->face[face]);
    }
    tj_limit_face_temperature(slopes, face - 1, &block->left, i);
    tj_limit_face_temperature(slopes, face, &block->right, i);
}

TJ_INLINE void follow_slopes(bool moving, const tj_slopes *slopes, int start, int count,
                             tj_riemann_block *block) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        reconstruct_at(moving, slopes, start + i, block, i);
    }
}

static void reconstruct(const tj_slopes *slopes, int start, int count, tj_riemann_block *block) {
    if (slopes->moving) {
        follow_slopes(true, slopes, start, count, block);
    } else {
        follow_slopes(false, slopes, start, count, block);
    }
}

typedef struct {
    const tj_track_prediction *prediction;
    double span; /* 0 if there is no prediction */
} look_ahead;

/* How a face that is steered at `speed` and `coupling` goes with the gas of a cell beside it. */
typedef struct {
    double following;
    double lag; /* how far it falls behind that gas, and so meets other gas */
} pursuit;

TJ_INLINE pursuit pursue(const look_ahead *ahead, int cell, double speed, double coupling) {
    const double relative = ahead->prediction->travel[cell] - ahead->span * speed;
    const double expected = ahead->prediction->following[cell];
    const double following = coupling > 0 ? expected : 0;
    return (pursuit){following, relative * (1 - following)};
}

/* The gas of one cell at a face, once both have moved on. Returns how far that face has gone, if it
 * is steered as this gas alone would have it. */
TJ_INLINE double predict_at(bool moving, const tj_slopes *slopes, const look_ahead *ahead, int cell,
                            int face, const tj_riemann_block *block, tj_block *side, int i) {
    const pursuit chase = pursue(ahead, cell, block->base_speed[i], block->coupling[i]);
    const double following = chase.following;
    const double lag = chase.lag;
    const double offset = slopes->face[face] - slopes->centre[cell];
    TJ_UNROLLED for (int v = 0; v < TJ_VARIABLES; v++) {
        const double slope = slopes->slope[v][cell];
        const double q = slopes->prim[v][cell];
        const double change = ahead->prediction->change[v][cell];
        if (tj_is_positive(v)) {
            const double was = q + slope * offset;
            const double gain = (change - 1) * (q + following * slope * offset) - slope * lag;
            side->q[v][i] = tj_max(was + gain, 0.25 * was);
        } else if (moving && v == TJ_U_R) {
            side->q[v][i] = tj_speed_along(q, slope * offset, change - slope * lag);
        } else {
            side->q[v][i] = q + slope * (offset - lag) + change;
        }
    }
    tj_limit_face_temperature(slopes, cell, side, i);
    return ahead->prediction->travel[cell] - lag;
}

TJ_INLINE void predict_faces(bool moving, const tj_slopes *slopes, const look_ahead *ahead,
                             int start, int count, tj_riemann_block *block, double *radius) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const int face = start + i;
        radius[i] = predict_at(moving, slopes, ahead, face - 1, face, block, &block->left, i);
    }
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const int face = start + i;
        const double right = predict_at(moving, slopes, ahead, face, face, block, &block->right, i);
        radius[i] = slopes->face[face] + 0.5 * (radius[i] + right);
    }
}

static void predict_states(const tj_slopes *slopes, const look_ahead *ahead, int start, int count,
                           tj_riemann_block *block, double *radius) {
    if (slopes->moving) {
        predict_faces(true, slopes, ahead, start, count, block, radius);
    } else {
        predict_faces(false, slopes, ahead, start, count, block, radius);
    }
}

static void lower_order(const tj_slopes *slopes, int start, int count, tj_riemann_block *block) {
    for (int i = 0; slopes->first_order != NULL && i < count; i++) {
        const int face = start + i;
        const tj_variable_set flat = slopes->first_order[face - 1] | slopes->first_order[face];
        for (int v = 0; tj_set_has(flat, TJ_RHO) && v < tj_first_scalar(slopes); v++) {
            block->left.q[v][i] = slopes->prim[v][face - 1];
            block->right.q[v][i] = slopes->prim[v][face];
        }
    }
}

/* For a block of faces, how far the slopes of the cells inside and outside are to be followed. This
 * serves the variables that a run adds to those of variables.def. */
typedef struct {
    TJ_ALIGNED double of[2][TJ_BLOCK];
} reaches;

static void find_reaches(const tj_slopes *slopes, const look_ahead *ahead, int start, int count,
                         const tj_riemann_block *block, reaches *reach) {
    const double *face = slopes->face + start;
    const double *centre = slopes->centre + start;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        TJ_UNROLLED for (int k = 0; k < 2; k++) {
            const double lag =
                pursue(ahead, start + i - 1 + k, block->base_speed[i], block->coupling[i]).lag;
            reach->of[k][i] = face[i] - centre[i - 1 + k] - (ahead->span > 0 ? lag : 0);
        }
    }
}

static void reconstruct_added(const tj_slopes *slopes, const look_ahead *ahead,
                              const reaches *reach, int v, int start, int count, double *left,
                              double *right) {
    const double *q = slopes->prim[v] + start;
    const double *slope = slopes->slope[v] + start;
    const double *change = ahead->span > 0 ? ahead->prediction->change[v] + start : tj_zeros + 1;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        left[i] = q[i - 1] + slope[i - 1] * reach->of[0][i] + change[i - 1];
        right[i] = q[i] + slope[i] * reach->of[1][i] + change[i];
    }
}

/* Where W changes fast, the slopes of b and of W v can make a B at a face that is beyond both
 * cells'. In a strong field that takes more energy from a cell than its gas has. So b is kept
 * within that range, before it is moved on in time. Only W v^r changes enough to matter. */
TJ_INLINE double field_overshoot(const tj_slopes *slopes, int face, int cell) {
    const double *u = slopes->prim[TJ_U_R];
    const double *b = slopes->prim[TJ_B];
    const double inside = b[face - 1] * sqrt(1 + u[face - 1] * u[face - 1]);
    const double outside = b[face] * sqrt(1 + u[face] * u[face]);
    const double r = slopes->face[face];
    const double at_face = value_at(slopes->moving, slopes, TJ_U_R, cell, r);
    const double per_lorentz = 1 / sqrt(1 + at_face * at_face);
    const double wanted = value_at(false, slopes, TJ_B, cell, r);
    return wanted - tj_min(tj_max(wanted, tj_min(inside, outside) * per_lorentz),
                           tj_max(inside, outside) * per_lorentz);
}

static void restrain_field(const tj_slopes *slopes, int start, int count, tj_riemann_block *block) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        block->left.q[TJ_B][i] -= field_overshoot(slopes, start + i, start + i - 1);
        block->right.q[TJ_B][i] -= field_overshoot(slopes, start + i, start + i);
    }
}

/* A scalar crosses a face with the mass, at its value on the side that the mass comes from. */
static void carry_scalars(const tj_variables *variables, const tj_slopes *slopes,
                          const look_ahead *ahead, const reaches *reach, int start, int count,
                          double *const *flux) {
    const int padded = tj_padded(count);
    const double *mass = flux[TJ_MASS] + start;
    for (int v = variables->first_scalar; v < variables->count; v++) {
        const tj_range bounds = variables->at[v].bounds;
        const double *q = slopes->prim[v] + start;
        double *carried = flux[v] + start;
        TJ_ALIGNED double side[2][TJ_BLOCK];
        reconstruct_added(slopes, ahead, reach, v, start, padded, side[0], side[1]);
#pragma omp simd
        for (int i = 0; i < padded; i++) {
            const double left = side[0][i];
            const double right = side[1][i];
            carried[i] = mass[i] * tj_within(bounds, mass[i] > 0 ? left : right);
        }
        for (int i = 0; slopes->first_order != NULL && i < count; i++) {
            if (tj_is_first_order(slopes, start + i - 1, v) ||
                tj_is_first_order(slopes, start + i, v)) {
                carried[i] = mass[i] * q[mass[i] > 0 ? i - 1 : i];
            }
        }
    }
}

/* Decides how each face moves: at `speed`, plus as much of the contact's speed as `coupling` says.
 */
static void steer(const tj_stage *stage, const tj_slopes *slopes, int start, int count,
                  double *speed, double *coupling) {
    const tj_sim *sim = stage->sim;
    const tj_initial_state *initial = &sim->boundary.initial;
    const bool prescribed = tj_motion_is_prescribed(sim);
    const double *face = slopes->face + start;
    memset(speed, 0, (size_t)tj_padded(count) * sizeof *speed);
    tj_motion_coupling(sim, face, tj_padded(count), coupling);
    for (int i = 0; prescribed && i < count; i++) {
        speed[i] =
            initial->face_speed(initial->context, tj_stage_time(stage), face[i], slopes->index);
    }
    const tj_track *track = &sim->mesh.tracks[slopes->index];
    if (start == 0 && tj_track_ends(track, TJ_END_INNER)) {
        speed[0] = sim->boundary.inner_speed;
        coupling[0] = 0;
    }
    if (start + count > slopes->count && tj_track_ends(track, TJ_END_OUTER)) {
        speed[count - 1] = coupling[count - 1] = 0;
    }
}

static void close_ends(const tj_stage *stage, const tj_slopes *slopes, const tj_track *track,
                       int start, int count, tj_riemann_block *block) {
    const tj_boundary *boundary = &stage->sim->boundary;
    const tj_rows left = tj_block_rows(&block->left);
    const tj_rows right = tj_block_rows(&block->right);

    if (start == 0 && tj_track_ends(track, TJ_END_INNER)) {
        tj_boundary_beyond(boundary, track, TJ_END_INNER, slopes->face[0], right, left, 0);
    }
    if (start + count > slopes->count && tj_track_ends(track, TJ_END_OUTER)) {
        tj_boundary_beyond(boundary, track, TJ_END_OUTER, slopes->face[slopes->count], left, right,
                           count - 1);
    }
}

/* What the first cell brings to the inner boundary. */
static tj_prim gas_inside(const tj_variables *variables, const tj_slopes *slopes,
                          tj_riemann_block *block) {
    tj_prim gas = tj_rows_prim(variables, tj_block_rows(&block->right), 0);
    for (int v = variables->first_scalar; v < slopes->variables; v++) {
        gas.q[v] = slopes->prim[v][0];
    }
    return gas;
}

typedef struct {
    const double *start, *input, *speed;
    double *output;
    double advance, solid_angle, mean_sin;
    double onward; /* how far along its path a face is when its flux is taken */
} motion;

/* The geometric conservation law. A face's area is its mean over the radii that it sweeps, so that
 * area times speed is the volume swept. RK2's first stage used the mean over its own path; its
 * second makes up the difference, of third order in dt, with a nudge to the face. */
TJ_INLINE void move_at(bool second, motion m, const tj_face_block *faces,
                       const tj_radial_faces *out, int face, int i) {
    const tj_riemann_block *block = &faces->riemann;
    const double start = m.start[face];
    const double r = m.input[face];
    const double half_way = second ? 0.5 * (r - start) : 0;
    const double end = start + (half_way + m.advance * (m.speed[i] + block->drift[i]));
    const double mean_r2 = tj_mean_r2(start, end);
    const double per_end = end > 0 ? 1 / end : 0;
    const double nudge = half_way * (r - end) * (start + r + end) * per_end * per_end * (1.0 / 3);
    /* The cube root of end^3 + 3 end^2 nudge, to round-off even for long steps near the origin. */
    const double x = nudge * per_end;
    m.output[face] = second ? end + nudge * (1 - x * (1 - x * (5.0 / 3 - x * (10.0 / 3)))) : end;

    const double area = m.solid_angle * mean_r2;
    const double arm = r + m.onward * (end - r);
    TJ_UNROLLED for (int v = 0; v < TJ_VARIABLES; v++) {
        out->flux[v][face] =
            block->flux.q[v][i] * tj_weight_of(v, area, area * arm, area * arm * m.mean_sin);
    }
    out->adiabat[face] = block->adiabat[i] * area;
    out->pressure_weight[face] = faces->pressure_weight[i] * area;
    out->signal_left[face] = block->signal_left[i];
    out->signal_right[face] = block->signal_right[i];
}

TJ_INLINE void move(bool second, motion m, const tj_face_block *faces, const tj_radial_faces *out,
                    int start, int count) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        move_at(second, m, faces, out, start + i, i);
    }
}

/* The same area and arm, once the faces have moved. Nothing crosses the origin. */
static void pass_field(motion m, const tj_face_block *faces, const tj_radial_faces *out, int start,
                       int count) {
    const double *flux = faces->riemann.flux.q[TJ_MAGNETIC_FLUX];
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const int face = start + i;
        const double arm = m.input[face] + m.onward * (m.output[face] - m.input[face]);
        const double area = m.solid_angle * tj_mean_r2(m.start[face], m.output[face]);
        out->flux[TJ_MAGNETIC_FLUX][face] =
            arm > 0 ? flux[i] * tj_over_arm(area, arm * m.mean_sin) : 0;
    }
}

/* A sweep over the whole mesh finds no track in the processor's cache. The rows that the update
 * needs are asked for a few at a time, and arrive while the faces are solved. */
static void fetch_ahead(const tj_stage *stage, double *const *rows, int n_rows, int start,
                        int count) {
    for (int row = 0; stage->transverse && row < n_rows; row++) {
        tj_prefetch(rows[row] + start, count);
    }
}

void tj_radial_fluxes(const tj_stage *stage, const tj_slopes *slopes,
                      const tj_track_prediction *prediction, const tj_track *track,
                      const tj_radial_faces *radial) {
    const tj_sim *sim = stage->sim;
    /* Cells beyond those in hand may be cold, and need the entropy that crosses to them. */
    const bool whole = tj_track_ends(track, TJ_END_INNER) && tj_track_ends(track, TJ_END_OUTER);
    const tj_riemann_solver solver = {sim->gas.eos, sim->config.hydro.riemann, TJ_R,
                                      sim->mesh.config.follow == TJ_FOLLOW_OUTFLOW,
                                      .warm = slopes->warm && whole};
    TJ_ALIGNED double speed[TJ_BLOCK];
    const motion m = {.start = track->now.face,
                      .input = slopes->face,
                      .speed = speed,
                      .output = radial->moved,
                      .advance = stage->advance,
                      .solid_angle = track->wedge.solid_angle,
                      .mean_sin = track->wedge.mean_sin,
                      .onward = stage->predicts ? 0.5 : 0};
    const look_ahead ahead = {prediction, stage->predicts ? 0.5 * stage->dt : 0};
    TJ_ALIGNED double radius[TJ_BLOCK];

    const bool fed = tj_track_ends(track, TJ_END_INNER) && tj_boundary_has_inlet(&sim->boundary);
    tj_prim inside;

    const tj_state *output = tj_stage_output(stage, track);
    tj_face_block faces;
    reaches reach;
    for (int start = 0; start <= slopes->count; start += TJ_BLOCK) {
        const int count = tj_block_size(start, slopes->count + 1);
        const int padded = tj_padded(count);
        steer(stage, slopes, start, count, speed, faces.riemann.coupling);
        /* The front moves with its shock, and passes the gas ahead of it. */
        const int front = slopes->front.face - start;
        const bool riding = slopes->front.face > 0 && front >= 0 && front < count;
        if (riding) {
            speed[front] = slopes->front.speed;
            faces.riemann.coupling[front] = 0;
        }
#pragma omp simd
        for (int i = 0; i < padded; i++) {
            faces.riemann.base_speed[i] = speed[i];
        }
        fetch_ahead(stage, track->now.cons, slopes->variables, start, count);
        fetch_ahead(stage, track->signal, 2, start, count);
        if (stage->predicts) {
            predict_states(slopes, &ahead, start, padded, &faces.riemann, radius);
        } else {
            reconstruct(slopes, start, padded, &faces.riemann);
        }
        if (slopes->variables > TJ_VARIABLES) {
            find_reaches(slopes, &ahead, start, padded, &faces.riemann, &reach);
        }
        if (slopes->magnetised) {
            reconstruct_added(slopes, &ahead, &reach, TJ_B, start, padded,
                              faces.riemann.left.q[TJ_B], faces.riemann.right.q[TJ_B]);
            restrain_field(slopes, start, padded, &faces.riemann);
        }
        lower_order(slopes, start, count, &faces.riemann);
        close_ends(stage, slopes, track, start, count, &faces.riemann);
        if (fed && start == 0) {
            inside = gas_inside(&sim->variables, slopes, &faces.riemann);
        }
        if (riding) {
            tj_rows_copy(&sim->variables, tj_block_rows(&faces.riemann.left),
                         tj_block_rows(&faces.riemann.right), front);
        }
        fetch_ahead(stage, output->cons, slopes->variables, start, count);
        fetch_ahead(stage, &output->face, 1, start, count);
        tj_flux_solve(&sim->gas, &solver, padded, stage->predicts ? radius : slopes->face + start,
                      track->wedge.angle, &faces);
        if (riding) {
            faces.riemann.signal_left[front] = slopes->front.signal;
        }
        fetch_ahead(stage, output->prim, slopes->variables, start, count);
        stage->index > 0 ? move(true, m, &faces, radial, start, padded)
                         : move(false, m, &faces, radial, start, padded);
        if (slopes->magnetised) {
            pass_field(m, &faces, radial, start, padded);
        }
        carry_scalars(&sim->variables, slopes, &ahead, &reach, start, count, radial->flux);
    }
    if (fed) {
        tj_inlet_flux(stage, track, &inside, radial);
    }
    for (tj_end side = TJ_END_INNER; side <= TJ_END_OUTER; side++) {
        if (track->piece.beyond[side] == TJ_BEYOND_SEAM) {
            tj_seam_reconcile(track, side, stage->start_time, stage->end_time, radial);
        }
    }
}
