#include "evolve/transverse.h"

#include <stddef.h>
#include <string.h>

#include "base/units.h"
#include "evolve/oblique.h"
#include "evolve/slopes.h"
#include "physics/flux.h"

/* Radii are not negative, so they are in the order of their bits, and integers compare sooner. */
TJ_INLINE int64_t bits_of(const double *r) {
    int64_t bits;
    memcpy(&bits, r, sizeof bits);
    return bits;
}

/* Merges two tracks' faces, which begin and end together, and returns the number of segments. The
 * loop has no branch to mispredict. */
static int merge_faces(tj_slopes below, tj_slopes above, tj_interface interface) {
    interface.edge[0] = below.face[0];
    if (below.count == above.count &&
        memcmp(below.face, above.face, (size_t)below.count * sizeof(double)) == 0) {
#pragma omp simd
        for (int s = 0; s < below.count; s++) {
            interface.below[s] = interface.above[s] = s;
            interface.edge[s + 1] = below.face[s + 1];
        }
        return below.count;
    }
    ptrdiff_t count = 0;
    for (ptrdiff_t i = 0, k = 0; i < below.count && k < above.count; count++) {
        const int64_t a = bits_of(&below.face[i + 1]);
        const int64_t b = bits_of(&above.face[k + 1]);
        const int64_t nearer = a < b ? a : b;
        interface.below[count] = (int)i;
        interface.above[count] = (int)k;
        memcpy(&interface.edge[count + 1], &nearer, sizeof nearer);
        i += a <= b;
        k += b <= a;
    }
    return (int)count;
}

static void cut_segments(const tj_slopes *below, const tj_slopes *above, tj_interface *interface) {
    const int count = interface->count = merge_faces(*below, *above, *interface);
    const int *cell_below = interface->below;
    const int *cell_above = interface->above;
    const double *edge = interface->edge;
    double *centre = interface->centre;
    double *volume = interface->volume;
    double *same_below = interface->same_below;
    double *same_above = interface->same_above;
    const int padded = tj_padded(count);
#pragma omp simd
    for (int s = 0; s < padded; s++) {
        centre[s] = tj_centroid(edge[s], edge[s + 1]);
        volume[s] = tj_shell_volume(edge[s], edge[s + 1]);
    }
#pragma omp simd
    for (int s = 0; s < padded; s++) {
        same_below[s] = 1 - (cell_below[s] - cell_below[s - 1]);
        same_above[s] = 1 - (cell_above[s] - cell_above[s - 1]);
    }
}

/* The sums of the cells on the two sides of a interface, as its segments go by. */
typedef struct {
    tj_packed below, above;
} running_sums;

/* Each cell's sum is stored after every one of its segments, which is quicker than a branch. */
TJ_INLINE running_sums accumulate(const tj_interface *interface, int s, running_sums sums,
                                  tj_packed term) {
    sums.below = tj_packed_add(term, sums.below, interface->same_below[s]);
    sums.above = tj_packed_add(term, sums.above, interface->same_above[s]);
    interface->sum_below[interface->below[s]] = sums.below;
    interface->sum_above[interface->above[s]] = sums.above;
    return sums;
}

/* Both sides are taken to the segment's own radius. Otherwise a radial gradient would look like
 * one in theta wherever the tracks do not line up. */
TJ_INLINE tj_packed value_at(const tj_slopes *slopes, int cell, double r) {
    return tj_packed_add(slopes->value[cell], slopes->d_r[cell], r - slopes->centre[cell]);
}

static void sum_jumps(tj_slopes below, tj_slopes above, tj_interface interface) {
    running_sums sums = {0};
    for (int s = 0; s < interface.count; s++) {
        const double r = interface.centre[s];
        const tj_packed jump = tj_packed_add(value_at(&above, interface.above[s], r),
                                             value_at(&below, interface.below[s], r), -1);
        sums = accumulate(&interface, s, sums, tj_packed_scaled(jump, interface.volume[s]));
    }
}

static tj_interface *interface_with_jumps(const tj_stage *stage, tj_cache *cache, int index) {
    tj_interface *interface = &cache->interfaces[tj_cache_slot(index)];
    if (interface->index != index) {
        const tj_slopes *below = tj_slopes_of(stage, cache, index - 1);
        const tj_slopes *above = tj_slopes_of(stage, cache, index);
        tj_cache_charge(cache, TJ_PHASE_SLOPES);
        interface->index = index;
        interface->has_fluxes = false;
        cut_segments(below, above, interface);
        tj_cache_charge(cache, TJ_PHASE_SEGMENTS);
        sum_jumps(*below, *above, *interface);
    }
    return interface;
}

static const tj_slopes *with_polar_slopes(const tj_stage *stage, tj_cache *cache, int index) {
    tj_slopes *slopes = tj_slopes_of(stage, cache, index);
    if (!slopes->has_d_theta) {
        const tj_interface *below = interface_with_jumps(stage, cache, index);
        const tj_interface *above = interface_with_jumps(stage, cache, index + 1);
        tj_slopes_polar(stage, below, above, slopes);
    }
    return slopes;
}

/* The slopes in r and theta are limited one by one, and their sum could overshoot; so the states
 * are kept between the two tracks' values at this radius. */
static void reconstruct(tj_slopes below, tj_slopes above, tj_interface interface, double theta,
                        int start, int count, tj_packed *left, tj_packed *right) {
    const double up = theta - below.theta;
    const double down = theta - above.theta;
    for (int s = 0; s < count; s++) {
        const int i = interface.below[start + s];
        const int k = interface.above[start + s];
        const tj_packed a = value_at(&below, i, interface.centre[start + s]);
        const tj_packed b = value_at(&above, k, interface.centre[start + s]);
        left[s] = tj_packed_between(tj_packed_add(a, below.d_theta[i], up), a, b);
        right[s] = tj_packed_between(tj_packed_add(b, above.d_theta[k], down), a, b);
    }
    for (int s = 0; (below.first_order || above.first_order) && s < count; s++) {
        const int i = interface.below[start + s];
        const int k = interface.above[start + s];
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

/* Multiplies by each segment's area, and by the lever arms of the two angular momenta. */
static void integrate(tj_face_block *faces, const double *edge, const double *volume, double sine,
                      int count, tj_packed *out) {
    tj_riemann_block *block = &faces->riemann;
#pragma omp simd
    for (int s = 0; s < count; s++) {
        const double length = edge[s + 1] - edge[s];
        const double area = TJ_PI * sine * length * (edge[s + 1] + edge[s]);
        const double moment = 2 * TJ_PI * sine * volume[s];
        block->flux.q[TJ_MASS][s] *= area;
        block->flux.q[TJ_S_R][s] *= area;
        block->flux.q[TJ_S_THETA][s] *= moment;
        block->flux.q[TJ_S_PHI][s] *= moment * sine;
        block->flux.q[TJ_TAU][s] *= area;
        block->flux.q[TJ_TRACER_MASS][s] *= area;
        block->adiabat[s] *= area;
        faces->pressure_weight[s] *= moment;
        block->signal_left[s] = tj_max(block->signal_left[s], block->signal_right[s]) * length;
    }
    double *lanes[TJ_LANES] = {
        [TJ_LANE_PRESSURE_WEIGHT] = faces->pressure_weight, [TJ_LANE_ADIABAT] = block->adiabat};
    for (int v = 0; v < TJ_VARIABLES; v++) {
        lanes[v] = block->flux.q[v];
    }
    tj_pack(lanes, TJ_LANES, count, out);
}

static void deliver(tj_interface interface, int start, int count, const tj_packed *flux,
                    const double *signal) {
    running_sums sums = {0};
    double signal_below = 0;
    double signal_above = 0;
    if (start > 0) {
        sums.below = interface.sum_below[interface.below[start - 1]];
        sums.above = interface.sum_above[interface.above[start - 1]];
        signal_below = interface.signal_below[interface.below[start - 1]];
        signal_above = interface.signal_above[interface.above[start - 1]];
    }
    for (int s = 0; s < count; s++) {
        sums = accumulate(&interface, start + s, sums, flux[s]);
        signal_below = signal[s] + signal_below * interface.same_below[start + s];
        signal_above = signal[s] + signal_above * interface.same_above[start + s];
        interface.signal_below[interface.below[start + s]] = signal_below;
        interface.signal_above[interface.above[start + s]] = signal_above;
    }
}

/* HLLC passes nothing between tracks that differ only in how far a radial shock has got, and so
 * lets those differences grow into a carbuncle. HLLE, where both sides are in the shock, evens
 * them out. */
static void mark_shocks(tj_slopes below, tj_slopes above, tj_interface interface, int start,
                        int count, unsigned char *in_shock) {
    memset(in_shock, 0, TJ_BLOCK);
    double cells = 0;
#pragma omp simd reduction(+ : cells)
    for (int i = interface.below[start]; i < interface.below[start + count - 1] + 1; i++) {
        cells += below.in_shock[i];
    }
    for (int s = 0; cells > 0 && s < count; s++) {
        in_shock[s] = below.in_shock[interface.below[start + s]] *
                          above.in_shock[interface.above[start + s]] >
                      0;
    }
}

static void sum_fluxes(const tj_sim *sim, const tj_slopes *below, const tj_slopes *above,
                       const tj_interface *interface, double theta) {
    unsigned char in_shock[TJ_BLOCK];
    const tj_riemann_solver solver = {sim->gas.eos, sim->config.hydro.riemann, TJ_THETA, false,
                                      in_shock};
    const tj_angle angle = {sin(theta), cos(theta)};
    int strays = 0;
    tj_face_block faces;
    tj_packed left[TJ_BLOCK];
    tj_packed right[TJ_BLOCK];
    memset(faces.riemann.coupling, 0, sizeof faces.riemann.coupling);
    for (int start = 0; start < interface->count; start += TJ_BLOCK) {
        const int count = tj_block_size(start, interface->count);
        const int padded = tj_padded(count);
        reconstruct(*below, *above, *interface, theta, start, count, left, right);
        mark_shocks(*below, *above, *interface, start, count, in_shock);
        tj_unpack(left, padded, TJ_VARIABLES, faces.riemann.left.q);
        tj_unpack(right, padded, TJ_VARIABLES, faces.riemann.right.q);
        for (int s = 0; s < count; s++) {
            tj_slopes_cool(below, interface->below[start + s], &faces.riemann.left, s);
            tj_slopes_cool(above, interface->above[start + s], &faces.riemann.right, s);
        }
        memset(faces.riemann.base_speed, 0, sizeof faces.riemann.base_speed);
        tj_flux_solve(&sim->spacetime, &solver, padded, interface->centre + start, angle, &faces);
        integrate(&faces, interface->edge + start, interface->volume + start, angle.sin, padded,
                  left);
        if (tj_mesh_follows_shocks(&sim->mesh.config)) {
            strays = tj_oblique_withhold(below, above, interface, start, count, &faces.riemann,
                                         left, strays);
        }
        deliver(*interface, start, count, left, faces.riemann.signal_left);
    }
    tj_oblique_deliver(below, above, interface, strays);
}

const tj_interface *tj_transverse_fluxes(const tj_stage *stage, tj_cache *cache, int index) {
    tj_interface *interface = &cache->interfaces[tj_cache_slot(index)];
    if (interface->index == index && interface->has_fluxes) {
        return interface;
    }
    const tj_mesh *mesh = &stage->sim->mesh;
    const double theta =
        index < mesh->n_tracks ? mesh->tracks[index].wedge.lower : mesh->config.theta_max;
    /* The sums of jumps are about to be replaced, so both sides take their slopes now; in the
     * direction of travel last, as that may push the other side's far neighbour out. The axis has
     * no area, and its ghost needs none. */
    const bool axis = tj_on_axis(theta);
    const int trailing = cache->direction > 0 ? index - 1 : index;
    const int leading = cache->direction > 0 ? index : index - 1;
    for (int side = 0; side < 2; side++) {
        const int track = side == 0 ? trailing : leading;
        if (!axis || (track >= 0 && track < mesh->n_tracks)) {
            with_polar_slopes(stage, cache, track);
        }
    }
    const tj_slopes *below = tj_slopes_of(stage, cache, index - 1);
    const tj_slopes *above = tj_slopes_of(stage, cache, index);
    tj_cache_charge(cache, TJ_PHASE_SLOPES);
    if (axis) {
        memset(interface->sum_below, 0, (size_t)below->count * sizeof(tj_packed));
        memset(interface->sum_above, 0, (size_t)above->count * sizeof(tj_packed));
        memset(interface->signal_below, 0, (size_t)below->count * sizeof(double));
        memset(interface->signal_above, 0, (size_t)above->count * sizeof(double));
    } else {
        sum_fluxes(stage->sim, below, above, interface, theta);
    }
    interface->has_fluxes = true;
    tj_cache_charge(cache, TJ_PHASE_POLAR_FLUX);
    return interface;
}
