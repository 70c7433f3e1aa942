#include "radiation/thermal/transport.h"

#include <stdlib.h>
#include <string.h>

#include "radiation/thermal/emission.h"
#include "radiation/thermal/outline.h"
#include "radiation/thermal/walk.h"

/* Threads follow the packets of a batch, and one then adds them up in order. */
enum { BATCH = 1 << 16, CHUNK = 256 };

/* The highest degree of the harmonics. The noise on the axis grows in proportion to it. */
enum { DEGREE_2D = 12, DEGREE_3D = 8 };

typedef struct {
    tj_birth birth;
    tj_escape escape;
} life;

typedef struct {
    const tj_ejecta *ejecta;
    const tj_thermal_config *config;
    tj_emission *emission;
    tj_walk_cell *cells;
    life *batch;
    double *sums; /* the table's response, in full precision */
} work;

size_t tj_thermal_table_size(const tj_thermal_table *table) {
    const size_t count = tj_response_count(table) + 2 * (size_t)tj_vgrid_cells(&table->grid);
    return sizeof *table + count * sizeof *table->response;
}

/* With no light yet. NULL if memory runs out. */
static tj_thermal_table *alloc_table(const tj_ejecta *ejecta, const tj_thermal_times *times) {
    const tj_vgrid *grid = &ejecta->grid;
    const bool three_d = grid->count[TJ_PHI] > 1;
    const int degree = three_d ? DEGREE_3D : grid->count[TJ_THETA] > 1 ? DEGREE_2D : 0;
    tj_thermal_table head = {.times = *times, .grid = *grid};
    tj_harmonics_init(&head.harmonics, degree, !three_d, grid->mirrored);
    tj_thermal_table *table = calloc(1, tj_thermal_table_size(&head));
    if (table) {
        table->figures = ejecta->figures;
        table->opacity = ejecta->opacity;
        table->times = *times;
        memcpy(&table->grid, grid, sizeof *grid);
        tj_harmonics_init(&table->harmonics, degree, !three_d, grid->mirrored);
        for (int c = 0; c < tj_vgrid_cells(grid); c++) {
            table->mass += ejecta->cell[c].mass;
            table->heat += ejecta->cell[c].heat;
        }
        float *shares = table->response + tj_response_count(table);
        for (int c = 0; c < tj_vgrid_cells(grid); c++) {
            shares[c] = (float)(ejecta->cell[c].mass / table->mass);
            shares[tj_vgrid_cells(grid) + c] =
                table->heat > 0 ? (float)(ejecta->cell[c].heat / table->heat) : 0;
        }
    }
    return table;
}

static life follow(const work *with, int packet) {
    tj_random random = tj_random_of(with->config->seed, packet);
    const double place = (packet + tj_random_next(&random)) / with->config->packets;
    const tj_birth birth = tj_emission_draw(with->emission, place, &random);
    return (life){birth, tj_walk(&with->ejecta->grid, with->cells, birth.cell, birth.tau, &random)};
}

/* A packet is shared between two times of emission, and by a quadratic spline among three of
 * arrival. tj_thermal_curve_make undoes the blur of both. */
static void tally(const work *with, const tj_thermal_table *table, const life *packet) {
    const double place = log(packet->escape.arrival / table->times.first) / table->times.step;
    if (!(place > -1.5 && place < TJ_THERMAL_TIMES + 0.5)) {
        return;
    }
    const int count = table->harmonics.count;
    double harmonics[TJ_MOST_HARMONICS];
    tj_harmonics_at(&table->harmonics, packet->escape.direction, harmonics);
    const int nearest = (int)lround(place);
    const double off = place - nearest;
    const double spline[] = {0.5 * tj_square(0.5 - off), 0.75 - off * off,
                             0.5 * tj_square(0.5 + off)};
    const int emission = (int)packet->birth.node;
    const double later = packet->birth.node - emission;
    const double weight = packet->birth.weight / (with->config->packets * table->times.step);
    for (int k = 0; k < (later > 0 ? 6 : 3); k++) {
        const int arrival = nearest - 1 + k % 3;
        if (arrival >= 0 && arrival < TJ_THERMAL_TIMES) {
            const double light = weight * spline[k % 3];
            const double share = k < 3 ? 1 - later : later;
            double *sums = with->sums + tj_response_index(table, arrival, emission + k / 3);
            for (int h = 0; h < count; h++) {
                sums[h] += share * light * harmonics[h];
            }
            sums[count] += share * light * light;
        }
    }
}

static void fill_response(const work *with, tj_thermal_table *table) {
    for (int done = 0; done < with->config->packets;) {
        const int left = with->config->packets - done;
        const int count = left < BATCH ? left : BATCH;
#pragma omp parallel for schedule(dynamic, CHUNK)
        for (int k = 0; k < count; k++) {
            with->batch[k] = follow(with, done + k);
        }
        for (int k = 0; k < count; k++) {
            tally(with, table, &with->batch[k]);
        }
        done += count;
    }
    for (size_t k = 0; k < tj_response_count(table); k++) {
        table->response[k] = (float)with->sums[k];
    }
}

tj_status tj_thermal_transport(const tj_ejecta *ejecta, const tj_thermal_config *config,
                               tj_thermal_table **table, tj_error *error) {
    tj_thermal_times times;
    work with = {.ejecta = ejecta,
                 .config = config,
                 .emission = tj_emission_alloc(ejecta, &times),
                 .cells = tj_walk_cells(ejecta),
                 .batch = calloc(BATCH, sizeof(life))};
    *table = with.emission ? alloc_table(ejecta, &times) : NULL;
    with.sums = *table ? calloc(tj_response_count(*table), sizeof(double)) : NULL;
    const bool ready = with.cells && with.batch && with.sums;
    if (ready) {
        (*table)->packets = config->packets;
        fill_response(&with, *table);
        tj_outlines_fill(*table, ejecta);
    } else {
        free(*table);
        *table = NULL;
    }
    tj_emission_free(with.emission);
    free(with.cells);
    free(with.batch);
    free(with.sums);
    return ready ? TJ_OK : tj_error_add(error, TJ_FAILED, "not enough memory for thermal light");
}

void tj_thermal_table_free(tj_thermal_table *table) {
    free(table);
}
