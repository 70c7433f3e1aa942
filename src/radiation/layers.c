#include "radiation/layers.h"

#include <gsl/gsl_integration.h>
#include <math.h>
#include <string.h>

#include "radiation/shine.h"

/* One shock's gas in one track. */
typedef struct {
    const tj_recording *recording;
    const tj_sim *sim;
    const tj_track *track;
    double scale;
    tj_ambient ambient;
    double contact_pressure;
    tj_shock_kind shock;
} shell;

/* A cell's shocked gas, in a steradian. Its heat is that in its own frame. */
typedef struct {
    tj_slab slab;
    double volume, mass, heat;
} holding;

/* The first three are integrals, and the rest are weighted by the measure. */
typedef struct {
    double volume, mass, heat;
    double radius, cell_depth, u[TJ_DIMENSIONS];
} layer_sums;

bool tj_layering_init(tj_layering *layering, int count) {
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc((size_t)count);
    if (!rule) {
        return false;
    }
    layering->count = count;
    for (int k = 0; k < count; k++) {
        double point = 0;
        double weight = 0;
        gsl_integration_glfixed_point(0, 1, (size_t)k, &point, &weight, rule);
        const double half = fmin(0.5 * weight, fmin(point, 1 - point));
        layering->layer[k].from = point - half;
        layering->layer[k].to = point + half;
        layering->layer[k].weight = weight;
    }
    gsl_integration_glfixed_table_free(rule);
    return true;
}

static double lorentz_of(const double u[TJ_DIMENSIONS]) {
    return sqrt(1 + tj_square(u[TJ_R]) + tj_square(u[TJ_THETA]) + tj_square(u[TJ_PHI]));
}

static tj_slab slab_of(const shell *of, int cell) {
    const tj_state *state = &of->track->now;
    const tj_slab now = {state->face[cell], state->face[cell + 1], tj_state_prim(state, cell)};
    return of->scale < 1 ? tj_slab_rewind(now, of->sim->clock.time, of->ambient, of->scale) : now;
}

/* Of the cell that is `place` cells from the shock's end of the track. */
static holding holding_at(const shell *of, int place) {
    const int cell = of->shock == TJ_FORWARD ? of->track->count - 1 - place : place;
    const double share = tj_shocked_share(of->recording, of->ambient, of->contact_pressure,
                                          of->shock, tj_state_prim(&of->track->now, cell));
    if (share == 0) {
        return (holding){0};
    }
    const tj_slab slab = slab_of(of, cell);
    const tj_prim gas = slab.gas;
    const double volume = share * tj_shell_volume(slab.inner, slab.outer);
    const double comoving = volume * lorentz_of(gas.u);
    const double enthalpy = tj_eos_enthalpy(of->sim->config.hydro.eos, gas.rho, gas.pressure).heat;
    return (holding){slab, volume, comoving * gas.rho, comoving * (enthalpy - gas.pressure)};
}

/* Adds the part of a cell between two fractions of its `measure`, counted from the shock. */
static void add_part(layer_sums *sums, const holding *cell, tj_shock_kind shock, double measure,
                     double from, double to) {
    const tj_slab *slab = &cell->slab;
    const double part = to - from;
    const double middle = shock == TJ_FORWARD ? 1 - 0.5 * (from + to) : 0.5 * (from + to);
    const double radius = cbrt(slab->inner * slab->inner * slab->inner +
                               3 * middle * tj_shell_volume(slab->inner, slab->outer));
    sums->volume += part * cell->volume;
    sums->mass += part * cell->mass;
    sums->heat += part * cell->heat;
    sums->radius += part * measure * radius;
    sums->cell_depth += part * measure * (slab->outer - slab->inner);
    for (int axis = 0; axis < TJ_DIMENSIONS; axis++) {
        sums->u[axis] += part * measure * slab->gas.u[axis];
    }
}

static tj_layer layer_of(const layer_sums *sums, double width, double weight, double time) {
    const double radius = sums->radius / width;
    const double u[] = {sums->u[TJ_R] / width, sums->u[TJ_THETA] / width, sums->u[TJ_PHI] / width};
    const double comoving = sums->volume * lorentz_of(u);
    return (tj_layer){.radius = (float)(radius / time),
                      .lag = (float)((time - radius) / time),
                      .depth = (float)(sums->volume * weight / (width * radius * radius * time)),
                      .cell_depth = (float)(sums->cell_depth / (width * time)),
                      .log_density = (float)log(sums->mass / comoving),
                      .log_heat = (float)log(sums->heat / comoving),
                      .u_r = (float)u[TJ_R],
                      .u_theta = (float)u[TJ_THETA],
                      .u_phi = (float)u[TJ_PHI]};
}

static void compress(const tj_layering *layering, const shell *of, tj_layer *layers) {
    double mass = 0;
    double heat = 0;
    for (int place = 0; place < of->track->count; place++) {
        const holding cell = holding_at(of, place);
        mass += cell.mass;
        heat += cell.heat;
    }
    if (!(mass > 0 && heat > 0)) {
        return;
    }
    layer_sums sums[TJ_MOST_LAYERS] = {0};
    double begin = 0;
    for (int place = 0; place < of->track->count; place++) {
        const holding cell = holding_at(of, place);
        const double measure = 0.5 * (cell.mass / mass + cell.heat / heat);
        for (int k = 0; measure > 0 && k < layering->count; k++) {
            const double from = tj_max((layering->layer[k].from - begin) / measure, 0);
            const double to = tj_min((layering->layer[k].to - begin) / measure, 1);
            if (to > from) {
                add_part(&sums[k], &cell, of->shock, measure, from, to);
            }
        }
        begin += measure;
    }
    for (int k = 0; k < layering->count; k++) {
        layers[k] = layer_of(&sums[k], layering->layer[k].to - layering->layer[k].from,
                             layering->layer[k].weight, of->scale * of->sim->clock.time);
    }
}

/* The undisturbed medium's density, at where the front of the outermost cell is or was. */
static double density_ahead(const shell *of, int cell) {
    const tj_medium *medium = &of->sim->boundary.medium;
    const double r = (1 + 1e-6) * of->track->now.face[cell + 1];
    const tj_prim gas =
        medium->state(medium->context, of->sim->clock.time, r, of->track->wedge.centre);
    return gas.rho * pow(of->scale, -of->ambient.slope);
}

void tj_column_fill(const tj_layering *layering, const tj_recording *recording, const tj_sim *sim,
                    const tj_track *track, double scale, tj_column *column) {
    shell of = {recording, sim, track, scale, tj_ambient_of(sim, track), 0, TJ_FORWARD};
    memset(column, 0, sizeof *column + TJ_SHOCKS * (size_t)layering->count * sizeof(tj_layer));
    int outermost = -1;
    for (int cell = track->count - 1; cell >= 0; cell--) {
        if (tj_cell_shines(recording, of.ambient, tj_state_prim(&track->now, cell))) {
            outermost = outermost < 0 ? cell : outermost;
            of.contact_pressure = track->now.prim[TJ_PRESSURE][cell];
        }
    }
    if (outermost < 0) {
        return;
    }
    column->front = (float)(slab_of(&of, outermost).outer / (scale * sim->clock.time));
    column->log_ambient = (float)log(density_ahead(&of, outermost));
    compress(layering, &of, column->layers);
    of.shock = TJ_REVERSE;
    compress(layering, &of, column->layers + layering->count);
}
