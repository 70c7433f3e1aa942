#include "input/star.h"

#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "input/zones.h"

/* How well the densities must add up to the file's own column of mass. */
static const double mass_tolerance = 4e-3;

typedef struct {
    size_t zones;
    double *face; /* one more than the zones */
    double *const *column;
} star;

static double volume_of(const star *model, size_t zone) {
    return tj_zone_volume(model->face[zone], model->face[zone + 1]);
}

static double mass_of(const star *model, size_t zone) {
    return model->column[TJ_STAR_RHO][zone] * volume_of(model, zone);
}

static double total_mass(const star *model) {
    double mass = 0;
    for (size_t zone = 0; zone < model->zones; zone++) {
        mass += mass_of(model, zone);
    }
    return mass;
}

static double stretch_of(const star *model, size_t zone) {
    return log(model->face[zone + 1] / model->face[zone]);
}

/* A last zone may have been pushed far out by the boundary's pressure or by a wind. It is then far
 * thinner than its neighbour, or far wider. */
static bool ends_in_vacuum(const star *model) {
    const size_t last = model->zones - 1;
    const double *rho = model->column[TJ_STAR_RHO];
    return last > 1 && model->face[last + 1] > 2 * model->face[last] &&
           mass_of(model, last) < 1e-4 * total_mass(model) &&
           (rho[last] < 1e-3 * rho[last - 1] ||
            stretch_of(model, last) > 10 * stretch_of(model, last - 1));
}

/* The radius decides when a jet breaks out, so it should not hang on a zone with no mass to speak
 * of. */
static void doubt_radius(const tj_gas_reading *reading, const star *model) {
    const double little = 1e-3 * total_mass(model);
    size_t surface = 0;
    double outside = 0;
    for (size_t zone = model->zones - 1; zone > 0 && (outside += mass_of(model, zone)) < little;
         zone--) {
        surface = model->face[zone + 1] > 1.5 * model->face[zone] ? zone : surface;
    }
    if (surface > 0) {
        tj_warn(&reading->table->notes,
                "%s: the star's radius is taken as %.3g cm, but beyond %.3g cm lies under 0.1%% "
                "of its mass, in very wide zones; if they are a wind or a boundary, delete "
                "those rows",
                reading->source.path, model->face[model->zones] * TJ_UNIT_LENGTH,
                model->face[surface] * TJ_UNIT_LENGTH);
    }
}

/* A Lagrangian code's masses are its coordinates, so they prevail. They are not used otherwise,
 * since their differences lose all digits near the surface. The first zone's may include a core
 * that the file does not resolve. */
static void reconcile(const tj_gas_reading *reading, const star *model) {
    const double *mass = model->column[TJ_STAR_MASS];
    const double stated = mass[model->zones - 1];
    const double found = total_mass(model);
    if (fabs(found - stated) <= mass_tolerance * stated) {
        return;
    }
    tj_notes *notes = &reading->table->notes;
    if (fabs(found - mass_of(model, 0) + mass[0] - stated) <= mass_tolerance * stated) {
        tj_warn(notes,
                "%s: %.4g M_sun inside the first zone is in no zone's density; give it as "
                "spacetime.mass",
                reading->source.path, stated - found);
        return;
    }
    for (size_t zone = 0; zone < model->zones; zone++) {
        const double own = mass[zone] - (zone > 0 ? mass[zone - 1] : 0);
        if (own > 0) {
            model->column[TJ_STAR_RHO][zone] = own / volume_of(model, zone);
        }
    }
    tj_warn(notes,
            "%s: its densities add up to %.4g M_sun, but its column of enclosed mass ends at %.4g; "
            "the densities are taken from the masses",
            reading->source.path, found, stated);
}

/* A zone's value stands at its middle node. At a face it is linear in the mass, as the pressure is
 * in the stellar code's own equation of balance, dP/dm = -G m / (4 pi r^4). */
static void spread_from_middles(const star *model, int column, double *node) {
    const double *value = model->column[column];
    double face = value[0];
    for (size_t zone = 0; zone < model->zones; zone++, node += TJ_ZONE_NODES) {
        const size_t next = zone + (zone + 1 < model->zones);
        const double own = mass_of(model, zone);
        const double other = mass_of(model, next);
        node[TJ_ZONE_INNER] = face;
        node[TJ_ZONE_MIDDLE] = value[zone];
        node[TJ_ZONE_OUTER] = face = (other * value[zone] + own * value[next]) / (own + other);
    }
}

static void spread_from_faces(const star *model, int column, double centre, const double *radius,
                              double *node) {
    const double *value = model->column[column];
    for (size_t k = 0; k < TJ_ZONE_NODES * model->zones; k++) {
        const size_t zone = k / TJ_ZONE_NODES;
        const double *face = model->face + zone;
        const double inner = zone > 0 ? value[zone - 1] : centre;
        node[k] = inner + (value[zone] - inner) * (radius[k] - face[0]) / (face[1] - face[0]);
    }
}

static void spread(const star *model, bool omega_at_faces, const tj_grid *grid) {
    double *const *node = grid->table.column;
    double *radius = grid->axis[0];
    const tj_zones zones = {model->zones, model->face};
    tj_zones_place(zones, radius);
    tj_zones_fill(zones, radius, model->column[TJ_STAR_RHO], node[TJ_GAS_RHO]);
    spread_from_middles(model, TJ_STAR_PRESSURE, node[TJ_GAS_PRESSURE]);
    if (model->column[TJ_STAR_VELOCITY]) {
        spread_from_faces(model, TJ_STAR_VELOCITY, 0, radius, node[TJ_GAS_U_R]);
    }
    if (model->column[TJ_STAR_OMEGA] && omega_at_faces) {
        spread_from_faces(model, TJ_STAR_OMEGA, model->column[TJ_STAR_OMEGA][0], radius,
                          node[TJ_GAS_OMEGA]);
    } else if (model->column[TJ_STAR_OMEGA]) {
        spread_from_middles(model, TJ_STAR_OMEGA, node[TJ_GAS_OMEGA]);
    }
    if (model->column[TJ_STAR_TRACER]) {
        spread_from_middles(model, TJ_STAR_TRACER, node[TJ_GAS_TRACER]);
    }
    for (size_t k = 0; k < grid->count[0]; k++) {
        /* A scalar is uniform in its zone, which keeps its mass, its range and any sum of them. */
        for (int c = TJ_GAS_SCALARS; c < TJ_TABLE_COLUMNS && node[c]; c++) {
            node[c][k] = model->column[c][k / TJ_ZONE_NODES];
        }
        node[TJ_GAS_PRESSURE][k] = log(node[TJ_GAS_PRESSURE][k]);
        if (node[TJ_GAS_U_R]) {
            node[TJ_GAS_U_R][k] /= sqrt(1 - pow(node[TJ_GAS_U_R][k], 2));
        }
    }
}

static tj_status check_zones(const tj_gas_reading *reading, const star *model, const int *line) {
    double *const *column = model->column;
    for (size_t zone = 0; zone < model->zones; zone++) {
        const double speed =
            hypot(column[TJ_STAR_VELOCITY] ? column[TJ_STAR_VELOCITY][zone] : 0,
                  column[TJ_STAR_OMEGA] ? column[TJ_STAR_OMEGA][zone] * model->face[zone + 1] : 0);
        if (!(speed < 1)) {
            return tj_error_add(reading->error, TJ_BAD_INPUT,
                                "%s: line %d: the speed is %.9g c, and must be below that of light "
                                "(is a unit missing, as in v_r [cm/s] or omega [rad/s]?)",
                                reading->source.path, line[zone], speed);
        }
        if (!isnormal(mass_of(model, zone))) {
            return tj_error_add(reading->error, TJ_BAD_INPUT,
                                "%s: line %d: the zone's mass is beyond the range of a double",
                                reading->source.path, line[zone]);
        }
        if (column[TJ_STAR_TRACER] && !tj_gas_fraction(&column[TJ_STAR_TRACER][zone])) {
            return tj_gas_refuse_tracer(reading, line[zone], column[TJ_STAR_TRACER][zone]);
        }
    }
    return TJ_OK;
}

static tj_status lay_out(const tj_gas_reading *reading, star model, bool omega_at_faces) {
    tj_gas_table *table = reading->table;
    if (ends_in_vacuum(&model)) {
        tj_note(&table->notes, "  its last zone, out to %.3g cm, is near vacuum and is left out",
                model.face[model.zones--] * TJ_UNIT_LENGTH);
    }
    if (model.column[TJ_STAR_MASS]) {
        reconcile(reading, &model);
    }
    doubt_radius(reading, &model);
    const uint64_t columns = tj_gas_scalar_columns(&reading->source) | 1U << TJ_GAS_RHO |
                             1U << TJ_GAS_PRESSURE |
                             (model.column[TJ_STAR_VELOCITY] ? 1U << TJ_GAS_U_R : 0) |
                             (model.column[TJ_STAR_OMEGA] ? 1U << TJ_GAS_OMEGA : 0) |
                             (model.column[TJ_STAR_TRACER] ? 1U << TJ_GAS_TRACER : 0);
    if (!tj_grid_make(&table->grid, TJ_ZONE_NODES * model.zones, 1, columns)) {
        return tj_gas_out_of_memory(reading);
    }
    spread(&model, omega_at_faces, &table->grid);
    table->form = TJ_GAS_STAR;
    table->inner = tj_zones_core((tj_zones){model.zones, model.face}, model.column[TJ_STAR_RHO]);
    const double radius = model.face[model.zones] * TJ_UNIT_LENGTH;
    tj_note(&table->notes, "  its zones hold %.5g M_sun inside %.4g cm (%.4g R_sun)",
            total_mass(&model), radius, radius / TJ_CGS_SOLAR_RADIUS);
    return TJ_OK;
}

tj_status tj_star_lay_out(const tj_gas_reading *reading, tj_table *zones, bool omega_at_faces) {
    const star model = {zones->rows, calloc(zones->rows + 1, sizeof(double)), zones->column};
    if (!model.face) {
        return tj_gas_out_of_memory(reading);
    }
    for (size_t zone = 0; zone < model.zones; zone++) {
        model.face[zone + 1] = zones->column[TJ_STAR_RADIUS][zone];
    }
    tj_status status = check_zones(reading, &model, zones->line);
    if (status == TJ_OK) {
        status = lay_out(reading, model, omega_at_faces);
    }
    free(model.face);
    return status;
}
