#include "diagnostics/core.h"

#include <gsl/gsl_multimin.h>
#include <math.h>

#include "base/units.h"

/* The search is in ln x_c, and in an angle whose squared sine is g. */
enum { LOG_SIZE, SOFTNESS, UNKNOWNS };

/* Of edges that fit equally well, because each lies within one ring, this picks the sharpest. */
static const double softness_cost = 1e-5;

/* Axisymmetry piles gas on the axis, and least squares may take that spike for the core. It shows
 * by being under this many rings wide, and having under this share of the energy. */
static const double spike_rings = 2.5, spike_share = 0.2;

typedef struct {
    const tj_jet_ring *rings;
    int count;
    double squares;    /* the integral of E^2 */
    double energy_iso; /* the best E_0 for the shape last tried */
} profile;

static double versine(double angle) {
    return 2 * pow(sin(0.5 * angle), 2);
}

/* The integral of E / E_0, over x / x_c from 0 to y. */
static double enclosed(double y, double g) {
    return y <= 1 - g || g == 0 ? fmin(y, 1) : 1 - g - 2 * g * expm1((1 - g - y) / (2 * g));
}

/* The share of the integral of E^2 that the shape leaves unexplained, and that cost. */
static double misfit(const gsl_vector *shape, void *context) {
    profile *data = context;
    /* A core that is far wider than the sphere is a sphere. */
    const double size = exp(fmin(gsl_vector_get(shape, LOG_SIZE), 20));
    const double g = pow(sin(gsl_vector_get(shape, SOFTNESS)), 2);
    double overlap = 0;
    double squares = 0;
    for (const tj_jet_ring *ring = data->rings; ring < data->rings + data->count; ring++) {
        const double from = versine(ring->lower) / size;
        const double to = versine(ring->upper) / size;
        const double model = (enclosed(to, g) - enclosed(from, g)) / (to - from);
        overlap += ring->solid_angle * model * ring->energy_iso;
        squares += ring->solid_angle * model * model;
    }
    data->energy_iso = squares > 0 ? overlap / squares : 0;
    return 1 - data->energy_iso * overlap / data->squares + softness_cost * g;
}

static void minimise(gsl_multimin_fminimizer *search, profile *data, double shape[UNKNOWNS]) {
    enum { MOST_STEPS = 400 };
    gsl_multimin_function function = {misfit, UNKNOWNS, data};
    gsl_vector_view best = gsl_vector_view_array(shape, UNKNOWNS);
    const gsl_vector_view steps = gsl_vector_view_array((double[]){0.3, 0.3}, UNKNOWNS);
    int status = gsl_multimin_fminimizer_set(search, &function, &best.vector, &steps.vector);
    for (int step = 0; !status && step < MOST_STEPS && search->size > 1e-7; step++) {
        status = gsl_multimin_fminimizer_iterate(search);
    }
    gsl_vector_memcpy(&best.vector, search->x);
    (void)misfit(&best.vector, data);
}

static tj_jet_core fit(const tj_jet_ring *rings, int count) {
    profile data = {rings, count, 0, 0};
    double energy = 0;
    double narrowest = TJ_PI;
    double widest = 0;
    for (const tj_jet_ring *ring = rings; ring < rings + count; ring++) {
        energy += ring->solid_angle * ring->energy_iso;
        data.squares += ring->solid_angle * ring->energy_iso * ring->energy_iso;
        narrowest = fmin(narrowest, ring->upper);
        widest = fmax(widest, ring->upper);
    }
    gsl_multimin_fminimizer *search =
        energy > 0 && isfinite(data.squares)
            ? gsl_multimin_fminimizer_alloc(gsl_multimin_fminimizer_nmsimplex2, UNKNOWNS)
            : NULL;
    if (!search) {
        return (tj_jet_core){NAN, NAN};
    }
    /* The top hat that has the same integrals of E and E^2. */
    double shape[UNKNOWNS] = {log(energy * energy / (2 * TJ_PI * data.squares)), 0};
    minimise(search, &data, shape);
    gsl_multimin_fminimizer_free(search);
    /* Deep inside the first ring, the rings fix only the product of the two figures. */
    if (exp(shape[LOG_SIZE]) < 0.25 * versine(narrowest)) {
        return (tj_jet_core){NAN, NAN};
    }
    const double g = pow(sin(shape[SOFTNESS]), 2);
    const double x = exp(shape[LOG_SIZE]) * (1 + g) / (1 + g * g * (3 - 2 * g));
    return (tj_jet_core){data.energy_iso, fmin(acos(1 - fmin(x, 1)), widest)};
}

tj_jet_core tj_jet_core_fit(tj_jet_ring *rings, int count) {
    const tj_jet_core core = fit(rings, count);
    double reach = TJ_PI;
    for (int j = 0; j < count; j++) {
        reach = fmin(reach, spike_rings * rings[j].upper);
    }
    double energy = 0;
    double within = 0;
    for (int j = 0; j < count; j++) {
        energy += rings[j].solid_angle * rings[j].energy_iso;
        within += rings[j].upper > reach ? 0 : rings[j].solid_angle * rings[j].energy_iso;
    }
    if (core.angle >= reach || !(within < spike_share * energy)) {
        return core;
    }
    int kept = 0;
    for (int j = 0; j < count; j++) {
        if (rings[j].upper > reach) {
            rings[kept++] = rings[j];
        }
    }
    return fit(rings, kept);
}
