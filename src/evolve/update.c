#include "evolve/update.h"

#include <string.h>

#include "diagnostics/outflow.h"
#include "evolve/flux/radial.h"
#include "evolve/reconstruct/half_step.h"
#include "evolve/wave_speeds.h"
#include "mesh/cells.h"
#include "physics/source.h"
#include "physics/tetrad.h"
#include "sources/gravity.h"

/* One track's stage. */
typedef struct {
    const tj_stage *stage;
    tj_cache *cache;
    tj_track *track;
    const tj_slopes *slopes;
    const tj_transverse *transverse;
    const tj_radial_faces *radial;
    tj_ledger *ledger;
} job;

static void measure_transport(const job *work, int start, int count, tj_source_block *source) {
    const double *first = work->track->now.face + start;
    const double *input = tj_stage_input(work->stage, work->track)->face + start;
    const double *face = work->slopes->face + start;
    const double *moved = tj_stage_output(work->stage, work->track)->face + start;
    const double *centre = work->slopes->centre + start;
    const tj_rows flux = tj_rows_from(work->radial->flux.q, start);
    const double per_advance = work->stage->advance > 0 ? 1 / work->stage->advance : 0;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double inward = centre[i] - face[i];
        const double outward = face[i + 1] - centre[i];
        const double travel = (moved[i] - 0.5 * (first[i] + input[i])) +
                              (moved[i + 1] - 0.5 * (first[i + 1] + input[i + 1]));
        source->drift[i] = 0.5 * travel * per_advance;
        source->carried_energy[i] = inward * (flux.q[TJ_MASS][i] + flux.q[TJ_TAU][i]) +
                                    outward * (flux.q[TJ_MASS][i + 1] + flux.q[TJ_TAU][i + 1]);
        source->carried_momentum[i] = inward * flux.q[TJ_S_R][i] + outward * flux.q[TJ_S_R][i + 1];
    }
}

/* Adds the sources to `transverse`, with the pressure terms that source.h leaves to its caller. */
static void add_sources(const job *work, int start, int count, tj_transverse_block *transverse) {
    const tj_sim *sim = work->stage->sim;
    const tj_wedge *wedge = &work->track->wedge;
    const double *face = work->slopes->face + start;
    const double *per_volume = work->slopes->per_volume + start;
    const double *radial_weight = work->radial->pressure_weight + start;
    const tj_rows prim = tj_rows_from(work->slopes->prim.q, start);
    const double solid_angle = wedge->solid_angle;
    const int padded = tj_padded(count);
    const tj_cotangent cot = {wedge->mean_cot, tj_wedge_is_ring(wedge) ? wedge->mean_cot : 0};
    tj_source_block source;
    source.transverse = work->transverse->count > 0 ? work->transverse->weight : 0;
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        source.volume[i] = solid_angle * tj_shell_volume(face[i], face[i + 1]);
        source.mean_per_r[i] =
            0.5 * (face[i + 1] - face[i]) * (face[i + 1] + face[i]) * per_volume[i];
    }
    if (sim->spacetime.metric->kind != TJ_FLAT) {
        measure_transport(work, start, padded, &source);
    }
    tj_source_evaluate(&sim->spacetime, sim->gas.eos, padded, work->slopes->centre + start,
                       wedge->angle, cot, prim, &source);
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        const double pressure = prim.q[TJ_PRESSURE][i];
        transverse->q[TJ_S_R][i] +=
            source.radial[i] + pressure * (radial_weight[i + 1] - radial_weight[i]);
        transverse->q[TJ_S_THETA][i] +=
            source.polar[i] - pressure * transverse->q[TJ_LANE_PRESSURE_WEIGHT][i];
        transverse->q[TJ_TAU][i] += source.energy[i];
    }
    if (sim->spacetime.metric->kind != TJ_FLAT) {
        work->ledger->account[TJ_ACCOUNT_GRAVITY][TJ_TAU] +=
            work->stage->advance * tj_block_sum(source.energy, count);
    }
}

static void advance_cells(const job *work, int start, int count,
                          const tj_transverse_block *transverse) {
    const double advance = work->stage->advance;
    for (int v = 0; v < TJ_VARIABLES; v++) {
        const double *first = work->track->now.cons[v] + start;
        const double *input = tj_stage_input(work->stage, work->track)->cons[v] + start;
        const double *flux = work->radial->flux.q[v] + start;
        double *output = tj_stage_output(work->stage, work->track)->cons[v] + start;
#pragma omp simd
        for (int i = 0; i < count; i++) {
            output[i] = 0.5 * (first[i] + input[i]) +
                        advance * (flux[i] - flux[i + 1] + transverse->q[v][i]);
        }
    }
}

/* The entropy is taken afresh from each stage's input, which holds whatever heat the energy gave.
 */
static void advance_entropy(const job *work, int start, int count,
                            const tj_transverse_block *transverse, tj_cold_block *cold) {
    const double advance = work->stage->advance;
    const bool two_stages = work->track->two_stages;
    const bool first_stage = !two_stages || work->stage->index == 0;
    const tj_rows prim = tj_rows_from(tj_stage_input(work->stage, work->track)->prim, start);
    const double *mass = tj_stage_input(work->stage, work->track)->cons[TJ_MASS] + start;
    const double *flux = work->radial->adiabat + start;
    double *first = two_stages ? work->track->adiabat + start : cold->adiabat;
    TJ_ALIGNED double input[TJ_BLOCK];
    tj_cell_adiabats(work->stage->sim->gas.eos, count, mass, prim.q[TJ_RHO], prim.q[TJ_PRESSURE],
                     input);
#pragma omp simd
    for (int i = 0; i < count; i++) {
        first[i] = first_stage ? input[i] : first[i];
        cold->adiabat[i] = 0.5 * (first[i] + input[i]) +
                           advance * (flux[i] - flux[i + 1] + transverse->q[TJ_LANE_ADIABAT][i]);
    }
}

static void measure_spread(const tj_slopes *slopes, int start, int count, tj_cold_block *cold) {
    const tj_rows prim = tj_rows_from(slopes->prim.q, start);
    const tj_rows slope = tj_rows_from(slopes->slope.q, start);
    const double *face = slopes->face + start;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const tj_vector u = tj_rows_vector(prim, i, TJ_R);
        const tj_vector d = {tj_max(slope.q[TJ_U_R][i], 0), slope.q[TJ_U_THETA][i],
                             slope.q[TJ_U_PHI][i]};
        cold->spread[i] = tj_square(face[i + 1] - face[i]) *
                          (tj_dot(d, d) - tj_square(tj_dot(u, d)) / (1 + tj_dot(u, u)));
    }
}

static void book_boundaries(const job *work) {
    const int count = work->slopes->count;
    const tj_packed sum = tj_transverse_from_outside(work->transverse);
    tj_cons leaving[TJ_EDGES];
    for (int v = 0; v < TJ_VARIABLES; v++) {
        const double *flux = work->radial->flux.q[v];
        work->ledger->account[TJ_ACCOUNT_BOUNDARY][v] =
            work->stage->advance * (flux[0] - flux[count] + tj_packed_lane(&sum, v));
        leaving[TJ_EDGE_INNER].q[v] = -flux[0];
        leaving[TJ_EDGE_OUTER].q[v] = flux[count];
        leaving[TJ_EDGE_THETA].q[v] = -tj_packed_lane(&sum, v);
    }
    work->ledger->inside = work->stage->advance * tj_max(leaving[TJ_EDGE_INNER].q[TJ_MASS], 0);
    work->ledger->lost_outflow =
        work->stage->advance * tj_outflow_loss(work->stage->sim, work->track, leaving);
}

/* The predictor knows nothing of the engine, and cold gas would let a step go on for long. So the
 * speed that a step's energy could give a cell counts as a signal. */
static void inject(const job *work, int start, int count, double energy) {
    const tj_sim *sim = work->stage->sim;
    const tj_rows cons = tj_rows_from(tj_stage_output(work->stage, work->track)->cons, start);
    TJ_ALIGNED double gained[TJ_BLOCK];
    if (!tj_engine_inject(&sim->engine, &sim->gas, &work->track->wedge, work->slopes->face + start,
                          count, energy, cons, gained, work->ledger) ||
        !work->stage->predicts) {
        return;
    }
    double *signal = work->radial->signal_right + start;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double inertia = cons.q[TJ_MASS][i] + cons.q[TJ_TAU][i];
        signal[i] = tj_max(sqrt(tj_min(2 * gained[i] / inertia, 1)), signal[i]);
    }
}

static tj_outcome diagnose(const tj_track *track) {
    tj_outcome outcome = {TJ_STAGE_DONE, 0};
    for (int i = 0; i < track->count; i++) {
        if (track->health[i] == TJ_CELL_BROKEN) {
            return (tj_outcome){TJ_STAGE_BROKEN, i};
        }
        if (track->health[i] == TJ_CELL_UNPHYSICAL && !track->first_order[i]) {
            outcome = (tj_outcome){TJ_STAGE_UNPHYSICAL, i};
        }
    }
    return outcome;
}

static tj_outcome update_cells(const job *work) {
    const tj_stage *stage = work->stage;
    const tj_sim *sim = stage->sim;
    tj_track *track = work->track;
    const tj_state *output = tj_stage_output(stage, track);
    tj_recovery recovery = {0};
    int too_long = -1;
    const double injected =
        stage->engine_power > 0
            ? stage->advance * stage->engine_power *
                  tj_nozzle_share(&sim->engine.config, stage->engine_axis, &track->wedge)
            : 0;
    memset(track->health, TJ_CELL_SOUND, (size_t)track->count);
    for (int start = 0; start < track->count; start += TJ_BLOCK) {
        const int count = tj_block_size(start, track->count);
        const tj_rows cons = tj_rows_from(output->cons, start);
        tj_transverse_block transverse;
        tj_transverse_gather(work->transverse, start, tj_padded(count), &transverse);
        add_sources(work, start, count, &transverse);
        advance_cells(work, start, tj_padded(count), &transverse);
        if (sim->gravity != NULL) {
            tj_gravity_act(stage, work->radial, track, work->slopes->centre, start, count);
        }
        tj_cold_block cold;
        advance_entropy(work, start, tj_padded(count), &transverse, &cold);
        measure_spread(work->slopes, start, tj_padded(count), &cold);
        if (injected > 0) {
            inject(work, start, count, injected);
        }
        const int hurried =
            tj_wave_speeds_record(stage, work->radial, &transverse, track, start, count);
        too_long = hurried >= 0 ? hurried : too_long;
        tj_cache_charge(work->cache, TJ_PHASE_UPDATE);

        tj_cell_block cells;
        tj_cells_locate(&sim->gas, &track->wedge, output->face + start, count, &cells);
        tj_cell_recover(&sim->gas, &cells, &cold, count,
                        tj_rows_from(tj_stage_input(stage, track)->prim, start), cons,
                        tj_rows_from(output->prim, start), track->health + start, &recovery);
        tj_cache_charge(work->cache, TJ_PHASE_RECOVERY);
    }
    tj_cells_book(&recovery, work->ledger);
    if (too_long >= 0) {
        return (tj_outcome){TJ_STAGE_TOO_LONG, too_long};
    }
    return recovery.unphysical + recovery.broken > 0 ? diagnose(track) : (tj_outcome){0};
}

tj_outcome tj_update_track(const tj_stage *stage, tj_cache *cache, int index) {
    tj_track *track = &stage->sim->mesh.tracks[index];
    tj_transverse transverse;
    tj_transverse_solve(stage, cache, index, &transverse);
    tj_cache_charge(cache, TJ_PHASE_SLOPES);
    const tj_radial_faces *radial = &cache->radial;
    if (stage->predicts) {
        radial = &tj_half_step_of(stage, cache, index)->radial;
    } else {
        tj_radial_fluxes(stage, transverse.slopes, NULL, track, radial);
    }
    memcpy(tj_stage_output(stage, track)->face, radial->moved,
           (size_t)(track->count + 1) * sizeof(double));
    tj_cache_charge(cache, TJ_PHASE_RADIAL_FLUX);
    const job work = {stage,
                      cache,
                      track,
                      transverse.slopes,
                      &transverse,
                      radial,
                      &track->stage_ledger[stage->index]};
    *work.ledger = (tj_ledger){0};
    book_boundaries(&work);
    const tj_outcome outcome = update_cells(&work);
    tj_transverse_release(&transverse, cache);
    if (stage->index == 0 && !stage->predicts && outcome.result < TJ_STAGE_TOO_LONG) {
        tj_boundary_fill(&stage->sim->boundary, track, &track->mid, stage->input_time + stage->dt);
    }
    return outcome;
}
