#include "evolve/transverse.h"

#include <string.h>

#include "base/units.h"
#include "evolve/slopes.h"
#include "physics/flux.h"

/* Merges two tracks' faces, which begin and end together. It has no branch to mispredict. */
static void cut_segments(const tj_view *below, const tj_view *above, tj_seam *seam) {
    const double *lower = below->face + 1;
    const double *upper = above->face + 1;
    const int lower_count = below->count;
    const int upper_count = above->count;
    int *cell_below = seam->below;
    int *cell_above = seam->above;
    double *edge = seam->edge;
    int count = 0;
    edge[0] = below->face[0];
    for (int i = 0, k = 0; i < lower_count && k < upper_count; count++) {
        const double a = lower[i];
        const double b = upper[k];
        cell_below[count] = i;
        cell_above[count] = k;
        edge[count + 1] = tj_min(a, b);
        i += !(a > b);
        k += !(b > a);
    }
    seam->count = count;
    double *centre = seam->centre;
    double *volume = seam->volume;
    const int padded = tj_padded(count);
#pragma omp simd
    for (int s = 0; s < padded; s++) {
        centre[s] = tj_centroid(edge[s], edge[s + 1]);
        volume[s] = tj_shell_volume(edge[s], edge[s + 1]);
    }
}

static void clear_sums(const tj_view *below, const tj_view *above, const tj_seam *seam) {
    memset(seam->sum_below, 0, (size_t)below->count * sizeof(tj_packed));
    memset(seam->sum_above, 0, (size_t)above->count * sizeof(tj_packed));
}

/* Both sides are taken to the segment's own radius first. Otherwise a radial gradient would look
 * like one in theta wherever the tracks do not line up. */
static void sum_jumps(tj_view below, tj_view above, tj_seam seam) {
    for (int s = 0; s < seam.count; s++) {
        const int i = seam.below[s];
        const int k = seam.above[s];
        const double from_below = seam.centre[s] - below.centre[i];
        const double from_above = seam.centre[s] - above.centre[k];
        const double volume = seam.volume[s];
#pragma omp simd
        for (int v = 0; v < TJ_LANES; v++) {
            const double jump = (above.value[k].q[v] + above.d_r[k].q[v] * from_above) -
                                (below.value[i].q[v] + below.d_r[i].q[v] * from_below);
            seam.sum_below[i].q[v] += jump * volume;
            seam.sum_above[k].q[v] += jump * volume;
        }
    }
}

static tj_seam *seam_with_jumps(const tj_stage *stage, tj_window *window, int index) {
    tj_seam *seam = &window->seams[tj_window_slot(index)];
    if (seam->index != index) {
        const tj_view *below = tj_slopes_view(stage, window, index - 1);
        const tj_view *above = tj_slopes_view(stage, window, index);
        tj_window_charge(window, TJ_PHASE_SLOPES);
        seam->index = index;
        seam->has_fluxes = false;
        cut_segments(below, above, seam);
        tj_window_charge(window, TJ_PHASE_SEGMENTS);
        clear_sums(below, above, seam);
        sum_jumps(*below, *above, *seam);
    }
    return seam;
}

static const tj_view *view_with_slopes(const tj_stage *stage, tj_window *window, int index) {
    tj_view *view = tj_slopes_view(stage, window, index);
    if (!view->has_d_theta) {
        const tj_seam *below = seam_with_jumps(stage, window, index);
        const tj_seam *above = seam_with_jumps(stage, window, index + 1);
        tj_slopes_polar(stage, below, above, view);
    }
    return view;
}

/* The slopes in r and theta are limited one by one, and their sum could overshoot; so the states
 * are kept between the two tracks' values at this radius. */
static void reconstruct(tj_view below, tj_view above, tj_seam seam, double theta, int start,
                        int count, tj_packed *left, tj_packed *right) {
    const double up = theta - below.theta;
    const double down = theta - above.theta;
    for (int s = 0; s < count; s++) {
        const int i = seam.below[start + s];
        const int k = seam.above[start + s];
        const double from_below = seam.centre[start + s] - below.centre[i];
        const double from_above = seam.centre[start + s] - above.centre[k];
#pragma omp simd
        for (int v = 0; v < TJ_LANES; v++) {
            const double a = below.value[i].q[v] + below.d_r[i].q[v] * from_below;
            const double b = above.value[k].q[v] + above.d_r[k].q[v] * from_above;
            const double least = tj_min(a, b);
            const double most = tj_max(a, b);
            left[s].q[v] = tj_min(tj_max(a + below.d_theta[i].q[v] * up, least), most);
            right[s].q[v] = tj_min(tj_max(b + above.d_theta[k].q[v] * down, least), most);
        }
    }
    for (int s = 0; (below.first_order || above.first_order) && s < count; s++) {
        const int i = seam.below[start + s];
        const int k = seam.above[start + s];
        if ((below.first_order && below.first_order[i]) ||
            (above.first_order && above.first_order[k])) {
            left[s] = below.value[i];
            right[s] = above.value[k];
        }
    }
    for (int s = count; s < tj_padded(count); s++) {
        left[s] = right[s] = left[0];
    }
}

static void unpack(const tj_packed *packed, int count, tj_block *block) {
#pragma omp simd
    for (int s = 0; s < count; s++) {
#pragma GCC unroll 8
        for (int v = 0; v < TJ_VARIABLES; v++) {
            block->q[v][s] = packed[s].q[v];
        }
    }
}

/* Multiplies by each segment's area, and by the lever arms of the two angular momenta. */
static void integrate(const tj_face_block *faces, const double *edge, const double *volume,
                      double sine, int count, tj_packed *out) {
    const tj_riemann_block *block = &faces->riemann;
#pragma omp simd
    for (int s = 0; s < count; s++) {
        const double length = edge[s + 1] - edge[s];
        const double area = TJ_PI * sine * length * (edge[s + 1] + edge[s]);
        const double moment = 2 * TJ_PI * sine * volume[s];
        out[s].q[TJ_MASS] = block->flux.q[TJ_MASS][s] * area;
        out[s].q[TJ_S_R] = block->flux.q[TJ_S_R][s] * area;
        out[s].q[TJ_S_THETA] = block->flux.q[TJ_S_THETA][s] * moment;
        out[s].q[TJ_S_PHI] = block->flux.q[TJ_S_PHI][s] * moment * sine;
        out[s].q[TJ_TAU] = block->flux.q[TJ_TAU][s] * area;
        out[s].q[TJ_TRACER_MASS] = block->flux.q[TJ_TRACER_MASS][s] * area;
        out[s].q[TJ_LANE_PRESSURE_WEIGHT] = faces->pressure_weight[s] * moment;
        out[s].q[TJ_LANE_SIGNAL] = tj_max(block->signal_left[s], block->signal_right[s]) * length;
    }
}

static void deliver(tj_seam seam, int start, int count, const tj_packed *flux) {
    for (int s = 0; s < count; s++) {
        tj_packed *below = &seam.sum_below[seam.below[start + s]];
        tj_packed *above = &seam.sum_above[seam.above[start + s]];
#pragma omp simd
        for (int v = 0; v < TJ_LANES; v++) {
            below->q[v] += flux[s].q[v];
            above->q[v] += flux[s].q[v];
        }
    }
}

static void sum_fluxes(const tj_sim *sim, const tj_view *below, const tj_view *above,
                       const tj_seam *seam, double theta) {
    const tj_riemann_solver solver = {sim->gas.eos, sim->config.hydro.riemann, TJ_THETA, false};
    const tj_angle angle = {sin(theta), cos(theta)};
    tj_face_block faces;
    tj_packed left[TJ_BLOCK];
    tj_packed right[TJ_BLOCK];
    memset(faces.riemann.grip, 0, sizeof faces.riemann.grip);
    for (int start = 0; start < seam->count; start += TJ_BLOCK) {
        const int count = tj_block_size(start, seam->count);
        const int padded = tj_padded(count);
        reconstruct(*below, *above, *seam, theta, start, count, left, right);
        unpack(left, padded, &faces.riemann.left);
        unpack(right, padded, &faces.riemann.right);
        memset(faces.riemann.base_speed, 0, sizeof faces.riemann.base_speed);
        tj_flux_solve(&sim->spacetime, &solver, padded, seam->centre + start, angle, &faces);
        integrate(&faces, seam->edge + start, seam->volume + start, angle.sin, padded, left);
        deliver(*seam, start, count, left);
    }
}

const tj_seam *tj_transverse_fluxes(const tj_stage *stage, tj_window *window, int index) {
    tj_seam *seam = &window->seams[tj_window_slot(index)];
    if (seam->index == index && seam->has_fluxes) {
        return seam;
    }
    const tj_mesh *mesh = &stage->sim->mesh;
    const double theta =
        index < mesh->n_tracks ? mesh->tracks[index].wedge.lower : mesh->config.theta_max;
    /* The sums of jumps are about to be replaced, so both sides take their slopes now; in the
     * direction of travel last, as that may push the other side's far neighbour out. The axis has
     * no area, and its ghost needs none. */
    const bool axis = tj_on_axis(theta);
    const int trailing = window->direction > 0 ? index - 1 : index;
    const int leading = window->direction > 0 ? index : index - 1;
    for (int side = 0; side < 2; side++) {
        const int track = side == 0 ? trailing : leading;
        if (!axis || (track >= 0 && track < mesh->n_tracks)) {
            view_with_slopes(stage, window, track);
        }
    }
    const tj_view *below = tj_slopes_view(stage, window, index - 1);
    const tj_view *above = tj_slopes_view(stage, window, index);
    tj_window_charge(window, TJ_PHASE_SLOPES);
    clear_sums(below, above, seam);
    if (!axis) {
        sum_fluxes(stage->sim, below, above, seam, theta);
    }
    seam->has_fluxes = true;
    tj_window_charge(window, TJ_PHASE_POLAR_FLUX);
    return seam;
}
