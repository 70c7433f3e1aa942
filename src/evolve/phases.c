/* The order of a stage, in full. The first phases are needed of a track's neighbours too. The cache
 * keeps what they gave, so that a sweep does each once. */
#include "evolve/phases.h"

#include "evolve/flux/radial.h"
#include "evolve/flux/transverse.h"
#include "evolve/reconstruct/half_step.h"
#include "evolve/reconstruct/predict.h"
#include "evolve/reconstruct/radial_slopes.h"
#include "evolve/reconstruct/transverse_slopes.h"
#include "evolve/update.h"

/* Phase 1: slopes along the track, and across it. */
static const tj_slopes *reconstruct(const tj_stage *stage, tj_cache *cache, int index) {
    const tj_slopes *slopes = tj_stage_is_transverse(stage)
                                  ? tj_transverse_slopes(stage, cache, index)
                                  : tj_slopes_of(stage, cache, index);
    tj_cache_charge(cache, TJ_PHASE_SLOPES);
    return slopes;
}

/* Phase 3: fluxes through the radial faces, which also tell where those go. */
static void solve_radial_faces(const tj_stage *stage, tj_cache *cache, const tj_slopes *start,
                               const tj_radial_faces *radial) {
    tj_radial_fluxes(stage, start, &cache->prediction, &stage->sim->mesh.tracks[start->index],
                     radial);
    tj_cache_charge(cache, TJ_PHASE_RADIAL_FLUX);
}

/* Phases 2 to 4: predict the gas, solve the radial faces, and take the cells half way. */
static void take_half_step(const tj_stage *stage, tj_cache *cache, const tj_slopes *start) {
    tj_predict_track(stage, start, &cache->prediction);
    tj_cache_charge(cache, TJ_PHASE_PREDICTOR);
    if (stage->radial) {
        solve_radial_faces(stage, cache, start, &start->half->radial);
    }
    tj_half_step_advance(stage, start, &cache->prediction);
}

/* A track's gas at the time at which the stage takes its rates. */
static const tj_slopes *gas_of(const tj_stage *stage, tj_cache *cache, const tj_slopes *start) {
    if (!stage->predicts) {
        return start;
    }
    if (!start->half->ready) {
        const int source = tj_tiling_source(&stage->sim->mesh.tiling, start->index);
        if (source == start->index) {
            take_half_step(stage, cache, start);
        } else {
            tj_half_step_mirror(stage, start,
                                gas_of(stage, cache, reconstruct(stage, cache, source)));
        }
        tj_cache_charge(cache, TJ_PHASE_PREDICTOR);
        start->half->ready = true;
    }
    return &start->half->gas;
}

/* Phase 5: fluxes through the faces to the neighbouring tracks. The axis has no area. */
static void solve_transverse_faces(const tj_stage *stage, tj_cache *cache, tj_transverse *sum) {
    const tj_slopes *own = sum->slopes;
    for (const tj_neighbour *next = own->around->at; next < own->around->at + own->around->count;
         next++) {
        if (next->normal == TJ_THETA && own->ring[next->direction].opposite) {
            continue;
        }
        const tj_face_place place = tj_face_between(own->index, next);
        const tj_interface *interface = tj_transverse_known(cache, &place);
        if (interface == NULL) {
            const tj_slopes *below = gas_of(stage, cache, reconstruct(stage, cache, place.below));
            const tj_slopes *above = gas_of(stage, cache, reconstruct(stage, cache, place.above));
            interface = tj_transverse_fluxes(stage, cache, &place, below, above);
        }
        tj_transverse_add(sum, stage, cache, next, interface);
    }
}

tj_outcome tj_advance_track(const tj_stage *stage, tj_cache *cache, int index) {
    const tj_slopes *start = reconstruct(stage, cache, index);
    const tj_radial_faces *radial = stage->predicts ? &start->half->radial : &cache->radial;
    if (!stage->predicts) {
        solve_radial_faces(stage, cache, start, radial);
    }
    tj_transverse sum;
    sum.slopes = gas_of(stage, cache, start);
    sum.count = 0;
    if (tj_stage_is_transverse(stage)) {
        solve_transverse_faces(stage, cache, &sum);
    }
    /* Phases 6 and 7: fluxes and sources update the cells, and their gas is recovered. */
    const tj_outcome outcome = tj_update_cells(stage, cache, stage->radial ? radial : NULL, &sum);
    tj_transverse_release(&sum, cache);
    if (stage->index + 1 < stage->sim->integrator->stages && outcome.result < TJ_STAGE_TOO_LONG) {
        tj_track *track = &stage->sim->mesh.tracks[index];
        tj_boundary_fill(&stage->sim->boundary, track, &track->mid, stage->input_time + stage->dt);
    }
    return outcome;
}
