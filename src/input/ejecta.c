#include "input/ejecta.h"

#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "input/bins.h"
#include "input/zones.h"

/* An empty bin's density, over the lowest of those that hold mass. */
static const double emptiness = 1e-6;
static const double most_bins = 1e7;

typedef struct {
    const tj_gas_reading *reading;
    tj_table rows;
    int speed_axis, angle_axis;
    double density_age;
    double mass; /* of the rows that have been poured */
    tj_bins speeds, angles;
    double *density; /* rho W in each band of angle: a zone inside the first bin, and the bins */
    size_t *filler;  /* for each of those, 1 more than the row that gives it mass; else 0 */
    double *face;    /* their radii */
} histogram;

static tj_bin_columns axis_of(const tj_table *rows, int axis) {
    double *const *column = rows->column + axis;
    return (tj_bin_columns){rows->rows, column[0], column[TJ_BIN_LOWER], column[TJ_BIN_UPPER]};
}

static tj_status refuse_row(const histogram *h, size_t row, const char *why) {
    return tj_gas_refuse_line(h->reading, h->rows.line[row], why);
}

/* Rounded centres, or points that lie on the axis and the equator, put the end edges near them. */
static void snap_angles(const histogram *h) {
    double *edge = h->angles.edge;
    const size_t last = h->angles.count;
    const bool centres = h->rows.column[h->angle_axis] != NULL;
    const double inner_slack = centres ? 0.25 * (edge[1] - edge[0]) : TJ_ANGLE_SLACK;
    const double outer_slack = centres ? 0.51 * (edge[last] - edge[last - 1]) : TJ_ANGLE_SLACK;
    edge[0] = edge[0] < inner_slack ? 0 : edge[0];
    for (int quarters = 1; quarters <= 2; quarters++) {
        const double end = quarters * TJ_PI / 2;
        const double beyond = edge[last] - end;
        if (beyond > -0.5 * outer_slack && beyond < 2 * outer_slack &&
            edge[last - 1] < end - 2 * TJ_ANGLE_SLACK) {
            edge[last] = end;
        }
    }
    edge[last] = fmin(edge[last], TJ_PI);
}

static tj_status find_bins(histogram *h) {
    const tj_gas_reading *reading = h->reading;
    const tj_bin_columns sphere = {1, NULL, &(double){0}, &(double){TJ_PI}};
    if (!tj_bins_find(&h->speeds, axis_of(&h->rows, h->speed_axis), TJ_BINS_OF_SPEED) ||
        !tj_bins_find(&h->angles, h->angle_axis < 0 ? sphere : axis_of(&h->rows, h->angle_axis),
                      h->angle_axis == TJ_BIN_COSINE ? TJ_BINS_OF_COSINE : TJ_BINS_OF_ANGLE)) {
        return tj_gas_out_of_memory(reading);
    }
    if (h->speeds.count == 0 || h->angles.count == 0) {
        const char *name = h->speeds.count == 0 ? "v" : "theta";
        return tj_error_add(reading->error, TJ_BAD_INPUT,
                            "%s: one value of %s gives no bin a width; give %s_lower and %s_upper",
                            reading->source.path, name, name, name);
    }
    if ((double)h->speeds.count * (double)h->angles.count > most_bins) {
        return tj_error_add(reading->error, TJ_BAD_INPUT,
                            "%s: %zu speeds and %zu angles are not the bins of a histogram",
                            reading->source.path, h->speeds.count, h->angles.count);
    }
    if (h->angle_axis >= 0) {
        snap_angles(h);
    }
    h->face = calloc(h->speeds.count + 2, sizeof(double));
    h->density = calloc((h->speeds.count + 1) * h->angles.count, sizeof(double));
    h->filler = calloc((h->speeds.count + 1) * h->angles.count, sizeof(size_t));
    if (!h->face || !h->density || !h->filler) {
        return tj_gas_out_of_memory(reading);
    }
    for (size_t i = 0; i <= h->speeds.count; i++) {
        const double edge = h->speeds.edge[i];
        /* Only the last edge can reach the speed of light. */
        const double v = h->speed_axis == TJ_BIN_U ? edge / hypot(1, edge)
                         : edge < 1                ? edge
                                                   : 1 - 0.01 * (1 - h->speeds.edge[i - 1]);
        h->face[i + 1] = v * reading->source.age;
    }
    return TJ_OK;
}

/* A row that spans several bins, because other rows have finer ones, fills them evenly. */
static tj_status pour_row(histogram *h, size_t row) {
    const tj_bin_range along = tj_bins_of_row(&h->speeds, axis_of(&h->rows, h->speed_axis), row);
    const tj_bin_range across =
        h->angle_axis < 0 ? (tj_bin_range){0, 1}
                          : tj_bins_of_row(&h->angles, axis_of(&h->rows, h->angle_axis), row);
    if (along.end <= along.first || across.end <= across.first) {
        return refuse_row(h, row, "the bin's upper edge must be above its lower edge");
    }
    const double share =
        0.5 * (cos(h->angles.edge[across.first]) - cos(h->angles.edge[across.end]));
    const double volume = share * tj_zone_volume(h->face[along.first + 1], h->face[along.end + 1]);
    const double given = h->rows.column[TJ_BIN_MASS][row];
    const double mass = h->density_age > 0
                            ? given * volume * pow(h->density_age / h->reading->source.age, 3)
                            : given;
    const double density = mass / volume;
    h->mass += mass;
    if (!isfinite(density)) {
        return refuse_row(h, row, "the bin is too narrow for its mass");
    }
    for (size_t j = across.first; j < across.end; j++) {
        for (size_t i = along.first; i < along.end; i++) {
            double *bin = &h->density[j * (h->speeds.count + 1) + i + 1];
            if (*bin > 0 && density > 0) {
                return refuse_row(h, row,
                                  "an earlier row has mass in this bin too (name any column of "
                                  "angles theta, and sum over any other axis)");
            }
            *bin += density;
            if (density > 0) {
                h->filler[bin - h->density] = row + 1;
            }
        }
    }
    return TJ_OK;
}

/* The zones from the centre to the fastest mass, with the mean density over the sphere. */
static tj_zones fill_gaps(const histogram *h, double *mean) {
    const size_t stride = h->speeds.count + 1;
    double thinnest = INFINITY;
    size_t count = 0;
    for (size_t k = 0; k < stride * h->angles.count; k++) {
        const double *theta = h->angles.edge + k / stride;
        mean[k % stride] += 0.5 * (cos(theta[0]) - cos(theta[1])) * h->density[k];
        thinnest = h->density[k] > 0 ? fmin(thinnest, h->density[k]) : thinnest;
        count = h->density[k] > 0 && k % stride >= count ? k % stride + 1 : count;
    }
    for (size_t k = 0; k < stride * h->angles.count; k++) {
        h->density[k] = fmax(h->density[k], emptiness * thinnest);
    }
    return (tj_zones){count, h->face};
}

/* An empty bin takes the row of the next slower one, or else the next faster; an empty band takes
 * the first that has mass. */
static void borrow_rows(const histogram *h) {
    const size_t stride = h->speeds.count + 1;
    size_t any = 0;
    for (size_t k = 0; any == 0 && k < stride * h->angles.count; k++) {
        any = h->filler[k];
    }
    for (size_t *band = h->filler; band < h->filler + stride * h->angles.count; band += stride) {
        size_t row = any;
        for (size_t i = stride; i-- > 0;) {
            row = band[i] > 0 ? band[i] : row;
        }
        for (size_t i = 0; i < stride; i++) {
            row = band[i] = band[i] > 0 ? band[i] : row;
        }
    }
}

/* A scalar is uniform in its bin, which keeps its mass. */
static void spread_scalars(const histogram *h, size_t skipped) {
    const tj_grid *grid = &h->reading->table->grid;
    borrow_rows(h);
    for (size_t k = 0; k < grid->table.rows; k++) {
        const size_t bin = k / grid->count[0] * (h->speeds.count + 1) + skipped +
                           k % grid->count[0] / TJ_ZONE_NODES;
        for (int c = TJ_GAS_SCALARS; c < TJ_GAS_SCALARS + h->reading->source.scalars; c++) {
            grid->table.column[c][k] = h->rows.column[c][h->filler[bin] - 1];
        }
    }
}

static tj_status lay_out(histogram *h, double *mean) {
    tj_gas_table *table = h->reading->table;
    tj_zones zones = fill_gaps(h, mean);
    if (zones.count == 0) {
        return tj_error_add(h->reading->error, TJ_BAD_INPUT, "%s: every bin is empty",
                            h->reading->source.path);
    }
    const size_t skipped = h->face[1] == 0; /* the first bin begins at the centre */
    zones = (tj_zones){zones.count - skipped, zones.face + skipped};
    const size_t nodes = TJ_ZONE_NODES * zones.count;
    tj_grid *grid = &table->grid;
    if (!tj_grid_make(grid, nodes, h->angles.count,
                      tj_gas_scalar_columns(&h->reading->source) | 1U << TJ_GAS_RHO |
                          1U << TJ_GAS_PRESSURE)) {
        return tj_gas_out_of_memory(h->reading);
    }
    tj_zones_place(zones, grid->axis[0]);
    double *const *node = grid->table.column;
    for (size_t j = 0; j < h->angles.count; j++) {
        grid->axis[1][j] = 0.5 * (h->angles.edge[j] + h->angles.edge[j + 1]);
        tj_zones_fill(zones, grid->axis[0], h->density + j * (h->speeds.count + 1) + skipped,
                      node[TJ_GAS_RHO] + j * nodes);
    }
    for (size_t k = 0; k < grid->table.rows; k++) {
        node[TJ_GAS_PRESSURE][k] = node[TJ_GAS_RHO][k] + log(h->reading->source.warmth);
    }
    spread_scalars(h, skipped);
    table->form = TJ_GAS_EJECTA;
    table->age = h->reading->source.age;
    table->inner = tj_zones_core(zones, mean + skipped);
    table->band_face = h->angles.edge;
    h->angles.edge = NULL;
    return TJ_OK;
}

static void summarise(const histogram *h) {
    tj_gas_table *table = h->reading->table;
    tj_note(&table->notes,
            "  its bins hold %.5g M_sun, from %.4g to %.4g deg and up to %.4g c, laid out at r = v "
            "x %.4g s",
            h->mass, table->band_face[0] * 180 / TJ_PI,
            table->band_face[table->grid.count[1]] * 180 / TJ_PI,
            tj_grid_last(&table->grid, 0) / table->age, table->age * TJ_UNIT_TIME);
}

static tj_status convert(histogram *h) {
    tj_status status = find_bins(h);
    for (size_t row = 0; status == TJ_OK && row < h->rows.rows; row++) {
        status = pour_row(h, row);
    }
    if (status != TJ_OK) {
        return status;
    }
    double *mean = calloc(h->speeds.count + 1, sizeof *mean);
    status = mean ? lay_out(h, mean) : tj_gas_out_of_memory(h->reading);
    free(mean);
    if (status == TJ_OK) {
        summarise(h);
    }
    return status;
}

tj_status tj_ejecta_lay_out(const tj_gas_reading *reading, tj_ejecta_bins bins) {
    histogram h = {reading, *bins.rows, bins.speed_axis, bins.angle_axis,
                   .density_age = bins.density_age};
    const tj_status status = convert(&h);
    free(h.speeds.edge);
    free(h.angles.edge);
    free(h.density);
    free(h.filler);
    free(h.face);
    return status;
}
