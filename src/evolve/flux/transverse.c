#include "evolve/flux/transverse.h"

#include "evolve/flux/redistribution.h"
#include "evolve/reconstruct/beside.h"
#include "evolve/reconstruct/current.h"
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
    double for_current[2];         /* the same, as current.h measures it */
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
    if (below->magnetised) {
        face.for_current[0] = tj_current_distance(below->ring, theta);
        face.for_current[1] = tj_current_distance(above->ring, theta);
    }
    return face;
}

/* A block of segments on its way to their fluxes. */
typedef struct {
    tj_face_block faces;
    double scalars[TJ_MOST_SCALARS][2][TJ_BLOCK]; /* on each side; then the first is the flux */
    double *side[TJ_MOST_VARIABLES][2];           /* where each variable's two states go */
    double straight[TJ_BLOCK];
    unsigned char in_shock[TJ_BLOCK];
    double *flux[TJ_MOST_FLUX_LANES];
    int start, count;
} segment_block;

/* Takes a variable from its values `a` and `b` beside the face, on to the face. The slopes are
 * limited one by one, and their sum could overshoot; so the states are kept between the two. */
TJ_INLINE void follow_slopes(tj_lie lie, const double distance[2], const tj_beside sides[2], int v,
                             tj_part a, tj_part b, tj_part states[2]) {
    TJ_UNROLLED for (int k = 0; k < 2; k++) {
        const tj_slopes *slopes = sides[k].slopes;
        const tj_part rise =
            tj_beside_pick(&sides[k], lie == TJ_IN_PHI ? slopes->d_phi[v] : slopes->d_theta[v]);
        states[k] = tj_part_within((k == 0 ? a : b) + rise * distance[k], tj_part_min(a, b),
                                   tj_part_max(a, b));
    }
}

/* HLLC passes nothing between tracks that differ only in how far a radial shock has got, and so
 * lets those differences grow into a carbuncle. HLLE, where both sides are in the shock, evens
 * them out. */
TJ_INLINE void mark_shocks(const tj_beside sides[2], unsigned char *in_shock) {
    typedef unsigned char marks __attribute__((vector_size(TJ_VECTOR_WIDTH)));
    const tj_part both = tj_beside_pick(&sides[0], sides[0].slopes->in_shock) *
                         tj_beside_pick(&sides[1], sides[1].slopes->in_shock);
    const marks marked = __builtin_convertvector(__builtin_convertvector(both, tj_indices), marks);
    memcpy(in_shock, &marked, sizeof marked);
}

TJ_INLINE void find_states(tj_lie lie, const tj_redistribution *way, const geometry *face,
                           segment_block *block) {
    const tj_interface *interface = way->interface;
    const tj_slopes *below = way->below;
    const tj_slopes *above = way->above;
    tj_block *const out[] = {&block->faces.riemann.left, &block->faces.riemann.right};
    const int start = block->start;
    const int padded = tj_padded(block->count);
    for (int s = 0; s < padded; s += TJ_VECTOR_WIDTH) {
        const double *r = interface->centre + start + s;
        tj_beside sides[2];
        tj_beside_find(lie, below, interface->below + start + s, r, &face->turn[0], &sides[0]);
        tj_beside_find(lie, above, interface->above + start + s, r, &face->turn[1], &sides[1]);
        tj_part states[TJ_VARIABLES][2];
        TJ_UNROLLED for (int v = 0; v < TJ_VARIABLES; v++) {
            follow_slopes(lie, face->distance, sides, v, sides[0].fluid[v], sides[1].fluid[v],
                          states[v]);
        }
        TJ_UNROLLED for (int k = 0; k < 2; k++) {
            /* As tj_limit_face_temperature does along a track. */
            const tj_part least_rho = tj_beside_pick(&sides[k], sides[k].slopes->least_rho);
            states[TJ_RHO][k] = tj_part_max(states[TJ_RHO][k], states[TJ_PRESSURE][k] * least_rho);
            TJ_UNROLLED for (int v = 0; v < TJ_VARIABLES; v++) {
                tj_part_store(out[k]->q[v] + s, states[v][k]);
            }
        }
        for (int v = TJ_VARIABLES; v < below->variables; v++) {
            tj_part added[2];
            follow_slopes(lie, v < tj_first_scalar(below) ? face->for_current : face->distance,
                          sides, v, tj_beside_added(&sides[0], v), tj_beside_added(&sides[1], v),
                          added);
            tj_part_store(block->side[v][0] + s, added[0]);
            tj_part_store(block->side[v][1] + s, added[1]);
        }
        tj_part_store(block->straight + s, face->chord_arm != 0
                                               ? 0.5 * (tj_beside_pick(&sides[0], below->straight) +
                                                        tj_beside_pick(&sides[1], above->straight))
                                               : (tj_part){0});
        mark_shocks(sides, block->in_shock + s);
    }
}

/* A variable that is of first order in either cell is so on both sides. */
static void flatten(const tj_redistribution *way, const segment_block *block) {
    for (int s = 0; s < block->count; s++) {
        const int i = way->interface->below[block->start + s];
        const int k = way->interface->above[block->start + s];
        const tj_variable_set flat = (way->below->first_order ? way->below->first_order[i] : 0) |
                                     (way->above->first_order ? way->above->first_order[k] : 0);
        for (int v = 0; flat != 0 && v < way->below->variables; v++) {
            if (tj_set_has(flat, v)) {
                const bool field = way->below->magnetised && v == TJ_B;
                block->side[v][0][s] = way->below->prim[v][i] * (field ? way->below->circle : 1);
                block->side[v][1][s] = way->above->prim[v][k] * (field ? way->above->circle : 1);
            }
        }
    }
}

static void reconstruct(const tj_redistribution *way, const geometry *face, segment_block *block) {
    if (face->normal == TJ_PHI) {
        find_states(TJ_IN_PHI, way, face, block);
    } else if (face->turn[0].offset != 0 || face->turn[1].offset != 0) {
        find_states(TJ_STAGGERED, way, face, block);
    } else {
        find_states(TJ_IN_LINE, way, face, block);
    }
    if (way->below->first_order || way->above->first_order) {
        flatten(way, block);
    }
    for (int k = 0; way->below->magnetised && k < 2; k++) { /* from the current to the field */
        double *field = block->side[TJ_B][k];
        const double per_circle = 1 / face->arm;
#pragma omp simd
        for (int s = 0; s < tj_padded(block->count); s++) {
            field[s] *= per_circle;
        }
    }
}

/* Multiplies by each segment's weight and area, and by the lever arms of the two angular momenta.
 * As far as its gas streams `straight`, those are the chord's. */
static void integrate(tj_face_block *faces, const double *edge, const double *volume,
                      const double *weight, const double *straight, geometry face, int count) {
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
}

static void integrate_field(double *flux, const double *edge, const double *weight, geometry face,
                            int count) {
    const double girth = tj_over_arm(face.girth, face.arm);
#pragma omp simd
    for (int s = 0; s < count; s++) {
        flux[s] *= weight[s] * girth * (edge[s + 1] - edge[s]);
    }
}

/* A scalar crosses with the mass, at its value on the side that this comes from. */
static void carry_scalars(const tj_variables *variables, segment_block *block) {
    const double *mass = block->faces.riemann.flux.q[TJ_MASS];
    const int padded = tj_padded(block->count);
    for (int v = variables->first_scalar; v < variables->count; v++) {
        const tj_range bounds = variables->at[v].bounds;
        double(*side)[TJ_BLOCK] = block->scalars[v - variables->first_scalar];
#pragma omp simd
        for (int s = 0; s < padded; s++) {
            const double left = side[0][s];
            const double right = side[1][s];
            side[0][s] = mass[s] * tj_within(bounds, mass[s] > 0 ? left : right);
        }
    }
}

static void list_rows(const tj_variables *variables, segment_block *block) {
    tj_riemann_block *riemann = &block->faces.riemann;
    for (int v = 0; v < variables->count; v++) {
        const int scalar = v - variables->first_scalar;
        block->side[v][0] = scalar < 0 ? riemann->left.q[v] : block->scalars[scalar][0];
        block->side[v][1] = scalar < 0 ? riemann->right.q[v] : block->scalars[scalar][1];
        block->flux[tj_flux_lane(v)] = scalar < 0 ? riemann->flux.q[v] : block->side[v][0];
    }
    block->flux[TJ_LANE_PRESSURE_WEIGHT] = block->faces.pressure_weight;
    block->flux[TJ_LANE_ADIABAT] = riemann->adiabat;
    block->flux[TJ_LANE_SIGNAL] = riemann->signal_left;
}

static void deliver(const tj_interface *interface, int lanes, const segment_block *block) {
    for (int s = 0; s < block->count; s += TJ_VECTOR_WIDTH) {
        tj_part fluid[TJ_FLUID_LANES];
        TJ_UNROLLED for (int lane = 0; lane < TJ_FLUID_LANES; lane++) {
            fluid[lane] = tj_part_load(block->flux[lane] + s);
        }
        tj_segments_add(interface, block->start + s, 0, TJ_FLUID_LANES, fluid);
        for (int lane = TJ_FLUID_LANES; lane < lanes; lane++) {
            const tj_part scalar = tj_part_load(block->flux[lane] + s);
            tj_segments_add(interface, block->start + s, lane, 1, &scalar);
        }
    }
}

static void sum_fluxes(const tj_stage *stage, const tj_redistribution *way, const geometry *face) {
    const tj_sim *sim = stage->sim;
    const tj_interface *interface = way->interface;
    const int lanes = tj_flux_lane(sim->variables.count);
    segment_block block;
    tj_riemann_block *riemann = &block.faces.riemann;
    const tj_riemann_solver solver = {sim->gas.eos, sim->config.hydro.riemann, face->normal,
                                      .hlle_faces = block.in_shock,
                                      .warm = way->below->warm && way->above->warm};
    TJ_ALIGNED double weight[TJ_BLOCK];
    for (int s = 0; s < TJ_BLOCK; s++) {
        weight[s] = 1;
        riemann->coupling[s] = 0;
    }
    list_rows(&sim->variables, &block);
    way->withheld->count = 0;
    for (int start = 0; start < interface->count; start += TJ_BLOCK) {
        block.start = start;
        block.count = tj_block_size(start, interface->count);
        const int padded = tj_padded(block.count);
        reconstruct(way, face, &block);
        for (int s = 0; s < TJ_BLOCK; s += TJ_VECTOR_WIDTH) {
            tj_part_store(riemann->base_speed + s, (tj_part){0});
        }
        tj_flux_solve(&sim->gas, &solver, padded, interface->centre + start, face->angle,
                      &block.faces);
        if (!stage->radial) {
            tj_bands_weigh(stage->bands, stage->level, block.count, interface->edge + start,
                           weight);
        }
        integrate(&block.faces, interface->edge + start, interface->volume + start, weight,
                  block.straight, *face, padded);
        if (way->below->magnetised) {
            integrate_field(riemann->flux.q[TJ_MAGNETIC_FLUX], interface->edge + start, weight,
                            *face, padded);
        }
        carry_scalars(&sim->variables, &block);
        if (tj_mesh_follows_shocks(&sim->mesh.config)) {
            tj_redistribution_withhold(way, start, block.count, riemann, block.flux);
        }
        deliver(interface, lanes, &block);
    }
    tj_segments_close(way->below, way->above, interface, lanes);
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
