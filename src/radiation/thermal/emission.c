#include "radiation/thermal/emission.h"

#include <gsl/gsl_interp.h>
#include <stdlib.h>

/* Cells are sorted into layers by the time at which their light leaves: one for each time of
 * arrival. A stratum is a layer's heating over one step in time, or its own heat. */
enum { LAYERS = TJ_THERMAL_TIMES, SWEEPS = 6 };
enum { HEATING, OWN_HEAT, KINDS };

/* The share of the packets that carry the flow's own heat, if it has any. */
static const double own_share = 0.2;

/* Heat that is given long before it can leave counts for less, by about this power of the time. */
static const double fading = 0.8;

struct tj_emission {
    const tj_ejecta *ejecta;
    tj_thermal_times times;
    int start[LAYERS + 1]; /* of each layer, in `order` */
    int *order;
    double *sum[KINDS]; /* the mass or the heat of the cells so far, starting anew in each layer */
    double share[KINDS][LAYERS];
    double chance[TJ_MOST_EMISSIONS * LAYERS];
    double sum_of_chances[TJ_MOST_EMISSIONS * LAYERS + 1];
};

static double amount_of(const tj_ejecta_cell *cell, int kind) {
    return kind == HEATING ? cell->mass : cell->heat;
}

/* Light diffuses over a length l in a time of about l sqrt(extinction). This finds the least sum of
 * those from each cell to the outside, by sweeps to and fro. */
static void find_escape_times(const tj_ejecta *ejecta, double (*half)[3], double *time) {
    const tj_vgrid *grid = &ejecta->grid;
    const int count = tj_vgrid_cells(grid);
    for (int c = 0; c < count; c++) {
        const tj_vgrid_place place = tj_vgrid_place_of(grid, c);
        const tj_vgrid_geometry shape = tj_vgrid_shape(grid, place);
        for (int axis = 0; axis < 3; axis++) {
            half[c][axis] = sqrt(ejecta->cell[c].extinction) * shape.half_width[axis];
        }
        time[c] = place.at[TJ_R] == grid->count[TJ_R] - 1 ? half[c][TJ_R] : HUGE_VAL;
    }
    for (int k = 0; k < SWEEPS * count; k++) {
        const int c = k / count % 2 ? k % count : count - 1 - k % count;
        const tj_vgrid_place place = tj_vgrid_place_of(grid, c);
        for (int face = 0; face < 6; face++) {
            const int axis = face / 2;
            const tj_vgrid_place beyond = tj_vgrid_step(grid, place, axis, face % 2 ? 1 : -1);
            if (beyond.at[axis] >= 0 && beyond.at[axis] < grid->count[axis]) {
                const int other = tj_vgrid_index(grid, beyond);
                time[c] = fmin(time[c], time[other] + half[other][axis] + half[c][axis]);
            }
        }
    }
}

static double age_of(const tj_ejecta *ejecta) {
    return ejecta->figures.age * TJ_UNIT_TIME;
}

/* Whether over 1% of the flow's own heat leaves before this time. */
static bool heat_leaves_before(const tj_ejecta *ejecta, const double *escape, double time) {
    double balance = 0;
    for (int c = 0; c < tj_vgrid_cells(&ejecta->grid); c++) {
        balance += ejecta->cell[c].heat * ((escape[c] < time) - 0.01);
    }
    return balance > 0;
}

/* A fast cocoon shines long before the bulk of the mass does. */
static double first_time(const tj_ejecta *ejecta, const double *escape, double diffusion) {
    double first = diffusion / 300;
    for (int k = 0;
         k < 4 && first > 4 * age_of(ejecta) && heat_leaves_before(ejecta, escape, first); k++) {
        first /= 2;
    }
    return first;
}

/* They reach from when a skin of the ejecta shines until all their light is direct. */
static tj_thermal_times choose_times(const tj_ejecta *ejecta, const double *escape) {
    const tj_vgrid *grid = &ejecta->grid;
    const int shells = grid->count[TJ_R];
    double mass = 0;
    double diffusion = 0;
    double mean_depth = 0;
    double depth = 0; /* outwards along the radius, times tau^2 */
    for (int c = tj_vgrid_cells(grid) - 1; c >= 0; c--) {
        const tj_ejecta_cell *cell = &ejecta->cell[c];
        const double *chi = &grid->face[TJ_R][c % shells];
        depth = (c % shells == shells - 1 ? 0 : depth) + cell->extinction * (chi[1] - chi[0]);
        mass += cell->mass;
        diffusion += cell->mass * escape[c];
        mean_depth += cell->mass * depth;
    }
    tj_thermal_times times = {.diffusion = diffusion / mass, .clearing = sqrt(mean_depth / mass)};
    const double edge = grid->face[TJ_R][shells];
    const double last = 8 * times.clearing * (1 + 2 * ejecta->figures.speed);
    times.first = tj_within((tj_range){1e-7 * last, 1e-3 * last},
                            first_time(ejecta, escape, times.diffusion));
    times.step = log(last / times.first) / (TJ_THERMAL_TIMES - 1);
    /* Light that meets nothing arrives within a factor exp(edge) of the time of its emission. */
    const int lag = (int)ceil(edge / times.step) + 2;
    times.early = lag + (int)ceil(1.5 / times.step);
    times.emissions = times.early + TJ_THERMAL_TIMES + lag;
    return times;
}

static int layer_of(const tj_thermal_times *times, double escape) {
    const double place = log(0.7 * escape / times->first + 1e-300) / times->step;
    return (int)tj_within((tj_range){0, LAYERS - 1}, place);
}

static void sort_into_layers(tj_emission *emission, const double *escape) {
    const tj_ejecta *ejecta = emission->ejecta;
    const int count = tj_vgrid_cells(&ejecta->grid);
    int next[LAYERS + 1] = {0};
    for (int c = 0; c < count; c++) {
        next[layer_of(&emission->times, escape[c]) + 1]++;
    }
    for (int layer = 1; layer <= LAYERS; layer++) {
        emission->start[layer] = next[layer] += next[layer - 1];
    }
    double total[KINDS] = {0};
    for (int c = 0; c < count; c++) {
        const int layer = layer_of(&emission->times, escape[c]);
        const int at = next[layer]++;
        emission->order[at] = c;
        for (int kind = 0; kind < KINDS; kind++) {
            emission->sum[kind][at] = emission->share[kind][layer];
            emission->share[kind][layer] += amount_of(&ejecta->cell[c], kind);
            total[kind] += amount_of(&ejecta->cell[c], kind);
        }
    }
    for (int k = 0; k < KINDS * LAYERS; k++) {
        const int kind = k / LAYERS;
        emission->share[kind][k % LAYERS] /= total[kind] > 0 ? total[kind] : 1;
    }
}

/* The packets that a unit of mass or heat deserves, if its light arrives at each time. The rise and
 * the peak have most. Light from transparent gas is smooth, and needs fewer. */
static void find_worth(const tj_emission *emission, int kind, double worth[LAYERS]) {
    const tj_thermal_times *times = &emission->times;
    double shining = 1e-4;
    for (int k = 0; k < LAYERS; k++) {
        const double time = times->first * exp(k * times->step) / times->diffusion;
        shining += emission->share[kind][k];
        worth[k] = tj_within((tj_range){0.15, 1}, fmin(kind == HEATING ? 80 * time : 1, 2 / time)) /
                   shining;
    }
}

static void share_out(tj_emission *emission) {
    const tj_thermal_times *times = &emission->times;
    const int steps = times->emissions - 1;
    double worth[KINDS][LAYERS];
    find_worth(emission, HEATING, worth[HEATING]);
    find_worth(emission, OWN_HEAT, worth[OWN_HEAT]);
    double total[KINDS] = {0};
    for (int k = 0; k < (steps + 1) * LAYERS; k++) {
        const int layer = k % LAYERS;
        const int node = k / LAYERS - times->early;
        const int kind = k / LAYERS == steps ? OWN_HEAT : HEATING;
        const int arrival = kind == OWN_HEAT || node < layer ? layer : node;
        double chance =
            emission->share[kind][layer] * worth[kind][arrival < LAYERS ? arrival : LAYERS - 1];
        if (kind == HEATING) {
            const double before = times->first * exp((node - 2) * times->step);
            chance *= sqrt(1 - tj_direct_share(times->clearing, before));
            /* The first step stands for all earlier times as well. */
            chance *= exp(fading * times->step * (node - arrival)) *
                      (k < LAYERS ? 1 + 2 / (fading * times->step) : 1);
        }
        emission->chance[k] = chance;
        total[kind] += chance;
    }
    const bool carried = tj_direct_share(times->clearing, age_of(emission->ejecta)) < 1;
    const double own = carried && total[OWN_HEAT] > 0 ? own_share : 0;
    for (int k = 0; k < (steps + 1) * LAYERS; k++) {
        const int kind = k / LAYERS == steps ? OWN_HEAT : HEATING;
        emission->chance[k] *=
            total[kind] > 0 ? (kind == HEATING ? 1 - own : own) / total[kind] : 0;
        emission->sum_of_chances[k + 1] = emission->sum_of_chances[k] + emission->chance[k];
    }
}

tj_emission *tj_emission_alloc(const tj_ejecta *ejecta, tj_thermal_times *times) {
    const size_t count = (size_t)tj_vgrid_cells(&ejecta->grid);
    tj_emission *emission = calloc(1, sizeof *emission);
    double *escape = calloc(count, sizeof *escape);
    double(*half)[3] = calloc(count, sizeof *half);
    if (emission) {
        emission->ejecta = ejecta;
        emission->order = calloc(count, sizeof(int));
        emission->sum[HEATING] = calloc(count, sizeof(double));
        emission->sum[OWN_HEAT] = calloc(count, sizeof(double));
    }
    if (emission && escape && half && emission->order && emission->sum[HEATING] &&
        emission->sum[OWN_HEAT]) {
        find_escape_times(ejecta, half, escape);
        *times = emission->times = choose_times(ejecta, escape);
        sort_into_layers(emission, escape);
        share_out(emission);
    } else {
        tj_emission_free(emission);
        emission = NULL;
    }
    free(escape);
    free(half);
    return emission;
}

void tj_emission_free(tj_emission *emission) {
    if (emission) {
        free(emission->order);
        free(emission->sum[HEATING]);
        free(emission->sum[OWN_HEAT]);
        free(emission);
    }
}

static int draw_cell(const tj_emission *emission, int kind, int layer, tj_random *random) {
    const int last = emission->start[layer + 1] - 1;
    const double whole =
        emission->sum[kind][last] + amount_of(&emission->ejecta->cell[emission->order[last]], kind);
    return emission->order[gsl_interp_bsearch(emission->sum[kind], whole * tj_random_next(random),
                                              (size_t)emission->start[layer], (size_t)last + 1)];
}

tj_birth tj_emission_draw(const tj_emission *emission, double place, tj_random *random) {
    const tj_thermal_times *times = &emission->times;
    const size_t strata = (size_t)times->emissions * LAYERS;
    const double *sums = emission->sum_of_chances;
    const int stratum =
        (int)gsl_interp_bsearch(sums, fmin(place, 1 - 1e-15) * sums[strata], 0, strata);
    const int layer = stratum % LAYERS;
    const int step = stratum / LAYERS;
    const int kind = step == times->emissions - 1 ? OWN_HEAT : HEATING;
    tj_birth birth = {.cell = draw_cell(emission, kind, layer, random),
                      .weight = emission->share[kind][layer] / emission->chance[stratum]};
    if (kind == HEATING) {
        birth.node = step + tj_random_next(random);
        birth.tau = times->first * exp((birth.node - times->early) * times->step);
        birth.weight *= times->step;
    } else {
        const tj_vgrid *grid = &emission->ejecta->grid;
        const double *chi = &grid->face[TJ_R][birth.cell % grid->count[TJ_R]];
        birth.node = times->emissions;
        birth.tau = age_of(emission->ejecta) / cosh(0.5 * (chi[0] + chi[1]));
    }
    return birth;
}
