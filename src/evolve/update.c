#include "evolve/update.h"

#include <string.h>

#include "evolve/gravity.h"
#include "evolve/outflow.h"
#include "evolve/radial.h"
#include "evolve/slopes.h"
#include "evolve/transverse.h"
#include "mesh/cells.h"
#include "physics/source.h"
#include "physics/tetrad.h"

/* The step comes from the last stage's signals. It is begun again if they have since grown by more
 * than this factor, or would cross a whole cell. */
static const double courant_tolerance = 2;

/* One track's stage. The interfaces are NULL in 1D. */
typedef struct {
    const tj_stage *stage;
    tj_cache *cache;
    tj_track *track;
    const tj_slopes *slopes;
    const tj_interface *below, *above;
    tj_ledger *ledger;
} job;

/* What enters a block of cells from the tracks beside it, in the lanes of a packed flux. */
typedef struct {
    TJ_ALIGNED double q[TJ_LANES][TJ_BLOCK];
    double signal[TJ_BLOCK]; /* the fastest on each side, times the cell's width */
} sideways_block;

static void gather_sideways(const job *work, int start, int count, sideways_block *sideways) {
    if (work->below == NULL) {
        memset(sideways, 0, sizeof *sideways);
        return;
    }
    const tj_packed *entering = work->below->sum_above + start;
    const tj_packed *leaving = work->above->sum_below + start;
    const double *signal_below = work->below->signal_above + start;
    const double *signal_above = work->above->signal_below + start;
    sideways_block lost;
    tj_unpack(entering, count, TJ_LANES, sideways->q);
    tj_unpack(leaving, count, TJ_LANES, lost.q);
#pragma omp simd
    for (int i = 0; i < count; i++) {
        TJ_UNROLLED for (int v = 0; v < TJ_LANES; v++) {
            sideways->q[v][i] -= lost.q[v][i];
        }
        sideways->signal[i] = signal_below[i] + signal_above[i];
    }
}

static void measure_transport(const job *work, int start, int count, tj_source_block *source) {
    const double *first = work->track->now.face + start;
    const double *face = work->slopes->face + start;
    const double *moved = tj_stage_output(work->stage, work->track)->face + start;
    const double *centre = work->slopes->centre + start;
    const tj_rows flux = tj_rows_from(work->cache->radial.flux.q, start);
    const double per_advance = work->stage->advance > 0 ? 1 / work->stage->advance : 0;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double inward = centre[i] - face[i];
        const double outward = face[i + 1] - centre[i];
        const double travel = (moved[i] - 0.5 * (first[i] + face[i])) +
                              (moved[i + 1] - 0.5 * (first[i + 1] + face[i + 1]));
        source->drift[i] = 0.5 * travel * per_advance;
        source->carried_energy[i] = inward * (flux.q[TJ_MASS][i] + flux.q[TJ_TAU][i]) +
                                    outward * (flux.q[TJ_MASS][i + 1] + flux.q[TJ_TAU][i + 1]);
        source->carried_momentum[i] = inward * flux.q[TJ_S_R][i] + outward * flux.q[TJ_S_R][i + 1];
    }
}

/* Adds the sources to `sideways`, with the pressure terms that source.h leaves to its caller. */
static void add_sources(const job *work, int start, int count, sideways_block *sideways) {
    const tj_sim *sim = work->stage->sim;
    const tj_wedge *wedge = &work->track->wedge;
    const double *face = work->slopes->face + start;
    const double *per_volume = work->slopes->per_volume + start;
    const double *radial_weight = work->cache->radial.pressure_weight + start;
    const tj_rows prim = tj_rows_from(work->slopes->prim.q, start);
    const double solid_angle = wedge->solid_angle;
    const double polar_freedom = work->below != NULL ? 1 : 0;
    const int padded = tj_padded(count);
    tj_source_block source;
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
                       wedge->angle, wedge->mean_cot, prim, &source);
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        const double pressure = prim.q[TJ_PRESSURE][i];
        sideways->q[TJ_S_R][i] +=
            source.radial[i] + pressure * (radial_weight[i + 1] - radial_weight[i]);
        sideways->q[TJ_S_THETA][i] +=
            polar_freedom * source.polar[i] - pressure * sideways->q[TJ_LANE_PRESSURE_WEIGHT][i];
        sideways->q[TJ_TAU][i] += source.energy[i];
    }
    if (sim->spacetime.metric->kind != TJ_FLAT) {
        work->ledger->account[TJ_ACCOUNT_GRAVITY][TJ_TAU] +=
            work->stage->advance * tj_block_sum(source.energy, count);
    }
}

static void advance_cells(const job *work, int start, int count, const sideways_block *sideways) {
    const double advance = work->stage->advance;
    for (int v = 0; v < TJ_VARIABLES; v++) {
        const double *first = work->track->now.cons[v] + start;
        const double *input = tj_stage_input(work->stage, work->track)->cons[v] + start;
        const double *flux = work->cache->radial.flux.q[v] + start;
        double *output = tj_stage_output(work->stage, work->track)->cons[v] + start;
#pragma omp simd
        for (int i = 0; i < count; i++) {
            output[i] =
                0.5 * (first[i] + input[i]) + advance * (flux[i] - flux[i + 1] + sideways->q[v][i]);
        }
    }
}

/* The entropy is taken afresh from each stage's input, which holds whatever heat the energy gave.
 */
static void advance_entropy(const job *work, int start, int count, const sideways_block *sideways,
                            tj_cold_block *cold) {
    const tj_eos eos = {TJ_EOS_IDEAL, tj_eos_cold_gamma(work->stage->sim->gas.eos)};
    const double advance = work->stage->advance;
    const bool first_stage = work->stage->index == 0;
    const tj_rows prim = tj_rows_from(work->slopes->prim.q, start);
    const double *mass = tj_stage_input(work->stage, work->track)->cons[TJ_MASS] + start;
    const double *flux = work->cache->radial.adiabat + start;
    double *first = work->track->adiabat + start;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double input =
            tj_cell_adiabat(eos, mass[i], prim.q[TJ_RHO][i], prim.q[TJ_PRESSURE][i]);
        first[i] = first_stage ? input : first[i];
        cold->adiabat[i] = 0.5 * (first[i] + input) +
                           advance * (flux[i] - flux[i + 1] + sideways->q[TJ_LANE_ADIABAT][i]);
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

/* Stores the signal speeds, and returns the first cell for which the step was too long, or -1. */
static int record_signals(const job *work, int start, int count, const sideways_block *sideways) {
    const tj_wedge *wedge = &work->track->wedge;
    const double *face = work->slopes->face + start;
    const double *moved = tj_stage_output(work->stage, work->track)->face + start;
    const double *from_inside = work->cache->radial.signal_right + start;
    const double *from_outside = work->cache->radial.signal_left + start + 1;
    double *radial = work->track->signal[TJ_R] + start;
    double *polar = work->track->signal[TJ_THETA] + start;
    const double open_faces = tj_on_axis(wedge->lower) || tj_on_axis(wedge->upper) ? 1 : 2;
    const double half_angle = 0.5 * (wedge->upper - wedge->lower);
    const double reach =
        work->stage->dt / tj_min(courant_tolerance * work->stage->sim->config.hydro.cfl, 1);
    const int padded = tj_padded(count);
    TJ_ALIGNED double too_long[TJ_BLOCK];
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        const double width = face[i + 1] - face[i];
        radial[i] = tj_max(from_inside[i], from_outside[i]);
        polar[i] = sideways->signal[i] / (open_faces * width);
        const double room = tj_min(width - reach * radial[i],
                                   half_angle * (face[i + 1] + face[i]) - reach * polar[i]);
        too_long[i] = tj_min(room, moved[i + 1] - moved[i] - 0.05 * width) < 0 ? 1 : 0;
    }
    if (tj_block_sum(too_long, count) == 0) {
        return -1;
    }
    int cell = 0;
    while (too_long[cell] == 0) {
        cell++;
    }
    return start + cell;
}

static void book_boundaries(const job *work) {
    const tj_mesh *mesh = &work->stage->sim->mesh;
    const int count = work->slopes->count;
    const bool first = work->below != NULL && work->slopes->index == 0;
    const bool last = work->below != NULL && work->slopes->index == mesh->n_tracks - 1;
    tj_packed sum = {0};
    for (int i = 0; (first || last) && i < count; i++) {
        sum = first ? tj_packed_add(sum, work->below->sum_above[i], 1)
                    : tj_packed_add(sum, work->above->sum_below[i], -1);
    }
    tj_cons leaving[TJ_EDGES];
    for (int v = 0; v < TJ_VARIABLES; v++) {
        const double *flux = work->cache->radial.flux.q[v];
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
    memset(track->health, TJ_CELL_SOUND, (size_t)track->count);
    for (int start = 0; start < track->count; start += TJ_BLOCK) {
        const int count = tj_block_size(start, track->count);
        const tj_rows cons = tj_rows_from(output->cons, start);
        sideways_block sideways;
        gather_sideways(work, start, tj_padded(count), &sideways);
        add_sources(work, start, count, &sideways);
        advance_cells(work, start, tj_padded(count), &sideways);
        if (sim->gravity != NULL) {
            tj_gravity_act(stage, &work->cache->radial, track, work->slopes->centre, start, count);
        }
        tj_cold_block cold;
        advance_entropy(work, start, tj_padded(count), &sideways, &cold);
        measure_spread(work->slopes, start, tj_padded(count), &cold);
        if (stage->engine_power > 0) {
            tj_engine_inject(&sim->engine, &sim->gas, &track->wedge, work->slopes->face + start,
                             count, stage->advance * stage->engine_power, cons, work->ledger);
        }
        const int hurried = record_signals(work, start, count, &sideways);
        too_long = hurried >= 0 ? hurried : too_long;
        tj_cache_charge(work->cache, TJ_PHASE_UPDATE);

        tj_cell_block cells;
        tj_cells_locate(&sim->gas, &track->wedge, output->face + start, count, &cells);
        tj_cell_recover(&sim->gas, &cells, &cold, count, tj_rows_from(work->slopes->prim.q, start),
                        cons, tj_rows_from(output->prim, start), track->health + start, &recovery);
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
    job work = {stage, cache, track, .ledger = &track->stage_ledger[stage->index]};
    *work.ledger = (tj_ledger){0};
    if (cache->last_track != index - cache->direction) {
        tj_cache_clear(cache);
    }
    cache->last_track = index;
    if (stage->sim->mesh.n_tracks > 1) {
        /* The trailing interface first: the leading one pushes what that needs out of the cache. */
        tj_transverse_fluxes(stage, cache, cache->direction > 0 ? index : index + 1);
        work.below = tj_transverse_fluxes(stage, cache, index);
        work.above = tj_transverse_fluxes(stage, cache, index + 1);
    }
    work.slopes = tj_slopes_of(stage, cache, index);
    tj_cache_charge(cache, TJ_PHASE_SLOPES);
    tj_radial_fluxes(stage, work.slopes, track, &cache->radial);
    tj_cache_charge(cache, TJ_PHASE_RADIAL_FLUX);
    book_boundaries(&work);
    const tj_outcome outcome = update_cells(&work);
    if (stage->index == 0 && outcome.result < TJ_STAGE_TOO_LONG) {
        tj_boundary_fill(&stage->sim->boundary, track, &track->mid, stage->input_time + stage->dt);
    }
    return outcome;
}
