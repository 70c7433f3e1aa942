#include "evolve/flux/transverse.h"

#include <string.h>

#include "evolve/flux/redistribution.h"
#include "evolve/reconstruct/half_step.h"
#include "evolve/reconstruct/radial_slopes.h"
#include "evolve/reconstruct/transverse_slopes.h"
#include "physics/flux.h"

/* A face's measures, on the unit sphere. */
typedef struct {
    tj_axis normal;
    tj_angle angle;
    double girth;                  /* its length */
    double arm;                    /* its mean distance from the axis */
    double chord_girth, chord_arm; /* the fractions by which those differ for its chord */
    double distance[2];            /* along the normal, from the tracks below and above */
    double spacing;                /* of those tracks */
    tj_turn turn[2];
} geometry;

double tj_face_bend(double breadth, double theta) {
    return 0.5 * breadth * cos(theta);
}

static geometry measure(const tj_face_place *place, const tj_slopes *below, const tj_slopes *above,
                        bool ghost_above) {
    const tj_wedge *wedge = &below->ring->wedge;
    geometry face = {.normal = place->normal,
                     .turn = {tj_turn_by(below->ring, place->offset_below),
                              tj_turn_by(above->ring, place->offset_above)}};
    if (place->normal == TJ_PHI) {
        face.angle = wedge->angle;
        face.girth = wedge->upper - wedge->lower;
        face.arm = tj_wedge_side_sin(wedge);
        face.distance[0] = place->offset_below;
        face.distance[1] = place->offset_above;
        face.spacing = 2 * place->offset_below * face.arm;
        return face;
    }
    const double theta = ghost_above ? wedge->upper : above->ring->wedge.lower;
    face.angle = (tj_angle){sin(theta), cos(theta)};
    face.girth = place->breadth * face.angle.sin;
    face.arm = face.angle.sin;
    if (below->ring->count > 1) {
        const double bend = tj_face_bend(place->breadth, theta);
        face.chord_girth = sin(bend) / bend - 1;
        face.chord_arm = cos(bend) - 1;
    }
    face.distance[0] = theta - below->ring->theta;
    face.distance[1] = theta - above->ring->theta;
    face.spacing = above->ring->theta - below->ring->theta;
    return face;
}

/* How a face lies to the middles of its two tracks. */
typedef enum { IN_LINE, STAGGERED, IN_PHI } lie;

TJ_INLINE tj_packed facing(lie kind, const tj_slopes *slopes, int cell, double r, tj_turn turn) {
    return kind == IN_LINE ? tj_value_at(slopes, cell, r)
           : kind == STAGGERED
               ? tj_value_beside(slopes, cell, r, turn)
               : tj_value_turned(tj_value_at(slopes, cell, r), slopes->straight[cell], turn);
}

/* The slopes are limited one by one, and their sum could overshoot; so the states are kept between
 * the two tracks' values at this radius. */
TJ_INLINE void follow_slopes(lie kind, tj_slopes below, tj_slopes above, tj_interface interface,
                             geometry face, int start, int count, tj_packed *left,
                             tj_packed *right) {
    const tj_packed *rise_below = kind == IN_PHI ? below.d_phi : below.d_theta;
    const tj_packed *rise_above = kind == IN_PHI ? above.d_phi : above.d_theta;
    for (int s = 0; s < count; s++) {
        const int i = interface.below[start + s];
        const int k = interface.above[start + s];
        const tj_packed a = facing(kind, &below, i, interface.centre[start + s], face.turn[0]);
        const tj_packed b = facing(kind, &above, k, interface.centre[start + s], face.turn[1]);
        left[s] = tj_packed_between(tj_packed_add(a, rise_below[i], face.distance[0]), a, b);
        right[s] = tj_packed_between(tj_packed_add(b, rise_above[k], face.distance[1]), a, b);
    }
}

static void reconstruct(const tj_slopes *below, const tj_slopes *above,
                        const tj_interface *interface, const geometry *face, int start, int count,
                        tj_packed *left, tj_packed *right) {
    if (face->normal == TJ_PHI) {
        follow_slopes(IN_PHI, *below, *above, *interface, *face, start, count, left, right);
    } else if (face->turn[0].offset != 0 || face->turn[1].offset != 0) {
        follow_slopes(STAGGERED, *below, *above, *interface, *face, start, count, left, right);
    } else {
        follow_slopes(IN_LINE, *below, *above, *interface, *face, start, count, left, right);
    }
    for (int s = 0; (below->first_order || above->first_order) && s < count; s++) {
        const int i = interface->below[start + s];
        const int k = interface->above[start + s];
        if ((below->first_order && below->first_order[i]) ||
            (above->first_order && above->first_order[k])) {
            left[s] = below->value[i];
            right[s] = above->value[k];
        }
    }
    for (int s = count; s < tj_padded(count); s++) {
        left[s] = right[s] = left[0];
    }
}

/* Multiplies by each segment's area, and by the lever arms of the two angular momenta. As far as
 * its gas streams `straight`, those are the chord's. */
static void integrate(tj_face_block *faces, const double *edge, const double *volume,
                      const double *straight, geometry face, int count, tj_packed *out) {
    tj_riemann_block *block = &faces->riemann;
    const double pressure_arm = face.normal == TJ_PHI ? face.arm : 1;
#pragma omp simd
    for (int s = 0; s < count; s++) {
        const double girth = face.girth * (1 + straight[s] * face.chord_girth);
        const double arm = face.arm * (1 + straight[s] * face.chord_arm);
        const double length = edge[s + 1] - edge[s];
        const double area = 0.5 * girth * length * (edge[s + 1] + edge[s]);
        const double moment = girth * volume[s];
        block->flux.q[TJ_MASS][s] *= area;
        block->flux.q[TJ_S_R][s] *= area;
        block->flux.q[TJ_S_THETA][s] *= moment;
        block->flux.q[TJ_S_PHI][s] *= moment * arm;
        block->flux.q[TJ_TAU][s] *= area;
        block->flux.q[TJ_TRACER_MASS][s] *= area;
        block->adiabat[s] *= area;
        faces->pressure_weight[s] *= moment * pressure_arm;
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
    tj_running_sums sums = {0};
    double signal_below = 0;
    double signal_above = 0;
    if (start > 0) {
        sums.below = interface.sum_below[interface.below[start - 1]];
        sums.above = interface.sum_above[interface.above[start - 1]];
        signal_below = interface.signal_below[interface.below[start - 1]];
        signal_above = interface.signal_above[interface.above[start - 1]];
    }
    for (int s = 0; s < count; s++) {
        sums = tj_segments_add(&interface, start + s, sums, flux[s]);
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

static void sum_fluxes(const tj_sim *sim, const tj_redistribution *way, const geometry *face) {
    const tj_slopes *below = way->below;
    const tj_slopes *above = way->above;
    const tj_interface *interface = way->interface;
    unsigned char in_shock[TJ_BLOCK];
    const tj_riemann_solver solver = {sim->gas.eos, sim->config.hydro.riemann, face->normal, false,
                                      in_shock};
    tj_face_block faces;
    tj_packed left[TJ_BLOCK];
    tj_packed right[TJ_BLOCK];
    TJ_ALIGNED double straight[TJ_BLOCK] = {0};
    memset(faces.riemann.coupling, 0, sizeof faces.riemann.coupling);
    way->withheld->count = 0;
    for (int start = 0; start < interface->count; start += TJ_BLOCK) {
        const int count = tj_block_size(start, interface->count);
        const int padded = tj_padded(count);
        reconstruct(below, above, interface, face, start, count, left, right);
        mark_shocks(*below, *above, *interface, start, count, in_shock);
        tj_unpack(left, padded, TJ_VARIABLES, faces.riemann.left.q);
        tj_unpack(right, padded, TJ_VARIABLES, faces.riemann.right.q);
        for (int s = 0; s < count; s++) {
            tj_limit_face_temperature(below, interface->below[start + s], &faces.riemann.left, s);
            tj_limit_face_temperature(above, interface->above[start + s], &faces.riemann.right, s);
        }
        for (int s = 0; face->chord_arm != 0 && s < count; s++) {
            straight[s] = 0.5 * (below->straight[interface->below[start + s]] +
                                 above->straight[interface->above[start + s]]);
        }
        memset(faces.riemann.base_speed, 0, sizeof faces.riemann.base_speed);
        tj_flux_solve(&sim->spacetime, &solver, padded, interface->centre + start, face->angle,
                      &faces);
        integrate(&faces, interface->edge + start, interface->volume + start, straight, *face,
                  padded, left);
        if (tj_mesh_follows_shocks(&sim->mesh.config)) {
            tj_redistribution_withhold(way, start, count, &faces.riemann, left);
        }
        deliver(*interface, start, count, left, faces.riemann.signal_left);
    }
    tj_redistribution_deliver(way);
}

const tj_interface *tj_transverse_fluxes(const tj_stage *stage, tj_cache *cache,
                                         const tj_face_place *place) {
    int held = tj_directory_find(&cache->interfaces_held, tj_face_key(place, true));
    if (held >= 0) {
        return &cache->interfaces[held];
    }
    const tj_slopes *below = tj_stage_gas(stage, cache, place->below, place->normal);
    const tj_slopes *above = tj_stage_gas(stage, cache, place->above, place->normal);
    /* Both sides have their slopes by now, so the fluxes can take the place of the jumps. */
    held = tj_transverse_jumps(stage, cache, place);
    cache->interfaces_held.key[held] = tj_face_key(place, true);
    tj_cache_charge(cache, TJ_PHASE_SLOPES);
    const geometry face = measure(place, below, above, place->above >= stage->sim->mesh.n_tracks);
    tj_interface *interface = &cache->interfaces[held];
    interface->sides_served = 0;
    if (stage->predicts && (below->moving || stage->sim->boundary.inner_speed != 0)) {
        tj_segments_cut(below, above, interface);
        tj_cache_charge(cache, TJ_PHASE_SEGMENTS);
    }
    sum_fluxes(
        stage->sim,
        &(tj_redistribution){below, above, interface, &cache->withheld, face.normal, face.spacing},
        &face);
    tj_cache_charge(cache, TJ_PHASE_TRANSVERSE_FLUX);
    return interface;
}
