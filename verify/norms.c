#include "verify/norms.h"

#include <gsl/gsl_fit.h>
#include <math.h>
#include <stdlib.h>

#include "diagnostics/totals.h"

tj_probe tj_probe_at(const tj_sim *sim, int track, int index) {
    const tj_wedge *wedge = &sim->mesh.tracks[track].wedge;
    const tj_state *state = &sim->mesh.tracks[track].now;
    const double inner = state->face[index];
    const double outer = state->face[index + 1];
    return (tj_probe){.track = track,
                      .index = index,
                      .r = tj_centroid(inner, outer),
                      .theta = wedge->centre,
                      .phi = wedge->phi,
                      .r_inner = inner,
                      .r_outer = outer,
                      .theta_lower = wedge->lower,
                      .theta_upper = wedge->upper,
                      .volume = wedge->solid_angle * tj_shell_volume(inner, outer),
                      .prim = tj_state_prim(state, index)};
}

tj_norms tj_error_norms(const tj_sim *sim, int variable, tj_field exact, const void *context) {
    double error = 0;
    double size = 0;
    double volume = 0;
    tj_norms norms = {0};
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        for (int i = 0; i < track->count; i++) {
            const tj_probe cell = tj_probe_at(sim, j, i);
            const double expected = exact(context, &cell);
            if (!isnan(expected)) {
                const double difference = fabs(track->now.prim[variable][i] - expected);
                error += difference * cell.volume;
                size += fabs(expected) * cell.volume;
                volume += cell.volume;
                norms.max = tj_worst(norms.max, difference);
                norms.cells++;
            }
        }
    }
    if (norms.cells == 0) {
        return (tj_norms){NAN, NAN, NAN, 0};
    }
    norms.l1 = error / volume;
    norms.relative_l1 = error / size;
    return norms;
}

double tj_misalignment(const tj_sim *sim) {
    double sum = 0;
    double faces = 0;
    for (int j = 0; j + 1 < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        const double *other = track[1].now.face;
        for (int i = 1, k = 0; i < track->count; i++) {
            const double r = track->now.face[i];
            while (k + 1 < track[1].count && other[k + 1] < r) {
                k++;
            }
            sum += fmin(r - other[k], other[k + 1] - r) / (other[k + 1] - other[k]);
            faces++;
        }
    }
    return faces > 0 ? sum / faces : 0;
}

int64_t tj_regrids(const tj_sim *sim) {
    const tj_ledger ledger = tj_sim_totals(sim).ledger;
    return ledger.events[TJ_EVENT_SPLIT] + ledger.events[TJ_EVENT_MERGE];
}

double tj_fit_slope(int count, const double *x, const double *y) {
    if (count < 2) {
        return NAN;
    }
    double intercept = 0;
    double slope = 0;
    double unused[4];
    gsl_fit_linear(x, 1, y, 1, (size_t)count, &intercept, &slope, &unused[0], &unused[1],
                   &unused[2], &unused[3]);
    return slope;
}

double tj_fit_order(int count, const double *resolution, const double *error) {
    double *logarithms = count < 2 ? NULL : calloc(2 * (size_t)count, sizeof *logarithms);
    if (logarithms == NULL) {
        return NAN;
    }
    for (int i = 0; i < count; i++) {
        logarithms[i] = log(resolution[i]);
        logarithms[count + i] = log(error[i]);
    }
    const double slope = tj_fit_slope(count, logarithms, logarithms + count);
    free(logarithms);
    return -slope;
}

double tj_relative_error(double value, double exact) {
    return fabs(value / exact - 1);
}

double tj_worst(double a, double b) {
    return a > b || isnan(a) ? a : b;
}

double tj_largest_magnitude(int count, const double *values) {
    double largest = 0;
    for (int i = 0; i < count; i++) {
        largest = tj_worst(largest, fabs(values[i]));
    }
    return largest;
}
