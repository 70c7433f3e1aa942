#include "tests/radiation/homologous.h"

#include <stdlib.h>

#include "mesh/track.h"
#include "run/kept_keys.h"

enum { INNER = TJ_VARIABLES, OUTER, MASS, YE, ROWS, SAMPLES = 4 };

static tj_xyz velocity_at(const homologous *shape, double r, const tj_triad *triad) {
    return tj_xyz_sum(tj_xyz_scaled(triad->axis[0], r), shape->centre, -shape->speed);
}

/* Radii are in units of c times the age. */
static double mass_of(const homologous *shape, const tj_wedge *wedge, double inner, double outer) {
    double mass = 0;
    const int turns = shape->sectors > 1 ? SAMPLES : 1;
    for (int k = 0; k < SAMPLES * turns; k++) {
        const double mu = cos(wedge->lower) +
                          (cos(wedge->upper) - cos(wedge->lower)) * (k % SAMPLES + 0.5) / SAMPLES;
        const int turn = k / SAMPLES;
        const tj_triad triad =
            tj_triad_at(acos(mu), wedge->phi + wedge->breadth * ((turn + 0.5) / turns - 0.5));
        for (int i = 0; i < SAMPLES; i++) {
            const double r = inner + (outer - inner) * (i + 0.5) / SAMPLES;
            const tj_xyz v = velocity_at(shape, r, &triad);
            if (tj_xyz_length(v) < shape->speed) {
                mass += (shape->density ? shape->density(v) : 1) *
                        tj_square(r / (1 - tj_xyz_dot(v, v)));
            }
        }
    }
    return mass * (outer - inner) * wedge->solid_angle;
}

static double fill_track(tj_flow_track *track, const homologous *shape, double *row[ROWS]) {
    const double length = shape->age / TJ_UNIT_TIME;
    const double width = shape->speed * (1 + tj_xyz_length(shape->centre)) / shape->cells;
    const tj_triad triad = tj_triad_at(track->wedge.centre, track->wedge.phi);
    double total = 0;
    for (int i = 0; i < track->count; i++) {
        const tj_xyz v = velocity_at(shape, tj_centroid(i * width, (i + 1) * width), &triad);
        const double mass = mass_of(shape, &track->wedge, i * width, (i + 1) * width);
        for (int k = 0; k < 3; k++) {
            row[TJ_U_R + k][i] =
                mass > 0 ? tj_xyz_dot(v, triad.axis[k]) / sqrt(1 - tj_xyz_dot(v, v)) : 1e-12;
        }
        row[INNER][i] = i * width * length;
        row[OUTER][i] = (i + 1) * width * length;
        row[TJ_RHO][i] = 1;
        row[TJ_PRESSURE][i] = shape->temperature;
        row[YE][i] = v.z > 0 ? 0.4 : 0.15;
        row[MASS][i] = mass;
        total += mass;
    }
    for (int v = 0; v < TJ_VARIABLES; v++) {
        track->prim[v] = row[v];
    }
    track->r_inner = row[INNER];
    track->r_outer = row[OUTER];
    track->mass = row[MASS];
    track->ye = row[YE];
    return total;
}

tj_flow_cells homologous_flow(homologous shape) {
    const int n_tracks = shape.rings * shape.sectors;
    const int count = shape.cells + 2;
    const size_t each = (size_t)ROWS * (size_t)count;
    tj_flow_track *tracks = calloc((size_t)n_tracks, sizeof *tracks);
    double *values = calloc((size_t)n_tracks * each, sizeof *values);
    if (n_tracks < 1 || !tracks || !values) {
        abort();
    }
    double total = 0;
    for (int j = 0; j < n_tracks; j++) {
        const int ring = j / shape.sectors;
        const double height = (shape.half ? 0.5 : 1) * TJ_PI / shape.rings;
        const double breadth = 2 * TJ_PI / shape.sectors;
        const tj_wedge wedge = tj_wedge_make(ring * height, (ring + 1) * height);
        tracks[j].count = count;
        tracks[j].wedge =
            shape.sectors == 1
                ? wedge
                : tj_wedge_sector(wedge, (j % shape.sectors + 0.5) * breadth, breadth);
        double *row[ROWS];
        for (int k = 0; k < ROWS; k++) {
            row[k] = values + (size_t)j * each + (size_t)(k * count);
        }
        total += (shape.half ? 2 : 1) * fill_track(&tracks[j], &shape, row);
    }
    for (int k = 0; k < n_tracks * count; k++) {
        double *mass = values + (size_t)(k / count) * each + (size_t)(MASS * count + k % count);
        *mass = *mass > 0 ? *mass * shape.mass / total : shape.mass;
    }
    return (tj_flow_cells){n_tracks, tracks, {.kind = TJ_EOS_IDEAL, .gamma = 4.0 / 3}, NULL, true};
}

void homologous_free(tj_flow_cells *flow) {
    free((void *)flow->tracks[0].prim[0]);
    free((void *)flow->tracks);
}

tj_radiation_config thermal_keys(double opacity, double heating, int packets) {
    tj_radiation_config config = {0};
    if (tj_kept_keys_read(tj_radiation_params, &config, "", &(tj_error){0}) != TJ_OK) {
        abort();
    }
    config.thermal.opacity = opacity;
    config.thermal.heating = heating;
    config.thermal.packets = packets;
    return config;
}

tj_thermal_table *homologous_table(homologous shape, const tj_radiation_config *config) {
    tj_flow_cells flow = homologous_flow(shape);
    tj_error error = {0};
    tj_ejecta *ejecta = NULL;
    tj_thermal_table *table = NULL;
    if (tj_ejecta_make(&flow, &config->thermal, &ejecta, &error) != TJ_OK ||
        tj_thermal_transport(ejecta, &config->thermal, &table, &error) != TJ_OK) {
        abort();
    }
    tj_ejecta_free(ejecta);
    homologous_free(&flow);
    return table;
}
