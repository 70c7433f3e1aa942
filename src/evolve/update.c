#include "evolve/update.h"

#include "evolve/escape.h"
#include "evolve/scalar_bounds.h"
#include "evolve/spread.h"
#include "evolve/wave_speeds.h"
#include "mesh/seam.h"
#include "sources/gravity.h"
#include "sources/heating.h"

/* One track's stage. */
typedef struct {
    const tj_stage *stage;
    tj_track *track;
    const tj_slopes *slopes;
    const tj_transverse *transverse;
    const tj_radial_faces *radial;
    tj_ledger *ledger;
} job;

static void advance_cells(const job *work, int start, int count, double *const *rates) {
    const double advance = work->stage->advance;
    for (int v = 0; v < work->slopes->variables; v++) {
        const double *rate = rates[v];
        const double *first = work->track->now.cons[v] + start;
        const double *input = tj_stage_input(work->stage, work->track)->cons[v] + start;
        const double *flux = work->radial ? work->radial->flux[v] + start : tj_zeros;
        double *output = tj_stage_output(work->stage, work->track)->cons[v] + start;
#pragma omp simd
        for (int i = 0; i < count; i++) {
            output[i] = 0.5 * (first[i] + input[i]) + advance * (flux[i] - flux[i + 1] + rate[i]);
        }
    }
}

/* The entropy is taken afresh from each stage's input, which holds whatever heat the energy gave.
 */
static void advance_entropy(const job *work, int start, int count,
                            const tj_transverse_block *transverse, tj_cold_block *cold) {
    const double advance = work->stage->advance;
    const bool two_stages = work->track->two_stages;
    if (work->slopes->warm && !two_stages) {
        memset(cold->adiabat, 0, sizeof cold->adiabat);
        return;
    }
    const bool first_stage = !two_stages || work->stage->index == 0;
    const tj_rows prim = tj_rows_from(tj_stage_input(work->stage, work->track)->prim, start);
    const double *mass = tj_stage_input(work->stage, work->track)->cons[TJ_MASS] + start;
    const double *flux = work->radial ? work->radial->adiabat + start : tj_zeros;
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

static void book_engine(const job *work, const tj_fed *fed) {
    const double advance = work->stage->advance;
    double *engine = work->ledger->account[TJ_ACCOUNT_ENGINE];
    for (int v = 0; v < work->slopes->variables; v++) {
        engine[v] = advance * fed->flux.q[v];
    }
    engine[TJ_TAU] -= advance * fed->fall;
    work->ledger->account[TJ_ACCOUNT_GRAVITY][TJ_TAU] = advance * fed->fall;
}

static void note_crossing(const job *work, int face, tj_crossing *crossed) {
    const double advance = work->stage->advance;
    for (int v = 0; v < work->slopes->variables; v++) {
        crossed->flux[v] = advance * work->radial->flux[v][face];
    }
    crossed->adiabat = advance * work->radial->adiabat[face];
    crossed->pressure_weight = advance * work->radial->pressure_weight[face];
    crossed->injected = 0;
}

/* What leaves through one end of the cells in unit time, if the domain ends there. */
static void book_end(const job *work, tj_end side, tj_cons *leaving) {
    const int face = side == TJ_END_INNER ? 0 : work->slopes->count;
    const bool open = work->radial != NULL && tj_track_ends(work->track, side);
    const bool fed =
        open && side == TJ_END_INNER && tj_boundary_has_inlet(&work->stage->sim->boundary);
    for (int v = 0; v < work->slopes->variables; v++) {
        const double flux =
            open ? work->radial->flux[v][face] - (fed ? work->radial->fed->flux.q[v] : 0) : 0;
        leaving->q[v] = side == TJ_END_INNER ? -flux : flux;
    }
    if (fed) {
        book_engine(work, work->radial->fed);
    }
    if (work->radial != NULL && !open) {
        note_crossing(work, face, &work->track->crossed[side]);
    }
}

static void book_boundaries(const job *work) {
    const double advance = work->stage->advance;
    tj_cons leaving[TJ_EDGES];
    tj_transverse_leaving(work->transverse, &leaving[TJ_EDGE_THETA]);
    book_end(work, TJ_END_INNER, &leaving[TJ_EDGE_INNER]);
    book_end(work, TJ_END_OUTER, &leaving[TJ_EDGE_OUTER]);
    for (int v = 0; v < work->slopes->variables; v++) {
        work->ledger->account[TJ_ACCOUNT_BOUNDARY][v] =
            -advance * (leaving[TJ_EDGE_INNER].q[v] + leaving[TJ_EDGE_OUTER].q[v] +
                        leaving[TJ_EDGE_THETA].q[v]);
    }
    work->ledger->inside = advance * tj_max(leaving[TJ_EDGE_INNER].q[TJ_MASS], 0);
    work->ledger->lost_outflow = advance * tj_outflow_loss(work->stage->sim, work->track, leaving);
}

static tj_outcome diagnose(const tj_track *track) {
    tj_outcome outcome = {0};
    for (int i = 0; i < track->count; i++) {
        if (track->health[i] == TJ_CELL_BROKEN) {
            return (tj_outcome){TJ_STAGE_BROKEN, track->piece.first + i, false};
        }
        if (tj_track_faults(track, i) & ~track->first_order[i]) {
            outcome = (tj_outcome){TJ_STAGE_UNPHYSICAL, track->piece.first + i, false};
        }
    }
    return outcome;
}

/* What the source terms are told that is the same for every block. The rates begin as the
 * transverse fluxes'. */
static tj_source_site open_site(const job *work, tj_transverse_block *block) {
    const tj_stage *stage = work->stage;
    tj_source_site site = {.track = work->track,
                           .output = tj_stage_output(stage, work->track),
                           .advance = stage->advance,
                           .predicted = stage->predicts,
                           .transverse = work->transverse->count > 0,
                           .radial = work->radial,
                           .pressure_weight = block->q[TJ_LANE_PRESSURE_WEIGHT],
                           .stride = stage->sim->integrator->stride,
                           .ledger = work->ledger,
                           .crossed = work->track->crossed};
    for (tj_end side = TJ_END_INNER; side <= TJ_END_OUTER; side++) {
        site.closing[side] =
            tj_seam_closes(work->track, side, stage->end_time) ? &work->track->seam[side] : NULL;
    }
    for (int v = 0; v < work->slopes->variables; v++) {
        site.rate[v] = v < TJ_VARIABLES ? block->q[v] : block->added[v];
    }
    return site;
}

static void move_site(const job *work, int start, tj_source_site *site) {
    site->cells =
        tj_cells_of(work->stage, work->track, work->slopes, start, tj_stage_time(work->stage));
    site->per_volume = work->slopes->per_volume + start;
    site->total_pressure = work->slopes->total_pressure + start;
    site->signal = work->radial ? work->radial->signal_right + start : NULL;
}

static void recover(const job *work, int start, int count, const tj_cold_block *cold,
                    tj_recovery *recovery) {
    const tj_gas *gas = &work->stage->sim->gas;
    tj_track *track = work->track;
    const tj_state *input = tj_stage_input(work->stage, track);
    const tj_state *output = tj_stage_output(work->stage, track);
    const bool scalars = tj_has_scalars(track->variables);
    const int floored = recovery->floored;
    if (scalars) {
        recovery->unphysical += tj_scalars_recover(track, output, start, count, &recovery->added);
    }
    tj_cell_block cells;
    tj_cells_locate(gas, &track->wedge, output->face + start, count, &cells);
    gas->equations->recover(gas, &cells, cold, count, tj_rows_from(input->prim, start),
                            tj_rows_from(output->cons, start), tj_rows_from(output->prim, start),
                            track->health + start, recovery);
    if (scalars && recovery->floored > floored) {
        tj_scalars_follow_floors(track, input, output, start, count, &recovery->added);
    }
}

tj_outcome tj_update_cells(const tj_stage *stage, tj_cache *cache, const tj_radial_faces *radial,
                           const tj_transverse *transverse) {
    const tj_sources *sources = &stage->sim->sources;
    tj_track *track = &stage->sim->mesh.tracks[transverse->slopes->index];
    const job work = {stage,      track,  transverse->slopes,
                      transverse, radial, &track->stage_ledger[stage->index]};
    memcpy(tj_stage_output(stage, track)->face, radial ? radial->moved : track->now.face,
           (size_t)(track->count + 1) * sizeof(double));
    memset(track->health, TJ_CELL_SOUND, (size_t)track->count);
    tj_ledger_clear(work.ledger, work.slopes->variables);
    book_boundaries(&work);

    double strength[TJ_MOST_SOURCE_TERMS];
    TJ_ALIGNED double weight[TJ_BLOCK];
    if (radial) {
        tj_sources_on_track(sources, &track->wedge, stage->start_time, stage->dt, strength);
    } else {
        tj_sources_in_kick(sources, strength);
    }
    tj_transverse_block block;
    tj_source_site site = open_site(&work, &block);
    site.weight = radial ? NULL : weight;
    tj_recovery recovery = {0};
    int too_long = -1;
    for (int start = 0; start < track->count; start += TJ_BLOCK) {
        const int count = tj_block_size(start, track->count);
        const int padded = tj_padded(count);
        tj_cold_block cold;
        move_site(&work, start, &site);
        if (!radial) {
            tj_bands_weigh(stage->bands, stage->level, count, site.cells.face, weight);
        }
        tj_transverse_gather(transverse, start, padded, &block);
        tj_sources_rate(sources, strength, &site);
        advance_cells(&work, start, padded, site.rate);
        advance_entropy(&work, start, padded, &block, &cold);
        tj_measure_spread(stage, work.slopes, start, padded, &cold);
        tj_sources_impulse(sources, strength, &site);
        if (radial && sources->heat) {
            tj_heating_apply(sources, &site, cold.adiabat);
        }
        const int hurried =
            tj_wave_speeds_record(stage, radial, &block, site.weight, track, start, count);
        too_long = hurried >= 0 ? hurried : too_long;
        tj_cache_charge(cache, TJ_PHASE_UPDATE);
        recover(&work, start, count, &cold, &recovery);
        tj_cache_charge(cache, TJ_PHASE_RECOVERY);
    }
    tj_cells_book(&stage->sim->gas, &recovery, work.ledger);
    if (too_long >= 0) {
        return (tj_outcome){TJ_STAGE_TOO_LONG, track->piece.first + too_long, false};
    }
    return recovery.unphysical + recovery.broken > 0 ? diagnose(track) : (tj_outcome){0};
}
