#include "radiation/record/layers.h"

#include <gsl/gsl_integration.h>
#include <math.h>
#include <string.h>

#include "physics/magnetic.h"
#include "radiation/record/shocked.h"

/* A layer is a mean over this share of its weight. A whole one would blunt the quadrature, and a
 * mere point would pass on the noise of single cells. */
static const double window = 0.6;

/* Gas that changes by more than this across a cell is not resolved, and its slope is cut to it. */
static const double steepest = 0.5;

/* A layer is given at least this share of its heat as a field, so that the logarithm is finite. It
 * is far below any epsilon_B. */
static const double least_field = 1e-30;

/* What is averaged, and taken to be linear in the measure across a cell. The last three are the
 * inverse hyperbolic sines of W v. */
enum { LOG_DENSITY, LOG_HEAT, RAPIDITY, FIELDS = RAPIDITY + TJ_DIMENSIONS };

/* One shock's gas, with its totals. */
typedef struct {
    tj_shocked gas;
    double mass, heat;
} shell;

typedef struct {
    tj_holding holding;
    double measure;
    double field[FIELDS];
} portion;

/* All but the mass are weighted by the measure. */
typedef struct {
    double mass, radius, cell_depth;
    double frozen; /* |b| / rho, which compression leaves as it is */
    double field[FIELDS];
} layer_sums;

static void place_layer(tj_layering *layering, int layer, double point, double weight) {
    const double half = fmin(0.5 * window * weight, 1 - point);
    layering->layer[layer].from = fmax(point - half, 0);
    layering->layer[layer].to = point + half;
    layering->layer[layer].weight = weight;
}

/* Radau's other points are Gauss's for the weight x. */
bool tj_layering_init(tj_layering *layering, int count) {
    gsl_integration_fixed_workspace *rule =
        gsl_integration_fixed_alloc(gsl_integration_fixed_jacobi, (size_t)count - 1, 0, 1, 0, 1);
    if (!rule) {
        return false;
    }
    layering->count = count;
    place_layer(layering, 0, 0, 1.0 / (count * count));
    for (int k = 1; k < count; k++) {
        const double point = gsl_integration_fixed_nodes(rule)[k - 1];
        place_layer(layering, k, point, gsl_integration_fixed_weights(rule)[k - 1] / point);
    }
    gsl_integration_fixed_free(rule);
    return true;
}

static portion portion_at(const shell *of, int place) {
    const tj_holding cell = tj_shocked_at(&of->gas, place);
    portion part = {cell, 0.5 * (cell.mass / of->mass + cell.heat / of->heat), {0}};
    if (part.measure > 0) {
        part.field[LOG_DENSITY] = log(cell.slab.gas.rho);
        part.field[LOG_HEAT] = log(cell.slab.gas.rho * cell.heat / cell.mass);
        for (int axis = 0; axis < TJ_DIMENSIONS; axis++) {
            part.field[RAPIDITY + axis] = asinh(cell.slab.gas.u[axis]);
        }
    }
    return part;
}

/* How much each field changes across a cell of this `measure`, at the lesser of the two slopes
 * between three cells in a row. */
static void find_changes(const portion *row[3], double measure, double change[FIELDS]) {
    const bool whole = row[0]->measure > 0 && row[1]->measure > 0 && row[2]->measure > 0;
    for (int f = 0; f < FIELDS; f++) {
        change[f] = 0;
        if (whole) {
            const double near =
                (row[1]->field[f] - row[0]->field[f]) / (row[0]->measure + row[1]->measure);
            const double far =
                (row[2]->field[f] - row[1]->field[f]) / (row[1]->measure + row[2]->measure);
            const double size = fmin(2 * measure * fmin(fabs(near), fabs(far)), steepest);
            change[f] = near * far > 0 ? copysign(size, near) : 0;
        }
    }
}

/* Adds the part of a cell between two fractions of its measure, counted from the shock. */
static void add_part(layer_sums *sums, const portion *cell, const double change[FIELDS],
                     tj_shock_kind shock, double from, double to) {
    const tj_slab *slab = &cell->holding.slab;
    const double weight = (to - from) * cell->measure;
    const double middle = 0.5 * (from + to);
    const double inside = shock == TJ_FORWARD ? 1 - middle : middle;
    sums->mass += (to - from) * cell->holding.mass;
    sums->radius += weight * cbrt(slab->inner * slab->inner * slab->inner +
                                  3 * inside * tj_shell_volume(slab->inner, slab->outer));
    sums->cell_depth += weight * (slab->outer - slab->inner);
    sums->frozen += weight * fabs(slab->gas.b) / slab->gas.rho;
    for (int f = 0; f < FIELDS; f++) {
        sums->field[f] += weight * (cell->field[f] + (middle - 0.5) * change[f]);
    }
}

static tj_layer layer_of(const layer_sums *sums, double width, double weight, double time) {
    const double radius = sums->radius / width;
    const double log_density = sums->field[LOG_DENSITY] / width;
    double u[TJ_DIMENSIONS];
    for (int axis = 0; axis < TJ_DIMENSIONS; axis++) {
        u[axis] = sinh(sums->field[RAPIDITY + axis] / width);
    }
    const double volume = sums->mass / (exp(log_density) * tj_lorentz_of(u));
    return (tj_layer){.radius = (float)(radius / time),
                      .lag = (float)((time - radius) / time),
                      .depth = (float)(volume * weight / (width * radius * radius * time)),
                      .cell_depth = (float)(sums->cell_depth / (width * time)),
                      .log_density = (float)log_density,
                      .log_heat = (float)(sums->field[LOG_HEAT] / width),
                      .u_r = (float)u[TJ_R],
                      .u_theta = (float)u[TJ_THETA],
                      .u_phi = (float)u[TJ_PHI]};
}

static float log_field_of(const layer_sums *sums, double width) {
    const double b = sums->frozen / width * exp(sums->field[LOG_DENSITY] / width);
    return (float)log(
        fmax(tj_magnetic_pressure(b), least_field * exp(sums->field[LOG_HEAT] / width)));
}

/* The cell at the shock takes its slopes from the two behind it. */
static void sum_layers(const tj_layering *layering, const shell *of, layer_sums *sums) {
    const int crest = of->gas.crest;
    portion before = portion_at(of, crest + 2);
    portion cell = portion_at(of, crest);
    double begin = 0;
    for (int place = crest; place < of->gas.track->count; place++) {
        const portion after = portion_at(of, place + 1);
        const portion *inner_row[] = {&before, &cell, &after};
        const portion *first_row[] = {&cell, &after, &before};
        double change[FIELDS];
        find_changes(place > crest ? inner_row : first_row, cell.measure, change);
        for (int k = 0; cell.measure > 0 && k < layering->count; k++) {
            const double from = tj_max((layering->layer[k].from - begin) / cell.measure, 0);
            const double to = tj_min((layering->layer[k].to - begin) / cell.measure, 1);
            if (to > from) {
                add_part(&sums[k], &cell, change, of->gas.shock, from, to);
            }
        }
        begin += cell.measure;
        before = cell;
        cell = after;
    }
}

/* `fields` may be NULL. */
static void compress(const tj_layering *layering, const tj_shocked *gas, tj_layer *layers,
                     float *fields) {
    shell of = {*gas, 0, 0};
    for (int place = gas->crest; place < gas->track->count; place++) {
        const tj_holding cell = tj_shocked_at(gas, place);
        of.mass += cell.mass;
        of.heat += cell.heat;
    }
    if (!(of.mass > 0 && of.heat > 0)) {
        return;
    }
    layer_sums sums[TJ_MOST_LAYERS] = {0};
    sum_layers(layering, &of, sums);
    for (int k = 0; k < layering->count; k++) {
        const double width = layering->layer[k].to - layering->layer[k].from;
        layers[k] =
            layer_of(&sums[k], width, layering->layer[k].weight, gas->scale * gas->sim->clock.time);
        if (fields) {
            fields[k] = log_field_of(&sums[k], width);
        }
    }
}

void tj_column_fill(const tj_layering *layering, const tj_recording *recording, const tj_sim *sim,
                    const tj_track *track, double scale, tj_column *column) {
    const bool magnetised = tj_has_field(&sim->variables);
    memset(column, 0,
           tj_column_size(&(tj_record){.layers = layering->count, .magnetised = magnetised}));
    const tj_shocked medium = tj_shocked_find(recording, sim, track, TJ_FORWARD, scale);
    if (medium.foot == track->count) {
        return;
    }
    column->front = (float)(tj_shocked_front(&medium) / (scale * sim->clock.time));
    column->log_ambient = (float)log(tj_shocked_density_ahead(&medium));
    compress(layering, &medium, column->layers, NULL);
    const tj_shocked ejecta = tj_shocked_find(recording, sim, track, TJ_REVERSE, scale);
    compress(layering, &ejecta, column->layers + layering->count,
             magnetised ? tj_column_fields(column, layering->count) : NULL);
}
