#include "sources/monopole.h"

#include <stdlib.h>

#include "input/grid.h"
#include "mesh/track.h"

bool tj_monopole_alloc(tj_monopole *field, int nodes) {
    double *rows = calloc(3 * (size_t)nodes, sizeof *rows);
    if (rows != NULL) {
        *field = (tj_monopole){nodes, rows, rows + nodes, rows + 2 * (size_t)nodes};
    }
    return rows != NULL;
}

void tj_monopole_free(tj_monopole *field) {
    free(field->radius);
    *field = (tj_monopole){0};
}

/* The shell from node k to the next that holds r, or else the nearest one. */
static int shell_of(const tj_monopole *field, double r) {
    return (int)tj_find_interval(field->radius, (size_t)field->nodes - 1, r);
}

/* dM / (r^2 dr) in shell k. */
static double density_in(const tj_monopole *field, int k) {
    return (field->mass[k + 1] - field->mass[k]) /
           tj_shell_volume(field->radius[k], field->radius[k + 1]);
}

static double mass_within(const tj_monopole *field, int k, double r) {
    const double inner = field->radius[k];
    const double reach = tj_min(tj_max(r, inner), field->radius[k + 1]);
    return field->mass[k] + density_in(field, k) * tj_shell_volume(inner, reach);
}

void tj_monopole_pull(const tj_monopole *field, int count, const double *r, double *pull) {
    int k = shell_of(field, r[0]);
    for (int i = 0; i < count; i++) {
        while (k + 2 < field->nodes && field->radius[k + 1] <= r[i]) {
            k++;
        }
        pull[i] += mass_within(field, k, r[i]) / (r[i] * r[i]);
    }
}

/* -M / r, less Int dM / r over the mass outside r. */
static double potential_in(const tj_monopole *field, int k, double r) {
    const double outer = field->radius[k + 1];
    const double beyond = field->potential[k + 1] + field->mass[k + 1] / outer;
    const double from = tj_min(tj_max(r, field->radius[k]), outer);
    return beyond - 0.5 * density_in(field, k) * (outer - from) * (outer + from) -
           (r > 0 ? mass_within(field, k, r) / r : 0);
}

void tj_monopole_integrate(const tj_monopole *field) {
    const int last = field->nodes - 1;
    field->potential[last] = -field->mass[last] / field->radius[last];
    for (int k = last - 1; k >= 0; k--) {
        field->potential[k] = potential_in(field, k, field->radius[k]);
    }
}

double tj_monopole_potential(const tj_monopole *field, double r) {
    return potential_in(field, shell_of(field, r), r);
}

/* By Simpson's rule in each shell. */
double tj_monopole_energy(const tj_monopole *field) {
    double energy = 0;
    for (int k = 0; k + 1 < field->nodes; k++) {
        const double inner = field->radius[k];
        const double outer = field->radius[k + 1];
        const double middle = 0.5 * (inner + outer);
        energy -= density_in(field, k) * (outer - inner) / 6 *
                  (field->mass[k] * inner + 4 * mass_within(field, k, middle) * middle +
                   field->mass[k + 1] * outer);
    }
    return energy;
}
