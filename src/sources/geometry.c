/* The source terms of the coordinates and the metric. */
#include "sources/term.h"

/* How the cells move, and what the radial fluxes carry past their centroids. */
static void measure_transport(const tj_source_site *site, int count, tj_source_block *source) {
    const int start = site->cells.first;
    const double *first = site->track->now.face + start;
    const double *input = site->cells.input->face + start;
    const double *face = site->cells.face;
    const double *moved = site->output->face + start;
    const double *centre = site->cells.centre;
    const tj_rows flux = tj_rows_from(site->radial->flux, start);
    const double per_advance = site->advance > 0 ? 1 / site->advance : 0;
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

/* The equations' own terms, and those of the pressure, which physics/source.h leaves to us. */
static void add_rates(const void *self, const tj_source_site *site) {
    (void)self;
    const tj_source_cells *cells = &site->cells;
    const tj_gas *gas = cells->world->gas;
    const bool curved = gas->spacetime->metric->kind != TJ_FLAT;
    const tj_wedge *wedge = cells->wedge;
    const double *face = cells->face;
    const double *per_volume = site->per_volume;
    const double solid_angle = wedge->solid_angle;
    const int padded = tj_padded(cells->count);
    const tj_cotangent cot = {wedge->mean_cot, tj_wedge_is_ring(wedge) ? wedge->mean_cot : 0,
                              wedge->hoop};
    tj_source_block source;
    source.transverse = site->transverse;
    source.with_radial = site->radial != NULL;
    source.weight = site->weight;
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        source.volume[i] = solid_angle * tj_shell_volume(face[i], face[i + 1]);
        source.mean_per_r[i] =
            0.5 * (face[i + 1] - face[i]) * (face[i + 1] + face[i]) * per_volume[i];
    }
    if (curved && site->radial != NULL) {
        measure_transport(site, padded, &source);
    }
    gas->equations->source(gas->spacetime, gas->eos, padded, cells->centre, wedge->angle, cot,
                           cells->gas, &source);
    const double *pressure = site->total_pressure;
    const double *radial_weight =
        site->radial ? site->radial->pressure_weight + cells->first : tj_zeros;
    const double *theta_weight = site->pressure_weight;
    const tj_rows rate = tj_rows_from(site->rate, 0);
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        rate.q[TJ_S_R][i] +=
            source.radial[i] + pressure[i] * (radial_weight[i + 1] - radial_weight[i]);
        rate.q[TJ_S_THETA][i] += source.in_theta[i] - pressure[i] * theta_weight[i];
        rate.q[TJ_TAU][i] += source.energy[i];
    }
    if (curved) {
        site->ledger->account[TJ_ACCOUNT_GRAVITY][TJ_TAU] +=
            site->advance * tj_block_sum(source.energy, cells->count);
    }
}

const tj_source_term tj_geometry_term = {.kicks = true, .rate = add_rates};
