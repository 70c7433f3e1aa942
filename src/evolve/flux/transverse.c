#include "evolve/flux/transverse.h"

#include "evolve/flux/redistribution.h"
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

TJ_INLINE tj_packed facing(lie kind, const tj_slopes *slopes, int layer, int cell, double r,
                           tj_turn turn) {
    return kind == IN_LINE     ? tj_value_at(slopes, layer, cell, r)
           : kind == STAGGERED ? tj_value_beside(slopes, layer, cell, r, turn)
                               : tj_value_turned(layer, tj_value_at(slopes, layer, cell, r),
                                                 slopes->straight[cell], turn);
}

/* The slopes are limited one by one, and their sum could overshoot; so the states are kept between
 * the two tracks' values at this radius. */
TJ_INLINE void follow_slopes(lie kind, int layer, const tj_slopes *below, const tj_slopes *above,
                             const tj_interface *interface, geometry face, int start, int count,
                             tj_packed *left, tj_packed *right) {
    const tj_packed *rise_below = kind == IN_PHI ? below->d_phi[layer] : below->d_theta[layer];
    const tj_packed *rise_above = kind == IN_PHI ? above->d_phi[layer] : above->d_theta[layer];
    for (int s = 0; s < count; s++) {
        const int i = interface->below[start + s];
        const int k = interface->above[start + s];
        const tj_packed a =
            facing(kind, below, layer, i, interface->centre[start + s], face.turn[0]);
        const tj_packed b =
            facing(kind, above, layer, k, interface->centre[start + s], face.turn[1]);
        left[s] = tj_packed_between(tj_packed_add(a, rise_below[i], face.distance[0]), a, b);
        right[s] = tj_packed_between(tj_packed_add(b, rise_above[k], face.distance[1]), a, b);
    }
}

TJ_INLINE void reconstruct(int layer, const tj_redistribution *way, const geometry *face, int start,
                           int count, tj_packed *left, tj_packed *right) {
    const tj_slopes *below = way->below;
    const tj_slopes *above = way->above;
    const tj_interface *interface = way->interface;
    if (face->normal == TJ_PHI) {
        follow_slopes(IN_PHI, layer, below, above, interface, *face, start, count, left, right);
    } else if (face->turn[0].offset != 0 || face->turn[1].offset != 0) {
        follow_slopes(STAGGERED, layer, below, above, interface, *face, start, count, left, right);
    } else {
        follow_slopes(IN_LINE, layer, below, above, interface, *face, start, count, left, right);
    }
    for (int s = 0; (below->first_order || above->first_order) && s < count; s++) {
        const int i = interface->below[start + s];
        const int k = interface->above[start + s];
        const tj_variable_set flat = (below->first_order ? below->first_order[i] : 0) |
                                     (above->first_order ? above->first_order[k] : 0);
        for (int lane = 0; flat != 0 && lane < tj_lanes_in(layer, below->variables); lane++) {
            if (tj_set_has(flat, layer * TJ_PACKED_LANES + lane)) {
                tj_packed_set(&left[s], lane, tj_packed_lane(&below->value[layer][i], lane));
                tj_packed_set(&right[s], lane, tj_packed_lane(&above->value[layer][k], lane));
            }
        }
    }
    for (int s = count; s < tj_padded(count); s++) {
        left[s] = right[s] = left[0];
    }
}

/* Multiplies by each segment's weight and area, and by the lever arms of the two angular momenta.
 * As far as its gas streams `straight`, those are the chord's. */
static void integrate(tj_face_block *faces, const double *edge, const double *volume,
                      const double *weight, const double *straight, geometry face, int count,
                      tj_packed *out) {
    tj_riemann_block *block = &faces->riemann;
    const double pressure_arm = face.normal == TJ_PHI ? face.arm : 1;
#pragma omp simd
    for (int s = 0; s < count; s++) {
        const double girth = weight[s] * face.girth * (1 + straight[s] * face.chord_girth);
        const double arm = face.arm * (1 + straight[s] * face.chord_arm);
        const double length = edge[s + 1] - edge[s];
        const double area = 0.5 * girth * length * (edge[s + 1] + edge[s]);
        const double moment = girth * volume[s];
        TJ_UNROLLED for (int v = 0; v < TJ_VARIABLES; v++) {
            block->flux.q[v][s] *= tj_weight_of(v, area, moment, moment * arm);
        }
        block->adiabat[s] *= area;
        faces->pressure_weight[s] *= moment * pressure_arm;
        block->signal_left[s] = tj_max(block->signal_left[s], block->signal_right[s]) * length;
    }
    double *lanes[TJ_FLUX_LANES] = {
        [TJ_LANE_PRESSURE_WEIGHT] = faces->pressure_weight, [TJ_LANE_ADIABAT] = block->adiabat};
    for (int v = 0; v < TJ_VARIABLES; v++) {
        lanes[v] = block->flux.q[v];
    }
    tj_pack(lanes, TJ_FLUX_LANES, count, out);
}

static void deliver(const tj_interface *interface, int start, int count, const tj_packed *flux,
                    const double *signal) {
    tj_running_sums sums = {0};
    double signal_below = 0;
    double signal_above = 0;
    if (start > 0) {
        sums.below = interface->sum_below[0][interface->below[start - 1]];
        sums.above = interface->sum_above[0][interface->above[start - 1]];
        signal_below = interface->signal_below[interface->below[start - 1]];
        signal_above = interface->signal_above[interface->above[start - 1]];
    }
    for (int s = 0; s < count; s++) {
        sums = tj_segments_add(interface, 0, start + s, sums, flux[s]);
        signal_below = signal[s] + signal_below * interface->same_below[start + s];
        signal_above = signal[s] + signal_above * interface->same_above[start + s];
        interface->signal_below[interface->below[start + s]] = signal_below;
        interface->signal_above[interface->above[start + s]] = signal_above;
    }
}

/* One part of the values on the two sides of a block of segments, and its bounds. */
typedef struct {
    tj_packed (*side)[TJ_BLOCK];
    int part; /* within its layer */
    tj_part lowest, highest;
} scalar_part;

/* A scalar crosses with the mass of the fluid's `flux`, at its value on the side that this comes
 * from. */
TJ_INLINE tj_part carried(const scalar_part *values, int s, const tj_packed *flux) {
    const double mass = tj_packed_lane(flux, TJ_MASS);
    return mass * tj_part_within(values->side[!(mass > 0)][s].part[values->part], values->lowest,
                                 values->highest);
}

/* As tj_segments_add does for the fluid. */
static void deliver_scalars(const tj_interface *interface, int part, scalar_part values, int start,
                            int count, const tj_packed *flux) {
    const int *below = interface->below + start;
    const int *above = interface->above + start;
    const double *same_below = interface->same_below + start;
    const double *same_above = interface->same_above + start;
    tj_part *sums[] = {interface->scalars_below[part], interface->scalars_above[part]};
    tj_part sum_below = start > 0 ? sums[0][below[-1]] : (tj_part){0};
    tj_part sum_above = start > 0 ? sums[1][above[-1]] : (tj_part){0};
    for (int s = 0; s < count; s++) {
        const tj_part term = carried(&values, s, &flux[s]);
        sums[0][below[s]] = sum_below = term + sum_below * same_below[s];
        sums[1][above[s]] = sum_above = term + sum_above * same_above[s];
    }
}

/* `side` holds the first layer already. Of the withheld fluxes, those from `kept` on are the
 * block's. */
static void carry_scalars(const tj_variables *variables, const tj_redistribution *way,
                          const geometry *face, int start, int count, const tj_packed *flux,
                          int kept, tj_packed side[2][TJ_BLOCK]) {
    const tj_withheld *withheld = way->withheld;
    for (int part = TJ_FIRST_SCALAR_PART; part < tj_scalar_parts(variables->count); part++) {
        tj_part lowest = {0};
        tj_part highest = {0};
        TJ_UNROLLED for (int lane = 0; lane < TJ_VECTOR_WIDTH; lane++) {
            const int v = part * TJ_VECTOR_WIDTH + lane;
            const tj_range bounds = variables->at[v < variables->count ? v : 0].bounds;
            lowest[lane] = bounds.lowest;
            highest[lane] = bounds.highest;
        }
        const scalar_part values = {side, part % TJ_PARTS, lowest, highest};
        if (part > 0 && values.part == 0) {
            reconstruct(part / TJ_PARTS, way, face, start, count, side[0], side[1]);
        }
        deliver_scalars(way->interface, part, values, start, count, flux);
        for (int k = kept; k < withheld->count; k++) {
            withheld->scalars[part][k] =
                carried(&values, withheld->segment[k] - start, &withheld->flux[k]);
        }
    }
}

/* HLLC passes nothing between tracks that differ only in how far a radial shock has got, and so
 * lets those differences grow into a carbuncle. HLLE, where both sides are in the shock, evens
 * them out. */
static void mark_shocks(const tj_slopes *below, const tj_slopes *above,
                        const tj_interface *interface, int start, int count,
                        unsigned char *in_shock) {
    memset(in_shock, 0, TJ_BLOCK);
    double cells = 0;
#pragma omp simd reduction(+ : cells)
    for (int i = interface->below[start]; i < interface->below[start + count - 1] + 1; i++) {
        cells += below->in_shock[i];
    }
    for (int s = 0; cells > 0 && s < count; s++) {
        in_shock[s] = below->in_shock[interface->below[start + s]] *
                          above->in_shock[interface->above[start + s]] >
                      0;
    }
}

static void sum_fluxes(const tj_stage *stage, const tj_redistribution *way, const geometry *face) {
    const tj_sim *sim = stage->sim;
    const tj_slopes *below = way->below;
    const tj_slopes *above = way->above;
    const tj_interface *interface = way->interface;
    unsigned char in_shock[TJ_BLOCK];
    const tj_riemann_solver solver = {sim->gas.eos, sim->config.hydro.riemann, face->normal, false,
                                      in_shock};
    tj_face_block faces;
    tj_packed side[2][TJ_BLOCK];
    tj_packed *left = side[0];
    tj_packed *right = side[1];
    /* Only scalars need the values once the fluxes are known. */
    const bool scalars = below->variables > TJ_VARIABLES;
    tj_packed spare[TJ_BLOCK];
    tj_packed *flux = scalars ? spare : left;
    TJ_ALIGNED double straight[TJ_BLOCK] = {0};
    TJ_ALIGNED double weight[TJ_BLOCK];
    for (int s = 0; s < TJ_BLOCK; s++) {
        weight[s] = 1;
    }
    memset(faces.riemann.coupling, 0, sizeof faces.riemann.coupling);
    way->withheld->count = 0;
    for (int start = 0; start < interface->count; start += TJ_BLOCK) {
        const int count = tj_block_size(start, interface->count);
        const int padded = tj_padded(count);
        reconstruct(0, way, face, start, count, left, right);
        mark_shocks(below, above, interface, start, count, in_shock);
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
        tj_flux_solve(&sim->gas, &solver, padded, interface->centre + start, face->angle, &faces);
        if (!stage->radial) {
            tj_bands_weigh(stage->bands, stage->level, count, interface->edge + start, weight);
        }
        integrate(&faces, interface->edge + start, interface->volume + start, weight, straight,
                  *face, padded, flux);
        const int kept = way->withheld->count;
        if (tj_mesh_follows_shocks(&sim->mesh.config)) {
            tj_redistribution_withhold(way, start, count, &faces.riemann, flux);
        }
        deliver(interface, start, count, flux, faces.riemann.signal_left);
        if (scalars) {
            carry_scalars(&sim->variables, way, face, start, count, flux, kept, side);
        }
    }
    tj_redistribution_deliver(way);
}

const tj_interface *tj_transverse_known(tj_cache *cache, const tj_face_place *place) {
    const int held = tj_directory_find(&cache->interfaces_held, tj_face_key(place, true));
    return held >= 0 ? &cache->interfaces[held] : NULL;
}

const tj_interface *tj_transverse_fluxes(const tj_stage *stage, tj_cache *cache,
                                         const tj_face_place *place, const tj_slopes *below,
                                         const tj_slopes *above) {
    /* Both sides have their slopes by now, so the fluxes can take the place of the jumps. */
    const int held = tj_transverse_jumps(stage, cache, place);
    cache->interfaces_held.key[held] = tj_face_key(place, true);
    tj_cache_charge(cache, TJ_PHASE_SLOPES);
    const geometry face = measure(place, below, above, place->above >= stage->sim->mesh.n_tracks);
    tj_interface *interface = &cache->interfaces[held];
    interface->sides_served = 0;
    if (stage->predicts && stage->radial &&
        (below->moving || stage->sim->boundary.inner_speed != 0)) {
        tj_segments_cut(below, above, interface);
        tj_cache_charge(cache, TJ_PHASE_SEGMENTS);
    }
    sum_fluxes(
        stage,
        &(tj_redistribution){below, above, interface, &cache->withheld, face.normal, face.spacing},
        &face);
    tj_cache_charge(cache, TJ_PHASE_TRANSVERSE_FLUX);
    return interface;
}
